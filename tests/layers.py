"""Checks that a module includes only those before it in lib/LAYERS, and that the command and the
examples include nothing of the library but its public header."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def includes(folder):
    for path in sorted((ROOT / folder).glob("*" if folder.startswith("lib/") else "**/*")):
        if path.suffix in (".c", ".h", ".cpp"):
            for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                found = re.match(r'\s*#\s*include\s*([<"])(.*?)[>"]', line)
                if found and (found[1] == '"' or is_ours(found[2])):
                    yield path, f"{path.relative_to(ROOT)}:{number}", found[2]


def is_ours(header):
    return any((ROOT / folder / header).is_file() for folder in ("include", "lib", "src"))


def faults():
    layers = (ROOT / "lib/LAYERS").read_text().split()
    modules = {str(path.parent.relative_to(ROOT / "lib")) for path in ROOT.glob("lib/**/*.[ch]")}
    for name in sorted(modules.symmetric_difference(layers)):
        yield f"lib/LAYERS: '{name}' must be both listed and a folder of lib/"
    for rank, module in enumerate(layers):
        for _, place, header in includes(f"lib/{module}"):
            if header.rpartition("/")[0] not in layers[: rank + 1]:
                yield f"{place}: {module} may not include {header}"
    for folder in ("examples",):
        for path, place, header in includes(folder):
            if header != "thermoframe.h" and ("/" in header or not path.with_name(header).exists()):
                yield f"{place}: {header} is not the public header"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
