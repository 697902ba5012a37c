"""Subdomains with so many ports that the solve takes its other ways: a series for the high modes,
a blocked LU, seeds, the remainder's determinant, and tables of like near fields."""

import cmath
import math
import unittest

from support.command import SOUND_SPEED, CommandTest, case, duct

COUNT, CIRCUMFERENCE, RING_AREA = 66, 4, 0.1


def ring(length, area, inlet, high):
    chamber = {"name": "ring", "type": "ring", "circumference": CIRCUMFERENCE, "area": RING_AREA,
               "ports": {f"b{i}": 360 * i / COUNT for i in range(COUNT)}}
    return case(chamber, *(duct(f"u{i}", length=length, area=area) for i in range(COUNT)),
                connections=[{"ports": [f"u{i}.out", f"ring.b{i}"]} for i in range(COUNT)],
                boundaries=[{"port": f"u{i}.in", "type": "impedance", "value": inlet}
                            for i in range(COUNT)],
                solve={"frequency": [30, high], "growth_rate": [-150, 50]})


def bloch_modes(length, area, inlet, high):
    """The roots of the dispersion relation of each azimuthal order, by Newton's method."""
    def mismatch(s, order):
        arc, stub = s * CIRCUMFERENCE / (COUNT * SOUND_SPEED), s * length / SOUND_SPEED
        pressure = inlet * cmath.cosh(stub) + cmath.sinh(stub)
        flux = area / RING_AREA * (cmath.cosh(stub) + inlet * cmath.sinh(stub))
        return ((cmath.cosh(arc) - math.cos(2 * math.pi * order / COUNT)) * pressure
                + flux * cmath.sinh(arc) / 2)

    modes = []
    for order in range(COUNT):
        roots = []
        for frequency in range(30, high, 10):
            s = complex(-20, 2 * math.pi * frequency)
            for _ in range(30):
                step = 1e-4 / (mismatch(s + 1e-4, order) / (mismatch(s, order) or 1e-300) - 1)
                s -= step / max(1, abs(step) / 100)
            inside = 30 < s.imag / (2 * math.pi) < high and -150 < s.real < 50
            if abs(step) < 1e-8 and inside and all(abs(s - other) > 1e-5 for other in roots):
                roots.append(s)
        modes += roots
    return modes


def injectors(chamber, places, unlikeness, **keys):
    """Each has a flame that answers to the pressure in it. Their sizes differ by so much."""
    numbers = range(len(places))
    size = [1 + unlikeness * i for i in numbers]
    flames = [{"name": f"f{i}", "in": "chamber", "power": 4e3, "mean_pressure": 1e5,
               "shape": {"type": "gaussian", "at": [*places[i], 0.02], "thickness": 0.02 * size[i]},
               "reference": {"at": [*places[i], 0.02]},
               "ftf": {"type": "n-tau", "n": 1, "tau": 1e-3}} for i in numbers]
    ports = {f"b{i}": [*places[i], 0] for i in numbers}
    return case({"name": "chamber", **chamber, "ports": ports},
                *(duct(f"u{i}", length=0.05, area=3e-4 * size[i]) for i in numbers), flames=flames,
                connections=[{"ports": [f"u{i}.out", f"chamber.b{i}"]} for i in numbers],
                solve={"frequency": [100, 1300], "growth_rate": [-500, 500], "tolerance": 1e-2},
                **keys)


class ManyPorts(CommandTest):
    def test_a_ring_of_like_stubs_has_its_double_modes(self):
        keys = {"length": 0.1, "area": 2e-4, "inlet": 0.5, "high": 300}
        self.assert_modes(self.solve(ring(**keys)), bloch_modes(**keys))

    def test_stubs_that_resonate_in_the_window_give_a_mode_each(self):
        keys = {"length": 0.7, "area": 0.03, "inlet": 40, "high": 140}
        exact = bloch_modes(**keys)
        self.assertGreater(len(exact), COUNT / 2)
        self.assert_modes(self.solve(ring(**keys)), exact)

    def test_tables_of_like_sources_agree_with_each_on_its_own(self):
        box = {"type": "box", "width": 0.2, "height": 0.15, "length": 0.25}
        cylinder = {"type": "cylinder", "radius": 0.1, "length": 0.25}
        for chamber, places, keys in (
                (cylinder, [(0, 0), (0.025, 0), (0, 0.085), (-0.05, -0.03)], {}),
                (box, [(0.1, 0.07), (0.125, 0.07), (0.015, 0.08), (0.07, 0.06), (0.13, 0.09)],
                 {"boundaries": [{"port": "chamber.left", "type": "open"}]})):
            with self.subTest(chamber["type"]):
                self.assert_modes(self.solve(injectors(chamber, places, 0, **keys)),
                                  self.solve(injectors(chamber, places, 1e-11, **keys)), 1e-9)


if __name__ == "__main__":
    unittest.main()
