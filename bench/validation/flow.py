"""The reference cases with mean flow."""

from harness import CASES, eigenvalues, largest_error, run

from .runs import Table, error_text


def cases() -> Table:
    rows = [["Case", "Modes listed", "Modes found", "Error"]]
    for path in sorted((CASES / "flow").glob("*.yaml")):
        exact = eigenvalues(path.with_suffix(".csv").read_text())
        found = eigenvalues(run("solve", path))
        rows.append([f"`{path.stem}`", str(len(exact)), str(len(found)),
                     error_text(largest_error(found, exact))])
    return rows
