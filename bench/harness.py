"""What the benchmarks share: the command, the unit of time D, and the line that gives a verdict."""

import ctypes
import io
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "examples/cases"
COMMAND = Path(os.environ.get("THF_BUILD", ROOT / "build")) / "bin/thermoframe"


def least_seconds(work: Callable[[], object], repeats: int) -> float:
    """The least wall time of several runs, as other work on the machine only adds to it."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def dgeev_seconds() -> float:
    """D: OpenBLAS's dgeev, with right eigenvectors, on a random matrix of 248 rows."""
    size = 248
    matrix = np.random.default_rng(1).standard_normal((size, size))
    real, imag, vectors, work = (np.empty(n) for n in (size, size, size**2, 200 * size))
    rows, room, info = ctypes.c_int(size), ctypes.c_int(work.size), ctypes.c_int()
    dgeev = ctypes.CDLL("libopenblas.so.0").dgeev_

    def solve() -> None:
        spoilt, n = matrix.copy(), ctypes.byref(rows)
        dgeev(b"N", b"V", n, spoilt.ctypes, n, real.ctypes, imag.ctypes, None, n, vectors.ctypes, n,
              work.ctypes, ctypes.byref(room), ctypes.byref(info), 1, 1)

    seconds = least_seconds(solve, 20)
    assert info.value == 0 and np.isclose(real.sum(), matrix.trace())
    print(f"D = {1e3 * seconds:.1f} ms")
    return seconds


def run(*words: object, keep: bool = True, **environment: str) -> str:
    """Runs the command with --csv, and returns its output if it is to be kept."""
    return subprocess.run([COMMAND, *map(str, words), "--csv", "--quiet"], check=True, text=True,
                          stdout=subprocess.PIPE if keep else subprocess.DEVNULL,
                          env={**os.environ, **environment}).stdout


class Solve(NamedTuple):
    modes: np.ndarray
    seconds: float  # of the processor
    gigabytes: float
    messages: list[str]


def measured_solve(case: Path) -> Solve:
    """One run of `solve`, which must succeed."""
    with tempfile.TemporaryFile("w+") as table, tempfile.TemporaryFile("w+") as messages:
        process = subprocess.Popen([COMMAND, "solve", case, "--csv"], stdout=table, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        table.seek(0)
        messages.seek(0)
        if status:
            raise RuntimeError(messages.read())
        return Solve(eigenvalues(table.read()), usage.ru_utime + usage.ru_stime,
                     usage.ru_maxrss * 1024 / 1e9, messages.read().splitlines())


def eigenvalues(table: str) -> np.ndarray:
    """The s of each row of CSV."""
    column = table.partition("\n")[0].split(",").index("frequency_hz")
    rows = np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1, usecols=(column, column + 1))
    return rows[:, 1] + 2j * np.pi * rows[:, 0]


def largest_error(found: np.ndarray, exact: np.ndarray) -> float:
    """The largest |ds| / |s|, with each mode found paired with an exact one of its own."""
    errors = np.abs(found[:, None] / exact - 1)
    largest = 0.0
    for row in errors:
        nearest = row.argmin()
        largest = np.maximum(largest, row[nearest])
        errors[:, nearest] = np.inf
    return float(largest)


def verdict(what: str, figure: float, *, most: float | None = None,
            least: float | None = None) -> bool:
    """Prints a figure beside its target, and returns whether it is met."""
    met = figure >= least if most is None else figure <= most
    target = f"at least {least:g}" if most is None else f"at most {most:g}"
    print(f"{what}: {figure:.3g} (target: {target}) {'met' if met else 'MISSED'}", flush=True)
    return bool(met)
