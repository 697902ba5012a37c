"""The Fortran module of the case library matches its header, and every wrapper works."""

import re
import unittest

from api.test_fortran import drift
from support.command import CommandTest
from support.programs import BUILD, CASE_FUNCTIONS, CASE_HEADER, ROOT, run

TUBE = """format: 1
gas: {sound_speed: 340, density: 1.2}
subdomains: [{name: tube, type: duct, length: 1, area: 0.01}]
sources: [{name: speaker, in: tube, at: 0.1}]
solve: {frequency: [10, 400]}
simulate:
  {duration: 1, step: 1e-4,
   forcing: [{source: speaker, type: table, data: {time: [0, 1], value: [0, 8]}}]}
"""


class Fortran(CommandTest):
    def test_the_module_matches_the_header(self):
        module = (ROOT / "src/fortran/thermoframe_case.f90").read_text()
        self.assertEqual(list(drift(CASE_HEADER, module)), ["thf_string"])

    def test_every_wrapper_works(self):
        called = re.findall(r"thf_\w+", (ROOT / "tests/case/fortran_case.f90").read_text())
        self.assertEqual(CASE_FUNCTIONS - set(called), set())
        self.write("tube.yaml", TUBE)
        self.write("samples.csv", "tube.length [cm]\n55\n")
        self.write("gain.csv", "10 1 0\n20 1 0\n30 1 0\n40 1 0\n")
        self.assertEqual(run(BUILD / "tests/fortran_case", cwd=self.folder), "passed\n")


if __name__ == "__main__":
    unittest.main()
