"""The Rijke tube of the examples, from its plane waves."""

import cmath
import math
import re

AREA, GAMMA, GAIN = 2e-3, 1.4, 0.6 * 200 / 0.5
COLD, HOT = (0.25, 340, 1.22), (0.75, 480, 0.612)  # length, sound speed, density


def impedance(s, duct, reflection):
    """p over the velocity towards the duct's far end."""
    length, speed, density = duct
    returned = reflection * cmath.exp(-2 * s * length / speed)
    return density * speed * (1 + returned), 1 - returned


def dispersion(s, ftf, reflection=-1):
    """At the gauze p is continuous, and u jumps by (gamma - 1) Q' / (rho c^2 S)."""
    jump = 1 + (GAMMA - 1) * GAIN * ftf / (HOT[2] * HOT[1] ** 2 * AREA)
    p_cold, u_cold = impedance(s, COLD, reflection)
    p_hot, u_hot = impedance(s, HOT, reflection)
    return p_cold * u_hot + jump * p_hot * u_cold


def root(function, s):
    for _ in range(20):
        s -= function(s) * 2e-3 / (function(s + 1e-3) - function(s - 1e-3))
    return s


def numbers(output):
    return [float(word) for word in re.findall(r"-?\d+\.\d+", output)]


def assert_modes(test, output):
    """The lines of `output` are the four modes below 1 kHz, to the digits printed."""
    expected = []
    for frequency in (210, 440, 650, 860):
        s = root(lambda s: dispersion(s, cmath.exp(-1.5e-3 * s)), 2j * math.pi * frequency)
        expected += [s.imag / (2 * math.pi), s.real]
    for found, value in zip(numbers(output), expected, strict=True):
        test.assertAlmostEqual(found, value, delta=6e-4)


def assert_limit_cycle(test, output):
    """The time loop settles where the describing function of tanh makes the first mode neutral."""
    def mode(amplitude):
        sines = [math.sin(math.pi * k / 100) for k in range(100)]
        gain = sum(math.tanh(amplitude * x) * x for x in sines) / (50 * amplitude)
        return root(lambda s: dispersion(s, gain * cmath.exp(-1e-3 * s) / (1 + s / (400 * math.pi)),
                                         -0.95), 420j * math.pi)

    low, high = 0.01, 100
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if mode(middle).real > 0 else (low, middle)
    frequency, speed = numbers(output)
    test.assertAlmostEqual(frequency / (mode(low).imag / (2 * math.pi)), 1, delta=1e-3)
    test.assertAlmostEqual(speed / (0.5 * low), 1, delta=0.01)
