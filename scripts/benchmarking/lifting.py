"""Shows how preprocessing, lifting and validating grow with the formula, on crafted families."""
import argparse
import json
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .running import Programs, note_skipped, print_table, run as run_program

STAGES = ["preprocess", "lift", "validate"]
# The second size has about ten times the literals of the first.
SIZES = {"Sim": (10_000, 100_000), "Eq": (10_000, 100_000), "KBKF": (10_000, 100_000), "ShiftCR": (100, 316)}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--repeats", type=int, default=3, help="runs of which the fastest counts (default: 3)")


def measure(programs: Programs, family: str, size: int, repeats: int, options: Sequence[str] = ()) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        formula, report = Path(folder) / "formula", Path(folder) / "report"
        run_program([programs.ours("qbf-gen"), family, str(size)], formula)
        reports = []
        for _ in range(repeats):
            command = [programs.ours("qbf-certify"), formula, *options, "--threads", "1", "--json", report]
            if run_program(command).code != 0:
                sys.exit(f"{family} {size} was not verified")
            reports.append(json.loads(report.read_text()))
        return {"words": len(formula.read_bytes().split()), "memory": reports[0]["peak_memory_mb"],
                "gates": reports[0]["circuit"]["gates_before"],
                **{stage: min(report["seconds"][stage] for report in reports) for stage in reports[0]["seconds"]}}


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    rows = []
    for family, sizes in SIZES.items():
        small, large = (measure(programs, family, size, arguments.repeats) for size in sizes)
        if "lift" not in small or "lift" not in large:
            note_skipped(family, "an engine answers on the original formula, so that nothing is lifted")
            continue
        growth = large["words"] / small["words"]
        rows.append([family, f"{sizes[0]} to {sizes[1]}", f"{large['total']:.1f} s, {large['memory']:.0f} MB",
                     *(f"{10 * large[key] / small[key] / growth:.1f}" for key in [*STAGES, "memory"])])
    print("The factor by which each grows for ten times the formula:\n")
    print_table(["family", "n", "the larger", *STAGES, "memory"], rows)
    return 0
