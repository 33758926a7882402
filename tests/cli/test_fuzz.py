"""What qbf-fuzz finds, how far it shrinks that, and what it keeps."""

import gzip
import json
import os
import random
import shlex
from xml.etree import ElementTree

from support import ARBITER, BIN, GRAY, ROOT, STONES, ToolTest, case, needs

SHARE = 600 // int(os.environ.get("QWITNESS_THINNING", 1))
# True, and only by the move 1. After -1, the reply -2 wins.
ONE_MOVE = "p cnf 3 3\ne 1 0\na 2 0\ne 3 0\n1 2 3 0\n1 2 -3 0\n-2 3 0\n"


class FuzzTest(ToolTest):
    # No test may depend on how long something takes.
    LIMITS = ["--solver-limit", 600]

    def fuzz(self, options, command, code):
        environment = os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"}
        result = self.call("qbf-fuzz", "--json", "-", *self.LIMITS, *options, "--", *command, code=code,
                           env=environment)
        return json.loads(result.out)

    def fuzz_script(self, options, script, code, *words):
        return self.fuzz(options, ["sh", "-c", script, "{formula}", *words], code)


class OwnTools(FuzzTest):
    def assert_all_confirmed(self, count, options, *command):
        report = self.fuzz(["--count", count, "-j", 2, *options], command, 0)
        self.assertEqual((report["results"]["confirmed"], report["faults"]), (count, []))

    def test_a_seeded_share_accuses_qbf_solve_of_nothing(self):
        for form in ("qdimacs", "qcir"):
            self.assert_all_confirmed(SHARE, ["--format", form, "--strict-move", "--mutate", ROOT / "examples"],
                                      "qbf-solve", "--qdo")

    def test_each_kind_of_evidence_is_accepted(self):
        for command in ("qcdcl --trace -", "qcdcl --qdo --trace {proof}", "qbf-solve --certificate {certificate}",
                        "qbf-solve --circuit-only", "qbf-preprocess -o {output} --map {proof}",
                        "cp {formula} {output}"):
            with self.subTest(command):
                self.assert_all_confirmed(30, ["--seed", 1], *command.split())

    def test_qbf_gen_prints_the_very_formulas(self):
        options = ["--seed", 7, "--format", "qcir", "--strict", "--mutate", ROOT / "examples"]
        self.fuzz_script([*options, "--count", 6], 'cat "$0" >>seen', 3)
        printed = [self.call("qbf-gen", "random", number, *options).stdout for number in range(1, 7)]
        self.assertEqual(self.read("seen"), b"".join(printed))
        self.assertEqual(len(set(printed)), 6)
        self.assertIn("--seed is for `random`", self.call("qbf-gen", "Eq", 2, "--seed", 1, code=2).err)


class Judging(FuzzTest):
    def judge(self, script, *words, formula=ONE_MOVE, options=()):
        """The kind of the fault, or else the result."""
        self.write("f.qdimacs", formula)
        report = self.fuzz_script(["--formulas", "f.qdimacs", "--no-shrink", *options], script, None, *words)
        result = report["faults"][0]["kind"] if report["faults"] else report["files"][0][1]
        status = "invalid" if report["faults"] else "done" if result == "confirmed" else "unknown"
        self.assertEqual(report["status"], status)
        return result

    def test_answers_moves_and_ends(self):
        for script, result in (("exit 10", "confirmed"), ("echo s cnf 1; echo V 1 0", "confirmed"),
                               ("exit 20", "wrong-answer"), ("echo UNSAT", "wrong-answer"),
                               ("echo SAT; exit 20", "wrong-answer"), ("echo UNSAT; echo V 2 0", "wrong-answer"),
                               ("echo V -1 0; exit 10", "losing-move"), ("echo SAT; echo V 1 -1 0", "losing-move"),
                               ("kill -SEGV $$", "crash"), ("echo SAT; exit 1", "crash"),
                               ("true", "no-answer"), ("echo s cnf -1", "no-answer"), ("exit 30", "no-answer"),
                               ("echo c thinking", "no-answer"), ("echo UNSAT; exit 30", "wrong-answer"),
                               ("echo s VALID", "unchecked"), ("echo 0; exit 10", "unchecked"),
                               ('qbf-solve --circuit-only "$0" | sed /SAT/d; echo s cnf 0', "wrong-answer"),
                               ("echo SAT; echo Model: x1=0", "unchecked"),
                               ('echo Welcome; qcdcl -q "$0" --trace -', "unchecked"),
                               ('cat "$0"; exit 10', "unchecked")):
            with self.subTest(script):
                self.assertEqual(self.judge(script), result)

    def test_a_weak_move_is_a_fault_on_request(self):
        formula = "p cnf 2 2\ne 1 2 0\n1 0\n2 0\n"
        for options, result in (([], "confirmed"), (["--strict-move"], "losing-move")):
            self.assertEqual(self.judge("echo V 1 0; exit 10", formula=formula, options=options), result)

    def test_evidence_in_files(self):
        for script, result in (('qcdcl "$0" --trace "$1"; true', "confirmed"),
                               ('qcdcl "$0" --trace "$1"; echo V -1 0', "losing-move"),
                               ('qcdcl -q "$0" --trace "$1" >/dev/null; exit 20', "wrong-answer"),
                               ('qcdcl -q "$0" --trace - | head -n 6 >"$1"; exit 10', "rejected-evidence"),
                               ('printf "aag 1 1 0 2 0\\n2\\n0\\n0\\n" >"$1"; exit 10', "rejected-evidence"),
                               ('echo SAT >"$1"; exit 10', "rejected-evidence"),
                               ('mkfifo "$1"; exit 10', "rejected-evidence"),
                               ("exit 10", "rejected-evidence"), ("exit 20", "wrong-answer")):
            with self.subTest(script):
                self.assertEqual(self.judge(script, "{proof}"), result)

    def test_a_wrong_trace_on_standard_output(self):
        formula, trace = case("bad-invented-axiom")
        self.assertEqual(self.judge(f"cat {shlex.quote(str(trace))}", formula=formula), "wrong-answer")
        self.assertEqual(self.judge('qcdcl -q "$0" --trace - | sed 5d; exit 10'), "rejected-evidence")

    def test_qrat(self):
        formula = "p cnf 2 4\ne 1 2 0\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
        for proof, result in (("1 0\\n0", "confirmed"), ("d 1 2 0\\n0", "rejected-evidence")):
            self.assertEqual(self.judge(f'printf "{proof}\\n" >"$1"; exit 20', "{proof}", formula=formula), result)

    def test_qrat_without_all_steps(self):
        self.assertEqual(self.judge(': >"$1"; exit 10', "{proof}", formula="p cnf 0 0\n"), "confirmed")
        self.assertEqual(self.judge(': >"$1"; exit 10', "{proof}"), "rejected-evidence")
        formula = "p cnf 2 4\ne 1 2 0\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
        for step, result in (("1 2 0", "confirmed"), ("d 1 2 0", "rejected-evidence")):
            self.assertEqual(self.judge(f'echo {step} >"$1"; exit 20', "{proof}", "{output}", formula=formula), result)

    def test_a_solver_that_cannot_start_has_no_fault(self):
        self.write("solver", "#!/no/such/shell\n").chmod(0o755)
        self.assertEqual(self.fuzz(["--count", 2], ["./solver"], 2)["results"]["error"], 2)

    def test_a_preprocessor_must_keep_the_truth_value(self):
        for script, result in (('echo p cnf 0 0 >"$1"', "confirmed"), ("exit 10", "confirmed"),
                               ('printf "p cnf 0 1\\n0\\n" >"$1"', "wrong-answer"),
                               ('printf "p cnf 0 1\\n0\\n" >"$1"; exit 10', "wrong-answer"),
                               ('head -n 5 "$0" >"$1"', "rejected-evidence"), ("true", "rejected-evidence")):
            with self.subTest(script):
                self.assertEqual(self.judge(script, "{output}"), result)

    def test_a_formula_that_we_cannot_decide_accuses_nobody(self):
        formula = self.hard_formula()
        for script in ("exit 10", "exit 20"):
            self.assertEqual(self.judge(script, formula=formula, options=["--check-limit", 0.2]), "undecided")


class Shrinking(FuzzTest):
    def test_each_bug_is_one_fault_whatever_the_number_of_jobs(self):
        script = 'grep -qx 0 "$0" && exit 10; grep -qx "a 0" "$0" && kill -SEGV $$; exec qcdcl "$0"'
        one, three = (self.fuzz_script(["--count", 300, "-j", jobs], script, 1) for jobs in (1, 3))
        for fault in one["faults"] + three["faults"]:
            del fault["seconds"]
        self.assertEqual(one["faults"], three["faults"])
        found = {fault["kind"]: (fault["corner_cases"][0], fault["small"]["clauses"]) for fault in one["faults"]}
        self.assertEqual(found, {"wrong-answer": ("empty clause", 1), "crash": ("empty block", 1)})
        self.assertEqual(len(one["faults"]), 2)
        self.assertEqual(sum(fault["occurrences"] for fault in one["faults"]), one["results"]["faulty"])
        self.fuzz_script(["--count", 300, "--strict"], script, 0)

    def test_crashes_differ_by_their_words_and_not_by_their_numbers(self):
        script = 'if grep -q ^a "$0"; then echo "$0: bad variable $$"; else echo no universals; fi >&2; exit 1'
        self.assertEqual(len(self.fuzz_script(["--count", 60], script, 1)["faults"]), 2)

    def test_a_sanitizer_is_known_by_its_summary(self):
        script = 'grep -q ^a "$0" && bug=overflow; printf "SUMMARY: ${bug:-leak} at $$\\n==$$==END\\n" >&2; exit 1'
        faults = self.fuzz_script(["--count", 60], script, 1)["faults"]
        self.assertEqual(sorted(fault["small"]["message"].split()[-3] for fault in faults), ["leak", "overflow"])

    def test_a_formula_of_a_megabyte(self):
        draw = random.Random(0)
        clauses = [" ".join(str(draw.choice((-1, 1)) * v) for v in draw.sample(range(1, 9001), 3))
                   for _ in range(60000)]
        clauses[31234] = "11 12 13 14 15 16 17"
        prefix = "".join(f"{'ae'[k]} {' '.join(map(str, range(1 + 4500 * k, 4501 + 4500 * k)))} 0\n" for k in (0, 1))
        text = "p cnf 9000 60000\n" + prefix + "".join(f"{clause} 0\n" for clause in clauses)
        self.write("large.qdimacs.gz", gzip.compress(text.encode()))
        script = 'grep -Eq "^(-?[0-9]+ ){6}" "$0" && kill -ABRT $$; true'
        self.fuzz_script(["--shrink", "large.qdimacs.gz", "-o", "small"], script, 1)
        self.assertEqual(self.read("small"), b"p cnf 6 1\ne 1 2 3 4 5 6 0\n1 2 3 4 5 6 0\n")

    def test_the_small_formula_goes_to_standard_output_and_never_over_the_input(self):
        formula = self.write("f", GRAY)
        command = ["--", "sh", "-c", 'grep -q xor "$0" && exit 7; exit 10']
        self.assertRegex(self.call("qbf-fuzz", "--shrink", formula, *command, code=1).out,
                         r"^#QCIR-G14 3\nexists\(1, 2\)\noutput\(-?3\)\n3 = xor\(-?\d, -?\d\)\n$")
        self.assertIn("would replace", self.call("qbf-fuzz", "--shrink", formula, "-o", formula, *command, code=2).err)
        self.assertIn("nothing to shrink", self.call("qbf-fuzz", "--shrink", STONES, *command).err)

    def test_a_fault_that_needs_a_comment_is_kept_as_it_is(self):
        formula = self.write("f.qdimacs", "c odd\n" + ONE_MOVE)
        report = self.fuzz_script(["--shrink", formula, "--keep", "kept"], 'grep -q odd "$0" && exit 1; exit 10', 1)
        self.assertEqual(report["faults"][0]["shrinking"], "not-repeatable")
        self.assertEqual(self.read("kept/crash-1/small.qdimacs"), formula.read_bytes())

    @needs("depqbf")
    def test_the_losing_moves_of_depqbf(self):
        if "5.01" not in self.call("depqbf", "--version").err:
            self.skipTest("another version of DepQBF")
        report = self.fuzz(["--count", 1000, "-j", 2, "--strict"], ["depqbf", "--qdo"], 1)
        fault, = report["faults"]
        self.assertEqual((fault["kind"], fault["corner_cases"]), ("losing-move", ["universal-only clause"]))
        self.assertLessEqual(fault["small"]["variables"], 4)


class Keeping(FuzzTest):
    def check_losing_move(self, folder):
        self.call("strategy-check", folder / "small.qdimacs", folder / "small.aig", "--proof", folder / "small.lrat",
                  "--expect", "true")
        self.call("strategy-check", folder / "reply.formula", folder / "reply.aig", "--proof", folder / "reply.lrat",
                  "--expect", "false")
        self.call("qbf-certify", folder / "small.qdimacs", "--first-move", folder / "winning.move")
        self.call("qbf-certify", folder / "small.qdimacs", "--first-move", folder / "small.stdout", code=1)

    def test_a_losing_move_with_its_reply(self):
        self.write("f.qdimacs", ONE_MOVE)
        script = "echo SAT; echo 'V -1 0'; echo \"$1\" >&2"
        hostile = "it's $(touch x) `touch y` \\"
        for number in (1, 2):
            self.fuzz_script(["--formulas", "f.qdimacs", "--no-shrink", "--keep", "ke pt"], script, 1, hostile)
            folder = self.folder / f"ke pt/losing-move-{number}"
            self.check_losing_move(folder)
        self.assertEqual((folder / "first.qdimacs").read_text(), ONE_MOVE)
        self.assertIn("\nV -2 0\n", (folder / "reply.move").read_text())
        repeated = self.call(folder / "repeat.sh")
        self.assertEqual((repeated.stdout, repeated.stderr),
                         ((folder / "small.stdout").read_bytes(), (folder / "small.stderr").read_bytes()))
        judge = (folder / "fault.txt").read_text().splitlines()[-1]
        self.call("env", f"PATH={BIN}:/usr/bin:/bin", "sh", "-c", judge, code=1)
        self.assertEqual(self.files(), ["f.qdimacs", "ke pt"])

    def test_no_path_becomes_a_part_of_a_script(self):
        formula = self.write("a b;touch x/f.qdimacs", "p cnf 2 2\ne 1 2 0\n1 0\n2 0\n")
        command = ["sh", "-c", "grep -q cnf {formula} && echo V 1 0 && exit 10"]
        self.fuzz(["--formulas", formula, "--strict-move", "--no-shrink", "--keep", formula.parent], command, 1)
        folder = formula.parent / "losing-move-1"
        self.call("env", f"TMPDIR={self.folder}", folder / "repeat.sh", code=10)
        self.assertRegex((folder / "reply.move").read_text(), "omitted variables.*\nV -2 0\n")
        judge = (folder / "fault.txt").read_text().splitlines()[-1]
        self.call("env", f"PATH={BIN}:/usr/bin:/bin", "sh", "-c", judge, code=1)
        self.assertNotIn("x", self.files())

    def test_a_fault_that_cannot_be_kept_is_still_reported(self):
        report = self.fuzz_script(["--count", 1, "--keep", "kept"], "rm -rf kept; exit 1", 1)
        self.assertEqual(len(report["faults"]), 1)
        self.assertIn("not kept", report["remarks"][0])

    def test_the_stored_sample_still_serves(self):
        stored = ROOT / "tests/stored/1.2/losing-move-1"
        self.check_losing_move(stored)
        self.assertEqual(self.fuzz(["--formulas", stored], ["qbf-solve", "--qdo"], 0)["formulas"], 2)

    def test_the_evidence_of_both_runs_is_kept(self):
        script = 'wc -c <"$0" >"$1"; exec qcdcl "$0"'
        self.fuzz_script(["--shrink", GRAY, "--keep", "kept"], script, 1, "{proof}")
        for stem in ("first", "small"):
            folder = self.folder / "kept/rejected-evidence-1"
            self.assertEqual(int((folder / f"{stem}.proof").read_text()), (folder / f"{stem}.qcir").stat().st_size)
        self.assertLess((folder / "small.qcir").stat().st_size, (folder / "first.qcir").stat().st_size)


class Reports(FuzzTest):
    def outcomes(self):
        cases = ElementTree.parse(self.folder / "report.xml").iter("testcase")
        return {test.get("name"): test[0].tag for test in cases}

    def test_each_file_is_a_test_and_is_given_by_its_own_path(self):
        self.write("in/<a> {proof}.qdimacs", ARBITER)
        self.write("in/b.qcir.gz", gzip.compress(GRAY.read_bytes()))
        self.write("in/c.qdimacs", "p cnf 1 2\n1 0\n")
        self.write("in/d.qdimacs", STONES)
        self.write("in/notes.txt", "no formula")
        script = ('case $0 in "in/<a> {"proof"}.qdimacs") exit 10;; in/d*) exit 20;; esac;'
                  'head -n 1 "$0" | grep -q QCIR && exit 10')
        report = self.fuzz_script(["--formulas", "in", "--junit", "report.xml", "--no-shrink"], script, 1)
        self.assertEqual([row[1] for row in report["files"]], ["confirmed", "confirmed", "error", "faulty"])
        self.assertEqual(self.outcomes(), {"in/<a> {proof}.qdimacs": "system-out", "in/b.qcir.gz": "system-out",
                                           "in/c.qdimacs": "error", "in/d.qdimacs": "failure"})
        self.fuzz_script(["--formulas", "in", "--count", 3], script, 2)

    def test_random_formulas_give_a_test_for_each_fault(self):
        self.fuzz_script(["--count", 20, "--strict", "--junit", "report.xml"], "exit 10", 1)
        self.assertEqual(self.outcomes()["wrong-answer"], "failure")
        self.assertEqual(self.outcomes()["confirmed"], "system-out")

    def test_no_fault_is_no_verdict(self):
        result = self.call("qbf-fuzz", "-q", "--count", 2, *self.LIMITS, "--", BIN / "qcdcl")
        self.assertEqual(result.out, "s NO FAULT FOUND\n")

    def test_bad_usage(self):
        self.write("solver", "#!/bin/sh\n").chmod(0o755)
        for arguments, words in ((["--", "no-such-solver"], "no such program"), (["--", "solver"], "write ./solver"),
                                 (["--", "sh -c true"], "words of their own"), (["--count", 5], "command after"),
                                 (["--formulas", "missing", "--", "true"], "no such file"),
                                 (["--formulas", ".", "--", "true"], "no .qdimacs"),
                                 (["--mutate", STONES, "--format", "qcir", "--", "true"], "no .qcir"),
                                 (["--shrink", ".", "--", "true"], "one formula"), (["-o", "x", "--", "true"], "needs"),
                                 (["--keep", "solver/x", "--", "true"], "cannot make")):
            self.assertIn(words, self.call("qbf-fuzz", *arguments, code=2).err)
