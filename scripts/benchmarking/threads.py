"""Shows what more threads gain, on the formulas that qbf-certify solves in a second or more on one."""
import argparse
import json
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any, Optional

from .running import Programs, print_table, read_list, run as run_program

# The stages in which the engines take turns. The others have little for a second thread to do.
RACING = ("preprocess", "solve")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path)
    parser.add_argument("--threads", type=int, default=2, help="to compare with one (default: 2)")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run (default: 10)")
    parser.add_argument("--least", type=float, default=1, help="seconds below which a formula is left out (default: 1)")


def measure(programs: Programs, formula: Path, threads: int, limit: float) -> Optional[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder) / "report"
        outcome = run_program([programs.ours("qbf-certify"), formula, "--threads", str(threads),
                               "--time-limit", str(limit), "--json", report])
        fields = json.loads(report.read_text())
    if outcome.code != 0:
        return None
    return {"wall": outcome.seconds, "racing": sum(fields["seconds"][stage] for stage in RACING),
            "result": [fields[key] for key in ("answer", "solver", "circuit", "validation")]}


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    rows, gains, racing_gains = [], [], []
    for formula in read_list(arguments.list, arguments.formulas):
        one = measure(programs, formula, 1, arguments.limit)
        if not one or one["wall"] < arguments.least:
            continue
        more = measure(programs, formula, arguments.threads, 2 * arguments.limit)
        if not more or more["result"] != one["result"]:
            sys.exit(f"{formula.name} has another result on {arguments.threads} threads")
        gains.append(one["wall"] / more["wall"])
        racing_gains.append(one["racing"] / more["racing"])
        rows.append([formula.name, f"{one['wall']:.2f}", f"{more['wall']:.2f}", f"{gains[-1]:.2f}"])
    if not rows:
        sys.exit("no formula takes long enough")
    print_table(["formula", "1 thread", f"{arguments.threads} threads", "factor"], rows)
    print(f"{len(rows)} formulas: {statistics.median(gains):.2f} times as fast in the median, from {min(gains):.2f} to "
          f"{max(gains):.2f}; up to the answer, {statistics.median(racing_gains):.2f} times")
    return 0
