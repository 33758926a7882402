"""What the tests of the package share. They run on an installed package; scripts/test-python sees to that."""

import itertools
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import qwitness

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/cases"
BIN = os.environ.get("QWITNESS_BIN")
COPY = ([("a", [1]), ("e", [2])], [[1, -2], [-1, 2]])
# It gives 2 the negation of 1.
WRONG_COPY = "aag 1 1 0 1 0\n2\n3\ni0 1\no0 2\n"

needs_tools = unittest.skipUnless(BIN, "QWITNESS_BIN does not name the folder of the tools")


def pigeons(holes=14):
    """A false formula that no engine refutes in the time of a test."""
    def sits(pigeon, hole):
        return 1 + pigeon * holes + hole
    clauses = [[sits(pigeon, hole) for hole in range(holes)] for pigeon in range(holes + 1)]
    clauses += [[-sits(one, hole), -sits(other, hole)]
                for hole in range(holes) for one, other in itertools.combinations(range(holes + 1), 2)]
    return qwitness.Formula.from_clauses([("e", range(1, sits(holes, holes)))], clauses)


class PackageTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.copy = qwitness.Formula.from_clauses(*COPY)

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def run_program(self, *command, **options):
        return subprocess.run([str(word) for word in command], cwd=self.folder, capture_output=True, text=True,
                              timeout=300, **options)

    def tool(self, name, *arguments):
        return self.run_program(Path(BIN, name), *arguments)

    def python(self, *arguments, **options):
        return self.run_program(sys.executable, *arguments, **options)
