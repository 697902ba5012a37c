"""The Rijke tube of rijke.c, through ctypes. The loader must find libthermoframe.so.0."""

import sys
from contextlib import ExitStack
from ctypes import CDLL, byref, c_char_p, c_double, c_void_p

THF_OPEN = THF_VELOCITY = 1

lib = CDLL("libthermoframe.so.0")
lib.thf_error_create.restype = c_void_p
lib.thf_error_message.restype = lib.thf_modes_warnings.restype = c_char_p
lib.thf_mode_frequency.restype = lib.thf_mode_growth_rate.restype = c_double


def to_c(value: object) -> object:
    """Python's types pick C's: write 340.0, not 340, where the header has a double."""
    if isinstance(value, float):
        return c_double(value)
    return value.encode() if isinstance(value, str) else value


def call(name: str, *arguments: object) -> None:
    """Calls thf_NAME, and raises its message if it fails."""
    error = c_void_p(lib.thf_error_create())
    try:
        if lib[f"thf_{name}"](*map(to_c, arguments), error):
            raise RuntimeError(lib.thf_error_message(error).decode())
    finally:
        lib.thf_error_destroy(error)


def make(owner: ExitStack, kind: str, name: str, *arguments: object) -> c_void_p:
    """A new handle of type thf_KIND, which lasts until its owner closes."""
    handle = c_void_p()
    call(name, *arguments, byref(handle))
    owner.callback(lib[f"thf_{kind}_destroy"], handle)
    return handle


def main() -> None:
    with ExitStack() as owner:
        tube = make(owner, "network", "network_create")
        cold = make(owner, "frame", "frame_duct", 0.25, 2e-3, 340.0, 1.22, 1.4)
        hot = make(owner, "frame", "frame_duct", 0.75, 2e-3, 480.0, 0.612, 1.4)
        call("add_frame_subdomain", tube, "cold", cold)
        call("add_frame_subdomain", tube, "hot", hot)
        call("connect", tube, "cold.out", "hot.in", None)
        call("add_boundary", tube, "cold.in", THF_OPEN, None)
        call("add_boundary", tube, "hot.out", THF_OPEN, None)
        gauze = make(owner, "site", "site_point", "hot", 0.0, 0.0, 0.0)
        ftf = make(owner, "response", "response_n_tau", 0.6, 1.5e-3, 0.0)
        call("add_pbf_flame", tube, "gauze", gauze, gauze, THF_VELOCITY, ftf, 200.0, 0.5)
        modes = make(owner, "modes", "eigensolve", tube, 20.0, 1000.0, -500.0, 500.0)

        sys.stderr.write(lib.thf_modes_warnings(modes).decode())
        for i in range(lib.thf_modes_count(modes)):
            frequency, growth = lib.thf_mode_frequency(modes, i), lib.thf_mode_growth_rate(modes, i)
            print(f"{frequency:9.3f} Hz {growth:9.3f} 1/s")


if __name__ == "__main__":
    main()
