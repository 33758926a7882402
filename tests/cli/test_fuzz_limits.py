"""The limits of qbf-fuzz, and that it leaves no process or file behind."""

import json
import os
import signal
import sys
from pathlib import Path

from support import STONES, ToolTest, wait_for

# Leaves a child in the background, and notes its id.
HANG = "sleep 1000 & echo $! >>children; wait"


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


class Limits(ToolTest):
    def setUp(self):
        super().setUp()
        (self.folder / "tmp").mkdir()
        self.environment = os.environ | {"TMPDIR": str(self.folder / "tmp")}

    def tearDown(self):
        children = self.read("children").split() if "children" in self.files() else []
        wait_for(lambda: not any(is_running(int(child)) for child in children))
        self.assertEqual(list((self.folder / "tmp").iterdir()), [])

    def fuzz(self, options, *command, code=0):
        return json.loads(self.call("qbf-fuzz", "--json", "-", *options, "--", *command, code=code,
                                    env=self.environment).out)

    def test_a_timeout_is_no_fault(self):
        report = self.fuzz(["--count", 2, "--solver-limit", 0.2], "sh", "-c", "trap '' TERM;" + HANG)
        self.assertEqual(report["results"]["timeout"], 2)
        self.assertIn("warning: no answer of the solver has been judged", report["remarks"])

    def test_a_child_ends_with_the_solver(self):
        self.fuzz(["--formulas", STONES], "sh", "-c", "sleep 1000 & echo $! >children; exit 10")

    def test_a_child_in_another_process_group_ends_too(self):
        script = f"timeout 1000 sh -c '{HANG}' & while ! test -s children; do sleep 0.01; done; exit 10"
        self.fuzz(["--formulas", STONES], "sh", "-c", script)

    def test_the_memory_of_a_child_counts(self):
        greedy = "import time; block = b'x' * 300_000_000; time.sleep(1000)"
        report = self.fuzz(["--formulas", STONES, "--memory-limit", 100, "--solver-limit", 600],
                           "sh", "-c", 'timeout 1000 "$0" -c "$1"; exit 1', sys.executable, greedy)
        self.assertEqual(report["results"]["memory-limit"], 1)

    def test_endless_output(self):
        for command in (["yes"], ["sh", "-c", 'yes >"$0"; exit 1', "{proof}"], ["sh", "-c", "trap '' XFSZ; yes >&2"]):
            report = self.fuzz(["--formulas", STONES, "--output-limit", 1], *command)
            self.assertEqual(report["results"]["output-limit"], 1)

    def test_the_solver_gets_the_usual_signals(self):
        for name in ("TERM", "INT", "PIPE"):
            report = self.fuzz(["--formulas", STONES, "--no-shrink"], "sh", "-c", f"kill -{name} $$; exit 10", code=1)
            self.assertEqual(report["faults"][0]["small"]["message"], f"it dies of SIG{name}")

    def test_the_time_limit_cuts_off_a_run(self):
        options = ["--time-limit", 0.3, "--solver-limit", 1000]
        self.assertEqual(self.fuzz(options, "sh", "-c", HANG)["formulas"], 0)
        self.fuzz([*options, "--formulas", STONES], "sh", "-c", HANG, code=3)

    def start_hanging(self, script):
        process = self.start("qbf-fuzz", "--shrink", STONES, "--keep", "kept", "--solver-limit", 1000, "--", "sh", "-c",
                             script, env=self.environment)
        wait_for(lambda: "children" in self.files())
        return process

    def test_a_signal_ends_the_call_but_loses_no_fault(self):
        process = self.start_hanging(f"mkdir once && exit 1; {HANG}")
        self.assertEqual(self.read("kept/crash-1/first.qdimacs"), STONES.read_bytes())
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(), 1)
        self.assertIn(b"shrinking was cut off", self.read("kept/crash-1/fault.txt"))

    def test_a_signal_without_a_fault_is_no_success(self):
        process = self.start_hanging(HANG)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 3)
