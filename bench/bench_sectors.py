"""A machine from one sector: the meshed example against its whole mesh, and the growth of the time
of a tuned network with its number of sectors. Times are those of the processor, for the whole
command."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from harness import CASES, ROOT, Solve, largest_error, measured_solve, verdict
from whole_machine import Case, written_out

EXAMPLE = ROOT / "examples/annular"
FEW, MANY, REPEATS = 12, 96, 5


def fastest(case: Case, folder: Path, repeats: int) -> Solve:
    (folder / "case.yaml").write_text(json.dumps(case))
    return min((measured_solve(folder / "case.yaml") for _ in range(repeats)),
               key=lambda solve: solve.seconds)


def meshed(folder: Path) -> list[bool]:
    case = yaml.safe_load((EXAMPLE / "annular.yaml").read_text())
    subprocess.run(["gmsh", "-3", "-v", "1", EXAMPLE / "annular.geo", "-o", folder / "annular.msh"],
                   check=True)
    sector, whole = fastest(case, folder, REPEATS), fastest(written_out(case, folder), folder, 2)
    print(f"one sector takes {sector.seconds:.2f} s, and the whole mesh {whole.seconds:.2f} s")
    return [verdict(f"modes lost or added, of {len(whole.modes)}",
                    abs(len(sector.modes) - len(whole.modes)), most=0),
            verdict("error", largest_error(sector.modes, whole.modes), most=1e-4),
            verdict("whole mesh / one sector", whole.seconds / sector.seconds, least=5)]


def cans(folder: Path) -> list[bool]:
    case = yaml.safe_load((CASES / "can_annular.yaml").read_text())
    few, many = (fastest({**case, "sectors": count}, folder, REPEATS) for count in (FEW, MANY))
    print(f"{FEW} cans take {1e3 * few.seconds:.0f} ms for {len(few.modes)} modes, and {MANY} take "
          f"{1e3 * many.seconds:.0f} ms for {len(many.modes)}")
    return [verdict(f"time of {MANY} cans / time of {FEW}", many.seconds / few.seconds,
                    most=MANY / FEW)]


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        met = meshed(Path(scratch)) + cans(Path(scratch))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
