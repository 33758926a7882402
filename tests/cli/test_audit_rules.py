"""What an organiser decides in qbf-audit: the evidence that counts, the ranking, and the files to keep."""

import csv
import io
import subprocess
from xml.etree import ElementTree

from support import ARBITER, GRAY, ROOT, STONES, ToolTest, case, needs

REPORTS = ROOT / "tests/reports"


def outcomes(report):
    return {entry["solver"]: (entry["status"], entry["grounds"]) for entry in report["entries"]}


class Rules(ToolTest):
    def write_all_kinds(self):
        """Solvers with each kind of evidence, on a formula each."""
        self.write("in/lrat/g.qcir", GRAY)
        self.call("qbf-certify", GRAY, "-o", "in/lrat/g.aag.gz", "--lrat", "in/lrat/g.lrat.xz")
        self.write("in/searched/a.qdimacs", ARBITER)
        self.call("qbf-certify", ARBITER, "-o", "in/searched/a.aig")
        self.write("in/qrat/b.qdimacs", REPORTS / "files/bloqqer.qdimacs")
        self.write("in/qrat/b.qrat", REPORTS / "files/bloqqer.qrat")
        for suffix in ("qdimacs", "qrp", "map"):
            self.write(f"in/mapped/m.{suffix}", ROOT / f"tests/stored/1.1/false.{suffix}")
        self.write("in/move/s.qdimacs", STONES)
        self.write("in/move/s.log", "s cnf 1 5 15\nV -1 0\n")

    def test_all_kinds_of_evidence(self):
        self.write_all_kinds()
        expected = {solver: ("verified", "own-evidence") for solver in ("lrat", "searched", "qrat", "mapped")}
        expected["move"] = ("verified", "completed")
        self.assertEqual(outcomes(self.report("qbf-audit", "in")), expected)
        self.write("in/m.csv", "solver,formula,evidence,lrat,map,log\n"
                               "lrat,lrat/g.qcir,lrat/g.aag.gz,lrat/g.lrat.xz\n"
                               "searched,searched/a.qdimacs,searched/a.aig\nqrat,qrat/b.qdimacs,qrat/b.qrat\n"
                               "mapped,mapped/m.qdimacs,mapped/m.qrp,,mapped/m.map\n"
                               "move,move/s.qdimacs,,,,move/s.log\n")
        expected["searched"] = ("unknown", None)
        self.assertEqual(outcomes(self.report("qbf-audit", "in/m.csv", "--no-search", code=3)), expected)
        self.write("in/lrat/g.lrat.xz", "999999 0 1 0\n")
        (self.folder / "in/mapped/m.qrp").unlink()
        found = outcomes(self.report("qbf-audit", "in", code=1))
        self.assertEqual((found["lrat"], found["mapped"]), (("invalid", None), ("unknown", None)))
        self.write("in/m.csv", "s,mapped/m.qdimacs,false,mapped/m.map\n")
        self.assertEqual(outcomes(self.report("qbf-audit", "in/m.csv")), {"s": ("verified", "embedded-solver")})
        self.call("qbf-audit", "in/m.csv", "--system", "q", code=2)
        self.write("in/m.csv", "s,lrat/g.qcir,true,lrat/g.lrat.xz\n")
        self.assertIn("needs its circuit", self.call("qbf-audit", "in/m.csv", code=2).out)

    def test_every_kind_is_kept_for_the_small_checker(self):
        self.write_all_kinds()
        self.write("in/other/s.qdimacs", case("ld-merge")[0])
        for _ in range(2):
            report = self.report("qbf-audit", "in", "--solve", "--keep", "in/kept")
            self.assertEqual(len({entry["kept"]["lrat"] for entry in report["entries"]}), 6)
            for entry in report["entries"]:
                circuit, lrat = (f"in/kept/{entry['kept'][name]}" for name in ("circuit", "lrat"))
                self.call("strategy-check", f"in/{entry['formula']}", circuit, "--proof", lrat, "--no-search",
                          "--expect", str(entry["answer"]))
            self.write(lrat, "damaged")
        self.assertIn("kept its rulings", self.call("qbf-audit", "in", "--solve").err)

    def test_the_ruling_against_a_wrong_log_is_kept(self):
        self.write("in/f.qdimacs", STONES)
        self.write("in/f.log", "UNSAT\nV -1 0\n")
        self.assertEqual(self.report("qbf-audit", "in", "--keep", "kept", code=1)["warnings"], [])
        self.call("strategy-check", STONES, "kept/f.aig", "--proof", "kept/f.lrat", "--expect", "true")

    def test_keeping_replaces_no_input(self):
        self.write_all_kinds()
        circuit = self.read("in/searched/a.aig")
        self.assertIn("files of its own", self.call("qbf-audit", "in", "--keep", "in/searched", code=2).err)
        self.write("m.csv", "s,in/searched/a.qdimacs,true,in/searched/a.aig\n")
        self.assertIn("would replace an input", self.call("qbf-audit", "m.csv", "--keep", "in/searched", code=2).err)
        self.assertEqual(self.read("in/searched/a.aig"), circuit)

    def test_an_entry_with_an_error_names_the_kept_certificate_of_its_formula(self):
        self.write("f.qdimacs", REPORTS / "moves/move-partial.qdimacs")
        self.write("m.csv", "good,f.qdimacs,true,\nbad,f.qdimacs,banana,\n")
        report = self.report("qbf-audit", "m.csv", "--solve", "--keep", "kept", code=2)
        kept = {"circuit": "f.aig", "lrat": "f.lrat"}
        self.assertEqual({entry["status"]: entry["kept"] for entry in report["entries"]},
                         {"verified": kept, "error": kept})

    def test_logs(self):
        self.write("f.qdimacs", REPORTS / "moves/move-partial.qdimacs")
        logs = {"whole": ("", "SAT\nv 1 2 0\n", "verified", "own-evidence"),
                "bare": ("true", "c Satisfiable\n", "verified", "other-evidence"),
                "partial": ("", "SAT\nV 2 0\n", "invalid", None), "loses": ("", "SAT\nV -1 2 0\n", "invalid", None),
                "wrong": ("", "r UNSAT\n", "invalid", None),
                "wrong with values": ("", "UNSAT\nV 1 2 0\n", "invalid", None),
                "muddled": ("false", "SAT\n", "invalid", None), "both": ("", "SAT\nUNSAT\n", "error", None),
                "killed": ("", "", "unknown", None), "silent": ("true", "c hello\n", "unknown", None),
                "gave up": ("", "INDETERMINATE\nV -1 0\n", "unknown", None),
                "typo": ("", "SAT\nV 9 0\n", "error", None)}
        for solver, (_, log, _, _) in logs.items():
            self.write(f"{solver}.log", log)
        rows = {solver: f"{solver},f.qdimacs,{logs[solver][0]},{solver}.log\n" for solver in logs}
        report = self.report("qbf-audit", self.write("m.csv", "".join(rows.values())), code=1)
        self.assertEqual(outcomes(report), {solver: log[2:] for solver, log in logs.items()})
        self.assertEqual(report["disagreements"][0]["wrong"], ["wrong", "wrong with values"])
        self.assertIs(report["entries"][0]["claim"], True)
        self.write("m.csv", rows["bare"])
        self.assertEqual(outcomes(self.report("qbf-audit", "m.csv", code=3)), {"bare": ("unknown", None)})
        self.assertEqual(outcomes(self.report("qbf-audit", "m.csv", "--solve")),
                         {"bare": ("verified", "embedded-solver")})

    def test_a_log_beside_a_proof(self):
        self.write("in/f.qdimacs", case("ld-merge")[0])
        self.write("in/a/f.qrp", case("ld-merge")[1])
        for log, code in (("some messages\n", 0), ("UNSAT\n", 0), ("SAT\n", 1), ("s cnf -1\n", 3),
                          (case("bad-cycle")[1], 1)):
            self.write("in/a/f.log", log)
            self.call("qbf-audit", "in", code=code)
        self.write("in/a/f.log", "UNSAT\n")
        self.write("in/a/f.qrp", "r UNSAT\n")
        self.call("qbf-audit", "in", "--solve", code=2)

    def test_side_logs_are_no_solvers(self):
        self.write("in/f.qdimacs", case("ld-merge")[0])
        for name, content in (("f.qrp", case("ld-merge")[1]), ("f.err.log", "3 restarts\n"), ("f.out", "20\n"),
                              ("f.qdimacs.gz.log", "UNSAT\n")):
            self.write(f"in/a/{name}", content)
        self.assertEqual(outcomes(self.report("qbf-audit", "in")), {"a": ("verified", "own-evidence")})

    def test_a_move_may_be_bare_literals(self):
        self.write("in/f.qcir", "exists(a, y)\nforall(u)\noutput(g)\nh = or(-y, u)\ng = and(a, h)\n")
        self.write("in/g.qdimacs", REPORTS / "moves/move.qdimacs")
        for name, text, code in (("f.log", "a -y\n", 0), ("f.log", "SAT\n-a y\n", 1), ("g.txt", "1 -2 0\n", 0),
                                 ("g.move", "1 0\n-2 0\n", 0), ("g.log", "-1 2 0\nSAT\n", 1),
                                 ("g.log", "it is false\nV 1 -2 0\n", 2)):
            log = self.write(f"in/s/{name}", text)
            self.call("qbf-audit", "in", "--solve", code=code)
            log.unlink()

    def test_a_move_of_unsigned_names_is_judged(self):
        self.write("in/f.qcir", "exists(a, y)\nforall(u)\noutput(g)\nh = or(-y, u)\ng = and(a, h)\n")
        self.write("in/s/f.log", "SAT\na y\n")
        self.assertIn("move loses", self.call("qbf-audit", "in", "--solve", code=1).out)
        self.write("in/s/f.log", "some messages\nSAT\n")
        self.assertEqual(outcomes(self.report("qbf-audit", "in", "--solve")), {"s": ("verified", "embedded-solver")})

    @needs("depqbf")
    def test_a_move_after_a_trace_is_judged(self):
        self.write("in/f.qdimacs", STONES)
        for form in ("qrp", "bqrp"):
            log = subprocess.run(["depqbf", f"--trace={form}", "--qdo", "--dep-man=simple", "--no-qbce-dynamic",
                                  "--traditional-qcdcl", STONES], capture_output=True, check=False).stdout
            self.assertTrue(log.endswith(b"\nV -1 0\n"))
            for move in (b"V -1 0\n", b""):
                self.write("in/s/f.log", log.replace(b"V -1 0\n", move))
                self.assertEqual(outcomes(self.report("qbf-audit", "in", "--own-evidence", "--keep", "kept")),
                                 {"s": ("verified", "own-evidence")})
            self.write("in/s/f.log", log.replace(b"V -1 0", b"V 1 0"))
            self.assertIn("s/f.log: the existential player's move loses", self.call("qbf-audit", "in", code=1).out)

    def test_a_wrong_trace_still_gives_its_answer(self):
        for name, source in (("f.qdimacs", "true.qdimacs"), ("a/f.qrp", "good.qrp"), ("b/f.qrp", "bad.qrp")):
            self.write(f"in/{name}", REPORTS / "audit" / source)
        self.assertEqual(self.report("qbf-audit", "in", code=1)["ranking"][1]["wrong"], ["f.qdimacs"])

    def test_the_rules_are_passed_on(self):
        self.write("in/f.qdimacs", case("ld-merge")[0])
        self.write("in/f.qrp", case("ld-merge")[1])
        self.write("pure/f.qdimacs", REPORTS / "files/upure.qdimacs")
        self.write("pure/f.trace", REPORTS / "files/upure.trace")
        self.write("lax/f.qdimacs", "p cnf 1 1\n1 -1 2 0\n")
        for folder, allowed, refused, code in (("in", ["--system", "ldq"], ["--system", "q"], 1),
                                               ("pure", ["--scheme", "pure"], ["--scheme", "trivial"], 1),
                                               ("lax", ["--solve"], ["--solve", "--strict"], 2)):
            self.call("qbf-audit", folder, *allowed)
            self.call("qbf-audit", folder, *refused, code=code)
        self.call("qbf-audit", "in", "--shard", "1/2", "--results", "r1")
        for rule in ("--system=q", "--no-search", "--own-evidence"):
            self.call("qbf-audit", "in", "--shard", "2/2", "--results", "r2", rule)
            self.assertIn("different audits", self.call("qbf-audit", "--merge", "r1", "r2", code=2).err)

    def write_competition(self):
        self.write("big.qdimacs", STONES)
        self.write("small.qdimacs", case("ld-merge")[0])
        self.write("small.qrp", case("ld-merge")[1])
        self.write("open.qdimacs", ARBITER)
        self.write("move.log", "SAT\nV -1 0\n")
        self.write("m.csv", "solver,formula,answer,evidence,time\n"
                            "prover,small.qdimacs,false,small.qrp,4\nprover,small.qdimacs,false,,1\n"
                            "mover,big.qdimacs,,move.log,2\nmover,small.qdimacs,false,,3\nmover,open.qdimacs,true,,1\n"
                            "slow,small.qdimacs,false,small.qrp,11\n"
                            "liar,big.qdimacs,false,,1\nliar,small.qdimacs,true,,1\n")

    def test_the_ranking(self):
        self.write_competition()

        def ranking(*arguments):
            fields = ("rank", "solver", "solved", "certified", "unique", "unconfirmed", "par2", "wrong")
            return [tuple(row[field] for field in fields)
                    for row in self.report("qbf-audit", *arguments, code=1)["ranking"]]

        liar = (4, "liar", 0, 0, 0, 0, 20, ["small.qdimacs", "big.qdimacs"])
        self.assertEqual(ranking("m.csv", "--solver-limit", 10),
                         [(1, "mover", 2, 0, 1, 1, 25 / 3, []), (2, "prover", 1, 1, 0, 0, 41 / 3, []),
                          (3, "slow", 0, 0, 0, 0, 20, []), liar])
        strict = [(1, "prover", 1, 1, 1, 0, 44 / 3, []), (2, "mover", 0, 0, 0, 1, 20, []),
                  (2, "slow", 0, 0, 0, 0, 20, []), liar]
        self.assertEqual(ranking("--merge", "m.audit.jsonl", "--own-evidence"), strict)
        self.assertEqual(ranking("m.csv", "--solver-limit", 10, "--own-evidence"), strict)
        self.assertEqual(ranking("--merge", "m.audit.jsonl"), strict)
        self.assertEqual([row[1:3] + row[6:7] for row in ranking("m.csv")][1:3],
                         [("prover", 1, None), ("slow", 1, None)])
        self.assertRegex(self.call("qbf-audit", "m.csv", code=1).out, r"(?s)first: small.qdimacs, big.*liar \(WRONG\)")

    def test_every_report_tells_whose_evidence_it_is(self):
        self.write_competition()
        result = self.call("qbf-audit", "m.csv", "--solve", "--csv", "r.csv", "--junit", "r.xml", "--html", "r.html",
                           code=1)
        expected = ["own-evidence", "other-evidence", "completed", "other-evidence", "embedded-solver", "own-evidence"]
        self.assertEqual([row["grounds"] for row in csv.DictReader(io.StringIO(self.read("r.csv").decode()))][:6],
                         expected)
        outputs = ElementTree.fromstring(self.read("r.xml")).iter("system-out")
        self.assertEqual(sorted(output.text.split(":")[0] for output in outputs), sorted(expected))
        for grounds in set(expected):
            self.assertEqual(self.read("r.html").decode().count(f"<td>{grounds}</td>"), expected.count(grounds))
        self.assertRegex(result.out, r"1 +3 +0 +1 +2 +2 +0 +-  mover")

    def test_own_evidence_decides_the_exit_code(self):
        self.write_competition()
        for row, code in (("s,small.qdimacs,false,small.qrp", 0), ("s,small.qdimacs,false", 3),
                          ("s,big.qdimacs,,move.log", 3)):
            self.write("m.csv", row)
            self.call("qbf-audit", "m.csv", "--solve")
            self.call("qbf-audit", "m.csv", "--solve", "--own-evidence", code=code)
