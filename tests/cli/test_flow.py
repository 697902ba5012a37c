"""Mean flow: exact chains, conservation, the energy balance, and limits that need no flow."""

import copy
import math
import random
import unittest

import numpy as np
from scipy.io import mmread

from support.chains import CP, GAMMA, R, Chain
from support.command import CASES, CommandTest, csv_rows, duct, eigenvalues
from support.flows import annular, burners, can, dilution, flame, flowing, lossless
from support.runs import dominant_rate


class FlowTest(CommandTest):
    def table(self, command, content, *words):
        name = self.write("case.yaml", content)
        return csv_rows(self.run_command(command, name, "--csv", *words).stdout)

    def mean(self, content):
        return {row.pop("subdomain"): {key: float(text) for key, text in row.items()}
                for row in self.table("flow", content)}

    def warnings(self, content):
        return self.run_command("solve", self.write("case.yaml", content)).stderr

    def assert_close(self, found, expected, tolerance):
        self.assertLessEqual(abs(found - expected), tolerance * abs(expected), (found, expected))


class Chains(FlowTest):
    def test_the_reference_cases(self):
        for path in sorted((CASES / "flow").glob("*.yaml")):
            with self.subTest(path.stem):
                self.assert_modes(self.solve(path.read_text(encoding="utf-8")),
                                  eigenvalues(path.with_suffix(".csv").read_text()), 1e-10)

    def test_their_mean_states(self):
        for name in ("can_20bar", "staged_flames"):
            found = self.table("flow", (CASES / f"flow/{name}.yaml").read_text(encoding="utf-8"))
            exact = csv_rows((CASES / f"flow/{name}.mean.csv").read_text())
            self.assertEqual([list(row) for row in found], [list(row) for row in exact])
            for row, other in zip(found, exact):
                self.assertEqual(row.pop("subdomain"), other["subdomain"])
                for key, text in row.items():
                    self.assert_close(float(text), float(other[key]), 1e-11)

    def test_random_chains(self):
        for seed in range(12):
            r = random.Random(seed)
            count = r.randint(2, 5)
            ducts = [duct(f"d{k}", length=r.uniform(0.1, 0.6), area=r.uniform(0.01, 0.02),
                          entropy={"gain": r.choice([0, 0.6, 1]), "spread": r.choice([0, 2e-4])})
                     for k in range(count)]
            flames = {k: {"power": r.uniform(2e4, 2e5),
                          "ftf": {"type": "n-tau", "n": r.random(), "tau": r.uniform(0, 3e-3)}}
                      for k in r.sample(range(count), 2)}
            chain = Chain(ducts, [r.choice([None, 0, 1.5]) for _ in ducts], flames,
                          r.uniform(0.04, 0.1), r.choice([-0.8, 0.8]))
            with self.subTest(seed):
                found = self.solve(chain.case(frequency=[10, 400], growth_rate=[-300, 200]))
                for s in found:
                    self.assert_close(s, chain.polish(s), 1e-9)
                low, high = 20j * math.pi, 800j * math.pi
                self.assertEqual(chain.count([low - 300, low + 200, high + 200, high - 300]),
                                 len(found))


class Ducts(FlowTest):
    def test_a_flame_cuts_a_duct_in_two_whichever_way_it_runs(self):
        entropy = {"gain": 0.8, "spread": 3e-4}
        two = flowing(duct("a", length=0.3, entropy=entropy), duct("b", length=0.7,
                                                                   entropy=entropy),
                      flames=[flame("b", temperature=1200, reference={"in": "a", "at": 0.2})])
        exact = self.solve(two)
        one = flowing(duct(entropy=entropy),
                      flames=[flame("tube", 0.3, temperature=1200, reference={"at": 0.2})])
        self.assert_modes(self.solve(one), exact, 1e-11)
        one["flames"] = [flame("tube", 0.7, temperature=1200, reference={"at": 0.8})]
        one["flow"].update(inlet="tube.out", outlet="tube.in")
        one["boundaries"][0]["port"], one["boundaries"][1]["port"] = "tube.out", "tube.in"
        self.assert_modes(self.solve(one), exact, 1e-11)

    def pieces(self, count, area, power, gain):
        """Uniform ducts, with a joint and a thin flame in the middle of each of `count` parts."""
        ducts = [duct(f"d{k}", length=(1 if 0 < k < count else 0.5) / count, area=area(k / count),
                      entropy={"gain": gain}) for k in range(count + 1)]
        content = flowing(duct("feed", length=0.2, area=area(0)), *ducts, high=300)
        content["flames"] = [
            flame(f"d{k + 1}", name=f"f{k}", power=power / count, reference={"in": "feed", "at": 0})
            for k in range(count) if power]
        for joint in content["connections"]:
            joint["loss"] = 0
        content["boundaries"][0] = {"port": "feed.in", "type": "choked-inlet"}
        return content

    def test_varying_ducts_and_thick_flames_are_limits_of_short_ones(self):
        for end, power, gain in ((0.006, 0, 1), (0.01, 6e5, 1), (0.02, 6e5, 1)):
            def area(x, end=end):
                return 0.01 + x * (end - 0.01)
            whole = self.pieces(1, area, 0, gain)
            whole["subdomains"][1:] = [{"name": "d1", "type": "duct", "table": {
                "x": [0, 1], "area": [0.01, end]}}]
            whole["connections"] = [{"ports": ["feed.out", "d1.in"], "loss": 0}]
            whole["flames"] = [flame("d1", power=power, reference={"in": "feed", "at": 0}, shape={
                "type": "table", "data": {"x": [0, 1], "weight": [1, 1]}})]
            found = self.solve(whole)
            chains = [self.solve(self.pieces(n, area, power, gain)) for n in (32, 64, 128)]
            limit = [(a - 6 * b + 8 * c) / 3 if power and end != 0.01 else
                     (a - 20 * b + 64 * c) / 45 for a, b, c in zip(*chains)]
            self.assert_modes(found, limit, 1e-4 if power and end != 0.01 else 1e-7)

    def test_a_thick_flame_reaches_its_temperature_and_tends_to_a_thin_one(self):
        thin = flowing(duct(), flames=[flame("tube", 0.4, temperature=1500, reference={"at": 0.3})])
        thick = copy.deepcopy(thin)
        thick["flames"][0]["shape"] = {"type": "gaussian", "at": 0.4, "thickness": 1e-6}
        for key, value in self.mean(thin)["tube"].items():
            self.assert_close(self.mean(thick)["tube"][key], value, 1e-10)
        self.assert_modes(self.solve(thick), self.solve(thin), 1e-5)

    def test_slow_flow_gives_the_modes_of_none(self):
        mach, rise = 1e-7, 700
        speed = mach * math.sqrt(GAMMA * R * 500)
        power = 3e5 / (R * 500) * speed * 0.01 * CP * rise
        liner = {"radius": 2e-3, "spacing": 0.02, "thickness": 1e-3, "bias_speed": 5}
        content = flowing(
            duct("a", length=0.4, damping=30),
            {"name": "b", "type": "duct", "table": {"x": [0, 0.2, 0.2, 0.5],
                                                    "area": [0.02, 0.03, 0.015, 0.02]}},
            duct("c", length=0.6, area=0.03, ports={"side": {"at": 0.2}}), duct("d", length=0.2),
            mach=mach, ends=({"type": "reflection", "value": 0.8}, {"type": "unflanged"}),
            flames=[flame("c", power=power, reference={"in": "a", "at": 0.3})])
        content["subdomains"].append(duct("branch", length=0.3, area=0.002))
        content["connections"][0]["liner"] = liner
        content["connections"][2]["end_correction"] = 0.02
        content["connections"].append({"ports": ["branch.in", "c.side"]})
        content["flow"]["entropy"] = {"gain": 0}
        found = self.solve(content)
        del content["flow"]
        content["flames"][0]["mean_speed"] = speed
        for hot in content["subdomains"][2:4]:
            hot["gas"] = {"temperature": 500 + rise}
        self.assert_modes(found, self.solve(content), 2e-6)

    def test_a_thick_flame_in_slow_flow(self):
        speed = 1e-7 * math.sqrt(GAMMA * R * 500)
        power = 3e5 / (R * 500) * speed * 0.01 * CP * 700
        shape = {"type": "table", "data": {"x": [0.3, 0.6], "weight": [1, 1]}}
        content = flowing(duct(entropy={"gain": 0}), mach=1e-7, ends=lossless(0),
                          flames=[flame("tube", 0.1, power=power, shape=shape)])
        found = self.solve(content)
        del content["flow"]
        content["flames"][0]["mean_speed"] = speed
        content["subdomains"] = [{"name": "tube", "type": "duct", "area": 0.01, "table": {
            "x": [0, 0.3, 0.6, 1], "temperature": [500, 500, 1200, 1200]}}]
        self.assert_modes(found, self.solve(content), 2e-6)

    def test_a_nozzle_and_its_side_branches_keep_acoustic_energy(self):
        nozzle = {"name": "a", "type": "duct", "ports": {"side": {"at": 0.3}},
                  "table": {"x": [0, 0.4, 0.7, 0.7, 1], "area": [0.01, 0.005, 0.012, 0.008, 0.01]}}
        content = flowing(nozzle, duct("b", length=0.3), mach=0.25, ends=lossless(0.25))
        cold = {"temperature": 300, "pressure": 3e5}
        content["subdomains"] += [duct(name, length=0.35, area=0.003, gas=cold) for name in "cd"]
        content["connections"] = [{"ports": ["c.in", "a.out", "b.in"]},
                                  {"ports": ["a.side", "d.in"]}]
        found = self.solve(content)
        self.assertGreaterEqual(len(found), 4)
        self.assertLess(max(abs(s.real / s.imag) for s in found), 1e-10)


class Branches(FlowTest):
    def test_like_ducts_in_parallel_are_one(self):
        one, three = self.solve(burners(1)), self.solve(burners(3))
        self.assertGreater(len(one), 3)
        self.assert_modes([min(three, key=lambda t: abs(t - s)) for s in one], one, 1e-10)
        self.assertEqual((len(three) - len(one)) % 2, 0)

    def test_paths_that_meet_again_conserve_all_at_one_pressure(self):
        content = dilution()
        mean, area = self.mean(content), {s["name"]: s["area"] for s in content["subdomains"]}
        mass = {k: row["density_kg_per_m3"] * row["speed_m_per_s"] * area[k]
                for k, row in mean.items()}
        energy = {k: mass[k] * (CP * row["temperature_k"] + row["speed_m_per_s"]**2 / 2)
                  for k, row in mean.items()}
        self.assert_close(mass["b0"] + mass["hole"], mass["plenum"], 1e-13)
        self.assert_close(energy["chamber"], energy["plenum"] + mean["b0"]["power_w"], 1e-13)
        self.assert_close(mean["b0"]["pressure_pa"], mean["hole"]["pressure_pa"], 1e-13)
        self.assert_close(mean["b0"]["temperature_k"], 1600, 1e-13)
        mixed_area, m = 0.012, mass["plenum"]
        impulse = sum(area[k] * mean[k]["pressure_pa"] + mass[k] * mean[k]["speed_m_per_s"]
                      for k in ("b0", "hole"))
        speed = min(np.roots([3, -3.5 * impulse / m, energy["chamber"] / m]))
        out = mean["chamber"]
        self.assert_close(out["pressure_pa"] + m * out["speed_m_per_s"] / 0.05,
                          (impulse - m * speed) / mixed_area + m * speed / 0.05, 1e-13)

    def test_slow_waves_are_changes_of_the_mean_flow(self):
        """Heat that is released slowly is a change of power, for which the flow is solved again."""
        content = dilution()
        content["flames"] = [{"name": "flame", "in": "b0", "shape": {"type": "thin", "at": 0.1},
                              "power": 8e5}]
        content["boundaries"] = [{"port": "plenum.in", "type": "open"},
                                 {"port": "chamber.out", "type": "anechoic"}]
        content["sources"] = [{"name": "q", "in": "b0", "at": 0.1, "quantity": "heat-release"}]
        content["probes"] = [{"name": k, "in": k, "at": 0.05, "quantity": "velocity"}
                             for k in ("plenum", "hole", "chamber")]
        content["response"] = {"frequencies": [1e-7]}
        row = self.table("response", content)[0]
        gain = {k: float(row[f"{k}/q_real"]) for k in ("plenum", "hole", "chamber")}
        speeds = []
        for watts in (-100, 100):
            content["flames"][0]["power"] = 8e5 + watts
            content["flow"]["mach"] = 0.04 + watts * gain["plenum"] / math.sqrt(GAMMA * R * 500)
            speeds.append({k: row["speed_m_per_s"] for k, row in self.mean(content).items()})
        for k in ("hole", "chamber"):
            self.assert_close(gain[k], (speeds[1][k] - speeds[0][k]) / 200, 1e-6)

    def test_outlets_take_their_shares(self):
        content = flowing(duct("a"), duct("b"), duct("c", area=0.004))
        content["connections"] = [{"ports": ["a.out", "b.in", "c.in"]}]
        content["boundaries"].append({"port": "b.out", "type": "choked-outlet"})
        content["flow"]["outlet"] = {"b.out": 0.9, "c.out": 0.1}
        flux = {
            k: r["density_kg_per_m3"] * r["speed_m_per_s"]
            for k, r in self.mean(content).items()}
        self.assert_close(flux["c"] * 0.004, 0.1 * flux["a"] * 0.01, 1e-12)
        self.assertTrue(self.solve(content))


class Cavities(FlowTest):
    def test_the_mean_flow_passes_gas_at_rest(self):
        mean = self.mean(annular(0.05))
        self.assertEqual(list(mean), ["feed", "ring", "burner", "box", "exit"])
        for jet, cavity, drawn in (("feed", "ring", "burner"), ("burner", "box", "exit")):
            self.assert_close(mean[cavity]["pressure_pa"], mean[jet]["pressure_pa"], 1e-14)
            ratio = 1 + 0.2 * mean[drawn]["mach"]**2
            self.assert_close(mean[drawn]["pressure_pa"] * ratio**3.5, mean[jet]["pressure_pa"],
                              1e-13)
            self.assert_close(mean[drawn]["temperature_k"] * ratio, mean[cavity]["temperature_k"],
                              1e-13)
        self.assert_close(mean["box"]["temperature_k"], 1400, 1e-14)
        self.assertIn("no indirect noise", self.warnings(annular(0.05)))

    def test_slow_flow_gives_the_modes_of_none(self):
        content = annular(1e-8)
        found, mean = self.solve(content), self.mean(content)
        del content["flow"], content["flames"][0]["temperature"]
        content["flames"][0].update(power=mean["box"]["power_w"],
                                    mean_speed=mean["burner"]["speed_m_per_s"])
        for k in (2, 4):
            content["subdomains"][k]["gas"] = {"temperature": 1400}
        self.assert_modes(found, self.solve(content), 1e-6)

    def test_drawing_from_a_cavity_keeps_acoustic_energy(self):
        """The cavity's inlet has Y = M, which the flow's own flux u P cancels."""
        content = flowing({"name": "box", "type": "cylinder", "radius": 0.1, "length": 0.4},
                          duct(length=0.5), mach=0.05)
        content["boundaries"] = [{"port": "box.in", "type": "admittance", "value": 0.05},
                                 {"port": "tube.out", "type": "open"}]
        content["boundaries"][1].update(lossless(0, self.mean(content)["tube"]["mach"])[1])
        found = self.solve(content)
        self.assertGreaterEqual(len(found), 2)
        self.assertLess(max(abs(s.real / s.imag) for s in found), 1e-9)

    def test_the_flow_crosses_a_cavitys_ends(self):
        """Plane waves between admittances of Y - M at the inlet and Y + M at the outlet."""
        mach, c = 0.05, math.sqrt(GAMMA * R * 500)
        for inlet, y in (("rigid", 0), ("choked-inlet", GAMMA * mach / (1 + 0.4 * mach**2))):
            content = flowing({"name": "box", "type": "cylinder", "radius": 0.1, "length": 1},
                              mach=mach, ends=({"type": inlet}, {"type": "choked-outlet"}))
            echo = math.prod((1 - a) / (1 + a) for a in (y - mach, 1.2 * mach))
            self.assert_modes(self.solve(content),
                              [c * complex(math.log(echo) / 2, math.pi * n) for n in (1, 2)], 1e-6)


class Analyses(FlowTest):
    def test_samples_and_derivatives_follow_the_operating_point(self):
        point = {"flow.mass_flow": 23.5, "flame.power": 2.4e7, "casing.gas.temperature": 700,
                 "casing.gas.pressure": 2.1e6, "casing.out.loss": 1.2, "liner.entropy.gain": 0.8,
                 "liner.entropy.spread": 7e-4, "premixer.area": 0.03, "flame.shape.at": 0.02}
        self.write("rows.csv", f"{','.join(point)}\n{','.join(map(str, point.values()))}\n")
        content = can()
        tracked = eigenvalues(self.run_command("sample", self.write("case.yaml", content),
                                               "rows.csv", "--csv").stdout)
        content["solve"] = {"frequency": [5, 760], "growth_rate": [-350, 250]}
        fresh = self.solve(content, *[f"--set={path}={x}" for path, x in point.items()])
        self.assertEqual(len(tracked), 14)
        self.assert_modes([min(fresh, key=lambda t: abs(t - s)) for s in tracked], tracked, 1e-8)

    def test_samples_move_thick_flames_branches_and_cavities(self):
        thick = flowing(duct(), flames=[flame("tube", 0.1, power=5e5, shape={
            "type": "gaussian", "at": 0.4, "thickness": 0.1})], high=200)
        for content in (thick, dilution(), annular(0.05)):
            mach = 1.03 * content["flow"]["mach"]
            self.write("rows.csv", f"flow.mach\n{mach}\n")
            tracked = eigenvalues(self.run_command("sample", self.write("case.yaml", content),
                                                   "rows.csv", "--csv").stdout)
            content["solve"]["frequency"][1] *= 1.1
            content["solve"]["growth_rate"] = [-260, 260]
            fresh = self.solve(content, f"--set=flow.mach={mach}")
            self.assert_modes([min(fresh, key=lambda t: abs(t - s)) for s in tracked], tracked,
                              1e-6)

    def test_scattering_carries_the_waves_with_the_flow(self):
        content = flowing(duct("a"), duct("b", length=0.5), duct("c"), mach=0.2)
        content["scattering"] = {"ports": ["b.in", "b.out"], "frequencies": [130]}
        row = self.table("scattering", content)[0]
        found = [complex(float(value), float(row[key[:-4] + "imag"]))
                 for key, value in row.items() if key.endswith("real")]
        turn = -2j * math.pi * 130 * 0.5 / math.sqrt(GAMMA * R * 500)
        self.assertLess(abs(found[0]) + abs(found[3]), 1e-12)
        self.assert_modes(found[1:3], [np.exp(turn / 1.2), np.exp(turn / 0.8)], 1e-12)

    def test_the_state_space_has_the_modes(self):
        thick = flowing(duct(damping=10), high=200, flames=[flame("tube", 0.1, power=5e5, shape={
            "type": "gaussian", "at": 0.4, "thickness": 0.1})])
        for content in (can(), thick):
            exact = [s for s in self.solve(content, "--matrices", "out") if s.real > -60]
            a, e = (mmread(self.folder / f"out/{name}.mtx").toarray() for name in "AE")
            for s in exact:
                x = np.ones(len(a))
                step = np.linalg.inv(a - (s + 0.1) * e) @ e
                for _ in range(8):
                    x = step @ x / np.linalg.norm(x)
                self.assert_close(s + 0.1 + np.vdot(x, x) / np.vdot(x, step @ x), s, 1e-5)

    def test_time_steps_grow_as_the_leading_mode_and_end_on_its_cycle(self):
        content = can()
        content["solve"]["frequency"] = [15, 400]
        content["probes"] = [{"name": "p", "in": "liner", "at": 0.1}]
        leading = max(self.solve(content), key=lambda s: s.real)
        content["simulate"] = {"duration": 0.4, "step": 2e-4}
        rows = self.table("simulate", content)
        time, p = (np.array([float(row[key]) for row in rows[1200:]]) for key in ("time_s", "p"))
        self.assert_close(dominant_rate(time, p, 400), leading, 1e-4)
        content["flames"][0]["saturation"] = {"type": "tanh", "limit": 0.2}
        content["simulate"]["duration"] = 1.5
        p = [float(row["p"]) for row in self.table("simulate", content)[-1000:]]
        cycle = [row for row in self.table("limit-cycle", content) if row["cycle"] == "stable"]
        self.assertEqual(len(cycle), 1)
        self.assert_close(math.sqrt(2 * np.mean(np.square(p))),
                          float(cycle[0]["p"]), 0.03)

    def test_shapes_are_the_convected_waves(self):
        content = flowing(duct(), mach=0.3, high=300, ends=({"type": "open"}, {"type": "open"}))
        s = self.solve(content, "--shapes", "shapes.csv", "--report", "report.html")[0]
        rows = [r for r in csv_rows((self.folder / "shapes.csv").read_text()) if r["mode"] == "1"]
        x = np.array([float(r["x_m"]) for r in rows]) / math.sqrt(GAMMA * R * 500)
        p, u = (np.array([complex(float(r[f"{key}_real"]), float(r[f"{key}_imag"])) for r in rows])
                for key in ("pressure", "velocity"))
        f, g = np.exp(-s * x / 1.3), -np.exp(s * x / 0.7)
        scale = np.vdot(f + g, p) / np.vdot(f + g, f + g)
        self.assert_close(abs(scale), math.sqrt(0.5), 1e-9)
        self.assertLess(max(abs(p - scale * (f + g))), 1e-10)
        self.assertLess(max(abs(u * 3e5 * math.sqrt(GAMMA / (R * 500)) - scale * (f - g))), 1e-10)
        self.assertIn("Mean flow", (self.folder / "report.html").read_text(encoding="utf-8"))


class Input(FlowTest):
    def test_traps_are_warned_of(self):
        hot = [flame("tube", temperature=1500)]
        for content, words in (
                (flowing(duct(), ends=({"type": "open"}, {"type": "anechoic"})), "inlet 'tube.in'"),
                (flowing(duct(), ends=({"type": "anechoic"}, {"type": "reflection", "value": 1.3})),
                 "outlet 'tube.out'"),
                (flowing(duct(entropy={"spread": 3e-3}), flames=hot), "not causal"),
                (flowing(duct(entropy={"spread": 2e-3}), flames=hot, growth=(-100, 2000), high=100),
                 "false modes"),
                (flowing(duct(), flames=hot, mach=0.002, growth=(-5, 50)), "entropy spread")):
            with self.subTest(words):
                self.assertIn(words, self.warnings(content))
        self.assertEqual(self.warnings(flowing(duct(), ends=lossless(0.1))), "")

    def test_bad_input_is_named_with_its_line(self):
        text = (CASES / "flow/can_20bar.yaml").read_text(encoding="utf-8")
        for old, new, line, cause in (
            ("mass_flow: 22", "mass_flow: 70", 11, "chokes as it enters 'premixer.in'"),
            ("mass_flow: 22", "mass_flow: 22, mach: 0.1", 4,
             "mach"), ("mass_flow: 22", "mach: 1.2", 4, "below 1"), ("2.6e+7", "2.6e+10", 18,
                                                                     "chokes at the flame 'flame'"),
            ("power: 2.6e+7", "temperature: 600", 22,
             "would cool"), ("power: 2.6e+7", "power: 1\n    temperature: 900", 23, "temperature"),
            ("power: 2.6e+7", "power: 1\n    mean_speed: 9", 23,
             "the flow gives"), ("  - {ports: [premixer.out, liner.in]}\n", "", 4,
                                 "no path"), ("area: 0.028}", "area: 0.028, gas: {temperature: 9}}",
                                              7, "sets the gas"),
            ("length: 0.25, area: 0.028}", "area: 0.03, table: {x: [0, 1], temperature: [9, 9]}}",
             7, "table's temperature"), ("choked-outlet}", "choked-outlet, mach: 0.1}", 16,
                                         "'mach'"), ("type: choked-outlet", "type: choked-inlet",
                                                     16, "the flow's outlet"),
            ("  - {port: casing.in, type: choked-inlet}\n", "",
             4, "needs a boundary"), ("loss: 1.4", "loss: -1", 11, "loss"), ("gain: 0.85",
                                                                             "gain: -1", 8, "gain"),
            ("outlet: transition.out", "outlet: [transition.out]", 4,
             "shares"), ("flow: {", "title: a\n#", 7,
                         "no 'flow'"), ("-200, 250]", "-200, 250], formulation: published", 24,
                                        "mean flow")):
            with self.subTest(new):
                self.assertIn(old, text)
                name = self.write("case.yaml", text.replace(old, new))
                self.assert_refused(["solve", name], f"case.yaml:{line}:", cause)


if __name__ == "__main__":
    unittest.main()
