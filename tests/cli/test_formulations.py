"""The published and Galerkin formulations, through the command."""

import copy
import random
import subprocess
import unittest

import yaml
from support.command import CASES, CommandTest, case, csv_rows, duct, eigenvalues

LINER = {"model": "howe-quadratic", "radius": 5e-4, "spacing": 5e-3, "thickness": 1e-3,
         "bias_speed": 20}

# A chamber, and a box behind a narrow neck whose modes hardly reach the outlet.
TWO_ROOMS = """SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 0.3, 0.25};
Rectangle(2) = {0.3, 0.1, 0, 0.15, 0.02};
Rectangle(3) = {0.45, 0, 0, 0.5, 0.2};
BooleanUnion(4) = {Surface{1}; Delete;}{Surface{2, 3}; Delete;};
Physical Surface("gas") = {4};
Physical Curve("outlet") = Curve In BoundingBox {0.94, -1, -1, 1, 1, 1};
Mesh.MeshSizeMax = 0.03;
"""


def reference(name):
    return yaml.safe_load((CASES / f"{name}.yaml").read_text())


def listed(name):
    return eigenvalues((CASES / f"{name}.csv").read_text())


def variant(content, formulation="published", modes=None, **options):
    content = copy.deepcopy(content)
    content["solve"].update(formulation=formulation, **options)
    for subdomain in content["subdomains"] if modes else []:
        subdomain["modes"] = modes
    return content


def flame(subdomain, shape, at, power, tau):
    return {"name": f"in_{subdomain}", "in": subdomain, "shape": shape, "reference": {"at": at},
            "power": power, "mean_speed": 1, "ftf": {"type": "n-tau", "n": 1, "tau": tau}}


def burner(power=300):
    """Two ducts with a thick flame and a lossy end."""
    shape = {"type": "gaussian", "at": 0.2, "thickness": 0.1}
    return case(duct("cold", length=0.25, area=2e-3), duct("hot", length=0.75, area=3e-3), high=850,
                connections=[{"ports": ["cold.out", "hot.in"]}],
                boundaries=[{"port": "hot.out", "type": "impedance", "value": 0.05}],
                flames=[flame("hot", shape, 0.05, power, 1e-3)],
                solve={"frequency": [10, 850], "growth_rate": [-400, 400]})


def random_chain(seed):
    """Hot and cold ducts, two of them with flames, between any ends."""
    draw = random.Random(seed)
    ducts, flames = [], []
    for name in "abc":
        speed, length, area = draw.uniform(340, 900), draw.uniform(0.1, 1), draw.uniform(1e-3, 1e-2)
        ducts.append(duct(name, length=length, area=area,
                          gas={"sound_speed": speed, "density": 1.4e5 / speed**2}))
        shape = {"type": "gaussian", "at": 0.6 * length, "thickness": 0.12 * length}
        flames.append(flame(name, shape, 0.2 * length, draw.uniform(1e5, 7e5) * area,
                            draw.uniform(3e-4, 3e-3)))
    ends = [{"port": "a.in", "type": draw.choice(["rigid", "open"])},
            {"port": "c.out", "type": "reflection", "value": draw.uniform(-1, 1)}]
    return case(*ducts, boundaries=ends, flames=draw.sample(flames, 2),
                connections=[{"ports": ["a.out", "b.in"]},
                             {"ports": ["b.out", "c.in"], "liner": LINER}],
                solve={"frequency": [10, 800], "growth_rate": [-500, 500]})


def largest_error(found, exact):
    return max(min(abs(s / z - 1) for s in found) for z in exact)


class FormulationTest(CommandTest):
    def run_solve(self, content, status=0):
        return self.run_command("solve", self.write("case.yaml", content), "--csv", "--quiet",
                                status=status)

    def spurious(self, content):
        output = self.run_solve(variant(content, list_spurious=True)).stdout
        return [s for s, row in zip(eigenvalues(output), csv_rows(output)) if int(row["spurious"])]


class ReferenceCases(FormulationTest):
    def test_ducts_have_exactly_their_modes(self):
        for name in "area_jump", "perforated_plate":
            for modes in 30, None:
                with self.subTest(name=name, modes=modes):
                    done = self.run_solve(variant(reference(name), modes=modes))
                    self.assert_modes(eigenvalues(done.stdout), listed(name), 1e-5)
                    self.assertEqual(done.stderr, "")

    def test_galerkin_keeps_its_error_which_falls_as_one_over_the_size(self):
        for modes, error in (30, 6e-3), (120, 1.5e-3):
            found = self.solve(variant(reference("area_jump"), "galerkin", modes))
            self.assertEqual(len(found), 11)
            self.assertAlmostEqual(largest_error(found, listed("area_jump")), error,
                                   delta=error / 10)

    def test_lined_cylinder(self):
        for modes in 50, None:
            found = self.solve(variant(reference("lined_cylinder"), modes=modes))
            self.assert_modes(found, listed("lined_cylinder"), 1e-2)

    def test_first_intrinsic_frequency(self):
        for modes in 30, 150, None:
            found = self.solve(variant(reference("intrinsic"), modes=modes))
            self.assertEqual(len(found), 3)
            self.assertLess(abs(found[0].imag / listed("intrinsic")[0].imag - 1), 1e-3)

    def test_four_burners(self):
        for modes in 30, None:
            found = self.solve(variant(reference("annular_4"), modes=modes))
            self.assert_modes(found, listed("annular_4"), 1e-2)
            self.assertEqual(sum(s.real > 1e-2 for s in found), 6)


class OtherNetworks(FormulationTest):
    def assert_like_default(self, content, tolerance, modes=None):
        self.assert_modes(self.solve(variant(content, modes=modes)), self.solve(content), tolerance)

    def test_random_chains_with_flames(self):
        for seed in range(10):
            with self.subTest(seed=seed):
                self.assert_like_default(random_chain(seed), 1e-3)

    def test_faces_of_cavities(self):
        box = {"type": "box", "width": 0.3, "height": 0.2}
        self.assert_like_default(
            case({"name": "a", "length": 0.4, **box}, {"name": "b", "length": 0.3, **box}, high=800,
                 connections=[{"ports": ["a.out", "b.in"]}],
                 boundaries=[{"port": "b.out", "type": "impedance", "value": 3}]), 1e-3, modes=60)

    def test_a_duct_on_a_cavity(self):
        can = {"name": "can", "type": "cylinder", "radius": 0.1, "length": 0.4}
        self.assert_like_default(case(can, duct(length=0.5, area=3e-3), high=800,
                                      connections=[{"ports": ["tube.out", "can.in"]}]), 1e-2)

    def test_a_mesh_with_an_impedance_outlet(self):
        subprocess.run(["gmsh", "-2", "-v", "1", self.write("rooms.geo", TWO_ROOMS)],
                       cwd=self.folder, check=True)
        rooms = {"name": "rooms", "type": "mesh", "file": "rooms.msh"}
        outlet = {"port": "rooms.outlet", "type": "impedance", "value": 3}
        for order in 1, 2:
            with self.subTest(order=order):
                content = case({**rooms, "order": order}, high=800, boundaries=[outlet])
                done = self.run_solve(variant(content, modes=80))
                self.assert_modes(eigenvalues(done.stdout), self.solve(content), 2e-3)
                self.assertIn("rooms: a mesh's published frame converges unevenly", done.stderr)


class Treatments(FormulationTest):
    """test_published.c has the fourth, whose effect is on the traces."""

    def test_the_energy_criterion_flags_all_but_the_true_modes(self):
        content = variant(reference("area_jump"), modes=30)
        spurious = self.spurious(content)
        self.assertGreater(len(spurious), 3)
        everything = self.solve(variant(content, treatments={"energy_criterion": False}))
        self.assert_modes(everything, listed("area_jump") + spurious, 1e-5)

    def test_decoupling_keeps_the_flame_from_moving_spurious_modes(self):
        def shift(decoupling):
            treatments = {"decoupling": decoupling, "artificial_damping": False}
            weak, strong = (self.spurious(variant(burner(power), modes=24, treatments=treatments))
                            for power in (300, 3000))
            return largest_error(strong, weak)

        self.assertLess(shift(True), 1e-8)
        self.assertGreater(shift(False), 1e-7)

    def test_damping_moves_spurious_modes_out_of_the_window_and_no_others(self):
        damped = variant(burner(), modes=40)
        undamped = variant(damped, treatments={"artificial_damping": False})
        self.assertEqual(self.spurious(damped), [])
        self.assertGreater(len(self.spurious(undamped)), 1)
        self.assert_modes(self.solve(damped), self.solve(undamped), 1e-7)


class Limits(FormulationTest):
    def test_a_flame_that_is_not_resolved_gets_a_warning(self):
        for formulation in "published", "galerkin":
            coarse, fine = (self.run_solve(variant(burner(), formulation, n)) for n in (14, 80))
            self.assertIn("hot: 14 functions do not resolve its flame", coarse.stderr)
            self.assertEqual(fine.stderr, "")

    def test_a_frame_that_ends_in_the_window_gets_a_warning(self):
        for formulation in "published", "galerkin":
            done = self.run_solve(variant(reference("area_jump"), formulation, 6),
                                  status=int(formulation == "published"))
            self.assertIn("too small for the window", done.stderr)

    def test_a_short_list_is_not_complete(self):
        done = self.run_solve(variant(reference("area_jump"), "published", 10), status=1)
        self.assertRegex(done.stderr, r"finds \d+ of the 11 modes")

    def test_what_it_cannot_express_is_refused(self):
        two = duct("a"), duct("b")
        cone = {"name": "a", "type": "duct", "table": {"x": [0, 1], "radius": [0.05, 0.1]}}
        matrix = {"name": "grid", "ports": ["a.out", "b.in"],
                  "t11": 1, "t12": 0, "t21": 0, "t22": 1}
        for content, cause in [
                (case(*two, duct("c"), connections=[{"ports": ["a.out", "b.in", "c.in"]}]),
                 "a junction of more than two ports, as at 'a.out'"),
                (case(*two, two_ports=[matrix]), "the two-port 'grid'"),
                (case(cone, boundaries=[{"port": "a.out", "type": "anechoic"}]),
                 "port 'a.out' of a duct that varies"),
                (case(flames=[flame("tube", {"type": "thin", "at": 0.3}, 0.3, 100, 1e-3)]),
                 "the reference of 'in_tube' at its own thin flame")]:
            with self.subTest(cause=cause):
                self.assert_refused(["solve", self.write("case.yaml", variant(content))],
                                    "case.yaml:", "cannot express " + cause)

    def test_it_only_solves(self):
        content = variant(burner(), modes=20)
        content["flames"][0]["saturation"] = {"limit": 0.5}
        content.update(probes=[{"name": "p", "in": "cold", "at": 0.1}],
                       sources=[{"name": "q", "in": "cold", "at": 0.2}],
                       simulate={"duration": 0.01, "step": 1e-4})
        name = self.write("case.yaml", content)
        for words in (["sample", name, self.write("samples.csv", "in_hot.ftf.n\n1.1\n")],
                      ["sweep", name, "in_hot.ftf.n", "--from", "1", "--to", "2"],
                      ["simulate", name], ["response", name], ["limit-cycle", name]):
            with self.subTest(command=words[0]):
                self.assert_refused(words, "", "the published formulation")

    def test_galerkin_modes_are_tracked_as_its_own(self):
        content = variant(burner(), "galerkin", 20)
        done = self.run_command("sample", self.write("case.yaml", content),
                                self.write("samples.csv", "in_hot.ftf.n\n1.1\n"), "--csv")
        self.assert_modes(eigenvalues(done.stdout),
                          self.solve(content, "--set", "in_hot.ftf.n=1.1"), 1e-7)


if __name__ == "__main__":
    unittest.main()
