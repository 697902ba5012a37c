"""The whole process, from the case file to all the modes of an annular combustor."""

import sys

from harness import CASES, dgeev_seconds, eigenvalues, largest_error, least_seconds, run, verdict


def measure(name: str, target: float, unit: float) -> bool:
    case = CASES / f"{name}.yaml"
    found, exact = eigenvalues(run("solve", case)), eigenvalues(case.with_suffix(".csv").read_text())
    seconds = least_seconds(lambda: run("solve", case), 10)
    print(f"{name}: {len(found)} modes of {len(exact)} in {1e3 * seconds:.1f} ms")
    return all([len(found) == len(exact),
                verdict(f"{name}, error", largest_error(found, exact), most=1e-6),
                verdict(f"{name}, time / D", seconds / unit, most=target)])


def main() -> int:
    unit = dgeev_seconds()
    return 0 if all([measure("annular_4", 2, unit), measure("annular_16", 25, unit)]) else 1


if __name__ == "__main__":
    sys.exit(main())
