"""The sensitivity command, against closed forms and differences of fresh solves."""

import math
import unittest

from support.command import CASES, SOUND_SPEED, CommandTest, case, csv_rows, duct, eigenvalues


def slope(row):
    return complex(float(row["d_growth_rate"]), 2 * math.pi * float(row["d_frequency"]))


class Sensitivity(CommandTest):
    def rows(self, path, *words):
        return csv_rows(self.run_command("sensitivity", path, "--csv", *words).stdout)

    def modes_at(self, path, parameter, value):
        done = self.run_command("solve", path, "--csv", f"--set={parameter}={value!r}")
        return eigenvalues(done.stdout)

    def test_a_closed_duct(self):
        rows = self.rows(self.write("case.yaml", case(duct(length=2), high=100)))
        found = {row["parameter"]: slope(row) for row in rows}
        s = 1j * math.pi * SOUND_SPEED / 2
        exact = {"tube.length": -s / 2, "tube.gas.sound_speed": s / SOUND_SPEED,
                 "tube.damping": -0.5}
        self.assertLessEqual(set(exact), set(found))
        for name, value in found.items():
            self.assertAlmostEqual(value, exact.get(name, 0), delta=1e-5, msg=name)

    def test_every_parameter_is_listed_by_rank_and_matches_differences(self):
        path = CASES / "hot_rijke.yaml"
        rows = self.rows(path)
        listed = csv_rows(self.run_command("check", path, "--csv").stdout)
        first = [row for row in rows if row["mode"] == "1"]
        self.assertCountEqual([row["parameter"] for row in first],
                              [row["parameter"] for row in listed])
        weights = [round(abs(float(row["value"]) * slope(row).real), 6)
                   for row in first if row["d_frequency"] != "nan"]
        self.assertEqual(weights, sorted(weights, reverse=True))
        for name, value in ((row["parameter"], float(row["value"])) for row in listed):
            if value == 0:
                continue
            up, down = (self.modes_at(path, name, value * (1 + step)) for step in (1e-4, -1e-4))
            own = [row for row in rows if row["parameter"] == name]
            for row, a, b in zip(own, up, down, strict=True):
                self.assertLess(abs(slope(row) * value - (a - b) / 2e-4), 1e-6 * abs(a), row)

    def test_a_double_mode_gets_the_derivative_of_its_mean(self):
        path = CASES / "annular_4.yaml"
        modes = eigenvalues(self.run_command("solve", path, "--csv").stdout)
        for name, value in ("flame1.ftf.tau", 0.008), ("burner2.length", 0.6):
            rows = self.rows(path, "--parameter", name)
            up, down = (self.modes_at(path, name, value * (1 + step)) for step in (1e-5, -1e-5))
            for s, row in zip(modes, rows, strict=True):
                count = sum(abs(other - s) < 1e-7 * abs(s) for other in modes)
                self.assertEqual(row["multiple"], str(int(count > 1)))
                a, b = (sum(sorted(side, key=lambda z: abs(z - s))[:count]) / count
                        for side in (up, down))
                self.assertLess(abs(slope(row) * value - (a - b) / 2e-5), 1e-6 * abs(s), row)

    def test_parameters_that_change_the_unknowns_of_a_flow(self):
        path = CASES / "flow/can_20bar.yaml"
        for name, value, step in ("premixer.length", 0.25, 1e-7), ("liner.damping", 0.0, 1e-4):
            here, ahead = (self.modes_at(path, name, value + k * step) for k in (0, 1))
            for row, a, b in zip(self.rows(path, "--parameter", name), here, ahead, strict=True):
                self.assertLess(abs(slope(row) * step - (b - a)), 1e-3 * abs(b - a), row)

    def test_a_size_that_rebuilds_a_basis(self):
        box = {"name": "c", "type": "cylinder", "radius": 0.1, "length": 1}
        rows = self.rows(self.write("case.yaml", case(box, high=200)), "--parameter", "c.length")
        self.assertAlmostEqual(float(rows[0]["d_frequency"]), -SOUND_SPEED / 2, delta=1e-4)

    def test_the_table_and_an_unknown_path(self):
        path = CASES / "hot_rijke.yaml"
        self.assertIn("gauze.ftf.n", self.run_command("sensitivity", path).stdout)
        self.assertIn("unknown parameter 'x.y'",
                      self.run_command("sensitivity", path, "--parameter", "x.y", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
