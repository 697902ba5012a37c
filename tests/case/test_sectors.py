"""A case of one sector gives what the same machine gives when it is written out in full."""

import cmath
import copy
import math
import random
import unittest

from support.command import CASES, CommandTest, case, csv_rows, duct, eigenvalues
from support.sectors import cans, part, ringed, written_out


def orders(text):
    return [int(row["azimuthal_order"]) for row in csv_rows(text)]


class Sectors(CommandTest):
    def output(self, command, content, *words):
        return self.run_command(command, self.write("case.yaml", content), "--csv", *words).stdout

    def refuses(self, content, key, cause):
        """At the first line that has the key."""
        name = self.write("case.yaml", content)
        lines = (self.folder / name).read_text().splitlines()
        line = next(k for k, text in enumerate(lines, 1) if key in text) if key else ""
        self.assert_refused(["solve", name], f"case.yaml:{line}", cause)


class Modes(Sectors):
    def test_the_reference_orders(self):
        done = self.run_command("solve", CASES / "can_annular.yaml", "--csv")
        self.assertEqual(orders(done.stdout), orders((CASES / "can_annular.csv").read_text()))

    def test_a_ring_of_ducts_has_the_harmonics_of_its_length(self):
        for count in (1, 2, 5):
            content = case(duct(length=2 / count), high=700, sectors=count,
                           connections=[{"ports": ["tube.out", "tube.in"], "sector": "next"}])
            text = self.output("solve", content)
            waves = [1, 1, 2, 2, 3, 3, 4, 4]
            self.assert_modes(eigenvalues(text), [2j * math.pi * 170 * n for n in waves])
            self.assertEqual(orders(text), [min(n % count, -n % count) for n in waves])

    def test_tuned_machines(self):
        for count in (1, 2, 3, 4):
            for content in (cans(count), ringed(count)):
                with self.subTest(count=count, first=content["subdomains"][0]["name"]):
                    self.assert_modes(self.solve(content), self.solve(written_out(content)))

    def test_each_order_of_a_shared_ring_has_only_its_own_modes(self):
        """Without flames, some modes have a node at every port. Any mistuning is solved whole."""
        generator = random.Random(1)
        for count in (2, 4, 6, 7):
            content = ringed(count)
            content["flames"] *= count % 4 != 2
            content["subdomains"][0]["damping"] = generator.choice([0, 20])
            content["solve"]["frequency"] = [0, generator.uniform(400, 700)]
            whole = {**content, "mistuning": {"burner.length": [0.4 + 1e-13] + [0.4] * (count - 1)}}
            texts = [self.output("solve", each) for each in (content, whole)]
            places = {row["location"] for row in csv_rows(texts[0])}
            self.assertLessEqual(places, {"ring", "burner"})
            self.assert_modes(*map(eigenvalues, texts), 1e-10)
            self.assertEqual(*(sorted(orders(text)) for text in texts))
            slopes = [sum(float(row["d_growth_rate"]) ** 2
                          for row in csv_rows(self.output("sensitivity", each))
                          if row["parameter"] == "ring.damping") for each in (content, whole)]
            self.assertAlmostEqual(*slopes, 6)

    def test_a_port_joined_to_itself_in_the_next_sector(self):
        content = case(duct(ports={"gap": 0.9}), sectors=3, boundaries=[],
                       connections=[{"ports": ["tube.gap", "tube.gap"], "sector": "next",
                                     "impedance": 40}])
        content["solve"]["growth_rate"] = [-200, 10]
        found = self.solve(content)
        self.assertEqual(len(found), 6)
        for s in found:
            # Order m draws 4 sin^2(pi m / 3) p / Z from the port.
            k = s / 340
            pressure = cmath.cosh(0.9 * k) * cmath.cosh(0.1 * k)
            misses = [abs(cmath.sinh(k) + drawn / 40 * pressure) for drawn in (0, 3)]
            self.assertLess(min(misses), 1e-7)

    def test_a_shared_annulus_with_an_outlet(self):
        content = ringed(3)
        content["subdomains"][0] = {"name": "ring", "type": "thin-annulus", "shared": True,
                                    "inner_radius": 0.3, "outer_radius": 0.4, "length": 0.3,
                                    "ports": {"b": [0.35, 0, 0]}}
        content["boundaries"].append({"port": "ring.out", "type": "impedance", "value": 30})
        content["flames"][0]["shape"].update(at=[0.34, 0.05, 0.12], thickness=0.08)
        content["solve"].update(frequency=[10, 250], tolerance=1e-4)
        text = self.output("solve", content)
        self.assert_modes(eigenvalues(text), self.solve(written_out(content)), 1e-6)
        self.assertEqual(set(orders(text)), {0, 1})

    def test_mistuning_and_the_paths_of_sectors(self):
        taus, lengths = [2e-3, 3e-3, 2e-3, 2.5e-3], [0.4, 0.4, 0.45, 0.38]
        for make in (cans, ringed):
            content = make(4, mistuning={"flame.ftf.tau": taus, "burner.length": lengths})
            whole = written_out(content)
            for k in range(4):
                part(whole, "flames", f"flame_{k + 1}")["ftf"]["tau"] = taus[k]
                part(whole, "subdomains", f"burner_{k + 1}")["length"] = lengths[k]
            self.assert_modes(self.solve(content), self.solve(whole))
            self.assert_modes(self.solve(content, "--set", "flame.ftf.tau=2e-3", "--set",
                                         "sector3.flame.power=900"),
                              self.solve(whole, "--set", "*.tau=2e-3", "--set",
                                         "flame_3.power=900"))

    def test_places_in_a_shared_ring_are_those_of_the_first_sector(self):
        moved = ringed(3)
        moved["flames"][0]["shape"]["at"] = 2.5
        moved["subdomains"][0]["ports"]["b"] = 180
        self.assert_modes(self.solve(ringed(3), "--set", "flame.shape.at=2.5", "--set",
                                     "ring.b.at=1.5"), self.solve(moved))

    def test_slight_mistuning_keeps_the_orders(self):
        content = cans(5, mistuning={"can.length": [1, 1.0001, 1, 1, 1]})
        self.assertEqual(orders(self.output("solve", content)),
                         orders(self.output("solve", cans(5))))


class Flow(Sectors):
    def flowing(self, content, outlet, mass_flow):
        content["flow"] = {"inlet": "burner.in", "outlet": outlet, "mass_flow": mass_flow}
        for flame in content["flames"]:
            del flame["mean_speed"]
        return content

    def test_order_zero_is_one_can_with_closed_side_ducts(self):
        content = self.flowing(cans(3), "vanes.out", 0.1)
        content["subdomains"][4].update(length=0.1, area=0.001)
        text = self.output("solve", content)
        one = copy.deepcopy(content)
        del one["sectors"], one["connections"][2]
        self.assert_modes([s for s, m in zip(eigenvalues(text), orders(text)) if m == 0],
                          self.solve(one))
        content["mistuning"] = {"flow.mass_flow": [0.1, 0.1 + 1e-9, 0.1]}
        self.assert_modes(self.solve(content), eigenvalues(text))

    def test_the_mass_flow_through_a_shared_face_is_one_sectors(self):
        content = self.flowing(ringed(3), "chamber.out", 0.1)
        annulus = {"type": "thin-annulus", "shared": True, "inner_radius": 0.3, "outer_radius": 0.4,
                   "length": 0.2}
        content["subdomains"][0] = {"name": "chamber", "ports": {"b": [0.35, 0, 0]}, **annulus}
        content["subdomains"].append({"name": "plenum", "ports": {"b": [0.35, 0, 0.2]}, **annulus})
        content["connections"] = [{"ports": ["plenum.b", "burner.in"]},
                                  {"ports": ["burner.out", "chamber.b"]}]
        content["boundaries"] = [{"port": "plenum.in", "type": "choked-inlet"},
                                 {"port": "chamber.out", "type": "choked-outlet"}]
        content["flames"][0].update({"in": "burner", "shape": {"type": "thin", "at": 0.35}})
        content["flow"]["inlet"] = "plenum.in"
        content["solve"].update(frequency=[10, 200], tolerance=1e-4)
        whole = written_out(content) | {"flow": content["flow"] | {"mass_flow": 0.3}}
        self.assert_modes(self.solve(content), self.solve(whole), 1e-6)

    def test_burners_that_feed_one_chamber_match_its_pressure(self):
        content = self.flowing(ringed(3), "exit.out", 0.1)
        content["subdomains"][0]["ports"]["c"] = 50
        content["subdomains"].append(duct("exit", length=0.2))
        content["connections"].append({"ports": ["ring.c", "exit.in"], "loss": 1})
        content["connections"][0]["loss"] = 2
        content["boundaries"].append({"port": "exit.out", "type": "reflection", "value": 0.7})
        content["mistuning"] = {"flow.mass_flow": [0.1, 0.14, 0.09]}
        rows = {row["subdomain"]: row for row in csv_rows(self.output("flow", content))}
        state = {name: {key: float(row[key]) for key in row if key != "subdomain"}
                 for name, row in rows.items()}
        pressures = []
        for k, mass_flow in enumerate([0.1, 0.14, 0.09], 1):
            burner, outlet = state[f"sector{k}.burner"], state[f"sector{k}.exit"]
            flux = burner["density_kg_per_m3"] * burner["speed_m_per_s"]
            self.assertAlmostEqual(flux * 0.004, mass_flow, 7)
            self.assertAlmostEqual(outlet["density_kg_per_m3"] * outlet["speed_m_per_s"], 11, 5)
            total = burner["pressure_pa"] * (1 + 0.2 * burner["mach"] ** 2) ** 3.5
            self.assertAlmostEqual(total - flux * burner["speed_m_per_s"],
                                   state["ring"]["pressure_pa"], delta=0.01)
            pressures.append(burner["pressure_pa"])
        self.assertAlmostEqual(math.prod(pressures) ** (1 / 3), 1.2 * 340 ** 2 / 1.4, delta=0.01)
        self.assertTrue(self.solve(content))


class Analyses(Sectors):
    def test_shapes_and_budgets_are_those_of_the_whole_machine(self):
        text = self.output("solve", cans(4), "--shapes", "shapes.csv", "--points", "2", "--budget",
                           "budget.csv", "--report", "page.html", "--vtu", "vtu")
        self.assertIn("sector4.can", (self.folder / "page.html").read_text())
        self.assertTrue((self.folder / "vtu" / "sector4.can.vtu").exists())
        shapes = csv_rows((self.folder / "shapes.csv").read_text())
        budget = csv_rows((self.folder / "budget.csv").read_text())
        for mode, (s, order) in enumerate(zip(eigenvalues(text), orders(text)), 1):
            p = [complex(float(row["pressure_real"]), float(row["pressure_imag"])) for row in shapes
                 if int(row["mode"]) == mode and row["subdomain"].endswith(".can")][::2]
            for k in range(4):
                self.assertAlmostEqual(p[k - 2] + p[k],
                                       2 * math.cos(math.pi * order / 2) * p[k - 1], 5)
            self.assertAlmostEqual(sum(float(row["growth_rate_per_s"]) for row in budget
                                       if int(row["mode"]) == mode), s.real, 4)

    def test_samples_follow_one_sector_and_all(self):
        for content in (cans(3), ringed(3, mistuning={"flame.ftf.tau": [2e-3, 2.2e-3, 1.9e-3]})):
            self.write("points.csv", "flame.ftf.tau,sector2.burner.length\n0.00205,0.37\n")
            found = eigenvalues(self.output("sample", content, "points.csv"))
            self.assert_modes(found, self.solve(content, "--set", "flame.ftf.tau=0.00205", "--set",
                                                "sector2.burner.length=0.37"), 1e-6)

    def test_a_plain_derivative_moves_every_sector(self):
        taus = [2e-3, 2.4e-3, 1.7e-3]
        content = cans(3, mistuning={"flame.ftf.tau": taus})
        rows = [row for row in csv_rows(self.output("sensitivity", content))
                if row["parameter"] == "flame.ftf.tau"]
        ends = [self.solve(cans(3, mistuning={"flame.ftf.tau": [tau + step for tau in taus]}))
                for step in (-1e-7, 1e-7)]
        self.assertEqual(len(rows), len(ends[0]))
        for row, low, high in zip(rows, *ends):
            self.assertAlmostEqual(float(row["d_growth_rate"]), (high - low).real / 2e-7, delta=1)

    def test_a_source_and_a_probe_are_in_every_sector(self):
        content = cans(3, probes=[{"name": "mic", "in": "can", "at": 0.5}],
                       sources=[{"name": "horn", "in": "can", "at": 0.7}],
                       simulate={"duration": 0.01, "step": 1e-4, "forcing": [
                           {"source": "horn", "type": "harmonic", "frequency": 90,
                            "amplitude": 1}]})
        last = csv_rows(self.output("simulate", content))[-1]
        heard = [float(value) for key, value in last.items() if ".mic" in key]
        self.assertEqual(len(heard), 3)
        self.assertGreater(abs(heard[0]), 1)
        self.assertLess(max(heard) - min(heard), 1e-6 * abs(heard[0]))


class Errors(Sectors):
    def test_keys_that_need_sectors(self):
        for content, key in ((cans(2), '"sector"'), (ringed(2), '"shared"')):
            del content["sectors"]
            self.refuses(content, key, "needs the number of 'sectors'")
        self.refuses(case(mistuning={"tube.length": [1]}), '"mistuning"', "needs the number")

    def test_bad_counts_and_lists(self):
        self.refuses(cans(0), '"sectors"', "'sectors'")
        self.refuses(cans(10 ** 6), '"sectors"', "sectors must be")
        self.refuses(cans(3, mistuning={"can.length": [1, 1]}), "can.length", "needs 3 values")
        self.refuses(cans(2, mistuning={"can.length": [1, -1]}), "can.length", "sector2.can.length")
        self.refuses(cans(2, mistuning={"can.lenght": [1, 1]}), "can.lenght", "'can.length'")
        self.refuses(ringed(2, mistuning={"ring.area": [1, 1]}), "ring.area", "cannot be mistuned")
        self.assert_refused(["solve", self.write("case.yaml", cans(2)), "--set",
                             "sector3.can.length=1"], "", "the sectors are 1 to 2")

    def test_only_round_subdomains_are_shared(self):
        content = cans(2)
        content["subdomains"][1]["shared"] = True
        self.refuses(content, '"shared"', "only a ring, a cylinder or an annulus")


if __name__ == "__main__":
    unittest.main()
