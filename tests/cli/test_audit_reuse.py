"""qbf-audit decides by the fields of a tool's report, and never by the words of a message."""

import json
import os
import shutil
import signal
from typing import Any

from support import BIN, ROOT, ToolTest

SAMPLES = ROOT / "tests/reports/audit"
TRUE, GOOD, BAD = (SAMPLES / name for name in ("true.qdimacs", "good.qrp", "bad.qrp"))
CIRCUIT = "aag 1 1 0 1 0\n2\n2\ni0 1\no0 2\n"


class StoppedBy(ToolTest):
    def test_a_run_that_fails_by_itself_was_stopped_by_nothing(self) -> None:
        self.write("interrupted", BAD)
        self.write("out of memory", CIRCUIT)
        self.assertIsNone(self.report("qbf-certify", TRUE, "interrupted", code=1)["stopped_by"])
        self.assertIsNone(self.report("strategy-check", TRUE, "out of memory", "--no-search", code=3)["stopped_by"])

    def test_a_limit_is_named(self) -> None:
        for option, value in (("time-limit", 0.05), ("memory-limit", 1)):
            report = self.report("qbf-certify", self.hard_formula(), f"--{option}", value, code=3)
            self.assertEqual(report["stopped_by"], option)

    def test_a_signal_is_named(self) -> None:
        for number, code in ((signal.SIGINT, 3), (signal.SIGTERM, 2)):
            tool = self.start("qbf-certify", self.hard_formula(), "--verbose", "--json", "report")
            # The first line shows that the tool watches for signals.
            tool.stdout.readline()
            tool.send_signal(number)
            self.assertEqual(tool.wait(), code)
            self.assertEqual(json.loads(self.read("report"))["stopped_by"], "signal")


class Reuse(ToolTest):
    def install(self, script: str) -> None:
        """A copy of qbf-audit, whose qbf-certify is this script."""
        for tool in ("qbf-audit", "strategy-check"):
            shutil.copy(BIN / tool, self.folder)
        self.write("qbf-certify", f"#!/bin/sh\n{script}\n").chmod(0o755)
        self.write("in/f.qdimacs", TRUE)
        self.write("in/f.qrp", GOOD)

    def is_reused(self, *command: str, code: int, **options: Any) -> bool:
        self.call(*command, code=code, **options)
        return " 0 checks were run" in self.call(*command, code=code, **options).out

    def test_the_names_of_files_change_no_result(self) -> None:
        for name in ("f", "interrupted", "out of memory", "warning", "note"):
            for suffix, content, flags, code in (("qrp", GOOD, [], 0), ("qrp", BAD, [], 1),
                                                 ("aag", CIRCUIT, ["--no-search"], 3)):
                with self.subTest(name=name, code=code):
                    self.write(f"{name}{code}/{name}.qdimacs", TRUE)
                    self.write(f"{name}{code}/{name}.{suffix}", content)
                    self.assertTrue(self.is_reused("qbf-audit", f"{name}{code}", *flags, code=code))

    def test_a_note_on_a_file_named_warning_is_no_warning(self) -> None:
        self.write("in/f.qdimacs", TRUE)
        self.write("in/f.qrp", GOOD)
        self.write("in/warning", "")
        self.write("in/note.log", "SAT\n")
        result = self.call("qbf-audit", "in", "--quiet", "--json", "report")
        warning = "warning: note.log is left out, since no formula has its name"
        self.assertEqual(json.loads(self.read("report"))["warnings"], [warning])
        self.assertEqual(result.err, f"qbf-audit: {warning}\n")

    def test_an_unknown_is_reused_by_what_stopped_the_tool(self) -> None:
        # The last report is that of an earlier release.
        for message, fields, is_reused in (("interrupted", {"stopped_by": None}, True),
                                           ("out of memory", {"stopped_by": "time-limit"}, True),
                                           ("the time limit was reached", {"stopped_by": "signal"}, False),
                                           ("the time limit was reached", {}, False)):
            with self.subTest(fields=fields):
                report = {"status": "unknown", "answer": None, "message": message, "seconds": {"total": 0},
                          "peak_memory_mb": 1, **fields}
                self.install(f"echo '{json.dumps(report)}'; exit 3")
                self.assertEqual(self.is_reused("./qbf-audit", "in", code=3), is_reused)

    def test_an_unknown_at_the_time_limit_is_reused(self) -> None:
        self.hard_formula("in/f.qdimacs")
        self.assertTrue(self.is_reused("qbf-audit", "in", "--solve", "--time-limit", "0.05", code=3))

    def test_a_check_that_a_signal_ends_is_an_error_and_is_repeated(self) -> None:
        self.install(f'"{BIN}/qbf-certify" "$@"; kill -KILL $$')
        self.assertFalse(self.is_reused("./qbf-audit", "in", code=2))

    def test_a_check_is_repeated_if_the_verified_checker_gave_up(self) -> None:
        self.write("in/f.qdimacs", TRUE)
        self.write("in/f.qrp", GOOD)
        self.write("path/strategy-verify", "#!/bin/sh\necho any words >&2; exit 3\n").chmod(0o755)
        environment = os.environ | {"PATH": f"{self.folder}/path:{os.environ['PATH']}"}
        self.assertFalse(self.is_reused("qbf-audit", "in", "--validator", "verified", code=3, env=environment))
