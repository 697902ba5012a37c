"""A fault in a case file gets status 2, its line and its cause."""

import unittest

from support.command import CommandTest, case, duct

GOOD = """\
format: 1
gas: {sound_speed: 340, density: 1.2}
subdomains:
  - {name: cold, type: duct, length: 0.25, area: 0.01}
  - name: hot
    type: duct
    length: 0.75
    area: 0.01
connections:
  - {ports: [cold.out, hot.in]}
boundaries:
  - {port: hot.out, type: impedance, value: 0.05}
flames:
  - name: gauze
    in: hot
    shape: {type: thin, at: 0.01}
    reference: {in: cold, at: 0.2}
    power: 200
    mean_speed: 0.5
    ftf: {type: n-tau, n: 0.6, tau: 1.5e-3}
probes:
  - {name: mic, in: cold, at: 0.1}
solve: {frequency: [20, 1200]}
"""


class Faults(CommandTest):
    def assert_faults(self, *faults):
        """Each is the text to replace in GOOD, its replacement, the line and the cause."""
        for old, new, line, cause in faults:
            with self.subTest(new or old):
                self.assertIn(old, GOOD)
                name = self.write("case.yaml", GOOD.replace(old, new, 1))
                self.assert_refused(["solve", name, "--csv"], f"case.yaml:{line}: ", cause)

    def test_the_case_is_good(self):
        self.assertTrue(self.solve(GOOD))

    def test_misspellings_get_a_suggestion(self):
        self.assert_faults(
            ("boundaries", "boundarys", 11, "did you mean 'boundaries'?"),
            ("length: 0.75", "lenght: 0.75", 7, "did you mean 'length'?"),
            ("    type: duct", "    tpye: duct", 6, "did you mean 'type'?"),
            ("    type: duct", "    type: dcut", 6, "did you mean 'duct'?"),
            ("sound_speed", "Sound_Speed", 2, "did you mean 'sound_speed'?"),
            ("hot.in", "hto.in", 10, "did you mean 'hot'?"),
            ("cold.out", "cold.outlet", 10, "did you mean 'cold.out'?"),
            ("cold.out", "cold.exit", 10, "expected one of: in, out"),
            ("in: hot", "in: Hot", 15, "did you mean 'hot'?"),
            ("impedance", "impedence", 12, "did you mean 'impedance'?"),
            ("probes:", "simulate: {duraton: 1}\nprobes:", 21, "did you mean 'duration'?"),
            ("n-tau", "ntau", 20, "did you mean 'n-tau'?"),
            ("thin", "gausian", 16, "did you mean 'gaussian'?"),
            ("1200]", "1200], formulation: publish", 23, "did you mean 'published'?"),
            ("1200]", "1200], treatments: {decouple: no}", 23, "did you mean 'decoupling'?"))

    def test_missing_and_repeated_keys(self):
        self.assert_faults(
            ("format: 1\n", "", 1, "'format' is missing"),
            ("format: 1", "format: 2\nnovelty: 1", 1, "reads 'format: 1'"),
            ("    length: 0.75\n", "", 5, "'length' is missing"),
            ("    power: 200\n", "", 14, "'power' is missing"),
            ("solve: {frequency: [20, 1200]}", "", 1, "'solve' is missing"),
            ("gas: {sound_speed: 340, density: 1.2}", "", 4, "'cold' has no gas"),
            ("    area: 0.01", "    area: 0.01\n    area: 0.02", 9, "also on line 8"),
            ("    area: 0.01", "    area: 0.01\n    radius: 0.02", 9, "not both"),
            ("density: 1.2", "density: 1.2, pressure: 1e5", 2, "does not go with"),
            ("name: hot", "name: cold", 5, "already"),
            ("name: mic, in: cold,", "name: mic,", 22, "'in' is missing"))

    def test_bad_values(self):
        self.assert_faults(
            ("0.75", "-0.75", 7, "'length' must be above 0"),
            ("0.75", ".nan", 7, "finite number"),
            ("0.75", "1e999", 7, "finite number"),
            ("0.75", "0x10", 7, "finite number"),
            ("0.75", "0,75", 7, "decimal point"),
            ("0.75", "75 cm", 7, "no unit"),
            ("0.75", "", 7, "is empty"),
            ("0.75", "[1]", 7, "not a list"),
            ("0.25", "0,25", 4, "not a comma"),
            ("length: 0.25", "length:0.25", 4, "space after the colon"),
            ("density: 1.2", "density: 1.2, gamma: 1", 2, "'gamma' must be above 1"),
            ("area: 0.01}", "area: 0.01, modes: 2.5}", 4, "whole number"),
            ("value: 0.05", "value: [1, 2, 3]", 12, "[re, im]"),
            ("[20, 1200]", "[1200, 20]", 23, "low below high"),
            ("[20, 1200]", "1200", 23, "[low, high]"),
            ("[20, 1200]", "[-20, 1200]", 23, "negative"),
            ("at: 0.1}", "angle: 10}", 22, "for rings"),
            ("at: 0.2}", "at: 0.2, quantity: pressure}", 17, "needs 'mean_pressure'"),
            ("thin, at: 0.01", "field, name: Q", 16, "needs a mesh"))

    def test_ports(self):
        self.assert_faults(
            ("port: hot.out", "port: hot.in", 12, "already used on line 10"),
            ("hot.in]}", "hot.in]}\n  - {ports: [cold.out, cold.in]}", 11, "already used"),
            ("hot.in", "cold.out", 10, "already used"),
            ("cold.out, ", "", 10, "two or more"),
            ("hot.in]", "hot.in, cold.in], end_correction: 0.1", 10, "must list two"),
            ("hot.in]", "hot.in], end_correction: 0.1, impedance: 1", 10, "not both"),
            ("hot.in", "hot", 10, "'subdomain.port'"))

    def test_what_the_library_refuses(self):
        self.assert_faults(
            ("at: 0.01", "at: 2", 16, "gauze"),
            ("at: 0.2}", "at: 0.3}", 17, "outside"),
            ("at: 0.1}", "at: -1}", 22, "mic"),
            ("tau: 1.5e-3", "tau: -1", 20, "tau"),
            ("name: hot", "name: h.t", 5, "full stop"),
            ("    area: 0.01", "    area: 0.01\n    damping: -1", 9, "damping"),
            ("type: duct, length: 0.25, area: 0.01", "type: mesh, file: none.msh", 4, "none.msh"))

    def test_tables_of_ducts(self):
        uniform = "length: 0.25, area: 0.01"
        self.write("duct.csv", "x,area\n0,1\n1,-1\n")
        self.assert_faults(
            (uniform, "table: none.csv", 4, "cannot open 'none.csv'"),
            (uniform, "table: {x: [0, 1], area: [1]}", 4, "'area' has 1 values"),
            (uniform, "table: {x: [1, 2], area: [1, 1]}", 4, "start at 0"),
            (uniform, "table: {x: [0, 1], area: [1, 1], temprature: [1, 1]}", 4, "'temprature'"),
            (uniform, "table: {x: [0, 1], area: [1, 1], density: [1, 1]}", 4, "'sound_speed'"),
            ("area: 0.01}", "table: {x: [0, 1], area: [1, 1]}}", 4, "ends at x = 1"),
            ("length: 0.25", "table: {x: [0, 1], radius: [1, 1]}", 4, "given twice"))
        self.write("case.yaml", GOOD.replace(uniform, "table: duct.csv"))
        self.assert_refused(["solve", "case.yaml"], "duct.csv:3: ", "'area' must be above 0")

    def test_bad_yaml(self):
        self.assert_faults(
            ("    length: 0.75", "\tlength: 0.75", 7, "tab"),
            ("hot.in]}", "hot.in}", 10, "bad YAML"),
            ("0.75", "*nothing", 7, "anchor"),
            ("0.75", "&loop [*loop]", 7, "anchor"),
            ("0.75", '"0.75\\0"', 7, "NUL"),
            ("probes", "---\nprobes", 22, "second YAML document"),
            (GOOD, "# nothing\n", 1, "empty"),
            (GOOD, "- a list\n", 1, "must be a map"),
            (GOOD, "\x7fELF\x02\x01", 1, "not a text file"))

    def test_a_refusal_during_the_solve_has_the_line_of_its_cause(self):
        self.write("case.yaml", "format: 1\ngas: {sound_speed: 340, density: 1.2}\nsubdomains:\n"
                   "  - {name: a, type: cylinder, radius: 0.1, length: 0.1}\n"
                   "  - {name: b, type: annulus, inner_radius: 0.2, outer_radius: 0.3, length: 0.1}\n"
                   "connections:\n  - {ports: [a.side, b.inner]}\nsolve: {frequency: [10, 500]}\n")
        self.assert_refused(["solve", "case.yaml"], "case.yaml:7: ", "a.side")

    def test_files_that_are_not_there(self):
        self.assert_refused(["solve", "none.yaml"], "thermoframe: ", "cannot open 'none.yaml'")
        self.assert_refused(["solve", "."], "thermoframe: ", "folder")


class Limits(CommandTest):
    def assert_over(self, content, cause):
        self.assert_refused(["check", self.write("case.yaml", content)], "case.yaml:", cause)

    def test_size(self):
        self.assert_over(GOOD + ("#" * 1023 + "\n") * 16384, "limit of 16 MiB")
        self.assert_over(f"title: {'x' * 4097}\n", "limit of 4096 bytes")

    def test_subdomains(self):
        self.assert_over(case(*(duct(f"{i}") for i in range(20001))), "limit of 20000 subdomains")

    def test_nesting(self):
        self.assert_over("gas: " + "[" * 1000000, "limit of 32 levels")
        self.assert_over("- " * 100000, "limit of 32 levels")

    def test_alias_expansion(self):
        lines = [f"k{i}: &k{i} [{', '.join(9 * [f'*k{i - 1}'])}]\n" for i in range(1, 30)]
        self.assert_over("k0: &k0 x\n" + "".join(lines), "limit of 2000000 values")

    def test_a_long_chain_is_within_them(self):
        chain = case(*(duct(f"d{i}") for i in range(1000)),
                     connections=[{"ports": [f"d{i}.out", f"d{i + 1}.in"]} for i in range(999)])
        self.assertIn("Subdomains: 1000", self.run_command("check", self.write("c", chain)).stdout)


if __name__ == "__main__":
    unittest.main()
