import os
from collections.abc import Iterable
from typing import Literal

from . import _native
from ._arguments import Path, Text, encoded, of_type
from ._handles import Immutable


class Formula(Immutable):
    """A closed prenex formula, which never changes. `read`, `parse`, `from_clauses` or a `CircuitBuilder` makes one."""

    def __init__(self, handle: _native.Formula) -> None:
        if not isinstance(handle, _native.Formula):
            raise TypeError("use Formula.read, Formula.parse, Formula.from_clauses or a CircuitBuilder")
        self._handle = handle

    @staticmethod
    def read(path: Path) -> "Formula":
        """Reads QDIMACS, QCIR or QAIGER. Like all files, it may be compressed."""
        return Formula(_native.Formula.read(os.fsencode(path)))

    @staticmethod
    def parse(text: Text) -> "Formula":
        """As `read`, from what the file would hold."""
        return Formula(_native.Formula.parse(encoded(text)))

    @staticmethod
    def from_clauses(prefix: Iterable[tuple[str, Iterable[int]]], clauses: Iterable[Iterable[int]]) -> "Formula":
        """Makes a CNF formula.

        Args:
            prefix: Pairs of "e" or "a" and its variables, the outermost first. A variable that only the clauses have
                is existential, and outermost.
            clauses: The literals of each, without a closing 0.
        """
        return Formula(_native.Formula.from_clauses(prefix, clauses))

    @property
    def prefix(self) -> list[tuple[Literal["e", "a"], list[int]]]:
        """The blocks, as `from_clauses` takes them. None is empty, and neighbours differ in their quantifier."""
        return self._handle.prefix()

    @property
    def remarks(self) -> list[str]:
        """The warnings and notes of the reader."""
        return self._handle.remarks()

    def literal(self, name: str) -> int:
        """The literal of a name such as "x" or "-x". In a CNF, the names are the numbers."""
        return self._handle.literal(of_type(str, "name", name))

    def name(self, literal: int) -> str:
        """The reverse of `literal`."""
        return self._handle.name(literal)

    def write(self, path: Path) -> None:
        """Writes clauses as QDIMACS, and gates as QCIR. The suffix picks only the compression."""
        self._handle.write(os.fsencode(path))
