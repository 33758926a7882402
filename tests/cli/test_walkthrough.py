"""The proof that docs/architecture.md follows through every stage gives what that page says."""

import re

from support import ROOT, ToolTest

PAGE = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")


class Walkthrough(ToolTest):
    def test_the_clauses_and_lemmas_are_those_of_the_page(self):
        trace = re.search(r"^p qrp.*?r UNSAT\n", PAGE, re.MULTILINE | re.DOTALL)[0]
        lines = trace.splitlines()
        matrix = [line.split(" ", 1)[1].removesuffix(" 0") for line in lines if line.endswith(" 0 0")]
        formula = self.write("f", "\n".join(["p cnf 4 4", *lines[1:4], *matrix, ""]))
        self.call("qrp2rup", formula, self.write("p", trace), "-o", "out", "--validator", "both", "--expect", "false")

        clauses = [f"{clause} 0" for clause in re.findall(r"\d+: \(([-\d ]+)\)", PAGE)]
        self.assertEqual(self.read("out.cnf").decode().splitlines(), ["p cnf 6 12", *matrix, *clauses])
        rows = re.findall(r"^\| (\d+) \|([-\d ]+)\|([\d ]+)\|", PAGE, re.MULTILINE)
        self.assertEqual([line.split() for line in self.read("out.lrat").decode().splitlines()],
                         [f"{number} {lemma} 0 {hints} 0".split() for number, lemma, hints in rows])
