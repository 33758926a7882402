"""Formulas from clauses and from gates, and what their certificates answer."""

import itertools
import os
import random

import qwitness
from support import WRONG_COPY, PackageTest, needs_tools

CASE_COUNT = int(os.environ.get("QWITNESS_CASES", 150))


def assignments(variables):
    return map(list, itertools.product(*([variable, -variable] for variable in variables)))


def evaluate(circuit, moves):
    values = {0: False, **{signal // 2: variable in moves for variable, signal in circuit.inputs.items()}}

    def value(signal):
        return values[signal // 2] != (signal % 2 == 1)
    for output, left, right in circuit.gates:
        values[output // 2] = value(left) and value(right)
    return [variable if value(signal) else -variable for variable, signal in circuit.outputs.items()]


def random_cnf(rng):
    variables = rng.sample(range(1, 30), rng.randint(1, 7))
    prefix = [(rng.choice("ae"), [variable]) for variable in variables[rng.randint(0, 1):]]
    clauses = [[rng.choice([1, -1]) * rng.choice(variables) for _ in range(3)] for _ in range(rng.randint(0, 9))]
    return (qwitness.Formula.from_clauses(iter(prefix), map(iter, clauses)),
            lambda play: all(set(clause) & set(play) for clause in clauses))


def random_circuit(rng):
    """Variables and gates are made in turns, and some variables have the names that gates would get."""
    build = qwitness.CircuitBuilder()
    terms = [(build.all_of([]), lambda values: True), (build.any_of([]), lambda values: False)]
    for name in rng.sample(["g1", "g2", "7", "1", "x", "+x", "output", "größe", "m[3]"], rng.randint(1, 6)):
        terms.append((rng.choice([build.exists, build.forall])(name), lambda values, name=name: values[name]))
        for _ in range(rng.randint(0, 3)):
            (a, f), (b, g), (c, h) = terms[-1], rng.choice(terms), rng.choice(terms)
            terms.append(rng.choice([
                (a & ~b, lambda v, f=f, g=g: f(v) and not g(v)),
                (a | b, lambda v, f=f, g=g: f(v) or g(v)),
                (a ^ b, lambda v, f=f, g=g: f(v) != g(v)),
                (~build.choose(a, b, c), lambda v, f=f, g=g, h=h: not (g(v) if f(v) else h(v)))]))
    output, holds = terms[-1]
    formula = build.formula(output)
    return formula, lambda play: holds({formula.name(abs(literal)): literal > 0 for literal in play})


class Playing(PackageTest):
    def assert_wins_every_play(self, formula, certificate, is_true, holds):
        self.assertEqual(certificate.player, "e" if is_true else "a")
        circuit = certificate.circuit()
        for moves in assignments(circuit.inputs):
            told, answers = [], []
            for player, variables in formula.prefix:
                if player == certificate.player:
                    answers += certificate.reply(told)
                    self.assertEqual(certificate.play(reversed(told)), answers)
                else:
                    told += [move for move in moves if abs(move) in variables]
            self.assertEqual(answers, evaluate(circuit, moves))
            self.assertEqual(holds(moves + answers), is_true)

    def test_random_certificates_win_every_play_also_after_a_trip_through_files(self):
        answers = set()
        for seed in range(CASE_COUNT):
            with self.subTest(seed=seed):
                rng = random.Random(seed)
                formula, holds = rng.choice([random_cnf, random_circuit])(rng)
                result = qwitness.certify(formula, preprocess=rng.random() < 0.5)
                answers.add(result.is_true)
                self.assert_wins_every_play(formula, result.certificate, result.is_true, holds)
                self.assertEqual([formula.name(literal) for literal in result.certificate.first_move()],
                                 result.report["first_move"] or [])
                self.assertEqual(result.certificate.gate_count, len(result.certificate.circuit().gates))

                formula.write(self.folder / "formula.gz")
                result.certificate.write(self.folder / "strategy.aig")
                again = qwitness.Formula.read(self.folder / "formula.gz")
                self.assertEqual(again.prefix, formula.prefix)
                stored = qwitness.Certificate.read(again, self.folder / "strategy.aig")
                self.assert_wins_every_play(again, stored, result.is_true, holds)
                self.assertEqual(qwitness.validate(stored).is_true, result.is_true)
                proof = qwitness.solve(formula)
                self.assert_wins_every_play(formula, qwitness.extract(proof), result.is_true, holds)
                proof.write(self.folder / "proof.qrp")
                self.assertEqual(qwitness.certify(again, self.folder / "proof.qrp").is_true, result.is_true)
        self.assertEqual(answers, {True, False})

    def test_moves_by_name_get_an_answer_by_name(self):
        build = qwitness.CircuitBuilder()
        first, question, answer = build.exists("first"), build.forall("question"), build.exists("answer")
        certificate = qwitness.certify(build.formula(first & (question ^ answer))).certificate
        self.assertEqual(certificate.play({}), {"first": True})
        self.assertEqual(certificate.play({"question": True}), {"first": True, "answer": False})
        self.assertEqual(certificate.reply({"question": False}), {"answer": True})

    def test_a_plus_is_a_sign_only_where_it_is_no_part_of_a_name(self):
        formula = qwitness.Formula.parse("#QCIR-G14\nexists(x, +x, y)\noutput(x)\n")
        self.assertEqual([formula.literal(name) for name in ("x", "+x", "-+x", "+y")], [1, 2, -2, 3])

    def test_qaiger_is_written_as_qcir(self):
        qwitness.Formula.parse("aag 3 2 0 1 1\n2\n4\n7\n6 2 4\ni0 1 g1\ni1 2 y\n").write(self.folder / "formula")
        self.assertEqual((self.folder / "formula").read_text(),
                         "#QCIR-G14\nforall(g1)\nexists(y)\noutput(-g2)\ng2 = and(g1, y)\n")

    def test_a_wrong_circuit_can_be_played_against(self):
        wrong = qwitness.Certificate.parse(self.copy, WRONG_COPY)
        with self.assertRaises(qwitness.Invalid) as caught:
            qwitness.validate(wrong)
        [move] = caught.exception.play
        self.assertEqual(wrong.play([move]), [-2 * move])

    def test_a_variable_outside_the_prefix_is_outermost_and_noted(self):
        formula = qwitness.Formula.from_clauses([("a", [1]), ("a", []), ("a", [3])], [[1, 5]])
        self.assertEqual(formula.prefix, [("e", [5]), ("a", [1, 3])])
        self.assertIn("such as 5", qwitness.certify(formula).report["remarks"][0])

    @needs_tools
    def test_the_tools_accept_what_is_written(self):
        for seed in range(10):
            formula, _ = (random_cnf if seed % 2 else random_circuit)(random.Random(seed))
            result = qwitness.certify(formula)
            formula.write(self.folder / "formula")
            result.certificate.write(self.folder / "strategy.aag")
            self.assertEqual(self.tool("strategy-check", "-q", "formula", "strategy.aag").stdout,
                             f"s VERIFIED {str(result.is_true).upper()}\n")
