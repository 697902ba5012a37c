"""Rewrites the tables of docs/validation.md, and its plots: all sections, or those named."""

import re
import sys

from harness import ROOT

from . import combustors, convergence, flow, fringes

PAGE = ROOT / "docs/validation.md"
SECTIONS = {"cases": convergence.cases, "flow": flow.cases, "sizes": convergence.sizes,
            "cylinder": convergence.cylinder, "junction": fringes.junction,
            "flame": fringes.flame, "intrinsic": fringes.intrinsic,
            "sensitivity": combustors.sensitivity, "outlet": combustors.outlet}


def replace_table(page: str, name: str, rows: list[list[str]]) -> str:
    """Replaces the table that follows the comment with this name."""
    lines = [f"| {' | '.join(row)} |\n" for row in rows]
    lines.insert(1, "|---" * len(rows[0]) + "|\n")
    page, count = re.subn(rf"(<!-- {name} -->\n\n)(\|.*\n)*", lambda m: m[1] + "".join(lines), page)
    if count != 1:
        sys.exit(f"{PAGE} must have one <!-- {name} -->")
    return page


for section in sys.argv[1:] or SECTIONS:
    if section not in SECTIONS:
        sys.exit(f"no section '{section}'; there are: {' '.join(SECTIONS)}")
    print(section, flush=True)
    table = SECTIONS[section]()
    PAGE.write_text(replace_table(PAGE.read_text("utf-8"), section, table), "utf-8")
