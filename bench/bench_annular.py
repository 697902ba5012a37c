"""The annular example, written out in full, against the full-order solve on the same mesh.

The accuracy is measured for three outlets. The time of a sample is what 2,000 more rows add to
`thermoframe sample`. That of the full-order solve leaves out the assembly, and starts from the
nominal eigenvalue, so it is one factorisation and a short Arnoldi run.
"""

import dataclasses
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import full_order
from harness import ROOT, eigenvalues, largest_error, least_seconds, run, verdict

EXAMPLE = ROOT / "examples/annular"
SAMPLES, REPEATS = 2000, 3


def command(name: str, case: full_order.Case, folder: Path, *words: object) -> str:
    (folder / "annular.yaml").write_text(json.dumps(case))
    return run(name, folder / "annular.yaml", *words, "--cache", folder)


def compare(outlet: str, case: full_order.Case, folder: Path) -> list[bool]:
    found, exact = eigenvalues(command("solve", case, folder)), full_order.solve(case, folder)
    return [verdict(f"Z = {outlet}: modes lost or added, of {len(exact)}",
                    abs(len(found) - len(exact)), most=0),
            verdict(f"Z = {outlet}: error", largest_error(found, exact), most=1e-4)]


def seconds_to_sample(case: full_order.Case, folder: Path, delays: np.ndarray) -> float:
    header = ",".join(f"{flame['name']}.ftf.tau" for flame in case["flames"])
    np.savetxt(folder / "samples.csv", delays, delimiter=",", header=header, comments="")
    return least_seconds(lambda: command("sample", case, folder, folder / "samples.csv"), REPEATS)


def time_samples(case: full_order.Case, folder: Path) -> list[bool]:
    problem = full_order.assemble(case, folder)
    nominal = eigenvalues(command("solve", case, folder))
    spread = np.random.default_rng(1).uniform(0.98, 1.02, (1 + SAMPLES, len(problem.delay)))
    delays = problem.delay * spread
    sampling = seconds_to_sample(case, folder, delays) - seconds_to_sample(case, folder, delays[:1])
    ours = sampling / SAMPLES / len(nominal)
    varied = dataclasses.replace(problem, delay=delays[0])
    theirs = least_seconds(lambda: varied.mode_near(nominal[0]), REPEATS)
    print(f"{problem.mass.shape[0]} unknowns, {len(problem.delay)} delays: a mode takes "
          f"{1e6 * ours:.0f} us a sample, and {theirs:.2f} s at full order")
    tracked = eigenvalues(command("sample", case, folder, folder / "samples.csv"))
    exact = varied.modes(case["solve"]["frequency"], case["solve"]["growth_rate"])
    return [verdict("error of a sample", largest_error(tracked, exact), most=1e-4),
            verdict("full-order solve / sample, for one mode", theirs / ours, least=1000)]


def main() -> int:
    met = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        subprocess.run(["gmsh", "-3", "-v", "1", EXAMPLE / "annular.geo", "-o",
                        folder / "annular.msh"], check=True)
        case = full_order.read_case(EXAMPLE / "annular.yaml", folder)
        (outlet,) = case["boundaries"]
        outlets = {"infinity": [], "3": [{**outlet, "value": 3}], "1": [{**outlet, "value": 1}]}
        for name, boundaries in outlets.items():
            met += compare(name, {**case, "boundaries": boundaries}, folder)
        met += time_samples(case, folder)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
