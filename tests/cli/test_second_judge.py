"""--validator verified, with stand-ins for strategy-verify. tests/verified has the real one."""

import gzip
import os
import signal
import sys
from pathlib import Path

from support import BIN, GRAY, ROOT, STONES, ToolTest, unless_sanitized, wait_for

VERIFIED = ["--validator", "verified"]
AGREES = "cat >/dev/null; echo s VERIFIED TRUE"
# It keeps what it is given, and has our own checker judge that.
RECORDS = f"""echo "$@" >>arguments; cat "$1" >seen.qdimacs; cat "$2" >seen.aig; cat >seen.lrat
exec {BIN}/strategy-check -q seen.qdimacs seen.aig --proof seen.lrat $4"""
DISAGREES = ["exit 0", "echo s VERIFIED FALSE", "echo s VERIFIED TRUE; exit 1", "echo s INVALID; exit 1",
             "echo s VERIFIED TRUE; echo s INVALID", "echo s ERROR; exit 2", "echo s VERIFIED TRUE; kill -KILL $$"]


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class SecondJudge(ToolTest):
    def stand_in(self, script):
        self.write("path/strategy-verify", f"#!/bin/sh\n{script}\n").chmod(0o755)
        return os.environ | {"PATH": f"{self.folder}/path:{os.environ['PATH']}"}

    def calls_of_each_tool(self):
        self.write("in/s/f.qdimacs", STONES)
        self.call("qbf-certify", STONES, "-o", "in/s/f.aig", "--lrat", "in/s/f.lrat")
        return [["qbf-certify", STONES], ["strategy-check", STONES, "in/s/f.aig", "--proof", "in/s/f.lrat"],
                ["qbf-audit", "in"]]

    def test_without_it_the_error_says_how_to_get_it(self):
        calls = self.calls_of_each_tool()
        for tool, *_ in calls:
            self.write(f"bin/{tool}", BIN / tool).chmod(0o755)
        environment = os.environ | {"PATH": ":/nowhere"}
        current = self.write("strategy-verify", "#!/bin/sh\necho s VERIFIED TRUE\n")
        current.chmod(0o755)
        for tool, *arguments in calls:
            result = self.call(f"bin/{tool}", *arguments, *VERIFIED, code=2, env=environment)
            self.assertIn("scripts/build-verified", result.err)
            self.assertEqual(result.out, "s ERROR\n")
        current.rename(self.folder / "bin/strategy-verify")
        for tool, *arguments in calls:
            self.call(f"bin/{tool}", *arguments, *VERIFIED, env=environment)

    def test_only_its_agreement_gives_a_verdict(self):
        for call in self.calls_of_each_tool():
            self.call(*call, *VERIFIED, env=self.stand_in(AGREES))
            for script in DISAGREES:
                with self.subTest(call=call, script=script):
                    result = self.call(*call, *VERIFIED, code=2, env=self.stand_in(script))
                    self.assertIn("does not confirm the answer true", result.out + result.err)
                    self.assertEqual(result.out.splitlines()[-1], "s ERROR")
            gives_up = self.stand_in("echo strategy-verify: out of memory >&2; exit 3")
            result = self.call(*call, *VERIFIED, code=3, env=gives_up)
            self.assertIn("out of memory", result.out + result.err)

    def test_an_answer_that_is_not_confirmed_leaves_no_file_and_blames_nobody(self):
        self.call("qbf-gen", "QParity", 11, "-o", "large")
        self.write("log", "s cnf 0\n")
        environment = self.stand_in("echo s INVALID; exit 1")
        before = self.files()
        for arguments in (["large", "--learning", "qpup"], [STONES, "--expect", "false"],
                          [STONES, "--first-move", "log"]):
            report = self.report("qbf-certify", *arguments, "-o", "c.aig", *VERIFIED, code=2, env=environment)
            self.assertEqual((report["answer"], report.get("verified_answer")), (None, None))
            self.assertEqual((report["validation"]["validator"], self.files()), ("lrat", before))

    def test_it_gets_the_users_own_text(self):
        text = b"c a remark\np cnf 9 4\na 7 0\ne 2 0\n9 -9 0\n7 7 -2 0\n-7 2 5 0\n"
        report = self.report("qbf-certify", "-", "--ignore-header", "-o", "c.aig", "--lrat", "c.lrat", *VERIFIED,
                             stdin=gzip.compress(text), env=self.stand_in(RECORDS))
        self.assertEqual((report["answer"], report["validation"]["validator"]), (True, "verified"))
        self.assertEqual([self.read(f"seen.{suffix}") for suffix in ("qdimacs", "aig", "lrat")],
                         [text, self.read("c.aig"), self.read("c.lrat")])

    def test_closed_streams_do_not_take_the_place_of_its_files(self):
        command = self.command("qbf-certify", STONES, *VERIFIED)
        for closed, code in (("<&-", 0), ("2>&-", 0), ("<&- 2>&-", 0), (">&-", 2)):
            self.call("sh", "-c", f'"$@" {closed}', "sh", *command, code=code, env=self.stand_in(RECORDS))

    def test_it_confirms_that_a_move_loses(self):
        self.write("log", "s cnf 1\nV 1 0\n")
        result = self.call("qbf-certify", STONES, "--first-move", "log", *VERIFIED, code=1, env=self.stand_in(RECORDS))
        self.assertIn("move loses", result.err)
        self.call("qbf-certify", "seen.qdimacs", "--expect", "false")
        self.call("qbf-certify", STONES, "--first-move", "log", *VERIFIED, code=2, env=self.stand_in(AGREES))

    def test_what_it_cannot_judge_is_refused(self):
        environment = self.stand_in(AGREES)
        stored = ROOT / "tests/stored"
        with_proof = [GRAY, stored / "1.0/gray.aig", "--proof", stored / "1.0/gray.lrat"]
        for call, cause in ((["qbf-certify", GRAY], "this is QCIR"), (["strategy-check", *with_proof], "this is QCIR"),
                            (["qbf-certify", stored / "1.1/relation.aag"], "this is QAIGER"),
                            (["qbf-certify", STONES, "--synthesis"], "--synthesis excludes"),
                            (["strategy-check", *with_proof, "--synthesis"], "--synthesis excludes"),
                            (["strategy-check", *with_proof[:2]], "needs the formula and --proof"),
                            (["qbf-audit", "--merge", stored / "1.1/results.jsonl"], "were not checked with")):
            self.assertIn(cause, self.call(*call, *VERIFIED, code=2, env=environment).err)

    def test_a_circuit_is_evidence_and_gets_a_proof_by_search(self):
        self.calls_of_each_tool()
        arguments = [STONES, "in/s/f.aig", *VERIFIED]
        environment = self.stand_in(RECORDS)
        self.assertIn("a circuit without its proof", self.call("qbf-certify", *arguments, env=environment).out)
        self.call("qbf-certify", *arguments, "--no-search", code=3, env=environment)
        self.assertIn("strategy-check --proof", self.call("qbf-certify", *arguments, "in/s/f.lrat", code=2).err)

    def test_an_audit_reuses_only_what_the_same_checker_has_confirmed(self):
        self.calls_of_each_tool()
        self.call("qbf-audit", "in")
        for script, reused in ((AGREES, 0), (AGREES, 1), (RECORDS, 0)):
            self.assertIn(f" {reused} reused", self.call("qbf-audit", "in", *VERIFIED, env=self.stand_in(script)).out)

    def test_the_reports_of_an_audit_name_it_also_after_a_merge(self):
        self.calls_of_each_tool()
        environment = self.stand_in(AGREES)
        for validator in ("lrat", "verified"):
            for shard in (1, 2):
                self.call("qbf-audit", "in", "--shard", f"{shard}/2", "--results", f"{validator}{shard}",
                          "--validator", validator, env=environment)
            report = self.report("qbf-audit", "--merge", f"{validator}1", f"{validator}2", "--html", "page")
            self.assertEqual(report["validator"], validator)
            self.assertEqual(b"strategy-verify" in self.read("page"), validator == "verified")
        self.assertIn("strategy-verify", self.call("qbf-audit", "--merge", "verified1", "verified2", *VERIFIED).out)
        self.call("qbf-audit", "--merge", "verified1", "lrat2", code=2)

    def test_it_ends_with_the_tool(self):
        environment = self.stand_in("echo $$ >starting; mv starting pid; exec sleep 1000")
        for number, code in ((signal.SIGINT, 3), (signal.SIGKILL, -signal.SIGKILL)):
            tool = self.start("qbf-certify", STONES, *VERIFIED, env=environment)
            wait_for((self.folder / "pid").exists)
            tool.send_signal(number)
            self.assertEqual(tool.wait(), code)
            wait_for(lambda: not is_running(int(self.read("pid"))))
            (self.folder / "pid").unlink()
        result = self.call("qbf-certify", STONES, *VERIFIED, "--time-limit", 0.5, code=3, env=environment)
        self.assertIn("time limit", result.err)

    @unless_sanitized
    def test_its_memory_counts_towards_the_limit(self):
        environment = self.stand_in(f"exec {sys.executable} -c 'import time; x = b\"x\" * 2**28; time.sleep(100)'")
        result = self.call("qbf-certify", STONES, *VERIFIED, "--memory-limit", 200, code=3, env=environment)
        self.assertIn("memory limit", result.err)
