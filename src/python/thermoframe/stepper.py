"""Advances a network in time."""

import threading
from typing import Mapping, Optional

import numpy as np
from numpy.typing import ArrayLike

from ._library import Handle, InputError, Reals, call, function, make, reals, warn
from .modes import Modes


class Stepper:
    """Made by `Case.stepper`, at rest at time 0. `copy.copy` gives one that continues apart."""

    def __init__(self, handle: Handle, probes: list[str], sources: list[str]) -> None:
        self._handle, self._lock = handle, threading.RLock()
        self._warned: set[str] = set()
        self.probes, self.sources = probes, sources
        self._warn()

    def __copy__(self) -> "Stepper":
        with self._lock:
            clone = make("stepper", "stepper_clone", self._handle)
        return Stepper(clone, self.probes, self.sources)

    def _warn(self) -> None:
        for line in call("stepper_warnings", self._handle).splitlines():
            if line not in self._warned:
                self._warned.add(line)
                warn(line)

    def _call(self, name: str, *arguments: object) -> None:
        with self._lock:
            call(f"stepper_{name}", self._handle, *arguments)
            self._warn()

    @property
    def time(self) -> float:
        with self._lock:
            return float(call("stepper_time", self._handle))

    @property
    def energy(self) -> float:
        """That of the sound in the subdomains and impedances, in J."""
        with self._lock:
            return float(call("stepper_energy", self._handle))

    def set_step(self, step: float) -> None:
        self._call("set_step", step)

    def start(self, modes: Modes, mode: Optional[int] = None, pressure: float = 1, seed: int = 0,
              confine: bool = True) -> None:
        """Starts again from one mode, or from all with seeded phases, at an RMS amplitude in Pa.
        With `confine`, a free linear run stays among those modes."""
        self._call("confine", confine)
        if mode is None:
            self._call("disturb", modes._handle, seed, pressure)
        else:
            self._call("start", modes._handle, modes._index(mode), pressure)

    def _signal(self, name: str, values: ArrayLike, steps: int) -> tuple[int, list[float]]:
        if name not in self.sources:
            raise InputError(f"there is no source '{name}' among {self.sources}")
        signal = reals(values, f"the values of '{name}'")
        if len(signal) not in (1, steps) or not np.isfinite(signal).all():
            raise InputError(f"'{name}' needs one finite value, or one for each of {steps} steps")
        return self.sources.index(name), np.broadcast_to(signal, steps).tolist()

    def advance(self, steps: int = 1,
                sources: Optional[Mapping[str, ArrayLike]] = None) -> dict[str, Reals]:
        """Gives each probe's reading after each step. A source has the value that it reaches at the
        end of each, and keeps its last."""
        signals = [self._signal(name, values, steps) for name, values in (sources or {}).items()]
        readings, read = np.zeros((len(self.probes), steps)), function("stepper_probe")
        with self._lock:
            for step in range(steps):
                for source, values in signals:
                    call("stepper_set_source", self._handle, source, values[step])
                call("stepper_advance", self._handle)
                for probe in range(len(self.probes)):
                    readings[probe, step] = read(self._handle, probe)
            self._warn()
        return dict(zip(self.probes, readings))

    def exchange(self, entering: ArrayLike) -> Reals:
        """One step, in which these waves enter the wave ports. It gives those that leave, in Pa."""
        waves = reals(entering, "the waves")
        leaving = np.zeros(len(waves))
        self._call("exchange", len(waves), waves, leaving)
        return leaving
