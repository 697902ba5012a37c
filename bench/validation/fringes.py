"""Mode shapes along ducts: Gibbs fringes at a junction and at a flame, and the intrinsic mode."""

import numpy as np

from .runs import (COLOURS, EXACT, Table, error_text, mode_text, panels, reference, save, shape,
                   thesis_mode_text, variant)

SPEED, IMPEDANCE = 347, 347 * 1.17


def label(formulation: str, size: int | None) -> str:
    return f"{formulation}, N = {size}" if size else formulation


def row_start(formulation: str, size: int | None) -> list[str]:
    return [f"`{formulation}`", str(size or "default")]


def closed_duct(s: complex, x: np.ndarray, before: np.ndarray, at: float) -> tuple[np.ndarray, ...]:
    """p and rho c u between rigid ends, with p = 1 at x = 0 and p continuous at x = `at`."""
    k, end = s / SPEED, x[-1]
    height = np.cosh(k * at) / np.cosh(k * (at - end))
    return (np.where(before, np.cosh(k * x), height * np.cosh(k * (x - end))),
            -np.where(before, np.sinh(k * x), height * np.sinh(k * (x - end))))


def junction() -> Table:
    case, listed = reference("area_jump")
    case["solve"]["frequency"][1] = 80
    figure, axes = panels(2)
    table = [["Formulation", "N", "Pressure", "Velocity", "Thesis"]]
    for formulation, size, style, stated in [("galerkin", 10, "--", "fringes"),
                                             ("galerkin", 100, "-", "fringes"),
                                             ("published", 4, "-", "3e-4 and 2e-3"),
                                             ("published", 30, None, ""),
                                             ("orthogonal", None, ":", "")]:
        _, x, p, u = shape(variant(case, formulation, size), listed[0])
        exact_p, exact_u = closed_duct(listed[0], x, np.arange(x.size) < x.size // 2, 1)
        scale = np.vdot(p, exact_p) / np.vdot(p, p)
        p, u = scale * p, scale * IMPEDANCE * u
        errors = (abs(p - exact_p).max(), abs(u - exact_u).max())
        table.append([*row_start(formulation, size),
                      *(error_text(error / abs(exact_p).max()) for error in errors), stated])
        for ax in axes if style else []:
            ax.plot(x, -u.imag, style, color=COLOURS[formulation], label=label(formulation, size))
    for ax in axes:
        ax.plot(x, -exact_u.imag, **EXACT)
    axes[0].set(xlabel="x (m)", ylabel="ρc u / p(0)", title="First mode of area_jump")
    axes[1].set(xlabel="x (m)", xlim=(0.8, 1.2), title="Near the junction")
    axes[0].legend(loc="lower center", bbox_to_anchor=(0.62, 0))
    save(figure, "junction")
    return table


def flame() -> Table:
    figure, axes = panels(2, sharey=True)
    runs = ("galerkin", 25, "--"), ("galerkin", 100, "-"), ("orthogonal", None, "-")
    table = [["Flame", "Exact", "`orthogonal`", "`galerkin`, N = 100", "`galerkin`, N = 25",
              "Thesis"]]
    for ax, name, stated in zip(axes, ("thin_flame", "gaussian_flame"),
                                (("465.6", 27.9), ("466.0", 26.9))):
        case, listed = reference(name)
        found = []
        for formulation, size, style in runs:
            s, x, p, u = shape(variant(case, formulation, size), listed[2])
            found.insert(0, mode_text(s))
            ax.plot(x, abs(IMPEDANCE * u / p[0]), style, color=COLOURS[formulation],
                    label=label(formulation, size))
        if name == "thin_flame":
            ax.plot(x, abs(closed_duct(listed[2], x, x <= 0.25, 0.25)[1]), **EXACT)
        ax.set(title=name, xlabel="x (m)", xlim=(0.1, 0.4))
        table.append([f"`{name}`", mode_text(listed[2]), *found, thesis_mode_text(*stated)])
    axes[0].set_ylabel("|ρc u / p(0)|")
    axes[0].legend()
    save(figure, "flame")
    return table


def intrinsic() -> Table:
    case, listed = reference("intrinsic")
    figure, axes = panels(2)
    table = [["Reference", "Formulation", "N", "First mode", "Thesis"],
             ["3 cm upstream", "Exact", "", mode_text(listed[0]), ""]]
    for formulation, size, style in [("orthogonal", None, "-"), ("published", None, ":"),
                                     ("published", 150, None), ("galerkin", 150, "-")]:
        s, x, p, u = shape(variant(case, formulation, size), listed[0])
        stated = thesis_mode_text("100.00", 1.07) if formulation == "published" and size else ""
        table.append(["3 cm upstream", *row_start(formulation, size), mode_text(s), stated])
        for ax, field in zip(axes, (p, IMPEDANCE * u)) if style else []:
            ax.plot(x, (field / p[0]).real, style, color=COLOURS[formulation],
                    label=label(formulation, size), linewidth=2.2 if style == ":" else 1.3,
                    zorder=1 if formulation == "galerkin" else 2)
    axes[0].set(xlabel="x (m)", ylabel="Re p / p(0)")
    axes[1].set(xlabel="x (m)", ylabel="Re ρc u / p(0)")
    axes[1].legend()
    save(figure, "intrinsic")
    thin = case["flames"][0]
    thin.update(shape={"type": "thin", "at": 0.5}, reference={"at": 0.5})
    index = 0.4 * thin["power"] / (1e-4 * IMPEDANCE * SPEED)
    exact = complex(np.log(index / 2), np.pi) / 5e-3
    return table + [
        ["At a thin flame", "Exact", "", mode_text(exact), thesis_mode_text("100", 1)],
        ["At a thin flame", *row_start("orthogonal", None), mode_text(shape(case, exact)[0]), ""]]
