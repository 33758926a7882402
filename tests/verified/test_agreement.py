"""strategy-verify and strategy-check --proof judge damaged evidence alike, and as brute force does.

$QWITNESS_CASES sets the number of cases of each test, and $QWITNESS_SEED where they start.
"""

import copy
import os
import random
from collections import Counter
from contextlib import suppress

from evidence import Circuit, Formula, parse_proof, proof_text, refutation, validation_cnf
from mutations import OF_CIRCUITS, OF_PROOFS, damage
from support import BIN, ToolTest

CASES = int(os.environ.get("QWITNESS_CASES", 1000))
SEED = int(os.environ.get("QWITNESS_SEED", 1))
CASES_PER_FORMULA = 20
WAYS = [[], ["--no-preprocess"], ["--method", "polarity"],
        *(["--no-preprocess", "--engine", engine]
          for engine in ("abstraction", "expansion", "definitions", "bdd", "minimax"))]


def mutated(rng, original, mutations):
    changed = copy.deepcopy(original)
    while changed == original or rng.random() < 0.25:
        with suppress(IndexError):
            rng.choice(mutations)(rng, changed)
    return changed


class Agreement(ToolTest):
    def certificates(self):
        """Each comes several times, from one of the engines."""
        for first in range(0, CASES, CASES_PER_FORMULA):
            rng = random.Random(f"{self.id()} {SEED} {first}")
            formula = Formula.random(rng)
            self.call("qbf-certify", self.write("f", formula.text()), "-o", "c.aag", "--lrat", "p", *rng.choice(WAYS))
            circuit, proof = Circuit.parse(self.read("c.aag").decode()), parse_proof(self.read("p").decode())
            status = f"s VERIFIED {str(formula.is_true()).upper()}"
            self.assertEqual(self.agreed_status(formula.text(), self.read("c.aag"), self.read("p")), status)
            for _ in range(CASES_PER_FORMULA):
                yield rng, formula, circuit, proof, status

    def agreed_status(self, *texts):
        files = [self.write(name, text) for name, text in zip(("formula", "circuit", "proof"), texts)]
        verified = self.call(BIN / "strategy-verify", *files, code=None)
        plain = self.call("strategy-check", "-q", *files[:2], "--proof", files[2], code=None)
        story = f"{texts}\n{verified.err}{plain.err}"
        self.assertNotIn("internal error", story)
        self.assertEqual((verified.returncode, verified.out), (plain.returncode, plain.out), story)
        return verified.out.strip()

    def outcome(self, rng, formula, circuit, proof, right_status):
        status = self.agreed_status(formula.text(), circuit.text(circuit.suits_binary() and rng.getrandbits(1)),
                                    proof_text(proof, rng.random() < 0.25))
        self.assertIn(status, (right_status, "s INVALID", "s ERROR"), (formula, circuit, proof))
        return status

    def require_variety(self, counts, *outcomes):
        print(f"\n{dict(counts)}")
        for outcome in outcomes:
            self.assertGreater(counts[outcome], CASES / 100, outcome)

    def test_rare_spellings(self):
        formula, proof = b"p cnf 7 2\ne 7 0\n7 0\n-7 0\n", b"3 0 1 2 0\n"
        circuit = b"aag 1 1 0 0 0\n2\ni0 7\n"
        for texts, status in (((formula.replace(b"7 2", b"7 \f2"), circuit, proof), "s ERROR"),
                              ((formula, circuit.replace(b" 7", b" %37"), proof), "s VERIFIED FALSE"),
                              ((formula, circuit.replace(b" 7", b" 7\x1a"), proof), "s VERIFIED FALSE"),
                              ((formula, circuit + b"%% remark\no%d 7\n" % 2**62, proof), "s ERROR"),
                              ((formula, b"aag 1 1 0 2 0\n2\n0\n0\no0 x\no1 7 7\n", proof), "s ERROR"),
                              ((formula, circuit, b"%d 0 1 2 0\n" % (2**63 - 1)), "s VERIFIED FALSE"),
                              ((formula, circuit, b"%d 0 1 2 0\n" % 2**63), "s ERROR")):
            self.assertEqual(self.agreed_status(*texts), status)

    def test_mutated_proofs(self):
        counts = Counter(self.outcome(rng, formula, circuit, mutated(rng, proof, OF_PROOFS), status)
                         for rng, formula, circuit, proof, status in self.certificates())
        self.require_variety(counts, "s VERIFIED TRUE", "s VERIFIED FALSE", "s INVALID")

    def test_mutated_circuits(self):
        """Most circuits whose CNF is unsatisfiable get a new proof. Then only the structure check can refuse them."""
        counts = Counter()
        for rng, formula, circuit, proof, status in self.certificates():
            circuit, new_proof = mutated(rng, circuit, OF_CIRCUITS), None
            with suppress(KeyError):
                new_proof = refutation(validation_cnf(formula, circuit)) if rng.random() < 0.8 else None
            outcome = self.outcome(rng, formula, circuit, new_proof or proof, status)
            counts[outcome + (" with a new proof" if new_proof else "")] += 1
        self.require_variety(counts, "s INVALID", *(f"s {status} with a new proof"
                                                    for status in ("VERIFIED TRUE", "VERIFIED FALSE", "INVALID")))

    def test_fuzzed_files(self):
        counts = Counter()
        for rng, formula, circuit, proof, right_status in self.certificates():
            texts = [formula.text(), circuit.text(rng.getrandbits(1)), proof_text(proof, rng.getrandbits(1))]
            which = rng.randrange(3)
            for _ in range(rng.choice([1, 1, 2, 4])):
                texts[which] = damage(rng, texts[which])
            status = self.agreed_status(*texts)
            if which > 0:
                self.assertIn(status, (right_status, "s INVALID", "s ERROR"), texts)
            counts[status] += 1
        self.require_variety(counts, "s VERIFIED TRUE", "s VERIFIED FALSE", "s INVALID", "s ERROR")
