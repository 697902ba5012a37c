"""Every case in examples/cases gives exactly the modes in the table beside it."""

import re
import unittest

from support.command import CASES, ROOT, CommandTest, eigenvalues

TOLERANCE = 1e-10  # on |ds| / |s|, as the README states


class Cases(CommandTest):
    def test_each_case_gives_its_listed_modes(self):
        paths = sorted(CASES.glob("*.yaml"))
        self.assertGreaterEqual(len(paths), 9)
        for path in paths:
            with self.subTest(path.stem):
                done = self.run_command("solve", path, "--csv", "--quiet")
                found = eigenvalues(done.stdout)
                expected = eigenvalues(path.with_suffix(".csv").read_text())
                self.assert_modes(found, expected, TOLERANCE)
                self.assertEqual([s.imag for s in found], sorted(s.imag for s in found))
                self.assertEqual(done.stderr, "")

    def test_the_manuals_case_solves(self):
        page = (ROOT / "docs" / "case-format.md").read_text(encoding="utf-8")
        modes = self.solve(re.search(r"```yaml\n(format: 1\n.*?)```", page, re.S)[1])
        self.assertGreater(modes[0].real, 0)


if __name__ == "__main__":
    unittest.main()
