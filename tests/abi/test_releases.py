"""What was made with release 0.1.0 keeps working. That release wrote the results and the frame in
0.1.0/, and the header and the program there are its own."""

import math
import os
import re
import shutil
import unittest

from support import rijke
from support.command import CommandTest, case, csv_rows
from support.programs import BUILD, ROOT, run

RELEASE = ROOT / "tests/abi/0.1.0"


class Files(CommandTest):
    def assert_kept(self, command, name, *words, tolerance=1e-8):
        """The same rows, and the same columns before any new ones."""
        shutil.copytree(RELEASE, self.folder, dirs_exist_ok=True)
        rows = csv_rows(self.run_command(command, f"{name}.yaml", *words, "--csv").stdout)
        kept = csv_rows((RELEASE / f"{command}_{name}.csv").read_text())
        self.assertEqual(list(rows[0])[:len(kept[0])], list(kept[0]))
        if command == "check":
            by_name = {row["parameter"]: row for row in rows}
            rows = [by_name[row.pop("parameter")] for row in kept]
        for row, old in zip(rows, kept, strict=True):
            old.pop("residual", None)
            for key, value in old.items():
                scale = abs(float(value))
                if "growth" in key:
                    scale = math.hypot(scale, 2 * math.pi * float(old["frequency_hz"]))
                self.assertAlmostEqual(float(row[key]), float(value), delta=tolerance * scale,
                                       msg=key)

    def test_a_case(self):
        self.assert_kept("check", "network")
        self.assert_kept("solve", "network")
        self.assert_kept("response", "network", tolerance=1e-6)
        self.assert_kept("sample", "network", "samples.csv")

    def test_a_saved_frame(self):
        self.assert_kept("solve", "saved")

    def test_a_saved_meridian_of_version_3(self):
        """It is a closed cylinder of 0.75 m, on six quadratic elements."""
        frame = {
            "name": "a", "type": "saved-frame", "file": str(ROOT / "tests/data/version_3.frame")}
        self.assert_modes(self.solve(case(frame, high=500)),
                          [1j * math.pi * k * 340 / 0.75 for k in (1, 2)], 1e-3)

    def test_a_mesh_with_its_cache(self):
        """The frame may be built again, to the tolerance of meshes."""
        self.assert_kept("solve", "mesh", tolerance=1e-5)


class Program(CommandTest):
    def test_it_runs_without_being_linked_again(self):
        """It is linked to a stand-in with that release's symbols, and binds them all at once."""
        symbols = re.findall(r"<elf-symbol name='(\w+)' version='THERMOFRAME_0.1'",
                             (RELEASE / "thermoframe.xml").read_text())
        self.assertEqual(set(symbols), set(re.findall(
            r"THF_API [^(;]*?(thf_\w+)\(", (RELEASE / "thermoframe.h").read_text())))
        self.write("stub.c", "".join(f"void {name}(void) {{}}\n" for name in symbols))
        self.write("stub.map", "THERMOFRAME_0.1 { global: thf_*; local: *; };")
        self.write("all.c", '#include "thermoframe.h"\nvoid *all[] = {' + ", ".join(symbols) + "};")
        run("cc", "-shared", "-fPIC", "stub.c", "-o", "stub.so",
            "-Wl,--version-script=stub.map,-soname,libthermoframe.so.0", cwd=self.folder)
        run("cc", f"-I{RELEASE}", RELEASE / "rijke.c", "all.c", "stub.so", "-Wl,-z,now",
            "-o", "program", cwd=self.folder)
        rijke.assert_modes(self, run(self.folder / "program",
                                     env={**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib")}))


if __name__ == "__main__":
    unittest.main()
