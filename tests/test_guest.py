"""The shared library is a safe guest in another program."""

import ctypes
import math
import re
import unittest

from support.programs import BUILD, FUNCTIONS, HEADER, c_prototypes, run

SCALARS = {"double": ctypes.c_double, "int32_t": ctypes.c_int32, "thf_status": ctypes.c_int32}
RESULTS = {**SCALARS, "const char": ctypes.c_char_p, "void": None}


class Guest(unittest.TestCase):
    def test_it_cannot_print_exit_or_disturb_the_host(self):
        imported = run("nm", "-D", "-u", "-j", BUILD / "lib/libthermoframe.so")
        banned = ("stdout stderr printf vprintf __printf_chk puts putchar perror exit _exit abort "
                  "__assert_fail setlocale rand srand signal sigaction chdir umask pthread_create")
        self.assertEqual(set(re.findall(r"^\w+", imported, re.M)) & set(banned.split()), set())

    def test_it_has_no_mutable_global(self):
        sections = run("size", "-A", BUILD / "lib/libthermoframe.a")
        sizes = re.findall(r"^\.t?(?:bss|data(?!\.rel\.ro))\S*\s+(\d+)", sections, re.M)
        self.assertEqual(set(sizes), {"0"})

    def test_every_call_survives_null_pointers(self):
        library = ctypes.CDLL(BUILD / "lib/libthermoframe.so")
        library.thf_error_create.restype = ctypes.c_void_p
        library.thf_error_message.restype = ctypes.c_char_p
        prototypes = c_prototypes(HEADER)
        for name in sorted(FUNCTIONS - {"thf_error_create", "thf_version", "thf_status_name"}):
            result, arguments = prototypes[name]
            function = library[name]
            function.restype = RESULTS[result]
            values = [SCALARS[base](1) if base in SCALARS and not levels else None
                      for _, base, levels in arguments]
            with self.subTest(name):
                value = function(*values)
                if result == "double":
                    self.assertTrue(math.isnan(value))
                elif result != "thf_status":
                    self.assertIn(value, (0, -1, b"", None))
                else:
                    self.assertEqual(value, 1)
                    error = ctypes.c_void_p(library.thf_error_create())
                    function(*values[:-1], error)
                    self.assertTrue(library.thf_error_message(error))
                    library.thf_error_destroy(error)


if __name__ == "__main__":
    unittest.main()
