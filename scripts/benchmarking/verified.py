"""Times strategy-verify beside strategy-check --proof, on what qrp2rup writes for each formula."""
import argparse
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .pipelines import ANSWERS
from .running import (DEPQBF_FOR_PROOFS, Programs, fastest, note_skipped, peak_megabytes, print_table, read_list,
                      run as run_program, unpacked)

MOST_ROWS = 10


@dataclass
class Row:
    name: str
    proof_megabytes: float
    check_seconds: float
    verify_seconds: float
    check_megabytes: float
    verify_megabytes: float

    def cells(self) -> list[str]:
        return [self.name, f"{self.proof_megabytes:.0f}", f"{self.check_seconds:.2f}", f"{self.verify_seconds:.2f}",
                f"{self.verify_seconds / self.check_seconds:.1f}", f"{self.check_megabytes:.0f}",
                f"{self.verify_megabytes:.0f}"]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path, help="formulas in QDIMACS")
    parser.add_argument("--traces", action="store_true", help="certify DepQBF's trace of each, and not by solving")
    parser.add_argument("--limit", type=float, default=2,
                        help="take the formulas that qbf-certify solves in so many seconds (default: 2)")
    parser.add_argument("--repeats", type=int, default=3, help="the best of so many runs counts (default: 3)")


def find_evidence(arguments: argparse.Namespace, programs: Programs, formula: Path,
                  folder: Path) -> Optional[list[Path]]:
    """The operands for qrp2rup, or nothing if the formula is too hard."""
    if arguments.traces:
        depqbf = programs.peer("depqbf") or sys.exit("DepQBF is needed to make the traces")
        trace = folder / "trace.qrp"
        solved = run_program([depqbf, "--trace", *DEPQBF_FOR_PROOFS, formula], trace, wall_limit=60)
        if solved.code in ANSWERS:
            return [formula, trace]
    else:
        solved = run_program([programs.ours("qbf-certify"), formula], wall_limit=arguments.limit)
        if solved.code == 0:
            return [formula]
    note_skipped(formula.name, solved.describe("DepQBF" if arguments.traces else "qbf-certify"))
    return None


def measure(programs: Programs, formula: Path, evidence: list[Path], folder: Path, repeats: int) -> Row:
    stem = folder / "out"
    circuit, proof, answer = (stem.with_suffix(suffix) for suffix in (".aig", ".lrat", ".answer"))
    if run_program([programs.ours("qrp2rup"), "-q", *evidence, "--validator", "lrat", "-o", stem], answer).code != 0:
        sys.exit(f"qrp2rup fails on {formula.name}")
    common = [formula, circuit, "--expect", answer.read_text().split()[-1].lower()]
    commands = [[programs.ours("strategy-check"), *common, "--proof", proof],
                [programs.ours("strategy-verify"), *common, proof]]
    check, verify = (fastest(command, repeats) for command in commands)
    if check.code != 0 or verify.code != 0:
        sys.exit(f"{formula.name}: strategy-check exits with {check.code}, and strategy-verify with {verify.code}")
    return Row(formula.stem, proof.stat().st_size / 1e6, check.seconds, verify.seconds, *map(peak_megabytes, commands))


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    if not programs.ours("strategy-verify").exists():
        sys.exit("strategy-verify is missing; run scripts/build-verified first")
    rows = []
    for packed in read_list(arguments.list, arguments.formulas):
        with tempfile.TemporaryDirectory() as folder:
            formula = unpacked(packed, folder)
            if evidence := find_evidence(arguments, programs, formula, Path(folder)):
                rows.append(measure(programs, formula, evidence, Path(folder), arguments.repeats))
    if not rows:
        sys.exit("there is no certificate to measure")
    rows.sort(key=lambda row: -row.verify_seconds)
    total = Row(f"All {len(rows)}", sum(row.proof_megabytes for row in rows), sum(row.check_seconds for row in rows),
                sum(row.verify_seconds for row in rows), max(row.check_megabytes for row in rows),
                max(row.verify_megabytes for row in rows))
    print_table(["formula", "LRAT MB", "strategy-check", "strategy-verify", "factor", "check MB", "verify MB"],
                [row.cells() for row in [*rows[:MOST_ROWS], total]])
    worst = max(rows, key=lambda row: row.verify_seconds / row.check_seconds)
    print(f"The largest factor is {worst.verify_seconds / worst.check_seconds:.1f}, on {worst.name}.")
    return 0
