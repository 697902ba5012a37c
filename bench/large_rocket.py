"""A rocket chamber with 600 injectors, each with its flame."""

import sys
import tempfile

from engines import rocket, write_case
from harness import dgeev_seconds, measured_solve, verdict


def main() -> int:
    unit = dgeev_seconds()
    with tempfile.TemporaryDirectory() as folder:
        solve = measured_solve(write_case(folder, rocket(600)))
    print(f"{len(solve.modes)} modes in {solve.seconds:.1f} s")
    return 0 if all([len(solve.modes) == 6,
                     verdict("time / D", solve.seconds / unit, most=1500),
                     verdict("peak memory in GB", solve.gigabytes, most=2)]) else 1


if __name__ == "__main__":
    sys.exit(main())
