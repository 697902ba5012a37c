"""How likely a Rijke tube is to be unstable, and which uncertainty matters, with OpenTURNS."""

from pathlib import Path

import numpy as np
import openturns as ot

import thermoframe

UNCERTAIN = {"gauze.ftf.tau": ot.Normal(3.2e-3, 0.08e-3), "gauze.ftf.n": ot.Uniform(0.5, 0.7),
             "hot.out.value": ot.Uniform(0.045, 0.055)}
SIZE = 2000

case = thermoframe.load(Path(__file__).parents[1] / "cases/hot_rijke.yaml")
modes = case.set({name: law.getMean()[0] for name, law in UNCERTAIN.items()}).solve()

ot.RandomGenerator.SetSeed(1)
design = ot.SobolIndicesExperiment(ot.ComposedDistribution([*UNCERTAIN.values()]), SIZE).generate()
found = modes.follow(dict(zip(UNCERTAIN, np.array(design).T)))
worst = ot.Sample(found.growth_rates.max(axis=1, keepdims=True))
indices = ot.MartinezSensitivityAlgorithm(design, worst, SIZE)

# The first 2 SIZE rows of the design are independent draws.
print(f"P(unstable) = {found.unstable[:2 * SIZE].mean():.3f}")
for name, total in zip(UNCERTAIN, indices.getTotalOrderIndices()):
    print(f"{name}: total Sobol index {total:.3f}")
