"""Real formulas, proofs and certificates, from the folder $QWITNESS_SHARED. They are not part of the project."""

import gzip
import os
import re
from pathlib import Path

from support import ToolTest, needs, rows_of

SHARED = Path(os.environ["QWITNESS_SHARED"]).resolve()
CORPUS = SHARED / "corpus"
MODES = [["--trace", "--traditional-qcdcl"], ["--trace", "--traditional-qcdcl", "--long-dist-res"],
         ["--trace", "--no-lazy-qpup"], ["--trace=bqrp", "--traditional-qcdcl"]]


def quick_rows(column):
    return [row for row in rows_of(CORPUS / "qdimacs.tsv") if re.match(r"0\.0[01]", row[column] + "0")]


class Corpus(ToolTest):
    def test_foreign_files_verify(self):
        for row in rows_of(SHARED / "foreign/index.tsv"):
            tool = "strategy-check" if "AIGER" in row["kind"] else "qbf-certify"
            self.call(tool, SHARED / "foreign" / row["formula"], SHARED / "foreign" / row["file"], "--expect", row["truth"])

    def test_every_formula_is_read(self):
        for row in rows_of(CORPUS / "qdimacs.tsv"):
            self.call("qcdcl", "--features", CORPUS / "qdimacs" / row["file"])
        for row in rows_of(CORPUS / "qcir.tsv"):
            result = self.call("qcdcl", "--features", CORPUS / "qcir" / row["file"], code=None)
            self.assertTrue(result.returncode == 0 or "is defined differently" in result.err, result.err)

    @needs("depqbf")
    def test_traces_of_depqbf_verify(self):
        rows = quick_rows("depqbf5_s")
        self.assertGreater(len(rows), 20)
        for row in rows:
            formula = self.write("f", gzip.decompress((CORPUS / "qdimacs" / row["file"]).read_bytes()))
            for mode in MODES:
                trace = self.call("timeout", 2, "depqbf", "--dep-man=simple", "--no-qbce-dynamic", *mode, formula, code=None)
                if trace.returncode in (10, 20):
                    self.call("qbf-certify", formula, "-", "--expect", row["truth"], stdin=trace.stdout)

    def test_the_solver_agrees_with_the_known_answers(self):
        verified = 0
        for row in quick_rows("qute_s"):
            arguments = [CORPUS / "qdimacs" / row["file"], "--conflict-limit", 5000, "--expect", row["truth"]]
            code = self.call("qbf-certify", *arguments, code=None).returncode
            self.assertIn(code, (0, 3), row["file"])
            verified += code == 0
        self.assertGreater(verified, 20)

    @needs("depqbf")
    def test_traces_of_depqbf_are_lifted_through_maps(self):
        undecided = 0
        for row in quick_rows("depqbf5_s"):
            formula = CORPUS / "qdimacs" / row["file"]
            undecided += self.call("qbf-preprocess", formula, "-o", "out", "--map", "m", code=None).returncode == 0
            trace = self.call("timeout", 2, "depqbf", "--dep-man=simple", "--no-qbce-dynamic", *MODES[0], "out", code=None)
            if trace.returncode in (10, 20):
                self.call("qbf-certify", formula, "-", "--map", "m", "--expect", row["truth"], stdin=trace.stdout)
        self.assertGreater(undecided, 0)

    def test_large_proofs_with_a_scheme_need_no_search(self):
        for name in ("EQ2-N-8", "TOILET6.1.iv.11"):
            options = ["--scheme", "rrs", "--conflict-limit", 20000, "--no-search", "--expect", "false"]
            report = self.report("qbf-certify", CORPUS / "qdimacs" / f"{name}.qdimacs.gz", *options)
            self.assertEqual(report["circuit"]["method"], "polarity")
