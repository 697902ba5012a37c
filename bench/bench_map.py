"""A stability map of 100 x 100 points, each with its window searched."""

import sys

import numpy as np

from harness import CASES, dgeev_seconds, eigenvalues, least_seconds, run, verdict

CASE = CASES / "hot_rijke.yaml"
RANGES = {"gauze.ftf.tau": (0.5e-3, 4e-3), "gauze.ftf.n": (0.1, 1.2)}
SIDE = 100


def error_of(found: np.ndarray) -> float:
    """Against fresh solves, at a hundredth of the points."""
    taus, gains = (np.linspace(*ends, SIDE).tolist() for ends in RANGES.values())
    errors = []
    for i, j in np.random.default_rng(1).integers(SIDE, size=(SIDE, 2)):
        modes = eigenvalues(run("solve", CASE, f"--set=gauze.ftf.tau={taus[i]!r}",
                                f"--set=gauze.ftf.n={gains[j]!r}"))
        errors.append(abs(found[i * SIDE + j] / modes[np.argmax(modes.real)] - 1))
    return float(max(errors))


def measure() -> list[bool]:
    words = ["map", CASE, *(f"{path}={low}:{high}" for path, (low, high) in RANGES.items()),
             f"--points={SIDE}"]
    seconds = least_seconds(lambda: run(*words, keep=False), 3)
    return [verdict("error", error_of(eigenvalues(run(*words))), most=1e-6),
            verdict("time of the map / D", seconds / dgeev_seconds(), most=100)]


if __name__ == "__main__":
    sys.exit(0 if all(measure()) else 1)
