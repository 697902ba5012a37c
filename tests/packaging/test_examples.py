"""The examples in each language print the right numbers."""

import os
import sys
import unittest

from support import rijke
from support.programs import BUILD, ROOT, run


def output(name):
    return run(BUILD / "examples" / name, warnings=False)


class Examples(unittest.TestCase):
    def test_c(self):
        rijke.assert_modes(self, output("rijke_c"))

    def test_cpp(self):
        rijke.assert_modes(self, output("rijke_cpp"))

    def test_fortran(self):
        rijke.assert_modes(self, output("rijke_fortran"))

    def test_python(self):
        environment = {**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib")}
        rijke.assert_modes(self, run(sys.executable, ROOT / "examples/rijke/rijke.py",
                                     env=environment, warnings=False))

    def test_fortran_time_loop(self):
        rijke.assert_limit_cycle(self, output("time_loop"))

    def test_fortran_euler_solver_at_a_wave_port(self):
        coupled, whole = ([float(word) for word in line.split()[::2]]
                          for line in output("wave_port").splitlines())
        self.assertGreater(whole[1], 10)
        for found, exact in zip(coupled, whole):
            self.assertLess(abs(found / exact - 1), 0.01)


if __name__ == "__main__":
    unittest.main()
