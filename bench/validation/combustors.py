"""Annular combustors: the place of the flames' reference, and the impedance of the outlet."""

import numpy as np
import yaml
from harness import COMMAND, ROOT
from whole_machine import written_out

from .runs import (COLOURS, Case, Table, eigenvalues_of, error_text, paired, panels, reference, run,
                   save, solve, variant)

BURNER_LENGTH, BETA, STEP = 0.6, 0.05, 0.002
OUTLETS = {"∞": 1, "3": 0.5, "1": 0}  # the reflection coefficient of each impedance


def growth_rates(formulation: str, beta: float, modes: np.ndarray) -> np.ndarray:
    """With each reference at this part of its burner, which has 30 functions unless it is
    orthogonal."""
    case = variant(reference("annular_4")[0], formulation)
    for flame in case["flames"]:
        flame["reference"]["at"] = beta * BURNER_LENGTH
    for subdomain in case["subdomains"]:
        if subdomain["type"] == "duct" and formulation != "orthogonal":
            subdomain["modes"] = 30
    return paired(solve(case), modes).real


def sensitivity() -> Table:
    listed = reference("annular_4")[1]
    modes = np.array(list(dict.fromkeys(listed[listed.real > 0])))
    betas = np.linspace(0.01, 0.2, 39)
    figure, axes = panels(2)
    columns = []
    for formulation, colour in COLOURS.items():
        curves = np.array([growth_rates(formulation, beta, modes) for beta in betas])
        for ax, mode in zip(axes, (2, -1)):
            ax.plot(betas, curves[:, mode], color=colour, label=formulation)
            ax.locator_params("x", nbins=5)
            ax.set(xlabel="Place of the reference, β", ylabel="Growth rate (1/s)",
                   title=f"Mode at {modes[mode].imag / (2 * np.pi):.0f} Hz")
        low, middle, high = (growth_rates(formulation, BETA + k * STEP, modes) for k in (-1, 0, 1))
        columns.append(BETA / middle * (high - low) / (2 * STEP))
    axes[0].legend()
    save(figure, "sensitivity")
    return [["Mode", *(f"`{formulation}`" for formulation in COLOURS)],
            *([f"{s.imag / (2 * np.pi):.1f} Hz",
               *(f"{value:.4f}".replace("-", "−") for value in row)]
              for s, row in zip(modes, np.transpose(columns))),
            ["Thesis, its own combustor", "0.012 (finite elements)", "0.017", "0.27"]]


def twelve_sectors(reflection: float) -> Case:
    folder = COMMAND.parents[1] / "examples/annular"
    case = written_out(yaml.safe_load((ROOT / "examples/annular/annular.yaml").read_text()), folder)
    case["subdomains"][0]["file"] = str(folder / case["subdomains"][0]["file"])
    case["boundaries"][0].update(type="reflection", value=reflection)
    case["solve"]["growth_rate"][0] = -900
    return case


def outlet() -> Table:
    rows = run("sweep", twelve_sectors(1), "combustor.outlet.value", "--from", 1, "--to", 0,
               "--points", 41)
    drawn = 0, 1, 3, 5  # the others are the twins of the last three
    figure, axes = panels(len(drawn))
    for ax, mode in zip(axes, drawn):
        path = rows[rows["mode"] == mode + 1]
        ax.plot(path["frequency_hz"], path["growth_rate_per_s"], "s-", markevery=20,
                color=COLOURS["orthogonal"], label="orthogonal")
        for impedance, point in zip(OUTLETS, path[::20]):
            ax.annotate(f"Z = {impedance}", (point["frequency_hz"], point["growth_rate_per_s"]),
                        (6, 4), textcoords="offset points")
        ax.set(xlabel="Frequency (Hz)", title=f"Mode {mode + 1}")
        ax.margins(0.35, 0.1)
        ax.ticklabel_format(useOffset=False)
        ax.locator_params("x", nbins=3)
    table = [["Z", "Formulation", "Frequency", "Growth rate", "Eigenvalue"]]
    for impedance, reflection in OUTLETS.items():
        exact = eigenvalues_of(rows[np.isclose(rows["value"], reflection)])
        for formulation, marker in ("published", "o"), ("galerkin", "+"):
            s = paired(solve(variant(twelve_sectors(reflection), formulation, 120)), exact)
            for ax, mode in zip(axes, drawn):
                ax.plot(s[mode].imag / (2 * np.pi), s[mode].real, marker, markersize=6,
                        color=COLOURS[formulation], fillstyle="none",
                        label=f"{formulation}, N = 120" if reflection == 1 else None)
            errors = (s.imag / exact.imag, s.real / exact.real, s / exact)
            table.append([impedance, f"`{formulation}`",
                          *(error_text(abs(ratio - 1).max()) for ratio in errors)])
    axes[0].set_ylabel("Growth rate (1/s)")
    figure.get_layout_engine().set(rect=(0, 0.08, 1, 0.92))
    figure.legend(*axes[0].get_legend_handles_labels(), loc="lower center", ncol=3)
    save(figure, "outlet")
    return table + [["1", "Thesis, its own combustor", "below 1e-2", "1e-2 to 2e-1", ""]]
