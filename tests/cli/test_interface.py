"""What all tools have in common."""

import gzip
import re

from support import ARBITER, CASES, GRAY, PROOF_TOOLS, ROOT, STONES, TOOLS, ToolTest, case, needs, rows_of


class Interface(ToolTest):
    def test_every_case_gets_its_status_line_and_exit_code(self):
        for row in rows_of(CASES / "expected.tsv"):
            for tool in ("qrpcheck", "qbf-certify"):
                result = self.call(tool, *case(row["name"]), code=0 if row["verdict"] == "accept" else 1)
                status = f"s VERIFIED {row['formula_is'].upper()}" if row["verdict"] == "accept" else "s INVALID"
                self.assertEqual([line for line in result.out.splitlines() if not line.startswith("c ")], [status])

    def test_help_version_man_page_and_completion(self):
        for tool in TOOLS:
            text = self.call(tool, "--help").out
            self.assertRegex(text, r"(?s)Usage: .*Example:.*Exit codes:")
            self.assertIn("(QWitness)", self.call(tool, "--version").out)
            self.assertIn(r"\-\-version", self.call(tool, "--generate", "man").out)
            script = self.call(tool, "--generate", "bash").out + f'_{tool} {tool} --vers ""; echo $COMPREPLY'
            self.assertEqual(self.call("bash", "-c", script).out, "--version\n")
            self.assertIn("--no-such", self.call(tool, "--no-such", code=2).err)
            self.call(tool, code=2)

    def test_the_docs_name_only_options_that_exist_and_all_of_them(self):
        ours = {name for tool in TOOLS for name in re.findall(r"(?m)^ +(?:-\w, )?(--[a-z-]+)", self.call(tool, "--help").out)}
        pages = "".join((ROOT / "docs" / f"{page}.md").read_text() for page in ("tools", "solver", "audit"))
        self.assertEqual(set(re.findall(r"--[a-z][a-z-]+", pages)), ours)

    def test_files_come_in_either_order_and_through_a_pipe(self):
        formula, proof = case("ld-merge")
        for tool in PROOF_TOOLS:
            output = ["-o", "out.aig"] if tool != "qrpcheck" else []
            self.assertEqual(self.call(tool, "-q", proof, formula, *output).out, "s VERIFIED FALSE\n")
            self.call(tool, formula, "-", *output, stdin=gzip.compress(proof.read_bytes()))

    def test_each_compression_is_written_and_read(self):
        for suffix, magic in ((".gz", b"\x1f\x8b"), (".xz", b"\xfd7zXZ"), (".zst", b"\x28\xb5"), (".bz2", b"BZh")):
            self.call("qbf-gen", "kbkf", 9, "-o", "f" + suffix)
            self.call("qcdcl", "f" + suffix, "--trace", "p.bqrp" + suffix, code=20)
            self.call("qbf-certify", "f" + suffix, "p.bqrp" + suffix, "-o", "c.aig" + suffix)
            self.call("strategy-check", "f" + suffix, "c.aig" + suffix)
            for name in ("p.bqrp", "c.aig"):
                packed = self.read(name + suffix)
                self.assertTrue(packed.startswith(magic))
                tool = "qrpcheck" if name == "p.bqrp" else "strategy-check"
                flipped = packed[:-3] + bytes([packed[-3] ^ 0x55]) + packed[-2:]
                for damaged in (packed[:-5], flipped):
                    self.assertRegex(self.call(tool, "f" + suffix, "-", stdin=damaged, code=2).err, "corrupt|cut off")

    def test_expect(self):
        self.call("qbf-certify", STONES, "--expect", "true")
        self.assertIn("s INVALID", self.call("qbf-certify", STONES, "--expect", "false", "-o", "c.aig", code=1).out)
        self.assertEqual(self.files(), [])

    def test_the_fields_of_the_report(self):
        report = self.report("qbf-certify", STONES)
        self.assertEqual((report["status"], report["answer"], report["first_move"]), ("verified", True, ["-1"]))
        self.assertEqual(list(report["seconds"]),
                         ["read", "preprocess", "solve", "check", "extract", "lift", "validate", "total"])
        self.assertEqual((report["circuit"]["inputs"], report["circuit"]["outputs"]), (2, 3))
        self.assertLessEqual({"tool", "version", "formula", "system", "fragment", "proof", "validation", "solver",
                              "message", "remarks", "peak_memory_mb"}, set(report))
        report = self.report("qrpcheck", *case("bad-reduction"), code=1)
        self.assertEqual((report["status"], report["answer"]), ("invalid", None))
        self.assertRegex(report["message"], r"bad-reduction.qrp:\d+: step \d+ reduces universal")

    def test_an_output_never_replaces_an_input(self):
        self.write("f.aig", ARBITER)
        for arguments in (["-o", "f.aig"], ["--json", "./f.aig"]):
            self.assertIn("would replace", self.call("qbf-certify", "f.aig", *arguments, code=2).err)
        self.assertEqual(self.read("f.aig"), ARBITER.read_bytes())

    def test_a_name_cannot_forge_a_status_line(self):
        result = self.call("qbf-certify", self.write("x\ns VERIFIED TRUE", "p cnf 1 1\n"), code=2)
        self.assertEqual(re.findall(r"(?m)^s .*", result.out + result.err), ["s ERROR"])

    def test_messages_name_the_usual_mistakes(self):
        formula, proof = case("q-separate-steps")
        text = proof.read_text()
        for arguments, code, words in (([formula, STONES], 2, "two formulas"),
                                       ([ARBITER, proof], 1, "another formula"),
                                       ([formula, self.write("cut", text[:text.rindex("r ")])], 2, "cut off"),
                                       ([formula, self.write("open", text.replace("UNSAT", "UNKNOWN"))], 3, "gave up"),
                                       ([formula, "missing.qrp"], 2, "missing.qrp: cannot open")):
            self.assertIn(words, self.call("qbf-certify", *arguments, code=code).err)
        latched = self.write("l.aag", "aag 1 0 1 0 0\n2 3\n")
        self.assertIn("latches", self.call("strategy-check", formula, latched, code=1).err)

    def test_results_do_not_depend_on_threads(self):
        self.call("qbf-gen", "QParity", 12, "-o", "f")
        self.call("qcdcl", "f", "--learning", "qpup", "--trace", "p", code=20)
        for threads in (1, 4):
            self.call("qrp2rup", "f", "p", "--threads", threads, "--validator", "both", "-o", f"t{threads}")
            self.call("qbf-certify", GRAY, "--threads", threads, "-o", f"t{threads}.aag")
        for suffix in (".aig", ".cnf", ".rup", ".lrat", ".aag"):
            self.assertEqual(self.read("t1" + suffix), self.read("t4" + suffix))

    @needs("nm")
    def test_strategy_check_links_no_solver_checker_or_extractor(self):
        for tool, present in (("qbf-certify", True), ("strategy-check", False)):
            symbols = self.call("nm", "-C", self.command(tool)[0]).out
            for name in ("qwitness::solve(", "qwitness::check_and_keep(", "qwitness::extract_decision_lists("):
                self.assertEqual(name in symbols, present, name)

    def test_files_that_an_earlier_release_stored_still_open(self):
        release = ROOT / "tests/stored/1.0"
        for proof in ("arbiter.qrp", "arbiter.bqrp"):
            self.call("qbf-certify", release / "arbiter.qdimacs", release / proof, "--expect", "true")
        self.call("qbf-certify", release / "gray.qcir", release / "gray.qrp", "--expect", "true")
        self.call("strategy-check", release / "arbiter.qdimacs", release / "arbiter.aig", "--proof", release / "arbiter.lrat")
        self.call("strategy-check", release / "gray.qcir", release / "gray.aig", "--proof", release / "gray.lrat")
        summary = self.report("qbf-audit", "--merge", release / "results.jsonl", code=1)["summary"]
        self.assertEqual(summary, {"verified": 2, "invalid": 1, "error": 1, "unknown": 1})
