"""Synthesis on the relations of $QWITNESS_SHARED that CADET finishes at once."""

import os
from pathlib import Path

from support import ToolTest, rows_of

CORPUS = Path(os.environ["QWITNESS_SHARED"]) / "corpus"


class Relations(ToolTest):
    def test_functions_are_validated_by_their_proof_and_by_search(self):
        rows = [row for row in rows_of(CORPUS / "synthesis.tsv") if row["cadet_s"].startswith("0.")]
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["file"]):
                relation = CORPUS / "synthesis" / row["file"]
                self.call("qbf-certify", relation, "--synthesis", "-o", "f.aig", "--lrat", "f.lrat", "--no-search")
                self.call("strategy-check", relation, "f.aig", "--synthesis", "--proof", "f.lrat")
                self.call("strategy-check", relation, "f.aig", "--synthesis")
