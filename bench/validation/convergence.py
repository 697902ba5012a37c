"""The errors of the reference cases, with default sizes and against the size of the frames."""

import numpy as np

from .runs import (COLOURS, Table, error_text, mode_text, nearest, paired, panels, reference, save,
                   solve, thesis_mode_text, variant)

NAMES = ("area_jump perforated_plate thin_flame gaussian_flame intrinsic hot_rijke annular_4 "
         "annular_16 lined_cylinder").split()
DUCT_SIZES = 6, 8, 10, 12, 14, 16, 20, 24, 30, 40, 60, 100
SIZES = {"area_jump": DUCT_SIZES, "perforated_plate": DUCT_SIZES,
         "lined_cylinder": (20, 30, 40, 50, 60, 70, 100, 140, 200)}
# A case, its modes from 1, a size, and what the thesis states for its frames.
STATED = [("area_jump", [1], 10, "1e-8 to 1e-7"),
          ("area_jump", [9, 11], 20, "1e-8 to 1e-7"),
          ("area_jump", range(1, 12), 30, ""),
          ("perforated_plate", [4], 10, "below 1e-6"),
          ("perforated_plate", range(1, 11), 30, ""),
          ("lined_cylinder", [1, 5, 8], 20, "a few %"),
          ("lined_cylinder", [1, 5, 8], 50, "1e-3 to 8e-3")]


def cases() -> Table:
    table = [["Case", "Modes", *(f"`{formulation}`" for formulation in COLOURS)]]
    for name in NAMES:
        case, exact = reference(name)
        table.append([f"`{name}`", str(exact.size)])
        for formulation in COLOURS:
            found = solve(variant(case, formulation))
            count = "" if found.size == exact.size else f" ({found.size} modes)"
            table[-1].append(error_text(np.nanmax(abs(paired(found, exact) / exact - 1))) + count)
    return table


def errors(name: str, formulation: str, size: int) -> np.ndarray:
    """Of each listed mode, in a window wide enough for modes that a small frame moves."""
    case, exact = reference(name)
    low, high = case["solve"]["frequency"]
    found = solve(variant(case, formulation, size, frequency=[low, 1.1 * high]))
    return np.array([abs(nearest(found, s) / s - 1) for s in exact])


def sizes() -> Table:
    figure, axes = panels(3, sharey=True)
    for ax, (name, counts) in zip(axes, SIZES.items()):
        for formulation, colour in COLOURS.items():
            worst = [errors(name, formulation, size).max() for size in counts]
            ax.loglog(counts, worst, "o-", color=colour, label=formulation)
        ticks = [size for size in (10, 20, 50, 100, 200) if counts[0] <= size <= counts[-1]]
        ax.set(title=name, xlabel="Functions in each frame, N")
        ax.set_xticks(ticks, map(str, ticks))
        ax.minorticks_off()
        ax.grid(color="0.92")
    axes[0].set_ylabel("Largest |Δs| / |s|")
    axes[-1].legend(loc="lower left")
    save(figure, "sizes")
    table = [["Case", "Modes", "N", "Thesis", *(f"`{formulation}`" for formulation in COLOURS)]]
    for name, modes, size, stated in STATED:
        worst = [errors(name, f, size)[np.array(modes) - 1].max() for f in COLOURS]
        which = "all" if isinstance(modes, range) else ", ".join(map(str, modes))
        table.append([f"`{name}`", which, str(size), stated, *map(error_text, worst)])
    return table


def cylinder() -> Table:
    case, _ = reference("lined_cylinder")
    case["solve"]["frequency"][1] = 2700
    found = solve(case), solve(variant(case, "published", 140))
    table = [["Mode", "Thesis, exact", "`orthogonal`", "`published`, N = 140"]]
    for name, frequency, sigma in [("First azimuthal", "309.4", -62.6),
                                   ("First radial", "604.4", -372.8),
                                   ("First mixed", "806.8", -257.5),
                                   ("Higher mixed", "2553", -85)]:
        s = 2 * np.pi * complex(sigma, float(frequency))
        table.append([name, thesis_mode_text(frequency, sigma),
                      *(mode_text(nearest(modes, s)) for modes in found)])
    return table
