"""A can with mean flow: from its file to its modes, and samples of its operating point."""

import sys
import tempfile
from pathlib import Path

import numpy as np

from harness import CASES, dgeev_seconds, eigenvalues, largest_error, least_seconds, run, verdict

CASE = CASES / "flow/can_20bar.yaml"
NOMINAL = {"flow.mass_flow": 22, "flame.power": 2.6e7}
SAMPLES, CHECKED = 2000, 20


def error_of(found: np.ndarray, points: np.ndarray, folder: Path) -> float:
    """Against fresh solves, in a window wide enough for the modes that have left the case's."""
    wide = folder / "wide.yaml"
    wide.write_text(CASE.read_text().replace("[15, 700]", "[5, 800]").replace("[-200,", "[-400,"))
    return max(largest_error(found[row], eigenvalues(run(
        "solve", wide, *[f"--set={path}={x!r}" for path, x in zip(NOMINAL, points[row].tolist())])))
        for row in range(0, SAMPLES, SAMPLES // CHECKED))


def measure(folder: Path) -> list[bool]:
    unit, samples = dgeev_seconds(), folder / "samples.csv"
    exact = eigenvalues(CASE.with_suffix(".csv").read_text())
    points = np.array([*NOMINAL.values()]) * np.random.default_rng(1).uniform(
        0.9, 1.1, (SAMPLES, 2))
    np.savetxt(samples, points, delimiter=",", header=",".join(NOMINAL), comments="")
    found = eigenvalues(run("sample", CASE, samples)).reshape(SAMPLES, -1)
    solving = least_seconds(lambda: run("solve", CASE), 10)
    each = least_seconds(lambda: run("sample", CASE, samples, keep=False), 3) / found.size
    print(
        f"{len(exact)} modes in {1e3 * solving:.1f} ms, and {1e6 * each:.1f} us a mode and sample")
    return [verdict("error", largest_error(eigenvalues(run("solve", CASE)), exact), most=1e-8),
            verdict("time of a solve / D", solving / unit, most=1),
            verdict("error of samples", error_of(found, points, folder), most=1e-6),
            verdict("time for each mode and sample / (D / 500)", each / (unit / 500), most=1)]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if all(measure(Path(scratch))) else 1)
