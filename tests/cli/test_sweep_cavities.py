"""Sweeps that change the basis of a cavity or mesh, against closed forms and fresh solves."""

import unittest

from support.command import ROOT, CommandTest, case, csv_rows, duct, eigenvalues


def flame(place, reference, power=3e4):
    return {"name": "f", "in": "c", "shape": {"type": "gaussian", "at": place, "thickness": 0.08},
            "reference": reference, "power": power, "mean_speed": 10,
            "ftf": {"type": "n-tau", "n": 1, "tau": 2e-3}}


CAN = case({"name": "c", "type": "cylinder", "radius": 0.2, "length": 0.5,
            "ports": {"b": [0.1, 0, 0]}},
           duct("u", length=0.2, area=1e-3), connections=[{"ports": ["u.out", "c.b"]}],
           boundaries=[{"port": "c.out", "type": "impedance", "value": 20},
                       {"port": "u.in", "type": "impedance", "value": 0.5}],
           flames=[flame([0.1, 0, 0.08], {"in": "u", "at": 0.19})],
           solve={"frequency": [100, 550], "growth_rate": [-200, 200], "tolerance": 1e-4})
STRIP = case({"name": "c", "type": "mesh", "file": str(ROOT / "tests/data/strip.msh"), "order": 2},
             flames=[flame([0.3, 0.05, 0], {"at": [0.2, 0.05, 0], "direction": [1, 0, 0]}, 1e5)],
             solve={"frequency": [30, 330], "growth_rate": [-200, 200]})


class Sweeps(CommandTest):
    def sweep(self, content, path, low, high, *words):
        return self.run_command("sweep", self.write("case.yaml", content), path, "--from", str(low),
                                "--to", str(high), "--points", "2", "--csv", *words).stdout

    def assert_as_solved(self, content, path, low, high, tolerance):
        text = self.sweep(content, path, low, high, "--recount")
        self.assertEqual(self.sweep(content, path, low, high, "--recount", "--threads", "2"), text)
        for value in low, high:
            found = [s for s, row in zip(eigenvalues(text), csv_rows(text))
                     if float(row["value"]) == value and abs(s.real) < 200
                     and float(row["frequency_hz"]) < content["solve"]["frequency"][1]]
            self.assert_modes(found, self.solve(content, f"--set={path}={value}"), tolerance)

    def test_a_scaled_cavity(self):
        self.assert_as_solved(CAN, "c.gas.sound_speed", 260, 400, 1e-4)

    def test_a_scaled_mesh(self):
        for path, low, high in ("sound_speed", 250, 390), ("density", 0.6, 2), ("gamma", 1.2, 1.6):
            self.assert_as_solved(STRIP, "c.gas." + path, low, high, 1e-5)

    def test_the_mode_that_no_port_sees_keeps_its_number(self):
        """Its damping is the outlet's alone, and so does not depend on the radius."""
        rows = csv_rows(self.sweep(CAN, "c.radius", 0.17, 0.24))
        unseen = [row["mode"] for row in rows if abs(float(row["growth_rate_per_s"]) + 16.9) < 0.1]
        self.assertEqual(len(unseen), 2, rows)
        self.assertEqual(unseen[0], unseen[1])


if __name__ == "__main__":
    unittest.main()
