"""Installs from the source archive, and from a clone, and uses each copy through pkg-config.
The clone is built without CHOLMOD."""

import os
import re
import shlex
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from support import rijke
from support.programs import BUILD, CASE_FUNCTIONS, FUNCTIONS, ROOT, run

VERSION = run(BUILD / "bin/thermoframe", "--version").split()[-1]
LIBRARIES = {"thermoframe": FUNCTIONS, "thermoframe-case": CASE_FUNCTIONS}
FILES = {"bin/thermoframe", "share/doc/thermoframe/LICENSE",
         *(f"lib/cmake/thermoframe/thermoframe-config{end}.cmake" for end in ("", "-version")),
         *(f"include/{name.replace('-', '_')}.{end}" for name in LIBRARIES for end in ("h", "f90")),
         *(f"lib/pkgconfig/{name}.pc" for name in LIBRARIES),
         *(f"lib/lib{name}.{end}" for name in LIBRARIES
           for end in ("a", "so", "so.0", f"so.{VERSION}"))}
# A user's shell, with none of the settings of the make that runs the tests.
SHELL = {name: os.environ[name] for name in ("PATH", "HOME", "TMPDIR") if name in os.environ}


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


def unpacked_archive(folder):
    run("make", "dist", f"BUILD={folder / 'dist'}", cwd=ROOT, env=SHELL)
    run("tar", "-xf", folder / f"dist/thermoframe-{VERSION}.tar.gz", cwd=folder)
    return folder / f"thermoframe-{VERSION}"


class Installed:
    """What holds of either installation."""

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        cls.source, cls.prefix = cls.fetch(), cls.folder / cls.prefix_name
        cls.make("install", f"PREFIX={cls.prefix}")
        cls.shell = {**SHELL, "PKG_CONFIG_PATH": str(cls.prefix / "lib/pkgconfig"),
                     "LD_LIBRARY_PATH": str(cls.prefix / "lib"), "OPENBLAS_NUM_THREADS": "1"}

    @classmethod
    def make(cls, *words):
        run("make", "-j2", "CFLAGS=-O0 -pipe -Werror", *cls.options, *words, cwd=cls.source,
            env=SHELL)

    def config(self, *words):
        return shlex.split(run("pkg-config", *words, "thermoframe", env=self.shell))

    def example(self, compiler, name, before=(), libraries=None):
        """The output of an example, built in a folder of its own."""
        work = tempfile.mkdtemp(dir=self.folder)
        run(compiler, *self.config("--cflags"), *before, self.source / "examples" / name,
            *(libraries or self.config("--libs")), "-o", "example", cwd=work)
        return run("./example", cwd=work, env=SHELL if libraries else self.shell)

    def test_files(self):
        self.assertEqual(files_in(self.prefix), FILES)
        self.assertEqual(self.config("--modversion"), [VERSION])
        run(self.prefix / "bin/thermoframe", "solve", self.source / "examples/cases/area_jump.yaml")

    def test_only_the_header_is_exported_and_it_is_versioned(self):
        for library, functions in LIBRARIES.items():
            shared = self.prefix / f"lib/lib{library}.so"
            dynamic = run("readelf", "-d", shared, env=SHELL)
            self.assertIn(f"soname: [lib{library}.so.0]", dynamic)
            self.assertEqual("libyaml" in dynamic, library != "thermoframe")
            exported = set(run("nm", "-D", "--defined-only", "-j", shared).split())
            self.assertEqual({re.sub(r"@@THERMOFRAME_[\w.]+$", "@", name) for name in exported
                              if not name.startswith("THERMOFRAME_")}, {f"{f}@" for f in functions})
            static = run("nm", "-g", "--defined-only", "-j", shared.with_suffix(".a"))
            self.assertEqual({name for name in static.split() if not name.endswith(":")}, functions)

    def test_the_case_library(self):
        flags = shlex.split(run("pkg-config", "--cflags", "--libs", "thermoframe-case",
                                env=self.shell))
        run("gcc", ROOT / "tests/packaging/cmake/solve.c", *flags, "-o", self.folder / "solve")
        self.assert_solves(self.folder / "solve", self.shell)

    def assert_solves(self, program, shell):
        self.assertEqual(run(program, ROOT / "examples/cases/hot_rijke.yaml", env=shell).split(),
                         ["5", "205.317"])

    def test_c_and_cpp(self):
        rijke.assert_modes(self, self.example("gcc", "rijke/rijke.c"))
        rijke.assert_modes(self, self.example("g++", "rijke/rijke.cpp"))

    def test_fortran(self):
        module = self.config("--variable=fortran_source")
        rijke.assert_modes(self, self.example("gfortran", "rijke/rijke.f90", module))
        rijke.assert_limit_cycle(self, self.example("gfortran", "time_loop/time_loop.f90", module))

    def test_python(self):
        rijke.assert_modes(self, run(sys.executable, self.source / "examples/rijke/rijke.py",
                                     env=self.shell))

    def test_static_library(self):
        libraries = [word.replace("-lthermoframe", "-l:libthermoframe.a")
                     for word in self.config("--static", "--libs")]
        rijke.assert_modes(self, self.example("gcc", "rijke/rijke.c", libraries=libraries))


class FromArchive(Installed, unittest.TestCase):
    prefix_name, options = "my software", ()

    @classmethod
    def fetch(cls):
        return unpacked_archive(cls.folder)

    def test_staging_and_uninstalling(self):
        stage = self.folder / "stage"
        places = (f"DESTDIR={stage}", "PREFIX=/opt/thermoframe")
        self.make("install", *places)
        self.assertEqual(files_in(stage / "opt/thermoframe"), FILES)
        described = (stage / "opt/thermoframe/lib/pkgconfig/thermoframe.pc").read_text()
        self.assertIn("prefix=/opt/thermoframe\nlibdir=${prefix}/lib\n", described)
        self.assertNotIn(str(stage), described)
        (stage / "opt/thermoframe/lib/other.so").touch()
        self.make("uninstall", *places)
        self.assertEqual(files_in(stage), {"opt/thermoframe/lib/other.so"})

    def test_cmake_from_a_moved_copy(self):
        moved, project = self.folder / "moved here", self.folder / "project"
        shutil.copytree(self.prefix, moved, symlinks=True)
        shutil.copytree(ROOT / "tests/packaging/cmake", project)
        run("cmake", "-S", project, "-B", project / "out", f"-DCMAKE_PREFIX_PATH={moved}",
            env=SHELL)
        run("cmake", "--build", project / "out", env=SHELL)
        for name in ("shared", "static", "fortran"):
            self.assert_solves(project / "out" / name, SHELL)
            linked = run("ldd", project / "out" / name, env=SHELL)
            self.assertEqual(f"{moved}/lib/libthermoframe.so.0" in linked, name != "static")

    def test_the_archive_remakes_itself(self):
        self.make("dist")
        listed = [sorted(run("tar", "-tf", folder / f"thermoframe-{VERSION}.tar.gz").splitlines())
                  for folder in (self.folder / "dist", self.source / "build")]
        self.assertEqual(*listed)


class FromCloneWithoutCholmod(Installed, unittest.TestCase):
    prefix_name, options = "prefix", ("CHOLMOD=0",)

    @classmethod
    def fetch(cls):
        origin = ROOT
        if not (ROOT / ".git").exists():
            origin = unpacked_archive(cls.folder)
            for words in (["init"], ["add", "."], ["commit", "-m", "Import"]):
                run("git", "-c", "user.name=test", "-c", "user.email=", *words, cwd=origin,
                    env=SHELL)
        run("git", "clone", origin.as_uri(), cls.folder / "clone", env=SHELL)
        return cls.folder / "clone"

    def test_nothing_links_cholmod(self):
        for name in ("lib/libthermoframe.so", "bin/thermoframe"):
            self.assertNotIn("libcholmod", run("ldd", self.prefix / name))
        self.assertNotIn("-lcholmod", self.config("--static", "--libs"))

    def test_a_wholly_static_program(self):
        libraries = ["-static", *self.config("--static", "--libs")]
        rijke.assert_modes(self, self.example("gcc", "rijke/rijke.c", libraries=libraries))

    def test_a_mesh_is_refused_until_its_frame_is_saved(self):
        shutil.copy(ROOT / "tests/data/strip.msh", self.folder)
        case = self.folder / "strip.yaml"
        case.write_text("format: 1\ngas: {sound_speed: 300, density: 1}\n"
                        "subdomains: [{name: a, type: mesh, file: strip.msh, cache: a.thframe}]\n"
                        "solve: {frequency: [10, 250]}\n")
        with self.assertRaisesRegex(AssertionError, "no CHOLMOD"):
            run(self.prefix / "bin/thermoframe", "solve", case)
        self.assertEqual(run(BUILD / "bin/thermoframe", "solve", case),
                         run(self.prefix / "bin/thermoframe", "solve", case))


if __name__ == "__main__":
    unittest.main()
