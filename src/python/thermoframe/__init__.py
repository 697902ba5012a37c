"""Thermoacoustic modes of combustor networks.

    modes = thermoframe.load("case.yaml").solve()
    modes.eigenvalues                                  # s = growth rate + 2 pi i frequency
    modes.follow({"flame.ftf.tau": delays}).eigenvalues  # a row for each sample
"""

from ._library import Error, InputError, ResultWarning, call
from .case import Case, Scattering, StateSpace, load
from .modes import Branch, Label, Modes, Shape
from .network import Network
from .samples import Samples
from .stepper import Stepper

__version__: str = call("version")
__all__ = ["Branch", "Case", "Error", "InputError", "Label", "Modes", "Network", "ResultWarning",
           "Samples", "Scattering", "Shape", "StateSpace", "Stepper", "load"]
