"""No stage that is broken on purpose ends in VERIFIED. tests/sabotage has the stages."""

import os
from pathlib import Path

from support import ARBITER, STOCK, STONES, ToolTest, case

BROKEN = Path(os.environ["QWITNESS_BROKEN_BIN"])
LEMMA_WRITERS = ["lemmas-do-nothing", "lemmas-stop-early", "lemmas-jump-to-the-end"]
EXTRACTORS = ["extractor-negates", "extractor-looks-ahead"]
SOLVERS = ["solver-takes-another-formula", "solver-names-the-loser", "solver-stops-early"]
CIRCUIT_WRITERS = ["writer-does-nothing", "writer-negates-an-output", "writer-negates-an-operand",
                   "writer-swaps-symbols", "writer-drops-an-output"]


class Sabotage(ToolTest):
    def require_caught(self, ways, tool, *arguments):
        """The call verifies while nothing is broken. Otherwise it blames itself, and leaves no file."""
        def call(way, code):
            environment = os.environ | {"QWITNESS_SABOTAGE": way}
            return self.call(BROKEN / f"broken-{tool}", *arguments, code=code, env=environment)

        before = self.files()
        for way in ways:
            with self.subTest(way=way, tool=tool, arguments=arguments):
                result = call(way, code=2)
                self.assertNotIn("VERIFIED", result.out + result.err)
                self.assertIn("internal error", result.err)
                self.assertNotRegex(result.out, "^a[ai]g ")
                self.assertNotRegex(result.err, r"premise \d+: (\(\)|\[\])")
                self.assertEqual(self.files(), before)
        result = call("", code=0)
        self.assertIn("s VERIFIED", result.out + result.err)
        for name in set(self.files()) - set(before):
            (self.folder / name).unlink()

    def test_lemma_writers_and_extractors_under_each_validator(self):
        for validator in ("lrat", "cadical", "both"):
            options = [STONES, "--no-preprocess", "--validator", validator]
            self.require_caught(LEMMA_WRITERS + EXTRACTORS, "qbf-certify", *options, "-o", "c.aig")
            for method in ("decision-list", "polarity"):
                self.require_caught(LEMMA_WRITERS + EXTRACTORS, "qrp2rup", *options, "--method", method, "-o", "out")
        self.require_caught(LEMMA_WRITERS + EXTRACTORS, "qbf-certify", *case("ldqd-rrs"))

    def test_a_circuit_that_needs_search_and_may_lose_gives_no_answer(self):
        for way in LEMMA_WRITERS + EXTRACTORS:
            with self.subTest(way=way):
                environment = os.environ | {"QWITNESS_SABOTAGE": way}
                arguments = [*case("cube-qd-std"), "-o", "out"]
                result = self.call(BROKEN / "broken-qrp2rup", *arguments, code=3, env=environment)
                self.assertEqual((result.out.splitlines()[-1], self.files()), ("s UNKNOWN", []))

    def test_a_proof_so_large_that_a_thread_checks_its_lemmas(self):
        self.call("qbf-gen", "QParity", 11, "-o", "f")
        self.require_caught(LEMMA_WRITERS + EXTRACTORS, "qbf-certify", "f", "--learning", "qpup", "--threads", 2)

    def test_preprocessors(self):
        for tool in ("qbf-certify", "qrp2rup"):
            self.require_caught(["preprocessor-says-false", *LEMMA_WRITERS], tool, STONES, "-o", "c.aig")
            self.require_caught(["preprocessor-says-true", *LEMMA_WRITERS], tool, case("ld-merge")[0], "-o", "c.aig")

    def test_engines_without_a_resolution_proof(self):
        for engine in ("bdd", "minimax", "abstraction", "expansion", "definitions"):
            options = [STONES, "--no-preprocess", "--engine", engine]
            self.require_caught(LEMMA_WRITERS + EXTRACTORS, "qbf-certify", *options, "-o", "c.aig")
        self.require_caught(LEMMA_WRITERS + EXTRACTORS, "qrp2rup", *options, "--no-validate", "-o", "out")

    def test_optimisers_of_circuits(self):
        ways = ["circuit-optimiser-negates", "circuit-optimiser-drops-all-gates"]
        self.call("qbf-gen", "QParity", 5, "-o", "f")
        self.call("qbf-certify", "f", "--optimise", "none", "-o", "large.aig")
        for evidence in ([], ["large.aig"]):
            self.require_caught(ways, "qbf-certify", "f", *evidence, "-o", "c.aig")
        for tool, *options in (["qbf-certify"], ["strategy-extract"], ["qrp2rup", "--no-validate"]):
            options += ["f", "-o", "c.aig"]
            self.require_caught(ways, tool, *options, "--optimise", "fast")
            self.require_caught(["no-value-matters"], tool, *options, "--optimise", "full")
            self.require_caught(["any-circuit-is-equivalent"], tool, *options, "--optimiser", "cp {in} {out}")

    def test_after_a_first_move(self):
        move = self.write("move", "V -1 0\n")
        self.require_caught(LEMMA_WRITERS + EXTRACTORS + SOLVERS, "qbf-certify", STONES, "--no-preprocess",
                            "--first-move", move)

    def test_searches_for_moves(self):
        for options in ([], ["--engine", "qcdcl"]):
            self.require_caught(["enumerator-drops-a-move", "search-stops-early", *LEMMA_WRITERS], "qbf-certify", STOCK,
                                "--all-moves", *options)
            self.require_caught(["optimiser-finds-no-better", "search-stops-early"], "qbf-certify", "-o", "c.aig",
                                self.write("f", "p cnf 9 1\na 1 2 3 4 5 6 7 8 0\ne 9 0\n0\n"), "--greatest",
                                "1,2,3,4,5,6,7,8", *options)
        self.require_caught(LEMMA_WRITERS, "qbf-certify", STONES, "--assume", "1")

    def test_the_solver_prints_no_answer_that_is_not_validated(self):
        for way, arguments in (("preprocessor-says-false", [STONES]), ("lemmas-stop-early", [STONES, "--qdo"]),
                               ("search-stops-early", [STOCK, "--least", "s2,s1,s0"])):
            for dialect in ("depqbf", "caqe", "rareqs", "quabs", "qfun"):
                result = self.call(BROKEN / "broken-qbf-solve", "--dialect", dialect, *arguments, code=2,
                                   env=os.environ | {"QWITNESS_SABOTAGE": way})
                self.assertEqual(result.out, "")

    def test_even_unvalidated_lemmas_must_end_in_the_empty_clause(self):
        self.require_caught(LEMMA_WRITERS[:2], "qrp2rup", STONES, "--no-validate", "-o", "out")

    def test_solvers(self):
        self.require_caught(SOLVERS, "qrpcheck", STONES)
        for tool in ("qbf-certify", "strategy-extract", "qrp2rup"):
            self.require_caught(SOLVERS, tool, STONES, "--plain-qrp", "-o", "c.aig")

    def test_circuit_writers(self):
        for tool in ("qbf-certify", "strategy-extract"):
            for output in ("c.aig", "c.aag", "c.aig.gz", "-"):
                self.require_caught(CIRCUIT_WRITERS, tool, ARBITER, "-o", output)
            self.require_caught(CIRCUIT_WRITERS, tool, ARBITER, "-o", "c.aag", "--for-certcheck")
        self.require_caught(CIRCUIT_WRITERS, "qrp2rup", ARBITER, "-o", "out")
