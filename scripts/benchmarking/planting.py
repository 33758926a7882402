"""Plants faults one at a time in a copy of our source, and shows how soon qbf-fuzz finds each."""
import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from .fuzzing import fuzz
from .running import Programs, print_table, read_rows

ROOT = Path(__file__).resolve().parents[2]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path, help="the faults, as in benchmarks/planted-faults.tsv")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each fault (default: 60)")


def build(source: Path, tool: str) -> Path:
    for step in (["-S", ".", "-B", "build"], ["--build", "build", "--target", tool, "--parallel", "2"]):
        subprocess.run(["cmake", *step], cwd=source, check=True, stdout=subprocess.DEVNULL)
    return source / "build/bin" / tool


def find_fault(programs: Programs, form: str, program: Path, words: list[str], limit: float) -> list[str]:
    """Tries few formulas first, so that a fault which is found at once does not take the whole limit."""
    for count in (100, 1000, 10_000, 10**9):
        options = ["--format", form, "--count", str(count), "--time-limit", str(limit)]
        report = fuzz(programs, options, [program, *words])
        if report["faults"]:
            fault = report["faults"][0]
            return [fault["kind"].replace("-", " "), fault["first"]["name"].split()[-1], f"{fault['seconds']:.1f}",
                    fault["small"]["variables"]]
    return ["not found", "", "", ""]


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "source"
        shutil.copytree(ROOT, source, ignore=lambda parent, names: [
            name for name in names if Path(parent) == ROOT and name.startswith((".git", "build"))])
        for description, file, right, wrong, form, command in read_rows(arguments.list):
            text = (source / file).read_text()
            if text.count(right) != 1:
                sys.exit(f"{file} must have this text once: {right}")
            (source / file).write_text(text.replace(right, wrong))
            tool, *words = command.split()
            rows.append([description, *find_fault(programs, form, build(source, tool), words, arguments.limit)])
            (source / file).write_text(text)
    print_table(["fault", "found as", "on formula", "seconds", "variables left"], rows)
    return 0
