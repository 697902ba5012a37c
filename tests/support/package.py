"""The Python package as `make python` gathers it."""

import contextlib
import importlib
import sys
import unittest
import warnings

from support.programs import BUILD

sys.path.insert(0, str(BUILD / "python"))
thermoframe = importlib.import_module("thermoframe")


class PackageTest(unittest.TestCase):
    """A warning that a test does not expect fails it."""

    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", thermoframe.ResultWarning)

    @contextlib.contextmanager
    def allowing(self, words):
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", f".*{words}")
            yield
