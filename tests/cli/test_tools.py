"""The options of each tool, and the calls of the tools that they replace."""

import json
import re

from support import ARBITER, BIN, GRAY, ROOT, STONES, ToolTest, case, needs


class Tools(ToolTest):
    def test_a_wrong_choice_of_variables_is_told_before_the_proof_is_checked(self):
        self.assertIn("-e", self.call("strategy-extract", *case("bad-reduction"), "-e", 999, "-o", "c.aag", code=2).err)

    def test_first_move(self):
        for text in ("V -1 0\n", "s cnf 1 5 15\nV -1\n", "v -1 0\n"):
            self.call("qbf-certify", STONES, "--first-move", self.write("move", text), "-o", "c.aig")
            self.call("strategy-check", STONES, "c.aig", "--expect", "true")
        for text, words in (("V 1 0\n", "loses"), ("V -1 0\nV 3 0\n", "outermost"), ("v 1 -1 0\n", "both values")):
            self.assertIn(words, self.call("qbf-certify", STONES, "--first-move", self.write("move", text), code=1).err)

    def test_qcdcl_follows_the_competitions(self):
        self.assertEqual(self.call("qcdcl", "-q", STONES, "--qdo", code=10).out, "s cnf 1 5 15\nV -1 0\n")
        unused = self.write("unused", "p cnf 3 1\na 1 2 0\ne 3 0\n1 0\n")
        self.assertRegex(self.call("qcdcl", "-q", unused, "--qdo", code=20).out, r"^s cnf 0 3 1\nV -1 0\nV -?2 0\n$")
        self.assertIn("s cnf -1", self.call("qcdcl", self.hard_formula(), "--conflict-limit", 5).out)
        self.assertIn("lazy QPUP", self.call("qcdcl", "missing", "--learning", "lazy-qpup", "--trace", "p", code=2).err)
        self.assertEqual(len(json.loads(self.call("qcdcl", GRAY, "--features").out)), 23)

    def test_decisions_are_replayed(self):
        formula = self.write("f", "p cnf 2 1\ne 1 2 0\n1 2 0\n")
        for line, move in (("1 2", "V 1 0"), ("-1", "V -1 0\nV 2 0")):
            self.assertIn(move, self.call("qcdcl", formula, "--qdo", "--decisions", self.write("d", line), code=10).out)

    def test_every_listed_family_has_its_truth_value(self):
        for line in self.call("qbf-gen", "--list").out.splitlines():
            name, *_, least, truth = line.split()
            self.call("qbf-certify", "-", "--expect", truth, stdin=self.call("qbf-gen", name.upper(), int(least) + 1).stdout)

    def test_one_step(self):
        formula, proof = case("qd-rrs")
        first, *_, last = re.findall(r"(?m)^\d+", proof.read_text())
        for step, is_consequence in ((first, True), (last, False)):
            report = self.report("qrpcheck", formula, proof, "--step", step)
            self.assertEqual((report["status"], report["logical_consequence"]), ("derivation-ok", is_consequence))

    def test_a_rejected_scheme_step_shows_its_paths(self):
        self.assertRegex(self.call("qrpcheck", *case("bad-nonreflexive-scheme"), code=1).err, "depends on it in the rrs scheme: .*path")

    def test_conversions(self):
        formula, proof = case("q-junk-outside-core")
        self.call("qrp-convert", formula, proof, "-o", "core.qrp")
        self.call("qrp-convert", formula, proof, "-o", "core.bqrp")
        self.assertEqual(self.call("qrp-convert", formula, "core.bqrp", "-o", "-").stdout, self.read("core.qrp"))
        counts = self.report("qrpcheck", formula, "core.qrp")["proof"]
        self.assertEqual(counts["steps"], counts["core_steps"])
        formula, proof = case("qd-rrs")
        self.call("qrpcheck", formula, proof, "--scheme", "trivial", code=1)
        self.call("qrp-convert", formula, proof, "--to-q", "-o", "q.qrp")
        self.call("qrpcheck", formula, "q.qrp", "--system", "q", "--scheme", "trivial")
        self.call("qrp-convert", formula, proof, "--to-q", "--size-limit", 5, "-o", "large.qrp", code=3)

    @needs("dot")
    def test_a_wrong_proof_is_drawn_with_its_failing_step(self):
        self.call("qrp-convert", *case("bad-reduction"), "-o", "p.dot", code=1)
        self.assertIn(">fails<", self.call("dot", "-Tsvg", "p.dot").out)

    def test_play_and_exports(self):
        self.assertIn("v -1 0\nv -3 0\nv 5 0\n", self.call("strategy-extract", STONES, "-q", "--play", "2,-4").out)
        self.assertIn("v n2 -n1 -n0 0", self.call("strategy-extract", GRAY, "--play", "-", stdin=b"g2 g1 -g0\n").out)
        self.call("strategy-extract", ARBITER, "-e", "5", "--care-sets", "-o", "c.aag")
        self.assertEqual(re.findall(rb"(?m)^o\d+ (.*)", self.read("c.aag")), [b"5", b"care:5"])

    def test_rup_files_of_both_methods(self):
        for arguments, polynomial in (([GRAY], True), (case("cube-ld-merge"), True), (case("ldqd-rrs"), True),
                                      (case("cube-qd-std"), False)):
            self.assertEqual(self.report("qrp2rup", *arguments, "-o", "out")["validation"]["polynomial"], polynomial)
            self.call("strategy-check", arguments[0], "out.aig", "--proof", "out.lrat", "--cnf", "again.cnf")
            self.assertEqual(self.read("again.cnf"), self.read("out.cnf"))
            self.call("strategy-check", arguments[0], "out.aig", "--proof", self.write("none.lrat", ""), code=1)

    def test_a_wrong_circuit_gets_the_play_that_beats_it(self):
        circuit = self.write("c.aag", "aag 3 3 0 3 0\n2\n4\n6\n2\n4\n0\ni0 1\ni1 2\ni2 3\no0 4\no1 5\no2 6\n")
        self.assertRegex(self.call("strategy-check", ARBITER, circuit, code=1).err, "play (1 2 -?3|-1 -2 3)")

    @needs("berkeley-abc", "yosys")
    def test_verilog_blif_and_aiger_are_equivalent(self):
        self.call("qbf-gen", "KBKF", 6, "-o", "kbkf")
        for formula in (GRAY, "kbkf"):
            for suffix in ("aig", "v", "blif"):
                self.call("qbf-certify", formula, "-o", f"c.{suffix}")
            self.call("yosys", "-q", "-p", "read_verilog c.v; techmap; aigmap; write_blif v.blif")
            self.write("v.blif", self.read("v.blif").replace(b"\\", b""))
            self.assertIn("Networks are equivalent", self.call("berkeley-abc", "-c", "cec c.aig c.blif").out)
            self.assertIn("Networks are equivalent", self.call("berkeley-abc", "-c", "cec c.aig v.blif").out)

    def test_the_calls_of_the_older_tools(self):
        formula, original = case("q-separate-steps")
        proof = self.write("p.qrp", original)
        self.assertIn("s VERIFIED FALSE", self.call("qrpcheck", "-v", "-s", "-f", formula, proof).out)
        core = self.call("qrpcheck", "-f", formula, "-p", proof).stdout
        self.assertEqual(self.call("qrpcheck", "-P", "qrp", proof).stdout, core)
        self.assertTrue(self.call("qrpcheck", "-p", "bqrp", proof).stdout.startswith(b"p bqrp"))
        self.call("strategy-check", formula, "-", stdin=self.call("strategy-extract", "--simplify", "-s", stdin=core).stdout)
        self.assertTrue(self.call("strategy-extract", "--aiger-ascii", proof).stdout.startswith(b"aag"))
        self.call("qrp2rup", "--core", "-q", proof, formula)
        self.assertLessEqual({"p.qrp.cert", "p.qrp.cnf", "p.qrp.rup", "p.qrp.lrat"}, set(self.files()))

    def test_for_certcheck_each_output_is_a_gate_with_the_number_of_its_variable(self):
        self.call("qcdcl", ARBITER, "--plain-qrp", "--trace", "p", code=10)
        for call in (["strategy-extract", "p"], ["strategy-extract", ARBITER, "--for-certcheck"], ["qbf-certify", ARBITER, "--for-certcheck"]):
            for name in ("c.aag", "c.aig"):
                self.call(*call, "-o", name)
                self.call("strategy-check", ARBITER, name, "--expect", "true")
            self.assertEqual(self.read("c.aag").split(b"\n")[1:7], [b"2", b"4", b"6", b"8", b"10", b"12"])
            header, *outputs = self.read("c.aig").split(b"\n")[:4]
            largest = int(header.split()[1])
            self.assertEqual(list(map(int, outputs)), [2 * largest - 4, 2 * largest - 2, 2 * largest])

    def test_a_proof_without_its_formula_is_never_verified(self):
        for tool, options in (("qrpcheck", []), ("strategy-extract", ["-o", "c.aig"]), ("qrp2rup", ["-o", "c"])):
            for name in ("bad-invented-axiom", "cube-basic"):
                result = self.call(tool, "-q", case(name)[1], *options)
                self.assertEqual(result.out, "s DERIVATION OK\n")
                self.assertIn("not compared with any formula", result.err)
            self.call(tool, case("bad-cycle")[1], *options, code=1)

    def certify_solver(self, *arguments, code):
        return self.call("env", f"PATH={BIN}:/usr/bin:/bin", ROOT / "scripts/qbf-certify-solver", *arguments, code=code)

    def test_the_recipe_for_ci_stops_at_the_first_failure(self):
        self.write("in/a $(touch x) &.qdimacs", ARBITER)
        self.write("in/b.qcir", GRAY)
        self.assertIn("All 2 answers", self.certify_solver("in", "qcdcl", "--trace", "{proof}", code=0).out)
        self.certify_solver("--time-limit", 100, "in", "qcdcl", "-q", "{formula}", "--trace", "-", code=0)
        self.certify_solver("in", "strategy-extract", "-o", "{certificate}", code=0)
        liar = self.certify_solver("in", "sh", "-c", 'qcdcl "$0" --trace -; exit 20', code=1)
        self.assertEqual(liar.err.count("FAILED"), 1)
        self.certify_solver("in", "true", code=2)
        self.certify_solver("--time-limit", 0.1, "in", "sh", "-c", "exec sleep 100", code=3)
        self.certify_solver("--time-limit", 0.1, "in", "sh", "-c", "trap '' TERM; exec sleep 100", code=3)
        self.certify_solver("--time-limit", 100, "in", "sh", "-c", "kill -KILL $$", code=2)
        self.assertEqual(self.files(), ["in"])

    @needs("depqbf")
    def test_depqbf_through_a_pipe(self):
        for formula in (STONES, case("ldqd-rrs")[0]):
            trace = self.call("depqbf", "--trace", "--dep-man=simple", "--no-qbce-dynamic", "--traditional-qcdcl", formula, code=None)
            self.call("qbf-certify", formula, "-", "--expect", str(trace.returncode == 10).lower(), stdin=trace.stdout)
