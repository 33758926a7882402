"""Logs and traces as runsolver and BenchExec leave them, and logs that are not understood."""

import gzip
from xml.etree import ElementTree

from support import ROOT, STONES, ToolTest, case

BENCHEXEC_HEADER = b"./solver f.qdimacs\n\n\n" + b"-" * 80 + b"\n\n\n"
WATCHER_HEADER = b"runsolver version 3.4.0\n\ncommand line: runsolver ./solver f.qdimacs\n\nEnforcing VSIZE limit\n"
WATCHER_SUMMARY = b"\n[startup+0 s]\n/proc/loadavg: 0 0 0\n\nChild status: 0\nReal time (s): 0.01\nCPU time (s): 0.01\n"


def stamped(output):
    return b"".join(b"0.01/0.02\t" + line + b"\n" for line in [*output.removesuffix(b"\n").split(b"\n"), b"EOF"])


def wrappings(output):
    yield stamped(output)
    yield BENCHEXEC_HEADER + output
    yield WATCHER_HEADER + output + WATCHER_SUMMARY
    yield gzip.compress(BENCHEXEC_HEADER + WATCHER_HEADER + stamped(output) + WATCHER_SUMMARY)


class Harnesses(ToolTest):
    def test_evidence_of_each_kind_is_unwrapped(self):
        formula, trace = case("ld-merge")
        self.call("qbf-certify", formula, "-o", "c.aag")
        qrat = ROOT / "tests/reports/files/bloqqer.qrat"
        for tool, subject, evidence in (("qrpcheck", formula, trace.read_bytes()),
                                        ("strategy-check", formula, self.read("c.aag")),
                                        ("qbf-certify", qrat.with_suffix(".qdimacs"), qrat.read_bytes())):
            for wrapped in wrappings(evidence):
                self.call(tool, subject, self.write("evidence", wrapped))

    def test_no_wrapping_hides_a_wrong_answer_or_move(self):
        self.write("in/f.qdimacs", STONES)
        for log, code in ((b"s cnf 1 5 15\nV -1 0\n", 0), (b"s cnf 1 5 15\nV 1 0\n", 1), (b"UNSAT\n", 1)):
            for wrapped in wrappings(log):
                self.call("qbf-certify", STONES, "--first-move", self.write("in/f.log", wrapped), code=code)
                self.call("qbf-audit", "in", "--solve", code=code)

    def test_an_audit_checks_a_wrapped_trace_that_is_called_a_log(self):
        formula, trace = case("ld-merge")
        self.write("in/f.qdimacs", formula)
        for wrapped in wrappings(trace.read_bytes()):
            self.write("in/f.log", wrapped)
            self.assertEqual(self.report("qbf-audit", "in")["entries"][0]["grounds"], "own-evidence")

    def test_benchexecs_table_gives_an_entry_for_each_run(self):
        self.write("set/true.qdimacs", STONES)
        self.write("set/false.qdimacs", case("ld-merge")[0])
        rows = ["Results of May", "Tool|A|A|A|B|B|B|B", "run set|x|x|x|fast|fast|slow|slow",
                "set/|status|walltime (s)|cputime (s)|status|cputime (s)|status|cputime (s)",
                "true.qdimacs|true|9|1.5|ERROR (10)|2|TIMEOUT|900",
                "false.qdimacs|false(unsat)|9|3|||SEGMENTATION FAULT|4"]
        self.write("table.csv", "".join(row.replace("|", "\t") + "\n" for row in rows))
        entries = self.report("qbf-audit", "table.csv", "--solve", code=3)["entries"]
        self.assertEqual(sorted((one["solver"], one["name"], one["status"], one["solver_seconds"]) for one in entries),
                         [("A", "false", "verified", 3), ("A", "true", "verified", 1.5),
                          ("B fast", "true", "verified", 2), ("B slow", "false", "unknown", 4),
                          ("B slow", "true", "unknown", 900)])


class LogsThatAreNotUnderstood(ToolTest):
    def junit_outcomes(self, *arguments, code):
        self.call("qbf-audit", *arguments, "--junit", "report.xml", code=code)
        suites = ElementTree.fromstring(self.read("report.xml"))
        outcomes = {suite.get("name"): suite[0][0] for suite in suites}
        self.assertEqual(int(suites.get("failures")), sum(one.tag == "failure" for one in outcomes.values()))
        return outcomes

    def test_only_a_solver_that_says_it_gave_up_is_skipped(self):
        self.write("in/f.qdimacs", STONES)
        logs = {"empty": b"", "wrapped": BENCHEXEC_HEADER, "strange": b"c start\nverdict=NEGATIVE\n",
                "resigned": b"s cnf -1\n", "stopped": WATCHER_HEADER + b"Maximum VSize exceeded: sending SIGTERM\n"}
        for solver, log in logs.items():
            self.write(f"in/f.{solver}.log", log)
        for arguments in (["in", "--solve"], ["--merge", "in.audit.jsonl"]):
            outcomes = self.junit_outcomes(*arguments, code=3)
            self.assertEqual({solver: outcome.tag for solver, outcome in outcomes.items()},
                             {"empty": "failure", "wrapped": "failure", "strange": "failure", "resigned": "skipped",
                              "stopped": "skipped"})
            self.assertIn("which is empty", outcomes["empty"].text)
            self.assertIn("its last line is `verdict=NEGATIVE`", outcomes["strange"].text)

    def test_a_move_in_an_unknown_form_is_not_passed_over(self):
        self.write("in/f.qdimacs", STONES)
        log = self.write("in/f.log", "SAT\nAssignment: x1=TRUE\n")
        self.assertIn("f.log:2: ", self.call("qbf-certify", STONES, "--first-move", log, code=2).err)
        self.assertIn("looks like a move", self.call("qbf-audit", "in", "--solve", code=2).out)
        self.write("in/f.log", "SAT\nI would take one stone.\n")
        self.assertIn("`I would take one stone.`", self.call("qbf-certify", STONES, "--first-move", log).err)
        self.assertIn("`I would take one stone.`", self.report("qbf-audit", "in", "--solve")["entries"][0]["reason"])

    def test_stored_results_keep_what_was_not_understood(self):
        outcomes = self.junit_outcomes("--merge", ROOT / "tests/stored/1.2/results.jsonl", code=3)
        self.assertEqual({solver: outcome.tag for solver, outcome in outcomes.items()},
                         {"empty": "failure", "resigned": "skipped", "right": "system-out", "strange": "failure"})
        self.assertIn("`verdict=NEGATIVE`", outcomes["strange"].text)
