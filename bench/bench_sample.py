"""`thermoframe sample` on annular_4, with its four delays varied by 2%, on one thread and on two.

A time is that of the whole command: it solves the case, reads the samples and formats every row.
"""

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import yaml

from harness import CASES, dgeev_seconds, eigenvalues, largest_error, least_seconds, run, verdict

CASE = CASES / "annular_4.yaml"
DELAYS = [f"flame{k}.ftf.tau" for k in range(1, 5)]
SAMPLES, CHECKED, REPEATS, ROUNDS = 20000, 50, 5, 9


def error_of(found: np.ndarray, delays: np.ndarray, folder: Path) -> float:
    """Against fresh solves, in a window wide enough for the modes that have left the case's."""
    case = yaml.safe_load(CASE.read_text())
    case["solve"] = {"frequency": [5, 320], "growth_rate": [-200, 200], "tolerance": 1e-10}
    errors = []
    for row in range(0, SAMPLES, SAMPLES // CHECKED):
        for flame, delay in zip(case["flames"], delays[row]):
            flame["ftf"]["tau"] = float(delay)
        (folder / "fresh.yaml").write_text(yaml.safe_dump(case))
        errors.append(largest_error(found[row], eigenvalues(run("solve", folder / "fresh.yaml"))))
    return float(np.max(errors))


def seconds_on(threads: int, samples: Path, blas_threads: int = 1, repeats: int = 1) -> float:
    return least_seconds(lambda: run("sample", CASE, samples, "--threads", threads, keep=False,
                                     OPENBLAS_NUM_THREADS=str(blas_threads)), repeats)


def gain_of_two_threads(samples: Path, blas_threads: int) -> float:
    """The median over rounds of runs in a row, as a shared machine's speed drifts between rounds.

    Two processes share nothing, so their gain is what the machine itself gives.
    """
    threads, processes = [], []
    with ThreadPoolExecutor(2) as pool:
        for _ in range(ROUNDS):
            threads_seconds = seconds_on(2, samples, blas_threads)
            alone = seconds_on(1, samples, blas_threads)
            together = pool.map(lambda _: seconds_on(1, samples, blas_threads), range(2))
            threads.append(alone / threads_seconds)
            processes.append(sum(alone / seconds for seconds in together))
    print(f"two threads gain {min(threads):.2f} to {max(threads):.2f} in {ROUNDS} rounds, "
          f"and two processes a median of {np.median(processes):.2f}")
    return float(np.median(threads))


def measure(folder: Path) -> list[bool]:
    samples = folder / "samples.csv"
    delays = 0.008 * np.random.default_rng(1).uniform(0.98, 1.02, (SAMPLES, len(DELAYS)))
    np.savetxt(samples, delays, delimiter=",", header=",".join(DELAYS), comments="")
    table = run("sample", CASE, samples)
    found = eigenvalues(table).reshape(SAMPLES, -1)
    unit, alone = dgeev_seconds(), seconds_on(1, samples, repeats=REPEATS)
    print(f"{SAMPLES} samples of {found.shape[1]} modes: {1e6 * alone / found.size:.2f} us each")
    met = [verdict("error", error_of(found, delays, folder), most=1e-6),
           verdict("time for each mode and sample / (D / 1000)", alone / found.size / (unit / 1000),
                   most=1),
           verdict("outputs that differ on two threads",
                   run("sample", CASE, samples, "--threads", 2) != table, most=0)]
    for blas_threads in 1, max(2, os.cpu_count() or 1):
        met.append(verdict(f"samples on two threads / on one, OPENBLAS_NUM_THREADS={blas_threads}",
                           gain_of_two_threads(samples, blas_threads), least=1.8))
    return met


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        return 0 if all(measure(Path(folder))) else 1


if __name__ == "__main__":
    sys.exit(main())
