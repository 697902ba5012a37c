"""Purged dampers, kinematic flames and noisy tables, in cases with closed-form modes."""

import cmath
import math
import random
import statistics
import unittest

from support.command import DENSITY, SOUND_SPEED, CommandTest, case, csv_rows, duct, eigenvalues

C = SOUND_SPEED
RESONATOR = {"port": "tube.out", "type": "resonator", "volume": 2e-3, "neck_area": 2e-3,
             "neck_length": 0.03, "resistance": 0.02}
LINER = {"radius": 5e-4, "spacing": 5e-3, "thickness": 1e-3, "bias_speed": 10}
CONE = {"type": "conical", "radius": 0.002, "flame_speed": 0.4, "flow_speed": 1.5}


def flame_case(ftf):
    flame = {"name": "f", "in": "tube", "shape": {"type": "thin", "at": 0.25},
             "reference": {"at": 0.2}, "power": 300, "mean_speed": 1, "ftf": ftf}
    return case(boundaries=[{"port": f"tube.{end}", "type": "open"} for end in ("in", "out")],
                flames=[flame], solve={"frequency": [100, 250], "growth_rate": [-100, 100]})


class Dampers(CommandTest):
    def test_a_purged_resonator_has_its_own_gas_and_more_resistance(self):
        speed, density = 250, 2.2
        purged = {**RESONATOR, "gas": {"sound_speed": speed, "density": density}, "purge_speed": 8}
        modes = self.solve(case(boundaries=[purged]))
        self.assertGreaterEqual(len(modes), 2)
        for s in modes:
            z = density * 0.01 * ((0.02 * speed + 8 + 0.03 * s) / 2e-3 + speed**2 / (2e-3 * s))
            self.assertLess(abs(z * cmath.tanh(s / C) / (DENSITY * C) + 1), 1e-7)

    def test_check_gives_the_tuned_frequency(self):
        cold = math.sqrt(1.4 * 287.05 * 200)
        for keys, speed in ({}, C), ({"gas": {"temperature": 200}}, cold):
            name = self.write("case.yaml", case(boundaries=[{**RESONATOR, **keys}]))
            tuned = speed / (2 * math.pi) / math.sqrt(0.03)
            self.assertIn(f"'tube.out' is tuned to {tuned:.6g} Hz",
                          self.run_command("check", name).stdout)

    def test_a_liner_between_gases_needs_its_own(self):
        hot, cold = ({"temperature": t, "pressure": 2e6} for t in (1800, 720))

        def solve(ports, **keys):
            content = case(duct("a", gas=hot), duct("b", length=0.1, gas=cold), high=500,
                           connections=[{"ports": ports, "liner": {**LINER, **keys}}])
            content["solve"] = {"frequency": [100, 500], "growth_rate": [-500, 10]}
            done = self.run_command("solve", self.write("case.yaml", content), "--csv", "--quiet")
            self.assertEqual("'gas' matters" in done.stderr, not keys)
            return eigenvalues(done.stdout)

        expected = solve(["b.in", "a.out"])
        for ports in ["a.out", "b.in"], ["b.in", "a.out"]:
            self.assert_modes(solve(ports, gas={"temperature": 720}), expected, 1e-9)


class Flames(CommandTest):
    def test_a_kinematic_flame_gives_the_mode_of_its_published_formula(self):
        cos2 = 1 - (0.4 / 1.5)**2
        for keys, a in ({}, 0), ({"type": "v-flame", "rod_radius": 0.0005}, 0.0005):
            [s] = self.solve(flame_case({**CONE, **keys}))
            x = s * (0.002 - a) / (0.4 * math.sqrt(cos2))
            slow, fast = cmath.exp(-x), cmath.exp(-x * cos2)
            value = 2 * (slow - 1 - (fast - 1) / cos2) / (x * x * (1 - cos2))
            if keys:
                end = 2 * (fast - slow) / (x * (1 - cos2))
                value = (0.002 * end - (0.002 - a) * value) / (0.002 + a)
            self.assert_modes(self.solve(flame_case([value.real, value.imag])), [s], 1e-9)

    def test_its_parameters_are_sampled(self):
        name = self.write("cone.yaml", flame_case(CONE))
        samples = self.write("samples.csv", "f.ftf.flame_speed,f.ftf.convection\n0.44,0.9\n")
        found = eigenvalues(self.run_command("sample", name, samples, "--csv").stdout)
        moved = flame_case({**CONE, "flame_speed": 0.44, "convection": 0.9})
        self.assert_modes(found, self.solve(moved))

    def test_an_overflow_names_its_flame(self):
        ftf = {"type": "delays", "n": 1e200, "tau": 0.003}
        done = self.run_command("solve", self.write("case.yaml", flame_case(ftf)), status=1)
        self.assertRegex(done.stderr, "'f': .*overflowed")


class Noise(CommandTest):
    def measure(self, reflection, seed):
        """The first mode of a closed tube with this reflection, measured with 3% noise."""
        noise, grid = random.Random(seed), range(20, 401, 10)
        rows = [reflection * cmath.exp(-0.001j * math.pi * f) for f in grid]
        data = {"frequency": list(grid), "real": [r.real + noise.gauss(0, 0.03) for r in rows],
                "imag": [r.imag + noise.gauss(0, 0.03) for r in rows]}
        end = {"port": "tube.out", "type": "reflection", "data": data, "passive": False}
        content = case(boundaries=[end], solve={"frequency": [100, 200], "growth_rate": [-60, 60]})
        done = self.run_command("solve", self.write("case.yaml", content), "--csv", "--quiet")
        [row] = csv_rows(done.stdout)
        self.assertEqual(row["doubtful"] == "1", "noise in the data of 'tube.out'" in done.stderr)
        return float(row["growth_rate_per_s"]), row["doubtful"] == "1"

    def test_a_verdict_within_the_noise_is_doubtful(self):
        runs = [self.measure(0.999, seed) for seed in range(30)]
        wrong = [doubtful for growth, doubtful in runs if growth > 0]
        self.assertGreater(len(wrong), 5)
        self.assertGreater(statistics.mean(wrong), 0.85)

    def test_a_verdict_beyond_it_is_not(self):
        for reflection in 0.92, 1.08:
            for seed in range(5):
                growth, doubtful = self.measure(reflection, seed)
                self.assertAlmostEqual(growth, math.log(reflection) / (2 / C + 0.0005), delta=4)
                self.assertFalse(doubtful)


if __name__ == "__main__":
    unittest.main()
