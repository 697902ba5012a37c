"""The fitter beside plain vector fitting: the poles that each needs for an RMS error of 1e-6."""

import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from harness import COMMAND, verdict

TOLERANCE = 1e-6
# The frequencies of a table's rows, and its law.
TABLES = {
    "delay": (np.arange(5, 501, 5), lambda s: np.exp(-0.003 * s)),
    "two Gaussian pulses": (np.arange(5, 1001, 5), lambda s: 1.5 * np.exp(s * (2.5e-7 * s - 0.004))
                            - 0.5 * np.exp(s * (4e-7 * s - 0.007))),
    "delayed low pass": (np.arange(5, 1001, 5), lambda s: np.exp(-0.01 * s) / (1 + s / 94.25)),
    "delayed resonance": (np.arange(10, 801, 10),
                          lambda s: np.exp(-0.004 * s) / (1 + s / 1500 * (0.6 + s / 1500))),
    "lossy delay": (np.arange(20, 2001, 20), lambda s: np.exp(-0.01 * s - 3 * np.sqrt(s / 6283))),
    "very lossy delay": (np.arange(0, 2001, 2),
                         lambda s: np.exp(-0.01 * s - 8 * np.sqrt(s / 6283))),
}


def realisation(poles: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A real A and b with these poles, and the matrix that turns 1 / (s - pole) into its states."""
    size = len(poles)
    a, b, mixing = np.diag(poles.real), np.ones(size), np.eye(size, dtype=complex)
    for i in np.flatnonzero(poles.imag > 0):
        a[i, i + 1], a[i + 1, i] = poles[i].imag, -poles[i].imag
        b[i:i + 2] = 2, 0
        mixing[i:i + 2, i:i + 2] = [[1, 1j], [1, -1j]]
    return a, b, mixing


def least_squares(columns: np.ndarray, data: np.ndarray) -> np.ndarray:
    scale = np.linalg.norm(columns, axis=0)
    return np.linalg.lstsq(np.vstack([columns.real, columns.imag]) / scale,
                           np.concatenate([data.real, data.imag]), rcond=1e-15)[0] / scale


def vector_fit_error(s: np.ndarray, data: np.ndarray, pairs: int) -> float:
    """The least relative RMS error in 15 of Gustavsen and Semlyen's relocations."""
    upper = (np.arange(pairs) + 0.5) / pairs * (1j - 0.01)
    poles, least = np.column_stack([upper, upper.conj()]).ravel(), np.inf
    for _ in range(15):
        a, b, mixing = realisation(poles)
        fractions = (1 / (s[:, None] - poles)) @ mixing
        basis = np.column_stack([np.ones(len(s)), fractions])
        least = min(least, float(np.linalg.norm(basis @ least_squares(basis, data) - data)))
        sigma = least_squares(np.hstack([basis, -data[:, None] * fractions]), data)[-len(poles):]
        zeros = np.linalg.eigvals(a - np.outer(b, sigma))
        poles = -abs(zeros.real) + 1j * zeros.imag
    return least / float(np.linalg.norm(data))


def compare(name: str, frequency: np.ndarray, data: np.ndarray, path: Path) -> bool:
    np.savetxt(path, np.column_stack([frequency, data.real, data.imag]), delimiter=",",
               header="frequency,real,imag", comments="")
    start = time.perf_counter()
    text = subprocess.run([COMMAND, "fit", path, "--tolerance", str(TOLERANCE)], check=True,
                          text=True, stdout=subprocess.PIPE).stdout
    seconds = time.perf_counter() - start
    found = re.search(r"(\d+) pole base.* (\d+) real.*\n.*error: (\S+)%.RMS", text)
    assert found
    ours, s = 2 * int(found[1]) + int(found[2]), 1j * frequency / frequency[-1]
    theirs = next(2 * pairs for pairs in range(max(1, ours // 8), 60)
                  if vector_fit_error(s, data, pairs) <= TOLERANCE)
    print(f"{name}: {ours} poles in {seconds:.2f} s, against {theirs}")
    return all([verdict("  RMS error", float(found[3]) / 100, most=TOLERANCE),
                verdict("  poles over vector fitting's", ours / theirs, most=1.5)])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(not all([compare(name, grid, law(2j * np.pi * grid), Path(folder) / "table.csv")
                          for name, (grid, law) in TABLES.items()]))
