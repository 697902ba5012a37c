"""Follows modes to arrays of samples, in batches short enough for Ctrl-C."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._library import (CONSTANTS, Booleans, Complexes, Error, Handle, InputError, Integers, Reals,
                       call, make, reals, warn)

BATCH_SECONDS = 0.05


@dataclass(frozen=True)
class Samples:
    """A row for each sample, and a column for each mode of the solve. A state is 0 if the mode was
    followed, 1 if it was lost and 3 if its sample failed, and then its eigenvalue is NaN. `entered`
    counts each sample's unstable modes that none of those led to, and is -1 if that is not known.
    """
    eigenvalues: Complexes
    states: Integers
    doubtful: Booleans
    entered: Integers

    @property
    def frequencies(self) -> Reals:
        return self.eigenvalues.imag / (2 * np.pi)

    @property
    def growth_rates(self) -> Reals:
        return self.eigenvalues.real

    @property
    def unstable(self) -> Booleans:
        """Whether each sample is known to have an unstable mode, followed or not."""
        return np.asarray((self.growth_rates > 0).any(axis=1) | (self.entered > 0))


class Study:
    """The arrays of a run, and its rows that no thread has taken yet."""

    def __init__(self, plan: Handle, rows: Reals, modes: int, search: bool) -> None:
        self.values = np.zeros((len(rows), call("samples_parameters", plan)))
        call("samples_values", plan, len(rows), rows, self.values)
        self.eigenvalues = np.zeros((len(rows), modes), complex)
        self.states, self.flags = (np.zeros((len(rows), modes), np.int32) for _ in range(2))
        self.entered = np.full(len(rows), -1, np.int32)
        self.search, self.taken, self.lock = search, 0, threading.Lock()

    def batches(self) -> Iterator[slice]:
        size = 1
        while True:
            with self.lock:
                first, self.taken = self.taken, self.taken + size
            if first >= len(self.values):
                return
            start = time.perf_counter()
            yield slice(first, first + size)
            size = 2 * size if time.perf_counter() - start < BATCH_SECONDS else max(size // 2, 1)

    def work(self, tracker: Handle) -> None:
        for rows in self.batches():
            call("tracker_follow_all", tracker, len(self.values[rows]), self.values[rows],
                 self.eigenvalues[rows], self.states[rows], self.flags[rows], None,
                 self.entered[rows] if self.search else None)

    def share(self, tracker: Handle, threads: int) -> None:
        clones = [make("tracker", "tracker_clone", tracker) for _ in range(threads)]
        with ThreadPoolExecutor(threads) as pool:
            try:
                list(pool.map(self.work, clones))
            finally:
                with self.lock:
                    self.taken = len(self.values)


def table_of(samples: Mapping[str, ArrayLike]) -> Reals:
    columns = [reals(values, f"the values of '{name}'") for name, values in samples.items()]
    for name, finite in zip(samples, map(np.isfinite, columns)):
        if not finite.all():
            raise InputError(f"'{name}' is not finite in row {np.argmin(finite)}")
    if len({len(column) for column in columns} - {1}) > 1:
        raise InputError("the parameters have different numbers of samples: " + ", ".join(
            f"{len(column)} of '{name}'" for name, column in zip(samples, columns)))
    return np.ascontiguousarray(np.column_stack(np.broadcast_arrays(*columns)))


def warn_of_doubts(study: Study, found: Samples, tracker: Handle) -> None:
    failed = (found.states == CONSTANTS["SAMPLE_FAILED"]).any(axis=1)
    cause = ""
    try:
        if failed.any():
            call("tracker_follow", tracker, study.values[np.argmax(failed)])
    except Error as error:
        cause = f" ({error})"
    doubts = {
        f"failed{cause}": failed,
        "lost a mode": (found.states == CONSTANTS["LOST"]).any(axis=1),
        "have an unstable mode that is not in their row: see `entered`": found.entered > 0,
        "could not be searched for such modes": (found.entered < 0) & ~failed & study.search,
        "have a doubtful mode": found.doubtful.any(axis=1)}
    for what, rows in doubts.items():
        if rows.any():
            warn(f"{rows.sum()} of {len(rows)} samples, first row {np.argmax(rows)}, {what}")


def follow(plan: Handle, tracker: Handle, samples: Mapping[str, ArrayLike], threads: int,
           search: bool) -> Samples:
    if threads < 1:
        raise InputError(f"threads must be at least 1, not {threads}")
    study = Study(plan, table_of(samples), call("tracker_count", tracker), search)
    if threads == 1:
        study.work(tracker)
    else:
        study.share(tracker, threads)
    doubtful = (study.flags > 0) & (study.flags & CONSTANTS["MODE_DOUBTFUL"] != 0)
    found = Samples(study.eigenvalues, study.states, doubtful, study.entered)
    warn_of_doubts(study, found, tracker)
    return found
