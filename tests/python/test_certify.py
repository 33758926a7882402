"""The choices of `certify`, its report and its rejections."""

import csv
import json
import pickle

import qwitness
from support import CASES, ROOT, WRONG_COPY, PackageTest, needs_tools, pigeons

STONES = ROOT / "examples/stones.qdimacs"
ARBITER = ROOT / "examples/arbiter.qdimacs"
# There is a solution only if 1 is true.
PARTIAL = ([("a", [1, 2]), ("e", [3])], [[1], [2, -3], [-2, 3]])


def case(name):
    return qwitness.Formula.read(CASES / f"{name}.qdimacs"), CASES / f"{name}.qrp"


class Certify(PackageTest):
    def rejection(self, *arguments, **options):
        with self.assertRaises(qwitness.Invalid) as caught:
            qwitness.certify(*arguments, **options)
        return caught.exception

    def test_each_proof_of_the_table_gets_its_verdict_from_a_path_and_from_a_handle(self):
        with open(CASES / "expected.tsv") as table:
            rows = [row for row in csv.DictReader(table, delimiter="\t") if row["verdict"] in ("accept", "reject")]
        self.assertGreater(len(rows), 40)
        for row in rows:
            formula, path = case(row["name"])
            for evidence in (lambda: path, lambda: qwitness.Proof.read(formula, path)):
                with self.subTest(name=row["name"]):
                    if row["verdict"] == "accept":
                        self.assertEqual(qwitness.certify(formula, evidence()).is_true, row["formula_is"] == "true")
                    else:
                        self.assertRaises(qwitness.Invalid, lambda: qwitness.certify(formula, evidence()))

    def test_a_rejection_has_its_data_and_keeps_it_on_the_way_to_another_process(self):
        formula = qwitness.Formula.from_clauses([("a", [1]), ("e", [2])], [[1, 2], [-1, -2]])
        proof = self.write("proof.qrp",
                           "p qrp 2 2\n1 1 2 0 0\n2 -1 -2 0 0\n7 2 0 1 0\n8 -2 0 2 0\n9 0 7 8 0\nr UNSAT\n")
        rejection = pickle.loads(pickle.dumps(self.rejection(formula, proof)))
        self.assertEqual((rejection.rule, rejection.step, rejection.play), ("reduction", 7, []))
        self.assertIn("proof.qrp:4: step 7 reduces", str(rejection))
        rejection = self.rejection(self.copy, self.write("constant.aag", "aag 1 1 0 1 0\n2\n1\ni0 1\no0 2\n"))
        self.assertEqual((rejection.rule, rejection.step, rejection.play), ("winning", None, [-1]))

    def test_qrat_is_evidence_and_a_map(self):
        proof = self.write("proof.qrat", "d -2 1 0\nd 2 -1 0\n")
        self.assertEqual(qwitness.certify(self.copy, proof).report["system"], "QRAT")
        result = qwitness.certify(self.copy, map=self.write("half.qrat", "d -2 1 0\n"))
        self.assertEqual((result.certificate.play([-1]), result.report["preprocessing"]["used"]), ([-2], True))
        rejection = self.rejection(self.copy, self.write("wrong.qrat", "2 0\n-2 0\n0\n"))
        self.assertEqual((rejection.rule, rejection.step), ("redundancy", 1))

    def test_the_system_the_scheme_and_the_search_can_be_narrowed(self):
        self.assertEqual(self.rejection(*case("ld-merge"), system="q").rule, "merge")
        self.assertEqual(qwitness.certify(*case("ld-merge"), system="ldq").report["system"], "LD-Q")
        self.assertEqual(self.rejection(*case("qd-rrs"), scheme="standard").rule, "reduction")
        self.assertEqual(qwitness.certify(*case("qd-rrs"), scheme="rrs").report["system"], "Q(rrs)")
        self.assertEqual(self.rejection(self.copy, qwitness.solve(self.copy), system="reductionless").rule, "reduction")
        circuit = qwitness.certify(self.copy).certificate
        self.assertFalse(qwitness.certify(self.copy, circuit).report["validation"]["polynomial"])
        self.assertRaises(qwitness.Undecided, qwitness.certify, self.copy, circuit, allow_search=False)

    def test_a_solvers_log_is_judged(self):
        formula = qwitness.Formula.read(STONES)
        result = qwitness.certify(formula, solver_log=self.write("right", "s cnf 1\nV -1 0\n"))
        self.assertEqual(result.certificate.first_move(), [-1])
        self.assertEqual(self.rejection(formula, solver_log=self.write("loses", "s cnf 1\nV 1 0\n")).rule, "move")
        self.assertEqual(self.rejection(formula, solver_log=self.write("lies", "s cnf 0\n")).rule, "claim")
        both = qwitness.Formula.from_clauses([("e", [1, 2])], [[1], [2]])
        partial = self.write("partial", "s cnf 1\nV 1 0\n")
        self.assertIn("strict_move rejects", qwitness.certify(both, solver_log=partial).report["remarks"][0])
        self.assertEqual(self.rejection(both, solver_log=partial, strict_move=True).rule, "move")

    def test_synthesis_gives_functions_and_no_truth_value(self):
        formula = qwitness.Formula.from_clauses(*PARTIAL)
        self.assertFalse(qwitness.certify(formula))
        for engine in ("auto", "synthesis"):
            result = qwitness.certify(formula, synthesis=True, engine=engine)
            self.assertEqual((result.is_true, bool(result), result.report["synthesis"]), (None, True, True))
            self.assertEqual((result.certificate.play([1, 2]), result.certificate.play([1, -2])), ([3], [-3]))
        self.assertRaises(qwitness.InputError, qwitness.validate, result.certificate)
        self.assertEqual(self.rejection(formula, result.certificate).rule, "winning")
        self.assertIsNone(qwitness.certify(formula, result.certificate, synthesis=True).is_true)
        wrong = qwitness.Certificate.parse(formula, "aag 2 2 0 1 0\n2\n4\n0\ni0 1\ni1 2\no0 3\n")
        self.assertEqual(self.rejection(formula, wrong, synthesis=True).play, [1, 2])

    def test_the_certificate_is_optimised_unless_the_caller_declines(self):
        formula = qwitness.Formula.read(ROOT / "examples/gray.qcir")
        plain = qwitness.certify(formula, optimise="none", preprocess=False, engine="qcdcl").report["circuit"]
        fast = qwitness.certify(formula, preprocess=False, engine="qcdcl").report["circuit"]
        self.assertEqual((plain["gates_before"], fast["gates_before"]), (plain["gates"],) * 2)
        self.assertLess(fast["gates"], plain["gates"])
        self.assertRaises(TypeError, qwitness.certify, formula, optimise="fast", optimize="fast")
        self.assertRaises(qwitness.InputError, qwitness.certify, formula, optimise="best")

    def test_the_conflict_limit_holds(self):
        with self.assertRaisesRegex(qwitness.Undecided, "conflict limit"):
            qwitness.certify(pigeons(), conflict_limit=50, preprocess=False)

    def test_the_stages_can_be_taken_one_by_one(self):
        formula, path = case("ld-merge")
        proof = qwitness.Proof.parse(formula, path.read_text())
        self.assertEqual(qwitness.check(proof), qwitness.Verdict(False, "LD-Q"))
        self.assertFalse(qwitness.validate(qwitness.extract(proof), threads=2))
        self.assertRaises(qwitness.Invalid, qwitness.validate, qwitness.Certificate.parse(self.copy, WRONG_COPY))

    @needs_tools
    def test_the_report_and_the_circuit_are_those_of_the_tool(self):
        self.tool("qbf-gen", "KBKF", 6, "-o", "kbkf")
        self.tool("qbf-preprocess", "kbkf", "--map", "map")
        qwitness.Formula.from_clauses(*PARTIAL).write(self.folder / "partial")
        qwitness.Formula.from_clauses([("e", [1, 2])], [[1, 2]]).write(self.folder / "plain")
        proof = CASES / "cube-ld-merge.qrp"
        calls = [(STONES, {}, []), (ROOT / "examples/gray.qcir", {"threads": 2}, []),
                 (proof.with_suffix(".qdimacs"), {"evidence": proof}, [proof]),
                 (self.folder / "kbkf", {"map": self.folder / "map"}, ["--map", self.folder / "map"]),
                 (self.folder / "kbkf", {"preprocess": False, "seed": 5},
                  ["--no-preprocess", "--engine", "auto", "--seed", 5]),
                 (self.folder / "kbkf", {"optimise": "none"}, ["--optimise", "none"]),
                 (self.folder / "kbkf", {"optimize": "full"}, ["--optimise", "full"]),
                 (self.folder / "partial", {"synthesis": True}, ["--synthesis"]),
                 (self.folder / "plain", {"engine": "sat", "preprocess": False}, ["--engine=sat", "--no-preprocess"])]
        calls += [(ARBITER, {"validator": name}, ["--validator", name]) for name in ("cadical", "both")]
        calls += [(ARBITER, {"engine": name, "preprocess": False}, ["--engine", name, "--no-preprocess"])
                  for name in ("qcdcl", "abstraction", "expansion", "definitions", "bdd", "minimax")]
        for path, options, flags in calls:
            with self.subTest(options=options):
                result = qwitness.certify(qwitness.Formula.read(path), **options)
                result.certificate.write(self.folder / "ours.aig")
                ended = self.tool("qbf-certify", path, *flags, "--json", "report", "-o", "its.aig")
                self.assertEqual(ended.returncode, 0)
                self.assertEqual((self.folder / "ours.aig").read_bytes(), (self.folder / "its.aig").read_bytes())
                expected = json.loads((self.folder / "report").read_text())
                self.assertEqual(set(result.report["seconds"]) | {"write"}, set(expected["seconds"]))
                varying = {field: result.report[field] for field in ("tool", "seconds", "peak_memory_mb")}
                self.assertEqual(result.report, {**expected, **varying})
