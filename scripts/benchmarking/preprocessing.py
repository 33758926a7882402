"""Runs qbf-preprocess beside Bloqqer, and certifies what DepQBF then solves through the map."""
import argparse
import json
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .running import (DEPQBF_FOR_PROOFS, Outcome, Programs, note_skipped, print_table, read_list, run as run_program,
                      unpacked)

ANSWERS = (10, 20)


@dataclass
class Measurement:
    name: str
    ours: Outcome
    bloqqer: Optional[Outcome] = None
    depqbf: Optional[Outcome] = None
    certify: Optional[Outcome] = None
    lifting_seconds: float = 0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path)
    parser.add_argument("--limit", type=int, default=10, help="CPU seconds for each preprocessor (default: 10)")
    parser.add_argument("--solver-limit", type=int, default=2, help="CPU seconds for DepQBF (default: 2)")
    parser.add_argument("--jobs", type=int, default=1, help="formulas at once")


def measure(formula: Path, arguments: argparse.Namespace, programs: Programs, bloqqer: Optional[Path],
            depqbf: Optional[Path]) -> Measurement:
    with tempfile.TemporaryDirectory() as folder:
        plain = unpacked(formula, folder)
        out, steps, trace, report = (Path(folder) / name for name in ("out", "map", "trace", "report"))
        command = [programs.ours("qbf-preprocess"), plain, "-o", out, "--map", steps]
        result = Measurement(formula.name, run_program(command, cpu_limit=arguments.limit))
        if bloqqer:
            result.bloqqer = run_program([bloqqer, plain, Path(folder) / "theirs"], cpu_limit=arguments.limit)
        if not depqbf:
            return result
        if not out.exists():
            note_skipped(f"the lifting for {formula.name}", result.ours.describe("qbf-preprocess"))
            return result
        solved = run_program([depqbf, "--trace", *DEPQBF_FOR_PROOFS, out], trace, cpu_limit=arguments.solver_limit)
        if solved.code not in ANSWERS:
            note_skipped(f"the lifting for {formula.name}", solved.describe("DepQBF"))
            return result
        result.depqbf = solved
        result.certify = run_program([programs.ours("qbf-certify"), plain, trace, "--map", steps, "--threads", "1",
                                      "--expect", str(solved.code == 10).lower(), "--json", report])
        seconds = json.loads(report.read_text())["seconds"]
        result.lifting_seconds = seconds.get("lift", 0) + seconds.get("validate", 0)
        return result


def has_finished(outcome: Outcome) -> bool:
    return outcome.code in (0, *ANSWERS)


def summary_row(name: str, outcomes: list[Outcome]) -> list[object]:
    return [name, sum(outcome.code in ANSWERS for outcome in outcomes), sum(map(has_finished, outcomes)),
            f"{sum(outcome.cpu_seconds for outcome in outcomes):.1f}"]


def report_preprocessors(results: list[Measurement]) -> list[str]:
    pairs = [(result.name, result.ours, result.bloqqer) for result in results if result.bloqqer]
    rows = [summary_row("qbf-preprocess", [result.ours for result in results])]
    rows += [summary_row("Bloqqer", [theirs for _, _, theirs in pairs])] if pairs else []
    print_table([f"{len(results)} formulas", "decided", "finished", "CPU seconds"], rows)
    ratios = [theirs.cpu_seconds / ours.cpu_seconds for _, ours, theirs in pairs
              if has_finished(ours) and has_finished(theirs)]
    if ratios:
        print(f"Where both finish, Bloqqer takes {statistics.geometric_mean(ratios):.1f} times as long "
              f"(geometric mean of {len(ratios)}).\n")
    return [f"the answers differ on {name}" for name, ours, theirs in pairs if {ours.code, theirs.code} == set(ANSWERS)]


def report_lifting(results: list[Measurement]) -> list[str]:
    solved = [(result, result.depqbf, result.certify) for result in results if result.depqbf and result.certify]
    if solved:
        print_table(["DepQBF then solves", "certified", "preprocess and solve (s)", "lift and validate (s)",
                     "all of qbf-certify (s)"],
                    [[len(solved), sum(certify.code == 0 for _, _, certify in solved),
                      f"{sum(result.ours.cpu_seconds + depqbf.cpu_seconds for result, depqbf, _ in solved):.1f}",
                      f"{sum(result.lifting_seconds for result, _, _ in solved):.1f}",
                      f"{sum(certify.cpu_seconds for _, _, certify in solved):.1f}"]])
    return [f"qbf-certify failed on {result.name}" for result, _, certify in solved if certify.code != 0]


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    bloqqer, depqbf = programs.peer("bloqqer"), programs.peer("depqbf")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = list(pool.map(lambda formula: measure(formula, arguments, programs, bloqqer, depqbf),
                                read_list(arguments.list, arguments.formulas)))
    faults = report_preprocessors(results) + report_lifting(results)
    for fault in faults:
        print(fault)
    return 1 if faults else 0
