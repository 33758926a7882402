"""The way to a certificate through a resolution proof, one stage at a time."""

import os
from dataclasses import dataclass
from typing import Optional

from . import _native
from ._arguments import Path, Text, encoded, limits, of_type, thread_count
from ._certificate import Certificate
from ._formula import Formula
from ._handles import Immutable


class Proof(Immutable):
    """A resolution proof. It proves nothing until it is checked."""

    def __init__(self, formula: Formula, handle: _native.Proof) -> None:
        if not isinstance(handle, _native.Proof):
            raise TypeError("use solve, Proof.read or Proof.parse")
        self._formula = formula
        self._handle = handle

    @staticmethod
    def read(formula: Formula, path: Path) -> "Proof":
        """Reads QRP, or a trace of Qute or miniQU. The file must not change while the proof is in use."""
        return Proof(formula, _native.Proof.read(of_type(Formula, "formula", formula)._handle, os.fsencode(path)))

    @staticmethod
    def parse(formula: Formula, text: Text) -> "Proof":
        """As `read`, from what the file would hold."""
        return Proof(formula, _native.Proof.parse(of_type(Formula, "formula", formula)._handle, encoded(text)))

    def write(self, path: Path) -> None:
        """Checks the steps, and writes those that are needed as QRP; binary if the suffix is .bqrp."""
        self._handle.write(os.fsencode(path))


@dataclass(frozen=True)
class Verdict:
    """What evidence shows. As a condition, it is the truth value of the formula.

    Attributes:
        is_true: The truth value of the formula.
        system: From `check`, the weakest proof system that holds the proof, such as "LD-Q".
    """

    is_true: bool
    system: Optional[str] = None

    def __bool__(self) -> bool:
        return self.is_true


def solve(formula: Formula, *, threads: int = 1, time_limit: Optional[float] = None,
          memory_limit: Optional[int] = None) -> Proof:
    """Solves by QCDCL alone, which is slower than `certify` but gives a proof. The limits are as for `certify`."""
    handle = of_type(Formula, "formula", formula)._handle
    return Proof(formula, _native.solve(handle, thread_count(threads), limits(time_limit, memory_limit)))


def check(proof: Proof, *, time_limit: Optional[float] = None, memory_limit: Optional[int] = None) -> Verdict:
    """Checks every step, and every axiom against the formula. Raises `Invalid` for a wrong one."""
    return Verdict(*_native.check(of_type(Proof, "proof", proof)._handle, limits(time_limit, memory_limit)))


def extract(proof: Proof, *, time_limit: Optional[float] = None, memory_limit: Optional[int] = None) -> Certificate:
    """Checks the proof, and builds the winner's strategy, which is not yet validated."""
    handle = _native.extract(of_type(Proof, "proof", proof)._handle, limits(time_limit, memory_limit))
    return Certificate(proof._formula, handle)


def validate(certificate: Certificate, *, threads: int = 1, time_limit: Optional[float] = None,
             memory_limit: Optional[int] = None) -> Verdict:
    """Raises `Invalid` unless the circuit wins. One that was read is validated by search, which can take long."""
    handle = of_type(Certificate, "certificate", certificate)._handle
    return Verdict(_native.validate(handle, thread_count(threads), limits(time_limit, memory_limit)))
