"""Questions about the first move."""

import json
import pickle

import qwitness
from support import ROOT, PackageTest, needs_tools, pigeons

STOCK = ROOT / "examples/stock.qcir"


class Questions(PackageTest):
    def setUp(self):
        super().setUp()
        self.stock = qwitness.Formula.read(STOCK)

    def names(self, move):
        return " ".join(map(self.stock.name, move))

    def one_easy_move(self):
        """The move 211 wins at once, and nothing within reach shows that -211 loses."""
        pigeons().write(self.folder / "f")
        clauses = [line.split()[:-1] for line in (self.folder / "f").read_text().splitlines() if line[0] not in "pe"]
        return qwitness.Formula.from_clauses([], [[211, *map(int, clause)] for clause in clauses])

    def test_assumptions_are_numbers_names_or_a_mapping(self):
        for assume in ([-self.stock.literal("s2"), "-s1"], {"s2": False, "s1": False}, iter(["-s2", "-s1"])):
            result = qwitness.certify(self.stock, assume=assume)
            self.assertEqual((result.is_true, result.first_move, result.report["assumptions"]),
                             (False, [], ["-s2", "-s1"]))
            self.assertRaises(qwitness.Invalid, qwitness.validate, result.certificate)
        self.assertEqual(self.names(qwitness.certify(self.stock, assume=["-s2"]).first_move), "-s2 s1 s0")

    def test_all_moves_and_the_best(self):
        told = []
        result = qwitness.certify(self.stock, all_moves=True, show=["s2", "s1"], on_move=told.append,
                                  keep=self.folder / "k")
        self.assertEqual((sorted(map(self.names, result.moves)), result.complete),
                         (["-s2 s1", "s2 -s1", "s2 s1"], True))
        self.assertEqual((told, len(list((self.folder / "k").glob("*.lrat")))), (result.moves, 4))
        self.assertFalse(qwitness.certify(self.stock, all_moves=True, max_moves=1).complete)
        self.assertEqual(self.names(qwitness.certify(self.stock, greatest=["s2", "s1", "s0"]).first_move), "s2 s1 -s0")

    @needs_tools
    def test_the_report_has_the_moves_of_the_tool(self):
        report = json.loads(self.tool("qbf-certify", STOCK, "--all-moves", "--json", "-").stdout)
        ours = qwitness.certify(self.stock, all_moves=True).report
        self.assertEqual((ours["moves"], ours["complete"], set(ours)), (report["moves"], True, set(report)))

    def test_a_limit_raises_what_was_found(self):
        formula = self.one_easy_move()
        with self.assertRaises(qwitness.Undecided) as caught:
            qwitness.certify(formula, least=[211], conflict_limit=200)
        self.assertIn(211, pickle.loads(pickle.dumps(caught.exception)).best_move_so_far)
        with self.assertRaises(qwitness.Undecided) as caught:
            qwitness.certify(formula, all_moves=True, show=[211], conflict_limit=200)
        self.assertEqual((caught.exception.moves, caught.exception.best_move_so_far), ([[211]], None))
        with self.assertRaises(ZeroDivisionError):
            qwitness.certify(formula, all_moves=True, show=[211], on_move=lambda move: 1 / 0)

    def test_bad_arguments_are_named(self):
        for kind, arguments in ((TypeError, {"assume": "s2"}), (TypeError, {"least": [1.5]}),
                                (TypeError, {"on_move": 1}),
                                (TypeError, {"all_moves": 1}), (TypeError, {"assume": {"s2": 1}}),
                                (qwitness.InputError, {"least": []}), (qwitness.InputError, {"greatest": ["d1"]}),
                                (qwitness.InputError, {"max_moves": 0}), (qwitness.InputError, {"show": ["s2"]})):
            with self.subTest(arguments), self.assertRaisesRegex(kind, next(iter(arguments))):
                qwitness.certify(self.stock, **arguments)
