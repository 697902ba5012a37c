"""Maps and the optimiser, against closed forms and against fresh solves."""

import cmath
import itertools
import math
import re
import shlex
import signal
import subprocess
import unittest

import numpy as np

from support.command import (CASES, COMMAND, SOUND_SPEED, CommandTest, case, csv_rows, duct,
                             eigenvalues)

RIJKE = str(CASES / "hot_rijke.yaml")
TAU, GAIN = "gauze.ftf.tau", "gauze.ftf.n"
REFLECTING = case(boundaries=[{"port": "tube.out", "type": "reflection", "value": 0.5}], high=200)
DAMPER = {"type": "resonator", "volume": 2e-4, "neck_area": 1e-4, "neck_length": 0.02,
          "resistance": 0.02}


def ring_of_flames(count):
    return case({"name": "ring", "type": "ring", "circumference": 2, "area": 0.01, "damping": 20},
                solve={"frequency": [100, 250], "growth_rate": [-200, 200]},
                flames=[{"name": f"f{k}", "in": "ring", "power": 3e4 + 4e3 * (count == 5) * k,
                         "shape": {"type": "thin", "at": 2 * k / count}, "mean_pressure": 1e5,
                         "reference": {"at": 2 * k / count},
                         "ftf": {"type": "n-tau", "n": 1, "tau": 1e-3}} for k in range(count)])


class DesignTest(CommandTest):
    def worst(self, name, settings):
        words = [f"--set={path}={value}" for path, value in settings.items()]
        modes = eigenvalues(self.run_command("solve", name, "--csv", *words).stdout)
        return max(modes, key=lambda s: s.real)

    def optimize(self, *words):
        rows = csv_rows(self.run_command("optimize", *words, "--csv").stdout)
        self.assertEqual(rows[-1]["parameter"], "worst_growth_rate_per_s")
        return {r["parameter"]: float(r["value"]) for r in rows[:-1]}, float(rows[-1]["value"])


class Maps(DesignTest):
    def test_a_duct_decays_by_its_reflection_and_a_window_may_be_empty(self):
        text = self.run_command("map", self.write("c.yaml", REFLECTING), "tube.length=0.5:1.5",
                                "tube.out.value=0.5:1.2", "--points=3", "--csv").stdout
        grid = itertools.product((0.5, 1, 1.5), (0.5, 0.85, 1.2))
        for row, s, (length, value) in zip(csv_rows(text), eigenvalues(text), grid, strict=True):
            self.assertEqual((float(row["value_1"]), float(row["value_2"])), (length, value))
            if length == 0.5:
                self.assertTrue(cmath.isnan(s))
            else:
                exact = SOUND_SPEED / (2 * length) * complex(math.log(value), 2 * math.pi)
                self.assert_modes([s], [exact])

    def test_modes_that_enter_count_on_any_number_of_threads(self):
        words = ["map", RIJKE, f"{TAU}=1e-4:9e-3", f"{GAIN}=0.1:1.5", "--points=5", "--csv"]
        text = self.run_command(*words).stdout
        self.assertEqual(self.run_command(*words, "--threads=3").stdout, text)
        for row, s in zip(csv_rows(text), eigenvalues(text)):
            self.assert_modes([s], [self.worst(RIJKE, {TAU: row["value_1"], GAIN: row["value_2"]})])

    def test_a_mode_above_the_window_is_never_drawn_as_stable(self):
        name = self.write("c.yaml", {**REFLECTING, "solve": {"frequency": [10, 200],
                                                             "growth_rate": [-1, 10]}})
        done = self.run_command("map", name, "tube.length=1:1.1", "tube.out.value=2:3",
                                "--points=2")
        self.assertIn("4 of 4 points are unstable", done.stdout)
        self.assertIn("faster than it allows", done.stderr)

    def test_the_boundary_is_drawn_where_the_reflection_is_one(self):
        self.run_command("map", self.write("c.yaml", REFLECTING), "tube.length=1:1.5",
                         "tube.out.value=0.9:1.1", "--points=8", "--report=m.html")
        page = (self.folder / "m.html").read_text("utf-8")
        path = re.search(r'class="boundary"[^>]* d="([^"]*)"', page)[1]
        top, height = re.search(r'<rect class="grid" x="\d+" y="(\d+)".*?height="(\d+)',
                                page).groups()
        heights = [float(y) for y in re.findall(r"[ML][\d.]+ ([\d.]+)", path)]
        self.assertEqual(len(heights), 14)
        np.testing.assert_allclose(heights, int(top) + int(height) / 2, atol=0.5)


class Optimiser(DesignTest):
    def test_the_worst_operating_point_decides(self):
        """The growth rate is c ln(R_in R_out) / 2L, so the worst is at a bound of each."""
        tube = {**REFLECTING, "boundaries": [*REFLECTING["boundaries"], {
            "port": "tube.in", "type": "reflection", "value": 0.9}]}
        design, worst = self.optimize(
            self.write("c.yaml", tube), "--vary=tube.length=0.9:1.5", "--vary=tube.in.value=0.6:1",
            "--over", self.write("p.csv", "tube.out.value\n0.5\n0.8\n0.7\n"))
        self.assertEqual(design, {"tube.length": 0.9, "tube.in.value": 0.6})
        self.assertAlmostEqual(worst, SOUND_SPEED / 1.8 * math.log(0.48), 6)

    def test_no_point_of_a_fine_sweep_is_better(self):
        points = self.write("p.csv", f"{GAIN}\n0.4\n0.8\n")
        words = [RIJKE, f"--vary={TAU}=1e-4:6e-3", "--over", points]
        design, worst = self.optimize(*words)
        self.assertEqual((design, worst), self.optimize(*words))
        rates = {}
        for gain in 0.4, 0.8:
            for row in csv_rows(self.run_command("sweep", RIJKE, TAU, "--from=1e-4", "--to=6e-3",
                                                 "--points=400", f"--set={GAIN}={gain}",
                                                 "--recount", "--csv").stdout):
                if 20 <= float(row["frequency_hz"]) <= 1200:
                    rates.setdefault(row["value"], []).append(float(row["growth_rate_per_s"]))
        self.assertLessEqual(worst, min(map(max, rates.values())))
        self.assertAlmostEqual(worst, max(self.worst(RIJKE, {**design, GAIN: gain}).real
                                          for gain in (0.4, 0.8)), 8)

    def test_its_words_give_its_result(self):
        lines = self.run_command("optimize", RIJKE, "--vary=*.tau=2e-3:4e-3").stdout.splitlines()
        self.assertRegex(lines[-2], r"from 85.1697 to -31.1\d+ 1/s: stable")
        modes = eigenvalues(self.run_command("solve", RIJKE, "--csv",
                                             *shlex.split(lines[-1])).stdout)
        self.assertIn(f"to {max(s.real for s in modes):.4f} ", lines[-2])

    def test_a_damper_goes_to_the_antinode(self):
        tube = case(duct(ports={"tap": 0.2}), high=250, boundaries=[
            {"port": "tube.in", "type": "open"}, {"port": "tube.out", "type": "open"},
            {"port": "tube.tap", **DAMPER}])
        design, _ = self.optimize(self.write("c.yaml", tube), "--vary=tube.tap.at=0.05:0.8")
        self.assertAlmostEqual(design["tube.tap.at"], 0.5, 3)

    def test_the_arrangement_is_the_best_of_all(self):
        """Six like burners, whose turns are skipped, and five unlike ones."""
        for count in 6, 5:
            name = self.write("c.yaml", ring_of_flames(count))
            design, worst = self.optimize(name, "--arrange=f*.ftf.tau=1e-3:3e-3", "--count=3")
            self.assertEqual(list(design.values()).count(3e-3), 3)
            self.assertAlmostEqual(worst, min(self.worst(name, {
                f"f{k}.ftf.tau": 3e-3 for k in chosen}).real
                for chosen in itertools.combinations(range(count), 3)), 6)

    def test_sectors_take_their_kinds_in_the_best_order(self):
        cans = case(duct("can", ports={"tap": 0.9}),
                    duct("gap", length=0.2, area=2e-3), sectors=6, high=200,
                    connections=[{"ports": ["can.out", "gap.in"]},
                                 {"ports": ["gap.out", "can.tap"], "sector": "next"}],
                    boundaries=[{"port": "can.in", "type": "reflection", "value": 1.02}])
        name = self.write("c.yaml", cans)
        design, worst = self.optimize(name, "--arrange=can.in.value=1.02:0.7", "--count=2")
        self.assertEqual(list(design), [f"sector{k}.can.in.value" for k in range(1, 7)])
        self.assertAlmostEqual(worst, min(self.worst(name, {
            f"sector{k}.can.in.value": 0.7 for k in (1, other)}).real for other in (2, 3, 4)), 6)
        rows = csv_rows(self.run_command("solve", name, "--csv").stdout)
        self.assertEqual((rows[-1]["location"], float(rows[-1]["energy_share"]) > 0.5),
                         ("can", True))

    def test_many_burners_are_spread_so_that_no_standing_wave_escapes(self):
        """A pair of azimuthal modes splits by the second harmonic of the pattern."""
        done = self.run_command("optimize", self.write("c.yaml", ring_of_flames(24)), "--csv",
                                "--arrange=f*.ftf.n=0.2:0", "--count=12", "--starts=1")
        self.assertIn("a better one may exist", done.stderr)
        gains = np.array([float(row["value"]) for row in csv_rows(done.stdout)[:-1]])
        self.assertEqual(np.count_nonzero(gains), 12)
        self.assertLess(abs(np.fft.fft(gains)[2]), 0.03 * gains.sum())

    def test_an_unstable_mode_that_is_pushed_out_is_reported(self):
        name = self.write("c.yaml", REFLECTING)
        done = self.run_command("optimize", name, "--set=tube.out.value=1.1",
                                "--vary=tube.length=0.6:1")
        self.assertIn("has left the window but still grows", done.stderr)

    def test_an_interruption_prints_the_best_so_far(self):
        with subprocess.Popen(
            [
                COMMAND, "optimize", RIJKE, f"--vary={TAU}=1e-4:6e-3", f"--vary={GAIN}=0.5:1",
                "--starts=10000"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
            next(line for line in run.stderr if "best" in line)
            run.send_signal(signal.SIGINT)
            self.assertRegex(run.communicate(timeout=120)[0],
                             r"best so far.*1/s:\n(.*\n)*--set gauze.ftf.tau=")
        self.assertEqual(run.returncode, -signal.SIGINT)


class Refusals(DesignTest):
    def test_bad_requests(self):
        points = self.write("p.csv", f"{TAU}\n1e-3\n")
        for words, cause in (
                (["map", RIJKE, f"{TAU}=2:1", f"{GAIN}=0:1"], "wrong order"),
                (["map", RIJKE, f"{TAU}=1", f"{GAIN}=0:1"], "PATH=LOW:HIGH"),
                (["map", RIJKE, f"{GAIN}=0:2", f"{GAIN}=0:1"], "twice"),
                (["map", RIJKE, "gauze.ftf.tua=0:1", f"{GAIN}=0:1"], "unknown parameter"),
                (["optimize", RIJKE], "--vary"),
                (["optimize", RIJKE, f"--vary={TAU}=2:1"], "wrong order"),
                (["optimize", RIJKE, "--vary=hot.lenght=1:2"], "did you mean 'hot.length'"),
                (["optimize", RIJKE, f"--vary={TAU}=0:1", "--over", points], "a second time"),
                (["optimize", RIJKE, f"--vary={TAU}=0:1", "--count=1"], "--arrange"),
                (["optimize", RIJKE, f"--arrange={TAU}=0:1"], "sectors")):
            with self.subTest(words):
                self.assert_refused(words, "thermoframe: ", cause)
        self.assert_refused(["optimize", RIJKE, f"--vary={GAIN}=0:1", "--over",
                             self.write("p.csv", f"{TAU}\n1e-3\nsoon\n")], "p.csv:3: ", "soon")

    def test_a_region_with_no_valid_design(self):
        for words in (["optimize", RIJKE, "--vary=gauze.shape.at=2:3"],
                      ["map", RIJKE, "gauze.shape.at=2:3", f"{GAIN}=0:1", "--points=2"]):
            errors = self.run_command(*words, status=1).stderr
            self.assertIn("no solve succeeds in this region", errors)
            self.assertIn("outside", errors)


class Ports(DesignTest):
    def test_a_moved_port_is_one_that_was_opened_there(self):
        def can(place, radius=0.2):
            return case({"name": "can", "type": "cylinder", "radius": radius, "length": 0.6,
                         "ports": {"a": [radius, 0, 0.1], "b": place}},
                        duct("pipe", area=1e-3, length=0.3), duct("stub", area=2e-3, length=0.2),
                        connections=[{"ports": ["can.a", "pipe.in"]},
                                     {"ports": ["can.b", "stub.in"]}], high=480)

        changes = ["--set=can.b.rotation=1", "--set=can.b.at.z=0.4", "--set=can.radius=0.22"]
        there = self.solve(can([-0.22 * math.sin(1), 0.22 * math.cos(1), 0.4], 0.22))
        for order in changes, changes[::-1]:
            self.assert_modes(self.solve(can([0, 0.2, 0.2]), *order), there, 1e-6)

    def test_a_port_may_not_leave_its_duct(self):
        name = self.write("c.yaml", case(duct(ports={"tap": 0.2}),
                                         boundaries=[{"port": "tube.tap", **DAMPER}]))
        self.assert_refused(["solve", name, "--set=tube.tap.at=1.5"], "", "tube.tap")


if __name__ == "__main__":
    unittest.main()
