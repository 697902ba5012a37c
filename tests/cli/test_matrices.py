"""The Matrix Market files of `solve --matrices`, as SciPy reads them."""

import unittest

import numpy as np
import scipy.io
import scipy.linalg
import yaml
from support.command import CASES, DENSITY, SOUND_SPEED, CommandTest, case, duct


class Matrices(CommandTest):
    def export(self, content, form):
        """The modes, then E, A, B, C and D."""
        modes = self.solve(content, "--matrices", form, "--form", form)
        return modes, *(scipy.io.mmread(self.folder / form / f"{name}.mtx").toarray()
                        for name in "EABCD")

    def assert_eigenvalues(self, content, tolerance):
        """In the window, both forms have the modes and nothing else."""
        (low, high), (least, most) = content["solve"]["frequency"], content["solve"]["growth_rate"]
        for form in "descriptor", "explicit":
            modes, e, a, *_ = self.export(content, form)
            values = [s for s in scipy.linalg.eigvals(a, e)
                      if low <= s.imag / (2 * np.pi) <= high and least <= s.real <= most]
            self.assert_modes(values, modes, tolerance)

    def test_reference_cases(self):
        for name in "area_jump", "gaussian_flame", "intrinsic":
            with self.subTest(name=name):
                self.assert_eigenvalues(yaml.safe_load((CASES / f"{name}.yaml").read_text()), 1e-5)

    def test_a_loop_of_feedthrough(self):
        """A flame with no delay, between resistances, has no state of its own."""
        flame = {"name": "f", "in": "a", "shape": {"type": "thin", "at": 0.4}, "power": 500,
                 "reference": {"at": 0.4}, "mean_speed": 1, "ftf": 0.7}
        self.assert_eigenvalues(
            case(duct("a"), duct("b", length=0.6, area=0.004), flames=[flame],
                 connections=[{"ports": ["a.out", "b.in"], "impedance": 0.2}],
                 boundaries=[{"port": "b.out", "type": "reflection", "value": -0.7}],
                 solve={"frequency": [10, 600], "growth_rate": [-300, 300]}), 1e-6)

    def test_the_transfer_function_of_a_driven_end(self):
        """With a source behind an anechoic inlet, u = (1 - e^{-2 s L / c}) / (2 rho c) there."""
        content = case(boundaries=[{"port": "tube.in", "type": "anechoic"}],
                       sources=[{"name": "drive", "port": "tube.in", "quantity": "pressure"}],
                       probes=[{"name": "u", "port": "tube.in", "quantity": "velocity"}])
        s = 1300j
        exact = (1 - np.exp(-2 * s / SOUND_SPEED)) / (2 * DENSITY * SOUND_SPEED)
        for form in "descriptor", "explicit":
            _, e, a, b, c, d = self.export(content, form)
            transfer = c @ np.linalg.solve(s * e - a, b) + d
            self.assertLess(abs(transfer.item() / exact - 1), 1e-6)


if __name__ == "__main__":
    unittest.main()
