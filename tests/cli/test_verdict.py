"""No unstable mode goes unmentioned, and no list that may be short is complete."""

import cmath
import math
import random
import unittest

from support.command import CASES, CommandTest, case, csv_rows, duct, eigenvalues

OPEN = [{"port": "tube.in", "type": "open"}, {"port": "tube.out", "type": "open"}]


def tube(ftf, **window):
    flame = {"name": "f", "in": "tube", "shape": {"type": "thin", "at": 0.125},
             "reference": {"at": 0.125}, "power": 300, "mean_speed": 0.5, "ftf": ftf}
    return case(duct(area=0.002, damping=20), boundaries=OPEN, flames=[flame], solve=window)


def delay(n, tau):
    return {"type": "n-tau", "n": n, "tau": tau}


def measured(n, tau, noise):
    draw, frequency = random.Random(1), range(20, 201, 10)
    rows = [n * cmath.exp(-2j * math.pi * f * tau)
            + complex(draw.gauss(0, noise), draw.gauss(0, noise)) for f in frequency]
    return {"type": "table", "data": {"frequency": list(frequency), "real": [z.real for z in rows],
                                      "imag": [z.imag for z in rows]}}


class Verdict(CommandTest):
    def run_on(self, command, content, *words, status=0):
        return self.run_command(command, self.write("case.yaml", content), *words, status=status)

    def test_modes_above_the_window_are_counted(self):
        text = (CASES / "hot_rijke.yaml").read_text()
        self.assertNotIn("faster", self.run_on("solve", text).stderr)
        for high, words in ((50, "2 modes grow faster .* \\+57.6 .* \\+85.2"),
                            (85, "1 mode grows .* \\+85.2")):
            low = text.replace("[-600, 400]", f"[-100, {high}]")
            self.assertRegex(self.run_on("solve", low).stderr, words)

    def test_a_gaussian_spread_adds_no_false_mode(self):
        for spread in (3e-4, 1e-3, 3e-3, 1e-2):
            ftf = {"type": "delays", "n": [0.2], "tau": [4 * spread], "spread": [spread]}
            with self.subTest(spread):
                given = tube(ftf, frequency=[20, 900], growth_rate=[-100, 150])
                self.assertNotIn("faster", self.run_on("solve", given).stderr)
                by_default = self.solve(tube(ftf, frequency=[20, 900]))
                self.assertLess(max(s.real for s in by_default), 150)

    def test_the_part_that_cannot_be_counted_is_named(self):
        flame = {"name": "f", "in": "can", "shape": {"type": "thin", "at": 0.3}, "power": 3e4,
                 "reference": {"in": "feed", "at": 5.9}, "mean_speed": 10, "ftf": delay(1, 2e-3)}
        content = case(duct("feed", length=6), duct("can", area=0.05), flames=[flame],
                       gas={"sound_speed": 400, "density": 1},
                       connections=[{"ports": ["feed.out", "can.in"]}],
                       boundaries=[{"port": "feed.in", "type": "anechoic"}],
                       solve={"frequency": [10, 400], "growth_rate": [-1200, 400]})
        done = self.run_on("solve", content, "--csv", status=1)
        self.assertRegex(done.stderr, r"growth rates from -1200 to -\d+.* could not be counted")
        self.assert_modes(eigenvalues(done.stdout),
                          [complex(-42.6655, 2 * math.pi * 202.4117)], 1e-6)

    def test_the_part_that_overflows_is_named(self):
        deep = tube(delay(0.2, 4e-3), frequency=[20, 200], growth_rate=[-2e5, 100])
        deep["subdomains"][0]["modes"] = 30
        done = self.run_on("solve", deep, "--csv", status=1)
        self.assertRegex(done.stderr, "could not be counted.*'f'.*overflowed")
        shallow = self.solve(tube(delay(0.2, 4e-3), frequency=[20, 200], growth_rate=[-100, 100]))
        self.assert_modes([s for s in eigenvalues(done.stdout) if s.real > -100], shallow, 1e-3)

    def test_an_entering_mode_counts_in_any_and_adds_no_row(self):
        content = tube(delay(0.5, 3.9e-3), frequency=[20, 320], growth_rate=[-200, 200])
        samples = self.write("samples.csv", "tube.length\n0.8\n0.9\n1.0\n1.1\n1.15\n1.2\n")
        done = self.run_on("sample", content, samples, "--csv")
        self.assertEqual(len(csv_rows(done.stdout)), 6 * 2)
        self.assertRegex(done.stderr, r"Any +0\.5000")
        self.assertIn("in 3 of 6 samples, first in sample 4", done.stderr)
        listed = self.run_on("sample", content, samples, "--csv", "--recount")
        self.assertRegex(listed.stderr, r"Any +0\.5000")
        self.assertNotIn("warning", listed.stderr)
        swept = self.run_on("sweep", content, "tube.length", "--from", "1", "--to", "1.2",
                            "--points", "2")
        self.assertIn("1 unstable, not followed", swept.stdout)

    def test_doubt_travels_with_a_mode(self):
        content = tube(measured(0.3, 3.5e-3, 0.004), frequency=[30, 200], growth_rate=[-100, 100])
        done = self.run_on("sweep", content, "tube.length", "--from", "1", "--to", "0.5", "--csv")
        rows = csv_rows(done.stdout)
        self.assertEqual([row["doubtful"] == "1" for row in rows],
                         [float(row["frequency_hz"]) > 204 for row in rows])
        self.assertIn("doubtful", done.stderr)

    def test_a_tracked_mode_within_the_noise_is_doubtful_as_in_a_solve(self):
        content = tube(measured(0.3, 1.5e-3, 0.02), frequency=[100, 200], growth_rate=[-100, 100])
        rows = csv_rows(self.run_on("sweep", content, "tube.damping", "--from", "0", "--to", "100",
                                    "--points", "21", "--csv").stdout)
        self.assertEqual({row["doubtful"] for row in rows}, {"0", "1"})
        for row in rows:
            fresh = self.run_on("solve", content, "--csv", f"--set=tube.damping={row['value']}")
            self.assertEqual([mode["doubtful"] for mode in csv_rows(fresh.stdout)],
                             [row["doubtful"]])


if __name__ == "__main__":
    unittest.main()
