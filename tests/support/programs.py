"""Runs other programs, and reads the public header."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("THF_BUILD", ROOT / "build"))
HEADER = re.sub(r"/\*.*?\*/", "", (ROOT / "include/thermoframe.h").read_text(), flags=re.S)
FUNCTIONS = set(re.findall(r"THF_API [^(;]*?(thf_\w+)\(", HEADER))
CASE_HEADER = re.sub(r"/\*.*?\*/", "", (ROOT / "include/thermoframe_case.h").read_text(),
                     flags=re.S)
CASE_FUNCTIONS = set(re.findall(r"THF_API [^(;]*?(thf_\w+)\(", CASE_HEADER))


def split(text):
    """The items of a list, whose own parentheses may hold commas."""
    items, depth = [""], 0
    for letter in text:
        depth += (letter in "([") - (letter in ")]")
        if letter == "," and not depth:
            items.append("")
        else:
            items[-1] += letter
    return [item.strip() for item in items if item.strip()]


def c_prototypes(header):
    """name: (result, [(argument, base type, levels of indirection)]), callbacks included."""
    found = re.findall(r"(?:THF_API |typedef )([\w *]+?)\(?\*?(thf_\w+)\)?\(([^;]*)\);", header)
    return {name: (result.strip(), [
        (re.search(r"(\w+)(\[\d*\])?$", item)[1], item.replace("const ", "").split()[0],
         item.count("*") + item.count("[")) for item in split(arguments) if item != "void"])
        for result, name, arguments in found}


def run(*command, warnings=True, **options):
    """The standard output of a command that must succeed, and perhaps give no warnings."""
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, check=False, **options)
    if done.returncode or (done.stderr and not warnings):
        raise AssertionError(f"{command} exits with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


class FolderTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
