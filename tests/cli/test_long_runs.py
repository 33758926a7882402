"""What a long run says, and how it keeps within its memory and its disk."""

import json
import os
import resource
import signal

from support import ToolTest, unless_sanitized


class LongRuns(ToolTest):
    def hard_game(self):
        """The pigeonhole principle behind a universal variable, so that every engine has work."""
        header, body = self.hard_formula().read_text().split("\n", 1)
        variables, clauses = map(int, header.split()[2:])
        inner = " ".join(map(str, range(1, variables + 1)))
        return self.write("game.qdimacs", f"p cnf {variables + 1} {clauses + 2}\na {variables + 1} 0\ne {inner} 0\n"
                                          f"{variables + 1} 1 16 31 0\n-{variables + 1} 2 17 32 0\n{body}")

    def with_tmpdir(self, name):
        return {**os.environ, "TMPDIR": str(self.folder / name)}

    def read_until(self, stream, word):
        for line in stream:
            if word in line:
                return line.decode()
        self.fail(f"the tool has ended without saying {word}")

    def test_progress_is_told_as_it_is_made_and_each_engine_is_listed_at_an_interrupt(self):
        process = self.start("qbf-certify", self.hard_game())
        line = self.read_until(process.stdout, b"progress")
        self.assertRegex(line, r"^c progress  \d+ s, \d+ MB, \d+ MB on disk; "
                               r"share and conflicts: preprocessor \d+% 0, qcdcl \d+% \d+")
        process.send_signal(signal.SIGINT)
        out = process.stdout.read().decode()
        self.assertRegex(out, r"c stopped   after \d+ s(.*\n)+"
                              r"c   original abstraction +\d+% +\d+ conflicts, about \d+ MB\n(c .*\n)*s UNKNOWN\n$")
        self.assertEqual(process.wait(), 3)

    def test_a_stand_in_tells_its_progress_only_on_request_and_on_standard_error(self):
        game = self.hard_game()
        process = self.start("qbf-solve", game, "-v")
        self.assertTrue(self.read_until(process.stderr, b"progress").startswith("qbf-solve: progress"))
        process.terminate()
        self.assertIn(b"original abstraction", process.stderr.read())
        self.assertNotIn(b"conflicts", process.stdout.read())
        for tool, *options in (("qbf-solve",), ("qbf-certify", "-q")):
            result = self.call(tool, game, "--conflict-limit", 3000, *options, code=None)
            self.assertNotIn("conflicts", result.out + result.err)
        self.assertIn("c   original abstraction", self.call("qbf-certify", game, "--conflict-limit", 3000, code=3).out)

    @unless_sanitized
    def test_near_the_memory_limit_a_configuration_is_dropped_and_the_rest_go_on(self):
        process = self.start("qbf-certify", self.hard_game(), "--memory-limit", 40, "--json", "report")
        note = self.read_until(process.stderr, b"is dropped")
        process.send_signal(signal.SIGINT)
        process.communicate()
        report = json.loads(self.read("report"))
        self.assertIn(f"`{report['dropped'][0]}`", note)
        self.assertEqual(report["stopped_by"], "signal")

    @unless_sanitized
    def test_the_engines_leave_a_formula_that_preprocessing_decides_its_memory(self):
        self.call("qbf-gen", "KBKF", 2000, "-o", "f.qdimacs")
        self.assertTrue(self.report("qbf-certify", "f.qdimacs", "--memory-limit", 60)["preprocessing"]["decided"])
        self.call("prlimit", f"--as={120 << 20}", *self.command("qbf-certify", "f.qdimacs", "--threads", 1))

    def test_a_full_disk_is_an_error_and_leaves_no_file(self):
        (self.folder / "room").mkdir()
        self.call("qbf-gen", "QPalin", 60, "-o", "f.qdimacs")
        for options in (["--engine", "qcdcl"], ["--engine", "abstraction", "--threads", 2]):
            result = self.call("qbf-certify", "f.qdimacs", "--no-preprocess", "-o", "c.aig", *options, code=2,
                               env=self.with_tmpdir("room"),
                               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
            self.assertRegex(result.err, r"a temporary file in .*/room \(set TMPDIR to move it\): cannot write")
            self.assertEqual((self.files(), list((self.folder / "room").iterdir())), (["f.qdimacs", "room"], []))

    def test_without_a_temporary_folder_the_proof_stays_in_memory(self):
        self.call("qbf-gen", "QParity", 15, "-o", "f.qdimacs")
        call = ("qbf-certify", "f.qdimacs", "--learning", "qpup")
        spilled, kept = self.report(*call), self.report(*call, env=self.with_tmpdir("missing"))
        self.assertIn("set TMPDIR", kept["remarks"][0])
        self.assertEqual((spilled["remarks"], spilled["status"], spilled["proof"]), ([], "verified", kept["proof"]))
