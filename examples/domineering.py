#!/usr/bin/env python3
"""Encodes Domineering as a QBF, and plays the certified winning strategy against you.

The computer lays dominoes upright, and you lay them flat. Whoever has no room left loses.
"""

import sys

import qwitness
from qwitness import Term

COLUMNS, ROWS = "abcd", "1234"
CELLS = [column + row for row in ROWS for column in COLUMNS]
UPRIGHT = list(zip(CELLS, CELLS[len(COLUMNS):]))
FLAT = [(left, right) for left, right in zip(CELLS, CELLS[1:]) if left[1] == right[1]]
# A move is the number of a domino, in binary.
BITS = range(max(len(UPRIGHT), len(FLAT)).bit_length())


def computer_wins(build: qwitness.CircuitBuilder, turn: int, taken: dict[str, Term]) -> Term:
    """The computer has the even turns, and the existential variables."""
    is_computer = turn % 2 == 0
    if turn == len(CELLS) // 2:
        return build.any_of([]) if is_computer else build.all_of([])
    bits = [(build.exists if is_computer else build.forall)(f"turn{turn}.bit{bit}") for bit in BITS]
    lays = {domino: build.all_of(bits[bit] if number >> bit & 1 else ~bits[bit] for bit in BITS)
            for number, domino in enumerate(UPRIGHT if is_computer else FLAT)}
    is_legal = build.any_of(lays[one, other] & ~taken[one] & ~taken[other] for one, other in lays)
    after = {cell: taken[cell] | build.any_of(lays[domino] for domino in lays if cell in domino) for cell in CELLS}
    wins_later = computer_wins(build, turn + 1, after)
    return is_legal & wins_later if is_computer else ~is_legal | wins_later


def ask_for_domino(board: dict[str, str]) -> tuple[str, str]:
    print("  " + " ".join(COLUMNS))
    for row in ROWS:
        print(row, *(board[column + row] for column in COLUMNS))
    free = {left: right for left, right in FLAT if board[left] == board[right] == "."}
    if not free:
        print("You have no room left, so the computer wins.")
        sys.exit()
    while (left := input(f"The left cell of your domino ({' '.join(free)}): ").strip().lower()) not in free:
        print("A domino does not fit there.")
    return left, free[left]


def main() -> None:
    build = qwitness.CircuitBuilder()
    formula = build.formula(computer_wins(build, 0, {cell: build.any_of([]) for cell in CELLS}))
    result = qwitness.certify(formula, time_limit=600)
    if not result.is_true:
        sys.exit("On this board, the second player wins.")
    print(f"The computer has a winning strategy of {result.certificate.gate_count} gates. It has been validated.")
    board = dict.fromkeys(CELLS, ".")
    your_moves: dict[str, bool] = {}
    for turn in range(0, len(CELLS), 2):
        reply = result.certificate.reply(your_moves)
        board.update(dict.fromkeys(UPRIGHT[sum(reply[f"turn{turn}.bit{bit}"] << bit for bit in BITS)], "|"))
        domino = ask_for_domino(board)
        board.update(dict.fromkeys(domino, "-"))
        your_moves.update({f"turn{turn + 1}.bit{bit}": bool(FLAT.index(domino) >> bit & 1) for bit in BITS})


if __name__ == "__main__":
    try:
        main()
    except (EOFError, KeyboardInterrupt):
        sys.exit("\nThe game was left unfinished.")
