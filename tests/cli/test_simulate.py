"""The commands simulate, response and scattering, and the examples that use them."""

import random
import subprocess
import unittest

import numpy as np

from support.command import CASES, COMMAND, DENSITY, SOUND_SPEED, case, duct, eigenvalues
from support.runs import EXAMPLES, RunTest, dominant_rate, harmonic

AREA = 0.01
IMPEDANCE = DENSITY * SOUND_SPEED / AREA
# For each reference case: a probe, the duration and the step.
RUNS = {"thin_flame": ("tube", 0.1, 0.2, 5e-5),
        "gaussian_flame": ("tube", 0.1, 0.2, 5e-5),
        "hot_rijke": ("hot", 0.3, 0.5, 5e-5),
        "intrinsic": ("tube", 0.2, 20, 2e-4),
        "annular_4": ("chamber", 1, 1, 2e-4),
        "annular_16": ("chamber", 1, 1, 2e-4),
        "lined_cylinder": ("chamber", [0.15, 0.02, 0.01], 0.2, 2e-5)}


def strip_mesh(cells, length, width):
    """A rectangle of triangles in Gmsh 2.2, with the group "end" at x = length."""
    nodes = [f"{2 * i + j + 1} {length * i / cells} {width * j} 0"
             for i in range(cells + 1) for j in (0, 1)]
    parts = [f"1 2 1 1 {2 * cells + 1} {2 * cells + 2}"]
    for n in range(1, 2 * cells, 2):
        parts += [f"2 2 2 2 {n} {n + 2} {n + 3}", f"2 2 2 2 {n} {n + 3} {n + 1}"]
    return "\n".join(["$MeshFormat", "2.2 0 8", "$EndMeshFormat",
                      "$PhysicalNames", "1", '1 1 "end"', "$EndPhysicalNames",
                      "$Nodes", str(len(nodes)), *nodes, "$EndNodes", "$Elements", str(len(parts)),
                      *(f"{k} {part}" for k, part in enumerate(parts, 1)), "$EndElements", ""])


def endless(**simulate):
    """A duct with no echo, whose probe reads IMPEDANCE times the piston's flux, 1 ms later."""
    return case(duct(area=AREA), high=1000, boundaries=[{"port": "tube.out", "type": "anechoic"}],
                sources=[{"name": "piston", "port": "tube.in"}],
                probes=[{"name": "p", "in": "tube", "at": SOUND_SPEED * 1e-3}],
                simulate={"duration": 0.1, "step": 2e-5, **simulate})


def closed(**simulate):
    return case(probes=[{"name": "p", "in": "tube", "at": 0}],
                simulate={"duration": 0.1, "step": 5e-5, **simulate})


def acausal(seed):
    """Two seeded ducts and a flame, with complex constants or the quadratic Howe model."""
    draw = random.Random(seed)
    between = draw.uniform
    liner = {"model": "howe-quadratic", "radius": 1e-3, "spacing": between(3e-3, 8e-3),
             "thickness": 1e-3, "bias_speed": between(5, 15)}
    flame = {"name": "flame", "in": "a", "shape": {"type": "thin", "at": 0.2}, "reference": {"at": 0.1},
             "power": between(300, 5000), "mean_speed": 1,
             "ftf": draw.choice([{"type": "n-tau", "n": 1, "tau": between(0, 8e-3)}, [0.5, 0.5]])}
    ends = [{"port": "a.in", "type": "reflection", "value": [between(-0.9, 0.9), between(-0.4, 0.4)]},
            {"port": "b.out", "type": "impedance", "value": [between(0.3, 3), between(-2, 2)]}]
    return case(*(duct(name, length=between(0.3, 1.2), area=between(0.003, 0.02)) for name in "ab"),
                high=400, boundaries=draw.sample(ends, draw.randint(1, 2)), flames=[flame],
                connections=[{"ports": ["a.out", "b.in"], **draw.choice([{}, {"liner": liner}])}],
                probes=[{"name": "p", "in": "a", "at": 0.07}])


class FreeRuns(RunTest):
    def assert_follows_leading_mode(self, content, modes):
        leading = max(modes, key=lambda s: s.real)
        run = self.columns("simulate", content)
        s = dominant_rate(run["time_s"], run["p"], max(s.imag for s in modes) / (2 * np.pi))
        self.assert_near(s.real, leading.real, 1e-2)
        self.assert_near(s.imag, leading.imag, 1e-3)

    def test_the_reference_cases_grow_or_decay_as_their_leading_modes(self):
        for name, (subdomain, at, duration, step) in RUNS.items():
            with self.subTest(name):
                self.assert_follows_leading_mode(
                    (CASES / f"{name}.yaml").read_text() +
                    f"probes: [{{name: p, in: {subdomain}, at: {at}}}]\n"
                    f"simulate: {{duration: {duration}, step: {step}}}\n",
                    eigenvalues((CASES / f"{name}.csv").read_text()))

    def test_a_duct_with_a_howe_liner_decays_as_its_leading_mode(self):
        liner = {"model": "howe", "radius": 1e-3, "spacing": 5e-3, "thickness": 1e-3, "bias_speed": 5}
        content = case(duct("a"), duct("b", length=0.63), high=300,
                       connections=[{"ports": ["a.out", "b.in"], "liner": liner}],
                       probes=[{"name": "p", "in": "a", "at": 0}],
                       simulate={"duration": 1, "step": 1e-4})
        self.assert_follows_leading_mode(content, self.solve(content))

    def test_a_mesh_with_a_flame_and_an_impedance_grows_as_its_leading_mode(self):
        mesh = {"name": "tube", "type": "mesh", "file": self.write("a.msh", strip_mesh(50, 1, 0.02))}
        flame = {"name": "flame", "in": "tube", "power": 3000, "mean_speed": 1,
                 "shape": {"type": "gaussian", "at": [0.3, 0.01], "thickness": 0.1},
                 "reference": {"at": [0.15, 0.01], "direction": [1, 0]},
                 "ftf": {"type": "n-tau", "n": 1, "tau": 2.5e-3}}
        content = case(mesh, flames=[flame], probes=[{"name": "p", "in": "tube", "at": [0, 0.01]}],
                       boundaries=[{"port": "tube.end", "type": "impedance", "value": 0.02}],
                       simulate={"duration": 1, "step": 1e-4})
        modes = self.solve(content)
        self.assertGreater(max(s.real for s in modes), 1)
        self.assert_follows_leading_mode(content, modes)

    def test_a_chosen_mode_rings_alone_with_its_energy(self):
        start = {"type": "mode", "mode": 2, "pressure": 10}
        run = self.columns("simulate", closed(start=start, every=4), "--energy")
        self.assertEqual(list(run), ["time_s", "p", "energy_j"])
        np.testing.assert_allclose(run["time_s"], np.arange(501) * 2e-4, atol=1e-15)
        np.testing.assert_allclose(abs(run["p"]) / (10 * np.sqrt(2)),
                                   abs(np.cos(2 * np.pi * SOUND_SPEED * run["time_s"])), atol=1e-4)
        self.assert_near(run["energy_j"], 100 * AREA / (2 * DENSITY * SOUND_SPEED**2), 1e-8)

    def test_a_disturbance_follows_its_seed(self):
        first, again, other = (self.rows("simulate", closed(start={"type": "disturbance", "seed": seed}))
                               for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_growth_outside_the_window_is_reported_whether_or_not_it_shows(self):
        text = (CASES / "thin_flame.yaml").read_text() + "probes: [{name: p, in: tube, at: 0.1}]\n"
        for confine, words in (("true", "another that grows"), ("false", "above 1000 Hz")):
            self.rows("simulate", text + f"simulate: {{duration: 0.4, step: 5e-5, confine: {confine}}}")
            self.assertIn(words, self.warnings)

    def test_a_complex_reflection_keeps_both_unstable_modes(self):
        text = (CASES / "hot_rijke.yaml").read_text() + "probes: [{name: p, in: hot, at: 0.1}]\n"
        run = self.columns("simulate", text + "simulate: {duration: 0.2, step: 2e-5, every: 5}")
        self.assertIn("aim only at the leading modes", self.warnings)
        self.assertNotIn("leaves out the mode", self.warnings)
        unstable = [s for s in eigenvalues((CASES / "hot_rijke.csv").read_text()) if s.real > 0]
        late = run["time_s"] > 0.1
        waves = np.exp(np.outer(run["time_s"][late], unstable))
        waves = np.hstack([waves.real, waves.imag])
        parts = waves * np.linalg.lstsq(waves, run["p"][late], rcond=None)[0]
        weakest = min(np.linalg.norm(parts[:, k::2].sum(axis=1)) for k in range(2))
        self.assertLess(np.linalg.norm(run["p"][late] - parts.sum(axis=1)), 0.01 * weakest)

    def test_a_focus_between_the_modes_narrows_the_fit_and_reports_those_it_misses(self):
        text = (CASES / "hot_rijke.yaml").read_text() + "probes: [{name: p, in: hot, at: 0.1}]\n"
        self.rows("simulate", text + "simulate: {duration: 0.01, step: 5e-5, focus: 850}")
        self.assertIn("holds only from", self.warnings)
        # The mode lies far outside the fit's band, where only passivity holds the fit. So it must
        # be reported, but whether it is moved or lost is not the product's promise.
        self.assertRegex(self.warnings, "(leaves out|move) the mode at 205.317 Hz")

    def test_random_networks_that_are_not_causal_follow_their_leading_modes(self):
        for seed in range(12, 20):
            with self.subTest(seed=seed):
                content = acausal(seed)
                modes = list(self.solve(content))
                leading = max(modes, key=lambda s: s.real)
                duration = min(0.05, 5 / abs(leading.real))
                content["simulate"] = {"duration": duration, "step": duration / 1000,
                                       "start": {"type": "mode", "mode": 1 + modes.index(leading)}}
                self.assert_follows_leading_mode(content, [leading])
                self.assertNotIn("move the mode", self.warnings)

    def test_an_overflow_keeps_the_rows_so_far_and_fails(self):
        text = (CASES / "thin_flame.yaml").read_text() + "probes: [{name: p, in: tube, at: 0.1}]\n"
        rows = self.rows("simulate", text + "simulate: {duration: 9, step: 1e-4, every: 99}", status=1)
        self.assertIn("overflows", self.warnings)
        self.assertGreater(float(rows[-1]["time_s"]), 1.9)

    def test_rows_stream_before_the_run_ends(self):
        name = self.write("case.yaml", closed(duration=1e6))
        with subprocess.Popen([COMMAND, "simulate", name, "--csv", "--quiet"], cwd=self.folder,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
            lines = [process.stdout.readline() for _ in range(3)]
            process.kill()
        self.assertEqual(lines[0], "time_s,p\n")
        self.assertEqual(float(lines[2].split(",")[0]), 5e-5)


class ForcedRuns(RunTest):
    def test_harmonic_forcings_add_up(self):
        tones = [{"source": "piston", "type": "harmonic", "amplitude": a, "frequency": f, "phase": phase}
                 for a, f, phase in ((1e-3, 130, 0), (2e-3, 710, 1))]
        run = self.columns("simulate", endless(forcing=tones))
        time = run["time_s"][1000:] - 1e-3
        flux = 1e-3 * np.sin(2 * np.pi * 130 * time) + 2e-3 * np.sin(2 * np.pi * 710 * time + 1)
        np.testing.assert_allclose(run["p"][1000:] / IMPEDANCE, flux, atol=3e-7)
        self.assertEqual(self.warnings, "")

    def test_a_tabulated_pulse_travels_down_the_duct(self):
        def pulse(time):
            return 1e-3 * np.exp(-((time - 0.01) / 2e-3) ** 2)
        table = "time (ms),volume_flux\n" + "".join(f"{t / 50},{pulse(t / 5e4)}\n" for t in range(1001))
        forcing = {"source": "piston", "type": "table", "file": self.write("pulse.csv", table)}
        run = self.columns("simulate", endless(forcing=[forcing]))
        np.testing.assert_allclose(run["p"] / IMPEDANCE, pulse(run["time_s"] - 1e-3), atol=1e-8)
        self.assertEqual(self.warnings, "")

    def test_noise_has_its_level_and_band_and_follows_its_seed_at_any_step(self):
        def noise(seed, **keys):
            forcing = {"source": "piston", "type": "noise", "rms": 1e-3, "cutoff": 600, "seed": seed}
            run = self.columns("simulate", endless(forcing=[forcing], **keys))
            self.assertEqual(self.warnings, "")
            return run["p"] / IMPEDANCE
        long = noise(1, duration=5, step=1e-4)
        self.assert_near(np.std(long), 1e-3, 0.03)
        power = abs(np.fft.rfft(long * np.hanning(len(long)))) ** 2
        self.assertLess(power[5 * 800:].sum(), 1e-4 * power.sum())
        np.testing.assert_allclose(noise(1, every=5), long[:1001], atol=5e-5)
        self.assertGreater(np.std(noise(2, every=5) - long[:1001]), 1e-3)

    def test_bad_settings_are_named(self):
        tone = {"type": "harmonic", "amplitude": 1, "frequency": 100}
        for cause, content in {"piston": endless(forcing=[{"source": "pistn", **tone}]),
                               "'step'": closed(step=-1),
                               "'duration'": closed(duration=1e-9),
                               "no mode 9": closed(start={"type": "mode", "mode": 9}),
                               "no mode to disturb": endless(),
                               "'focus'": closed(focus=1e4),
                               "'probes'": {**closed(), "probes": []},
                               "'simulate'": case()}.items():
            with self.subTest(cause):
                self.assert_refused(["simulate", self.write("case.yaml", content)], "case.yaml:", cause)


class Examples(RunTest):
    def test_the_expansion_chamber_agrees_with_its_closed_form_in_all_three_commands(self):
        def passed(frequency):
            kl = np.pi * frequency / 340
            return np.exp(-1j * kl) / (np.cos(kl) + 1j * (9 + 1 / 9) / 2 * np.sin(kl))
        path = EXAMPLES / "expansion_chamber.yaml"
        s = self.columns("scattering", path)
        self.assert_near(s["s21_real"] + 1j * s["s21_imag"], passed(s["frequency_hz"]), 1e-6)
        np.testing.assert_allclose(s["s21_loss_db"], -20 * np.log10(abs(passed(s["frequency_hz"]))),
                                   atol=1e-6)
        r = self.columns("response", path)
        self.assert_near(r["exit/driver_real"] + 1j * r["exit/driver_imag"],
                         passed(r["frequency_hz"]) / 2, 1e-6)
        run = self.columns("simulate", path)
        self.assert_near(harmonic(run["time_s"][4999:], run["exit"][4999:], 170), -1j * passed(170), 1e-4)

    def test_one_port_and_listed_frequencies(self):
        content = case(scattering={"frequencies": [100, 25]})
        s = self.columns("scattering", content, "--port", "tube.in")
        self.assertEqual(list(s), ["frequency_hz", "s11_real", "s11_imag", "s11_loss_db"])
        self.assert_near(s["s11_real"] + 1j * s["s11_imag"],
                         np.exp(-4j * np.pi * np.array([100, 25]) / SOUND_SPEED), 1e-6)

    def test_the_rocket_steps_onto_its_spinning_cycle(self):
        path = EXAMPLES / "rocket.yaml"
        [cycle] = self.rows("limit-cycle", path, "--mode", "1")
        self.assertEqual(cycle["cycle"], "stable")
        run = self.columns("simulate", path)
        east, north = (harmonic(run["time_s"][-200:], run[probe][-200:], float(cycle["frequency_hz"]))
                       for probe in ("east", "north"))
        self.assert_near(abs(east), float(cycle["east"]), 0.03)
        self.assert_near(abs((north / east).imag), 1, 0.03)


if __name__ == "__main__":
    unittest.main()
