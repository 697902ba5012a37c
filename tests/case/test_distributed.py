"""Flames that vary in space: a local reference, and fields of n and tau."""

import cmath
import math
import unittest

import meshio
import numpy as np
from scipy.optimize import newton
from scipy.special import jnp_zeros

from support.command import SOUND_SPEED, case, duct, eigenvalues
from support.meshing import OCC, Gmsh, meshed

STRIP = OCC + """Rectangle(1) = {0, 0, 0, 0.3, 0.1}; Rectangle(2) = {0.3, 0, 0, 0.3, 0.1};
Rectangle(3) = {0.6, 0, 0, 0.4, 0.1}; BooleanFragments{Surface{1:3}; Delete;}{}
Physical Surface("flame", 1) = {2}; Physical Surface(2) = {1, 3}; Mesh.MeshSizeMax = 0.025;\n"""
REGION = {"type": "region", "name": "flame"}
START, END, AREA, GAMMA = 0.3, 0.6, 0.1, 1.4
WINDOW = {"frequency": [50, 400], "growth_rate": [-200, 200]}


def n_tau(n, tau):
    return {"type": "n-tau", "n": n, "tau": tau}


def local(shape, ftf, power=1e6):
    return {"name": "flame", "in": "gas", "shape": shape, "reference": "local", "power": power,
            "mean_pressure": 1e5, "ftf": ftf}


def root_near(relation, omega):
    return newton(relation, 1j * omega, x1=1j * omega + 1, tol=1e-9)


def roots(relation):
    return [root_near(relation, math.pi * SOUND_SPEED * n) for n in (1, 2)]


def layered_tube(response, layers=1):
    """The modes of a closed tube with a local flame of 1 MW from START to END, in which
    c^2 p'' = s^2 p - s (gamma - 1) (power / volume) F(x, s) p / mean_pressure."""
    edges = [0, *np.linspace(START, END, layers + 1), 1]

    def end_slope(s):
        p, slope = 1, 0
        for a, b in zip(edges, edges[1:]):
            x = (a + b) / 2
            rate = (GAMMA - 1) * 10 / (AREA * (END - START)) * response(x, s) * (START < x < END)
            k = cmath.sqrt(s * s - s * rate) / SOUND_SPEED
            cosh, sinh = cmath.cosh(k * (b - a)), cmath.sinh(k * (b - a))
            p, slope = p * cosh + slope * sinh / k, p * k * sinh + slope * cosh
        return slope
    return roots(end_slope)


class Distributed(Gmsh):
    def strip(self, **fields):
        """The strip, with node data that are functions of x."""
        (name,) = self.gmsh(STRIP, 2, formats=[("2.2", 0)])
        mesh = meshio.read(self.folder / name)
        mesh.point_data = {key: function(mesh.points[:, 0]) for key, function in fields.items()}
        meshio.write(self.folder / name, mesh, "gmsh22")
        return meshed(name)

    def test_croccos_law_in_a_whole_cylinder(self):
        gas = {"sound_speed": 1200, "density": 5, "gamma": 1.2}
        chamber = {"name": "gas", "type": "cylinder", "radius": 0.1, "length": 0.25, "gas": gas}
        flame = local({"type": "sphere", "at": [0, 0, 0.125], "radius": 0.17},
                      {"type": "delays", "n": [2, -2], "tau": [0, 0.14e-3]}, 5e5)
        rate = 0.2 * 5 / (math.pi * 0.01 * 0.25)

        def mode(w):
            return root_near(lambda s: s * s - 2 * rate * s * (1 - np.exp(-s * 0.14e-3)) + w * w, w)
        exact = [mode(1200 * math.pi / 0.25)] + 2 * [mode(1200 * jnp_zeros(1, 1)[0] / 0.1)]
        window = {"frequency": [1000, 4000], "growth_rate": [-1000, 1000]}
        self.assert_modes(self.solve(case(chamber, flames=[flame], solve=window)), exact, 1e-7)

    def test_a_local_flame_in_part_of_a_duct_and_of_a_mesh(self):
        exact = layered_tube(lambda x, s: cmath.exp(-s * 1e-3))
        line = {"type": "line", "from": START, "to": END}
        for subdomain, shape, tolerance in ((duct("gas", area=AREA), line, 1e-7),
                                            (self.strip(), REGION, 2e-5)):
            content = case(subdomain, flames=[local(shape, n_tau(1, 1e-3))], solve=WINDOW)
            self.assert_modes(self.solve(content), exact, tolerance)

    def test_a_local_flame_is_followed_as_its_delay_changes(self):
        content = case(duct("gas", area=AREA), solve=WINDOW,
                       flames=[local({"type": "line", "from": START, "to": END}, n_tau(1, 1e-3))])
        done = self.run_command("sweep", self.write("case.yaml", content), "flame.ftf.tau",
                                "--from", "1e-3", "--to", "1.5e-3", "--points", "2", "--csv")
        exact = layered_tube(lambda x, s: cmath.exp(-s * 1.5e-3))
        self.assert_modes(eigenvalues(done.stdout)[2:], exact, 1e-7)

    def test_fields_of_n_and_tau(self):
        """The phase turns by 13 radians along the flame at the second mode."""
        def n(x):
            return 1 + 5 * (x - START)

        def tau(x):
            return 2e-2 * np.abs(x - START)
        points, weights = np.polynomial.legendre.leggauss(60)
        x = START + (END - START) * (points + 1) / 2

        def relation(s):
            k = s / SOUND_SPEED
            release = np.sum(weights / 2 * n(x) * np.exp(-s * tau(x)) * np.cosh(k * (1 - x)))
            return np.sinh(k) - (GAMMA - 1) * 10 / (AREA * SOUND_SPEED) * release * np.cosh(k * 0.1)
        strip = self.strip(n=n, tau=tau, negative=lambda x: x - 0.5, slow=lambda x: x * 1e3)
        fields = n_tau({"field": "n"}, {"field": "tau"})
        flame = {**local(REGION, fields), "reference": {"at": [0.1, 0.05]}}
        content = case(strip, flames=[flame], solve=WINDOW)
        self.assert_modes(self.solve(content), roots(relation), 3e-6)
        self.assertEqual(self.warnings(content), "")
        exact = layered_tube(lambda x, s: n(x) * cmath.exp(-s * 1e-3), 300)
        content = case(strip, flames=[local(REGION, n_tau({"field": "n"}, 1e-3))], solve=WINDOW)
        self.assert_modes(self.solve(content), exact, 1e-4)
        for name, cause in ("negative", "must not be negative"), ("slow", "is in seconds"):
            self.refuses(case(strip, flames=[{**flame, "ftf": n_tau(1, {"field": name})}]), cause)

    def test_a_local_flame_with_a_field_of_delays(self):
        exact = layered_tube(lambda x, s: cmath.exp(-s * 2e-3 * x), 300)
        flame = local(REGION, n_tau(1, {"field": "tau"}))
        content = case(self.strip(tau=lambda x: 2e-3 * x), flames=[flame], solve=WINDOW)
        self.assert_modes(self.solve(content), exact, 2e-5)

    def test_what_is_refused(self):
        flame = local({"type": "line", "from": START, "to": END}, n_tau(1, 1e-3))
        by_speed = {**flame, "mean_speed": 1}
        del by_speed["mean_pressure"]
        for changed, cause in ((by_speed, "needs 'mean_pressure'"),
                               ({**flame, "saturation": {"limit": 1}}, "linear response"),
                               ({**flame, "ftf": n_tau(1, {"field": "tau"})}, "needs a mesh")):
            self.refuses(case(duct("gas"), flames=[changed]), cause)
        published = case(duct("gas"), flames=[flame], solve={**WINDOW, "formulation": "published"})
        self.refuses(published, "local reference")


if __name__ == "__main__":
    unittest.main()
