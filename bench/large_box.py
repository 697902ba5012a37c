"""A box of 30,000 nodes at order 2, with an impedance on one end, against the same box rigid.

SciPy's factors of that size outgrow the machine, so it is compared on a coarser mesh.
"""

import sys
import tempfile
from pathlib import Path

from harness import measured_solve, verdict
from meshed import against_scipy, mesh_counts, write_case

GEOMETRY = """Box(1) = {0, 0, 0, 1, 0.5, 0.3};
Physical Volume("gas") = {1};
Physical Surface("end") = {2};
"""
RIGID = """format: 1
gas: {sound_speed: 340, density: 1.2}
subdomains: [{name: box, type: mesh, file: gas.msh, order: 2}]
solve: {frequency: [20, 900], growth_rate: [-400, 50]}
"""
LINED = RIGID + "boundaries: [{port: box.end, type: impedance, value: [3, 1]}]\n"


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        met = [against_scipy(write_case(folder, GEOMETRY, 0.04, LINED))]
        case = write_case(folder, GEOMETRY, 0.0162, RIGID)
        nodes, unknowns = mesh_counts(folder)
        rigid = measured_solve(case)
        case.write_text(LINED)
        lined = measured_solve(case)
    for what, solve in ("rigid", rigid), ("with the impedance", lined):
        print(f"{unknowns} unknowns, {what}: {len(solve.modes)} modes in {solve.seconds:.1f} s "
              f"and {solve.gigabytes:.2f} GB")
    met += [verdict("nodes", nodes, least=30000),
            verdict("time with the impedance / rigid", lined.seconds / rigid.seconds, most=2),
            verdict("peak memory in GB", lined.gigabytes, most=2.5)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
