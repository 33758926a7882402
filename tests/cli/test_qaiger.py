"""AIGER files as formulas, in the tools and in an audit."""

import gzip

from support import ROOT, ToolTest

UNEQUAL = ROOT / "tests/reports/files/qaiger.aag"
RIGHT = "aag 1 1 0 1 0\n2\n3\ni0 1 u\no0 2 e\n"
WRONG = RIGHT.replace("\n3\n", "\n2\n")


class Qaiger(ToolTest):
    def test_certificates_have_the_pins_of_the_formula(self):
        for suffix in ("aag", "v", "blif"):
            self.call("qbf-certify", UNEQUAL, "--expect", "true", "-o", f"c.{suffix}")
        self.assertIn(b"\ni0 1 u\no0 2 e\n", self.read("c.aag"))
        self.assertIn(b"input \\u ;\n  output \\e ;", self.read("c.v"))
        self.assertIn(b".inputs u\n.outputs e\n", self.read("c.blif"))

    def test_every_tool_reads_it(self):
        self.call("qcdcl", UNEQUAL, "--trace", "p.qrp", code=10)
        self.call("qrpcheck", "p.qrp", UNEQUAL, "--expect", "true")
        self.call("qrp2rup", "-", "p.qrp", "-o", "out", stdin=gzip.compress(UNEQUAL.read_bytes()))
        self.call("strategy-check", "out.aig", UNEQUAL, "--proof", "out.lrat", "--expect", "true")
        self.assertIn("v -e 0", self.call("strategy-extract", UNEQUAL, "--play", "u").out)
        self.call("qbf-preprocess", UNEQUAL, "-o", "small", "--map", "map", code=10)
        self.call("qbf-certify", UNEQUAL, "--map", "map", "--expect", "true")

    def test_of_two_aiger_files_the_formula_is_found_in_either_order(self):
        for text, code in ((RIGHT, 0), (WRONG, 1)):
            self.write("c.aag", text)
            for files in ((UNEQUAL, "c.aag"), ("c.aag", UNEQUAL)):
                self.assertEqual(self.report("strategy-check", *files, code=code)["formula"]["file"], str(UNEQUAL))
            self.call("strategy-check", "-", UNEQUAL, stdin=text.encode(), code=code)

    def test_of_two_formulas_the_first_counts(self):
        self.write("true.aag", "aag 1 1 0 1 0\n2\n1\ni0 1 u\n")
        report = self.report("strategy-check", UNEQUAL, "true.aag", code=1)
        self.assertEqual(report["formula"]["file"], str(UNEQUAL))
        self.assertIn("true.aag looks like one too", report["remarks"][0])

    def test_if_neither_is_a_formula_the_error_says_why_of_each(self):
        self.write("c.aag", RIGHT)
        self.write("plain.aag", UNEQUAL.read_text().replace("i1 2 e", "i1 e"))
        message = self.call("strategy-check", "c.aag", "plain.aag", code=2).err
        self.assertIn("c.aag: the output `2 e` has a level", message)
        self.assertIn("plain.aag: input 1 has the symbol `e`, but a QAIGER formula needs a quantifier level", message)

    def test_beside_another_formula_it_is_a_certificate(self):
        self.write("f.qdimacs", "p cnf 1 1\ne 1 0\n1 0\n")
        self.assertIn("looks like a certificate", self.call("qbf-certify", UNEQUAL, "f.qdimacs", code=2).err)
        self.write("c.aag", "aag 0 0 0 1 0\n1\no0 1\n")
        self.assertEqual(self.report("strategy-check", "c.aag", "f.qdimacs")["formula"]["file"], "f.qdimacs")

    def test_a_certificate_alone_is_no_formula(self):
        for text in (RIGHT, "aag 0 0 0 1 0\n1\no0 1\n", "aag 1 1 0 1 0\n2\n3\ni0 1\no0 2\nc\nSkolem certificate\n"):
            self.write("c.aag", text)
            self.assertIn("the formula is missing", self.call("qbf-certify", "c.aag", code=2).err)

    def statuses(self, *arguments, code):
        entries = self.report("qbf-audit", *arguments, code=code)["entries"]
        return {entry["solver"]: entry["status"] for entry in entries}

    def test_an_audit_takes_it_from_the_organiser_or_a_manifest_alone(self):
        self.write("formulas/f.aag", UNEQUAL)
        self.write("formulas/f.reference.aag", RIGHT)
        self.write("in/good/f.aag", RIGHT)
        self.write("in/bad/f.aag", WRONG)
        expected = {"good": "verified", "bad": "invalid"}
        self.assertEqual(self.statuses("in", "--formulas", "formulas", code=1), expected)
        self.write("in/f.aag", UNEQUAL)
        self.assertEqual(self.statuses("in", "--formulas", "in", code=1), expected)
        self.assertEqual(set(self.statuses("in", code=2).values()), {"error"})
        self.write("m.csv", "solver,formula,certificate\ngood,in/f.aag,in/good/f.aag\nbad,in/f.aag,in/bad/f.aag\n")
        self.assertEqual(self.statuses("m.csv", code=1), expected)

    def test_a_competitor_cannot_put_its_own_formula_in_place_of_one_in_aiger(self):
        # The organiser's file is no formula, but would be a Skolem circuit for the competitor's.
        self.write("f.aag", "aag 1 1 0 1 0\n2\n2\ni0 1 u\no0 2 e\n")
        self.write("own.aag", "aag 2 2 0 1 0\n2\n4\n1\ni0 1 u\ni1 2 e\n")
        self.write("m.csv", "solver,formula,answer,certificate\ncheat,f.aag,true,own.aag\n")
        self.assertEqual(self.statuses("m.csv", code=2), {"cheat": "error"})
