"""Lists winning first moves with --all-moves, and with a loop of cold calls that each get one more blocking clause."""
import argparse
import json
import re
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any, Optional

from .running import Programs, print_table, read_list, run as run_program, unpacked

MOST_MOVES = 1000
PROJECTION_SIZES = (4, 5, 6, 7, 8, 10, 12, 16, 24, 32, 48, 64, 128, 256)
Move = list[str]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path, help="formulas in QDIMACS or QCIR")
    parser.add_argument("--least-moves", type=int, default=10,
                        help="project on the first outermost variables that have so many moves (default: 10)")
    parser.add_argument("--limit", type=float, default=10,
                        help="seconds for a list; a formula must take a tenth of that to solve (default: 10)")


def negated(literal: str) -> str:
    return literal[1:] if literal.startswith("-") else "-" + literal


def cnf_without(text: str, moves: list[Move], is_existential: bool) -> str:
    lines = [line for line in text.splitlines() if line.strip() and not line.startswith("c")]
    prefix = [line for line in lines[1:] if line.lstrip()[0] in "ae"]
    clauses = re.split(r"(?<!\S)0(?!\S)", " ".join(lines[1 + len(prefix):]))[:-1]
    variables = max(abs(int(word)) for word in re.findall(r"-?\d+", " ".join([lines[0].split()[2], *lines[1:]])))
    if is_existential:
        clauses += [" ".join(map(negated, move)) for move in moves]
    elif moves:
        some, *each = range(variables + 1, variables + len(moves) + 2)
        prefix.append(" ".join(map(str, ["e", some, *each, 0])))
        clauses = [f"{clause} {some}" for clause in clauses] + [" ".join(map(str, [-some, *each]))]
        clauses += [f"{-holds} {literal}" for holds, move in zip(each, moves) for literal in move]
        variables = each[-1]
    return "\n".join([f"p cnf {variables} {len(clauses)}", *prefix, *(f"{clause} 0" for clause in clauses), ""])


def circuit_without(text: str, moves: list[Move], is_existential: bool) -> str:
    statement = re.compile(r"(?m)^\s*output\s*\(\s*(\S+?)\s*\)")
    cubes = [f"listed_{i}" for i in range(len(moves))]
    inputs = ", ".join([statement.findall(text)[0], *(map(negated, cubes) if is_existential else cubes)])
    gates = [f"{cube} = and({', '.join(move)})" for cube, move in zip(cubes, moves)]
    gates.append(f"not_listed = {'and' if is_existential else 'or'}({inputs})")
    return "\n".join([statement.sub("output(not_listed)", text), *gates, ""])


class Measurer:
    def __init__(self, programs: Programs, folder: Path, limit: float) -> None:
        self.solver, self.folder, self.limit = programs.ours("qbf-solve"), folder, limit

    def solve(self, formula: Path, limit: float, *options: str) -> tuple[float, dict[str, Any]]:
        report = self.folder / "report"
        outcome = run_program([self.solver, formula, "--threads", "1", "--time-limit", str(limit), "--json", report,
                               *options])
        return outcome.seconds, json.loads(report.read_text())

    def list_moves(self, formula: Path, shown: list[str]) -> tuple[float, dict[str, Any]]:
        return self.solve(formula, self.limit, "--all-moves", "--show", ",".join(shown), "--max-moves",
                          str(MOST_MOVES + 1))

    def cold_loop(self, formula: Path, first: dict[str, Any], shown: int) -> tuple[float, Optional[list[Move]]]:
        """Only the solver's time counts. A loop that takes ten times the limit is cut short, and gives no moves."""
        without = circuit_without if "gates" in first["formula"] else cnf_without
        text, rest = formula.read_text(), self.folder / "rest"
        moves: list[Move] = []
        total = 0.0
        while total < 10 * self.limit:
            rest.write_text(without(text, moves, first["answer"]))
            seconds, report = self.solve(rest, 10 * self.limit - total)
            total += seconds
            if report["answer"] is not None and report["answer"] != first["answer"]:
                return total, moves
            moves.append((report.get("first_move") or [])[:shown])
        return total, None

    def measure(self, formula: Path, least_moves: int) -> Optional[tuple[int, str, float, float]]:
        """The size of the projection, the number of moves, and the two times."""
        first = self.solve(formula, self.limit / 10)[1]
        block = [literal.lstrip("-") for literal in first.get("first_move") or []]
        for size in sorted({min(size, len(block)) for size in PROJECTION_SIZES}):
            if 2 ** size < least_moves:
                continue
            seconds, report = self.list_moves(formula, block[:size])
            if len(report["moves"]) > MOST_MOVES:
                return None
            if report["complete"] and len(report["moves"]) < least_moves:
                continue
            cold, moves = self.cold_loop(formula, first, size)
            if not report["complete"]:
                count = len(moves or [])
                return (size, f"{count}, unfinished", seconds, cold) if count >= least_moves else None
            if moves is not None and sorted(moves) != sorted(report["moves"]):
                sys.exit(f"{formula}: the two lists differ")
            return size, str(len(report["moves"])), seconds, cold
        return None


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    rows, ratios = [], []
    for formula in read_list(arguments.list, arguments.formulas):
        with tempfile.TemporaryDirectory() as folder:
            measurer = Measurer(programs, Path(folder), arguments.limit)
            measured = measurer.measure(unpacked(formula, folder), arguments.least_moves)
        if measured:
            size, count, seconds, cold = measured
            ratios.append(float("inf") if "unfinished" in count else seconds / cold)
            rows.append([formula.name, size, count, f"{seconds:.3f}", f"{cold:.3f}", f"{ratios[-1]:.2f}"])
            print(*rows[-1], file=sys.stderr)
    print_table(["formula", "variables", "moves", "--all-moves", "cold calls", "ratio"], rows)
    if ratios:
        print(f"The median ratio of {len(ratios)} formulas is {statistics.median(ratios):.2f}, and "
              f"{sum(ratio <= 1 / 3 for ratio in ratios)} are within a third.")
    return 0
