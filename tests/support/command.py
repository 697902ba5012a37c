"""Runs the thermoframe command on files in a temporary folder."""

import copy
import csv
import io
import json
import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(os.environ.get("THF_BUILD", ROOT / "build")) / "bin" / "thermoframe"
CASES = ROOT / "examples" / "cases"

SOUND_SPEED, DENSITY = 340.0, 1.2
GAS = {"sound_speed": SOUND_SPEED, "density": DENSITY}


def duct(name="tube", **keys):
    return {"name": name, "type": "duct", "length": 1, "area": 0.01, **keys}


def case(*subdomains, high=400, **keys):
    """A case of these subdomains, or of one duct."""
    return copy.deepcopy({"format": 1, "gas": GAS, "subdomains": list(subdomains) or [duct()],
                          "solve": {"frequency": [10, high]}, **keys})


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def eigenvalues(text):
    return [complex(float(row["growth_rate_per_s"]), 2 * math.pi * float(row["frequency_hz"]))
            for row in csv_rows(text)]


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        """Writes bytes, text, or anything else as JSON, and returns the name."""
        if not isinstance(content, (bytes, str)):
            content = json.dumps(content, indent=1, ensure_ascii=False)
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def run_command(self, *words, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([COMMAND, *words], cwd=self.folder, stderr=subprocess.PIPE,
                              encoding="utf-8", timeout=300, check=False, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def solve(self, content, *words):
        """The eigenvalues s of a case."""
        name = self.write("case.yaml", content)
        return eigenvalues(self.run_command("solve", name, "--csv", *words).stdout)

    def assert_modes(self, found, expected, tolerance=1e-7):
        """The same eigenvalues. Modes of nearly one frequency may come in either order."""
        self.assertTrue(expected)
        self.assertEqual(len(found), len(expected), found)
        left = list(found)
        for s in expected:
            nearest = min(left, key=lambda other: abs(other - s))
            self.assertLessEqual(abs(nearest - s), tolerance * abs(s), (nearest, s))
            left.remove(nearest)

    def assert_refused(self, words, start, cause):
        """Status 2, no output, and a last message that starts so and has this cause."""
        done = self.run_command(*words, status=2)
        message = done.stderr.splitlines()[-1]
        self.assertEqual(done.stdout, "")
        self.assertTrue(message.startswith(start), message)
        self.assertIn(cause, message)
