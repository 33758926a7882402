import os
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, NamedTuple, Union, overload

from . import _native
from ._arguments import Path, Text, encoded, of_type
from ._formula import Formula
from ._handles import Immutable

Moves = Union[Mapping[str, bool], Iterable[int]]
Answer = Union[dict[str, bool], list[int]]


class Circuit(NamedTuple):
    """An and-inverter graph. As in AIGER, a signal is twice a node, plus 1 if it is negated; 0 is false.

    Attributes:
        inputs: The signal of each variable of the opponent, in the order of the prefix.
        outputs: The same for the variables of the winner.
        gates: The output and the two inputs of each AND gate, after the gates that it reads.
    """

    inputs: dict[int, int]
    outputs: dict[int, int]
    gates: list[tuple[int, int, int]]


class Certificate(Immutable):
    """A strategy of one player, as a circuit. Unless it comes from `certify`, it proves nothing until validated."""

    def __init__(self, formula: Formula, handle: _native.Certificate) -> None:
        if not isinstance(handle, _native.Certificate):
            raise TypeError("use certify, extract, Certificate.read or Certificate.parse")
        self._formula = formula
        self._handle = handle

    @staticmethod
    def read(formula: Formula, path: Path) -> "Certificate":
        """Reads AIGER from any tool."""
        handle = of_type(Formula, "formula", formula)._handle
        return Certificate(formula, _native.Certificate.read(handle, os.fsencode(path)))

    @staticmethod
    def parse(formula: Formula, text: Text) -> "Certificate":
        """As `read`, from what the file would hold."""
        handle = of_type(Formula, "formula", formula)._handle
        return Certificate(formula, _native.Certificate.parse(handle, encoded(text)))

    @property
    def player(self) -> Literal["e", "a"]:
        """Whose strategy it is."""
        return self._handle.player()

    @property
    def gate_count(self) -> int:
        """How many AND gates its file has."""
        return self._handle.gates()

    def circuit(self) -> Circuit:
        """Its pins and gates."""
        return Circuit(*self._handle.circuit())

    def first_move(self) -> list[int]:
        """Its literals for the outermost block; none if that is the opponent's."""
        return self._handle.reply([])

    @overload
    def play(self, moves: Mapping[str, bool]) -> dict[str, bool]: ...
    @overload
    def play(self, moves: Iterable[int]) -> list[int]: ...

    def play(self, moves: Moves) -> Answer:
        """Its values for all of its blocks up to the opponent's next one.

        Args:
            moves: The values of the opponent's first blocks, whole and in any order. They are literals, or a mapping
                from names to bools. The answer has the same form.
        """
        return self._answer(self._handle.play, moves)

    @overload
    def reply(self, moves: Mapping[str, bool]) -> dict[str, bool]: ...
    @overload
    def reply(self, moves: Iterable[int]) -> list[int]: ...

    def reply(self, moves: Moves) -> Answer:
        """As `play`, but only for the one block that follows the moves."""
        return self._answer(self._handle.reply, moves)

    def write(self, path: Path) -> None:
        """Writes a circuit from `certify` or `extract`. The suffix picks the format: .aig, .aag, .v or .blif."""
        self._handle.write(os.fsencode(path))

    def _answer(self, ask: Callable[[Iterable[int]], list[int]], moves: Moves) -> Answer:
        if not isinstance(moves, Mapping):
            return ask(moves)
        literals = [self._formula.literal(name) * (1 if of_type(bool, f"moves[{name!r}]", value) else -1)
                    for name, value in moves.items()]
        return {self._formula.name(abs(literal)): literal > 0 for literal in ask(literals)}
