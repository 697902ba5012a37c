"""Measured responses as other programs write them, and parameters that are set together."""

import cmath
import math
import unittest

from support.command import CommandTest, GAS, SOUND_SPEED, case, csv_rows, duct

HERTZ = range(10, 501, 10)


def law(f):
    s = 2j * math.pi * f
    return 0.8 * (1 - s / 3000) / (1 + s / 900)


def impedance(f):
    return 3 + 2j * math.pi * f * 2e-4


def lines(header, row, function=law):
    return "\n".join([header] + [row(f, function(f)) for f in HERTZ]) + "\n"


def polar(z, scale=1):
    return f"{abs(z):.12g} {scale * cmath.phase(z):.12g}"


def ended(**keys):
    return case(boundaries=[{"port": "tube.out", **keys}],
                solve={"frequency": [50, 400], "growth_rate": [-300, 50]})


def flamed(**keys):
    return case(flames=[{"name": "flame", "in": "tube", "shape": {"type": "thin", "at": 0.8},
                         "reference": {"at": 0.79}, "power": 200, "mean_speed": 1,
                         "ftf": {"type": "n-tau", "n": 1, "tau": 1e-3}, **keys}])


class Tables(CommandTest):
    def assert_fit(self, name, text, *words):
        done = self.run_command("fit", self.write(name, text), "--csv", *words)
        self.assertEqual(done.stderr, "")
        rows = csv_rows(done.stdout)
        self.assertEqual(len(rows), len(HERTZ))
        for f, row in zip(HERTZ, rows):
            self.assertAlmostEqual(float(row["frequency_hz"]), f)
            self.assertAlmostEqual(complex(float(row["real"]), float(row["imag"])), law(f), 6)

    def test_complex_columns(self):
        for header, form in [
                ("# frequency,FTF", "({0:.6e}+0.0e+00j),({1:.12e}{2:+.12e}j)"),
                ("# f H", " ({0:.6e}+0.0e+00j)  ({1:.12e}+{2:.12e}j)"),
                ("", "{0} ({1}{2:+}j)"),
                (",frequency,z", "7,{0},({1}{2:+}j)"),
                ("f,FTF", "{0},{1}{2:+}i"),
                ("f FTF", "  {0}   {1} - {3}i"),
                ("f\tFTF", "{0}\t{1} - {3}i"),
                ("frequency FTF", "  {0:.6f}  ( {1:.12E}, {2:.12E})"),
                ("frequency,FTF,coherence", "{0},({1},{2}),0.99"),
                ("frequency,FTF", '{0},"({1},{2})"')]:
            with self.subTest(form):
                self.assert_fit("a.txt", lines(
                    header, lambda f, z: form.format(f, z.real, z.imag, -z.imag)))
        self.assert_fit("a.csv", lines("f;F", lambda f, z: f"{f};{z.real}{z.imag:+}i")
                        .replace(".", ","))

    def test_one_of_several_complex_columns(self):
        text = lines("f,First,Second", lambda f, z: f"{f},{2 * z},{z}")
        self.assert_fit("a.csv", text, "--column", "second")
        self.assert_refused(["fit", "a.csv"], "a.csv:1:", "First, Second")
        self.write("b.csv", lines("f,gain,phase", lambda f, z: f"{f},{z},0"))
        self.assert_refused(["fit", "b.csv"], "b.csv:1:", "must be real")

    def test_curves_side_by_side(self):
        for header, row in [
                ("Frequency - Gain\tAmplitude - Gain\tFrequency - Phase\tAmplitude - Phase",
                 lambda f, z: f"{f}\t{abs(z)}\t{f}\t{cmath.phase(z)}"),
                ("Frequency (kHz) - Plot 0,Phase (deg) - Plot 0,f - Gain,Amplitude (dB) - Gain",
                 lambda f, z: f"{f / 1e3},{math.degrees(cmath.phase(z))},{f},"
                              f"{20 * math.log10(abs(z))}"),
                ("f,real,f,imag", lambda f, z: f"{f},{z.real},{f},{z.imag}")]:
            with self.subTest(header):
                self.assert_fit("a.txt", lines(header, row))
        self.assert_fit("a.txt", lines("f,real,f,imag", lambda f, z: f"{f},{z.real},{f},{z.imag}")
                        + f",,505,{law(505).imag}\n")

    def test_touchstone_with_one_port(self):
        degrees = 180 / math.pi
        self.assert_fit("a.s1p", lines("! title\n# kHz S MA R 50",
                                       lambda f, z: f"{f / 1e3} {polar(z, degrees)} ! note"))
        self.assert_fit("a.txt", lines("#hz ri s", lambda f, z: f"{f} {z.real} {z.imag}"))
        self.assert_fit("a.S1P", lines("# MHz DB", lambda f, z: (
            f"{f / 1e6} {20 * math.log10(abs(z))} {degrees * cmath.phase(z)}")))
        self.assert_fit("a.ts", lines(
            "[Version] 2.0\n# Hz Z RI R 50\n[Number of Ports] 1\n[Reference]\n400\n[Network Data]",
            lambda f, z: f"{f} {400 * z.real}\n{400 * z.imag}") + "[End]\n")
        for text, start, cause in [("# Hz S XY\n1 0 0\n", "b.s1p:1:", "'XY'"),
                                   ("# Hz S RI\n1 0 0\n2 0\n", "b.s1p:3:", "3 numbers"),
                                   ("# Hz H RI\n1 0 0\n", "b.s1p:1:", "S parameters")]:
            self.assert_refused(["fit", self.write("b.s1p", text)], start, cause)

    def test_a_boundary_takes_the_quantity_that_the_file_states(self):
        def reflection(f):
            return (impedance(f) - 1) / (impedance(f) + 1)

        exact = self.solve(ended(type="impedance", data={
            "f": list(HERTZ), "real": [3] * 50, "imag": [impedance(f).imag for f in HERTZ]}))
        for letter, function in ("S", reflection), ("Z", impedance):
            self.write("a.s1p", lines(f"# Hz {letter} RI",
                                      lambda f, z: f"{f} {z.real} {z.imag}", function))
            for kind in "reflection", "impedance", "admittance":
                self.assert_modes(self.solve(ended(type=kind, file="a.s1p")), exact, 1e-6)

    def test_touchstone_with_two_ports(self):
        """S is unlike in every entry, and `scattering` must give it back."""
        s = {"s11": 0.1, "s21": 0.7, "s12": 0.5, "s22": -0.2}
        version_2 = ("[Version] 2.0\n# Hz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n"
                     "[Network Data]")
        for header, order, tail in [("# Hz S RI", "s11 s21 s12 s22", "10 1 0.5 45 1\n"),
                                    (version_2, "s11 s12 s21 s22", "[End]\n")]:
            self.write("a.s2p", lines(header, lambda f, z: f"{f} " + " ".join(
                f"{(s[k] * z).real} {(s[k] * z).imag}" for k in order.split())) + tail)
            self.write("case.yaml", case(
                duct("a", length=0.1), duct("b", length=0.1), scattering={"frequencies": [200]},
                two_ports=[{"name": "t", "ports": ["a.out", "b.in"], "file": "a.s2p"}]))
            row, = csv_rows(self.run_command("scattering", "case.yaml", "--csv", "--port", "a.in",
                                             "--port", "b.out").stdout)
            travel = cmath.exp(-2j * math.pi * 200 * 0.2 / SOUND_SPEED)
            for key, value in s.items():
                found = complex(float(row[key + "_real"]), float(row[key + "_imag"]))
                self.assertAlmostEqual(found, value * law(200) * travel, 5)

    def test_the_other_sign_of_time(self):
        other = ("--convention", "minus-i-omega-t")
        self.assert_fit("a.txt", lines("f gain phase", lambda f, z: f"{f} {polar(z, -1)}"), *other)
        self.assert_refused(["fit", "a.txt"], "a.txt:1:", "convention: minus-i-omega-t")
        for name, sign in ("ours.csv", 1), ("other.csv", -1):
            self.write(name, lines("f,real,imag", lambda f, z: f"{f},3,{sign * z.imag}", impedance))
        for name, key, advice in [("ours.csv", "plus", ""), ("other.csv", "minus", ""),
                                  ("other.csv", "plus", "minus"), ("ours.csv", "minus", "plus")]:
            content = ended(type="impedance", file=name, convention=f"{key}-i-omega-t")
            warnings = self.run_command("check", self.write("case.yaml", content)).stderr
            if advice:
                self.assertIn(f"convention: {advice}-i-omega-t", warnings)
                continue
            self.assertEqual(warnings, "")
            self.assertAlmostEqual(self.solve(content)[0].imag / (2 * math.pi), 171.47, 2)

    def test_several_amplitudes_are_a_describing_function(self):
        def level(header, amplitude, gain):
            return lines(header, lambda f, z: f"{f},{amplitude},{(gain * z).conjugate()}")

        self.write("a.csv", level("f,amplitude,ftf", 0.1, 1) + level("", 0.8, 0.3))
        self.assert_refused(["fit", "a.csv"], "a.csv:1:", "describing function")
        self.assert_fit("b.csv", lines("f,amplitude,ftf", lambda f, z: f"{f},{f / 1e3},{z}"))
        family = {"type": "describing", "file": "a.csv", "convention": "minus-i-omega-t"}
        self.assert_modes(self.solve(flamed(ftf=family), "--amplitude", "0.1"),
                          self.solve(flamed(ftf={"type": "table", "file": "b.csv"})), 1e-6)


class Parameters(CommandTest):
    def test_a_column_of_text_among_samples(self):
        self.write("case.yaml", case())
        self.write("plain.csv", "tube.length\n1.1\n0.9\n")
        expected = self.run_command("sample", "case.yaml", "plain.csv", "--csv").stdout
        for text in ("run,tube.length\nfull load,1.1\nidle,0.9\n",
                     'tube.length,date,note\n1.1,2024-05-01,"hot, wet"\n0.9,2024-05-02,\n'):
            done = self.run_command("sample", "case.yaml", self.write("a.csv", text), "--csv")
            self.assertEqual(done.stdout, expected)
            self.assertRegex(done.stderr, r"a.csv:1: warning: the column '\w+' holds text")
        self.write("a.csv", 'run,"tube.length\n[cm]",\n"two\nlines",110\nidle,90\nTotal,200\n')
        done = self.run_command("sample", "case.yaml", "a.csv", "--csv", status=2)
        self.assertRegex(done.stdout, r"\n1,1,154.5454\d+,")
        self.assertIn("a.csv:6: warning: sample 3 failed: it is a row of totals", done.stderr)
        self.write("a.csv", "tube.lenght,tube.area\n1.1,0.1\n")
        self.assert_refused(["sample", "case.yaml", "a.csv"], "a.csv:1:", "'tube.length'?")

    def test_set_takes_what_sample_takes(self):
        def two(temperature, length):
            return case(duct("a1", length=length), duct("a2", length=length),
                        connections=[{"ports": ["a1.out", "a2.in"]}],
                        gas={"temperature": temperature, "pressure": 1e5})

        self.assert_modes(self.solve(two(300, 1), "--set", "A*.Length=0.7", "--set",
                                     "*.gas.temperature=500"), self.solve(two(500, 0.7)))

    def test_settings_are_one_change(self):
        moved = flamed(shape={"type": "thin", "at": 0.4}, reference={"at": 0.39})
        moved["subdomains"] = [duct(length=0.5)]
        settings = ["--set=tube.length=0.5", "--set=flame.shape.at=0.4",
                    "--set=flame.reference.at=0.39"]
        self.assert_modes(self.solve(flamed(), *settings), self.solve(moved))
        self.write("case.yaml", flamed())
        self.assert_refused(["check", "case.yaml", *settings[:2]], "thermoframe:", "'flame'")
        self.write("case.yaml", {"format": 1, "gas": GAS, "subdomains": [
            {"name": "a", "type": "annulus", "inner_radius": 1, "outer_radius": 2, "length": 1}]})
        done = self.run_command("check", "case.yaml", "--csv", "--set=a.inner_radius=3",
                                "--set=a.outer_radius=4")
        self.assertIn("a.inner_radius,3\na.outer_radius,4\n", done.stdout)


if __name__ == "__main__":
    unittest.main()
