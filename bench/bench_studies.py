"""Studies with the spread of real ones, and sweeps that change a cavity or a mesh.

A time is that of the whole command on one thread, which solves the case, searches every sample for
unstable modes that enter, and formats every row.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import yaml

from harness import CASES, dgeev_seconds, eigenvalues, largest_error, least_seconds, run, verdict

# The case, the columns, their values, their spread, the samples, and the target as a share of D.
STUDIES = [("annular_4", "flame{}.ftf.tau", [0.008] * 4, 0.2, 2000, 1000),
           ("annular_4", "burner{}.length", [0.6] * 4, 0.1, 1000, 1000),
           ("annular_16", "flame{}.ftf.tau", [0.009] * 2 + [0.008] * 6 + [0.009] + [0.008] * 7,
            0.02, 300, 300)]
CHECKED = 5
CAVITY = """format: 1
gas: {sound_speed: 900, density: 5}
subdomains:
  - {name: c, type: cylinder, radius: 0.2, length: 0.5, ports: {b: [0.1, 0, 0]}}
  - {name: u, type: duct, length: 0.2, radius: 0.02, gas: {sound_speed: 500, density: 16}}
connections: [{ports: [u.out, c.b]}]
boundaries: [{port: c.out, type: impedance, value: 20}, {port: u.in, type: impedance, value: 0.5}]
flames:
  - {name: f, in: c, shape: {type: gaussian, at: [0.1, 0, 0.08], thickness: 0.08}, power: 5.0e+5,
     reference: {in: u, at: 0.19}, mean_speed: 40, ftf: {type: n-tau, n: 1, tau: 0.001}}
solve: {frequency: [100, 1700], growth_rate: [-600, 500]}
"""
GEOMETRY = """SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 0.5, 0.2};
Physical Volume("gas") = {1};
Physical Surface("out") = {2};
Mesh.MeshSizeMax = 0.05;
"""
MESH = """format: 1
gas: {sound_speed: 900, density: 5}
subdomains: [{name: c, type: mesh, file: can.msh, order: 2}]
boundaries: [{port: c.out, type: impedance, value: 20}]
solve: {frequency: [100, 1700], growth_rate: [-600, 500]}
"""


def write_samples(path: Path, column: str, values: list[float], spread: float,
                  count: int) -> tuple[list[str], np.ndarray]:
    factors = np.random.default_rng(1).uniform(1 - spread, 1 + spread, (count, len(values)))
    rows = factors * np.array(values)
    names = [column.format(k + 1) for k in range(len(values))]
    np.savetxt(path, rows, delimiter=",", header=",".join(names), comments="")
    return names, rows


def error_of(case: Path, names: list[str], rows: np.ndarray, found: np.ndarray,
             folder: Path) -> float:
    """Against fresh solves, in a window wide enough for the modes that have left the case's."""
    wide = yaml.safe_load(case.read_text())
    wide["solve"] = {"frequency": [5, 340], "growth_rate": [-260, 200], "tolerance": 1e-10}
    (folder / "wide.yaml").write_text(yaml.safe_dump(wide))
    return max(largest_error(modes, eigenvalues(run(
        "solve", folder / "wide.yaml", *(f"--set={n}={float(v)!r}" for n, v in zip(names, row)))))
        for row, modes in zip(rows[:CHECKED], found))


def measure_samples(folder: Path) -> list[bool]:
    samples, met = folder / "samples.csv", []
    for number, (name, column, values, spread, count, share) in enumerate(STUDIES):
        case, title = CASES / f"{name}.yaml", f"{name}, {column.format('*')} by {spread:.0%}"
        names, rows = write_samples(samples, column, values, spread, count)
        found = eigenvalues(run("sample", case, samples)).reshape(count, -1)
        unit = dgeev_seconds()
        each = least_seconds(lambda: run("sample", case, samples, keep=False), 3) / found.size
        met += [verdict(f"{title}: error", error_of(case, names, rows, found, folder), most=1e-6),
                verdict(f"{title}: D / time for each mode and sample", unit / each, least=share)]
        if number == 0:
            each = least_seconds(lambda: run("sample", case, samples, "--recount", keep=False), 2)
            met.append(verdict(f"{title}: D / time for each sample with --recount",
                               unit * count / each, least=10))
    return met


def measure_sweep(case: Path, path: str, low: float, high: float, points: int, most: float) -> bool:
    swept = least_seconds(lambda: run("sweep", case, path, "--from", low, "--to", high,
                                      "--points", points, keep=False), 1)
    fresh = least_seconds(lambda: [run("solve", case, f"--set={path}={value}", keep=False)
                                   for value in np.linspace(low, high, points)], 1)
    return verdict(f"{case.stem}, {points} values of {path}: sweep / fresh solves", swept / fresh,
                   most=most)


def measure_sweeps(folder: Path) -> list[bool]:
    cavity, mesh = folder / "cavity.yaml", folder / "mesh.yaml"
    cavity.write_text(CAVITY)
    mesh.write_text(MESH)
    (folder / "can.geo").write_text(GEOMETRY)
    subprocess.run(["gmsh", "-v", "0", "-3", folder / "can.geo"], check=True)
    return [measure_sweep(cavity, "c.length", 0.4, 0.6, 3, 1.5),
            measure_sweep(cavity, "c.radius", 0.16, 0.24, 9, 1.5),
            measure_sweep(cavity, "c.gas.sound_speed", 720, 1080, 11, 0.5),
            measure_sweep(mesh, "c.gas.sound_speed", 720, 1080, 11, 0.5)]


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        return 0 if all(measure_samples(Path(folder)) + measure_sweeps(Path(folder))) else 1


if __name__ == "__main__":
    sys.exit(main())
