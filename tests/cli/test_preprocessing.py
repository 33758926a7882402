"""qbf-preprocess, maps and QRAT, as a user meets them."""

import gzip
import random

from support import ARBITER, GRAY, ROOT, STONES, ToolTest, case, needs

REPORTED = ROOT / "tests/reports/files"
STORED = ROOT / "tests/stored/1.1"
GUESS = "p cnf 2 2\ne 2 0\na 1 0\n1 2 0\n-1 -2 0\n"


def random_formula(answer):
    """Dense clauses, each with a universal literal. In the true one, all existential variables true is a win."""
    chance = random.Random(1)
    first, second, third = range(1, 9), range(9, 17), range(17, 77)
    blocks = [("e", first), ("a", second), ("e", third)] if answer == "true" else [("a", first), ("e", third)]
    universals = second if answer == "true" else first
    existentials = [variable for kind, block in blocks if kind == "e" for variable in block]
    clauses = [[77, 17], [-77, 18, -19]]
    while len(clauses) < 700:
        clause = [variable * chance.choice((1, -1)) for variable in chance.sample(existentials, 3)]
        if answer == "false" or max(clause) > 0:
            clauses.append([*clause, chance.choice(universals) * chance.choice((1, -1))])
    lines = [[kind, *block] for kind, block in blocks] + [["e", 77]] + clauses
    return f"p cnf 77 {len(clauses)}\n" + "".join(" ".join(map(str, line)) + " 0\n" for line in lines)


class Preprocessing(ToolTest):
    def resisting(self, answer):
        """A formula that preprocessing changes but does not decide, and whose winner moves first."""
        self.write("f", random_formula(answer))
        self.assertGreater(self.report("qbf-preprocess", "f", "-o", "out", "--map", "m", "--keep-outer")
                           ["preprocessing"]["steps"], 0)

    def test_a_decided_formula_leaves_a_trivial_one(self):
        for formula, code, left in ((STONES, 10, b"p cnf 0 0\n"), (self.write("g", GUESS), 20, b"p cnf 0 1\n0\n")):
            result = self.call("qbf-preprocess", formula, "-o", "out", "--map", "m", code=code)
            self.assertRegex(result.out, f"\ns cnf {int(code == 10)} ")
            self.assertEqual(self.read("out"), left)
            self.call("qcdcl", "out", "--trace", "p", code=code)
            for evidence in ([], ["p"]):
                self.call("qbf-certify", formula, *evidence, "--map", "m", "--expect", str(code == 10).lower())

    def test_every_kind_of_evidence_is_lifted_to_a_circuit_for_the_formula(self):
        for answer, code in (("true", 10), ("false", 20)):
            self.resisting(answer)
            self.call("qcdcl", "out", "--trace", "p", code=code)
            self.call("qbf-certify", "out", "p", "-o", "inner.aig")
            for evidence, polynomial in (([], True), (["p"], True), (["inner.aig"], False)):
                report = self.report("qbf-certify", *evidence, "f", "--map", "m", "-o", "c.aig", "--expect", answer)
                self.assertEqual(report["validation"]["polynomial"], polynomial)
                self.assertEqual((report["formula"]["file"], report["preprocessing"]["map"]), ("f", "m"))
                self.call("strategy-check", "f", "c.aig", "--expect", answer)
            self.call("qbf-certify", "f", "inner.aig", "--map", "m", "--no-search", code=3)
            self.assertIn("with --map", self.call("qbf-certify", "f", "inner.aig", code=2).err)
            self.call("qrp2rup", "f", "p", "--map", "m", "-o", "lifted", "--validator", "both")
            self.call("strategy-check", "f", "lifted.aig", "--proof", "lifted.lrat", "--expect", answer)

    @needs("depqbf")
    def test_the_trace_and_the_move_of_depqbf(self):
        for answer, code in (("true", 10), ("false", 20)):
            self.resisting(answer)
            options = ["--dep-man=simple", "--no-qbce-dynamic", "--traditional-qcdcl", "out"]
            trace = self.call("depqbf", "--trace", *options, code=code).stdout
            self.call("qbf-certify", "f", "-", "--map", "m", "--expect", answer, stdin=trace)
            printed = self.call("depqbf", "--qdo", *options, code=code).stdout
            move = self.call("qbf-preprocess", "f", "--map", "m", "--lift-move", "-", stdin=printed).stdout
            self.call("qbf-certify", "f", "--first-move", "-", "--expect", answer, stdin=move)

    def test_evidence_must_be_for_what_the_map_leaves_and_the_map_for_the_formula(self):
        self.resisting("false")
        self.call("qcdcl", "f", "--trace", "whole", code=20)
        self.call("qbf-certify", "f", "whole", "--map", "m", code=1)
        self.call("qbf-certify", STONES, "-o", "other.aig")
        self.assertIn("other.aig", self.call("qbf-certify", "f", "other.aig", "--map", "m", code=1).err)
        result = self.call("qbf-certify", STONES, "--map", "m", code=2)
        self.assertIn("m:1: the map was made for another formula", result.err)
        self.write("cut", self.read("m")[:self.read("m").rindex(b"e ")])
        self.assertIn("ends before", self.call("qbf-certify", "f", "--map", "cut", code=2).err)
        self.assertIn("goes after --map", self.call("qbf-certify", "f", "m", code=2).err)
        self.assertIn("neither", self.call("qbf-certify", "f", "--map", "out", code=2).err)

    def test_a_map_that_lies_is_invalid_and_leaves_no_circuit(self):
        self.call("qbf-preprocess", STONES, "--map", "m", code=10)
        header = self.read("m").decode().splitlines()[0]
        self.write("lie", f"{header}\ni 0 1 0\ne 1\n")
        for tool, options in (("qbf-certify", ["-o", "c.aig"]), ("qrp2rup", ["--no-validate", "-o", "c"])):
            self.assertIn("lie:2: step 1 does not hold", self.call(tool, STONES, "--map", "lie", *options, code=1).err)
        self.assertEqual(self.files(), ["lie", "m"])

    def test_the_first_move_is_lifted(self):
        for answer, code in (("true", 10), ("false", 20)):
            self.resisting(answer)
            self.write("printed", self.call("qcdcl", "--qdo", "out", code=code).stdout)
            result = self.call("qbf-preprocess", "-q", "f", "--map", "m", "--lift-move", "printed")
            self.assertRegex(result.out, r"^(V -?\d+ 0\n)+$")
            self.call("qbf-certify", "f", "--first-move", self.write("move", result.out), "--expect", answer)
        last = self.read("out").split(b"\n")[2].split()[1].decode()
        first = self.read("out").split(b"\n")[1].split()[1].decode()
        for text, code, words in (("s cnf 1 9 9\n", 3, "no winning first move"), ("s cnf 0 9 9\n", 2, "no assignment"),
                                  (f"V {first} 0\nV -{first} 0\n", 2, "both values"), ("V 99999 0\n", 2, "no literal"),
                                  (f"V {last} 0\n", 2, "is not universal")):
            result = self.call("qbf-preprocess", "f", "--map", "m", "--lift-move", "-", code=code, stdin=text.encode())
            self.assertIn(words, result.err)

    def test_a_move_is_not_lifted_through_an_expansion_of_its_block(self):
        formula, steps = STORED / "expanded.qdimacs", STORED / "expanded.map"
        result = self.call("qbf-preprocess", formula, "--map", steps, "--lift-move", "-", code=3)
        self.assertRegex(result.err, r"expanded.map:\d+: step \d+ expands universal .* --keep-outer")

    def test_which_calls_preprocess(self):
        def preprocesses(tool, *arguments):
            return "preprocessing" in self.report(tool, *arguments)

        for tool, output in (("qbf-certify", []), ("qrp2rup", ["-o", "c"])):
            for options in ([], ["--seed", 1], ["--no-search"]):
                self.assertTrue(preprocesses(tool, STONES, *output, *options))
            for options in (["--learning", "qpup"], ["--system", "q"], ["--scheme", "rrs"], ["--plain-qrp"],
                            ["--method", "decision-list"]):
                self.assertFalse(preprocesses(tool, STONES, *output, *options))
                self.assertTrue(preprocesses(tool, STONES, *output, *options, "--preprocess"))
            self.assertFalse(preprocesses(tool, STONES, *output, "--no-preprocess"))
            self.assertFalse(preprocesses(tool, *case("ld-merge"), *output))
            self.call(tool, STONES, *output, "--preprocess", "--no-preprocess", code=2)
        for call in (["qrpcheck"], ["strategy-extract", "-o", "c.aig"], ["qrp2rup", "--no-validate", "-o", "c"]):
            self.assertFalse(preprocesses(*call, STONES))
        report = self.report("qrp2rup", STONES, "--no-validate", "--preprocess", "-o", "c")
        self.assertEqual(report["validation"]["validator"], "cadical")

    def test_a_circuit_is_preprocessed_as_its_clauses(self):
        self.assertTrue(self.report("qbf-certify", GRAY, "--no-search")["preprocessing"]["used"])
        self.call("qbf-preprocess", GRAY, "-o", "out", "--map", "m", code=10)
        self.call("qbf-certify", GRAY, "--map", "m", "-o", "c.aig")
        self.call("strategy-check", GRAY, "c.aig", "--expect", "true")
        game = self.write("g", "exists(a, b)\nforall(u)\noutput(o)\nx = and(a, b)\ny = xor(b, u)\no = or(x, y)\n")
        self.call("qbf-certify", game, "--first-move", "-", "--expect", "true", stdin=b"V a 0\n")
        self.call("qbf-preprocess", game, "--map", "m", code=10)
        result = self.call("qbf-preprocess", "-q", game, "--map", "m", "--lift-move", "-")
        self.assertEqual(result.out, "V a 0\nV b 0\n")
        self.assertIn("QCIR", self.call("qbf-certify", GRAY, REPORTED / "bloqqer.qrat", code=2).err)

    def test_the_report_keeps_its_fields_where_no_engine_runs(self):
        def fields(report):
            return {(key, inner) for key, value in report.items()
                    for inner in (value if isinstance(value, dict) else [""])}

        report = self.report("qbf-certify", ARBITER)
        self.assertLess(fields(self.report("qbf-certify", ARBITER, "--no-preprocess")), fields(report))
        self.assertTrue(report["preprocessing"]["decided"])
        self.assertIsNone(report["solver"].pop("engine"))
        self.assertEqual({*report["solver"].values(), *report["proof"].values()}, {0})

    def test_the_audit_preprocesses_unless_told_not_to(self):
        self.write("in/f.qdimacs", STONES)
        for options, system in (([], "none"), (["--no-preprocess"], "Q")):
            entry, = self.report("qbf-audit", "in", "--solve", *options)["entries"]
            self.assertEqual((entry["status"], entry["checks"][0]["system"]), ("verified", system))

    def test_stored_maps_still_open(self):
        for name, answer in (("true", "true"), ("false", "false"), ("expanded", "false")):
            self.call("qbf-certify", STORED / f"{name}.qdimacs", "--map", STORED / f"{name}.map", "--expect", answer)
        self.call("qbf-certify", STORED / "false.qdimacs", STORED / "false.qrp", "--map", STORED / "false.map")


class Qrat(ToolTest):
    def test_both_kinds_of_proof_are_checked_and_give_circuits(self):
        refutation = self.write("g", GUESS), self.write("r.gz", gzip.compress(b"u 1 2 0\nu -1 -2 0\n0\n"))
        satisfaction = REPORTED / "bloqqer.qdimacs", REPORTED / "bloqqer.qrat"
        for files, answer in ((satisfaction, "true"), (refutation, "false")):
            self.assertEqual(self.report("qrpcheck", *files, "--expect", answer)["system"], "QRAT")
            self.call("qbf-certify", *reversed(files), "--no-search", "-o", "c.aig")
            self.call("strategy-check", files[0], "c.aig", "--expect", answer)
            self.call("qrpcheck", files[1], code=2)
            self.call("qrpcheck", *files, "--system", "q", code=2)
            self.assertIn("QRAT goes to", self.call("strategy-extract", *files, "-o", "c.aig", code=2).err)

    def test_an_unfinished_proof_is_only_a_map(self):
        self.write("g", GUESS)
        self.write("half", "u 1 2 0 universal reduction\n")
        for tool in ("qrpcheck", "qbf-certify"):
            self.assertIn("--map", self.call(tool, "g", "half", code=1).err)
        self.call("qcdcl", self.write("rest", GUESS.replace("\n1 2 0", "\n2 0")), "--trace", "p", code=20)
        for evidence in ([], ["p"]):
            self.call("qbf-certify", "g", *evidence, "--map", "half", "--expect", "false")
        self.call("qbf-certify", "g", "--map", self.write("nothing", ""), "--expect", "false")
        self.write("wrong", "d 2 1 0\n")
        self.assertIn("wrong:1: step 1 deletes", self.call("qbf-certify", "g", "--map", "wrong", code=1).err)

    def test_an_unfinished_proof_may_need_its_new_variables_behind_their_definitions(self):
        formula = ROOT / "tests/reports/evidence/outer.qdimacs"
        self.write("half", "4 -1 0\n-4 1 0\n4 2 0\n-4 -2 0\nu 2 4 0\n")
        result = self.call("qbf-certify", formula, "--map", "half", "--expect", "false")
        self.assertIn("placed behind their definitions", result.err)

    def test_extended_reduction_is_checked_but_has_no_circuit(self):
        self.write("f", STORED / "extended.qdimacs")
        self.write("p", STORED / "extended.qrat")
        self.call("qrpcheck", "f", "p", "--expect", "false")
        result = self.call("qbf-certify", "f", "p", code=3)
        self.assertRegex(result.err, "p:1: step 1 removes universal 1 by extended universal reduction.*qrpcheck")
        self.assertIn("s UNKNOWN", result.out)
