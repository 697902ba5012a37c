"""Describing functions, limit cycles and flames that are not compact, through the command."""

import unittest

import numpy as np
import yaml
from scipy.optimize import brentq, newton
from scipy.special import roots_sh_legendre

from support.command import CASES, DENSITY, SOUND_SPEED, case, duct
from support.runs import EXAMPLES, RunTest, dominant_rate, harmonic

AREA, DAMPING, PLACE, POWER = 1e-3, 20, 0.25, 150
FRACTIONS, SHARES = roots_sh_legendre(10)


def n_tau(n=1, tau=6e-4, cutoff=150):
    return {"type": "n-tau", "n": n, "tau": tau, "cutoff": cutoff}


def n_tau_value(s, n=1, tau=6e-4, cutoff=150):
    return n * np.exp(-s * tau) / (1 + s / (2 * np.pi * cutoff))


def flame(name="flame", **keys):
    return {"name": name, "in": "tube", "shape": {"type": "thin", "at": PLACE},
            "reference": {"at": 0.2}, "power": POWER, "mean_speed": 1, "ftf": n_tau(), **keys}


def rijke(*flames, **keys):
    return case(duct(area=AREA, damping=DAMPING), high=250, flames=list(flames),
                boundaries=[{"port": port, "type": "open"} for port in ("tube.in", "tube.out")],
                probes=[{"name": "p", "in": "tube", "at": 0.5}], **keys)


def rijke_mode(response):
    """The tube's first mode, for F(s) = response(s, x) spread over x from plane waves."""
    def relation(s):
        k = np.sqrt(s * (s + DAMPING)) / SOUND_SPEED
        flux = 0.4 * POWER * response(s, k) / (DENSITY * SOUND_SPEED**2 * AREA)
        return np.sinh(k) + np.cosh(0.2 * k) * flux
    guess = 1j * np.pi * SOUND_SPEED
    return newton(relation, guess, x1=guess + 1, tol=1e-10)


def thin_mode(ftf):
    return rijke_mode(lambda s, k: ftf(s) * np.sinh(k * (1 - PLACE)))


def first_harmonic(curve, amplitude):
    sine = np.sin(np.linspace(0, 2 * np.pi, 100000, endpoint=False))
    return 2 * np.mean(curve(amplitude * sine) * sine) / amplitude


def eigenvalue(row):
    return complex(float(row["growth_rate_per_s"]), 2 * np.pi * float(row["frequency_hz"]))


def levels(gains):
    return {"type": "describing",
            "levels": [{"amplitude": a, "ftf": n_tau(n)} for a, n in gains.items()]}


class LimitCycles(RunTest):
    def test_a_saturation_law_has_the_cycle_of_its_first_harmonic(self):
        curves = {"clip": lambda v: np.clip(v, -0.3, 0.3), "tanh": lambda v: 0.3 * np.tanh(v / 0.3)}
        gain = brentq(lambda n: thin_mode(lambda s: n_tau_value(s, n)).real, 0, 1)
        for name, curve in curves.items():
            with self.subTest(name):
                [row] = self.rows("limit-cycle", rijke(flame(saturation={"type": name, "limit": 0.3})))
                amplitude = float(row["amplitude"])
                self.assertEqual((row["cycle"], self.warnings), ("stable", ""))
                self.assert_near(first_harmonic(curve, amplitude), gain, 1e-6)
                self.assert_near(float(row["flame_amplitude"]), amplitude, 1e-9)
                self.assert_near(eigenvalue(row), thin_mode(lambda s: n_tau_value(s, gain)), 1e-7)

    def test_modes_in_tight_clusters_are_followed_past_their_folds(self):
        content = yaml.safe_load((CASES / "annular_16.yaml").read_text())
        for each in content["flames"]:
            each["saturation"] = {"type": "tanh", "limit": 0.5}
        for mode in 2, 25, 31:
            with self.subTest(mode=mode):
                rows = self.rows("limit-cycle", content, "--branch", "--mode", str(mode))
                self.assertIn("jumps to another shape", self.warnings)
                self.assertEqual(float(rows[-1]["amplitude"]), 50)
                self.assert_near(float(rows[-1]["frequency_hz"]), float(rows[0]["frequency_hz"]), 0.05)

    def test_the_rijke_example_steps_onto_the_cycle_of_its_describing_function(self):
        for curve in ("tanh", "clip"):
            with self.subTest(curve):
                text = (EXAMPLES / "saturating_rijke.yaml").read_text().replace("tanh", curve)
                [cycle] = self.rows("limit-cycle", text)
                run = self.columns("simulate", text)
                self.assertEqual(self.warnings, "")
                for probe in ("pressure", "velocity"):
                    swing = np.ptp(run[probe][-2000:]) / 2
                    self.assert_near(swing, float(cycle[probe]), 0.03)
                self.assert_near(dominant_rate(run["time_s"], run["pressure"], 1000),
                                 eigenvalue(cycle), 1e-3)

    def test_a_gain_that_rises_and_falls_has_a_threshold_and_a_stable_cycle(self):
        gains = {0: 0.1, 0.4: 1, 1: 0.1}
        gain = brentq(lambda n: thin_mode(lambda s: n_tau_value(s, n)).real, 0, 1)
        rows = self.rows("limit-cycle", rijke(flame(ftf=levels(gains))))
        self.assertEqual([row["cycle"] for row in rows], ["unstable", "stable"])
        part = (gain - 0.1) / 0.9
        self.assert_near(np.array([float(row["amplitude"]) for row in rows]),
                         np.array([0.4 * part, 1 - 0.6 * part]), 1e-6)

    def test_a_table_in_frequency_and_amplitude_gives_the_modes_of_its_law(self):
        def law(s, a):
            return n_tau_value(s, 1 - a, 6e-4 * (1 + a))
        lines = ["Frequency (Hz),Amplitude,Gain,Phase (deg)"]
        for f in range(0, 500, 10):
            for a in (0.8, 0.1, 0.4):
                value = law(2j * np.pi * f, a)
                lines.append(f"{f},{a},{abs(value)},{np.angle(value, deg=True)}")
        ftf = {"type": "describing", "file": self.write("fdf.csv", "\n".join(lines)), "tolerance": 1e-7}
        content = rijke(flame(ftf=ftf), limit_cycle={"amplitudes": [0.1, 0.25, 0.6]},
                        simulate={"duration": 0.01, "step": 1e-4})
        content["solve"]["growth_rate"] = [-100, 100]
        rows = [row for row in self.rows("limit-cycle", content, "--branch") if not row["cycle"]]
        self.assertEqual(len(rows), 3)
        for row in rows:
            expected = thin_mode(lambda s: law(s, float(row["amplitude"])))
            self.assert_near(eigenvalue(row), expected, 1e-6)
        self.rows("simulate", content)
        self.assertIn("stays at an amplitude of 0.1", self.warnings)

    def test_a_mode_that_outgrows_its_table_is_reported(self):
        self.assertEqual(self.rows("limit-cycle", rijke(flame(ftf=levels({0.1: 1, 0.5: 0.9})))), [])
        self.assertIn("still grows at an amplitude of 0.5", self.warnings)

    def test_an_annulus_settles_on_a_spinning_cycle_whatever_its_asymmetry(self):
        for count, excess in ((6, 0), (6, 1e-7), (12, 0), (12, 1e-5), (6, 1e-3), (5, 0.3)):
            flames = [{"name": f"f{k}", "in": "ring", "shape": {"type": "thin", "angle": 360 * k / count},
                       "reference": {"angle": 360 * k / count}, "mean_pressure": 1e5,
                       "power": 7e5 / count * (1 + excess * (k == 1)), "ftf": n_tau(-1, 1.8e-3, 60),
                       "saturation": {"type": "tanh", "limit": 0.01}} for k in range(count)]
            ring = {"name": "ring", "type": "ring", "circumference": 2, "area": 0.01, "damping": 20}
            content = case(ring, flames=flames, solve={"frequency": [100, 250], "growth_rate": [-99, 99]},
                           probes=[{"name": f"p{a}", "in": "ring", "angle": a} for a in (0, 45, 90)],
                           simulate={"duration": 8, "step": 4e-4, "every": 2})
            with self.subTest((count, excess)):
                stable = [row for row in self.rows("limit-cycle", content) if row["cycle"] == "stable"]
                self.assertGreaterEqual(len(stable), 2)
                run = self.columns("simulate", content)
                for row in stable:
                    for probe in ("p0", "p45", "p90"):
                        tone = harmonic(run["time_s"][-500:], run[probe][-500:], float(row["frequency_hz"]))
                        self.assert_near(abs(tone), float(row[probe]), 0.03)

    def test_four_like_flames_have_one_neutral_family(self):
        """The two standing shapes share no flame, so the phase between them is free."""
        flames = [{"name": f"f{k}", "in": "ring", "shape": {"type": "thin", "angle": 90 * k},
                   "reference": {"angle": 90 * k}, "mean_pressure": 1e5, "power": 1.75e5,
                   "ftf": n_tau(-1, 1.8e-3, 60), "saturation": {"type": "tanh", "limit": 0.01}}
                  for k in range(4)]
        ring = {"name": "ring", "type": "ring", "circumference": 2, "area": 0.01, "damping": 20}
        content = case(ring, flames=flames, solve={"frequency": [100, 250], "growth_rate": [-99, 99]},
                       probes=[{"name": f"p{a}", "in": "ring", "angle": a} for a in (0, 90)],
                       simulate={"duration": 8, "step": 4e-4, "every": 2})
        rows = [row for row in self.rows("limit-cycle", content) if row["cycle"] != "unstable"]
        self.assertEqual([row["cycle"] for row in rows], ["neutral"])
        run = self.columns("simulate", content)
        for probe in ("p0", "p90"):
            tone = harmonic(run["time_s"][-500:], run[probe][-500:], float(rows[0]["frequency_hz"]))
            self.assert_near(abs(tone), float(rows[0][probe]), 0.03)

    def test_bad_input_is_named(self):
        for cause, content in {
            "needs a flame with a saturation law": rijke(flame()),
            "amplitude must rise": rijke(flame(ftf=levels({0.5: 1, 0.1: 1}))),
            "already depends on amplitude": rijke(flame(ftf=levels({0: 1}), saturation={"limit": 1})),
            "'limit'": rijke(flame(saturation={"limit": 0})),
            "needs a line": rijke(flame(ftf=local({0: n_tau()}))),
        }.items():
            with self.subTest(cause):
                self.assert_refused(["limit-cycle", self.write("case.yaml", content)], "case.yaml:", cause)


def local(stations, **keys):
    return {"type": "local", "stations": [{"fraction": x, "ftf": f} for x, f in stations.items()], **keys}


def line(length):
    return {"type": "line", "from": PLACE, "to": PLACE + length}


class LocalFlames(RunTest):
    """The gain falls from 1.5 to 0.5 along the flame, as the delay rises from 0.3 to 1.5 ms."""

    @staticmethod
    def law(x):
        return 1.5 - x, 3e-4 + 1.2e-3 * x

    def stations(self, count, **keys):
        return local({x: n_tau(*self.law(x)) for x in np.linspace(0, 1, count)}, **keys)

    def exact(self, length):
        return rijke_mode(lambda s, k: np.sum(SHARES * n_tau_value(s, *self.law(FRACTIONS)) *
                                              np.sinh(k * (1 - PLACE - length * FRACTIONS))))

    def mode(self, *flames):
        [s] = self.solve({**rijke(*flames), "solve": {"frequency": [100, 250], "growth_rate": [-99, 99]}})
        return s

    def test_it_matches_a_sum_of_thin_flames_and_the_integral(self):
        thin = [flame(f"part{x}", shape={"type": "thin", "at": PLACE + 0.3 * x}, power=POWER * share,
                      ftf=n_tau(*self.law(x))) for x, share in zip(FRACTIONS, SHARES)]
        s = self.mode(flame(shape=line(0.3), ftf=self.stations(41)))
        self.assert_near(s, self.mode(*thin), 1e-5)
        self.assert_near(s, self.exact(0.3), 1e-5)

    def test_stations_are_added_where_the_phase_turns(self):
        s, exact = self.mode(flame(shape=line(0.3), ftf=self.stations(2))), self.exact(0.3)
        self.assertLess(abs(s - exact), 0.005 * abs(exact - thin_mode(lambda s: 0)))

    def test_it_tends_to_the_compact_flame_as_it_shortens(self):
        compact = self.mode(flame())
        for length in (1e-1, 1e-2, 1e-3, 1e-4, 1e-5):
            s = self.mode(flame(shape=line(length), ftf=local({0: n_tau(1.5), 1: n_tau(0.5)})))
            self.assert_near(s, compact, 0.1 * length)

    def test_a_table_of_gain_and_phase_along_the_flame_solves_and_steps(self):
        lines = ["fraction,frequency,gain,phase"]
        for x in (0, 0.5, 1):
            for f in range(0, 500, 10):
                value = n_tau_value(2j * np.pi * f, *self.law(x))
                lines.append(f"{x},{f},{abs(value)},{np.angle(value)}")
        ftf = {"type": "local", "file": self.write("local.csv", "\n".join(lines)), "tolerance": 1e-6}
        s = self.mode(flame(shape=line(0.3), ftf=ftf))
        self.assert_near(s, self.mode(flame(shape=line(0.3), ftf=self.stations(3))), 1e-6)
        run = self.columns("simulate", rijke(flame(shape=line(0.3), ftf=ftf),
                                             simulate={"duration": 0.2, "step": 1e-4}))
        self.assert_near(dominant_rate(run["time_s"], run["p"], 250), s, 1e-5)


if __name__ == "__main__":
    unittest.main()
