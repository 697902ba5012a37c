"""Runs of the command on variants of a case, and the style of the tables and plots."""

import copy
import io
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import yaml
from harness import CASES, COMMAND, ROOT
from matplotlib.figure import Figure
from scipy.optimize import linear_sum_assignment

Case = dict[str, Any]
Table = list[list[str]]

COLOURS = {"orthogonal": "#0072b2", "published": "#d55e00", "galerkin": "#009e73"}
EXACT = {"color": "0.8", "linewidth": 5, "label": "exact", "zorder": 0}
matplotlib.rcParams.update({"font.size": 9, "axes.titlesize": 9, "legend.frameon": False,
                            "axes.spines.top": False, "axes.spines.right": False,
                            "lines.linewidth": 1.3, "lines.markersize": 4})


def read_rows(text: str) -> np.ndarray:
    return np.atleast_1d(np.genfromtxt(io.StringIO(text), delimiter=",", names=True, dtype=None,
                                       encoding="utf-8"))


def eigenvalues_of(rows: np.ndarray) -> np.ndarray:
    return rows["growth_rate_per_s"] + 2j * np.pi * rows["frequency_hz"]


def reference(name: str) -> tuple[Case, np.ndarray]:
    """A reference case, and its listed modes."""
    return (yaml.safe_load((CASES / f"{name}.yaml").read_text()),
            eigenvalues_of(read_rows((CASES / f"{name}.csv").read_text())))


def variant(case: Case, formulation: str, size: int | None = None, **options: Any) -> Case:
    """With `size` functions in every frame, or the default sizes."""
    case = copy.deepcopy(case)
    case["solve"].update(formulation=formulation, **options)
    for subdomain in case["subdomains"] if size else []:
        subdomain["modes"] = size
    return case


def run(command: str, case: Case, *words: object) -> np.ndarray:
    """The rows that a command prints. Warnings are dropped, as many frames are small on purpose."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.yaml"
        path.write_text(json.dumps(case))
        done = subprocess.run([COMMAND, command, path, *map(str, words), "--csv", "--quiet"],
                              capture_output=True, text=True, check=False)
    if done.returncode and "the list of modes is incomplete" not in done.stderr:
        raise RuntimeError(done.stderr)
    return read_rows(done.stdout)


def solve(case: Case, *words: object) -> np.ndarray:
    return eigenvalues_of(run("solve", case, *words))


def nearest(found: np.ndarray, s: complex) -> complex:
    return found[np.abs(found - s).argmin()]


def paired(found: np.ndarray, exact: np.ndarray) -> np.ndarray:
    """A mode found for each exact one, and NaN for those left over."""
    rows, columns = linear_sum_assignment(np.abs(found[:, None] / exact - 1))
    result = np.full(exact.size, complex(np.nan, np.nan))
    result[columns] = found[rows]
    return result


def shape(case: Case, s: complex) -> tuple[complex, np.ndarray, np.ndarray, np.ndarray]:
    """The mode nearest s: its s, then x, pressure and velocity along the ducts, end to end."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "shapes.csv"
        found = solve(case, "--shapes", path, "--points", 801)
        rows = read_rows(path.read_text())
    mode = np.abs(found - s).argmin()
    rows = rows[rows["mode"] == mode + 1]
    x = np.cumsum(np.maximum(np.diff(rows["x_m"], prepend=0), 0))
    return (found[mode], x, rows["pressure_real"] + 1j * rows["pressure_imag"],
            rows["velocity_real"] + 1j * rows["velocity_imag"])


def error_text(error: float) -> str:
    return f"{error:.1e}".replace("e-0", "e-").replace("e+0", "e")


def mode_text(s: complex) -> str:
    return f"{s.imag / (2 * np.pi):.2f} Hz, {s.real:+.2f}".replace("-", "−")


def thesis_mode_text(frequency: str, sigma: float) -> str:
    """The thesis's growth rates are Re s / 2 pi."""
    return f"{frequency} Hz, {2 * np.pi * sigma:+.1f}".replace("-", "−")


def panels(count: int, **options: Any) -> tuple[Figure, np.ndarray]:
    figure = Figure(figsize=(8.6, 3.2), layout="constrained")
    return figure, figure.subplots(1, count, squeeze=False, **options)[0]


def save(figure: Figure, name: str) -> None:
    figure.savefig(ROOT / f"docs/validation/{name}.png", dpi=100, metadata={"Software": None})
