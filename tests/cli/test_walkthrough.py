"""The examples that the manual works through give what its pages say."""

import itertools
import os
import re

from support import BIN, ROOT, ToolTest

PAGE = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")

Values = dict[str, bool]


def pattern_of(shown: str) -> str:
    """In an output that a page shows, `...` stands for any text within its line, or alone for any lines."""
    return "".join(r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + r"\n"
                   for line in shown.splitlines())


def outputs_of(circuit: str, inputs: Values) -> Values:
    """Evaluates ASCII AIGER whose gates follow their operands. Inputs and outputs go by their symbols."""
    header, *lines = circuit.splitlines()
    _, input_count, _, output_count, gate_count = map(int, header.split()[1:])
    symbols = dict(re.findall(r"(?m)^([io]\d+) (.+)$", circuit))
    nodes = {0: False} | {int(lines[i]) // 2: inputs[symbols[f"i{i}"]] for i in range(input_count)}

    def value(literal: str) -> bool:
        return nodes[int(literal) // 2] != bool(int(literal) % 2)

    for gate, left, right in map(str.split, lines[input_count + output_count:][:gate_count]):
        nodes[int(gate) // 2] = value(left) and value(right)
    return {symbols[f"o{i}"]: value(lines[input_count + i]) for i in range(output_count)}


def assignments(*names: str) -> list[Values]:
    return [dict(zip(names, values)) for values in itertools.product((False, True), repeat=len(names))]


def cube_of(cell: str) -> Values:
    return {word.removeprefix("¬"): not word.startswith("¬") for word in cell.split()}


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


class Sessions(ToolTest):
    def follow(self, name: str) -> str:
        """Runs the `sh` blocks of a page in one folder, and gives the page. Each block must succeed, and print the
        `text` block that follows it on standard output and standard error together."""
        page = (ROOT / "docs" / name).read_text(encoding="utf-8")
        sessions = re.findall(r"(?s)```sh\n([^`]*)```\n\n```text\n([^`]*)```", page)
        self.assertTrue(sessions)
        self.assertEqual(len(sessions), page.count("```sh\n"), "a block of commands shows no output")
        (self.folder / "examples").symlink_to(ROOT / "examples")
        for commands, shown in sessions:
            printed = self.call("bash", "-ec", "exec 2>&1\n" + commands,
                                env=os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"}).out
            self.assertTrue(re.fullmatch(pattern_of(shown), printed), f"{commands}printed\n{printed}and not\n{shown}")
        return page

    def test_an_ellipsis_hides_nothing_else(self) -> None:
        pattern = pattern_of("c 2 inputs, ... gates\n...\ns VERIFIED\n")
        self.assertTrue(re.fullmatch(pattern, "c 2 inputs, 10 gates\ns VERIFIED\n"))
        self.assertTrue(re.fullmatch(pattern, "c 2 inputs, 0 gates\nc a\nc b\ns VERIFIED\n"))
        for other in ("c 3 inputs, 0 gates\ns VERIFIED\n", "c 2 inputs, \n gates\ns VERIFIED\n",
                      "c 2 inputs, 0 gates\ns INVALID\n", "c 2 inputs, 0 gates\ns VERIFIED\nmore\n"):
            self.assertIsNone(re.fullmatch(pattern, other))

    def test_the_page_on_optimising(self) -> None:
        self.assertIn("19 XORs of three gates each", self.follow("optimising.md"))

    def test_the_page_on_fuzzing(self) -> None:
        self.follow("fuzzing.md")
        self.assertEqual(self.read("faults/wrong-answer-1/small.qdimacs"), b"p cnf 0 1\n0\n")

    def test_the_tutorial(self) -> None:
        self.assertIn("1 = false, 3 = ¬2 and 5 = ¬4", " ".join(self.follow("tutorial.md").split()))
        for moves in assignments("2", "4"):
            self.assertEqual(outputs_of(self.read("stones.aag").decode(), moves),
                             {"1": False, "3": not moves["2"], "5": not moves["4"]})

    def test_the_solver_and_the_questions(self) -> None:
        self.follow("solving.md")
        (self.folder / "examples").unlink()
        self.follow("questions.md")

    def test_the_example_of_lifting(self) -> None:
        self.assertIn("| 1 ∨ 2 |\n\n", self.follow("preprocessing.md"))
        for moves in assignments("1", "2"):
            self.assertEqual(outputs_of(self.read("or.aag").decode(), moves), {"3": moves["1"] or moves["2"]})

    def test_the_example_of_cegar(self) -> None:
        """The order of the rounds is the SAT solver's choice, so the circuit may take any row that applies."""
        rows = re.findall(r"(?m)^\| \d \|(.*)\|(.*)\|(.*)\|$", self.follow("engines.md"))
        rounds = [tuple(map(cube_of, row)) for row in rows]
        self.assertEqual(len(rounds), 3)
        for requests, _, condition in rounds:
            self.assertLessEqual(condition.items(), requests.items())
        for requests in assignments("r1", "r2"):
            applicable = [grants for _, grants, condition in rounds if condition.items() <= requests.items()]
            self.assertIn(outputs_of(self.read("arbiter.aag").decode(), requests), applicable)
