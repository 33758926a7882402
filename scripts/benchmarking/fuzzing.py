"""Runs qbf-fuzz on our solver and on the peers, and shows what it finds and what its own work costs."""
import argparse
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any, Union

from .running import DEPQBF_FOR_PROOFS, Programs, print_table

# The program, the format of the formulas, and the arguments that make it show all that it can.
PEERS: list[tuple[str, str, list[str]]] = [
    ("depqbf", "qdimacs", ["--qdo"]),
    ("depqbf", "qdimacs", ["--trace", *DEPQBF_FOR_PROOFS]),
    ("depqbf6", "qdimacs", ["--qdo", "--no-dynamic-nenofex"]),
    ("qute", "qdimacs", ["--partial-certificate"]),
    ("qute", "qcir", []),
    ("miniqu", "qdimacs", ["-cert"]),
    ("caqe", "qdimacs", ["--qdo"]),
    ("rareqs", "qdimacs", []),
    ("quabs", "qcir", ["--partial-assignment"]),
    ("qfun", "qcir", []),
    ("bloqqer", "qdimacs", ["{formula}", "{output}"]),
    ("hqspre", "qdimacs", ["-o", "{output}"]),
]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--limit", type=float, default=60, help="seconds for each program (default: 60)")
    parser.add_argument("--strict", action="store_true", help="make only formulas that keep to the standard")


def fuzz(programs: Programs, options: list[str], command: list[Union[str, Path]]) -> dict[str, Any]:
    done = subprocess.run([programs.ours("qbf-fuzz"), "--json", "-", *options, "--", *command], capture_output=True)
    report: dict[str, Any] = json.loads(done.stdout)
    if "faults" not in report:
        sys.exit(done.stderr.decode(errors="replace"))
    return report


def describe_faults(report: dict[str, Any]) -> str:
    kinds = Counter(fault["kind"].replace("-", " ") for fault in report["faults"])
    return ", ".join(f"{kind} ({count})" for kind, count in kinds.items()) or "none"


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    calls = [(programs.ours("qbf-solve"), form, ["--qdo"]) for form in ("qdimacs", "qcir")]
    calls += [(programs.peer(name), form, words) for name, form, words in PEERS]
    rows = []
    for program, form, words in calls:
        if not program:
            continue
        options = ["--time-limit", str(arguments.limit), "--format", form, *["--strict"] * arguments.strict]
        report = fuzz(programs, options, [program, *words])
        # Shrinking runs the solver too, and would count as our own work.
        own = (report["seconds"]["total"] - report["seconds"]["solver"]) / max(report["formulas"], 1)
        rows.append([" ".join([Path(program).name, *words[:1]]), form, report["formulas"], report["results"]["faulty"],
                     report["results"]["timeout"], describe_faults(report),
                     "" if report["faults"] else f"{1000 * own:.1f}"])
    print_table(["program", "format", "formulas", "faulty", "timeouts", "distinct faults", "own ms each"], rows)
    return 0
