"""Times strategy-check without a proof on CADET's circuits, beside one call of CaDiCaL on the validation CNF."""
import argparse
import statistics
import sys
import tempfile
from pathlib import Path

from .running import Programs, note_skipped, print_table, read_list, run as run_program, unpacked


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path, help="forall-exists formulas in QDIMACS")
    parser.add_argument("--limit", type=float, default=10, help="seconds for CADET (default: 10)")
    parser.add_argument("--check-limit", type=float, default=60, help="seconds for each check (default: 60)")


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    cadet, cadical = programs.peer("cadet"), programs.peer("cadical")
    if not cadet or not cadical:
        return 0
    rows, factors = [], []
    for formula in read_list(arguments.list, arguments.formulas):
        for mode in ("-c", "-f"):
            options = ["--synthesis"] if mode == "-f" else []
            with tempfile.TemporaryDirectory() as folder:
                plain, circuit, cnf = unpacked(formula, folder), Path(folder) / "c.aag", Path(folder) / "cnf"
                made = run_program([cadet, mode, circuit, plain], wall_limit=arguments.limit)
                if made.timed_out or not circuit.exists() or (mode == "-c" and made.code != 10):
                    note_skipped(f"{plain.stem} {mode}", f"there is no circuit: {made.describe('CADET')}")
                    continue
                check = [programs.ours("strategy-check"), plain, circuit, *options]
                run_program([*check, "--cnf", cnf, "--no-search"])
                ours = run_program(check, wall_limit=arguments.check_limit)
                theirs = run_program([cadical, "-q", cnf], wall_limit=arguments.check_limit)
                if not ours.timed_out and not theirs.timed_out and (ours.code, theirs.code) not in ((0, 20), (1, 10)):
                    sys.exit(f"{formula}: strategy-check exits with {ours.code}, but CaDiCaL with {theirs.code}")
                factors.append(theirs.seconds / ours.seconds)
                rows.append([f"{plain.stem} {mode}", circuit.read_text().split(maxsplit=6)[5],
                             *(f"{'>' * one.timed_out}{one.seconds:.2f}" for one in (ours, theirs))])
    print_table(["circuit", "gates", "strategy-check", "cadical"], rows)
    if factors:
        print(f"The search is {statistics.median(factors):.1f} times as fast in the median, and "
              f"{min(factors):.1f} times at the least.")
    return 0
