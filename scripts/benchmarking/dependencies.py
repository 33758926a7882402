"""Gives the standard, rrs and learned dependencies as fractions of the trivial ones, as Table 4.4 of Peitl 2019."""
import argparse
import statistics
import tempfile
from pathlib import Path
from typing import Optional

from .learning import solve
from .pipelines import hqspre_command
from .running import Programs, note_skipped, print_table, read_list, run as run_program, unpacked

KINDS = ("standard", "rrs", "learned")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path, help="formulas in QDIMACS")
    parser.add_argument("--limit", type=float, default=3, help="seconds to preprocess, and to solve (default: 3)")


def preprocessed(programs: Programs, hqspre: Optional[Path], formula: Path, folder: Path,
                 limit: float) -> Optional[Path]:
    """Nothing if the preprocessor has decided the formula, or has failed."""
    result = folder / "preprocessed"
    if hqspre:
        command = hqspre_command(hqspre, unpacked(formula, folder), result, limit)
    else:
        command = [programs.ours("qbf-preprocess"), formula, "-o", result]
    outcome = run_program(command, wall_limit=3 * limit)
    if outcome.code == 0 and result.exists():
        return result
    note_skipped(formula.name, outcome.describe("the preprocessor"))
    return None


def summary(fractions: list[float]) -> list[str]:
    return [f"{figure:.3f}" for figure in
            (statistics.mean(fractions), statistics.median(fractions), statistics.pvariance(fractions))]


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    hqspre = programs.peer("hqspre")
    formulas = read_list(arguments.list, arguments.formulas)
    measured = []
    for formula in formulas:
        with tempfile.TemporaryDirectory() as folder:
            simplified = preprocessed(programs, hqspre, formula, Path(folder), arguments.limit)
            if simplified:
                report = solve(programs, simplified, arguments.limit, "--dependencies", "learning", "--stats")
                if report.get("dependencies", {}).get("trivial"):
                    measured.append(report["dependencies"])
                else:
                    note_skipped(formula.name, "the solver reports no pair of dependent variables")
    if measured:
        print_table(["dependencies", "mean", "median", "variance"],
                    [[kind, *summary([one[kind] for one in measured])] for kind in KINDS])
    print(f"{len(measured)} of {len(formulas)} formulas keep an alternation after "
          f"{'HQSpre' if hqspre else 'qbf-preprocess'}. For {sum(not one['exact'] for one in measured)} of them, the "
          "schemes were counted on a sample.")
    return 0
