"""Energy budgets, the Rayleigh index and labels, against closed forms and the growth rate."""

import math
import unittest

import meshio
import numpy as np

from support.command import (CASES, ROOT, SOUND_SPEED, CommandTest, case, csv_rows, duct,
                             eigenvalues)
from support.flows import annular, dilution, flame, flowing

FTF = {"type": "n-tau", "n": 1, "tau": 1e-3}
FLAME = {"name": "flame", "power": 500, "mean_speed": 1, "ftf": FTF}


class Budgets(CommandTest):
    def budgets(self, content, *words):
        """Each mode's eigenvalue and rows, which add up to its growth rate."""
        found = self.solve(content, "--budget", "budget.csv", *words)
        rows = [{} for _ in found]
        for row in csv_rows((self.folder / "budget.csv").read_text()):
            rows[int(row["mode"]) - 1][row["element"]] = float(row["growth_rate_per_s"])
        self.assertTrue(found)
        for s, budget in zip(found, rows):
            self.assertLess(abs(budget.pop("remainder", 0)), 1e-7 * abs(s))
            self.assertLess(abs(sum(budget.values()) - s.real), 1e-7 * abs(s), budget)
        return list(zip(found, rows))

    def test_the_reference_cases_add_up(self):
        for name in ("hot_rijke", "gaussian_flame", "perforated_plate", "annular_4",
                     "lined_cylinder", "flow/can_20bar", "flow/staged_flames", "flow/choked_ends"):
            with self.subTest(name):
                self.budgets((CASES / f"{name}.yaml").read_text(encoding="utf-8"))

    def test_each_end_takes_what_it_does_not_reflect(self):
        ends = [{"port": f"tube.{end}", "type": "reflection", "value": r}
                for end, r in (("in", 0.9), ("out", -0.6))]
        for s, budget in self.budgets(case(duct(), boundaries=ends)):
            growth = math.exp(-2 * s.real / SOUND_SPEED)  # of a wave's power along the tube
            losses = [(1 - 0.81) / 0.81, (1 - 0.36) * growth]
            self.assertAlmostEqual(budget["tube.in"] / s.real, losses[0] / sum(losses), 7)
            self.assertEqual(budget["tube"], 0)

    def test_damping_junctions_and_two_ports(self):
        content = case(duct("a", damping=8), duct("b"), duct("c", area=0.004), duct("d"),
                       connections=[{"ports": ["a.out", "b.in", "c.in"]}],
                       two_ports=[{"name": "grid", "ports": ["b.out", "d.in"], "t11": 1,
                                   "t12": -0.2, "t21": 0, "t22": 1}])
        for s, budget in self.budgets(content):
            self.assertEqual(list(budget), ["a.out", "grid", "a", "b", "c", "d"])
            self.assertLess(abs(budget["a.out"]), 1e-8 * abs(s))
            self.assertTrue(budget["grid"] < 1e-9 and -4.001 < budget["a"] <= 0, budget)

    def test_flow_in_every_part_leaves_no_remainder(self):
        varying = {"name": "tube", "type": "duct", "damping": 10, "ports": {"side": {"at": 0.9}},
                   "table": {"x": [0, 0.6, 0.6, 1], "area": [0.01, 0.02, 0.015, 0.01]}}
        shape = {"type": "gaussian", "at": 0.3, "thickness": 0.1}
        thick = flowing(varying, high=250, flames=[flame("tube", 0.1, power=5e5, shape=shape)])
        thick["boundaries"].append({"port": "tube.side", "type": "impedance", "value": 20})
        for content in (thick, dilution(), annular(0.05)):
            self.budgets(content)

    def test_entropy_has_rows_of_its_own(self):
        """With a steady flame, the unstable modes owe their growth to the nozzle's noise."""
        text = (CASES / "flow/rumble.yaml").read_text(encoding="utf-8")
        for s, budget in self.budgets(text):
            if s.real > 0:
                self.assertEqual(max(budget, key=budget.get), "chamber.out.entropy")
        for s, budget in self.budgets(text, "--set=chamber.entropy.gain=0"):
            self.assertEqual(budget["chamber.out.entropy"], 0)

    def test_the_rayleigh_index_integrates_to_its_flames_row(self):
        shape = {"type": "gaussian", "at": 0.4, "thickness": 0.2}
        tube = case(flames=[{**FLAME, "in": "tube", "shape": shape, "reference": {"at": 0.1}}])
        strip = case({"name": "tube", "type": "mesh", "file": str(ROOT / "tests/data/strip.msh")},
                     high=400, flames=[{
                         **FLAME, "in": "tube", "shape": {"type": "region", "name": "front"},
                         "reference": {"at": [0.1, 0.05, 0], "direction": [1, 0, 0]}}])
        for content, tolerance in ((tube, 1e-3), (strip, 3e-2)):
            budget = self.budgets(content, "--vtu", "out")[0][1]
            grid = meshio.read(self.folder / "out/tube.vtu")
            cells = grid.cells[0].data
            edges = [
                grid.points[cells[:, k]] - grid.points[cells[:, 0]] for k in (1, 2 % len(cells.T))]
            size = (np.linalg.norm(edges[0], axis=1) if content is tube
                    else np.linalg.norm(np.cross(*edges), axis=1) / 2)
            integral = size @ grid.point_data["mode1_rayleigh_index"][cells].mean(axis=1)
            self.assertLess(abs(integral / budget["flame"] - 1), tolerance)

    def test_the_published_formulation_has_none(self):
        content = case()
        content["solve"]["formulation"] = "published"
        done = self.run_command("solve", self.write("case.yaml", content), "--budget=b", status=2)
        self.assertIn("no energy budget", done.stderr)


class Labels(CommandTest):
    def labels(self, content):
        text = self.run_command("solve", self.write("case.yaml", content), "--csv").stdout
        return list(zip(eigenvalues(text), csv_rows(text)))

    def kinds(self, content):
        return [f"{row['kind']} {row['motion']}".strip() for _, row in self.labels(content)]

    def test_tubes_in_any_number_of_pieces(self):
        for ends in ([], ["out"], ["in", "out"]):
            pieces = [duct(f"d{k}", length=0.2) for k in range(5)]
            content = case(*pieces, high=520, connections=[
                {"ports": [f"d{k}.out", f"d{k + 1}.in"]} for k in range(4)], boundaries=[
                {"port": "d0.in" if end == "in" else "d4.out", "type": "open"} for end in ends])
            self.assertEqual(self.kinds(content), ["1L", "2L", "3L"])

    def test_a_cylinders_modes_have_their_indices(self):
        roots = {0: "", 1.8412: "1T", 3.0542: "2T", 3.8317: "1R", 4.2012: "3T"}
        exact = {
            SOUND_SPEED * math.hypot(root / 0.2, math.pi * n / 0.5): name + (f"{n}L" if n else "")
            for root, name in roots.items() for n in range(5)}
        found = self.labels(case({"name": "can", "type": "cylinder", "radius": 0.2, "length": 0.5},
                                 high=1200))
        self.assertGreater(len(found), 15)
        for s, row in found:
            self.assertEqual(row["kind"], exact[min(exact, key=lambda w: abs(w - s.imag))])
            self.assertEqual(row["motion"], "spinning or standing" if "T" in row["kind"] else "")

    def test_a_bottle_is_bulk_and_a_mesh_has_a_length(self):
        bottle = case(duct("body", length=0.1, area=0.05), duct("neck", length=0.05, area=1e-3),
                      connections=[{"ports": ["body.out", "neck.in"]}],
                      boundaries=[{"port": "neck.out", "type": "open"}])
        self.assertEqual(self.kinds(bottle), ["bulk"])
        strip = case({"name": "a", "type": "mesh", "file": str(ROOT / "tests/data/strip.msh")},
                     high=720)
        self.assertEqual(self.kinds(strip), ["1L", "2L", "3L"])

    def test_flames_and_entropy_have_modes_of_their_own(self):
        for name, kind in (("intrinsic", "intrinsic"), ("flow/rumble", "entropy")):
            self.assertEqual(set(self.kinds((CASES / f"{name}.yaml").read_text("utf-8"))), {kind})

    def test_a_ring_stands_on_one_flame_and_spins_on_a_round_of_them(self):
        def ring(count):
            return case({"name": "ring", "type": "ring", "circumference": 2, "area": 0.01},
                        high=200, flames=[{
                            "name": f"f{k}", "in": "ring", "power": 1e5,
                            "shape": {"type": "thin", "at": k / 2}, "mean_pressure": 1e5,
                            "reference": {"at": k / 2 + (0.1 if count > 1 else 0)}, "ftf": FTF}
                                          for k in range(count)])
        self.assertEqual(self.kinds(ring(1))[-2:], ["1T standing"] * 2)
        self.assertEqual(self.kinds(ring(4))[-2:], ["1T spinning"] * 2)


if __name__ == "__main__":
    unittest.main()
