"""What a sample costs for each kind of parameter, beside a fresh solve. These have no target."""

import tempfile
from pathlib import Path

import numpy as np

from harness import CASES, eigenvalues, least_seconds, run

# The case, the columns, their values in it, how far they vary, and the number of samples.
STUDIES = [("annular_4", "flame{}.ftf.n", [1] * 4, 0.2, 2000),
           ("annular_4", "flame{}.ftf.tau", [0.008] * 4, 0.2, 400),
           ("annular_4", "burner{}.length", [0.6], 0.02, 200),
           ("annular_4", "burner{}.length", [0.6] * 4, 0.1, 20),
           ("annular_16", "flame{}.ftf.tau", [0.009] * 2 + [0.008] * 6 + [0.009] + [0.008] * 7,
            0.02, 50),
           ("hot_rijke", "gauze.ftf.tau", [0.0015], 0.1, 20000),
           ("hot_rijke", "gauze.shape.at", [0.01], 0.5, 2000),
           ("lined_cylinder", "chamber.side.liner.bias_speed", [10], 0.1, 2000)]


def measure(name: str, column: str, values: list[float], spread: float, count: int,
            samples: Path) -> None:
    case = CASES / f"{name}.yaml"
    rows = values * np.random.default_rng(1).uniform(1 - spread, 1 + spread, (count, len(values)))
    header = ",".join(column.format(k + 1) for k in range(len(values)))
    np.savetxt(samples, rows, delimiter=",", header=header, comments="")
    modes = len(eigenvalues(run("solve", case)))
    solve = least_seconds(lambda: run("solve", case), 3)
    sample = (least_seconds(lambda: run("sample", case, samples, keep=False), 2) - solve) / count
    print(f"{name}, {len(values)} x {column.format('')} by {spread:.0%}: "
          f"{1e6 * sample / modes:.3g} us a mode, {sample / solve:.2g} of a solve", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for study in STUDIES:
            measure(*study, Path(folder) / "samples.csv")
