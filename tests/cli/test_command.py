"""The command's options, its output files and reports, and how it ends."""

import cmath
import math
import os
import re
import signal
import subprocess
import unittest
from html.parser import HTMLParser
from xml.etree import ElementTree

from support.command import CASES, COMMAND, DENSITY, SOUND_SPEED, CommandTest, case, csv_rows, duct

RIJKE = CASES / "hot_rijke.yaml"
HOSTILE = '=<script>"a",&b</script>'


def delay_table(header, part, step):
    values = [(f, cmath.exp(-2j * math.pi * f * 2e-3) / (1 + 1j * f / 200)) for f in range(0, 501, step)]
    return header + "\n" + "".join(f"{f},{part(value)}\n" for f, value in values)


class Page(HTMLParser):
    """A page whose tags are all closed in order, with their attributes and the text."""

    def __init__(self, path):
        super().__init__()
        self.open, self.tags, self.text = [], [], ""
        self.feed(path.read_text(encoding="utf-8"))
        assert not self.open, self.open

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))
        if tag != "meta":
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        self.text += data + "\n"

    def count(self, tag, style):
        return sum(t == tag and a.get("class") == style for t, a in self.tags)


class Options(CommandTest):
    def test_help_and_version(self):
        self.assertRegex(self.run_command("--version").stdout, r"^thermoframe \d+\.\d+\.\d+\n$")
        commands = re.findall(r"^  ([a-z-]+) ", self.run_command("--help").stdout.split("Options")[0], re.M)
        self.assertLessEqual({"solve", "fit", "check", "sample", "simulate"}, set(commands))
        for name in commands:
            self.assertIn(f"Usage: thermoframe {name} ", self.run_command(name, "--help").stdout)

    def test_bad_arguments(self):
        self.assertIn("Usage", self.run_command(status=2).stderr)
        for words, cause in [
            (["slove"], "did you mean 'solve'?"),
            (["solve"], "missing"),
            (["solve", RIJKE, RIJKE], "unexpected argument"),
            (["solve", RIJKE, "--cvs"], "did you mean '--csv'?"),
            (["solve", RIJKE, "-x"], "unknown option '-x'"),
            (["solve", RIJKE, "--csv=1"], "takes no value"),
            (["solve", RIJKE, "--report", "--csv"], "needs a value"),
            (["solve", RIJKE, "--points=1"], "whole number"),
            (["solve", RIJKE, "--form=a", "--form=b"], "twice"),
            (["solve", RIJKE, "--set", "gauze.ftf.tua=1"], "did you mean 'gauze.ftf.tau'?"),
            (["solve", RIJKE, "--set", "hot.length"], "PATH=NUMBER"),
            (["solve", RIJKE, "--set", "hot.length=-1"], "length"),
        ]:
            with self.subTest(cause):
                self.assert_refused(words, "thermoframe: ", cause)

    def test_set(self):
        found = self.solve(case(), "--set", "tube.length=2", "--set=tube.gas.sound_speed=1000")
        self.assert_modes(found, [500j * math.pi])

    def test_table_for_people(self):
        lines = self.run_command("solve", RIJKE).stdout.splitlines()
        self.assertRegex(lines[1], r"^ +1 +205\.3171 +57\.6142 .* unstable$")
        self.assertIn("5 modes, 2 unstable", lines[-1])
        self.assertIn("2 modes, 0 unstable", self.run_command("solve", self.write("c", case())).stdout)


class Files(CommandTest):
    def test_shapes(self):
        self.solve(case(duct(HOSTILE, length=2)), "--shapes", "s.csv", "--points", "9",
                   "--set", HOSTILE + ".length=1")
        rows = csv_rows((self.folder / "s.csv").read_text())
        self.assertEqual([row["mode"] for row in rows], 9 * ["1"] + 9 * ["2"])
        self.assertEqual({row["subdomain"] for row in rows}, {"'" + HOSTILE})
        scale = complex(float(rows[0]["pressure_real"]), float(rows[0]["pressure_imag"]))
        for i, row in enumerate(rows[:9]):
            p, u = (complex(float(row[q + "_real"]), float(row[q + "_imag"])) / scale
                    for q in ("pressure", "velocity"))
            self.assertEqual(float(row["x_m"]), i / 8)
            self.assertAlmostEqual(p, math.cos(math.pi * i / 8), 6)
            self.assertAlmostEqual(u * DENSITY * SOUND_SPEED, -1j * math.sin(math.pi * i / 8), 6)

    def test_vtu_stays_in_its_folder(self):
        self.solve(case(duct("/a<b")), "--vtu", "out")
        (path,) = (self.folder / "out").iterdir()
        self.assertEqual(path.name, "%2Fa%3Cb.vtu")
        self.assertEqual(ElementTree.parse(path).getroot().tag, "VTKFile")

    def test_vtu_of_each_kind_of_subdomain(self):
        import meshio
        sizes = {"ring": {"circumference": 1, "area": 0.01}, "duct": {"length": 1, "area": 0.01},
                 "box": {"width": 0.1, "height": 0.1, "length": 0.6},
                 "cylinder": {"radius": 0.05, "length": 0.7},
                 "annulus": {"inner_radius": 0.02, "outer_radius": 0.05, "length": 0.8}}
        modes = self.solve(case(*({"name": t, "type": t, **keys} for t, keys in sizes.items())),
                           "--vtu", "out")
        for name in sizes:
            fields = meshio.read(self.folder / "out" / f"{name}.vtu").point_data
            self.assertEqual(len(fields) % len(modes), 0)
            self.assertGreater(max(abs(values).max() for values in fields.values()), 0.9)

    def test_exported_matrices_have_the_modes(self):
        import scipy.io
        import scipy.linalg
        for form in "descriptor", "explicit":
            modes = self.solve((CASES / "thin_flame.yaml").read_text(), "--matrices", form, "--form", form)
            a, e = (scipy.io.mmread(self.folder / form / f"{m}.mtx").toarray() for m in "AE")
            spectrum = [s for s in scipy.linalg.eigvals(a, e) if cmath.isfinite(s)]
            self.assert_modes([min(spectrum, key=lambda z, s=s: abs(z - s)) for s in modes], modes, 1e-4)

    def test_matrices_have_the_sources_and_probes(self):
        place = {"in": "tube", "at": 0.3}
        content = case(sources=[{"name": "horn", **place}],
                       probes=[{"name": q, "quantity": q, **place} for q in ("pressure", "velocity")])
        self.solve(content, "--matrices", "m", "--form", "explicit")
        size = {}
        for name in "EABCD":
            lines = (self.folder / "m" / f"{name}.mtx").read_text().splitlines()
            size[name] = [int(n) for n in next(l for l in lines if l[0] != "%").split()]
        n = size["A"][0]
        self.assertEqual([size["E"], size["B"][:2], size["C"][:2]], [[n, n, n], [n, 1], [2, n]])

    def test_failed_writes(self):
        with open("/dev/full", "w", encoding="utf-8") as full:
            self.assertIn("standard output", self.run_command("solve", RIJKE, stdout=full, status=1).stderr)
        early = self.run_command("solve", RIJKE, "--report", "no/r.html", status=1)
        self.assertIn("cannot write 'no/r.html'", early.stderr)
        self.assertEqual(early.stdout, "")
        self.assertIn("cannot make the folder",
                      self.run_command("solve", RIJKE, "--vtu", self.write("file", ""), status=1).stderr)

    def test_an_output_never_replaces_the_input(self):
        name = self.write("case.yaml", case())
        self.assert_refused(["solve", name, "--report", "./" + name], "thermoframe: ", "replace")

    def test_an_interrupt_leaves_the_old_file(self):
        self.write("s.csv", "old")
        words = [COMMAND, "solve", CASES / "annular_4.yaml", "--shapes", "s.csv", "--points", "50000"]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
            run.stdout.readline()
            run.send_signal(signal.SIGINT)
            self.assertIn(b"interrupted", run.communicate(timeout=120)[1])
        self.assertEqual(run.returncode, -signal.SIGINT)
        self.assertEqual(os.listdir(self.folder), ["s.csv"])
        self.assertEqual((self.folder / "s.csv").read_text(), "old")


class Reports(CommandTest):
    def page(self, *words):
        self.run_command(*words, "--report", "r.html")
        page = Page(self.folder / "r.html")
        for tag, attributes in page.tags:
            self.assertNotIn(tag, {"script", "link", "img", "iframe"})
            self.assertTrue(attributes.get("href", "#").startswith("#"))
            self.assertNotRegex(" ".join(attributes.values()), r"\b(nan|inf)\b")
        return page

    def tables(self):
        return (self.write("gain.csv", delay_table("freq_Hz,Gain", abs, 10)),
                self.write("phase.csv", delay_table("freq_Hz,Phase", cmath.phase, 7)))

    def test_report_of_a_solve(self):
        page = self.page("solve", CASES / "annular_4.yaml")
        self.assertEqual(page.count("rect", "part"), 6)
        self.assertEqual(page.count("path", "link"), 8)
        self.assertEqual(page.count("circle", "unstable"), 6)
        self.assertEqual(page.count("polyline", "outline"), 24 * 6)
        self.assertIn("28.1825", page.text)

    def test_names_stay_text_and_a_shared_table_is_fitted_once(self):
        gain, phase = self.tables()
        flames = [{"name": HOSTILE + n, "in": HOSTILE, "shape": {"type": "thin", "at": 0.3},
                   "reference": {"at": 0.2}, "power": 100, "mean_speed": 1,
                   "ftf": {"type": "table", "gain": gain, "phase": phase}} for n in "12"]
        content = case(duct(HOSTILE), title=HOSTILE, flames=flames,
                       boundaries=[{"port": HOSTILE + ".out", "type": "open"}])
        page = self.page("solve", self.write("case.yaml", content))
        self.assertIn(HOSTILE + "2", page.text)
        self.assertEqual(page.count("polyline", "fit"), 2)
        self.assertEqual(page.count("circle", "datum"), 51 + 72)

    def test_report_of_a_measured_two_port(self):
        """The table is that of 0.3 m of duct, so the whole is a duct of 2.3 m."""
        frequencies = list(range(0, 501, 10))
        angles = [2 * math.pi * f * 0.3 / SOUND_SPEED for f in frequencies]
        data = {"frequency": frequencies}
        for entry in "t11", "t12", "t21", "t22":
            values = [complex(math.cos(a)) if entry[1] == entry[2] else -1j * math.sin(a) for a in angles]
            data |= {entry + "_real": [v.real for v in values], entry + "_imag": [v.imag for v in values]}
        content = case(duct("a"), duct("b"),
                       two_ports=[{"name": "gap", "ports": ["a.out", "b.in"], "data": data}])
        self.assert_modes(self.solve(content), [1j * math.pi * n * SOUND_SPEED / 2.3 for n in range(1, 6)], 1e-3)
        self.assertEqual(self.page("solve", "case.yaml").count("polyline", "fit"), 8)

    def test_reports_have_the_warnings(self):
        table = self.write("t.csv", "".join(f"{f},1,{-f / 100}\n" for f in range(0, 500, 20)))
        self.assertIn("has no header", self.page("fit", table).text)
        self.assertIn("too small", self.page("solve", self.write("c", case(duct(modes=2)))).text)

    def test_report_with_no_modes(self):
        self.assertIn("0 modes", self.page("solve", self.write("case.yaml", case(high=20))).text)

    def test_report_of_a_fit(self):
        self.assertEqual(self.page("fit", *self.tables()).count("circle", "datum"), 51 + 72)

    def test_a_printed_fit_is_a_response(self):
        printed = self.run_command("fit", *self.tables(), "--tolerance", "1e-4").stdout
        self.assertLess(float(re.search(r"error: (\S+)% RMS", printed)[1]), 1e-2)
        text = RIJKE.read_text().replace("[20, 1200]", "[20, 300]")
        given = "{type: n-tau, n: 0.6, tau: 1.5e-3}"
        self.assert_modes(self.solve(text.replace(given, ("\n" + printed).replace("\n", "\n      "))),
                          self.solve(text.replace(given, "{type: n-tau, n: 1, tau: 2e-3, cutoff: 200}")),
                          1e-4)


if __name__ == "__main__":
    unittest.main()
