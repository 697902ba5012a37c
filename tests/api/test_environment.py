"""Every call of both libraries leaves the host's floating-point environment alone, and refuses a
BLAS with 64-bit integers before it would use it. The calls are taken from the headers."""

import ctypes
import faulthandler
import math
import os
import platform
import re
import sys
import unittest
from unittest import mock

import test_arguments as good
from support.programs import BUILD, CASE_FUNCTIONS, CASE_HEADER, ROOT, c_prototypes, run

LIBM = ctypes.CDLL("libm.so.6")
CASE_LIBRARY = ctypes.CDLL(str(BUILD / "lib" / "libthermoframe-case.so"))
CASE_PROTOTYPES = {name[4:]: found for name, found in c_prototypes(CASE_HEADER).items()
                   if name in CASE_FUNCTIONS}
CASE = str(ROOT / "tests/abi/0.1.0/network.yaml")
# From x86's fenv.h. A host traps all but inexact results, and has one flag raised in each unit.
INVALID, ZERO, OVERFLOW, UNDERFLOW, INEXACT, UPWARD = 1, 4, 8, 16, 32, 0x800
TRAPPING = (INVALID | ZERO | OVERFLOW | UNDERFLOW, UPWARD, 0)
FLAGGED = (0, 0, ZERO | UNDERFLOW)
DEFAULT = ctypes.c_void_p(-1)

ILP64 = {
    "ddot_": "double ddot_(long *n, double *x, long *i, double *y, long *j) {"
             "  double s = 0; for (long k = 0; k < *n; k++) s += x[k * *i] * y[k * *j];"
             "  return s; }",
    "ilaver_": "void ilaver_(long *a, long *b, long *c) { *a = 3, *b = 11, *c = 0; }",
}


def environment():
    return LIBM.fegetexcept(), LIBM.fegetround(), LIBM.fetestexcept(0x3f)


def enter(traps, rounding, flags):
    LIBM.fesetenv(DEFAULT)
    LIBM.feraiseexcept(flags)
    LIBM.fesetround(rounding)
    LIBM.feenableexcept(traps)


class Calls(good.Arguments):
    """Good arguments for the case library too. Each call is made in the environment `host`."""

    test_each_call_that_can_fail = test_the_other_calls_accept_no_handle = None

    def setUp(self):
        self.host = None
        self.enterContext(mock.patch.object(good, "call", self.call))
        self.enterContext(mock.patch.dict(good.PROTOTYPES, CASE_PROTOTYPES))
        super().setUp()

    def call(self, name, *values):
        result, arguments = good.PROTOTYPES[name]
        function = (CASE_LIBRARY if name in CASE_PROTOTYPES else good.LIBRARY)[f"thf_{name}"]
        function.restype = good.SCALARS.get(
            result, ctypes.c_char_p if "char" in result else ctypes.c_void_p)
        values = [good.to_c(value, *kind) for value, (_, *kind) in zip(values, arguments)]
        if not self.host:
            return function(*values)
        enter(*self.host)
        answer, after = function(*values), environment()
        LIBM.fesetenv(DEFAULT)
        self.assertEqual(after, self.host, name)
        return answer

    def handle(self, kind):
        if kind == "case":
            return self.make("case_read", CASE)
        if kind == "samples":
            (self.folder / "rows.csv").write_text("plenum.radius [cm]\n5.1\n")
            return self.make("samples_open", self.handle("case"), "rows.csv")
        return 1 if kind == "status" else super().handle(kind)

    def good_values(self, name):
        values = super().good_values(name)
        given = {"path": CASE, "list": "flames", "key": "power", "name": "plenum", "rows": [0.051],
                 "row": [0.051], "names": ["plenum.radius"], "keys": ["file"]}
        for i, (argument, *_) in enumerate(CASE_PROTOTYPES.get(name, (None, []))[1]):
            values[i] = given.get(argument, values[i])
        if name == "case_set":
            values[3] = [0.051]
        if name == "case_load":
            values[0], values[2] = self.make("case_create", None, None), None
        if name == "case_fit":
            (self.folder / "gain.csv").write_text("f,H\n0,1\n100,1\n200,1\n")
            values[3] = ["gain.csv"]
        if name == "samples_tracker":
            values[1] = self.make("case_solve", self.handle("case"))
        return values


@unittest.skipUnless(platform.machine() == "x86_64", "the constants are those of x86")
class Environment(Calls):
    def test_each_call_that_can_fail_holds_it_from_its_first_line(self):
        for path in ROOT.glob("src/api/*.c"):
            for name, first in re.findall(r"^thf_status (thf_\w+)\([^{]*\{\s*(\w+)",
                                          path.read_text(), re.M):
                self.assertRegex(first, "^HOLD_ENVIRONMENT", name)

    def test_every_call_gives_it_back(self):
        for name, (result, arguments) in good.PROTOTYPES.items():
            if name.endswith("_destroy"):  # called by the clean-ups
                continue
            with self.subTest(call=name):
                self.host = TRAPPING
                values = self.good_values(name)
                self.call(name, *values)
                for i, (_, base, levels) in enumerate(arguments):
                    if base == "double" and not levels and result == "thf_status":
                        self.call(name, *values[:i], math.nan, *values[i + 1:])
                self.host = FLAGGED
                self.call(name, *values)

    def test_results_do_not_depend_on_it(self):
        def solve(host):
            self.host = host
            modes = self.make("case_solve", self.handle("case"))
            return [self.call(name, modes, k) for k in range(self.call("modes_count", modes))
                    for name in ("mode_frequency", "mode_growth_rate")]
        self.assertTrue(solve(None))
        self.assertEqual(solve(TRAPPING), solve(None))

    def recorder(self, *types):
        seen = set()

        def record(*values):
            seen.add(environment())
            if types[-1] is not ctypes.c_double:
                values[2][0] = values[2][1] = 0.5
            return 0
        return seen, ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, *types)(record)

    def test_progress_is_reported_in_the_environment_of_the_call(self):
        seen, callback = self.recorder(ctypes.c_char_p, ctypes.c_double)
        case, original = self.make("case_create", callback, None), self.network()
        self.do("set_progress", original, callback, None)
        clone = self.make("network_clone", original)
        for self.host, work in (
                (FLAGGED, lambda: self.do("case_load", case, CASE, None)),
                (TRAPPING, lambda: self.make("case_solve", case)),
                (TRAPPING, lambda: self.make("eigensolve", clone, 10, 400, -200, 200)),
                (FLAGGED, lambda: self.make("assemble", original, 400, 0))):
            seen.clear()
            work()
            self.assertEqual(seen, {self.host})

    def test_a_response_is_evaluated_in_the_environment_that_gave_it(self):
        seen, callback = self.recorder(ctypes.c_void_p, ctypes.POINTER(ctypes.c_double))
        self.host = TRAPPING
        network = self.network()
        impedance = self.make("response_callback", callback, None)
        self.do("add_boundary", network, "tube.out", 3, impedance)
        self.make("eigensolve", network, 10, 400, -200, 200)
        self.assertEqual(seen, {TRAPPING})


class WideIntegers(Calls):
    def refusals(self):
        """Runs in a program whose BLAS has 64-bit integers."""
        for name, (_, arguments) in good.PROTOTYPES.items():
            kinds = [(base, levels) for _, base, levels in arguments if base.startswith("thf_")]
            first_handle = len(kinds) == 2 and kinds[0][1] == 2
            if first_handle and kinds[0][0] not in ("thf_site", "thf_mesh"):
                self.assertEqual(self.call(name, *self.good_values(name)), 5, name)
                self.assertIn(b"64-bit integers", self.call("error_message", self.error))

    def test_no_network_frame_or_response_is_made(self):
        for name, source in ILP64.items():
            (self.folder / "wide.c").write_text(source)
            run("cc", "-shared", "-fPIC", "wide.c", "-o", f"{name}.so")
            printed = run(sys.executable, "-B", SCRIPT, "--refusals", warnings=False,
                          env={**os.environ, "LD_PRELOAD": str(self.folder / f"{name}.so")})
            self.assertEqual(printed, "")


SCRIPT = os.path.abspath(__file__)
if __name__ == "__main__":
    faulthandler.enable()
    if "--refusals" in sys.argv:
        WideIntegers("refusals").debug()
    else:
        unittest.main()
