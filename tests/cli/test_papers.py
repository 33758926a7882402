"""The commands of docs/papers.md, on the papers' own examples."""

import sys

from support import BIN, GRAY, ROOT, STONES, ToolTest, case

PARITY = [ROOT / f"examples/parity.{suffix}" for suffix in ("qdimacs", "qrp")]
# Slivovsky and Szeider 2014, Example 2, with e1 u e2 e3 numbered from 1.
EXAMPLE_2 = "p cnf 4 4\ne 1 0\na 2 0\ne 3 4 0\n2 3 0\n-2 4 0\n-4 1 0\n-1 -3 0\n"


class Learning(ToolTest):
    def test_qpup_with_a_scheme_gives_a_proof_that_is_rewritten_into_q(self):
        self.write("example", EXAMPLE_2)
        self.call("qbf-gen", "Eq", 5, "-o", "eq")
        # The scheme lets the example propagate, but its proof holds without.
        for formula, options, system in (("example", [], "Q"), ("eq", [], "Q(rrs)"),
                                         ("eq", ["--pure-literals"], "Q(rrs)")):
            solved = self.report("qcdcl", formula, "--learning", "qpup", "--scheme", "rrs", *options, "--trace", "p",
                                 code=20)
            self.assertEqual((solved["system"], self.report("qrpcheck", formula, "p")["system"]), (system, system))
            self.call("qrp-convert", formula, "p", "--to-q", "-o", "q")
            self.call("qbf-certify", formula, "q", "--system", "q", "--scheme", "trivial")

    def test_traditional_learning_keeps_to_q_and_to_the_prefix(self):
        self.call("qbf-gen", "KBKF", 4, "-o", "f")
        self.assertEqual(self.report("qbf-certify", "f", "--learning", "traditional")["system"], "Q")
        refused = self.call("qcdcl", "f", "--learning", "traditional", "--scheme", "rrs", code=2)
        self.assertIn("needs the prefix order; use --learning qpup", refused.err)

    def test_a_limit_ends_an_exponential_learning_step(self):
        self.call("qbf-gen", "QDPLLExp", 60, "-o", "f")
        self.assertIn("s cnf -1", self.call("qcdcl", "f", "--learning", "traditional", "--time-limit", 0.1).out)


class Dependencies(ToolTest):
    def test_the_pairs_of_each_scheme(self):
        self.write("f", EXAMPLE_2)
        for scheme, pairs in (("trivial", "1 2\n2 3\n2 4\n"), ("standard", "1 2\n2 3\n2 4\n"), ("rrs", "1 2\n")):
            self.assertEqual(self.call("qcdcl", "f", "--list-dependencies", scheme).out, pairs)

    def test_the_fractions_agree_with_the_pairs(self):
        self.call("qbf-gen", "KBKF", 4, "-o", "f")
        for formula in ("f", GRAY):
            count = {scheme: self.call("qcdcl", formula, "--list-dependencies", scheme).out.count("\n")
                     for scheme in ("trivial", "standard", "rrs")}
            shares = self.report("qcdcl", formula, "--stats", code=None)["dependencies"]
            self.assertEqual((shares["trivial"], shares["exact"]), (count["trivial"], True))
            for scheme in ("standard", "rrs"):
                self.assertAlmostEqual(shares[scheme], count[scheme] / count["trivial"])
            self.assertLessEqual(shares["learned"], 1)

    def test_the_learned_fraction_is_told_at_a_limit_too(self):
        self.call("qbf-gen", "KBKF", 10, "-o", "f")
        report = self.report("qcdcl", "f", "--dependencies", "learning", "--stats", "--conflict-limit", 20)
        learned = report["solver"]["learned_dependencies"]
        self.assertEqual((report["status"], learned > 0), ("unknown", True))
        self.assertAlmostEqual(report["dependencies"]["learned"], learned / (10 * 30))

    def test_one_block_has_no_fractions(self):
        self.write("f", "p cnf 1 1\n1 0\n")
        self.assertEqual(self.report("qcdcl", "f", "--stats", code=10)["dependencies"],
                         {"trivial": 0, "exact": True, "standard": None, "rrs": None, "learned": None})


class Circuits(ToolTest):
    def test_the_branching_program_of_qparity(self):
        report = self.report("qbf-certify", *PARITY, "--method", "branching-program", "--no-search",
                             "--validator", "both", "-o", "c.aig")
        self.assertEqual((report["fragment"], report["circuit"]["method"]), ("reductionless", "branching-program"))
        # 14 axioms, 6n - 5 resolutions and a reduction. The program has 2n - 1 nodes, two of them literals.
        self.assertEqual((report["proof"]["core_steps"], report["circuit"]["gates"]), (14 + 19 + 1, 3 * 5))
        self.call("strategy-check", PARITY[0], "c.aig")

    def test_other_proofs_have_no_branching_program(self):
        for tool in ("qbf-certify", "strategy-extract", "qrp2rup"):
            options = ["--method", "branching-program", "-o", "c.aig"]
            self.assertIn("need a reductionless", self.call(tool, *case("q-separate-steps"), *options, code=3).err)
            self.assertIn("--system reductionless", self.call(tool, PARITY[0], *options, code=2).err)
        self.assertEqual(self.files(), [])

    def test_care_sets_take_merges(self):
        self.call("strategy-extract", *PARITY, "--care-sets", "-o", "c.aag")
        self.assertIn(b"care:5", self.read("c.aag"))
        self.call("qbf-gen", "KBKF", 40, "-o", "f")
        report = self.report("strategy-extract", "f", "--care-sets", "--scheme", "rrs", "-o", "c.aig")
        self.assertEqual(report["system"], "LD-Q")


class Runs(ToolTest):
    def test_a_run_is_replayed_with_or_without_its_policies(self):
        for files, rules, policies in ((PARITY, "any-red", ["any-red"]),
                                       (case("q-separate-steps"), "no-red", ["no-red"]),
                                       (case("qu-pivot"), "all-prop", ["no-red", "--all-prop"])):
            run = self.report("qrp-convert", *files, "--to-decisions", "-o", "d")["run"]
            self.assertEqual(run["rules"], rules)
            self.assertLessEqual(run["trails"], 2 * run["steps"])
            system = {"no-red": "q", "all-prop": "qu", "any-red": "mldq"}[rules]
            for options in ([], ["--decision-policy", "any-ord", "--reduction", *policies], ["--system", system]):
                report = self.report("qbf-certify", files[0], "--decisions", "d", *options)
                self.assertEqual((report["answer"], report["solver"]["conflicts"]), (False, run["trails"]))

    def test_the_stored_run_still_refutes_its_formula(self):
        stored = ROOT / "tests/stored/1.1"
        report = self.report("qbf-certify", stored / "run.qdimacs", "--decisions", stored / "run.decisions")
        trails = len((stored / "run.decisions").read_text().splitlines()) - 1
        self.assertEqual((report["answer"], report["solver"]["conflicts"]), (False, trails))

    def test_a_run_refuses_other_policies(self):
        self.call("qrp-convert", *PARITY, "--to-decisions", "-o", "d")
        for options in (["--decision-policy", "lev-ord"], ["--reduction", "no-red"], ["--learning", "qpup"],
                        ["--dependencies", "learning"], ["--scheme", "rrs"]):
            refused = self.call("qbf-certify", PARITY[0], "--decisions", "d", *options, code=2)
            self.assertIn("d: this run is for --decision-policy any-ord --reduction any-red alone, but the call has "
                          + options[0], refused.err)
        refused = self.call("qbf-certify", PARITY[0], "--decisions", "d", "--system", "q", code=2)
        self.assertIn("cannot be met", refused.err)

    def test_a_run_proves_nothing_by_itself(self):
        self.write("d", "p qcdcl-run 1 no-red\n{}\n1 -1\n2\n")
        self.call("qbf-certify", STONES, "--decisions", "d", "--expect", "true")

    def test_sets_need_any_red(self):
        self.write("d", "{5 -5} 1\n")
        self.assertIn("d: its sets of reducible literals need --reduction any-red",
                      self.call("qcdcl", PARITY[0], "--decisions", "d", code=2).err)
        self.call("qcdcl", PARITY[0], "--decisions", "d", "--reduction", "any-red", code=20)

    def test_without_a_proof_the_solver_makes_one_that_has_a_run(self):
        self.call("qbf-gen", "CR", 4, "-o", "f")
        self.call("qrp-convert", "f", "--to-decisions", "-o", "d")
        self.call("qcdcl", "f", "--decisions", "d", code=20)

    def test_no_run_is_written_for_a_wrong_proof_or_another_kind(self):
        self.call("qrp-convert", *case("bad-reduction"), "--to-decisions", "-o", "d", code=1)
        for name in ("cube-basic", "qd-rrs"):
            refused = self.call("qrp-convert", *case(name), "--to-decisions", "-o", "d", code=3)
            self.assertIn("takes refutations of a CNF in Q, QU or mLD-Q", refused.err)
            self.assertEqual("--to-q makes one" in refused.err, name == "qd-rrs")
        self.call("qrp-convert", *PARITY, "--to-decisions", "--size-limit", 50, "-o", "d", code=3)
        self.call("qrp-convert", *PARITY, "--to-decisions", "--to-q", "-o", "d", code=2)
        self.assertEqual(self.files(), [])


class Gauge(ToolTest):
    def test_the_gauge_with_its_clause(self):
        self.call("qbf-gen", "ENarrow", 3, "-o", "f")
        self.assertEqual(self.call("qcdcl", "f", "--gauge", "-q").out, "gauge 4\n")
        gauge = self.report("qcdcl", "f", "--gauge")["gauge"]
        self.assertEqual((gauge["value"], len(gauge["clause"]), gauge["xt_property"]), (4, 4, True))
        self.write("f", "p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n")
        self.assertEqual(self.call("qcdcl", "f", "--gauge", "-q").out, "gauge infinite\n")

    def test_a_limit_gives_a_lower_bound_and_no_exit_0(self):
        self.call("qbf-gen", "QParity", 30, "-o", "f")
        self.assertRegex(self.call("qcdcl", "f", "--gauge", "--gauge-limit", 500, "-q", code=3).out,
                         r"\Agauge at least \d+\n\Z")
        self.assertIsNone(self.report("qcdcl", "f", "--gauge", "--gauge-limit", 500, code=3)["gauge"]["value"])

    def test_bad_calls(self):
        for arguments in ((STONES,), (GRAY,), (PARITY[0], "--features"), (PARITY[0], "--expect", "false")):
            self.assertEqual(self.call("qcdcl", "--gauge", "-q", *arguments, code=2).out, "s ERROR\n")
        self.call("qcdcl", PARITY[0], "--gauge-limit", 5, code=2)


class Benchmarks(ToolTest):
    def benchmark(self, *arguments):
        return self.call(sys.executable, ROOT / "scripts/benchmark", *arguments, "--bin", BIN).out

    def test_table_2(self):
        table = self.benchmark("learning", "--levels", 3, 4, 5)
        self.assertIn("| traditional, resolutions | 30 | 62 | 126 |", table)
        self.assertIn("| QPUP, resolutions | 14 | 18 | 22 |", table)

    def test_the_tables_on_a_list(self):
        self.call("qbf-gen", "CR", 5, "-o", "f")
        self.write("list", "f\n")
        self.assertRegex(self.benchmark("learning", "list", "--limit", 600), r"\| lazy QPUP \| 1 \|.*\| 1 of 1 \|")
        self.assertRegex(self.benchmark("dependencies", "list", "--limit", 600), r"\b[01] of 1 formulas keep")
