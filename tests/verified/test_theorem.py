"""The guard on what the theorem assumes, and the manual's copy of what it says."""

import re

from support import ROOT, ToolTest


class Theorem(ToolTest):
    def check_assumptions(self, source, code):
        self.write("Sample.v", source)
        self.call("coqc", "-q", "-Q", ".", "QWitness", "Sample.v")
        return self.call(ROOT / "scripts/check-assumptions", ".", "Sample.claim", code=code)

    def test_any_other_assumption_fails(self):
        self.check_assumptions("Theorem claim : True. Proof. exact I. Qed.", code=0)
        for source in ("Lemma gap : False. Admitted. Definition claim := gap.",
                       "Axiom gap : False. Definition claim := gap.",
                       "Unset Guard Checking. Fixpoint gap (n : nat) : False := gap n. Definition claim := gap 0."):
            self.assertIn("gap", self.check_assumptions(source, code=1).err)

    def test_an_axiom_under_an_allowed_name_fails(self):
        self.call("coqc", "-q", "-Q", ".", "QWitness", self.write("Uint63.v", "Axiom add_spec : False.").name)
        source = "From QWitness Require Uint63. Definition claim := Uint63.add_spec."
        self.assertIn("QWitness.Uint63.add_spec", self.check_assumptions(source, code=1).err)

    def test_the_manual_quotes_the_source(self):
        def without_comments(text):
            return " ".join(re.sub(r"(?s)\(\*.*?\*\)", "", text).split())

        theories = ROOT / "verified/theories"
        manual = (ROOT / "docs/trust.md").read_text()
        theorem, meaning = map(without_comments, re.findall(r"(?s)```coq\n(.*?)```", manual))
        self.assertIn(theorem + " Proof.", without_comments((theories / "Checker.v").read_text()))
        self.assertEqual("From Coq Require Import Bool List Uint63. " + meaning,
                         without_comments((theories / "Formula.v").read_text()))
