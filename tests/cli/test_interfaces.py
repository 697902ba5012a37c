"""Liners, interfaces and impedance faces through the command, against independent solutions."""

import io
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from scipy.optimize import brentq, linear_sum_assignment
from scipy.special import j0, j1, jn_zeros, jnp_zeros

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "bench"))
import full_order  # noqa: E402

COMMAND = Path(os.environ.get("THF_BUILD", ROOT / "build")) / "bin/thermoframe"
LINED = full_order.read_case(ROOT / "examples/cases/lined_cylinder.yaml")
AIR, HOT = LINED["gas"], {"sound_speed": 700, "density": 0.29}
SPEED = AIR["sound_speed"]
CHAMBER, CASING = LINED["subdomains"]
LINER = LINED["connections"][0]

# Two rooms joined by two necks. Each part is saved from the same mesh as the whole.
ROOMS = """Rectangle(1) = {0, 0, 0, 0.15, 0.3}; Rectangle(2) = {0.15, 0.04, 0, 0.05, 0.06};
           Rectangle(3) = {0.15, 0.2, 0, 0.05, 0.04}; Rectangle(4) = {0.2, 0, 0, 0.4, 0.3};
           Mesh.MeshSizeMax = 0.012; BooleanFragments{ Surface{:}; Delete; }{}
           necks[] = {Curve In BoundingBox {0.19, 0.03, -1, 0.21, 0.11, 1},
                      Curve In BoundingBox {0.19, 0.19, -1, 0.21, 0.25, 1}};"""
COLD, WARM = 'Physical Surface("cold") = {1, 2, 3};', 'Physical Surface("hot") = 4;'
NECKS = 'Physical Curve("necks") = necks[];'
WHOLE = 'Physical Volume("all") = Volume{:};'
CURVED = "Mesh.ElementOrder = 2;"
GEOMETRIES = {
    "chamber": f"""Cylinder(1) = {{0, 0, 0, 0, 0, 0.02, 0.19}}; Physical Surface("side") = 1;
                   Mesh.MeshSizeMax = 0.037; {CURVED}""",
    "casing": f"""Cylinder(2) = {{0, 0, 0, 0, 0, 0.02, 0.3}};
                  Cylinder(3) = {{0, 0, 0, 0, 0, 0.02, 0.19}};
                  BooleanDifference(1) = {{ Volume{{2}}; Delete; }}{{ Volume{{3}}; Delete; }};
                  Physical Surface("inner") = Surface In BoundingBox {{-.2, -.2, -1, .2, .2, 1}};
                  Rotate {{{{0, 0, 1}}, {{0, 0, 0}}, 0.4}} {{ Volume{{1}}; }}
                  Mesh.MeshSizeMax = 0.045; {CURVED}""",
    "pipe": f"""Cylinder(1) = {{0, 0, 0, 0, 0, 0.3, 0.04}}; Physical Surface("out") = 2;
                Physical Surface("in") = 3; Mesh.MeshSizeMax = 0.025; {CURVED}""",
    # A wedge in two gases. Its sloping top crosses both, and touches the end face.
    "wedge": """Wedge(2) = {0, 0, 0, 0.4, 0.15, 0.1, 0.25}; Box(3) = {0.1, 0, 0, 0.1, 0.15, 0.1};
                BooleanFragments{ Volume{2, 3}; Delete; }{}
                Physical Volume("hot") = Volume In BoundingBox {0.09, -1, -1, 1, 1, 1};
                Physical Surface("top") = Surface In BoundingBox {-1, -1, 0.099, 1, 1, 1};
                Physical Surface("end") = Surface In BoundingBox {-1, -1, -1, 0.001, 1, 1};
                Mesh.MeshSizeMax = 0.03;""",
}
PLANE_GEOMETRIES = {
    "west": """Rectangle(1) = {0, 0, 0, 0.2, 0.3}; Physical Curve("cut") = 2;
               Physical Curve("top") = 3; Physical Surface(1) = 1; Mesh.MeshSizeMax = 0.021;""",
    "east": """Rectangle(1) = {0.2, 0, 0, 0.27, 0.3}; Physical Curve("cut") = 4;
               Physical Curve("top") = 3; Physical Surface(1) = 1; Mesh.MeshSizeMax = 0.029;""",
    "disc": f"""Disk(1) = {{0, 0, 0, 0.19}}; Physical Curve("side") = 1; Physical Surface(1) = 1;
                Mesh.MeshSizeMax = 0.02; {CURVED}""",
    "washer": f"""Circle(1) = {{0, 0, 0, 0.3}}; Circle(2) = {{0, 0, 0, 0.19}}; Curve Loop(1) = 1;
                  Curve Loop(2) = 2; Plane Surface(1) = {{1, 2}}; Physical Curve("inner") = 2;
                  Physical Surface(1) = 1; Mesh.MeshSizeMax = 0.027; {CURVED}""",
    "rooms": ROOMS + COLD + WARM,
    "plenum": ROOMS + COLD + NECKS,
    "room": ROOMS + WARM + NECKS,
    "free_room": """Rectangle(1) = {0.2, 0, 0, 0.4, 0.3}; Physical Curve("wall") = 4;
                    Physical Surface(1) = 1; Mesh.MeshSizeMax = 0.009;""",
}


def setUpModule():
    global FOLDER
    scratch = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(scratch.cleanup)
    FOLDER = Path(scratch.name)


def run_gmsh(geometry, file, *options):
    subprocess.run(["gmsh", "-3", "-v", "1", *options, geometry, "-o", FOLDER / file], check=True)


def mesh(stem, **more):
    if not (FOLDER / f"{stem}.msh").exists():
        text = PLANE_GEOMETRIES.get(stem) or GEOMETRIES[stem] + WHOLE
        (FOLDER / f"{stem}.geo").write_text(f'SetFactory("OpenCASCADE");\n{text}\n')
        run_gmsh(FOLDER / f"{stem}.geo", f"{stem}.msh")
    return {"name": stem, "type": "mesh", "file": f"{stem}.msh", **more}


def cylinder(name, radius, length, **more):
    return {"name": name, "type": "cylinder", "radius": radius, "length": length, **more}


def joined(first, second, ports, high, **solve):
    return {"format": 1, "gas": AIR, "subdomains": [first, second],
            "connections": [{"ports": ports}],
            "solve": {"frequency": [0, high], "growth_rate": [-100, 100], **solve}}


def run(case, *options):
    (FOLDER / "case.yaml").write_text(json.dumps(case))
    return subprocess.run([COMMAND, "solve", FOLDER / "case.yaml", "--csv", "--quiet", *options],
                          check=False, capture_output=True, text=True)


def eigenvalues(csv):
    rows = np.loadtxt(io.StringIO(csv), delimiter=",", skiprows=1, usecols=(0, 1), ndmin=2)
    return rows[:, 1] + 2j * np.pi * rows[:, 0]


def undamped(wavenumbers, high):
    omega = SPEED * np.ravel(wavenumbers)
    return 1j * omega[(omega > 0) & (omega < 2 * np.pi * high)]


def round_modes(radius, length, high):
    across = [0] + [z / radius for m in range(12) for z in list(jnp_zeros(m, 4)) * (1 + (m > 0))]
    return undamped(np.hypot.outer(across, np.arange(30) * np.pi / length), high)


def step_modes(narrow, wide, high):
    """The axisymmetric modes of two coaxial cylinders (radius, length), by mode matching."""
    (a, near), (b, far) = narrow, wide
    x, y = (np.append(0, jn_zeros(1, round(120 * r / a))) for r in (a, b))
    inner, outer = x / a, y / b
    with np.errstate(invalid="ignore"):
        overlap = 2 * outer * j1(outer * a) / j0(y) / b / (outer**2 - inner[:, None]**2)
    overlap[0, 0] = a / b

    def inertia(k, across, length):
        decay = np.sqrt(across**2 - k**2 + 0j)
        return (1 / (decay * np.tanh(decay * length))).real

    def determinant(k):
        matrix = np.diag(inertia(k, inner, near)) + overlap * inertia(k, outer, far) @ overlap.T
        return np.linalg.det(matrix * (inner + 1 / a)) * np.sin(k * near) * np.sin(k * far)

    grid = np.linspace(0.1, 2 * np.pi * high / SPEED, 60)
    changes = np.flatnonzero(np.diff(np.sign([determinant(k) for k in grid])))
    return undamped([brentq(determinant, grid[i], grid[i + 1]) for i in changes], high)


class Case(unittest.TestCase):
    def assert_modes(self, case, expected, tolerance, warning=None, options=()):
        done = run(case, *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        found = eigenvalues(done.stdout)
        self.assertEqual(len(found), len(expected), done.stdout)
        errors = np.abs(found[:, None] / expected - 1)
        error = errors[linear_sum_assignment(errors)].max()
        if "-v" in sys.argv:
            print(f"{len(found)} modes, within {error:.1e}", done.stderr)
        self.assertLess(error, tolerance)
        if warning:
            self.assertIn(warning, done.stderr)
        else:
            self.assertEqual(done.stderr, "")


class LinedCylinder(Case):
    EXACT = eigenvalues((ROOT / "examples/cases/lined_cylinder.csv").read_text())

    def test_cavities(self):
        self.assert_modes(LINED, self.EXACT, 1e-5)

    def test_meshes_that_do_not_match(self):
        sides = mesh("chamber"), mesh("casing")
        self.assert_modes({**LINED, "subdomains": sides}, self.EXACT, 1e-3)

    def test_mesh_to_cavity(self):
        self.assert_modes({**LINED, "subdomains": [mesh("chamber"), CASING]}, self.EXACT, 1e-3)

    def test_without_the_liner_no_mode_is_lost_or_added(self):
        whole = round_modes(0.3, 0.02, 1100)
        for first, second, tolerance in [(CHAMBER, CASING, 1e-6), (CHAMBER, mesh("casing"), 1e-3),
                                         (mesh("chamber"), mesh("casing"), 1e-3)]:
            with self.subTest(first=first["type"], second=second["type"]):
                self.assert_modes(joined(first, second, LINER["ports"], 1100), whole, tolerance)

    @staticmethod
    def plane(**more):
        return mesh("disc", name="chamber", **more), mesh("washer", name="casing", **more)

    def test_plane_meshes(self):
        self.assert_modes({**LINED, "subdomains": self.plane()}, self.EXACT, 1e-4)

    def test_rigid_wall_modes_alone_do_not_lock(self):
        case = joined(*self.plane(modes=20), LINER["ports"], 650, formulation="galerkin")
        self.assert_modes(case, round_modes(0.3, 0.02, 650), 0.05, "")

    def test_frames_too_small_for_their_ports_gain_no_false_mode(self):
        case = joined(mesh("chamber", modes=20), mesh("casing", modes=20), LINER["ports"], 1100)
        self.assert_modes(case, round_modes(0.3, 0.02, 1100), 0.1, "do not resolve the flux")

    def test_a_probe_on_the_liner_casts_no_doubt(self):
        probe = {"name": "microphone", "in": "chamber", "at": [0.19, 0, 0.01]}
        self.assert_modes({**LINED, "probes": [probe]}, self.EXACT, 1e-5)

    def test_a_window_that_holds_endless_surface_waves_gets_a_warning(self):
        liner = {**LINER["liner"], "model": "howe", "radius": 1e-3, "bias_speed": 8}
        done = run({**LINED, "connections": [{**LINER, "liner": liner}],
                    "solve": {"frequency": [50, 1100], "growth_rate": [-4500, 100]}})
        self.assertIn("surface waves", done.stderr)


class Interfaces(Case):
    def test_cavities_end_to_end(self):
        case = joined(cylinder("a", 0.1, 0.23), cylinder("b", 0.1, 0.4), ["a.out", "b.in"], 1500)
        self.assert_modes(case, round_modes(0.1, 0.63, 1500), 1e-6)

    def test_mesh_to_cavity_end_to_end(self):
        case = joined(mesh("pipe"), cylinder("b", 0.04, 0.45), ["pipe.out", "b.in"], 1000)
        self.assert_modes(case, round_modes(0.04, 0.75, 1000), 1e-3)

    def test_mesh_to_duct(self):
        duct = {"name": "duct", "type": "duct", "length": 0.45, "radius": 0.04}
        case = joined(mesh("pipe"), duct, ["pipe.out", "duct.in"], 1000)
        self.assert_modes(case, round_modes(0.04, 0.75, 1000), 1e-3)

    def test_plane_meshes(self):
        across, along = np.arange(5) * np.pi / 0.3, np.arange(8) * np.pi / 0.47
        case = joined(mesh("west"), mesh("east"), ["west.cut", "east.cut"], 1200)
        self.assert_modes(case, undamped(np.hypot.outer(across, along), 1200), 1e-4)

    def test_an_interface_may_end_on_open_faces(self):
        across, along = (np.arange(5) + 0.5) * np.pi / 0.3, np.arange(8) * np.pi / 0.47
        case = joined(mesh("west"), mesh("east"), ["west.cut", "east.cut"], 1000)
        case["boundaries"] = [{"port": f"{side}.top", "type": "open"} for side in ("west", "east")]
        self.assert_modes(case, undamped(np.hypot.outer(across, along), 1000), 1e-4)

    def test_meshes_that_are_apart_are_joined_with_a_warning(self):
        case = joined(mesh("pipe"), {**mesh("pipe"), "name": "copy"}, ["pipe.out", "copy.in"], 1000)
        self.assert_modes(case, round_modes(0.04, 0.6, 1000), 1e-3, "are 0.3 m apart")

    def test_a_narrow_face_opens_into_a_wide_one(self):
        exact = step_modes((0.04, 0.3), (0.1, 0.25), 900)
        for narrow, tolerance in (cylinder("pipe", 0.04, 0.3), 2e-4), (mesh("pipe"), 2e-3):
            with self.subTest(narrow=narrow["type"]):
                case = joined(narrow, cylinder("b", 0.1, 0.25), ["pipe.out", "b.in"], 900,
                              tolerance=1e-4)
                self.assert_modes(case, exact, tolerance, "do not resolve")

    def test_faces_that_do_not_face_each_other_are_refused(self):
        wider = {**CASING, "inner_radius": 0.2}
        for first, second, ports in [
                (CHAMBER, wider, LINER["ports"]), (mesh("chamber"), wider, LINER["ports"]),
                (CHAMBER, CASING, ["chamber.out", "casing.in"]),
                (CHAMBER, CASING, ["chamber.side", "casing.outer"]),
                (mesh("pipe"), cylinder("b", 0.04, 0.3), ["pipe.out", "b.out"]),
                (mesh("pipe"), mesh("casing"), ["pipe.out", "casing.inner"])]:
            with self.subTest(ports=ports):
                done = run(joined(first, second, ports, 500))
                self.assertEqual(done.returncode, 2)
                self.assertIn("do not face each other", done.stderr)


class SplitCombustor(Case):
    """A flame behind an interface of two pieces, with its reference just before it."""

    @staticmethod
    def case(cold, hot, **solve):
        flame = {"name": "flame", "in": hot["name"], "power": 2e5, "mean_speed": 10,
                 "shape": {"type": "gaussian", "at": [0.26, 0.07, 0], "thickness": 0.02},
                 "reference": {"in": cold["name"], "at": [0.195, 0.071, 0], "direction": [1, 0, 0]},
                 "ftf": {"type": "n-tau", "n": 1, "tau": 1.1e-3}}
        return {"format": 1, "gas": AIR, "subdomains": [cold] if cold is hot else [cold, hot],
                "flames": [flame],
                "solve": {"frequency": [50, 1400], "growth_rate": [-600, 600], **solve}}

    @classmethod
    def setUpClass(cls):
        whole = mesh("rooms", regions={"hot": HOT})
        cls.whole = eigenvalues(run(cls.case(whole, whole, tolerance=1e-11)).stdout)

    def test_the_parts_of_one_mesh_give_its_modes_to_the_tolerance_asked(self):
        self.assertGreater(self.whole.real.max(), 50)
        for tolerance in 1e-3, 1e-6, 1e-9:
            with self.subTest(tolerance=tolerance):
                case = self.case(mesh("plenum"), mesh("room", gas=HOT), tolerance=tolerance)
                case["connections"] = [{"ports": ["plenum.necks", "room.necks"]}]
                self.assert_modes(case, self.whole, tolerance)

    def test_the_necks_may_open_anywhere_on_another_meshs_wall(self):
        case = self.case(mesh("plenum"), mesh("free_room", gas=HOT))
        case["connections"] = [{"ports": ["free_room.wall", "plenum.necks"]}]
        self.assert_modes(case, self.whole, 5e-3)


class Outlets(Case):
    def assert_full_order(self, case, tolerance, warning=None, options=()):
        self.assert_modes(case, full_order.solve(case, FOLDER), tolerance, warning, options)

    def test_the_full_order_solver_finds_a_pipes_modes(self):
        case = {"gas": AIR, "subdomains": [mesh("pipe")],
                "boundaries": [{"port": "pipe.out", "type": "impedance", "value": 3}],
                "solve": {"frequency": [100, 1300], "growth_rate": [-900, 0]}}
        exact = SPEED / 0.3 * (1j * np.pi * np.arange(1, 3) - np.arctanh(1 / 3))
        np.testing.assert_allclose(full_order.solve(case, FOLDER), exact, rtol=2e-4)

    def test_an_impedance_over_two_gases_and_beside_an_open_face(self):
        for order, value, warning in (2, [0.1, 0.2], None), (1, 4, "too coarse"):
            with self.subTest(order=order, value=value):
                self.assert_full_order({
                    "format": 1, "gas": AIR,
                    "subdomains": [mesh("wedge", order=order, regions={"hot": HOT})],
                    "boundaries": [{"port": "wedge.top", "type": "impedance", "value": value},
                                   {"port": "wedge.end", "type": "open"}],
                    "solve": {"frequency": [100, 2200], "growth_rate": [-4000, 100]}},
                    1e-5, warning)

    def test_surface_waves_beyond_the_surface_modes_get_a_warning(self):
        done = run({"format": 1, "gas": AIR, "subdomains": [cylinder("can", 0.1, 0.2)],
                    "boundaries": [{"port": "can.side", "type": "impedance", "value": [0, -0.1]}],
                    "solve": {"frequency": [100, 600]}})
        self.assertIn("surface waves", done.stderr)

    def test_the_annular_example_on_a_coarse_mesh(self):
        run_gmsh(ROOT / "examples/annular/annular.geo", "annular.msh", "-setnumber", "size", "0.08",
                 "-setnumber", "cells_per_circle", "4", "-setnumber", "curved", "0")
        case = full_order.read_case(ROOT / "examples/annular/annular.yaml", FOLDER)
        (outlet,), cache, written = case["boundaries"], FOLDER / "cache", []
        self.assert_full_order({**case, "boundaries": []}, 1e-4)
        for value in 3, 1:
            case["boundaries"] = [{**outlet, "value": value}]
            self.assert_full_order(case, 1e-4, options=("--cache", cache))
            written.append([file.stat().st_mtime_ns for file in cache.iterdir()])
        self.assertEqual(len(written[0]), 1)
        self.assertEqual(*written, "a new impedance rebuilt the frame")


if __name__ == "__main__":
    unittest.main()
