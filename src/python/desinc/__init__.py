"""Certified integrals, approximants, inequalities, ranges and zeros.

    >>> import desinc
    >>> "-euler" in desinc.integrate("exp(-t)*log(t)", on=(0, "inf"), digits=40)
    True

A function is a string in t, or a SymPy expression. Every number is exact: a float means its binary
value, and a string the number as typed. A false claim raises Refuted, bad input ValueError, and
what cannot be certified Undecided.
"""
from . import _library
from ._approximant import Approximant, Piece
from ._errors import Error, InternalError, Refuted, Undecided
from ._evaluate import evaluate
from ._lemmas import Lemma, prove_file
from ._options import Hypotheses
from ._questions import (Verified, approximate, extrema, integrate, load, load_table, prove, roots,
                         switching_point, tabulate, verify)
from ._results import Enclosure, Extrema, OneExtreme, Proof, Roots, Skipped, SwitchingPoint
from ._table import Table
from ._warnings import InputNote, InputWarning

__version__: str = _library.decode(_library.lib.desinc_version())

__all__ = ["Approximant", "Enclosure", "Error", "Extrema", "Hypotheses", "InputNote",
           "InputWarning", "InternalError", "Lemma", "OneExtreme", "Piece", "Proof", "Refuted",
           "Roots", "Skipped", "SwitchingPoint", "Table", "Undecided", "Verified", "approximate",
           "evaluate", "extrema", "integrate", "load", "load_table", "prove", "prove_file", "roots",
           "switching_point", "tabulate", "verify"]

# For tracebacks.
Error.__module__ = InternalError.__module__ = Refuted.__module__ = Undecided.__module__ = __name__
InputNote.__module__ = InputWarning.__module__ = __name__
