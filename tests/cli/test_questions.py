"""--assume, --all-moves, --least and --greatest. tests/moves compares their answers with brute force."""

import json
import os
import signal

from support import ARBITER, ROOT, STOCK, STONES, ToolTest, case

BITS = "s2,s1,s0"
WINNING_STOCKS = [["-s2", "s1", "s0"], ["s2", "-s1", "-s0"], ["s2", "-s1", "s0"], ["s2", "s1", "-s0"]]
# The universal player wins by each move but -1 -2.
UNIVERSAL = "p cnf 3 3\na 1 2 0\ne 3 0\n3 0\n-1 -3 0\n-2 -3 0\n"


def listed(out):
    return [line.split()[1:-1] for line in out.splitlines() if line.startswith("v ")]


class Questions(ToolTest):
    def one_easy_move(self):
        """The move 211 wins at once, and nothing within reach shows that -211 loses."""
        header, *clauses = self.hard_formula().read_text().splitlines()
        return self.write("f", "\n".join([header.replace("210", "211"), *(f"211 {clause}" for clause in clauses), ""]))

    def test_the_answer_is_that_under_the_assumptions(self):
        universal = self.write("f", UNIVERSAL)
        for formula, assumed, answer in ((STONES, "-1", True), (STONES, "1", False), (STOCK, "-s2 -s1", False),
                                         (STOCK, "s2,s1,s2", True), (universal, "-1,-2", True),
                                         (universal, "-1", False)):
            report = self.report("qbf-certify", formula, "--assume", assumed, "--expect", str(answer))
            literals = list(dict.fromkeys(assumed.replace(",", " ").split()))
            self.assertEqual((report["answer"], report["assumptions"]), (answer, literals))
            self.assertLessEqual(set(literals), set(report["first_move"] or literals))
            self.call("qbf-certify", formula, f"--assume={assumed}", "--expect", str(not answer), code=1)
            self.call("qbf-solve", formula, "--assume", assumed, code=10 if answer else 20)
        self.assertEqual(self.call("qbf-certify", "-q", STONES, "--assume", 1).out, "s VERIFIED FALSE\n")
        self.assertEqual(self.report("qbf-certify", STONES, "--assume", "")["assumptions"], [])

    def test_no_variable_is_taken_for_the_frame_of_a_solvers_line(self):
        formula = self.write("f", "#QCIR-G14\nexists(v, a, 0)\noutput(g)\ng = and(-v, a, -0)\n")
        for assumed, literals, answer in (("v,a,0", ["v", "a", "0"], False), ("V a -0", ["a", "-0"], True)):
            report = self.report("qbf-certify", formula, "--assume", assumed)
            self.assertEqual((report["assumptions"], report["answer"]), (literals, answer))
        self.assertEqual(self.report("qbf-certify", STONES, "--assume", "V -1 0")["assumptions"], ["-1"])

    def test_all_moves_are_printed_and_reported(self):
        for tool, code, status in (("qbf-certify", 0, "s VERIFIED TRUE"), ("qbf-solve", 10, "s cnf 1 12 7")):
            out = self.call(tool, STOCK, "--all-moves", "-q", "--json", "r", code=code).out
            report = json.loads(self.read("r"))
            self.assertEqual((sorted(report["moves"]), report["complete"]), (WINNING_STOCKS, True))
            self.assertEqual((listed(out), out.splitlines()[4:]), (report["moves"], [status]))
            self.assertEqual(report["queries"], {"total": 5, "incremental": 5})

    def test_a_projection_a_bound_and_a_loser(self):
        def moves(formula, *options):
            report = self.report("qbf-certify", formula, "--all-moves", *options)
            return sorted(report["moves"]), report["complete"], report["answer"]
        self.assertEqual(moves(STOCK, "--show", "s0,s2", "--assume", "s1"),
                         ([["-s0", "s2"], ["s0", "-s2"]], True, True))
        self.assertEqual(moves(STOCK, "--max-moves", 5), (WINNING_STOCKS, True, True))
        some, *rest = moves(STOCK, "--max-moves", 2)
        self.assertEqual((len(some), rest), (2, [False, True]))
        self.assertEqual(moves(ARBITER), ([], True, True))
        self.assertEqual(moves(self.write("f", UNIVERSAL)), ([["-1", "2"], ["1", "-2"], ["1", "2"]], True, False))
        self.assertEqual(moves(self.write("f", "p cnf 0 0\n")), ([[]], True, True))

    def test_the_best_move_is_the_first_move_of_the_report_and_of_the_circuit(self):
        for option, word, best in (("--least", BITS, 0), ("--greatest", BITS, 3), ("--least", "s0,s1", 1)):
            report = self.report("qbf-certify", STOCK, option, word, "-o", "c.aig", "--lrat", "c.lrat")
            self.assertEqual((report["first_move"], report["optimal"]), (WINNING_STOCKS[best], True))
            self.call("strategy-check", STOCK, "c.aig", "--proof", "c.lrat")
            self.assertEqual(listed(self.call("qbf-certify", STOCK, "c.aig", "--play", "").out), [WINNING_STOCKS[best]])
            self.assertEqual(self.call("qbf-solve", STOCK, option, word, code=10).out.split()[6::3],
                             WINNING_STOCKS[best])
        report = self.report("qbf-certify", STOCK, "--least", BITS, "--assume", "-s2,-s0")
        self.assertEqual((report["answer"], report["first_move"], report["optimal"]), (False, None, False))

    def test_at_a_limit_the_moves_so_far_are_given_and_called_that(self):
        formula = self.one_easy_move()
        limit = ["--conflict-limit", 200, "--json", "r", "-q", "-o", "c.aig"]
        lines = self.call("qbf-certify", formula, "--least", 211, *limit, code=3).out.splitlines()
        report = json.loads(self.read("r"))
        self.assertEqual(lines, ["c best move so far: " + " ".join(report["first_move"]), "s UNKNOWN"])
        self.assertEqual((report["optimal"], report["answer"], "211" in report["first_move"]), (False, None, True))
        self.assertRegex(self.call("qbf-solve", formula, "--least", 211, *limit[:2]).out,
                         r"\As cnf -1 211 \d+\nc best move so far: .*\n\Z")
        out = self.call("qbf-certify", formula, "--all-moves", "--show", 211, *limit, code=3).out
        report = json.loads(self.read("r"))
        self.assertEqual((out, report["moves"], report["complete"]), ("v 211 0\ns UNKNOWN\n", [["211"]], False))
        self.assertNotIn("c.aig", self.files())

    def test_a_move_is_printed_and_kept_as_soon_as_it_is_found(self):
        process = self.start("qbf-solve", self.one_easy_move(), "--all-moves", "--show", 211, "--keep", "k", bufsize=0)
        self.assertEqual(process.stdout.readline(), b"v 211 0\n")
        process.send_signal(signal.SIGTERM)
        self.assertEqual((process.communicate()[0], process.returncode), (b"s cnf -1 211 1485\n", 0))
        self.assertEqual(sorted(os.listdir(self.folder / "k")), ["move-1.aig", "move-1.lrat", "move-1.qdimacs"])

    def check_folder(self, folder):
        """The answer that strategy-check gives for each stem."""
        answers = {}
        for proof in folder.glob("*.lrat"):
            [formula] = folder.glob(f"{proof.stem}.q*")
            report = self.report("strategy-check", formula, proof.with_suffix(".aig"), "--proof", proof)
            answers[proof.stem] = report["answer"]
        self.assertEqual(len(os.listdir(folder)), 3 * len(answers))
        return answers

    def test_what_is_kept_validates_on_its_own(self):
        qaiger = self.write("q", "aag 3 2 0 1 1\n2\n4\n7\n6 2 4\ni0 2 a b\ni1 3 (u)\no0 out\n")
        nested = self.write("n", "#QCIR-G14\nexists(x)\noutput(h)\ng = or(x, y)\nq = forall(y; g)\nh = xor(q, -x)\n")
        three = {"move-1": False, "move-2": False, "move-3": False, "rest": True}
        for number, (arguments, answers) in enumerate((
                ([self.write("f", UNIVERSAL), "--all-moves"], three),
                ([STOCK, "--greatest", BITS], {"move-1": True, "rest": False}),
                ([STONES, "--assume", 1], {"rest": False}),
                ([qaiger, "--all-moves"], {"move-1": True, "rest": False}),
                ([nested, "--least", "x"], {"move-1": True, "rest": False}),
                (case("ld-merge"), {"answer": False}))):
            self.call("qbf-certify", *arguments, "--keep", f"k/{number}")
            self.assertEqual(self.check_folder(self.folder / f"k/{number}"), answers)
        self.call("qbf-audit", "k/0")
        self.call("strategy-check", qaiger, "k/3/move-1.aig")
        for output in (["-o", "new/../new/rest.aig"], ["-o", "c.aig", "--lrat", "new/move-2.lrat"]):
            self.assertIn("such names",
                          self.call("qbf-certify", STOCK, "--all-moves", "--keep", "new", *output, code=2).err)
        self.assertIn("another call", self.call("qbf-certify", STONES, "--all-moves", "--keep", "k/0", code=2).err)
        self.assertEqual(self.check_folder(self.folder / "k/0"), three)

    def test_the_folder_of_release_1_2_validates_and_has_the_rest_of_today(self):
        stored = ROOT / "tests/stored/1.2/least"
        self.assertEqual(self.check_folder(stored), {"move-1": False, "rest": True})
        self.call("qbf-certify", stored / "move-1.qdimacs", "--least", "1,2", "--keep", "k")
        self.assertEqual(self.read("k/rest.qdimacs"), (stored / "rest.qdimacs").read_bytes())

    def test_the_opponents_circuit_under_assumptions_has_the_users_variables_and_is_called_conditional(self):
        result = self.call("qbf-certify", self.write("f", UNIVERSAL), "--assume", "-1,-2", "-o", "c.aag")
        self.assertIn("only under the assumptions", result.err)
        self.assertRegex(self.read("c.aag").decode(), r"i1 2\no0 3\nc\n.*under the assumptions -1 -2")
        self.call("strategy-check", "f", "c.aag", code=1)
        printed = self.call("qbf-solve", "f", "--assume", "-1,-2", "--circuit-only", code=10).out
        self.assertTrue(printed.endswith("under the assumptions -1 -2\n"))
        self.assertIn("true under the assumptions",
                      self.call("qbf-certify", "f", "--assume", "-1,-2", "--expect", "false", code=1).err)

    def test_a_bad_question_is_refused_before_solving(self):
        hard = self.write("f", self.hard_formula().read_text().replace("\n", "\na 300 0\ne 301 0\n", 1))
        for tool in ("qbf-certify", "qbf-solve"):
            for options, told in ((["--assume", "999"], "--assume:1: `999` is no literal"),
                                  (["--assume", "c,1"], "`c` is no literal"),
                                  (["--assume", "1,-1"], "both values"),
                                  (["--assume", "1", "2"], "2: cannot"),
                                  (["--all-moves", "--show=1", "--max-moves", "1", "2"], "2: cannot"),
                                  (["--assume", "300"], "variable 300 is in block 2"),
                                  (["--all-moves", "--show", "301"], "--show: variable 301 is in block 3"),
                                  (["--least", "1,-2"], "-2 is a literal"),
                                  (["--greatest", ""], "names no variable"),
                                  (["--show", "1"], "need --all-moves"),
                                  (["--all-moves", "--max-moves", "0"], "--max-moves"),
                                  (["--least", "1", "--greatest", "1"], "exclude each other"),
                                  (["--all-moves", "--keep", "f"], "cannot make this folder")):
                self.assertIn(told, self.call(tool, hard, *options, code=2).err)
        self.assertIn("without a proof", self.call("qbf-certify", *case("ld-merge"), "--all-moves", code=2).err)

    def test_threads_change_no_list(self):
        lists = [self.report("qbf-certify", STOCK, "--all-moves", "--engine", "qcdcl", "--threads", threads)["moves"]
                 for threads in (1, 3)]
        self.assertEqual((lists[0], sorted(lists[0])), (lists[1], WINNING_STOCKS))
