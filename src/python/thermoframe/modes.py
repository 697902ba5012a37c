"""The modes of a solve, and what follows from them."""

import ctypes
import html
import os
from typing import Any, ContextManager, Mapping, NamedTuple, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from ._library import (CONSTANTS, Booleans, Complexes, Error, Handle, InputError, Integers, Reals,
                       call, interruptible, make, reals, text_from, warn)
from .samples import Samples, follow


class Shape(NamedTuple):
    """At each point, the pressure and the three components of velocity."""
    pressure: Complexes
    velocity: Complexes


class Label(NamedTuple):
    """The subdomain with most of a mode's energy, its share of that, and a kind such as "1L"."""
    location: str
    share: float
    kind: str


class Branch:
    """One mode at rising amplitudes. `cycles` is 1 at a stable limit cycle, 2 at an unstable one,
    and otherwise 0."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        points = range(call("branch_count", handle))
        self.amplitudes: Reals = np.array([call("branch_amplitude", handle, k) for k in points])
        self.frequencies: Reals = np.array([call("branch_frequency", handle, k) for k in points])
        self.growth_rates: Reals = np.array([call("branch_growth_rate", handle, k) for k in points])
        self.cycles: Integers = np.array([call("branch_cycle", handle, k) for k in points],
                                         np.int32)
        self.complete = bool(call("branch_complete", handle))
        warn(call("branch_warnings", handle))

    def _readings(self, what: str, name: str) -> Complexes:
        values = np.zeros(len(self.amplitudes), complex)
        for k in range(len(values)):
            call(f"branch_{what}", self._handle, k, name, values[k:])
        return values

    def flame(self, name: str) -> Complexes:
        """The complex amplitude of v' / mean at a flame, at each point."""
        return self._readings("flame", name)

    def probe(self, name: str) -> Complexes:
        """The complex amplitude of a probe's reading, at each point."""
        return self._readings("probe", name)


class Modes:
    """Every mode in a window, by rising frequency, and numbered from 0. A double mode comes twice.
    An eigenvalue is the growth rate in 1/s, plus 2 pi i times the frequency in Hz."""

    def __init__(self, handle: Handle, case: Handle, lock: ContextManager[Any]) -> None:
        self._handle, self._case, self._lock = handle, case, lock
        modes = range(call("modes_count", handle))
        flags = np.array([call("mode_flags", handle, k) for k in modes], int)
        self.frequencies: Reals = np.array([call("mode_frequency", handle, k) for k in modes])
        self.growth_rates: Reals = np.array([call("mode_growth_rate", handle, k) for k in modes])
        self.eigenvalues: Complexes = self.growth_rates + 2j * np.pi * self.frequencies
        self.doubtful: Booleans = flags & CONSTANTS["MODE_DOUBTFUL"] != 0
        self.multiple: Booleans = flags & CONSTANTS["MODE_MULTIPLE"] != 0
        self.complete = bool(call("modes_complete", handle))
        if not self.complete:
            warn("the list of modes is incomplete: the window may hold more")

    def __len__(self) -> int:
        return len(self.eigenvalues)

    def _index(self, mode: int) -> int:
        return range(len(self))[mode]

    def _rows(self) -> list[tuple[str, ...]]:
        rows: list[tuple[str, ...]] = [
            ("Mode", "Frequency (Hz)", "Growth rate (1/s)", "Label", "Notes")]
        for k, s in enumerate(self.eigenvalues):
            try:
                label = "{0.kind}, {0.share:.0%} in {0.location}".format(self.label(k))
            except Error:
                label = ""
            notes = {"unstable": s.real > 1e-10 * abs(s), "multiple": self.multiple[k],
                     "doubtful": self.doubtful[k]}
            rows.append((str(k), f"{self.frequencies[k]:.4f}", f"{s.real:.4f}", label,
                         ", ".join(note for note, holds in notes.items() if holds)))
        return rows

    def __repr__(self) -> str:
        rows = self._rows()
        width = max(len(row[3]) for row in rows)
        return "\n".join(f"{mode:>4}  {hertz:>14}  {rate:>17}  {label:{width}}  {notes}".rstrip()
                         for mode, hertz, rate, label, notes in rows)

    def _repr_html_(self) -> str:
        rows = ("".join(f"<t{'d' if k else 'h'}>{html.escape(cell)}</t{'d' if k else 'h'}>"
                        for cell in row) for k, row in enumerate(self._rows()))
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"

    def label(self, mode: int) -> Label:
        share, size = np.zeros(1), CONSTANTS["PATH_SIZE"]
        place, kind = (ctypes.create_string_buffer(size) for _ in range(2))
        call("mode_label", self._handle, self._index(mode), place, share, kind, size)
        return Label(os.fsdecode(place.value), float(share[0]), kind.value.decode())

    def azimuthal_order(self, mode: int) -> int:
        """|m| in a machine of sectors, and otherwise -1."""
        order = np.zeros(1, np.int32)
        call("mode_azimuthal_order", self._handle, self._index(mode), order)
        return int(order[0])

    def shape(self, mode: int, subdomain: str, points: ArrayLike) -> Shape:
        """At distances along a duct or ring, or at rows of x, y and z."""
        given = np.atleast_1d(np.asarray(points, float))
        if given.ndim > 2 or given.ndim == 2 and given.shape[1] > 3:
            raise InputError("points must be distances, or rows of x, y and z")
        places = np.zeros((len(given), 3))
        places[:, :1 if given.ndim == 1 else given.shape[1]] = given.reshape(len(given), -1)
        found = Shape(np.zeros(len(given), complex), np.zeros((len(given), 3), complex))
        call("mode_shape", self._handle, self._index(mode), subdomain, len(given), places, *found)
        return found

    def write_vtu(self, subdomain: str, path: Union[str, "os.PathLike[str]"]) -> None:
        call("modes_write_vtu", self._handle, subdomain, os.fspath(path))

    def budget(self, mode: int) -> dict[str, float]:
        """What each element adds to a mode's growth rate, in 1/s."""
        rates = np.zeros(max(call("budget_count", self._handle), 0))
        call("mode_budget", self._handle, self._index(mode), rates)
        return {text_from(lambda *room: call("budget_element", self._handle, row, *room)): rate
                for row, rate in enumerate(rates.tolist())}

    def gradient(self, paths: Sequence[str]) -> Complexes:
        """ds/dp per SI unit, with a row for each path and a column for each mode. A multiple mode
        gets that of its mean."""
        names = [paths] if isinstance(paths, str) else list(paths)
        derivatives = np.zeros((len(names), len(self)), complex)
        with interruptible():
            call("modes_gradient", self._handle, len(names), names, derivatives)
        return derivatives

    def follow(self, samples: Mapping[str, ArrayLike], *, threads: int = 1,
               search: bool = True) -> Samples:
        """Follows each mode to every sample. A name may have a *, and its value may be one number
        for all. With `search`, each sample also counts the unstable modes that none led to."""
        with self._lock:
            plan = make("samples", "samples_create", self._case, len(samples), list(samples))
            tracker = make("tracker", "samples_tracker", plan, self._handle)
        return follow(plan, tracker, samples, threads, search)

    def limit_cycles(self, mode: int, amplitudes: Optional[ArrayLike] = None) -> Branch:
        """Follows a mode through rising amplitudes, by default over a range that suits the flames,
        and adds a point at each limit cycle."""
        given = None if amplitudes is None else reals(amplitudes, "amplitudes")
        return Branch(make("branch", "limit_cycles", self._handle, self._index(mode),
                           0 if given is None else len(given), given))
