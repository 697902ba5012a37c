"""The examples in each language print the right numbers."""

import os
import sys
import unittest

from support import rijke
from support.programs import BUILD, ROOT, run


class Examples(unittest.TestCase):
    def test_c(self):
        rijke.assert_modes(self, run(BUILD / "examples/rijke_c"))

    def test_cpp(self):
        rijke.assert_modes(self, run(BUILD / "examples/rijke_cpp"))

    def test_fortran(self):
        rijke.assert_modes(self, run(BUILD / "examples/rijke_fortran"))

    def test_python(self):
        environment = {**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib")}
        rijke.assert_modes(self, run(sys.executable, ROOT / "examples/rijke/rijke.py",
                                     env=environment))

    def test_fortran_time_loop(self):
        rijke.assert_limit_cycle(self, run(BUILD / "examples/time_loop"))


if __name__ == "__main__":
    unittest.main()
