"""The C libraries, with the types of their calls read from their own headers."""

import ctypes
import functools
import os
import re
import signal
import sys
import threading
import warnings
import weakref
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import Any, Callable, Iterator, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Integers = NDArray[np.int32]
Booleans = NDArray[np.bool_]


class Error(RuntimeError):
    """A computation failed, or the model cannot do what was asked."""


class InputError(Error, ValueError):
    """An argument, or the content of a case, is wrong."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class ResultWarning(UserWarning):
    """A reason to doubt a result."""


HERE = Path(__file__).parent
NAMES = {"thermoframe.h": "libthermoframe.so.0", "thermoframe_case.h": "libthermoframe-case.so.0"}
# In a checkout, the headers and libraries are where make leaves them.
HEADERS, LIBRARIES = (HERE, HERE) if (HERE / "thermoframe.h").exists() else (
    HERE.parents[2] / "include", HERE.parents[2] / "build/lib")
SCALARS: dict[str, Any] = {
    "double": ctypes.c_double, "int32_t": ctypes.c_int32, "thf_status": ctypes.c_int32}
PROTOTYPES: dict[str, tuple[ctypes.CDLL, str, str]] = {}
CONSTANTS: dict[str, int] = {}

for header, library in NAMES.items():
    loaded = ctypes.CDLL(str(LIBRARIES / library))
    source = re.sub(r"/\*.*?\*/", "", (HEADERS / header).read_text("utf-8"), flags=re.S)
    for returned, called, taken in re.findall(r"THF_API ([\w *]+?)thf_(\w+)\(([^;]*)\);", source):
        PROTOTYPES[called] = loaded, returned.strip(), taken
    CONSTANTS.update((name, int(value)) for name, value in re.findall(r"THF_(\w+) = (\d+)", source))

EXCEPTIONS: dict[int, type[Exception]] = {
    CONSTANTS["BAD_INPUT"]: InputError, CONSTANTS["NO_MEMORY"]: MemoryError,
    CONSTANTS["FILE_ERROR"]: FileError}


@functools.lru_cache(maxsize=None)
def function(name: str) -> Any:
    """thf_NAME. ctypes releases the GIL around each call."""
    library, returned, taken = PROTOTYPES[name]
    found = library[f"thf_{name}"]
    found.argtypes = [
        ctypes.c_void_p if re.search(r"[*[]", each) else SCALARS.get(
            each.split()[0], ctypes.c_void_p) for each in taken.split(",") if each != "void"]
    found.restype = SCALARS.get(returned,
                                ctypes.c_char_p if "char" in returned else ctypes.c_void_p)
    return found


class Handle:
    """Owns a thf_KIND, which goes with the last reference to it."""

    def __init__(self, kind: str, address: Optional[int]) -> None:
        self._as_parameter_ = ctypes.c_void_p(address)
        # Another thread may still be using it when the interpreter exits.
        weakref.finalize(self, function(f"{kind}_destroy"), address).atexit = False

    def __reduce__(self) -> Any:
        raise TypeError("only a Case can be pickled: solve it again in the other process")


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"{text[:80]!r} holds a NUL character")
    return os.fsencode(text)


def to_c(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.ctypes
    if isinstance(value, str):
        return encode(value)
    if isinstance(value, list):
        return (ctypes.c_char_p * len(value))(*map(encode, value))
    return value


class ThreadState(threading.local):
    def __init__(self) -> None:
        self.error = Handle("error", function("error_create")())
        self.interrupted = False


THREAD = ThreadState()


def call(name: str, *arguments: Any) -> Any:
    """Calls thf_NAME, and raises its failure. Arrays must be contiguous, and a list is of names."""
    values = [to_c(each) for each in arguments]
    if PROTOTYPES[name][1] != "thf_status":
        result = function(name)(*values)
        return os.fsdecode(result) if isinstance(result, bytes) else result
    status = function(name)(*values, THREAD.error)
    if status:
        message = call("error_message", THREAD.error).removeprefix("thermoframe: ")
        raise EXCEPTIONS.get(status, Error)(message)
    return None


def make(kind: str, name: str, *arguments: Any) -> Handle:
    """The same for a call whose last output is a new handle."""
    made = ctypes.c_void_p()
    with interruptible():
        call(name, *arguments, ctypes.byref(made))
        return Handle(kind, made.value)


def text_from(fill: Callable[[Any, int], None]) -> str:
    """What a call writes, given a buffer and its capacity."""
    buffer = ctypes.create_string_buffer(CONSTANTS["PATH_SIZE"])
    fill(buffer, len(buffer))
    return os.fsdecode(buffer.value)


def reals(values: ArrayLike, what: str) -> Reals:
    """A number or a list of them, as a contiguous array of one dimension."""
    array = np.atleast_1d(values)
    if array.ndim != 1 or array.dtype.kind not in "iuf":
        raise InputError(f"{what} must be real numbers in one dimension")
    return np.ascontiguousarray(array, dtype=np.float64)


def warn(lines: str) -> None:
    """Issues each line as a warning, from the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for line in lines.splitlines():
        warnings.warn(line.replace(": warning: ", ": ", 1), ResultWarning, stacklevel=level)


@ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_double)
def progress(context: int, stage: int, fraction: float) -> int:
    return int(THREAD.interrupted)


def note_interruption(number: int, frame: Optional[FrameType]) -> None:
    THREAD.interrupted = True


@contextmanager
def interruptible() -> Iterator[None]:
    """An exception cannot pass through C. So Ctrl-C cancels the call through its progress callback,
    and goes to its own handler once the call has returned."""
    handler = signal.getsignal(signal.SIGINT)
    if (threading.current_thread() is not threading.main_thread() or not callable(handler)
            or handler is note_interruption):
        yield
        return
    signal.signal(signal.SIGINT, note_interruption)
    try:
        yield
    except Error:
        if not THREAD.interrupted:
            raise
    finally:
        signal.signal(signal.SIGINT, handler)
        interrupted, THREAD.interrupted = THREAD.interrupted, False
    if interrupted:
        handler(signal.SIGINT, None)
        raise KeyboardInterrupt
