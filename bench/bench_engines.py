"""How the time of a whole solve grows from 16 injectors to 160, on a ring and on a rocket."""

import sys
import tempfile

from engines import Keys, ring, rocket, write_case
from harness import dgeev_seconds, measured_solve, verdict


def seconds(case: Keys, repeats: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        path = write_case(folder, case)
        best = min((measured_solve(path) for _ in range(repeats)), key=lambda run: run.seconds)
    print(f"{len(case['flames'])} injectors: {len(best.modes)} modes in {best.seconds:.3f} s")
    return best.seconds if len(best.modes) == 6 else float("nan")


def main() -> int:
    unit = dgeev_seconds()
    met = [verdict("ring, 160 burners / 16", seconds(ring(160), 3) / seconds(ring(16), 5), most=30)]
    many = seconds(rocket(160), 2)
    met += [verdict("rocket, 160 injectors / 16", many / seconds(rocket(16), 3), most=15),
            verdict("rocket, 160 injectors / D", many / unit, most=250)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
