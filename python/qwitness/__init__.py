"""Solves quantified Boolean formulas, and validates their winning strategies.

    formula = qwitness.Formula.from_clauses([("a", [1]), ("e", [2])], [[1, -2], [-1, 2]])
    result = qwitness.certify(formula, time_limit=10)
    assert result.is_true and result.certificate.play([1]) == [2]

A literal is an int, as in QDIMACS. Other threads run during every call that can take long, and Ctrl-C stops it.
"""

from . import _native
from ._builder import CircuitBuilder, Term
from ._certificate import Certificate, Circuit
from ._certify import Progress, Result, certify
from ._errors import Error, InputError, Invalid, Undecided
from ._formula import Formula
from ._stages import Proof, Verdict, check, extract, solve, validate

__version__: str = _native.version
__all__ = ["Certificate", "Circuit", "CircuitBuilder", "Error", "Formula", "InputError", "Invalid", "Progress", "Proof",
           "Result", "Term", "Undecided", "Verdict", "certify", "check", "extract", "solve", "validate"]

# Tracebacks and pickles then have the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
