"""Finds and runs programs, and measures them."""
import bz2
import gzip
import lzma
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

DEPQBF_FOR_PROOFS = ["--dep-man=simple", "--no-qbce-dynamic", "--traditional-qcdcl"]


def note_skipped(name, reason):
    print(f"note: {name} is skipped, since {reason}", file=sys.stderr)


class Programs:
    def __init__(self, ours, peers):
        self._ours = ours
        self._peers = peers
        if not (ours / "qbf-certify").exists():
            sys.exit(f"{ours} has no qbf-certify; run scripts/build first")

    def ours(self, name):
        return self._ours / name

    def peer(self, name):
        """The path of another tool, or None. Only Debian's own are looked for on the PATH."""
        if self._peers and (self._peers / name).exists():
            return (self._peers / name).resolve()
        found = shutil.which(name) if name in ("depqbf", "cadical", "berkeley-abc") else None
        if not found:
            note_skipped(name, "it is missing")
        return found


@dataclass
class Outcome:
    code: int
    seconds: float
    cpu_seconds: float
    timed_out: bool

    def describe(self, program):
        return f"{program} passes its time limit" if self.timed_out else f"{program} exits with {self.code}"


def run(command, output=os.devnull, wall_limit=None, cpu_limit=None):
    if cpu_limit:
        command = ["prlimit", f"--cpu={cpu_limit}", "--core=0", *command]
    with open(output, "wb") as sink:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=sink, stderr=subprocess.DEVNULL)
        timer = threading.Timer(wall_limit or threading.TIMEOUT_MAX, os.kill, (process.pid, signal.SIGKILL))
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    killed = process.returncode in (-signal.SIGKILL, -signal.SIGXCPU)
    return Outcome(process.returncode, seconds, usage.ru_utime + usage.ru_stime, killed)


def fastest(command, repeats, **limits):
    """The best of several runs, or of one if it takes over a second."""
    outcomes = [run(command, **limits)]
    while len(outcomes) < repeats and outcomes[0].seconds < 1:
        outcomes.append(run(command, **limits))
    return min(outcomes, key=lambda outcome: outcome.seconds)


def peak_megabytes(command):
    """Through GNU time: a child of Python would start out with Python's own peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        run(["time", "-f", "%M", "-o", report.name, *command])
        return int(report.read().split()[-1]) / 1024


def read_rows(path):
    lines = (line.strip() for line in path.read_text().splitlines())
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def read_list(path, folder=None):
    """A formula that is not there as it is named may be there with .gz added."""
    named = ((folder or path.parent) / row[0] for row in read_rows(path))
    formulas = [formula if formula.exists() else Path(f"{formula}.gz") for formula in named]
    for formula in formulas:
        if not formula.exists():
            sys.exit(f"{path}: {formula.with_suffix('')} is missing; --formulas names the folder to look in")
    return formulas


def unpacked(formula, folder):
    """The peers read no compressed files."""
    opener = {".gz": gzip.open, ".xz": lzma.open, ".bz2": bz2.open}.get(formula.suffix)
    if not opener:
        return formula
    target = Path(folder) / formula.stem
    with opener(formula) as packed:
        target.write_bytes(packed.read())
    return target


def print_table(header, rows):
    """As Markdown."""
    for row in [header, ["---"] + ["---:"] * (len(header) - 1), *rows]:
        print("| " + " | ".join(str(cell) for cell in row) + " |")
    print()
