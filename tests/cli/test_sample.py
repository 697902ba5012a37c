"""The sample and sweep commands."""

import math
import random
import unittest

from support.command import CASES, SOUND_SPEED, CommandTest, case, csv_rows, duct, eigenvalues

DELAYS = [f"flame{k}.ftf.tau" for k in range(1, 5)]
RIJKE = CASES / "hot_rijke.yaml"


def table(names, rows):
    return "".join(",".join(map(str, row)) + "\n" for row in [names, *rows])


def column(text, name):
    return [float(row[name]) for row in csv_rows(text)]


class Sample(CommandTest):
    def sample(self, content, samples, *words, status=0):
        path = self.write("case.yaml", content) if isinstance(content, dict) else content
        return self.run_command("sample", path, self.write("samples.csv", samples), "--csv", *words,
                                status=status)

    def test_rows_match_fresh_solves_on_any_number_of_threads(self):
        draw = random.Random(1)
        rows = [[0.008 * draw.uniform(0.98, 1.02) for _ in DELAYS] for _ in range(150)]
        annular = CASES / "annular_4.yaml"
        text = self.sample(annular, table(DELAYS, rows)).stdout
        self.assertTrue(text.startswith("sample,mode,frequency_hz,growth_rate_per_s,"))
        self.assertEqual([(row["sample"], row["mode"]) for row in csv_rows(text)],
                         [(str(i), str(k)) for i in range(1, 151) for k in range(1, 25)])
        self.assertEqual(self.sample(annular, table(DELAYS, rows), "--threads", "3").stdout, text)
        settings = [f"--set={name}={value}" for name, value in zip(DELAYS, rows[-1])]
        fresh = self.run_command("solve", annular, "--csv", *settings).stdout
        self.assert_modes(eigenvalues(text)[-24:], eigenvalues(fresh), 1e-8)

    def test_numbers_of_any_size_have_twelve_digits(self):
        dampings = [0, 2e-6, 1.99999999999999e-4, 0.0123, 1.99999999999999, 2, 345.678]
        text = self.sample(case(high=200), table(["tube.damping"], zip(dampings))).stdout
        for row, damping in zip(csv_rows(text), dampings, strict=True):
            self.assertAlmostEqual(float(row["growth_rate_per_s"]), -damping / 2, delta=1e-9)
            for cell in row["frequency_hz"], row["growth_rate_per_s"]:
                digits = cell.split("e")[0].strip("-").replace(".", "")
                self.assertGreaterEqual(len(digits.lstrip("0") or digits), 12, cell)

    def test_a_failed_sample_is_marked_and_the_run_goes_on(self):
        done = self.sample(case(high=200), "tube.length\n1.25\n-1\nnan\n2\n", status=1)
        self.assertEqual(column(done.stdout, "status"), [0, 3, 3, 0])
        frequencies = column(done.stdout, "frequency_hz")
        self.assertTrue(math.isnan(frequencies[1]))
        self.assertAlmostEqual(frequencies[3], SOUND_SPEED / 4, 6)
        self.assertRegex(done.stderr, "samples.csv:3: .*sample 2 failed: .*length")

    def test_a_cell_that_is_no_number_is_bad_input(self):
        done = self.sample(case(high=200), "tube.length\n1.25\n1.5\n1.x\n2\n", status=2)
        self.assertEqual(column(done.stdout, "status"), [0, 0, 3, 0])
        self.assertRegex(done.stderr, "samples.csv:4: .*'1.x'")

    def test_bad_headers(self):
        for header, cause in [("tube.lenght", "did you mean 'tube.length'"),
                              ("tube.length [ell]", "unit 'ell'"), ("3", "header"),
                              ("tube.length,TUBE.length", "twice")]:
            self.write("samples.csv", header + "\n" + ",".join("1" for _ in header.split(",")))
            self.assert_refused(["sample", self.write("case.yaml", case()), "samples.csv"],
                                "samples.csv:1:", cause)

    def test_units_letter_case_and_temperature(self):
        warm = case(duct(), high=200, gas={"temperature": 300, "pressure": 1e5})
        text = self.sample(warm, "Tube.Length [mm];tube.gas.temperature\r\n1250,5;400\r\n",
                           "--derivatives").stdout
        frequency = math.sqrt(1.4 * 287.05 * 400) / 2.501
        self.assertAlmostEqual(column(text, "frequency_hz")[0], frequency, 6)
        self.assertAlmostEqual(column(text, "Tube.Length:d_frequency")[0], -frequency / 1.2505, 4)
        self.assertAlmostEqual(column(text, "tube.gas.temperature:d_frequency")[0],
                               frequency / 800, 6)

    def test_a_first_column_may_label_the_rows(self):
        plain = self.sample(case(), "tube.length\n1.1\n1.2\n").stdout
        for labelled in ",tube.length\n0,1.1\n1,1.2\n", "Sample,tube.length\n7,1.1\n9,1.2\n":
            self.assertEqual(self.sample(case(), labelled).stdout, plain)

    def test_recount(self):
        text = self.sample(case(), "tube.length\n1\n1.5\n", "--recount").stdout
        self.assertEqual(column(text, "status"), [0, 0, 0, 0, 2])
        self.assertAlmostEqual(column(text, "frequency_hz")[-1], SOUND_SPEED, 6)

    def test_summary(self):
        samples = table(["gauze.ftf.n"], [[0.6], [0], [0], [0.5]])
        done = self.sample(RIJKE, samples, "--summary", "summary.csv")
        summary = (self.folder / "summary.csv").read_text()
        self.assertEqual(column(summary, "probability_unstable"), [0.5, 0, 0, 0.5, 0])
        self.assertAlmostEqual(column(summary, "probability_low")[0], 0.1500, 4)
        self.assertAlmostEqual(column(summary, "probability_high")[1], 0.4899, 4)
        self.assertAlmostEqual(column(summary, "frequency_hz")[0],
                               sum(column(done.stdout, "frequency_hz")[::5]) / 4, 8)
        self.assertEqual(self.run_command("sample", RIJKE, "samples.csv").stdout, done.stderr)

    def test_a_neutral_mode_is_never_unstable(self):
        areas = [[0.01 + 0.001 * k] for k in range(20)]
        lossless = case(duct("a"), duct("b", length=0.7), connections=[{"ports": ["a.out", "b.in"]}])
        text = self.sample(lossless, table(["a.area"], areas), "--threads", "2").stdout
        self.assertEqual(set(column(text, "growth_rate_per_s")), {0})


class Sweep(CommandTest):
    def test_closed_form(self):
        text = self.run_command("sweep", self.write("case.yaml", case(high=200)), "tube.length",
                                "--from", "0.5", "--to", "2", "--points", "3", "--log", "--csv").stdout
        self.assertEqual(column(text, "value"), [0.5, 1, 2])
        self.assert_modes(eigenvalues(text), [1j * math.pi * SOUND_SPEED / x for x in (0.5, 1, 2)])

    def test_a_star_moves_parameters_together(self):
        annular = CASES / "annular_4.yaml"
        text = self.run_command("sweep", annular, "flame*.ftf.tau", "--from", "0.008", "--to",
                                "0.0081", "--points", "2", "--csv").stdout
        fresh = self.run_command("solve", annular, "--csv", *(f"--set={p}=0.0081" for p in DELAYS))
        self.assert_modes(eigenvalues(text)[24:], eigenvalues(fresh.stdout))

    def test_table_and_refusals(self):
        words = ["sweep", RIJKE, "gauze.ftf.n", "--from", "0"]
        text = self.run_command(*words, "--to", "0.6", "--points", "2").stdout
        self.assertEqual(text.count("unstable"), 2)
        self.assert_refused(words, "thermoframe:", "--to")
        self.assert_refused([*words, "--to", "1", "--log"], "thermoframe:", "--log")


if __name__ == "__main__":
    unittest.main()
