"""Wave ports: energy at any step, and reflection against the frequency domain."""

import copy
import math
import unittest

import numpy as np

from support.command import GAS, case, duct
from support.package import PackageTest, thermoframe

RESONATOR = {"type": "resonator", "volume": 2e-4, "neck_area": 1e-4, "neck_length": 0.02,
             "resistance": 0.02}


def muffler():
    return case(duct("a", length=0.3), duct("b", length=0.4, area=0.05, ports={"tap": 0.1}),
                duct("c", length=0.2, area=0.004, gas={"sound_speed": 500, "density": 0.6}),
                connections=[{"ports": ["a.out", "b.in"]}, {"ports": ["b.out", "c.in"]}],
                boundaries=[{"port": "b.tap", **RESONATOR}, {"port": "c.out", "type": "open"}])


def can():
    return case({"name": "a", "type": "cylinder", "radius": 0.0564189583547756, "length": 0.5})


def flowing(mach):
    return case(duct("a", length=0.3), duct("b", length=0.4, area=0.03),
                connections=[{"ports": ["a.out", "b.in"]}],
                flow={"inlet": "a.in", "outlet": "b.out", "mach": mach},
                gas={"temperature": 290, "pressure": 1e5},
                boundaries=[{"port": "a.in", "type": "anechoic"},
                            {"port": "b.out", "type": "choked-outlet"}])


def admittances(loaded, ports, areas):
    """Power over the square of the wave that enters, and of the one that leaves."""
    entering, leaving = [], []
    for port, area in zip(ports, areas):
        name, end = port.split(".")
        if "flow.mach" in loaded.parameters:
            flow = loaded.mean_flow(name, float(end == "out"))
            mach = flow["mach"] * (1 if end == "in" else -1)
            impedance = flow["density"] * flow["speed"] / flow["mach"]
        else:
            mach, impedance = 0, math.prod(loaded.parameters[f"{name}.gas.{key}"] for key in GAS)
        entering.append(area / impedance * (1 + mach) ** 2)
        leaving.append(area / impedance * (1 - mach) ** 2)
    return np.array(entering), np.array(leaving)


CASES = {"one port": (muffler(), ["a.in"], [0.01]),
         "two ports": (muffler(), ["a.in", "c.out"], [0.01, 0.004]),
         "a cut joint": (muffler(), ["b.in", "a.out", "a.in"], [0.05, 0.01, 0.01]),
         "a face": (can(), ["a.in"], [0.01]),
         "flow": (flowing(0.2), ["a.in"], [0.01]),
         "flow at both ends": (flowing(0.3), ["a.in", "b.out"], [0.01, 0.03])}


class WavePorts(PackageTest):
    def test_energy_never_exceeds_what_came_in(self):
        """Noise and tones, at steps from a microsecond to a second that change at every step."""
        random = np.random.default_rng(1)
        for name, (keys, ports, areas) in CASES.items():
            loaded = thermoframe.load(keys)
            into, out_of = admittances(loaded, ports, areas)
            for low, high in (-6, -4), (-4.2, -3.2), (-6, 0):
                with self.subTest(name, steps=(low, high)), self.allowing("too long for the band"):
                    stepper, supplied, total = loaded.stepper(1e-5, wave_ports=ports), 0, 0
                    leaving = np.zeros(len(ports))
                    for k, step in enumerate(10 ** random.uniform(low, high, 300)):
                        entering = random.normal(size=len(ports)) if k < 100 else -leaving * 0.5
                        stepper.set_step(step)
                        leaving = stepper.exchange(entering)
                        total += step * into @ entering**2
                        supplied += step * (into @ entering**2 - out_of @ leaving**2)
                        self.assertLessEqual(stepper.energy, supplied + 1e-9 * total)

    def test_a_lossless_network_keeps_what_a_smooth_wave_brings(self):
        stepper = thermoframe.load(case()).stepper(2e-6, wave_ports=["tube.in"])
        entering = np.sin(np.linspace(0, np.pi, 1500)) ** 2
        leaving = np.array([stepper.exchange(wave)[0] for wave in entering])
        supplied = 2e-6 * 0.01 / (340 * 1.2) * np.sum(entering**2 - leaving**2)
        self.assertAlmostEqual(stepper.energy / supplied, 1, 4)

    def test_a_pulse_is_scattered_as_in_the_frequency_domain(self):
        hertz, random = np.array([60, 150, 320]), np.random.default_rng(2)
        steps = 4e-5 * (1 + 0.3 * np.sin(np.arange(9000) / 500) + random.uniform(0, 0.01, 9000))
        times = np.cumsum(steps) - steps / 2
        pulse = np.exp(-((times - 5e-3) / 1e-3) ** 2)
        transform = steps * np.exp(-2j * np.pi * np.outer(hertz, times))
        for name, (keys, ports, _) in CASES.items():
            with self.subTest(name):
                loaded = thermoframe.load(keys)
                stepper = loaded.stepper(4e-5, frequency=(10, 1200), wave_ports=ports)
                leaving = []
                for step, wave in zip(steps, pulse):
                    stepper.set_step(step)
                    leaving.append(stepper.exchange(wave * np.eye(len(ports))[0]))
                self.assertAlmostEqual(stepper.time, steps.sum(), 12)
                np.testing.assert_allclose(transform @ leaving / (transform @ pulse)[:, None],
                                           loaded.scattering(ports, hertz).matrix[:, :, 0],
                                           atol=(2 * np.pi * 320 * steps.max()) ** 2 / 6)

    def test_a_clone_goes_on_apart_and_alike(self):
        stepper = thermoframe.load(muffler()).stepper(1e-4, wave_ports=["a.in"])
        waves = np.random.default_rng(3).normal(size=200)
        for wave in waves:
            stepper.exchange(wave)
        clone = copy.copy(stepper)
        first = [stepper.exchange(wave) for wave in waves]
        del stepper
        np.testing.assert_array_equal([clone.exchange(wave) for wave in waves], first)

    def test_refusals_change_nothing(self):
        loaded = thermoframe.load(muffler())
        stepper = loaded.stepper(1e-4, wave_ports=["a.in"])
        for cause, attempt in (("wave ports, 1, not 2", lambda: stepper.exchange([1, 2])),
                               ("finite", lambda: stepper.exchange(np.nan)),
                               ("step", lambda: stepper.set_step(0)),
                               ("already", lambda: loaded.stepper(1e-4, wave_ports=["a.in"] * 2)),
                               ("unknown port", lambda: loaded.stepper(1e-4, wave_ports=["a.b"]))):
            self.assertRaisesRegex(thermoframe.InputError, cause, attempt)
        self.assertEqual((stepper.time, stepper.energy), (0, 0))


if __name__ == "__main__":
    unittest.main()
