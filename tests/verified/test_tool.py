"""strategy-verify as users call it, alone and behind --validator verified."""

import gzip
import os
import signal
import subprocess
from pathlib import Path

from evidence import Circuit, Formula, proof_text, refutation, validation_cnf
from support import ARBITER, BIN, CASES, GRAY, ROOT, STONES, ToolTest, case, rows_of, wait_for
from unread_forms import unread_forms

VERIFY = BIN / "strategy-verify"
VERIFIED = ["--validator", "verified"]
STORED = ROOT / "tests/stored"
ARBITER_FILES = [STORED / f"1.0/arbiter.{suffix}" for suffix in ("qdimacs", "aig", "lrat")]
# Variable 1 must foresee variable 2, so the formula is false.
FORESIGHT = Formula([("e", 1), ("a", 2)], [[1, -2], [-1, 2]])


class Tool(ToolTest):
    def require(self, code, message, *arguments, **options):
        result = self.call(VERIFY, *arguments, code=code, **options)
        self.assertEqual(result.out, {1: "s INVALID\n", 2: "s ERROR\n", 3: "s UNKNOWN\n"}[code])
        self.assertIn(message, result.err)

    def test_it_takes_what_qrp2rup_writes(self):
        for row in rows_of(CASES / "expected.tsv"):
            if row["verdict"] == "accept":
                formula, proof = case(row["name"])
                self.call("qrp2rup", formula, proof, "-o", "out")
                result = self.call(VERIFY, formula, "out.aig", "out.lrat")
                self.assertEqual(result.out, f"s VERIFIED {row['formula_is'].upper()}\n")

    def test_it_takes_what_release_1_0_wrote_also_from_a_pipe(self):
        for piped in ARBITER_FILES:
            arguments = ["-" if path == piped else path for path in ARBITER_FILES]
            self.assertEqual(self.call(VERIFY, *arguments, stdin=piped.read_bytes()).out, "s VERIFIED TRUE\n")

    def test_illegal_circuits_fail_although_their_cnf_is_refuted(self):
        for inputs, outputs, gates, message in (
                ([[2, "2"]], [[2, "1"]], [], "output 1 reads input 2, which is quantified later"),
                ([], [[0, "1"]], [[2, 3, 1]], "gate 2 lies on a cycle"),
                ([], [[0, "1"], [1, "1"]], [], "variable 1 has two pins"),
                ([], [[0, "1"], [0, "2"]], [], "pin 2 is misplaced"),
                ([[2, "1"]], [[3, "1"]], [], "pin 1 is misplaced")):
            circuit = Circuit(inputs, outputs, gates, "Skolem")
            texts = FORESIGHT.text(), circuit.text(), proof_text(refutation(validation_cnf(FORESIGHT, circuit)))
            self.require(1, f"c: {message}", *map(self.write, "fcp", texts))

    def test_a_wrong_proof_is_told_with_its_place(self):
        files = self.write("f", "p cnf 2 3\n1 2 0\n-1 0\n-2 0\n"), self.write("c", "aag 0 0 0 0 0\nc\nHerbrand\n")
        for proof, code, message in (("", 1, "p:1: the LRAT proof does not derive the empty clause"),
                                     ("4 2 0 2 1 0\n9 0 2 4 0\n", 1, "p:2: the hints of lemma 9 reach no conflict"),
                                     ("4 0 1 0\n", 1, "p:1: hint 1 of lemma 4 is not unit"),
                                     ("3 d 2 0\n4 0 2 3 1 0\n", 1, "p:2: clause 2 is cited, but it was deleted"),
                                     ("4 3 0 2 3 1 0\n", 1, "p:1: lemma 4 has variable 3, which the CNF lacks"),
                                     ("4 1 0 -2 0\n", 2, "p:1: this is a RAT step"),
                                     ("4 3 1 0 0\n", 2, "p:1: this is a RAT step"),
                                     ("2 0\nd 1 2 0\n0\n", 2, "p:1: this looks like DRAT"),
                                     ("3 0 2 3 1 0\n", 1, "p:1: lemma 3 follows clause 3"),
                                     ("4 0 2 3 1", 2, "p:1: the file ends"), ("4 0 2 x", 2, "found `x`")):
            self.require(code, message, *files, self.write("p", proof))

    def test_a_form_that_is_not_read_is_an_error_that_names_it(self):
        for words, *files in unread_forms():
            self.require(2, words, *map(self.write, "fcp", files))

    def test_a_bad_formula_is_told_with_its_place(self):
        for text, message in (("", "f:1: the file ends where the header"),
                              ("p cnf 2 1\n1 2", "f:2: the file ends where a literal"),
                              ("p cnf 2 2\n1 2 0\n", "ends after 1 of the 2 clauses"),
                              ("p cnf 2 1\n1 0\na 2 0\n", "f:3: expected a literal"),
                              ("p cnf 2 1\n2147483648 0\n", "f:2: expected a literal below 2^31"),
                              ("p cnf 2 1\ne 1 0\na 1 0\n1 0\n", "variable 1 is quantified twice"),
                              (gzip.compress(STONES.read_bytes()), "compressed"),
                              (STONES.read_text().encode("utf-16"), "only plain text")):
            self.require(2, message, self.write("f", text), *ARBITER_FILES[1:])

    def test_a_short_formula_is_read_on_request(self):
        texts = "p cnf 1 3\n1 0\n-1 0\n", "aag 0 0 0 0 0\n", "3 0 1 2 0\n"
        self.assertEqual(self.call(VERIFY, "--ignore-header", *map(self.write, "fcp", texts)).out, "s VERIFIED FALSE\n")

    def test_qcir_qaiger_and_synthesis_are_refused(self):
        self.require(2, "for QCIR use strategy-check", *(STORED / f"1.0/gray.{end}" for end in ("qcir", "aig", "lrat")))
        self.require(2, "QAIGER", *(STORED / f"1.1/relation.{end}" for end in ("aag", "functions.aag", "lrat")))
        self.require(2, "synthesis is not supported", "--synthesis", *ARBITER_FILES)

    def test_functions_for_a_relation_do_not_make_it_true(self):
        self.call("qrp2rup", self.write("f", "p cnf 2 2\na 1 0\ne 2 0\n1 2 0\n1 -2 0\n"), "--synthesis", "-o", "out")
        self.require(1, "out.lrat", "f", "out.aig", "out.lrat")

    def test_options(self):
        self.assertRegex(self.call(VERIFY, "--help").out, r"(?s)Usage: .*Example:.*Exit codes:")
        self.assertEqual(self.call(VERIFY, "--version").out.split()[1:],
                         self.call("strategy-check", "--version").out.split()[1:])
        self.call(VERIFY, "-q", "--expect=true", "--time-limit", 100, "--memory-limit", 1000, *ARBITER_FILES)
        self.require(1, "--expect says otherwise", "--expect", "false", *ARBITER_FILES)
        self.require(2, "--no-such", "--no-such", *ARBITER_FILES)
        self.require(2, "but 2 files were given", *ARBITER_FILES[:2])
        self.require(2, "only one input", "-", "-", "p")
        self.require(2, "no?s VERIFIED TRUE: No such file", *ARBITER_FILES[:2], "no\ns VERIFIED TRUE")
        with open("/dev/full", "w") as full:
            self.call(VERIFY, *ARBITER_FILES, stdout=full, code=2)
            self.call(VERIFY, "--help", stdout=full, code=2)
        self.assertIn("is closed", self.call("sh", "-c", '"$@" - <&-', "sh", VERIFY, *ARBITER_FILES[:2], code=2).err)

    def test_limits_and_signals_end_a_wait(self):
        waiting = self.start(VERIFY, *ARBITER_FILES[:2], "-", "--time-limit", 0.1, stdin=subprocess.PIPE)
        self.assertEqual((waiting.wait(), waiting.stdout.read()), (3, b"s UNKNOWN\n"))
        for number, end in ((signal.SIGINT, (3, b"s UNKNOWN\n")), (signal.SIGTERM, (2, b"s ERROR\n"))):
            os.mkfifo(self.folder / number.name)
            waiting = self.start(VERIFY, *ARBITER_FILES[:2], number.name)
            with open(self.folder / number.name, "w"):
                wait_for(lambda: Path(f"/proc/{waiting.pid}/stat").read_text().split()[2] == "S")
                waiting.send_signal(number)
                self.assertEqual((waiting.wait(), waiting.stdout.read()), end)

    def test_depth_needs_no_stack(self):
        """A long prefix, many clauses, a long clause, a long list of hints, and a chain of gates in reverse order."""
        size = 300_000
        variables = range(1, size + 1)
        formula = Formula([("e", v) for v in variables[size // 2:]], [[-v] for v in variables] + [list(variables)])
        gates = [[2 * k, 2 * k + 2, 1] for k in variables]
        circuit = Circuit([[2 * (size + v), str(v)] for v in variables], [], gates, "Herbrand")
        proof = f"{10 * size} 0 {' '.join(map(str, range(1, size + 2)))} 0\n"
        files = list(map(self.write, "fcp", (formula.text(), circuit.text(), proof)))
        small_stack = ["prlimit", "--stack=1000000", VERIFY]
        self.assertEqual(self.call(*small_stack, *files).out, "s VERIFIED FALSE\n")
        self.require(3, "memory limit", *files, "--memory-limit", 5)


class Validator(ToolTest):
    def setUp(self):
        super().setUp()
        self.environment = os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"}

    def confirmed_answer(self, tool, *arguments):
        report = self.report(tool, *arguments, *VERIFIED, env=self.environment)
        self.assertEqual(report["validation"]["validator"], "verified")
        return report["answer"]

    def test_every_case_keeps_its_verdict(self):
        for row in rows_of(CASES / "expected.tsv"):
            if row["verdict"] == "accept":
                self.assertEqual(self.confirmed_answer("qbf-certify", *case(row["name"])), row["formula_is"] == "true")
            else:
                self.call("qbf-certify", *case(row["name"]), *VERIFIED, code=1, env=self.environment)

    def test_packed_files(self):
        packed = [self.write(path.name, gzip.compress(path.read_bytes())) for path in ARBITER_FILES]
        self.assertTrue(self.confirmed_answer("strategy-check", *packed[:2], "--proof", packed[2]))
        self.assertTrue(self.confirmed_answer("qbf-certify", self.write("f", STONES.read_text().encode("utf-16"))))

    def test_an_audit_with_each_kind_of_evidence(self):
        reported = ROOT / "tests/reports/files"
        self.write("m.csv", "\n".join([
            "solver,formula,answer,evidence,lrat,map,log",
            "lrat,{},true,{},{}".format(*ARBITER_FILES),
            "circuit,{},true,{}".format(*ARBITER_FILES),
            "trace,{},false,{}".format(*case("ld-merge")),
            f"qrat,{reported}/bloqqer.qdimacs,,{reported}/bloqqer.qrat",
            "map,{0}.qdimacs,false,{0}.qrp,,{0}.map".format(STORED / "1.1/false"),
            f"move,{STONES},,,,," + self.write("wins", "s cnf 1\nV -1 0\n").name,
            f"losing-move,{STONES},,,,," + self.write("loses", "s cnf 1\nV 1 0\n").name,
            f"wrong-circuit,{ARBITER},true," + self.write("c.aag", "aag 0 0 0 0 0\nc\nSkolem\n").name,
            f"claim,{case('cube-qd-std')[0]},true",
            f"qcir,{GRAY},true,{STORED}/1.0/gray.qrp"]) + "\n")

        def outcomes(*options):
            report = self.report("qbf-audit", "m.csv", "--solve", *options, code=1, env=self.environment)
            return {entry["solver"]: (entry["status"], entry["grounds"]) for entry in report["entries"]}

        expected = outcomes()
        self.assertEqual({solver: status for solver, (status, _) in expected.items() if status != "verified"},
                         {"losing-move": "invalid", "wrong-circuit": "invalid"})
        self.assertEqual(outcomes(*VERIFIED, "--keep", "kept"), expected | {"qcir": ("error", None)})
        self.call(VERIFY, STONES, "kept/stones.aig", "kept/stones.lrat", "--expect", "true")
