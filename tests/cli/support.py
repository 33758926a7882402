"""Runs the executables of $QWITNESS_BIN, each test in a folder of its own."""

import csv
import json
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("QWITNESS_BIN", ROOT / "build/bin")).resolve()
CASES = ROOT / "tests/cases"
STONES, ARBITER, GRAY = (ROOT / "examples" / name for name in ("stones.qdimacs", "arbiter.qdimacs", "gray.qcir"))
STOCK = ROOT / "examples/stock.qcir"
PROOF_TOOLS = ["qbf-certify", "qrpcheck", "strategy-extract", "qrp2rup", "qrp-convert"]
TOOLS = [*PROOF_TOOLS, "qcdcl", "strategy-check", "qbf-gen", "qbf-audit", "qbf-preprocess", "qbf-solve",
         "qbf-fuzz"]

unless_sanitized = unittest.skipIf(os.environ.get("QWITNESS_SANITIZE"), "a sanitizer changes the use of memory")


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return unittest.skipIf(missing, f"missing: {', '.join(missing)}")


def case(name):
    return CASES / f"{name}.qdimacs", CASES / f"{name}.qrp"


def rows_of(table):
    with open(table, newline="") as lines:
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the condition never held")
        time.sleep(0.005)


class ToolTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def command(self, tool, *arguments):
        return [str(BIN / tool if tool in TOOLS else tool), *map(str, arguments)]

    def call(self, tool, *arguments, code=0, stdin=None, **options):
        """Requires the exit code, unless that is None. `out` and `err` of the result are text."""
        options.setdefault("stdout", subprocess.PIPE)
        # A tool that finds a pipe still open warns of it, so an empty one would make its output a matter of timing.
        source = {"stdin": subprocess.DEVNULL} if stdin is None else {"input": stdin}
        result = subprocess.run(self.command(tool, *arguments), cwd=self.folder, stderr=subprocess.PIPE, check=False,
                                **source, **options)
        result.out, result.err = ((stream or b"").decode(errors="replace") for stream in (result.stdout, result.stderr))
        if code is not None:
            self.assertEqual(result.returncode, code, f"{tool} {arguments}\n{result.out[-3000:]}{result.err[-3000:]}")
        return result

    def start(self, tool, *arguments, **options):
        process = subprocess.Popen(self.command(tool, *arguments), cwd=self.folder, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def report(self, tool, *arguments, code=0, **options):
        return json.loads(self.call(tool, *arguments, "--json", "-", code=code, **options).out)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = content.read_bytes() if isinstance(content, Path) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name):
        return (self.folder / name).read_bytes()

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def hard_formula(self, name="hard.qdimacs"):
        """The pigeonhole principle, which no resolution proof within reach refutes."""
        holes = 14
        clauses = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
        clauses += [[-a[hole], -b[hole]] for a in clauses for b in clauses if a < b for hole in range(holes)]
        body = "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses)
        return self.write(name, f"p cnf {holes * (holes + 1)} {len(clauses)}\n{body}")
