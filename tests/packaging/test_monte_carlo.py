"""The Monte Carlo examples give the same counts on any number of threads or ranks."""

import os
import re
import subprocess
import unittest

from support.command import COMMAND

EXAMPLES = COMMAND.parents[1] / "examples" / "monte_carlo"
# Two ranks on this machine, through shared memory. Open MPI keeps some memory until it exits.
MPIRUN = ["mpirun", "-n", "2", "--host", "localhost:2", "--oversubscribe", "--allow-run-as-root",
          "--bind-to", "none", "--mca", "plm", "isolated", "--mca", "pml", "ob1",
          "--mca", "btl", "self,vader", "--mca", "btl_vader_single_copy_mechanism", "none",
          "--mca", "oob_tcp_if_include", "lo"]


def output(*words, **environment):
    return subprocess.run(words, stdout=subprocess.PIPE, text=True, check=True, timeout=120,
                          env={**os.environ, **environment}).stdout


class MonteCarlo(unittest.TestCase):
    def setUp(self):
        self.alone = output(EXAMPLES / "threads", "1000", "1")

    def test_every_sample_is_followed_and_some_modes_are_in_doubt(self):
        counts = [tuple(map(int, pair)) for pair in re.findall(r"in (\d+) of (\d+)", self.alone)]
        self.assertEqual([followed for _, followed in counts], [1000] * 3)
        self.assertTrue(any(50 < unstable < 950 for unstable, _ in counts), counts)

    def test_threads(self):
        self.assertEqual(output(EXAMPLES / "threads", "1000", "3"), self.alone)

    def test_two_ranks(self):
        self.assertEqual(output(*MPIRUN, EXAMPLES / "mpi", "1000", ASAN_OPTIONS="detect_leaks=0"),
                         self.alone)


if __name__ == "__main__":
    unittest.main()
