"""Runs the commands that give tables of numbers, and reads signals."""

import numpy as np

from .command import ROOT, CommandTest, csv_rows

EXAMPLES = ROOT / "examples" / "time_domain"


def dominant_rate(time, signal, highest):
    """The eigenvalue of what dominates a signal's end, by the matrix pencil of Hua and Sarkar."""
    stride = max(1, min(len(time) // 300, int(0.3 / highest / (time[1] - time[0]))))
    time, signal = time[::stride][-400:], signal[::stride][-400:]
    hankel = np.lib.stride_tricks.sliding_window_view(signal, 120)
    _, sigma, right = np.linalg.svd(hankel, full_matrices=False)
    space = right[sigma > 1e-8 * sigma[0]][:60].T
    roots = np.linalg.eigvals(np.linalg.lstsq(space[:-1], space[1:], rcond=None)[0]).astype(complex)
    powers = roots ** np.arange(-119, 1)[:, None]
    sizes = np.linalg.norm(powers, axis=0)
    weights = np.linalg.lstsq(powers / sizes, signal[-120:], rcond=None)[0] / sizes
    s = np.log(roots[np.argmax(abs(weights))]) / (time[1] - time[0])
    return complex(s.real, abs(s.imag))


def harmonic(time, signal, frequency):
    """The complex amplitude of a tone, through a Hann window."""
    window = np.hanning(len(time))
    return 2 * np.sum(window * signal * np.exp(-2j * np.pi * frequency * time)) / window.sum()


class RunTest(CommandTest):
    def rows(self, command, content, *words, status=0):
        """The rows of a case, or of a file, with the warnings in self.warnings."""
        path = self.write("case.yaml", content) if isinstance(content, (dict, str)) else content
        done = self.run_command(command, path, "--csv", "--quiet", *words, status=status)
        self.warnings = done.stderr
        return csv_rows(done.stdout)

    def columns(self, command, content, *words):
        rows = self.rows(command, content, *words)
        return {name: np.array([float(row[name]) for row in rows]) for name in rows[0]}

    def assert_near(self, value, expected, tolerance):
        self.assertLessEqual(np.max(np.abs(value - expected) / np.abs(expected)), tolerance,
                             (value, expected))
