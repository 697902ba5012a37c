"""The build hooks that pip calls (PEP 517). make does the work, and these only pack it. They need
no other package, so pip can install on a cluster that reaches no index."""

import ast
import base64
import hashlib
import io
import os
import re
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

NEEDS = """thermoframe's libraries could not be built. They need make, a C compiler, and the headers
of LAPACKE, OpenBLAS, SuiteSparse, libyaml, Expat and zlib. On Debian or Ubuntu:
  apt-get install make gcc liblapacke-dev libopenblas-dev libsuitesparse-dev libyaml-dev \\
    libexpat1-dev zlib1g-dev"""
VERSION = ".".join(re.findall(r"#define THF_VERSION_\w+ (\d+)",
                              Path("include/thermoframe.h").read_text("utf-8")))
NAME = f"thermoframe-{VERSION}"


def metadata() -> bytes:
    """Each value in pyproject.toml is one line that Python can read."""
    keys = {key: ast.literal_eval(value) for key, value in re.findall(
        r"^([\w-]+) = (.*)$", Path("pyproject.toml").read_text("utf-8"), re.M)}
    lines = ["Metadata-Version: 2.1", f"Name: {keys['name']}", f"Version: {VERSION}",
             f"Summary: {keys['description']}", "License: BSD-3-Clause",
             f"Requires-Python: {keys['requires-python']}",
             *(f"Requires-Dist: {each}" for each in keys["dependencies"])]
    return "\n".join([*lines, ""]).encode()


def make(goal: str, folder: str) -> None:
    subprocess.run(["make", f"-j{os.cpu_count() or 1}", f"BUILD={folder}", goal], check=True)


def record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    """The libraries are loaded by ctypes, so one wheel serves every version of Python."""
    tag, info = "py3-none-" + re.sub(r"\W", "_", sysconfig.get_platform()), f"{NAME}.dist-info"
    with tempfile.TemporaryDirectory() as folder:
        try:
            make("python", folder)
        except (OSError, subprocess.CalledProcessError) as error:
            raise SystemExit(NEEDS) from error
        files = {f"thermoframe/{path.name}": path.read_bytes()
                 for path in sorted(Path(folder, "python/thermoframe").iterdir())}
    files[f"{info}/LICENSE"] = Path("LICENSE").read_bytes()
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (f"Wheel-Version: 1.0\nGenerator: {NAME}\nRoot-Is-Purelib: false\n"
                              f"Tag: {tag}\n").encode()
    records = "".join(record(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{records}{info}/RECORD,,\n".encode()
    path = Path(wheel_directory, f"{NAME}-{tag}.whl")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, content in files.items():
            wheel.writestr(name, content)
    return path.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The archive of `make dist`, with the metadata added."""
    name, text = f"{NAME}.tar.gz", metadata()
    with tempfile.TemporaryDirectory() as folder:
        make("dist", folder)
        with tarfile.open(Path(folder, name)) as source, \
                tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
            for member in source:
                archive.addfile(member, source.extractfile(member))
            member = tarfile.TarInfo(f"{NAME}/PKG-INFO")
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text))
    return name
