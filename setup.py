"""Has make build the two libraries, which the package then carries."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

BUILD = "build/setuptools"
HINT = """thermoframe's libraries could not be built. They need make, a C compiler, and the
headers of LAPACKE, OpenBLAS, SuiteSparse, libyaml, Expat and zlib. On Debian or Ubuntu:
  apt-get install make gcc liblapacke-dev libopenblas-dev libsuitesparse-dev libyaml-dev \\
    libexpat1-dev zlib1g-dev"""


class BuildWithLibraries(build_py):
    def run(self) -> None:
        try:
            subprocess.run(["make", f"-j{os.cpu_count() or 1}", f"BUILD={BUILD}", "python"],
                           check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise SystemExit(HINT) from error
        shutil.copytree(f"{BUILD}/python", self.build_lib, dirs_exist_ok=True)


class ForOnePlatform(Distribution):
    def has_ext_modules(self) -> bool:
        return True


numbers = re.findall(r"#define THF_VERSION_\w+ (\d+)",
                     Path("include/thermoframe.h").read_text("utf-8"))
setup(version=".".join(numbers), distclass=ForOnePlatform,
      cmdclass={"build_py": BuildWithLibraries}, options={"build": {"build_base": BUILD}})
