"""The Python package, against closed forms and the reference cases."""

import concurrent.futures
import math
import multiprocessing
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
import scipy.linalg

from support.command import CASES, case, duct, eigenvalues
from support.package import PackageTest, thermoframe
from support.programs import BUILD, ROOT, run

RIJKE, TAU, GAIN = CASES / "hot_rijke.yaml", "gauze.ftf.tau", "gauze.ftf.n"
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(BUILD / "python")}
LOSSY = {"boundaries": [{"port": "tube.out", "type": "reflection", "value": 0.5}]}
SIGNALS = {"probes": [{"name": "mic", "in": "tube", "at": 0}],
           "sources": [{"name": "piston", "in": "tube", "at": 0}]}


def tube_modes(length=1.0, reflection=0.5):
    return 170 / length * (np.log(reflection) + 2j * np.pi * np.array([1, 2]))


def leading(loaded):
    return loaded.solve().growth_rates.max()


class Cases(PackageTest):
    def test_files_give_the_reference_modes(self):
        for name in "hot_rijke", "annular_4", "flow/can_20bar":
            modes = thermoframe.load(CASES / f"{name}.yaml").solve()
            exact = eigenvalues((CASES / f"{name}.csv").read_text("utf-8"))
            np.testing.assert_allclose(modes.eigenvalues, exact, rtol=1e-8)
            self.assertTrue(modes.complete)

    def test_a_dict_and_a_built_network(self):
        built = thermoframe.Network(gas={"sound_speed": np.float32(340), "density": 1.2})
        built.add_subdomain("tübe", "duct", length=np.int64(1), area=1e-2)
        built.add_boundary("tübe.out", "reflection", value=0.5 + 0j)
        built.add_probe("mic", subdomain="tübe", at=0)
        for loaded in built.case(frequency=np.array([10, 400])), thermoframe.load(case(**LOSSY)):
            np.testing.assert_allclose(loaded.solve().eigenvalues, tube_modes(), rtol=1e-10)
            np.testing.assert_allclose(loaded.solve((200, 400)).eigenvalues, tube_modes()[1:])
            self.assertEqual(len(loaded.solve(growth_rate=(-1, 1))), 0)

    def test_errors_name_their_cause_and_change_nothing(self):
        loaded = thermoframe.load(case(**LOSSY))
        modes = loaded.solve()
        for cause, attempt in (
                ("did you mean 'length'", lambda: thermoframe.load(case(duct(lenght=1)))),
                ("cannot hold a set", lambda: thermoframe.load(case(duct(area={1})))),
                ("tube.area", lambda: loaded.set({"tube.length": 2, "tube.area": -1})),
                ("NUL", lambda: loaded.set({"tube.length\0": 2})),
                ("pair", lambda: loaded.solve((1, 2, 3))),
                ("unknown parameter", lambda: modes.follow({"tube.size": [1]})),
                ("different numbers", lambda: modes.follow({"tube.length": [1, 2],
                                                            "tube.area": [1, 2, 3]})),
                ("row 1", lambda: modes.follow({"tube.length": [1, math.nan]})),
                ("real numbers", lambda: modes.follow({"tube.length": [[1], [2]]})),
                ("points", lambda: modes.shape(0, "tube", np.zeros((2, 4))))):
            self.assertRaisesRegex(ValueError, cause, attempt)
        self.assertRaisesRegex(OSError, "absent.yaml", thermoframe.load, "absent.yaml")
        self.assertRaises(IndexError, modes.budget, 2)
        self.assertEqual(loaded.parameters["tube.length"], 1)

    def test_a_warning_points_at_the_caller(self):
        with self.assertWarnsRegex(thermoframe.ResultWarning, "faster") as caught:
            thermoframe.load(RIJKE).solve(growth_rate=(-600, 10))
        self.assertEqual(caught.filename, __file__)

    def test_a_changed_case_pickles_to_another_process_and_folder(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(CASES)
        loaded = thermoframe.load("hot_rijke.yaml").set({TAU: 1e-3}).set({GAIN: 0.2})
        os.chdir(ROOT)
        self.assertEqual(pickle.loads(pickle.dumps(loaded)).parameters, loaded.parameters)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            self.assertEqual(pool.apply(leading, [loaded]), leading(loaded))
        self.assertRaisesRegex(TypeError, "only a Case", pickle.dumps, loaded.solve())

    def test_threads_share_a_case(self):
        loaded = thermoframe.load(RIJKE)
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            np.testing.assert_allclose(list(pool.map(leading, [loaded] * 16)), 85.1697, rtol=1e-6)

    def test_ctrl_c_ends_long_work(self):
        for work in (
                "modes.follow({'flame*.ftf.tau': numpy.linspace(7e-3, 9e-3, 10**6)})",
                "modes.follow({'flame*.ftf.tau': numpy.linspace(7e-3, 9e-3, 10**6)}, threads=2)",
                "while True: case.solve()"):
            script = (
                f"import numpy, thermoframe\n"
                f"case = thermoframe.load({str(CASES / 'annular_4.yaml')!r})\n"
                f"modes = case.solve()\nimport signal, threading, os\n"
                f"signal.signal(signal.SIGINT, signal.default_int_handler)\n"
                f"threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()\n{work}")
            done = subprocess.run([sys.executable, "-c", script], env=ENVIRONMENT, timeout=100,
                                  capture_output=True, text=True)
            self.assertEqual(done.returncode, -signal.SIGINT, done.stderr)
            self.assertNotIn("ignored", done.stderr)


class Results(PackageTest):
    def test_shape_budget_label_and_gradient(self):
        modes = thermoframe.load(case(**LOSSY)).solve()
        x, s = np.linspace(0, 1, 5), tube_modes()
        pressure, velocity = modes.shape(-1, "tube", x)
        np.testing.assert_allclose(pressure / pressure[0], np.cosh(s[1] * x / 340), atol=1e-8)
        np.testing.assert_allclose(velocity[:, 0] / pressure[0], -np.sinh(s[1] * x / 340) / 408,
                                   atol=1e-10)
        self.assertAlmostEqual(modes.budget(0)["tube.out"], s[0].real, 6)
        self.assertEqual(modes.label(1)[:2], ("tube", 1))
        np.testing.assert_allclose(modes.gradient(["tube.length", "tube.out.value"]),
                                   [-s, [340, 340]], rtol=1e-6)
        self.assertRegex(repr(modes), r"\n +0 +170.0000 +-117.8350 +1L, 100% in tube\n")
        self.assertIn("<td>170.0000</td>", modes._repr_html_())

    def test_samples_on_any_threads_and_any_arrays(self):
        modes = thermoframe.load(case(**LOSSY)).solve()
        lengths = np.linspace(0.9, 1.1, 600)[::-2]
        samples = {"tube.length": lengths, "*.value": 0.7}
        found = modes.follow(samples)
        np.testing.assert_allclose(found.eigenvalues, [tube_modes(x, 0.7) for x in lengths], 1e-8)
        np.testing.assert_array_equal(modes.follow(samples, threads=3).eigenvalues,
                                      found.eigenvalues)
        self.assertFalse(found.unstable.any())
        self.assertEqual(modes.follow({"tube.length": []}).eigenvalues.shape, (0, 2))

    def test_bad_samples_and_modes_that_enter_are_told(self):
        modes = thermoframe.load(case(**LOSSY)).solve()
        with self.assertWarnsRegex(thermoframe.ResultWarning,
                                   "2 of 3 samples, first row 1, failed"):
            found = modes.follow({"tube.length": [1, -1, 0]})
        self.assertEqual(found.states[:, 0].tolist(), [0, 3, 3])
        with self.assertWarnsRegex(thermoframe.ResultWarning, "not in their row"):
            found = modes.follow({"tube.length": [1, 1.4], "tube.out.value": 1.1})
        self.assertEqual(found.entered.tolist(), [0, 1])

    def test_response_scattering_and_state_space(self):
        loaded, hertz = thermoframe.load(case(**LOSSY, **SIGNALS)), np.array([50, 120])
        echo = 0.5 * np.exp(-4j * np.pi * hertz / 340)
        impedance = 408 / 0.01 * (1 + echo) / (1 - echo)
        np.testing.assert_allclose(loaded.response(hertz)[:, 0, 0], impedance, rtol=1e-7)
        matrix, loss = loaded.scattering(["tube.in"], hertz)
        np.testing.assert_allclose(matrix[:, 0, 0], echo, rtol=1e-7)
        np.testing.assert_allclose(loss, 20 * np.log10(2), rtol=1e-7)
        for explicit in False, True:
            e, a, b, c, d = (each.toarray() for each in loaded.state_space(explicit=explicit))
            transfer = c @ scipy.linalg.solve(2j * np.pi * hertz[0] * e - a, b) + d
            np.testing.assert_allclose(transfer, impedance[0], rtol=1e-6)

    def test_time_steps(self):
        loaded = thermoframe.load(case(**LOSSY, **SIGNALS))
        stepper = loaded.stepper(1 / 17000)
        stepper.start(loaded.solve(), 0)
        signal = stepper.advance(200)["mic"]
        np.testing.assert_allclose(signal[100:], 0.5 * signal[:100], atol=1e-5)
        pulse = np.exp(-np.linspace(-4, 4, 90) ** 2)
        heard = loaded.stepper(1 / 17000, (10, 2000)).advance(90, {"piston": 1e-4 * pulse})["mic"]
        np.testing.assert_allclose(heard, 4.08 * pulse, atol=5e-3)

    def test_a_limit_cycle_is_the_command_s(self):
        path = ROOT / "examples/time_domain/saturating_rijke.yaml"
        modes = thermoframe.load(path).solve()
        branch = modes.limit_cycles(int(np.argmax(modes.growth_rates)))
        (point,) = np.flatnonzero(branch.cycles == 1)
        rows = run(BUILD / "bin/thermoframe", "limit-cycle", path, "--csv").splitlines()
        amplitude = next(float(row.split(",")[1]) for row in rows if ",stable" in row)
        self.assertAlmostEqual(branch.amplitudes[point], amplitude, 9)
        self.assertAlmostEqual(abs(branch.flame(thermoframe.load(path).names("flames")[0])[point]),
                               amplitude, 6)


class Examples(unittest.TestCase):
    def numbers(self, name):
        path = ROOT / "examples/python" / name
        self.assertLess(len(path.read_text("utf-8").splitlines()), 40)
        return [
            float(x) for x in re.findall(r"-?\d+\.\d+", run(sys.executable, path, env=ENVIRONMENT))]

    def test_sobol_indices(self):
        probability, delay, gain, outlet = self.numbers("sobol.py")
        loaded, random = thermoframe.load(RIJKE), np.random.default_rng(1)
        unstable = [leading(loaded.set({TAU: random.normal(3.2e-3, 0.08e-3),
                                        GAIN: random.uniform(0.5, 0.7)})) > 0 for _ in range(400)]
        self.assertAlmostEqual(probability, np.mean(unstable), delta=0.06)
        self.assertGreater(delay, 0.9)
        self.assertLess(max(gain, outlet), 0.1)

    def test_calibration(self):
        np.testing.assert_allclose(self.numbers("calibrate.py"), [0.45, 1.3], rtol=0.01)


class Installation(unittest.TestCase):
    def test_a_wheel_from_the_source_archive_works_elsewhere(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shell = {"PATH": os.environ["PATH"], "HOME": str(folder), "CFLAGS": "-O0"}
        pip = [sys.executable, "-m", "pip"]
        offline = ["--no-index", "--no-deps", "--no-cache-dir"]
        run(sys.executable, "-B", "-c", f"import backend; backend.build_sdist({str(folder)!r})",
            cwd=ROOT, env={**shell, "PYTHONPATH": "src/python"})
        run(*pip, "wheel", *offline, next(folder.glob("*.tar.gz")), cwd=folder, env=shell)
        run(*pip, "install", *offline, "--root-user-action=ignore", "--target=site",
            next(folder.glob("*.whl")), cwd=folder, env=shell)
        script = (f"import thermoframe as t; print(len(t.load({str(RIJKE)!r}).solve()), "
                  "t.__version__, open('/proc/self/maps').read())")
        words = run(sys.executable, "-c", script, cwd=folder,
                    env={**shell, "PYTHONPATH": "site"}).split()
        self.assertEqual(words[:2], ["5", thermoframe.__version__])
        self.assertEqual({Path(word).parent for word in words if "libthermoframe" in word},
                         {folder / "site/thermoframe"})
        self.assertTrue((folder / "site/thermoframe/py.typed").exists())


if __name__ == "__main__":
    unittest.main()
