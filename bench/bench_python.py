"""100,000 samples from Python, against the same from C, in processor time."""

import subprocess
import sys
import tempfile
import time

import numpy as np

from harness import CASES, COMMAND, verdict

BUILD, CASE = COMMAND.parents[1], CASES / "hot_rijke.yaml"
NOMINAL = {"gauze.ftf.tau": 1.5e-3, "gauze.ftf.n": 0.6}


def measure(file: str) -> list[bool]:
    sys.path.insert(0, str(BUILD / "python"))
    import thermoframe
    rows = np.array([*NOMINAL.values()]) * np.random.default_rng(1).uniform(0.9, 1.1, (100000, 2))
    rows.tofile(file)
    modes = thermoframe.load(CASE).solve()
    ratios = []
    for _ in range(3):
        in_c, total = map(float, subprocess.run([BUILD / "bench/follow", CASE, file, *NOMINAL],
                                                check=True, capture_output=True).stdout.split())
        start = time.process_time()
        found = modes.follow(dict(zip(NOMINAL, rows.T)))
        ratios.append((time.process_time() - start) / in_c)
    print(f"{in_c:.2f} s in C")
    return [verdict("difference", abs(found.growth_rates.sum() / total - 1), most=1e-10),
            verdict("time from Python / time from C", float(np.median(ratios)), most=1.1)]


if __name__ == "__main__":
    with tempfile.NamedTemporaryFile() as scratch:
        sys.exit(0 if all(measure(scratch.name)) else 1)
