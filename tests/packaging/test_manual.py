"""Runs the code in README.md and docs/, each page in a folder of its own.

c, cpp, fortran  a whole program is compiled and run
python           is run
text             straight after a program, is what that prints
yaml             a whole case is solved, and is kept under the name in its first comment, if any
csv              is kept under the name in its first comment
console          each `$ thermoframe` line is run, and must print the lines below it
"""

import os
import re
import shlex
import sys
import unittest

from support.programs import (BUILD, CASE_FUNCTIONS, CASE_HEADER, FUNCTIONS, HEADER, ROOT,
                              FolderTest, run)

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
COMMAND = BUILD / "bin/thermoframe"
STRICT = ["-Wall", "-Wextra", "-Werror"]
COMPILERS = {
    "c": (r"\bmain\(", "c", ["cc", "-std=c11", "-pthread", f"-I{ROOT / 'include'}"]),
    "cpp": (r"\bmain\(", "cpp", ["c++", "-std=c++17", f"-I{ROOT / 'include'}"]),
    "fortran": (r"^program ", "f90", ["gfortran", "-std=f2008", f"-I{BUILD / 'fortran'}",
                                      BUILD / "fortran/thermoframe.o",
                                      BUILD / "fortran/thermoframe_case.o"])}
ENVIRONMENT = {**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib"), "MPLBACKEND": "agg",
               "PYTHONPATH": str(BUILD / "python")}
NUMBER = r"[-+]?\d+(?:\.(\d+))?(e[-+]?\d+)?"


def same_word(found, shown):
    """Numbers may differ in their last digit, or by what is only rounding error."""
    number = re.fullmatch(NUMBER, shown)
    if not number or not re.fullmatch(NUMBER, found):
        return found == shown
    last_digit = float(f"1{number[2] or ''}") / 10 ** len(number[1]) if number[1] else 0
    return abs(float(found) - float(shown)) <= 1.01 * last_digit + 1e-9


class Manual(FolderTest):
    def run_here(self, *command):
        return run(*command, cwd=self.folder, env=ENVIRONMENT)

    def assert_prints(self, output, shown):
        words = [text.replace(",", " ").split() for text in (output, shown)]
        self.assertTrue(len(words[0]) == len(words[1]) and all(map(same_word, *words)),
                        f"it prints\n{output}but the page shows\n{shown}")

    def run_program(self, language, code):
        """What it prints, or None for a fragment."""
        if language == "python":
            return self.run_here(sys.executable, "-c", code)
        sign, extension, compiler = COMPILERS[language]
        if not re.search(sign, code, re.M):
            return None
        (self.folder / f"program.{extension}").write_text(code, encoding="utf-8")
        self.run_here(*compiler, *STRICT, f"program.{extension}", f"-L{BUILD / 'lib'}",
                      "-lthermoframe-case", "-lthermoframe", "-lm", "-o", "program")
        return self.run_here("./program")

    def run_block(self, language, code, shown):
        named = re.match(r"# (\w+\.(?:yaml|csv))\n", code)
        name = named[1] if named else "case.yaml"
        if language == "python" or language in COMPILERS:
            output = self.run_program(language, code)
            if shown:
                self.assert_prints(output, shown)
        elif language == "csv" and named:
            (self.folder / name).write_text(code, encoding="utf-8")
        elif language == "yaml" and re.search(r"^format:", code, re.M):
            (self.folder / name).write_text(code, encoding="utf-8")
            self.run_here(COMMAND, "solve" if re.search(r"^solve:", code, re.M) else "check", name)
        elif language == "console":
            for words, lines in re.findall(r"^\$ thermoframe (.*)\n((?:(?!\$).*\n)*)", code, re.M):
                self.assert_prints(self.run_here(COMMAND, *shlex.split(words)), lines)

    def run_page(self, page):
        text = page.read_text(encoding="utf-8")
        for block in re.finditer(r"^```(\w*)\n(.*?)^```\n(?=\s*```text\n(.*?)^```|)", text,
                                 re.M | re.S):
            with self.subTest(line=text.count("\n", 0, block.start()) + 1):
                self.run_block(*block.groups())

    def test_the_api_page_names_every_call(self):
        for page, functions in ("api.md", FUNCTIONS), ("case-library.md", CASE_FUNCTIONS):
            named = set(re.findall(r"thf_\w+", (ROOT / "docs" / page).read_text(encoding="utf-8")))
            self.assertEqual(functions - named, set())

    def test_every_name_is_in_the_header(self):
        known = set(re.findall(r"(?:thf|THF)_\w+", HEADER + CASE_HEADER))
        known |= {"thf_string", "THF_BUILD"}
        for page in PAGES:
            named = re.findall(r"\b(?:thf|THF)_\w*[^\W_]\b(?!\*)", page.read_text(encoding="utf-8"))
            self.assertEqual(set(named) - known, set(), page.name)

    def test_every_link_leads_to_a_file(self):
        for page in PAGES:
            for link in re.findall(r"\]\((?!\w+:)([^)#\s]+)[^)\s]*\)", page.read_text("utf-8")):
                with self.subTest(f"{page.name}: {link}"):
                    self.assertTrue((page.parent / link).exists())


for each in PAGES:
    if re.search(r"^```(c|cpp|fortran|python|yaml|console)$", each.read_text("utf-8"), re.M):
        setattr(Manual, f"test_{each.stem}", lambda self, page=each: self.run_page(page))

if __name__ == "__main__":
    unittest.main()
