"""Circuits and LRAT proofs from other tools, and the validation CNF as docs/formats.md states it."""

import random

from support import ARBITER, GRAY, STONES, ToolTest, needs
from unread_forms import unread_forms


def binary_lrat(text):
    def number(value):
        code, encoded = 2 * abs(value) + (value < 0), bytearray()
        while code >= 128:
            encoded.append(code & 127 | 128)
            code >>= 7
        return bytes([*encoded, code])

    steps = [line.split() for line in text.decode().splitlines()]
    return b"".join(b"d" + b"".join(number(int(word)) for word in words[2:]) if words[1] == "d"
                    else b"a" + b"".join(number(int(word)) for word in words) for words in steps)


def clauses_of(cnf):
    return [[int(word) for word in line.split()[:-1]] for line in cnf.decode().splitlines()[1:]]


class Certificates(ToolTest):
    def test_binary_lrat_is_judged_as_text_is(self):
        self.call("qbf-gen", "KBKF", 9, "-o", "f")
        self.call("qrp2rup", "f", "-o", "out")
        proof = binary_lrat(self.read("out.lrat"))
        without_end = binary_lrat(b"".join(self.read("out.lrat").splitlines(keepends=True)[:-1]))
        for content, code, words in ((proof, 0, ""), (without_end, 1, "does not derive the empty clause"),
                                     (proof[:-1], 2, "cut off"),
                                     (proof + b"x", 2, f"byte {len(proof)}: expected the `a`"),
                                     (binary_lrat(b"9999 1 0 -1 0"), 2, "RAT"), (b"a\x03\x00", 2, "DRAT")):
            result = self.call("strategy-check", "f", "out.aig", "--proof", "-", stdin=content, code=code)
            self.assertIn(words, result.err)

    def test_a_form_that_is_not_read_is_an_error_that_names_it(self):
        for words, *files in unread_forms():
            formula, circuit, proof = map(self.write, "fcp", files)
            result = self.call("strategy-check", formula, circuit, "--proof", proof, code=2)
            self.assertIn(words, result.err)

    def test_an_empty_proof_counts_only_for_a_cnf_with_the_empty_clause(self):
        circuit, nothing = self.write("c", "aag 0 0 0 0 0\nc\nHerbrand\n"), self.write("p", "")
        self.call("strategy-check", self.write("f", "p cnf 1 2\n1 0\n0\n"), circuit, "--proof", nothing)
        self.call("strategy-check", self.write("f", "p cnf 1 2\n1 0\n-1 0\n"), circuit, "--proof", nothing, code=1)

    @needs("berkeley-abc", "yosys")
    def test_plain_names_come_back_from_abc_and_yosys(self):
        yosys = "read_blif c.blif; techmap; aigmap; opt_clean; write_aiger -symbols back.aig"
        trips = {"c.v": ["berkeley-abc", "-q", "read c.v; strash; write_aiger -s back.aig"],
                 "c.blif": ["yosys", "-q", "-p", yosys]}
        for name, troubled in (("at(1,2)", "c.v"), ("a;b", "c.v"), ("wire", "c.v"), ("$x", "c.blif"), ("x[1]", None)):
            for names in ((name, "y"), ("x", name)):
                self.write("f", "aag 5 2 0 1 3\n2\n4\n10\n6 2 4\n8 3 5\n10 7 9\ni0 1 {}\ni1 2 {}\n".format(*names))
                for circuit, trip in trips.items():
                    for tool in ("qbf-certify", "strategy-extract"):
                        warnings = self.call(tool, "f", "-q", "-o", circuit).err
                        self.assertEqual("--plain-names escapes it" in warnings, circuit == troubled)
                        self.assertIn(name.encode(), self.read(circuit))
                    self.assertEqual(self.call("qbf-certify", "f", "-q", "--plain-names", "-o", circuit).err, "")
                    self.call(*trip)
                    self.call("strategy-check", "f", "back.aig", "--expect", "true")

    @needs("berkeley-abc")
    def test_a_circuit_comes_back_from_abc_without_its_symbols(self):
        self.call("qbf-gen", "KBKF", 4, "-o", "kbkf")
        for formula, answer in ((STONES, "true"), (ARBITER, "true"), (GRAY, "true"), ("kbkf", "false")):
            self.call("qbf-certify", formula, "-o", "c.aig")
            self.call("berkeley-abc", "-c", "read c.aig; dc2; write_aiger bare.aig")
            self.call("berkeley-abc", "-c", "read bare.aig; write_aiger -s pi.aig")
            for name in ("bare.aig", "pi.aig"):
                self.call("strategy-check", formula, name, "--expect", answer)

    def test_the_cnf_and_the_proof_belong_to_the_reading_that_wins(self):
        # By its numbers this is a legal circuit that loses. By the places of its pins it wins.
        formula = self.write("f", "p cnf 4 2\na 1 2 0\ne 3 4 0\n-1 -2 3 0\n-1 2 4 0\n")
        circuit = self.write("c.aig", b"aig 4 2 0 2 2\n8\n6\n\x01\x03\x04\x02")
        self.assertIn("prefix order", self.call("strategy-check", formula, circuit, "--cnf", "c.cnf").err)
        self.assertEqual(self.call("strategy-check", formula, circuit, "--cnf", "-").stdout, self.read("c.cnf"))
        self.assertEqual(clauses_of(self.read("c.cnf"))[-4:], [[-3, 8], [3, -8], [-4, 7], [4, -7]])
        lrat = b"18 5 0 1 2 3 13 15 0\n19 6 0 4 5 6 10 17 0\n20 0 18 19 7 0\n"
        self.call("strategy-check", formula, circuit, "--proof", "-", stdin=lrat)

    def test_a_circuit_that_is_no_strategy_has_no_cnf_and_says_so(self):
        for text in ("aag 1 1 0 1 0\n2\n2\ni0 2\no0 1\n", "aag 1 0 1 0 0\n2 3\n", "aag 0 0 0 1 0\n0\no0 9\n"):
            result = self.call("strategy-check", "-q", STONES, "-", "--cnf", "c.cnf", stdin=text.encode(), code=1)
            self.assertEqual(("c.cnf is not written" in result.err, self.files()), (True, []))
        losing = b"aag 0 0 0 1 0\n0\no0 1\n"
        result = self.call("strategy-check", STONES, "-", "--cnf", "c.cnf", stdin=losing, code=1)
        self.assertEqual(("not written" in result.err, self.files()), (False, ["c.cnf"]))

    def test_a_gates_operands_come_by_their_places_in_the_file_and_not_by_their_numbers(self):
        formula = self.write("f", "p cnf 4 1\ne 1 2 3 0\na 4 0\n4 0\n")
        for seed in range(20):
            draw = random.Random(seed)
            nodes = draw.sample(range(1, 30), 9)
            gates = [(node, *(2 * n + draw.randrange(2) for n in draw.sample(nodes[:i], 2)))
                     for i, node in enumerate(nodes) if i >= 3]
            draw.shuffle(gates)
            inputs = list(zip(nodes, draw.sample([1, 2, 3], 3)))
            lines = ["aag 30 3 0 1 6", *(2 * node for node, _ in inputs), 0, *(f"{2 * g} {a} {b}" for g, a, b in gates),
                     *(f"i{i} {name}" for i, (_, name) in enumerate(inputs)), "o0 4\n"]
            self.call("strategy-check", formula, self.write("c.aag", "\n".join(map(str, lines))), "--cnf", "c.cnf")

            variable = dict(inputs) | {gate[0]: 5 + i for i, gate in enumerate(gates)}
            expected = [[4]]
            for node, *operands in gates:
                operands.sort(key=lambda literal: list(variable).index(literal // 2), reverse=True)
                a, b = (variable[literal // 2] * (-1 if literal % 2 else 1) for literal in operands)
                expected += [[-variable[node], a], [-variable[node], b], [variable[node], -a, -b]]
            self.assertEqual(clauses_of(self.read("c.cnf")), [*expected, [-4]])

    def test_the_clauses_of_qcir_gates_come_in_the_documented_order(self):
        formula = self.write("f", "exists(1, 2, 3)\noutput(6)\n4 = xor(1, 2)\n5 = ite(1, 2, 3)\n6 = or(5, 4)\n")
        circuit = self.write("c.aag", "aag 0 0 0 0 0\nc\nHerbrand\n")
        self.call("strategy-check", formula, circuit, "--cnf", "c.cnf", code=1)
        self.assertEqual(clauses_of(self.read("c.cnf")),
                         [[-1, 2, 4], [1, -2, 4], [-1, -2, -4], [1, 2, -4],
                          [-1, -2, 5], [1, -3, 5], [-1, 2, -5], [1, 3, -5],
                          [6, -5], [6, -4], [4, 5, -6], [6]])
