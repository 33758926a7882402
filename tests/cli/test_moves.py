"""qbf-certify on what solvers print: the answer and the first move."""

from support import GRAY, ROOT, STONES, ToolTest, case, needs

MOVES = ROOT / "tests/reports/moves"
GAME = "exists(a, b)\nforall(u)\noutput(o)\nx = and(a, b)\ny = xor(b, u)\no = or(x, y)\n"


class Moves(ToolTest):
    def judge(self, formula, log, *options, code=0):
        return self.report("qbf-certify", formula, "--first-move", self.write("log", log), *options, code=code)

    def test_a_partial_move_must_win_whatever_it_omits(self):
        for formula, log, loss in ((MOVES / "move-partial.qdimacs", "V 2 0\n", "-1"),
                                   (self.write("g", GAME), "V a 0\n", "-b"),
                                   (self.write("f", "p cnf 2 1\na 1 2 0\n1 -2 0\n"), "UNSAT\nV -1 0\n", "-2")):
            report = self.judge(formula, log)
            self.assertRegex(report["remarks"][0], f"^warning: .* loses if they are {loss};")
            self.assertIs(report["move"]["wins_for_any_values"], False)
            self.assertIn("omits 1", self.judge(formula, log, "--strict-move", code=1)["message"])
        report = self.judge(self.write("f", "p cnf 4 3\ne 1 2 0\na 3 0\ne 4 0\n1 3 0\n2 4 0\n-2 -4 0\n"), "V 1 0\n",
                            "--strict-move")
        self.assertEqual((report["move"]["omitted"], report["first_move"]), (1, ["1", "-2"]))

    def test_the_claim_is_judged_without_a_move(self):
        self.assertIn("only its answer is judged", self.judge(STONES, "SAT\n")["remarks"][0])
        self.assertIs(self.judge(STONES, "UNSAT\n", code=1)["verified_answer"], True)
        self.assertIs(self.judge(STONES, "UNSAT\nV -1 0\n", code=1)["verified_answer"], True)
        self.assertIn("values are ignored", self.judge(MOVES / "move-none.qdimacs", "UNSAT\nV 1 0\n")["remarks"][0])
        unused = self.write("unused", "p cnf 3 1\ne 1 0\na 2 0\ne 3 0\n2 3 0\n")
        self.assertIn("values are ignored", self.judge(unused, "SAT\nV -2 0\n")["remarks"][0])
        self.assertIn("no answer and no assignment", self.judge(STONES, "c nothing\n", code=2)["message"])

    def test_the_claim_must_fit_the_proof(self):
        formula, proof = case("ld-merge")
        self.assertEqual(self.judge(formula, "UNSAT\n", proof)["proof"]["file"], str(proof))
        self.judge(formula, "SAT\n", proof, code=1)

    def test_the_opponent_does_not_play_along(self):
        formula = self.write("f", "p cnf 3 3\ne 1 0\na 2 0\ne 3 0\n1 2 0\n2 3 0\n-2 -3 0\n")
        self.assertIn("universal variable 2", self.judge(formula, "SAT\nV -1 2 0\n", code=1)["message"])
        self.assertIn("loses", self.judge(formula, "SAT\nV -1 2 -3 0\n", code=1)["message"])
        self.assertIn("shows a play", self.judge(formula, "SAT\nV 1 2 -3 0\n")["remarks"][0])
        self.assertIn("variable 3 beyond", self.judge(formula, "SAT\nV 1 -3 0\n", code=1)["message"])

    def test_a_move_that_wins_at_once_is_not_completed(self):
        self.assertIs(self.judge(self.write("g", GAME), "V a b 0\n")["move"]["completed"], False)
        self.assertIs(self.judge(STONES, "V -1 0\n")["move"]["completed"], True)

    def test_every_engine_goes_on_after_a_move_in_a_circuit(self):
        for engine in ("auto", "qcdcl", "abstraction", "expansion", "definitions", "bdd", "minimax"):
            for preprocessing in ("--preprocess", "--no-preprocess"):
                for log, code in (("V 1 -2 0\n", 0), ("V 1 2 0\n", 1)):
                    self.judge(MOVES / "move.qcir", log, "--engine", engine, preprocessing, code=code)

    @needs("depqbf")
    def test_the_output_of_depqbf(self):
        for formula in sorted((ROOT / "tests/cases").glob("*.qdimacs"))[::3]:
            printed = self.call("depqbf", "--qdo", formula, code=None)
            if printed.returncode in (10, 20):
                self.assertIs(self.judge(formula, printed.out, "--strict-move")["answer"], printed.returncode == 10)

    def test_the_proof_of_the_circuit_can_be_saved(self):
        self.call("qbf-certify", GRAY, "-o", "plain.aag")
        for arguments in ([GRAY], case("ld-merge"), [GRAY, "plain.aag"],
                          [STONES, "--first-move", self.write("log", "V -1 0\n")]):
            self.call("qbf-certify", *arguments, "-o", "c.aig", "--lrat", "c.lrat")
            self.call("strategy-check", arguments[0], "c.aig", "--proof", "c.lrat", "--no-search")
        self.call("qbf-certify", STONES, "plain.aag", "-o", "wrong.aig", "--lrat", "wrong.lrat", code=1)
        for options in ([], ["-o", "c.v"], ["-o", "x.aig", "--for-certcheck"]):
            self.assertIn("--lrat needs", self.call("qbf-certify", STONES, "--lrat", "x", *options, code=2).err)
        self.assertEqual(self.files(), ["c.aig", "c.lrat", "log", "plain.aag"])
