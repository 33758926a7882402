"""Gives qbf-certify a competition's time on each formula, and shows its memory and its use of the disk."""
import argparse
import json
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from .running import Programs, print_table, read_list

SOLVING = ("read", "preprocess", "solve")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path)
    parser.add_argument("--limit", type=float, default=900, help="seconds for each run (default: 900)")
    parser.add_argument("--memory", type=int, default=2000, help="the memory limit, in MB (default: 2000)")
    parser.add_argument("--jobs", type=int, default=1, help="formulas at once")


def spilled_bytes(pid: int) -> int:
    """The files have no names, and so show only among those that the process has open."""
    total = 0
    with suppress(OSError):
        for descriptor in Path(f"/proc/{pid}/fd").iterdir():
            with suppress(OSError):
                total += descriptor.stat().st_size if descriptor.stat().st_nlink == 0 else 0
    return total


def measure(arguments: argparse.Namespace, programs: Programs, formula: Path) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder) / "report"
        process = subprocess.Popen([programs.ours("qbf-certify"), formula, "--threads", "1", "--json", report,
                                    "--time-limit", str(arguments.limit), "--memory-limit", str(arguments.memory)],
                                   stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        disk = 0
        while process.poll() is None:
            disk = max(disk, spilled_bytes(process.pid))
            time.sleep(0.2)
        fields = json.loads(report.read_text())
    seconds = fields["seconds"]
    solving = sum(seconds.get(stage, 0) for stage in SOLVING)
    return [formula.name, fields.get("stopped_by") or fields["status"], f"{solving:.0f}",
            f"{seconds['total'] - solving:.1f}", str(fields["peak_memory_mb"]), str(disk >> 20),
            str(len(fields.get("dropped", [])))]


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    formulas = read_list(arguments.list, arguments.formulas)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        rows = list(pool.map(lambda formula: measure(arguments, programs, formula), formulas))
    print_table(["formula", "end", "solving (s)", "certifying (s)", "peak MB", "disk MB", "dropped"], rows)
    return 0
