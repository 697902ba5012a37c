"""Meshed cases of any fineness, and their check against SciPy at full order."""

import subprocess
import time
from pathlib import Path

import meshio

import full_order
from harness import largest_error, measured_solve, verdict


def write_case(folder: Path, geometry: str, size: float, case: str) -> Path:
    """Meshes the geometry as gas.msh, with cells of this size."""
    (folder / "gas.geo").write_text(
        f'SetFactory("OpenCASCADE");\n{geometry}Mesh.MeshSizeMax = {size};\n')
    subprocess.run(["gmsh", "-3", "-bin", "-v", "1", folder / "gas.geo"], check=True)
    (folder / "case.yaml").write_text(case)
    return folder / "case.yaml"


def mesh_counts(folder: Path) -> tuple[int, int]:
    """The nodes, and the unknowns at order 2: one more for each edge."""
    mesh = meshio.read(folder / "gas.msh", "gmsh")
    corners = mesh.cells_dict["tetra"].astype(int)
    corners.sort(axis=1)
    nodes = len(mesh.points)
    edges = {edge for j in range(4) for i in range(j)
             for edge in (nodes * corners[:, i] + corners[:, j]).tolist()}
    return nodes, nodes + len(edges)


def against_scipy(case: Path) -> bool:
    """SciPy's time is that of its eigensolve alone, on matrices that are already assembled."""
    ours, keys = measured_solve(case), full_order.read_case(case)
    problem = full_order.assemble(keys, case.parent)
    start = time.process_time()
    exact = problem.modes(keys["solve"]["frequency"], keys["solve"]["growth_rate"])
    print(f"On {problem.mass.shape[0]} unknowns: {len(ours.modes)} modes in {ours.seconds:.1f} s, "
          f"and SciPy's {len(exact)} in {time.process_time() - start:.1f} s")
    return len(ours.modes) == len(exact) and verdict(
        "difference from SciPy", largest_error(ours.modes, exact), most=1e-5)
