"""Exit 0 means that the evidence was checked, and the report says how."""

import itertools
import os
import subprocess

from support import ARBITER, BIN, GRAY, PROOF_TOOLS, ROOT, STONES, ToolTest, case

VERDICTS = ROOT / "tests/reports/verdicts"
UNREAD = "standard input was not read"


def output_of(tool):
    return [] if tool == "qrpcheck" else ["-o", "out.aig"]


class StandardInput(ToolTest):
    def test_a_proof_that_is_piped_in_but_not_named_gets_a_warning(self):
        proof = (VERDICTS / "bad.qrp").read_bytes()
        for tool in PROOF_TOOLS:
            arguments = ["-q", VERDICTS / "true.qdimacs", *output_of(tool)]
            self.assertEqual(self.call(tool, *arguments, stdin=proof).err.count(UNREAD), 1)
            self.call(tool, *arguments, "-", stdin=proof, code=1)
        self.call("qbf-certify", STONES, "-o", "c.aig")
        self.assertIn("--proof -", self.call("strategy-check", "-q", STONES, "c.aig", stdin=b"1 0 0\n").err)

    def test_so_does_a_pipe_whose_writer_is_slow(self):
        process = self.start("qbf-certify", "-q", STONES, stdin=subprocess.PIPE)
        self.assertEqual(process.wait(), 0)
        self.assertIn(UNREAD, process.stderr.read().decode())

    def test_only_one_input_can_be_standard_input_under_any_name(self):
        for first in ("-", "/dev/stdin", "/dev/fd/0"):
            result = self.call("qbf-certify", first, "-", stdin=STONES.read_bytes(), code=2)
            self.assertIn("only one input", result.err)

    def test_the_input_of_a_loop_is_left_to_the_loop(self):
        self.write("list", f"{STONES}\n{ARBITER}\n")
        script = 'while read -r formula; do "$0" -q "$formula"; done <list'
        self.assertEqual(self.call("bash", "-c", script, BIN / "qbf-certify").out, "s VERIFIED TRUE\n" * 2)

    def test_there_is_no_warning_if_it_is_empty_or_read(self):
        reading, writing = os.pipe()
        os.close(writing)
        for empty in (subprocess.DEVNULL, reading):
            self.assertEqual(self.start("qbf-certify", STONES, stdin=empty).communicate()[1], b"")
        os.close(reading)
        for arguments, text in ((["qbf-certify", "-"], STONES.read_bytes()),
                                (["qbf-certify", "/dev/stdin"], STONES.read_bytes()),
                                (["qbf-certify", STONES, "--first-move", "-"], b"V -1 0\n"),
                                (["qbf-certify", STONES, "--decisions", "-"], b"-1\n"),
                                (["strategy-extract", STONES, "--play", "-"], b"2\n-4\n"),
                                (["qbf-certify", *case("ld-merge")], b"for somebody else\n")):
            self.assertEqual(self.call(*arguments, stdin=text).err, "")


class Search(ToolTest):
    def test_completed_cubes_are_a_search_in_every_tool(self):
        for tool in PROOF_TOOLS:
            refused = self.call(tool, *case("cube-reduced-axioms"), *output_of(tool), "--no-search", code=3)
            self.assertRegex(refused.err, r"qrp:\d+: step \d+ is an initial cube .* search")
            self.assertEqual((refused.out.splitlines()[-1], self.files()), ("s UNKNOWN", []))
        for tool in PROOF_TOOLS:
            self.call(tool, *case("cube-basic"), *output_of(tool), "--no-search")

    def test_polynomial_is_reported_exactly_if_no_search_is_needed(self):
        for name, is_polynomial in (("cube-basic", True), ("cube-reduced-axioms", False), ("ldqd-rrs", True),
                                    ("qd-pure", True), ("cube-qd-std", False)):
            for tool in ("qbf-certify", "qrp2rup"):
                arguments = [tool, *case(name), *output_of(tool)]
                self.assertIs(self.report(*arguments)["validation"]["polynomial"], is_polynomial)
                self.call(*arguments, "--no-search", code=0 if is_polynomial else 3)

    def test_a_polarity_circuit_has_a_proof_like_any_other(self):
        for name in ("ldqd-rrs", "qd-pure", "qd-restrict-in-rounds", "ld-merge", "cube-ld-merge"):
            formula, proof = case(name)
            options = ["--method", "polarity", "--no-search", "--validator", "both"]
            report = self.report("qrp2rup", formula, proof, *options, "-o", "out")
            self.assertEqual(report["circuit"]["method"], "polarity")
            self.call("strategy-check", formula, "out.aig", "--proof", "out.lrat", "--no-search")

    def test_a_circuit_needs_its_proof(self):
        self.call("qrp2rup", STONES, "-o", "out")
        self.assertIs(self.report("strategy-check", STONES, "out.aig")["validation"]["polynomial"], False)
        self.call("strategy-check", STONES, "out.aig", "--no-search", "--cnf", "again.cnf", code=3)
        self.assertEqual(self.read("again.cnf"), self.read("out.cnf"))
        report = self.report("strategy-check", STONES, "out.aig", "--proof", "out.lrat", "--no-search")
        self.assertIs(report["validation"]["polynomial"], True)

    def test_a_search_for_the_proof_counts_beside_a_first_move(self):
        move = self.write("move", "V -1 0\n")
        formula = self.write("f", "p cnf 1 1\ne 1 0\n-1 0\n")
        report = self.report("qbf-certify", formula, VERDICTS / "any.qrp", "--first-move", move)
        self.assertIs(report["validation"]["polynomial"], False)

    def test_evidence_that_is_plainly_wrong_stays_invalid(self):
        self.call("qrpcheck", self.write("f", "p cnf 1 1\na 1 0\n1 0\n"), VERDICTS / "any.qrp", "--no-search", code=1)
        clairvoyant = self.write("c.aag", "aag 1 1 0 1 0\n2\n2\ni0 2\no0 1\n")
        self.call("strategy-check", STONES, clairvoyant, "--no-search", code=1)

    def test_solving_is_not_forbidden(self):
        for formula in (VERDICTS / "s.qdimacs", VERDICTS / "u.qdimacs", ARBITER, GRAY):
            self.assertIs(self.report("qbf-certify", formula, "--no-search")["validation"]["polynomial"], True)

    def test_an_audit_passes_it_on_and_reuses_no_result_without_it(self):
        self.write("in/s.qdimacs", VERDICTS / "s.qdimacs")
        self.write("in/s.qrp", VERDICTS / "any.qrp")
        for options, code in (([], 0), (["--no-search"], 3), ([], 0)):
            self.call("qbf-audit", "in", *options, code=code)
        self.assertEqual(self.report("qbf-audit", "in")["entries"][0]["reason"], "by s.qrp (CaDiCaL had to search)")
        script = [ROOT / "scripts/qbf-certify-solver", "--no-search", "--time-limit", 100, "in"]
        self.call("env", f"PATH={BIN}:/usr/bin:/bin", *script, "sh", "-c", "cat in/s.qrp", code=3)


class OneStep(ToolTest):
    def test_the_result_line_gives_the_kind_of_the_core_and_of_what_builds_on_it(self):
        formula = VERDICTS / "true.qdimacs"
        cubes = (VERDICTS / "good.qrp").read_text().replace("r SAT", "6 1 0 1 0\nr SAT")
        for step in range(1, 7):
            self.call("qrpcheck", formula, self.write("p", cubes), "--step", step)
            self.call("qrpcheck", formula, self.write("p", cubes.replace("SAT", "UNSAT")), "--step", step, code=1)
        clauses = (VERDICTS / "bad.qrp").read_text().replace("UNSAT", "SAT")
        self.call("qrpcheck", formula, self.write("p", clauses), "--step", 1, code=1)

    def test_a_step_beside_the_core_may_be_of_the_other_kind(self):
        cubes = "2 1 2 0 0\n3 -1 -2 0 0\n4 1 0 2 0\n5 -1 0 3 0\n6 0 4 5 0\n"
        proof = self.write("p", f"p qrp 2 2\n1 1 -2 0 0\n{cubes}r SAT\n")
        result = self.call("qrpcheck", "-q", VERDICTS / "true.qdimacs", proof, "--step", 1)
        self.assertIn("warning: step 1 holds as a clause", result.err)


class OwnProofs(ToolTest):
    def test_our_proof_keeps_to_the_system_or_the_call_is_refused_up_front(self):
        self.call("qbf-gen", "QParity", 5, "-o", "parity")
        self.call("qbf-gen", "KBKF", 3, "-o", "kbkf")
        all_prop = "--all-prop --reduction no-red"
        merging = "--decision-policy uni-any --reduction all-red"
        variants = ["", "--restarts luby", "--learning long-distance", "--dependencies learning", "--scheme rrs",
                    "--decision-policy uni-any", "--pure-literals", "--pure-literals --reduction all-red", all_prop,
                    merging, "--learning traditional", "--learning qpup --scheme rrs --pure-literals"]
        refused = {"q": {"--dependencies learning", merging, all_prop}, "qu": {"--dependencies learning", merging},
                   "ldq": {all_prop}, "mldq": {"--dependencies learning", all_prop}, "lqu": set()}
        for system, variant in itertools.product(refused, variants):
            options = ["--system", system, *variant.split()]
            if variant in refused[system]:
                result = self.call("qbf-certify", "parity", *options, code=2)
                self.assertEqual((result.out, "cannot be met" in result.err), ("s ERROR\n", True))
                continue
            for formula in ("parity", "kbkf"):
                self.call("qbf-certify", formula, *options, "--expect", "false")

    def test_the_solver_may_try_for_a_reductionless_proof(self):
        self.write("f", "p cnf 3 3\ne 1 0\na 2 0\ne 3 0\n1 2 3 0\n-3 0\n-1 2 0\n")
        for options in ([], ["--method", "branching-program"]):
            report = self.report("qbf-certify", "f", "--system", "reductionless", *options, "--expect", "false")
            self.assertEqual(report["fragment"], "reductionless")
        self.call("qbf-gen", "KBKF-lq", 3, "-o", "kbkf")
        self.assertIn("needs a reduction", self.call("qbf-certify", "kbkf", "--system", "reductionless", code=3).err)

    def test_care_sets_pick_a_variant_too(self):
        self.call("qbf-gen", "QParity", 5, "-o", "f")
        self.call("strategy-extract", "f", "--care-sets", "--restarts", "luby", "-o", "c.aig")
        self.call("strategy-extract", STONES, "--care-sets", "--dependencies", "learning", "-o", "c.aig")

    def test_the_system_of_a_given_proof_does_not_bind_the_proof_for_a_move(self):
        self.call("qbf-gen", "QParity", 5, "-o", "parity")
        text = self.read("parity").decode()
        header, rest = text[text.index("p cnf"):].split("\n", 1)
        formula = self.write("f", f"p cnf 99 {header.split()[3]}\na 99 0\n{rest}")
        self.call("qcdcl", formula, "--learning", "qpup", "--trace", "p", code=20)
        report = self.report("qbf-certify", formula, "p", "--system", "q", "--first-move", "-", stdin=b"99")
        self.assertEqual(report["first_move"], ["99"])
