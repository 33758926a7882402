"""The scripts of the project never pass over something in silence."""

import sys

from support import BIN, ROOT, STONES, ToolTest


class Scripts(ToolTest):
    def run_unittests(self, code):
        return self.call(sys.executable, "-B", ROOT / "scripts/run-unittests", "--start-directory", ".", code=code)

    def test_a_run_without_a_test_fails(self):
        self.assertIn("no test was found", self.run_unittests(code=1).err)
        for body, code in (("self.skipTest('why')", 1), ("self.fail()", 1), ("self.assertTrue(True)", 0)):
            self.write("test_it.py", f"import unittest\nclass It(unittest.TestCase):\n def test_it(self): {body}\n")
            self.run_unittests(code)

    def test_the_benchmark_of_circuits_takes_only_large_ones(self):
        self.write("stones.qdimacs", STONES)
        self.call("qbf-gen", "QParity", 8, "-o", "parity.qdimacs")
        self.write("list", "stones.qdimacs\nparity.qdimacs\n")
        table = self.call(ROOT / "scripts/benchmark", "circuits", "list", "--bin", BIN, "--limit", 60).out
        self.assertRegex(table, r"\| parity.qdimacs \| \d{3} \| \d+ \| 21 \|")
        self.assertNotIn("stones", table)

    def test_the_benchmarks_of_threads_and_of_long_runs_give_a_row_for_each_formula(self):
        self.write("stones.qdimacs", STONES)
        self.write("list", "stones.qdimacs\n")
        table = self.call(ROOT / "scripts/benchmark", "threads", "list", "--bin", BIN, "--least", 0).out
        self.assertRegex(table, r"\| stones.qdimacs \| [\d.]+ \| [\d.]+ \| [\d.]+ \|")
        table = self.call(ROOT / "scripts/benchmark", "endurance", "list", "--bin", BIN).out
        self.assertRegex(table, r"\| stones.qdimacs \| verified \|.* \| 0 \| 0 \|")

    def test_a_benchmark_names_what_it_skips(self):
        self.write("stones.qdimacs", STONES)
        self.write("broken.qdimacs", "p cnf 1 1\nx\n")
        self.write("list", "stones.qdimacs\nbroken.qdimacs\n")
        notes = self.call(ROOT / "scripts/benchmark", "dependencies", "list", "--bin", BIN, "--limit", 60).err
        self.assertIn("stones.qdimacs is skipped, since the preprocessor exits with 10", notes)
        self.assertIn("broken.qdimacs is skipped, since the preprocessor exits with 2", notes)
