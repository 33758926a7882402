"""--synthesis in each tool that has it."""

import json
import os
import re

from support import ARBITER, BIN, ROOT, STONES, ToolTest, case, needs

RELATION = ROOT / "tests/reports/files/synth.qdimacs"
STORED = ROOT / "tests/stored/1.1"


def status(result):
    return [line for line in result.out.splitlines() if line.startswith("s ")]


class Synthesis(ToolTest):
    def test_a_false_formula_gets_functions_in_every_format_and_no_truth_value(self):
        self.assertEqual(status(self.call("qbf-certify", RELATION)), ["s VERIFIED FALSE"])
        for suffix in ("aig", "aag", "v", "blif"):
            self.assertEqual(status(self.call("qbf-certify", RELATION, "--synthesis", "-o", f"f.{suffix}")),
                             ["s VERIFIED"])
            self.assertIn(b"right wherever a solution exists", self.read(f"f.{suffix}"))
        for name in ("f.aig", "f.aag"):
            self.assertEqual(status(self.call("strategy-check", name, RELATION, "--synthesis")), ["s VERIFIED"])
            self.call("strategy-check", RELATION, name, code=1)

    def test_every_way_to_functions_has_the_same_report(self):
        ways = [[], ["--no-preprocess"], ["--engine", "synthesis"], ["--engine", "qcdcl"], ["--validator", "both"]]
        for formula in (RELATION, ARBITER):
            for options in ways:
                report = self.report("qbf-certify", formula, "--synthesis", "--no-search", *options)
                self.assertEqual((report["status"], report["answer"], report["synthesis"]), ("verified", None, True))
                self.assertTrue(report["validation"]["polynomial"])
                self.assertEqual(report["circuit"]["kind"], "Skolem")

    def test_the_proof_is_for_the_relation_alone(self):
        for formula in (RELATION, ARBITER):
            for options in ([], ["--no-validate"]):
                self.assertEqual(status(self.call("qrp2rup", formula, "--synthesis", "-o", "out", *options)),
                                 ["s VERIFIED"])
                self.call("strategy-check", formula, "out.aig", "--synthesis", "--proof", "out.lrat", "--cnf", "again",
                          "--no-search")
                self.assertEqual(self.read("again"), self.read("out.cnf"))
        self.call("qbf-certify", RELATION, "--synthesis", "-o", "f.aag", "--lrat", "f.lrat")
        self.call("strategy-check", RELATION, "f.aag", "--synthesis", "--proof", "f.lrat")
        self.call("strategy-check", RELATION, "f.aag", "--proof", "f.lrat", code=1)
        self.call("strategy-check", RELATION, "f.aag", "--synthesis", "--no-search", code=3)

    def test_stored_functions_and_their_proof_still_open(self):
        self.call("strategy-check", STORED / "relation.aag", STORED / "relation.functions.aag", "--synthesis",
                  "--proof", STORED / "relation.lrat", "--cnf", "cnf")
        self.assertEqual(self.read("cnf"), (STORED / "relation.cnf").read_bytes())

    def test_a_wrong_circuit_gets_the_counterexample_of_the_manual(self):
        self.write("f.aag", "aag 2 2 0 1 0\n2\n4\n0\ni0 1\ni1 2\no0 3\n")
        result = self.call("strategy-check", RELATION, "f.aag", "--synthesis", code=1)
        self.assertIn(result.err, (ROOT / "docs/synthesis.md").read_text(encoding="utf-8"))
        self.assertIn("the input 1 -2 has the solution 3, but the circuit gives -3", result.err)

    def test_what_does_not_go_with_it_is_an_error(self):
        circuit = self.write("c.aag", "aag 0 0 0 0 0\n")
        for tool, arguments, reason in [
            ("qbf-certify", [STONES, "-o", "f.aig"], "stones.qdimacs: synthesis needs a forall-exists prefix"),
            ("qrp2rup", [STONES, "-o", "f"], "needs a forall-exists prefix"),
            ("strategy-check", [STONES, circuit], "needs a forall-exists prefix"),
            ("qbf-certify", [RELATION, "--expect", "true"], "excludes --expect"),
            ("strategy-check", [RELATION, circuit, "--expect", "false"], "excludes --expect"),
            ("qbf-certify", case("ld-merge"), "takes the formula alone"),
            ("qrp2rup", [case("ld-merge")[1], "-o", "f"], "takes the formula alone"),
            ("qbf-certify", [RELATION, "--map", circuit], "takes the formula alone"),
            ("qbf-certify", [RELATION, "--first-move", circuit], "excludes --first-move"),
            ("qbf-certify", [RELATION, "--system", "q"], "takes no solver variant"),
        ]:
            self.assertIn(reason, self.call(tool, *arguments, "--synthesis", code=2).err)
        self.assertIn("needs --synthesis", self.call("qbf-certify", RELATION, "--engine", "synthesis", code=2).err)
        self.assertEqual(self.files(), ["c.aag"])

    def test_a_limit_leaves_it_unknown(self):
        result = self.call("qbf-certify", self.hard_formula(), "--synthesis", "--conflict-limit", 200, "-o", "f.aig",
                           code=3)
        self.assertIn("conflict limit", result.err)
        self.assertEqual(self.files(), ["hard.qdimacs"])

    @needs("yosys")
    def test_the_manuals_trip_from_verilog_divides(self):
        script = re.search(r"```sh\n(.*?)```", (ROOT / "docs/synthesis.md").read_text(encoding="utf-8"), re.DOTALL)[1]
        self.write("examples/quotient.v", ROOT / "examples/quotient.v")
        result = self.call("bash", "-ec", script, env=os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"})
        self.assertIn("\ns VERIFIED\n", result.out)
        bits = re.findall(r"Eval result: \\q\[(\d)\] = 1'([01])", result.out)
        self.assertEqual((len(bits), sum(int(value) << int(place) for place, value in bits)), (6, 42 // 7))
        self.call("qbf-certify", "quotient.aag", "--expect", "false")

    def test_every_tool_takes_the_inputs_from_comments_or_warns_of_them(self):
        cnf, quantified = (ROOT / f"tests/reports/relations/show.{suffix}" for suffix in ("cnf", "qdimacs"))
        options = ["--synthesis", "--inputs-from-comments"]
        self.call("qbf-certify", cnf, *options, "-o", "f.aig")
        self.call("qrp2rup", cnf, *options, "-o", "out")
        self.call("strategy-check", cnf, "out.aig", "--proof", "out.lrat", *options)
        self.call("strategy-check", quantified, "f.aig", "--synthesis")
        for call, code in ((["qbf-certify"], 0), (["qrp2rup", "-o", "out"], 0), (["strategy-check", "f.aig"], 1)):
            self.assertRegex(self.call(*call, cnf, "--synthesis", code=code).err,
                             "warning: .*show.cnf:2: .*--inputs-from-comments")
            self.assertIn("needs --synthesis", self.call(*call, cnf, "--inputs-from-comments", code=2).err)

    def test_the_report_says_which_inputs_have_a_solution(self):
        for clauses, inputs in (("1 2 0\n-1 -2 0", "all"), ("1 2 0\n1 -2 0", "some"), ("2 0\n-2 0", "none")):
            formula = self.write("f", f"p cnf 2 2\na 1 0\ne 2 0\n{clauses}\n")
            for call in (["qbf-certify"], ["qbf-certify", "--engine", "synthesis"], ["qrp2rup", "-o", "out"]):
                result = self.call(*call, formula, "--synthesis", "--json", "report")
                self.assertEqual(json.loads(self.read("report"))["inputs_with_solution"], inputs)
                self.assertEqual("no input has a solution" in result.err, inputs == "none")
                if inputs != "all":
                    self.assertNotIn("decide the formula", result.out)
