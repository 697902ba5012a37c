"""A can combustor of a million unknowns, with a flame and an impedance outlet.

SciPy's factors of that size outgrow the machine, so it is compared on a coarser mesh.
"""

import sys
import tempfile
from pathlib import Path

from harness import measured_solve, verdict
from meshed import against_scipy, mesh_counts, write_case

GEOMETRY = """Cylinder(1) = {0, 0, 0, 0, 0, 0.3, 0.12};
Cylinder(2) = {0, 0, 0.3, 0, 0, 0.05, 0.12};
Cylinder(3) = {0, 0, 0.35, 0, 0, 0.65, 0.12};
BooleanFragments{Volume{1:3}; Delete;}{}
Physical Volume("cold") = {1};
Physical Volume("flame") = {2};
Physical Volume("hot") = {3};
Physical Surface("outlet") = Surface In BoundingBox{-1, -1, 0.999, 1, 1, 1.001};
"""
CASE = """format: 1
gas: {sound_speed: 700, density: 2.4}
subdomains:
  - {name: can, type: mesh, file: gas.msh, order: 2,
     regions: {cold: {sound_speed: 500, density: 4.7}}}
boundaries: [{port: can.outlet, type: impedance, value: [8, 2]}]
flames:
  - {name: flame, in: can, shape: {type: region, name: flame}, power: 1e+6, mean_speed: 30,
     reference: {at: [0.01, 0.02, 0.27], direction: [0, 0, 1]},
     ftf: {type: n-tau, n: 1, tau: 4.0e-4}}
solve: {frequency: [20, 2750], growth_rate: [-900, 900]}
"""


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        met = [against_scipy(write_case(folder, GEOMETRY, 0.028, CASE))]
        case = write_case(folder, GEOMETRY, 0.0065, CASE)
        unknowns, solve = mesh_counts(folder)[1], measured_solve(case)
    print(*solve.messages, sep="\n")
    print(f"{unknowns} unknowns: {len(solve.modes)} modes in {solve.seconds:.0f} s")
    met += [verdict("unknowns", unknowns, least=1e6),
            verdict("modes", len(solve.modes), least=30),
            verdict("reports of progress", sum("%" in line for line in solve.messages), least=4),
            verdict("peak memory in GB", solve.gigabytes, most=12)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
