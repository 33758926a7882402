"""Compares traditional learning, QPUP and lazy QPUP: on the family QDPLLExp, or else on a list of formulas."""
import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from .running import DEPQBF_FOR_PROOFS, Programs, print_table, read_list, run as run_program

Report = dict[str, Any]

WAYS = {"traditional": "traditional", "QPUP": "qpup", "lazy QPUP": "lazy-qpup"}
# Two runs that agree in all of these count as the same.
SIGNATURE = ("conflicts", "decisions", "propagations", "learned_clauses", "learned_cubes")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path, nargs="?", help="formulas to solve in each way")
    parser.add_argument("--levels", type=int, nargs="+", default=list(range(18, 24)),
                        help="the sizes of QDPLLExp (default: 18 to 23)")
    parser.add_argument("--limit", type=float, help="seconds for each run (default: 60, or 2 with a list)")


def solve(programs: Programs, formula: Path, limit: float, *options: str) -> Report:
    """The report of qcdcl, which may have stopped at the limit."""
    command = [programs.ours("qcdcl"), formula, "--json", "-", "--time-limit", str(limit), *options]
    report: Report = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    if report["status"] == "error":
        sys.exit(f"{formula}: {report['message']}")
    return report


def time_family(programs: Programs, levels: list[int], limit: float) -> None:
    """Table 2 of Lonsing, Egly and Van Gelder 2013."""
    depqbf = programs.peer("depqbf")
    rows: dict[str, list[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        formula = Path(folder) / "f.qdimacs"
        for level in levels:
            subprocess.run([programs.ours("qbf-gen"), "-q", "QDPLLExp", str(level), "-o", formula], check=True)
            for name in ("traditional", "QPUP"):
                report = solve(programs, formula, limit, "--learning", WAYS[name])
                solved = report["answer"] is not None
                rows.setdefault(f"{name}, seconds", []).append(f"{report['seconds']['solve']:.2f}" if solved else "-")
                rows.setdefault(f"{name}, resolutions", []).append(
                    f"{report['solver']['resolutions']:,}" if solved else "-")
            if depqbf:
                outcome = run_program([depqbf, *DEPQBF_FOR_PROOFS, formula], wall_limit=limit)
                rows.setdefault("DepQBF 5.01, traditional, seconds", []).append(
                    f"{outcome.seconds:.2f}" if outcome.code == 20 else "-")
    print_table(["QDPLLExp", *levels], [[name, *cells] for name, cells in rows.items()])


def compare_on(programs: Programs, formulas: list[Path], limit: float) -> None:
    """Tables 3 and 4 of that paper, whose solver has the standard scheme and pure literals."""
    variants = {name: ["--learning", word] for name, word in WAYS.items()}
    for name in ("QPUP", "lazy QPUP"):
        variants[f"{name}, standard, pure"] = [*variants[name], "--scheme", "standard", "--pure-literals"]
    solved: dict[str, dict[Path, Report]] = {name: {} for name in variants}
    for formula in formulas:
        reports = {name: solve(programs, formula, limit, *options) for name, options in variants.items()}
        if {True, False} <= {report["answer"] for report in reports.values()}:
            sys.exit(f"{formula}: the answers differ")
        for name, report in reports.items():
            if report["answer"] is not None:
                solved[name][formula] = report["solver"]
    by_all = [formula for formula in formulas if all(formula in runs for runs in solved.values())]
    rows = []
    for name, runs in solved.items():
        eager = solved[name.removeprefix("lazy ")]
        both = runs.keys() & eager.keys()
        same = sum(all(runs[formula][key] == eager[formula][key] for key in SIGNATURE) for formula in both)
        rows.append([name, len(runs), *(f"{sum(runs[formula][key] for formula in by_all):,}"
                                        for key in ("conflicts", "resolutions")),
                     f"{same} of {len(both)}" if name.startswith("lazy") else ""])
    print_table(["learning", f"solved of {len(formulas)}", "conflicts", "resolutions", "same run as QPUP"], rows)
    print(f"The sums are over the {len(by_all)} formulas that all have solved.")


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    if arguments.list:
        compare_on(programs, read_list(arguments.list, arguments.formulas), arguments.limit or 2)
    else:
        time_family(programs, arguments.levels, arguments.limit or 60)
    return 0
