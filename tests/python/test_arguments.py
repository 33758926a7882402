"""Bad arguments raise an error that names the place."""

import copy
import os
import pickle

import qwitness
from qwitness import Certificate, CircuitBuilder, Formula, InputError, certify
from support import CASES, COPY, PackageTest


def failing(items):
    yield from items
    raise KeyError("the encoder has failed")


class Arguments(PackageTest):
    def assert_each_raises(self, *rows):
        for kind, message, call in rows:
            with self.subTest(message=message), self.assertRaises(kind) as caught:
                call()
            self.assertIn(message, str(caught.exception))

    def test_a_prefix_and_clauses(self):
        def make(prefix=(), clauses=()):
            return lambda: Formula.from_clauses(prefix, clauses)
        self.assert_each_raises(
            (InputError, "clauses[1]: 0 is no literal", make(clauses=[[1], [2, 0]])),
            (InputError, "prefix[1]: variable 1 is quantified twice", make([("a", [1]), ("e", [2, 1])])),
            (InputError, "prefix[0]: variable 1 is quantified twice", make([("a", [1, 1])])),
            (InputError, "prefix[0]: 0 is no variable", make([("a", [0])])),
            (InputError, "prefix[0]: -1 is no variable", make([("a", [-1])])),
            (InputError, "prefix[0]: 'forall' is none of 'e', 'a'", make([("forall", [1])])),
            (InputError, "clauses[0]: a variable is above", make(clauses=[[2**32 + 1]])),
            (InputError, "clauses[0]: a variable is above", make(clauses=[[-2**31]])),
            (InputError, "clauses[0]: a variable is above", make(clauses=[[10**40]])),
            (TypeError, "clauses[0]: expected an int, found bool", make(clauses=[[True]])),
            (TypeError, "clauses[0]: expected an int, found float", make(clauses=[[1.0]])),
            (TypeError, "clauses[0]: expected an iterable of int, found int", make(clauses=[1, 2])),
            (TypeError, "clauses[0]: expected an iterable of int, found bytes", make(clauses=[b"12"])),
            (TypeError, "clauses: expected an iterable of clauses, found NoneType", make(clauses=None)),
            (TypeError, "prefix[0]: expected a pair", make(("a", [1]))),
            (TypeError, "prefix[0]: expected a str, found int", make([(1, [1])])),
            (KeyError, "the encoder has failed", make(clauses=failing([[1]]))),
            (KeyError, "the encoder has failed", make(clauses=[failing([1])])),
            (TypeError, "use Formula.read", lambda: Formula("game.qdimacs")))
        self.assertEqual(certify(Formula.from_clauses([], [[1 - 2**31]])).certificate.first_move(), [1 - 2**31])
        self.assertEqual([certify(Formula.from_clauses([], clauses)).is_true for clauses in ([], [[]])], [True, False])

    def test_names_and_gates(self):
        build, other = CircuitBuilder(), CircuitBuilder()
        x, foreign = build.exists("x"), other.exists("x")
        self.assert_each_raises(
            (InputError, "`x` is quantified twice", lambda: build.forall("x")),
            *((InputError, "cannot be a name", lambda name=name: build.exists(name))
              for name in ("", "-y", "a b", "f(1)", "a\nb", "a\0b", "a#", "y" * 4097)),
            (TypeError, "name: expected str, found int", lambda: build.exists(1)),
            (InputError, "not one of this builder", lambda: x & foreign),
            (InputError, "not one of this builder", lambda: build.formula(foreign)),
            (TypeError, "expected Term, found bool", lambda: x | True),
            (TypeError, "has no truth value", lambda: x and x))
        formula = build.formula(x)
        self.assertEqual(formula.prefix, [("e", [1])])
        self.assert_each_raises((InputError, "`y` is no literal", lambda: formula.literal("y")),
                                (InputError, "0 is no literal", lambda: formula.name(0)))

    def test_moves(self):
        formula = Formula.from_clauses([("a", [1, 2]), ("e", [3]), ("a", [4]), ("e", [5])], [[1, 3], [4, 5]])
        certificate = certify(formula).certificate
        for ask in (certificate.play, certificate.reply):
            self.assert_each_raises(
                (InputError, "3 is the winner's variable", lambda: ask([1, 2, 3])),
                (InputError, "1 gets both values", lambda: ask([1, -1, 2])),
                (InputError, "0 is no literal", lambda: ask([1, 2, 0])),
                (InputError, "9 is no literal", lambda: ask([9])),
                (InputError, "variable 1 has a move, but 2 has none", lambda: ask([1])),
                (InputError, "variable 4 has a move, but 1 has none", lambda: ask([4])),
                (TypeError, "moves: expected an iterable of int, found int", lambda: ask(1)),
                (TypeError, "expected bool, found str", lambda: ask({"1": "false", "2": True})))
            self.assertEqual(ask([]), [])

    def test_the_options_of_certify(self):
        def call(*evidence, **options):
            return lambda: certify(self.copy, *evidence, **options)
        proof = qwitness.solve(self.copy)
        self.assert_each_raises(
            (TypeError, "formula: expected Formula, found str", lambda: certify("game.qdimacs")),
            (InputError, "engine: 'fast' is none of 'auto', 'qcdcl'", call(engine="fast")),
            (InputError, "needs the option synthesis", call(engine="synthesis")),
            (InputError, "the time limit is -1", call(time_limit=-1)),
            (InputError, "the time limit is nan", call(time_limit=float("nan"))),
            (TypeError, "time_limit: expected float, found str", call(time_limit="10")),
            (InputError, "memory_limit must be from 1", call(memory_limit=-5)),
            (InputError, "threads must be from 1 to 1024", call(threads=10**6)),
            (TypeError, "seed: expected int, found float", call(seed=1.5)),
            (TypeError, "synthesis: expected bool, found str", call(synthesis="no")),
            (TypeError, "progress: expected a callable", call(progress=True)),
            (InputError, "strict_move needs a solver_log", call(strict_move=True)),
            (InputError, "need a resolution proof", call(system="q")),
            (InputError, "synthesis takes a circuit", call(proof, synthesis=True)),
            (InputError, "must be given by its path", call(proof, map="map")),
            (InputError, "only by the engine qcdcl", call(map="map", engine="expansion")),
            (InputError, "another Formula", lambda: certify(Formula.from_clauses(*COPY), proof)))

    def test_evidence_that_is_none_never_leads_to_solving(self):
        for option in ("evidence", "map", "solver_log"):
            for path in ("", self.folder / "missing", self.folder, CASES / "cube-basic.qdimacs"):
                with self.subTest(option=option, path=path):
                    self.assertRaises(InputError, certify, self.copy, **{option: path})
        self.assertRaises(InputError, certify, self.copy, self.write("empty", ""))
        self.assertRaisesRegex(TypeError, "evidence: expected a path, a Proof", certify, self.copy, False)

    def test_no_object_can_be_pickled_and_those_that_never_change_are_their_own_copies(self):
        build, result = CircuitBuilder(), certify(self.copy)
        immutable = [self.copy, qwitness.solve(self.copy), result.certificate, build.exists("x")]
        for thing in [*immutable, build, result]:
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
                self.assertRaisesRegex(TypeError, "cannot be pickled", pickle.dumps, thing, protocol)
        for thing in immutable:
            self.assertIs(copy.deepcopy(copy.copy(thing)), thing)
        self.assertRaises(TypeError, copy.copy, build)

    def test_files(self):
        certificate = certify(self.copy).certificate
        self.copy.write(self.folder / "copy")
        self.assert_each_raises(
            (InputError, "zero byte", lambda: Formula.read(f"{self.folder}/copy\0.qdimacs")),
            (InputError, "zero byte", lambda: certificate.write(f"{self.folder}/copy\0.aig")),
            (InputError, "the suffix must be", lambda: certificate.write(self.folder / "copy")),
            (InputError, "cannot", lambda: certificate.write(self.folder / "missing/copy.aig")),
            (InputError, "\\xff: cannot open", lambda: Formula.read(os.fsencode(self.folder) + b"/\xff")),
            (InputError, "<formula>:2", lambda: Formula.parse("p cnf 1 1\nx 0\n")),
            (qwitness.Invalid, "never defined",
             lambda: Certificate.parse(self.copy, "aag 2 1 0 1 0\n2\n4\ni0 1\no0 2\n").play([1])))
        self.assertEqual(Formula.read(self.folder / "copy").prefix, self.copy.prefix)

    def test_a_name_that_is_no_utf8_keeps_its_bytes(self):
        formula = Formula.parse(b"#QCIR-G14\nexists(gr\xfcn)\noutput(gr\xfcn)\n")
        self.assertEqual(formula.literal(formula.name(-1)), -1)
        self.assertEqual(certify(formula).report["first_move"], [formula.name(1)])
