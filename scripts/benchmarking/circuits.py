"""Compares the size of our circuits with what ABC leaves of them, and with those of QRPcert and CADET."""
import argparse
import json
import re
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .running import DEPQBF_FOR_PROOFS, Programs, print_table, read_list, run as run_program, unpacked
from .synthesis import gates_read

ABC_SCRIPT = "&get; &fraig -x; &put; dc2; dc2"
LEAST_GATES = 100


def efforts(arguments: argparse.Namespace) -> list[str]:
    return ["none", "fast"] if arguments.without_full else ["none", "fast", "full"]


@dataclass
class Circuit:
    gates: int
    depth: Optional[int]
    seconds: float


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path)
    parser.add_argument("--limit", type=float, default=2,
                        help="seconds within which a formula must be solved to take part (default: 2)")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--without-full", action="store_true", help="leave out the slowest way to optimise")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--traces", action="store_true", help="start from DepQBF's proofs, beside QRPcert")
    source.add_argument("--synthesis", action="store_true", help="take the formulas for relations, beside CADET")


class Comparison:
    def __init__(self, arguments: argparse.Namespace, programs: Programs) -> None:
        self.arguments = arguments
        self.programs = programs
        self.abc = programs.peer("berkeley-abc")
        self.cadet = programs.peer("cadet") if arguments.synthesis else None
        self.qrpcert = programs.peer("qrpcert") if arguments.traces else None
        self.depqbf = programs.peer("depqbf") if arguments.traces else None
        if arguments.traces and not self.depqbf:
            sys.exit("DepQBF is needed to make the traces")

    def ours(self, folder: Path, words: list[object], limit: Optional[float] = None) -> Optional[Circuit]:
        report = folder / "report.json"
        outcome = run_program([self.programs.ours("qbf-certify"), *words, "--threads", "1", "--json", report],
                              wall_limit=limit)
        if outcome.code != 0:
            return None
        circuit = json.loads(report.read_text())["circuit"]
        return Circuit(circuit["gates"], circuit["depth"], outcome.seconds)

    def by_abc(self, folder: Path) -> Optional[Circuit]:
        log = folder / "abc.log"
        # ABC's scripts cannot quote a path, so it reads its circuit from the current folder.
        outcome = run_program(["env", "-C", folder, self.abc, "-c", f"read none.aig; {ABC_SCRIPT}; print_stats"], log,
                              wall_limit=120)
        found = re.search(r"and =\s*(\d+)\s+lev =\s*(\d+)", log.read_text())
        return Circuit(int(found[1]), int(found[2]), outcome.seconds) if found else None

    def by_peer(self, command: list[object], circuit: Path, output: object = "/dev/null") -> Optional[Circuit]:
        outcome = run_program(command, output, wall_limit=self.arguments.limit * 3)
        if outcome.timed_out or not circuit.exists() or circuit.stat().st_size == 0:
            return None
        return Circuit(gates_read(circuit), None, outcome.seconds)

    def measure(self, packed: Path) -> dict[str, Circuit]:
        """Nothing unless the formula is solved in time, and its circuit is large enough."""
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            formula, trace, theirs = unpacked(packed, folder), folder / "trace.qrp", folder / "theirs.aag"
            words: list[object] = [formula, *(["--synthesis"] if self.arguments.synthesis else [])]
            if self.depqbf:
                solved = run_program([self.depqbf, "--trace", *DEPQBF_FOR_PROOFS, formula], trace, self.arguments.limit)
                if solved.code not in (10, 20):
                    return {}
                words.append(trace)
            plain = self.ours(folder, words, self.arguments.limit)
            if not plain or plain.gates < LEAST_GATES:
                return {}
            row = {"without -o": plain}
            for effort in efforts(self.arguments):
                circuit = self.ours(folder, [*words, "--optimise", effort, "-o", folder / f"{effort}.aig"])
                if not circuit:
                    sys.exit(f"{packed} was not verified with --optimise {effort}")
                row[effort] = circuit
            others = {
                "ABC": self.abc and self.by_abc(folder),
                "CADET": self.cadet and self.by_peer([self.cadet, "-f", theirs, formula], theirs),
                "QRPcert": self.qrpcert and self.by_peer([self.qrpcert, "--simplify", "--aiger-ascii", trace], theirs,
                                                         theirs)}
            return row | {tool: circuit for tool, circuit in others.items() if circuit}


def median_ratio(rows: list[dict[str, Circuit]], ours: str, theirs: str, measure: str) -> str:
    """One is added to each count, since some circuits have no gate."""
    pairs = [(getattr(row[ours], measure), getattr(row[theirs], measure)) for row in rows]
    ratios = [(a + 1) / (b + 1) for a, b in pairs if b is not None]
    return f"{statistics.median(ratios):.2f}" if ratios else "-"


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    formulas = read_list(arguments.list, arguments.formulas)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        measured = zip(formulas, pool.map(Comparison(arguments, programs).measure, formulas))
        rows = {formula.name: row for formula, row in measured if row}
    if not rows:
        sys.exit(f"no circuit has {LEAST_GATES} gates")
    ours = efforts(arguments)
    peers = [tool for tool in ("ABC", "QRPcert", "CADET") if any(tool in row for row in rows.values())]
    print_table(["formula", *ours, *peers],
                [[name, *(row[tool].gates if tool in row else "-" for tool in ours + peers)]
                 for name, row in rows.items()])
    for peer in peers:
        both = [row for row in rows.values() if peer in row]
        print(f"Medians on {len(both)} circuits. {peer} takes {sum(row[peer].seconds for row in both):.1f} s in all.\n")
        print_table(["", f"gates over {peer}'s", f"depth over {peer}'s"],
                    [[effort, *(median_ratio(both, effort, peer, measure) for measure in ("gates", "depth"))]
                     for effort in ours])
    print_table([f"{len(rows)} calls", "seconds"],
                [[call, f"{sum(row[call].seconds for row in rows.values()):.1f}"] for call in ["without -o", *ours]])
    return 0
