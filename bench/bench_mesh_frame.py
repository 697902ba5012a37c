"""A frame of 60 modes on 100,000 unknowns, against SciPy's shift-invert eigsh for the same modes.

Our time is that of the whole command, from the case file on. SciPy's is that of eigsh alone, on
matrices that are already assembled.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.sparse.linalg import eigsh

from full_order import Space
from harness import COMMAND, verdict

MODES, SOUND_SPEED = 60, 340.0
GEOMETRY = """SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 0.3, 0.25};
Cylinder(2) = {0, 0, 0, 0, 0, 0.3, 0.15};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Physical Volume("chamber") = {3};
Mesh.MeshSizeMax = 0.0136;
"""
CASE = f"""format: 1
gas: {{sound_speed: {SOUND_SPEED}, density: 1}}
subdomains:
  - {{name: chamber, type: mesh, file: chamber.msh, order: 2, modes: {MODES}}}
solve: {{frequency: [10, 2500], growth_rate: [-1, 1]}}
"""


def run_command(case: Path) -> tuple[np.ndarray, float, float]:
    """The frequencies, the seconds taken, and the peak memory in GB."""
    start = time.perf_counter()
    with subprocess.Popen([COMMAND, "solve", case, "--csv"], stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True) as process:
        table = np.loadtxt(process.stdout, delimiter=",", skiprows=1, usecols=0)
        usage = os.wait4(process.pid, 0)[2]
    return table, time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9


def run_scipy(mesh: Path) -> tuple[np.ndarray, float, int]:
    """The frequencies but for the uniform mode's, the seconds taken, and the unknowns."""
    space = Space(mesh, 1.0, 2)
    ones = np.ones(len(space.cells))
    stiffness, mass = space.stiffness(ones), space.mass(space.cells, 3, ones / SOUND_SPEED**2)
    start = time.perf_counter()
    values = eigsh(stiffness, MODES, mass, sigma=-SOUND_SPEED**2, tol=1e-9)[0]
    return np.sqrt(np.sort(values)[1:]) / (2 * np.pi), time.perf_counter() - start, space.size


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "chamber.geo").write_text(GEOMETRY)
        (folder / "chamber.yaml").write_text(CASE)
        subprocess.run(["gmsh", "-3", "-order", "2", "-v", "1", folder / "chamber.geo"], check=True)
        ours, our_time, memory = run_command(folder / "chamber.yaml")
        theirs, their_time, unknowns = run_scipy(folder / "chamber.msh")
    error = np.max(np.abs(ours / theirs - 1)) if len(ours) == len(theirs) else np.inf
    print(f"{MODES} modes: {our_time:.1f} s, against {their_time:.1f} s")
    met = [verdict("unknowns", unknowns, least=100000),
           verdict("speed over eigsh", their_time / our_time, least=2),
           verdict("peak memory in GB", memory, most=2),
           verdict("difference of frequencies", error, most=1e-6)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
