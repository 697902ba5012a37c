"""Case files and tables as people save them give the clean file's result, or a message."""

import cmath
import math
import os
import unittest

from support.command import CASES, CommandTest, case, csv_rows, eigenvalues

CASE = (CASES / "hot_rijke.yaml").read_text()


def encodings(text):
    """The same text, with a comment outside ASCII, as various programs save it."""
    text = "# Température à 20 °C\n" + text
    forms = {name: text.encode(name) for name in
             ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "latin-1")}
    return {**forms,
            "CRLF": text.replace("\n", "\r\n"),
            "CR": text.replace("\n", "\r"),
            "UTF-16 and CRLF": ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-be"),
            "Windows-1252": ("# – … €: x\n" + text).encode("cp1252"),
            "beyond 16 bits": ("# 🔥\u2028x\n" + text).encode("utf-16"),
            "no final line end": text.rstrip(),
            "DOS end of file": text + "\x1a",
            "code fence": f"```\n{text}```\n",
            "blank lines": text.replace("\n", "\n\t \n"),
            "typographic": text.replace(" -0", " \u22120").replace(": ", ":\u00a0")}


class Cases(CommandTest):
    def test_forms_of_one_case(self):
        expected = self.solve(CASE)
        forms = {**encodings(CASE),
                 "Fortran": CASE.replace("e-3", "D-3").replace("200\n", "2.d+2\n"),
                 "quoted numbers": CASE.replace("0.75", '"0.75"'),
                 "letter case of types": CASE.replace("duct,", "Duct,").replace("n-tau", "N_tau"),
                 "document marks": f"%YAML 1.1\n---\n{CASE}...\n---\n",
                 "empty list": CASE + "probes:\n",
                 "merge": CASE.replace("- {name: cold", "- &cold {name: cold").replace(
                     "type: duct, length: 0.75, area: 1.735e-3", "length: 0.75, <<: *cold")}
        for name, content in forms.items():
            with self.subTest(name):
                self.assertEqual(self.solve(content), expected)

    def test_lines_are_counted_in_every_form(self):
        for name in "CRLF", "CR", "UTF-16 and CRLF", "latin-1":
            self.write("case.yaml", encodings(CASE.replace("power", "powr"))[name])
            self.assert_refused(["solve", "case.yaml"], "case.yaml:17: ", "'power'?")

    def test_a_name_in_latin_1_is_read_with_a_warning(self):
        self.write("case.yaml", CASE.replace("gauze", "brûleur").encode("latin-1"))
        done = self.run_command("check", "case.yaml")
        self.assertIn("brûleur.power", done.stdout)
        self.assertIn("case.yaml:12: warning: the file is not UTF-8", done.stderr)

    def test_standard_input_and_the_locale(self):
        done = self.run_command("solve", "-", "--csv", input=CASE,
                                env=dict(os.environ, LC_ALL="de_DE.UTF-8"))
        self.assertEqual(eigenvalues(done.stdout), self.solve(CASE))

    def test_paths_start_at_the_case(self):
        self.write("my rig é/data/duct.csv", "x area\n0 1\n1 1\n")
        for path in "data/duct.csv", "data\\duct.csv":
            name = self.write("my rig é/case.yaml", case({"name": "a", "type": "duct", "table": path}))
            self.assertIn("170.0000", self.run_command("solve", name).stdout)


def response(f):
    return 1.25 / (1 + 1j * f / 150)


FREQUENCIES = [12.5 * i for i in range(1, 25)]


def table(header="frequency,gain,phase", row="{f},{gain},{phase}"):
    lines = [header] if header else []
    for f in FREQUENCIES:
        v = response(f)
        lines.append(row.format(f=f, khz=f / 1e3, omega=2 * math.pi * f, gain=abs(v), re=v.real,
                                im=v.imag, db=20 * math.log10(abs(v)), phase=cmath.phase(v),
                                deg=math.degrees(cmath.phase(v))))
    return "\n".join(lines) + "\n"


class Tables(CommandTest):
    def assert_read(self, forms, *options):
        for name, content in forms.items():
            with self.subTest(name):
                done = self.run_command("fit", self.write("t.csv", content), "--csv", *options)
                rows = csv_rows(done.stdout)
                self.assertEqual(len(rows), len(FREQUENCIES))
                for f, row in zip(FREQUENCIES, rows):
                    self.assertAlmostEqual(float(row["frequency_hz"]), f, delta=1e-9)
                    self.assertAlmostEqual(complex(float(row["real"]), float(row["imag"])),
                                           response(f), delta=1e-3)

    def test_encodings(self):
        self.assert_read(encodings(table(row="{f}, {gain}, {phase}")))

    def test_separators_and_decimal_marks(self):
        clean = table()
        self.assert_read({
            "semicolons": clean.replace(",", ";"),
            "tabs": clean.replace(",", "\t"),
            "spaces": clean.replace(",", " "),
            "aligned": table("  frequency\tgain\tphase", "  {f:8}\t\t{gain} \t{phase}"),
            "quotes": table('"frequency","gain","phase"', '"{f}","{gain}","{phase}"'),
            "final separator": clean.replace("\n", ",\n") + ",,,\n",
            "Fortran": table(row="{f:.12E},{gain:.12E},{phase:.12E}").replace("E", "D"),
            "commas and semicolons": clean.replace(",", ";").replace(".", ","),
            "commas and tabs": clean.replace(",", "\t").replace(".", ","),
            "commas and spaces": clean.replace(",", " ").replace(".", ","),
            "commas in quotes": table(row='"{f}","{gain}","{phase}"').replace(".", ",")})

    def test_titles_comments_and_other_columns(self):
        spaced = table().replace(",", " ")
        self.assert_read({
            "title": "Flame B, run 12; swirl at 30 deg\n\n" + table(),
            "details": "sep=,\nDate,2024-01-02\nRate,1000\nGains,1,2\n" + table(),
            "title as wide as the rows": "Flame transfer function\n" + spaced,
            "comments": table().replace("\n", "\n% note, 1, 2\n\n// x\n", 3) + "! end\n",
            "final comments": table(row="{f},{gain},{phase} # 1,2"),
            "header in a comment": "# " + table("phase gain f", "{phase} {gain} {f}"),
            "rule under the header": spaced.replace("\n", "\n--------- ---- -----\n", 1),
            "other columns": table("run,phase,gain_error,gain,frequency,note",
                                   'a1,{phase},0.5,{gain},{f},"x, y"'),
            "no header": table(""),
            "title and no header": "Measured last Monday\n" + table("", "{f} {gain} {phase}")})

    def test_names_and_units(self):
        self.assert_read({header: table(header, row) for header, row in [
            ("FREQUENCY_HZ,GAIN,PHASE_DEG", "{f},{gain},{deg}"),
            ("Freq (rad/s);Magnitude (dB);Phase (°)", "{omega};{db};{deg}"),
            ("f [kHz]\t|F|\targ(F) [degrees]", "{khz}\t{gain}\t{deg}"),
            ("omega,FTF gain,phase in degrees", "{omega},{gain},{deg}"),
            ("frequency_rad_per_s,gain [-],phase/deg", "{omega},{gain},{deg}"),
            ("Frequency (rad/s) Gain Phase (deg)", "{omega} {gain} {deg}"),
            ("Frequency Hz Gain Phase deg", "{f} {gain} {deg}"),
            ("frequency,gain,phase\nrad/s,,deg", "{omega},{gain},{deg}"),
            ("frequency gain phase\n[Hz] [-] [deg]", "{f} {gain} {deg}"),
            ("omega [1/s],amplitude,phase", "{omega},{gain},{phase}"),
            ("f [Hz],gain (abs),phase [deg]\nHz,-,-", "{f},{gain},{deg}"),
            ("f,Im(Z),Re(Z)", "{f},{im},{re}"),
            ("Frequency,Real part,Imaginary part", "{f},{re},{im}")]})

    def test_options_stand_in_for_a_header(self):
        self.assert_read({"units": table("", "{omega},{gain},{deg}")},
                         "--frequency-unit", "rad/s", "--phase-unit=deg")
        self.assert_read({"columns": table("", "{f},{re},{im}")}, "--columns", "real-imag")

    def test_faults_and_ambiguities(self):
        head = "f,gain,phase\n"
        for content, line, cause in [
            ("", 1, "empty"),
            (head, 1, "no rows"),
            ("f,gain\n1,1\n2,1\n", 1, "no column named 'phase'"),
            ("f,gain,mag,phase\n1,1,1,0\n", 1, "both 'gain' and 'mag'"),
            ("f [rpm],gain,phase\n1,1,0\n", 1, "unknown unit 'rpm'"),
            ("f,gain,phase [deg]\nHz,-,rad\n1,1,0\n", 1, "'deg or rad'"),
            ("1,1,0,4\n2,1,0,4\n", 1, "no header"),
            (head + "about 1,1,0\n2,1,0\n3,1,0\n", 2, "'about 1'"),
            (head + "#N/A,1,0\n2,1,0\n3,1,0\n", 2, "no finite value"),
            (head + "1,1\n2,1,0\n3,1,0\n", 2, "2 cells"),
            (head + "1,1,0\n2,,0\n3,1,0\n", 3, "no finite value"),
            (head + "1,1,0\n2,1,inf\n3,1,0\n", 3, "not a finite number"),
            (head + "1,1,0\n2,1,0\n3,1,0,5\n", 4, "4 cells"),
            (head + "1,1,0\n2,1,0\n" + head + "3,1,0\n", 4, "not a finite number"),
            (head + "1,1,0\n2,-3,0\n", 3, "decibels"),
            (head + "1,5,1,5,0,5\n2,5,1,5,0,5\n", 1, "decimal commas"),
            (head + '1.5,1,0\n"1,250.5",1,0\n3,1,0\n', 3, "thousands"),
            ("f\tgain\tphase\n900\t1\t0\n1,250\t1\t0\n", 3, "ambiguous"),
            ("f;gain;phase\n900;1;0\n1.250;1;0\n", 3, "ambiguous"),
            ("f;gain;phase\n900;0,5;0\n1.25;0,5;0\n", 3, "line 2 has ','"),
            (table(row="{f},{gain},{f}"), 1, "looks like degrees"),
            ("# phase in degrees\n" + table(), 1, "speaks of 'degrees'"),
            (head + "1," * 600000, 2, "limit of 1 MiB"),
            ("1," * 10001, 1, "limit of 10000 columns"),
            ("title\n" * 1001 + table(), 1001, "limit of 1000 lines"),
        ]:
            with self.subTest(content[:60]):
                self.assert_refused(["fit", self.write("t.csv", content)], f"t.csv:{line}: ", cause)
        self.assert_refused(["fit", self.write("t.xlsx", b"PK\3\4")], "thermoframe: ", "as CSV")

    def test_rows_beyond_those_that_set_the_layout(self):
        rows = "".join(f"{i};{1 + i // 2999}\n" for i in range(3000))
        tube = case({"name": "a", "type": "duct", "table": "duct.csv"})
        self.write("duct.csv", "x [mm];area\n" + rows + "\n# last\n3000,5;x\n")
        self.assert_refused(["check", self.write("case.yaml", tube)], "duct.csv:3004: ", "'x'")


if __name__ == "__main__":
    unittest.main()
