"""Finds a flame's gain and delay from the modes of a rig, with SciPy and exact gradients."""

from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

import thermoframe

PATHS = ["gauze.ftf.n", "gauze.ftf.tau"]
case = thermoframe.load(Path(__file__).parents[1] / "cases/hot_rijke.yaml")


def solve(flame: np.ndarray) -> thermoframe.Modes:
    return case.set(dict(zip(PATHS, flame))).solve(frequency=(100, 750), growth_rate=(-300, 300))


def split(values: np.ndarray) -> np.ndarray:
    return np.concatenate([values.real, values.imag])


# In place of measurements: the modes of a known flame, with noise of 0.2 1/s.
measured = split(solve(np.array([0.45, 1.3e-3])).eigenvalues)
measured += np.random.default_rng(1).normal(0, 0.2, len(measured))

fit = least_squares(lambda flame: split(solve(flame).eigenvalues) - measured, [0.6, 1.5e-3],
                    jac=lambda flame: split(solve(flame).gradient(PATHS).T), x_scale=[1, 1e-3])
print(f"n = {fit.x[0]:.3f}, tau = {1e3 * fit.x[1]:.3f} ms, after {fit.nfev} evaluations")
