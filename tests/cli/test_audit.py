"""qbf-audit: its inputs, its judgements, resuming and sharding."""

import gzip
import hashlib
import json
import os
import pty
import signal
import subprocess
from pathlib import Path

from support import ARBITER, BIN, CASES, GRAY, ROOT, STONES, ToolTest, case, needs, rows_of, wait_for


def verdicts(report):
    return [(entry["solver"], entry["name"], entry["status"]) for entry in report["entries"]]


class Audit(ToolTest):
    def counts(self, *arguments, code):
        """How many checks were run, and how many reused."""
        words = self.call("qbf-audit", *arguments, code=code).out.split()
        return int(words[words.index("checks") - 1]), int(words[words.index("reused;") - 1])

    def test_the_cases(self):
        report = self.report("qbf-audit", CASES, "-j", 2, code=1)
        expected = {row["name"]: {"accept": "verified", "reject": "invalid"}[row["verdict"]] for row in rows_of(CASES / "expected.tsv")}
        self.assertEqual({name: status for _, name, status in verdicts(report)}, expected)
        first = report["entries"][0]
        self.assertEqual(first["formula_sha256"], hashlib.sha256((CASES / first["formula"]).read_bytes()).hexdigest())

    def test_a_folder_is_paired_by_name(self):
        self.write("in/formulas/gray.v2.qcir.gz", gzip.compress(GRAY.read_bytes()))
        self.write("in/-lone.qdimacs", STONES)
        self.write("in/a/orphan.qrp", case("ld-merge")[1])
        self.call("qcdcl", GRAY, "--trace", "in/a/gray.v2.bqrp.xz", code=10)
        self.call("qbf-certify", GRAY, "-o", "in/a/gray.v2.aig")
        self.call("qbf-certify", GRAY, "-o", "in/gray.v2.b.aag")
        expected = [("", "-lone", "unknown"), ("a", "orphan", "error"), ("a", "gray.v2", "verified"), ("b", "gray.v2", "verified")]
        self.assertEqual(verdicts(self.report("qbf-audit", "in", code=2)), expected)
        (self.folder / "in/a/orphan.qrp").unlink()
        self.call("qbf-audit", "in", code=3)
        self.assertTrue(self.call("qbf-audit", "in", "--solve").out.endswith("s VERIFIED\n"))
        self.write("in/a/gray.v2.aig", "aag 0 0 0 0 0\n")
        self.assertIn(("a", "gray.v2", "invalid"), verdicts(self.report("qbf-audit", "in", code=1)))

    def test_claims_are_compared_and_settled(self):
        for name, source in (("f.qdimacs", case("ld-merge")[0]), ("copy.qdimacs", case("ld-merge")[0]),
                             ("f.qrp", case("ld-merge")[1]), ("s.qdimacs", STONES), ("a.qdimacs", ARBITER)):
            self.write(name, source)
        rows = [("proves,f.qdimacs,false,f.qrp", "verified", "verified"), ("agrees,f.qdimacs,UNSAT", "verified", "verified"),
                ("errs,copy.qdimacs,true", "invalid", "invalid"), ("muddled,f.qdimacs,true,f.qrp", "invalid", "invalid"),
                ("silent,f.qdimacs,timeout", "unknown", "unknown"), ("lost,f.qdimacs,false,none.qrp", "error", "error"),
                ("yes,s.qdimacs,1", "unknown", "verified"), ("no,s.qdimacs,0", "unknown", "invalid"),
                ("one,a.qdimacs,false", "unknown", "invalid"), ("two,a.qdimacs,false", "unknown", "invalid"),
                ("typo,a.qdimacs,ture", "error", "error"), ("missing,none.qdimacs,true", "error", "error")]
        self.write("m.csv", "".join(row + "\n" for row, _, _ in rows))
        plain, solved = (self.report("qbf-audit", "m.csv", *options, code=1) for options in ([], ["--solve"]))
        self.assertEqual([entry["status"] for entry in plain["entries"]], [row[1] for row in rows])
        self.assertEqual([entry["status"] for entry in solved["entries"]], [row[2] for row in rows])
        self.assertEqual([dispute["wrong"] for dispute in plain["disagreements"]], [["errs", "muddled"], []])
        self.assertEqual([dispute["wrong"] for dispute in solved["disagreements"]], [["errs", "muddled"], ["no"], ["one", "two"]])
        self.assertIn("f.qrp of proves", plain["entries"][2]["reason"])
        self.assertIn("m.csv:11:", plain["entries"][10]["reason"])

    def test_a_manifest_as_a_spreadsheet_saves_it(self):
        self.write("in/d/f.qdimacs", case("ld-merge")[0])
        self.write("in/d/f.qrp", case("ld-merge")[1])
        text = 'Formula;Claimed answer;Solver;Proof;Time (s);\r\nd\\f.qdimacs;FALSCH;"Böhm; 2";d\\f.qrp;1,5;\r\n;;;;;\r\n'
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            report = self.report("qbf-audit", self.write("in/m.csv", text.encode(encoding)))
            self.assertEqual((verdicts(report), report["entries"][0]["solver_seconds"]), ([("Böhm; 2", "f", "verified")], 1.5))

    def test_a_title_above_the_header(self):
        self.write("f.qdimacs", STONES)
        result = self.call("qbf-audit", self.write("m.csv", "Round 1;;\nformula;answer;solver\nf.qdimacs;true;s\n"), "--solve")
        self.assertIn("m.csv:2: the rows above this header", result.err)
        self.assertIn("1 entries", result.out)

    def test_an_entry_is_never_taken_for_a_title_or_a_header(self):
        for name in ("instance1", "formula"):
            self.write(name, STONES)
        self.write("m.csv", "liar,instance1,false\nhonest,formula,true\n")
        self.assertEqual(verdicts(self.report("qbf-audit", "m.csv", "--solve", code=1)),
                         [("liar", "instance1", "invalid"), ("honest", "formula", "verified")])

    def test_bad_calls_lose_nothing(self):
        self.write("in/f.qdimacs", STONES)
        self.write("notes", "mine")
        (self.folder / "empty").mkdir()
        for arguments, words in ((["in", "--results", "notes"], "no results file"), (["in", "--csv", "in/f.qdimacs"], "would replace"),
                                 (["empty"], "nothing to audit"), ([STONES], "no manifest"), (["in", "--shard", "0/2"], "K/N")):
            self.assertIn(words, self.call("qbf-audit", *arguments, code=2).err)
        self.assertEqual((self.read("notes"), self.read("in/f.qdimacs")), (b"mine", STONES.read_bytes()))
        later = self.write("later", '{"qwitness_audit_format":2}\n')
        self.assertIn("later release", self.call("qbf-audit", "in", "--results", later, code=2).err)

    def children_solving(self, audit, name):
        tasks = Path(f"/proc/{audit.pid}/task")
        try:
            children = [child for task in tasks.iterdir() for child in (task / "children").read_text().split()]
            return [int(child) for child in children if name.encode() in Path(f"/proc/{child}/cmdline").read_bytes()]
        except (FileNotFoundError, ProcessLookupError):
            return []

    def test_a_crash_or_a_limit_costs_one_entry(self):
        self.hard_formula("in/hard.qdimacs")
        self.write("in/stones.qdimacs", STONES)
        audit = self.start("qbf-audit", "in", "--solve", "--json", "-")
        wait_for(lambda: self.children_solving(audit, "hard"))
        os.kill(self.children_solving(audit, "hard")[0], signal.SIGKILL)
        self.assertEqual(verdicts(json.loads(audit.communicate()[0])), [("", "hard", "error"), ("", "stones", "verified")])
        for limit, counts in ((0.1, (1, 1)), (0.1, (0, 2)), (0.2, (1, 1))):
            self.assertEqual(self.counts("in", "--solve", "--time-limit", limit, code=3), counts)

    def test_a_killed_audit_resumes_and_redoes_what_changed(self):
        for path in CASES.glob("q-*"):
            self.write(f"in/{path.name}", path)
        total = len(list(CASES.glob("q-*.qrp")))
        hard = self.hard_formula("in/hard.qdimacs")
        audit = self.start("qbf-audit", "in", "--solve", "-j", 2, "--html", "page.html")
        wait_for(lambda: self.children_solving(audit, "hard"))
        child = Path(f"/proc/{self.children_solving(audit, 'hard')[0]}")
        audit.kill()
        wait_for(lambda: not (child / "exe").exists())
        self.assertEqual(self.files(), ["in", "in.audit.jsonl"])
        self.assertIn("did not finish", self.call("qbf-audit", "--merge", "in.audit.jsonl", code=2).err)
        hard.unlink()
        self.write("in.audit.jsonl", self.read("in.audit.jsonl")[:-20])
        self.assertEqual(self.counts("in", code=0), (1, total - 1))
        stored = self.read("in.audit.jsonl")
        self.assertEqual(verdicts(self.report("qbf-audit", "in")), verdicts(self.report("qbf-audit", "in", "--results", "fresh")))
        self.assertEqual(self.read("in.audit.jsonl"), stored)
        self.write("in/q-huge-ids.qrp", case("bad-cycle")[1])
        self.assertEqual(self.counts("in", code=1), (1, total - 1))

    def test_merged_shards_equal_one_run(self):
        plain = self.report("qbf-audit", CASES, code=1)
        for shard in (1, 2, 3):
            self.call("qbf-audit", CASES, "--shard", f"{shard}/3", "--results", f"r{shard}", code=1)
        self.assertEqual(verdicts(self.report("qbf-audit", "--merge", "r3", "r1", "r2", code=1)), verdicts(plain))
        faults = self.call("qbf-audit", "--merge", "r1", "r3", "r1", code=2).err
        self.assertRegex(faults, "(?s)shard 1/3 is repeated.*shard 2/3 is missing")
        self.call("qbf-audit", ROOT / "examples", "--shard", "2/3", "--results", "other", code=3)
        self.assertIn("different audits", self.call("qbf-audit", "--merge", "r1", "other", "r3", code=2).err)

    @needs("parallel")
    def test_gnu_parallel(self):
        self.write("{} $(x)/f.qdimacs", STONES)
        self.write("{} $(x)/g.qcir", GRAY)
        script = ["env", f"PATH={BIN}:/usr/bin:/bin", f"HOME={self.folder}", ROOT / "scripts/qbf-audit-parallel", "{} $(x)", 3, "out {#}"]
        self.call(*script, "--solve")
        self.assertEqual(verdicts(json.loads(self.read("out {#}/report.json"))), [("", "f", "verified"), ("", "g", "verified")])
        self.call(*script, "--no-such", code=2)

    def test_a_terminal_gets_a_progress_bar(self):
        terminal, device = pty.openpty()
        subprocess.run(self.command("qbf-audit", ROOT / "examples", "--solve"), cwd=self.folder, stdout=subprocess.DEVNULL, stderr=device, check=True)
        shown = b""
        os.write(device, b"END")
        while not shown.endswith(b"END"):
            shown += os.read(terminal, 4096)
        self.assertRegex(shown, rb"solving \[#+\] 4/4")
        os.close(terminal)
        os.close(device)
