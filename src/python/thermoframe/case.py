"""A case: a network with its window, from a file or a dict."""

import copy
import ctypes
import json
import os
import threading
from typing import Any, Mapping, NamedTuple, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from ._library import (CONSTANTS, Complexes, Handle, InputError, Reals, call, interruptible, make,
                       progress, reals, text_from, warn)
from .modes import Modes
from .stepper import Stepper

PathLike = Union[str, "os.PathLike[str]"]
Range = tuple[float, float]


class StateSpace(NamedTuple):
    """E x' = A x + B u and y = C x + D u, as SciPy's CSC matrices. The sources are u, and the
    probes y."""
    E: Any
    A: Any
    B: Any
    C: Any
    D: Any


class Scattering(NamedTuple):
    """For each frequency: the wave that leaves by each port (row) for a unit that enters by each
    (column), and the loss of power between them in dB."""
    matrix: Complexes
    loss: Reals


def plain(value: Any) -> Any:
    """What JSON lacks: arrays, complex numbers and paths."""
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, complex):
        return [value.real, value.imag]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise InputError(f"a case cannot hold a {type(value).__name__}")


def load(source: Union[PathLike, Mapping[str, Any]], folder: PathLike = ".") -> "Case":
    """Reads a case file, or a dict with the same keys, whose own files are sought from `folder`."""
    if not isinstance(source, Mapping):
        return Case(os.fspath(source))
    text = json.dumps({"format": 1, **source}, default=plain, indent=1, ensure_ascii=False)
    return Case(os.path.join(folder, "<dict>"), text)


class Case:
    """Made by `load`. It pickles as its source and the changes made since, and threads may share
    it."""

    def __init__(self, path: str, text: Optional[str] = None,
                 changes: Sequence[Mapping[str, float]] = ()) -> None:
        self._source = os.path.abspath(path), text
        self._changes: list[dict[str, float]] = []
        self._lock = threading.RLock()
        self._handle = make("case", "case_create", progress, None)
        try:
            with interruptible():
                call("case_load", self._handle, os.path.normpath(path), text)
        finally:
            self._read_warnings: str = call("case_warnings", self._handle)
            warn(self._read_warnings)
        for change in changes:
            self.set(change)

    def __reduce__(self) -> tuple[type["Case"], tuple[Any, ...]]:
        with self._lock:
            return Case, (*self._source, copy.deepcopy(self._changes))

    def __repr__(self) -> str:
        return f"<thermoframe.Case {self._text('case', 0, 'title')!r}>"

    def _count(self, items: str) -> int:
        count = ctypes.c_int32()
        with self._lock:
            call("case_count", self._handle, items, ctypes.byref(count))
        return count.value

    def _text(self, items: str, index: int, key: str) -> str:
        text = ctypes.c_char_p()
        with self._lock:
            call("case_text", self._handle, items, index, key, ctypes.byref(text))
            return os.fsdecode(text.value or b"")

    def _range(self, key: str, given: Optional[Range]) -> Reals:
        values = np.zeros(2) if given is None else reals(given, key)
        if len(values) != 2:
            raise InputError(f"{key} must be a pair: the lowest and the highest")
        if given is None:
            with self._lock:
                call("case_numbers", self._handle, "solve", 0, key, 2, values, None)
        return values

    def _network(self) -> Handle:
        with self._lock:
            return make("network", "case_network", self._handle)

    def names(self, items: str) -> list[str]:
        """Those of the "subdomains", "flames", "probes" or "sources", in order."""
        return [self._text(items, k, "name") for k in range(self._count(items))]

    @property
    def parameters(self) -> dict[str, float]:
        """The present value of each path. Use `set` to change them."""
        network, values, value = self._network(), {}, ctypes.c_double()
        for k in range(call("parameter_count", network)):
            path = text_from(lambda *room: call("parameter_path", network, k, *room))
            call("get_parameter", network, path, ctypes.byref(value))
            values[path] = value.value
        return values

    def set(self, values: Mapping[str, float]) -> "Case":
        """Changes parameters together, and returns the case. A name may have a * for any text."""
        change = {name: float(value) for name, value in values.items()}
        with self._lock, interruptible():
            call("case_set", self._handle, len(change), list(change), np.array([*change.values()]))
            if self._changes and list(self._changes[-1]) == list(change):
                self._changes.pop()
            self._changes.append(change)
        return self

    def solve(self, frequency: Optional[Range] = None,
              growth_rate: Optional[Range] = None) -> Modes:
        """Every mode in the case's window, or in this one, in Hz and 1/s."""
        with self._lock:
            if frequency is None and growth_rate is None:
                found = make("modes", "case_solve", self._handle)
                warn(call("case_warnings", self._handle)[len(self._read_warnings):])
                return Modes(found, self._handle, self._lock)
        window = *self._range("frequency", frequency), *self._range(
            "growth_rate", growth_rate or (None if frequency is None else (0, 0)))
        found = make("modes", "eigensolve", self._network(), *window)
        warn(call("modes_warnings", found))
        return Modes(found, self._handle, self._lock)

    def mean_flow(self, subdomain: str, fraction: float = 0) -> dict[str, float]:
        """The mean state at a fraction of the way along the flow through a subdomain."""
        state = np.zeros(CONSTANTS["FLOW_VALUES"])
        call("mean_flow", self._network(), subdomain, fraction, state)
        names = "pressure temperature density speed mach power mass_flow".split()
        return {name: float(state[CONSTANTS[f"FLOW_{name.upper()}"]]) for name in names}

    def response(self, frequencies: ArrayLike) -> Complexes:
        """The forced response, indexed by frequency, probe and source."""
        hertz = reals(frequencies, "frequencies")
        transfer = make("transfer", "forced_response", self._network(), len(hertz), hertz)
        shape = len(hertz), self._count("probes"), self._count("sources")
        return entries(transfer, "value", np.zeros(shape, complex))

    def scattering(self, ports: Sequence[str], frequencies: ArrayLike) -> Scattering:
        """The plane waves at ports, with what ends or joins them left out."""
        hertz = reals(frequencies, "frequencies")
        names = [ports] if isinstance(ports, str) else list(ports)
        transfer = make("transfer", "scattering", self._network(), len(names), names, len(hertz),
                        hertz)
        shape = len(hertz), len(names), len(names)
        return Scattering(entries(transfer, "value", np.zeros(shape, complex)),
                          entries(transfer, "loss", np.zeros(shape)))

    def state_space(self, frequency_high: Optional[float] = None,
                    explicit: bool = False) -> StateSpace:
        """The sparse descriptor form up to a frequency, or the explicit one, whose E is 1."""
        from scipy.sparse import csc_matrix
        high = self._range("frequency", None)[1] if frequency_high is None else frequency_high
        system = make("system", "assemble", self._network(), high,
                      CONSTANTS["EXPLICIT" if explicit else "DESCRIPTOR"])
        warn(call("system_warnings", system))
        matrices = []
        for name in StateSpace._fields:
            which, size = CONSTANTS[f"MATRIX_{name}"], np.zeros(3, np.int32)
            call("system_size", system, which, size, size[1:], size[2:])
            start, row = np.zeros(size[1] + 1, np.int32), np.zeros(size[2], np.int32)
            value = np.zeros(size[2])
            call("system_matrix", system, which, start, row, value)
            matrices.append(csc_matrix((value, row, start), shape=tuple(size[:2])))
        return StateSpace(*matrices)

    def stepper(self, step: float, frequency: Optional[Range] = None, focus: float = 0,
                wave_ports: Sequence[str] = ()) -> Stepper:
        """A stepper at rest, which holds for the window's frequencies or for these. Each of the
        `wave_ports` is cut open, for `Stepper.exchange`."""
        network = self._network()
        for port in wave_ports:
            call("add_source", network, port, make("site", "site_port", port), CONSTANTS["WAVE"])
        made = make("stepper", "stepper_create", network, *self._range("frequency", frequency),
                    focus, step)
        return Stepper(made, self.names("probes"), self.names("sources"))


def entries(transfer: Handle, what: str, array: Any) -> Any:
    if what == "value":
        warn(call("transfer_warnings", transfer))
    flat = array.reshape(-1)
    for k, index in enumerate(np.ndindex(array.shape)):
        call(f"transfer_{what}", transfer, *index, flat[k:])
    return array
