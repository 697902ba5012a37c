"""One sector of a mesh against the same mesh repeated, and axisymmetric meshes against Bessel
functions and analytic cylinders."""

import cmath
import copy
import math
import sys
import unittest

import meshio
import numpy as np
from scipy.special import jnp_zeros, jv, jvp

from support.command import ROOT, SOUND_SPEED, case, csv_rows, duct, eigenvalues
from support.meshing import OCC, Gmsh, meshed

sys.path.insert(0, str(ROOT / "bench"))
from whole_machine import written_out  # noqa: E402

RADIUS, LENGTH = 0.2, 0.3
CUT = [{"ports": ["gas.ahead", "gas.behind"], "sector": "next"}]


def wedge(degrees, inner, size=0.1, periodic=True, split=None, then=""):
    """A sector from the plane y = 0, with a flame in the half of it that is next to the inlet. With
    `split` there is a cylindrical surface at that radius in place of the flame."""
    angle = math.radians(degrees)
    pieces = (f"Rectangle(1) = {{{inner}, 0, 0, {split - inner}, {LENGTH}}};"
              f"Rectangle(2) = {{{split}, 0, 0, {RADIUS - split}, {LENGTH}}};" if split else
              f"Rectangle(1) = {{{inner}, 0, 0, {RADIUS - inner}, {LENGTH / 2}}};"
              f"Rectangle(2) = {{{inner}, {LENGTH / 2}, 0, {RADIUS - inner}, {LENGTH / 2}}};")
    text = OCC + pieces + f"""
        Rotate {{{{1, 0, 0}}, {{0, 0, 0}}, Pi / 2}} {{ Surface{{1, 2}}; }}
        BooleanFragments{{ Surface{{1, 2}}; Delete; }}{{}}
        made[] = Extrude {{{{0, 0, 1}}, {{0, 0, 0}}, {angle!r}}} {{ Surface{{1, 2}}; }};
        For k In {{1 : #made[] - 1}}
          If (made[k] == 2 && k > 2) second = made[k - 1]; EndIf
        EndFor
        Physical Volume("flame") = {{1}}; Physical Volume("rest") = {{2}};
        Physical Surface("behind") = {{1, 2}}; Physical Surface("ahead") = {{made[0], second}};
        Physical Surface("outlet") = Surface In BoundingBox {{-1, -1, {LENGTH - 1e-3}, 1, 1, 1}};
        Mesh.MeshSizeMax = {size}; {then}
        """
    if periodic:
        text += ("Periodic Surface{made[0], second} = {1, 2} "
                 f"Rotate {{{{0, 0, 1}}, {{0, 0, 0}}, {angle!r}}};\n")
    return text


def rectangle(axis="x", side=1, size=0.025, extra=""):
    """The meridian of a cylinder."""
    corner = min(0, side * RADIUS)
    shape = (f"0, {corner}, 0, {LENGTH}, {RADIUS}" if axis == "x" else
             f"{corner}, 0, 0, {RADIUS}, {LENGTH}")
    return OCC + f"""Rectangle(1) = {{{shape}}}; Physical Surface("gas") = {{1}};
        Physical Curve("axis") = {{1}}; Physical Curve("out") = {{2}};
        Physical Curve("side") = {{3}}; Physical Curve("in") = {{4}};
        Mesh.MeshSizeMax = {size}; {extra}"""


def cylinder_modes(high, open_end=False):
    """(s, |m|) of each mode from 10 Hz, with a double one twice."""
    modes = []
    for m in range(12):
        for root in [0] * (m == 0) + list(jnp_zeros(m, 4)):
            for n in range(8):
                along = (n + open_end / 2) * math.pi / LENGTH
                omega = SOUND_SPEED * math.hypot(root / RADIUS, along)
                modes += [(1j * omega, m)] * (2 if m else 1) * (10 < omega / (2 * math.pi) < high)
    return sorted(modes, key=lambda mode: mode[0].imag)


def newton(function, s):
    for _ in range(20):
        s -= function(s) * 2e-3 / (function(s + 1e-3) - function(s - 1e-3))
    return s


def orders(text):
    return [int(row["azimuthal_order"]) for row in csv_rows(text)]


class Meshes(Gmsh):
    def output(self, content, *words, command="solve"):
        name = self.write("case.yaml", content)
        done = self.run_command(command, name, "--csv", "--quiet", *words)
        self.messages = done.stderr
        return done.stdout


class Sectors(Meshes):
    def sector(self, count, inner, high=900, order=2, **options):
        (name,) = self.gmsh(wedge(360 / count, inner, **options), 3, order)
        content = case(meshed(name), sectors=count, connections=CUT)
        content["solve"] = {"frequency": [10, high], "growth_rate": [-400, 400]}
        return content

    def burning(self, count, inner, outlet):
        content = self.sector(count, inner, 700, 1)
        content["subdomains"][0]["order"] = 1
        content["boundaries"] = [{"port": "gas.outlet", **outlet}]
        content["flames"] = [{"name": "flame", "in": "gas", "power": 2000, "mean_speed": 10,
                              "shape": {"type": "region", "name": "flame"},
                              "reference": {"at": [0.15, 0.04, 0.07], "direction": [0, 1, 1]},
                              "ftf": {"type": "n-tau", "n": 1, "tau": 1e-3}}]
        return content

    def test_cuts_that_touch_an_outlet_or_the_axis(self):
        for count, inner, outlet in ((5, 0.1, {"type": "impedance", "value": 6}),
                                     (4, 0, {"type": "open"})):
            with self.subTest(inner=inner):
                content = self.burning(count, inner, outlet)
                found = eigenvalues(self.output(content))
                self.assertNotIn("Periodic", self.messages)
                self.assert_modes(found, self.solve(written_out(content, self.folder)), 1e-4)

    def test_a_mistuned_mesh(self):
        content = self.burning(3, 0.1, {"type": "impedance", "value": 6})
        whole = written_out(content, self.folder)
        content["mistuning"] = {"flame.ftf.tau": [1e-3, 1.4e-3, 1e-3],
                                "flame.reference.at.z": [0.07, 0.07, 0.11]}
        whole["flames"][1]["ftf"] = {"type": "n-tau", "n": 1, "tau": 1.4e-3}
        whole["flames"][2]["reference"]["at"][2] = 0.11
        self.assert_modes(self.solve(content), self.solve(whole), 1e-5)

    def test_cuts_that_do_not_match(self):
        content = self.sector(6, 0, 800, size=0.045, periodic=False, then=(
            "MeshSize{ PointsOf{ Surface{1}; } } = 0.03;"))
        text, exact = self.output(content), cylinder_modes(800)
        self.assert_modes(eigenvalues(text), [s for s, _ in exact], 1e-4)
        self.assertEqual(orders(text), [m for _, m in exact])

    def test_cuts_that_touch_a_liner(self):
        content = self.sector(6, 0, 700, 1, size=0.1, split=0.13, then=(
            'Physical Surface("liner") = Surface In BoundingBox {0.06, -1, -1, 0.131, 0.114, 1};'))
        content["subdomains"][0].update(order=1, interior={"liner": {"impedance": [0.1, 0]}})
        self.assert_modes(self.solve(content), self.solve(written_out(content, self.folder)), 1e-5)

    def test_a_half_sector_with_a_mirror_plane(self):
        (name,) = self.gmsh(wedge(30, 0, size=0.045, periodic=False), 3, 2)
        content = case(meshed(name, mirror={"plane": "behind", "cut": "ahead"}), high=900,
                       connections=[{"ports": ["gas.ahead", "gas.ahead.image"], "sector": "next"}],
                       sectors=6, boundaries=[{"port": "gas.outlet", "type": "open"}])
        text, exact = self.output(content), cylinder_modes(900, open_end=True)
        self.assert_modes(eigenvalues(text), [s for s, _ in exact], 1e-4)
        self.assertEqual(orders(text), [m for _, m in exact])
        content["subdomains"][0]["mirror"] = "side"
        self.refuses(content, "no group 'side' on its wall")

    def test_a_sector_on_a_shared_cylinder(self):
        content = self.sector(3, 0, 600, size=0.07)
        content["subdomains"].append({"name": "can", "type": "cylinder", "shared": True,
                                      "radius": RADIUS, "length": 0.1})
        content["connections"] = CUT + [{"ports": ["gas.outlet", "can.in"]}]
        content["solve"]["tolerance"] = 1e-4
        whole = case({"name": "can", "type": "cylinder", "radius": RADIUS, "length": 0.4}, high=600)
        self.assert_modes(self.solve(content), self.solve(whole), 2e-4)

    def test_the_picture_is_of_the_whole_machine(self):
        text = self.output(self.sector(4, 0, 540), "--vtu", "vtu")
        self.assertEqual([row["kind"] for row in csv_rows(text)], ["1T", "1T"])
        drawn = meshio.read(self.folder / "vtu" / "gas.vtu")
        x, y, _ = drawn.points.T
        self.assertAlmostEqual(x.min(), -RADIUS)
        data = drawn.point_data
        pressure = data["mode1_pressure_real"] + 1j * data["mode1_pressure_imag"]
        waves = [jv(1, 1.84118 * np.hypot(x, y) / RADIUS) * np.exp(1j * m * np.arctan2(y, x))
                 for m in (1, -1)]
        self.assertGreater(max(abs(np.vdot(w, pressure)) / np.linalg.norm(w) for w in waves),
                           0.9999 * np.linalg.norm(pressure))
        velocity = data["mode1_velocity_real"] + 1j * data["mode1_velocity_imag"]
        wall = np.hypot(x, y) > 0.999 * RADIUS
        self.assertLess(abs(velocity[:, 0] * x + velocity[:, 1] * y)[wall].max() / RADIUS,
                        0.1 * abs(velocity).max())

    def test_faces_that_do_not_turn_onto_each_other(self):
        content = self.sector(12, 0.1)
        self.refuses({**content, "sectors": 13}, "which is 30 degrees round from it")
        self.refuses({**content, "connections": [{"ports": ["gas.behind", "gas.ahead"],
                                                  "sector": "next"}]}, "swap the two ports")
        self.refuses({**content, "connections": [{"ports": ["gas.ahead", "gas.outlet"],
                                                  "sector": "next"}]}, "their areas are")


class Axisymmetric(Meshes):
    def chamber(self, high, axis="x", side=1, size=0.025, **keys):
        (name,) = self.gmsh(rectangle(axis, side, size), 2)
        content = case(meshed(name, axisymmetric=axis), **keys)
        content["solve"] = {"frequency": [10, high], "growth_rate": [-500, 300]}
        return content

    def cylinder(self, content):
        whole = copy.deepcopy(content)
        whole["subdomains"][0] = {"name": "gas", "type": "cylinder", "radius": RADIUS,
                                  "length": LENGTH}
        return whole

    def test_every_order_of_a_rigid_cylinder(self):
        for axis, side in ("x", 1), ("y", -1):
            text, exact = self.output(self.chamber(1650, axis, side)), cylinder_modes(1650)
            self.assertEqual(self.messages, "")
            self.assert_modes(eigenvalues(text), [s for s, _ in exact], 1e-4)
            self.assertEqual(orders(text), [m for _, m in exact])
        self.assertEqual([row["kind"] for row in csv_rows(text)][:8],
                         ["1T", "1T", "1L", "1T1L", "1T1L", "2T", "2T", "2T1L"])

    def test_a_lined_wall_and_its_budget(self):
        content = self.chamber(900)
        content["boundaries"] = [{"port": "gas.side", "type": "impedance", "value": 9}]
        text = self.output(content, "--budget", "budget.csv")
        self.assertEqual(len(eigenvalues(text)), len(cylinder_modes(900)))
        budget = csv_rows((self.folder / "budget.csv").read_text())
        self.assertEqual([row["element"] for row in budget],
                         ["gas.side", "gas"] * len(orders(text)))
        for s, m, row in zip(eigenvalues(text), orders(text), budget[::2]):
            def dispersion(s, n):
                k = cmath.sqrt(-(s / SOUND_SPEED) ** 2 - (n * math.pi / LENGTH) ** 2)
                return 9 * k * jvp(m, k * RADIUS) + s / SOUND_SPEED * jv(m, k * RADIUS)
            n = min(range(3), key=lambda n: abs(dispersion(s, n)))
            self.assertLess(abs(newton(lambda s: dispersion(s, n), s) / s - 1), 1e-5)
            self.assertAlmostEqual(float(row["growth_rate_per_s"]), s.real, 4)

    def test_a_duct_hears_only_order_zero(self):
        content = self.chamber(900, connections=[{"ports": ["gas.out", "tube.in"]}])
        content["subdomains"].append(duct(length=0.23, area=0.03))
        self.assert_modes(self.solve(content), self.solve(self.cylinder(content)), 1e-5)

    def test_a_duct_on_the_axis_has_a_round_mouth(self):
        """The edge of the mouth leaves an error that falls only as the square of the size."""
        content = self.chamber(600, size=0.007, connections=[{"ports": ["gas.mouth", "tube.in"]}])
        content["subdomains"].append(duct(length=0.23, area=0.02))
        whole = self.cylinder(content)
        content["subdomains"][0]["ports"] = {"mouth": [LENGTH, 0]}
        whole["subdomains"][0]["ports"] = {"mouth": [0, 0, LENGTH]}
        self.assert_modes(self.solve(content), self.solve(whole), 1e-4)

    def crocco(self):
        return self.chamber(800, flames=[
            {"name": "flame", "in": "gas", "shape": {"type": "region", "name": "gas"},
             "reference": "local", "power": 1e6, "mean_pressure": 1e5,
             "ftf": {"type": "n-tau", "n": 1, "tau": 5e-4}}])

    def test_a_distributed_flame_drives_every_order(self):
        found = self.solve(self.crocco())
        gain = 0.4 * 1e6 / 1e5 / (math.pi * RADIUS ** 2 * LENGTH)
        exact = [newton(lambda s: s * s - own * own - s * gain * cmath.exp(-s * 5e-4), own)
                 for own, _ in cylinder_modes(800)]
        self.assert_modes(found, exact, 1e-5)

    def test_samples_and_derivatives_reach_every_order(self):
        content = self.crocco()
        self.write("points.csv", "flame.ftf.tau,gas.gas.sound_speed,gas.damping\n6e-4,345,7\n")
        self.assert_modes(eigenvalues(self.output(content, "points.csv", command="sample")),
                          self.solve(content, "--set", "flame.ftf.tau=6e-4", "--set",
                                     "gas.damping=7", "--set", "gas.gas.sound_speed=345"), 1e-6)
        rows = [row for row in csv_rows(self.output(content, command="sensitivity"))
                if row["parameter"] == "flame.ftf.n"]
        ends = [self.solve(content, "--set", f"flame.ftf.n={n}") for n in (0.999, 1.001)]
        self.assertEqual(len(rows), len(ends[0]))
        for row, low, high in zip(rows, *ends):
            self.assertAlmostEqual(float(row["d_growth_rate"]), (high - low).real / 0.002, 3)

    def test_a_mean_flow_crosses_the_ends_in_every_order(self):
        content = self.chamber(800, flow={"inlet": "gas.in", "outlet": "gas.out", "mass_flow": 2},
                               boundaries=[{"port": "gas.in", "type": "choked-inlet"},
                                           {"port": "gas.out", "type": "choked-outlet"}])
        self.assert_modes(self.solve(content), self.solve(self.cylinder(content)), 1e-5)

    def test_cans_of_a_machine(self):
        content = self.chamber(600, sectors=3, connections=[
            {"ports": ["gas.out", "tube.in", "gap.in"]},
            {"ports": ["tube.out", "gap.out"], "sector": "next"}])
        content["subdomains"] += [duct(length=0.23), duct("gap", length=0.1)]
        self.assert_modes(self.solve(content), self.solve(self.cylinder(content)), 1e-5)

    def test_a_saved_frame_keeps_its_axis(self):
        content = self.chamber(600)
        found = self.solve(content, "--save-frames", "frames")
        content["subdomains"] = [{"name": "gas", "type": "saved-frame",
                                  "file": "frames/gas.thframe"}]
        self.assert_modes(self.solve(content), found)

    def test_errors(self):
        self.refuses(self.chamber(600, boundaries=[{"port": "gas.axis", "type": "open"}]),
                     "is on the axis")
        (name,) = self.gmsh(rectangle(extra="Translate {0, -0.05, 0} { Surface{1}; }"), 2)
        self.refuses(case(meshed(name, axisymmetric="x")), "the meridian crosses its axis")
        self.refuses(case(meshed(name, axisymmetric="z")), "does not hold the z axis")
        self.refuses(case(meshed(str(ROOT / "tests/data/cube.msh"), axisymmetric="x")),
                     "only a plane mesh")


if __name__ == "__main__":
    unittest.main()
