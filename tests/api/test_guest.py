"""Each library is a safe guest in another program."""

import re
import unittest

from support.programs import BUILD, run

LIBRARIES = [BUILD / "lib/libthermoframe", BUILD / "lib/libthermoframe-case"]


class Guest(unittest.TestCase):
    def test_it_cannot_print_exit_or_disturb_the_host(self):
        imported = run("nm", "-D", "-u", "-j", *(f"{name}.so" for name in LIBRARIES))
        banned = ("stdout stderr printf vprintf __printf_chk puts putchar perror exit _exit abort "
                  "__assert_fail setlocale rand srand signal sigaction chdir umask pthread_create")
        self.assertEqual(set(re.findall(r"^\w+", imported, re.M)) & set(banned.split()), set())

    def test_it_has_no_mutable_global(self):
        sections = run("size", "-A", *(f"{name}.a" for name in LIBRARIES))
        sizes = re.findall(r"^\.t?(?:bss|data(?!\.rel\.ro))\S*\s+(\d+)", sections, re.M)
        self.assertEqual(set(sizes), {"0"})


if __name__ == "__main__":
    unittest.main()
