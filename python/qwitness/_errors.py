from collections.abc import Iterable
from typing import Optional


class Error(Exception):
    """The base of the three ways in which a call ends without an answer."""


class Invalid(Error):
    """The proof, the certificate or the move is wrong.

    Attributes:
        rule: What it breaks, such as "reduction".
        step: The wrong step of a proof, if there is one: its id, or for QRAT its position from 1.
        play: For the rule "winning", all moves of an opponent who beats the circuit.
    """

    def __init__(self, message: str, rule: str = "", step: Optional[int] = None, play: Iterable[int] = ()) -> None:
        super().__init__(message)
        self.rule = rule
        self.step = step
        self.play = list(play)


class InputError(Error, ValueError):
    """An argument has a bad value, or a file cannot be read, parsed or written."""


class Undecided(Error):
    """A limit was hit, or the evidence settles nothing.

    Attributes:
        moves: Of `all_moves`, those that were validated by then. Others may win too.
        best_move_so_far: Of `least` or `greatest`, a winning move if one was found. A better one may win too.
    """

    def __init__(self, *message: object, moves: Iterable[list[int]] = (),
                 best_move_so_far: Optional[list[int]] = None) -> None:
        super().__init__(*message)
        self.moves = list(moves)
        self.best_move_so_far = best_move_so_far
