"""Checks that a module includes only those before it in lib/LAYERS, and that the case library,
the command and the examples include nothing of another layer but its public header, and that no
analysis names a kind of element, block, frame or response."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PUBLIC = ("thermoframe.h", "thermoframe_case.h")
# The headers, or folders of them, that each may include. src/common knows nothing of cases.
OUTER_LAYERS = {"src/common": ("thermoframe.h", "common/"),
                "src/case": (*PUBLIC, "common/", "case/"),
                "src/cli": (*PUBLIC, "common/", "cli/"),
                "examples": PUBLIC}

# A kind is known by its file, its table of operations, its type, or the name in that table.
KIND = re.compile(r"\b(?:modal|wave|law|delay|cell)_block|\bELEMENT_|->ops\s*[=!]=|ops->kind\b"
                  r"|\b(?:element|block)_ops\b|\b(?:orthogonal|galerkin|wave|flow)_formulation")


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
    # Modules that a + joins may include each other.
    rank = {module: k for k, layer in enumerate((ROOT / "lib/LAYERS").read_text().split())
            for module in layer.split("+")}
    modules = {str(path.parent.relative_to(ROOT / "lib")) for path in ROOT.glob("lib/**/*.[ch]")}
    for name in sorted(modules.symmetric_difference(rank)):
        yield f"lib/LAYERS: '{name}' must be both listed and a folder of lib/"
    for module in rank:
        for _, place, header in includes(f"lib/{module}"):
            if rank.get(header.rpartition("/")[0], len(rank)) > rank[module]:
                yield f"{place}: {module} may not include {header}"
    for path in sorted(ROOT.glob("lib/analyses/*/*.[ch]")):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if found := KIND.search(line):
                yield f"{path.relative_to(ROOT)}:{number}: an analysis names a kind: {found[0]}"
    for folder, allowed in OUTER_LAYERS.items():
        for path, place, header in includes(folder):
            beside = "/" not in header and path.with_name(header).exists()
            if not beside and (".." in header or not header.startswith(allowed)):
                yield f"{place}: {folder} may not include {header}"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
