"""Chains of ducts with flow, and their dispersion relation from the nonlinear conservation laws.

The laws are written once, for the mean flow, and linearised by complex steps. So nothing here
shares a formula for the waves with the library.
"""

import numpy as np
from scipy.optimize import brentq

GAMMA, R = 1.4, 287.05
CP = GAMMA * R / (GAMMA - 1)


def fluxes(state, area):
    """Mass flow, total enthalpy, static pressure, head and total pressure of (p, u, T)."""
    p, u, temperature = state
    density, enthalpy = p / (R * temperature), CP * temperature + u * u / 2
    total = p * (enthalpy / (CP * temperature)) ** (GAMMA / (GAMMA - 1))
    return density * u * area, enthalpy, p, density * u * u / 2, total


def residual(before, after, areas, loss, power):
    m1, h1, p1, q1, t1 = fluxes(before, areas[0])
    m2, h2, p2, q2, t2 = fluxes(after, areas[1])
    if power is not None or (loss is None and areas[1] > areas[0]):
        third = p2 + 2 * q2 - p1 - 2 * q1 * areas[0] / areas[1]
    else:
        third = t2 - t1 + (loss or 0) * (q2 if areas[1] < areas[0] else q1)
    return np.array([m2 - m1, m2 * h2 - m1 * h1 - (power or 0), third])


def solve_joint(before, areas, loss=None, power=None):
    m, enthalpy = fluxes(before, areas[0])[:2]

    def state(u):
        temperature = (enthalpy + (power or 0) / m - u * u / 2) / CP
        return np.array([m * R * temperature / (u * areas[1]), u, temperature])
    return state(brentq(lambda u: residual(before, state(u), areas, loss, power)[2], 1e-3, 280,
                        xtol=1e-14, rtol=1e-15))


def sound_speed(state):
    return np.sqrt(GAMMA * R * state[2])


def primitives(state):
    """The matrix from (P, U, S) to (p', u', T')."""
    p, _, temperature = state
    return np.array([[GAMMA * p, 0, 0], [0, sound_speed(state), 0],
                     [(GAMMA - 1) * temperature, 0, temperature]])


def linearise(before, after, *rule):
    """The matrix that takes (P, U, S) across, and what one watt adds."""
    steps = 1e-30j * np.eye(3)
    first = np.array([residual(before + d, after, *rule).imag for d in steps]).T
    second = np.array([residual(before, after + d, *rule).imag for d in steps]).T
    inverse = np.linalg.inv(1e30 * second @ primitives(after))
    return -1e30 * inverse @ first @ primitives(before), inverse[:, 1]


def travel(state, duct, s):
    c, u, entropy = sound_speed(state), state[1], duct.get("entropy", {})
    time = duct["length"] / u
    waves = np.array([[1, 1, 0], [1, -1, 0], [0, 0, 1]])
    factors = [np.exp(-s * duct["length"] / (c + u)), np.exp(s * duct["length"] / (c - u)),
               entropy.get("gain", 1) * np.exp(-s * time + (s * entropy.get("spread", 0))**2 / 2)]
    return waves @ np.diag(factors) @ np.linalg.inv(waves)


class Chain:
    """Ducts in a row, from a reflecting inlet to a choked outlet. A flame is at its duct's start,
    and listens there."""

    def __init__(self, ducts, losses, flames, mach, reflection):
        self.ducts, self.losses, self.flames = ducts, losses, flames
        self.mach, self.reflection = mach, reflection
        state = np.array([3e5, mach * np.sqrt(GAMMA * R * 500), 500])
        self.states, self.joints = [], []
        for k, duct in enumerate(ducts):
            areas = (ducts[max(k - 1, 0)]["area"], duct["area"])
            rules = [(areas, losses[k - 1], None)] if k else []
            if k in flames:
                rules.append(((duct["area"],) * 2, None, flames[k]["power"]))
            self.joints.append([])
            for rule in rules:
                before, state = state, solve_joint(state, *rule)
                self.joints[-1].append((before, rule[2], *linearise(before, state, *rule)))
            self.states.append(state)

    def dispersion(self, s):
        y = np.array([1 + self.reflection, self.reflection - 1, 0], dtype=complex)
        for k, duct in enumerate(self.ducts):
            for before, power, matrix, heat in self.joints[k]:
                ftf = self.flames[k]["ftf"] if power else {"n": 0, "tau": 0}
                gain = ftf["n"] * np.exp(-s * ftf["tau"]) * sound_speed(before) / before[1]
                y = matrix @ y + heat * (power or 0) * gain * y[1]
            y = travel(self.states[k], duct, s) @ y
        last = self.states[-1]
        return 2 * y[1] - last[1] / sound_speed(last) * ((GAMMA - 1) * y[0] + y[2])

    def polish(self, s):
        for _ in range(4):
            s -= 2e-3 * self.dispersion(s) / (self.dispersion(s + 1e-3) - self.dispersion(s - 1e-3))
        return s

    def count(self, corners, points=700):
        """The zeros inside a polygon. Each step of the phase is halved until it is small."""
        def turn(a, b, value_a, value_b):
            angle = np.angle(value_b / value_a)
            if abs(angle) < 1:
                return angle
            middle = self.dispersion((a + b) / 2)
            return turn(a, (a + b) / 2, value_a, middle) + turn((a + b) / 2, b, middle, value_b)
        path = np.concatenate([np.linspace(a, b, points // 4, endpoint=False)
                               for a, b in zip(corners, corners[1:] + corners[:1])])
        values = [self.dispersion(s) for s in path]
        return round(sum(turn(path[k - 1], path[k], values[k - 1], values[k])
                         for k in range(len(path))) / (2 * np.pi))

    def case(self, **solve):
        names = [duct["name"] for duct in self.ducts]
        return {
            "format": 1, "gas": {"temperature": 500, "pressure": 3e5}, "solve": solve,
            "flow": {"inlet": f"{names[0]}.in", "outlet": f"{names[-1]}.out", "mach": self.mach},
            "subdomains": self.ducts,
            "connections": [{"ports": [f"{a}.out", f"{b}.in"], **({} if k is None else {"loss": k})}
                            for a, b, k in zip(names, names[1:], self.losses)],
            "boundaries": [{"port": f"{names[0]}.in", "type": "reflection",
                            "value": self.reflection},
                           {"port": f"{names[-1]}.out", "type": "choked-outlet"}],
            "flames": [{"name": f"flame{k}", "in": names[k], "shape": {"type": "thin", "at": 0},
                        "reference": {"at": 0}, **flame} for k, flame in self.flames.items()]}
