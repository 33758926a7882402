"""qbf-audit loses no row and no file, and stores a result only under what it has checked."""

import hashlib
import os
import random
import re
import shutil

from support import BIN, ROOT, STONES, ToolTest

SAMPLES = ROOT / "tests/reports/audit"
TRUE, GOOD, BAD = (SAMPLES / name for name in ("true.qdimacs", "good.qrp", "bad.qrp"))
FALSE = SAMPLES / "same-names/b/1.cnf"
ROUNDS = int(os.environ.get("QWITNESS_CASES", 60)) // int(os.environ.get("QWITNESS_THINNING", 1))
CIRCUIT = "aag 1 1 0 1 0\n2\n2\ni0 1\no0 2\n"
EVIDENCE = {".qrp": GOOD, ".trace": BAD, ".QRP": GOOD, ".qrat": "0\n", ".aag": CIRCUIT, ".lrat": "9 0 1 0\n",
            ".map": "p map\n", ".log": "SAT\n", ".out": "", ".txt": "UNSAT\n", ".tar": "no archive"}


def statuses(report):
    return [entry["status"] for entry in report["entries"]]


class NothingIsLost(ToolTest):
    def random_folder(self, rng, root):
        """Returns the evidence files, by their paths in the folder."""
        folders = ["", "a", "b", "a/deep", "#c", ".hidden", "linked"]
        names = ["f", "f.v2", "1", "g h"]
        (self.folder / root).mkdir()
        (self.folder / f"{root}-away").mkdir()
        (self.folder / root / "linked").symlink_to(f"../{root}-away")
        self.write(f"{root}/first.qdimacs", TRUE)
        for _ in range(rng.randrange(6)):
            suffix = rng.choice([".qdimacs", ".cnf", ".qcir"])
            content = rng.choice([TRUE, FALSE, "p cnf 1 1\n1 0\n"])
            self.write(os.path.join(root, rng.choice(folders), rng.choice(names) + suffix), content)
        files = set()
        for _ in range(rng.randrange(1, 9)):
            suffix = rng.choice(list(EVIDENCE))
            stem = "first" if suffix == ".tar" else rng.choice([*names, "first"])
            path = os.path.join(rng.choice(folders),
                                rng.choice(["", "", "", "."]) + stem + rng.choice(["", ".s"]) + suffix)
            self.write(os.path.join(root, path), EVIDENCE[suffix])
            files.add(path)
        for name, target in (("again", "a"), ("loop", "."), ("up", "..")):
            if rng.random() < 0.3:
                (self.folder / root / name).symlink_to(target)
        return files

    def test_each_file_of_a_folder_ends_in_one_entry_or_one_warning(self):
        seen = set()
        for seed in range(ROUNDS):
            rng = random.Random(seed)
            files = self.random_folder(rng, f"in{seed}")
            self.write("official/first.qdimacs", TRUE)
            options = ["--formulas", "official"] if seed % 3 == 0 else []
            report = self.report("qbf-audit", f"in{seed}", *options, "--results", "/dev/null", "-j", 2, code=None)
            for path in files:
                entries = [entry for entry in report["entries"] if path in entry["evidence"]]
                warnings = [text for text in report["warnings"] if text.startswith(f"warning: {path} is left out")]
                self.assertEqual(len(entries) + len(warnings), 1, (seed, path))
                seen.add(len(entries))
                for entry in entries:
                    checked = {check[field] for check in entry["checks"] for field in ("evidence", "companion")}
                    self.assertTrue(path in checked or entry["status"] == "error", (seed, path))
            self.assertLessEqual({path for entry in report["entries"] for path in entry["evidence"]}, files, seed)
        self.assertEqual(seen, {0, 1})

    def test_each_row_of_a_manifest_ends_in_one_entry_or_one_warning(self):
        for name, source in (("f.qdimacs", TRUE), ("formula", TRUE), ("good.qrp", GOOD), ("log", "SAT\n")):
            self.write(name, source)
        for seed in range(ROUNDS):
            rng = random.Random(seed)
            separator = rng.choice(",;\t")
            lines = rng.choice([[], ["# a comment"]])
            lines += rng.choice([[], [separator.join(["solver", "formula", "answer", "proof", "note"])]])
            rows = {}
            for number in range(rng.randrange(1, 9)):
                solver = rng.choice(["", "", "#", "# ", "\u00e4"]) + f"solver{number}x"
                cells = [solver, rng.choice(["f.qdimacs", "formula", "none.qdimacs"]),
                         rng.choice(["true", "false", "timeout", "1"]), rng.choice(["", "good.qrp", "log", "none"])]
                lines.append(separator.join(cells + rng.choice([[], [], [], ['"'], ["", "extra"]])))
                rows[solver] = len(lines)
                lines += rng.choice([[], [], [""]])
            text = rng.choice(["\n", "\r\n"]).join(lines)
            self.write("m.csv", text.encode(rng.choice(["utf-8", "utf-16", "cp1252"])))
            result = self.call("qbf-audit", "m.csv", "--results", "/dev/null", "--csv", "-", code=None)
            if not result.out.startswith("name,"):
                self.assertEqual(result.returncode, 2)
                self.assertRegex(result.err, "never closed|nothing to audit")
                continue
            for solver, line in rows.items():
                entries = len(re.findall(f'^"[^"]*","{solver}",', result.out, re.MULTILINE))
                self.assertEqual(entries + result.err.count(f"warning: m.csv:{line}:"), 1, (seed, solver, result.err))


class Manifests(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("f.qdimacs", TRUE)
        self.write("good.qrp", GOOD)

    def audit(self, text, *options, code):
        return self.report("qbf-audit", self.write("m.csv", text), *options, code=code)

    def test_a_timeout_is_not_solved_and_its_half_proof_no_fault(self):
        self.write("half.qrp", GOOD.read_bytes()[:40])
        self.write("late.log", "SAT\n")
        report = self.audit("a,f.qdimacs,timeout,good.qrp\nb,f.qdimacs,memout,half.qrp\nc,f.qdimacs,timeout,late.log\n"
                            "d,f.qdimacs,,good.qrp\ne,f.qdimacs,true\n", code=3)
        self.assertEqual(statuses(report), ["unknown"] * 3 + ["verified"] * 2)
        self.assertEqual([entry["solved"] for entry in report["entries"]], [False] * 3 + [True] * 2)

    def test_a_status_is_an_answer_only_where_no_other_column_has_one(self):
        rows = "".join(f"s,f.qdimacs,{status},good.qrp\n" for status in ("false", "timeout (cpu)", "ok", "0", "SAT"))
        report = self.audit("solver,formula,status,proof\n" + rows, code=1)
        self.assertEqual(statuses(report), ["invalid", "unknown", "verified", "verified", "verified"])
        report = self.audit("solver,formula,status,proof,answer\n" + rows.replace("\n", ",true\n"), code=3)
        self.assertEqual(statuses(report), ["verified", "unknown", "verified", "verified", "verified"])
        self.assertIn("m.csv:2: the status `false` is not the row's answer", report["warnings"][0])

    def test_times(self):
        for cells, seconds, warned in ((["1,234.25", "2 s", "1'000.5", "1e3", "0.125"],
                                        [1234.25, 2, 1000.5, 1000, .125], 0),
                                       (["1.234,25", "1\u00a0234,5", "1,234", "1.234.567"],
                                        [1234.25, 1234.5, 1.234, 1234567], 0),
                                       (["1.234"], [1.234], 0), (["1,234"], [1.234], 1),
                                       (["1,234", "0.5"], [1234, .5], 1),
                                       (["1:23", "1,23.5", "-2", "nan", "1 2"], [None] * 5, 5)):
            report = self.audit("formula;proof;time\n" + "".join(f"f.qdimacs;good.qrp;{cell}\n" for cell in cells),
                                code=0)
            self.assertEqual(([entry["solver_seconds"] for entry in report["entries"]], len(report["warnings"])),
                             (seconds, warned))

    def test_other_code_pages(self):
        for name, encoding in (("\u0437\u0430\u0434\u0430\u0447\u0430", "cp1251"), ("\u8868\u793a", "cp932"),
                               ("\u0142\u00f3d\u017a", "cp1250"), ("gr\u00f6\u00dfe", "cp850"),
                               ("\u00e9t\u00e9", "mac_roman")):
            self.write(f"{name}.qdimacs", TRUE)
            report = self.audit(f"s,{name}.qdimacs,true,good.qrp\n".encode(encoding), code=0)
            self.assertEqual(report["entries"][0]["name"], name)
        self.write(os.fsdecode(b"\xe4.qdimacs"), TRUE)
        self.audit(b"s,\xe4.qdimacs,true,good.qrp\n", code=0)
        self.assertIn("code page", self.audit(b"s,\xe4\xe4.qdimacs,true\n", code=2)["warnings"][0])


class Formulas(ToolTest):
    def test_they_come_from_the_organiser_alone(self):
        shutil.copytree(SAMPLES / "own-formula", self.folder / "all/in")
        self.assertIn("share a name but differ", self.report("qbf-audit", "all/in")["warnings"][0])
        self.write("all/in/m.csv", "cheat,cheat/f.qdimacs,false,cheat/f.qrp\nhonest,f,true,honest/f.qrp\n")
        for official in ("official", "all/in/official", "all", "all/in"):
            formula = self.write(f"{official}/f.qdimacs", TRUE)
            for source in ("all/in", "all/in/m.csv"):
                report = self.report("qbf-audit", source, "--formulas", official, code=1)
                self.assertEqual(statuses(report), ["invalid", "verified"])
            formula.unlink()
        self.write("official/g.qdimacs", TRUE)
        self.assertEqual(statuses(self.report("qbf-audit", "all/in/m.csv", "--formulas", "official", code=2)),
                         ["error"] * 2)
        self.assertIn("nowhere", self.call("qbf-audit", "all/in", "--formulas", "nowhere", code=2).err)

    def test_solvers_may_mirror_the_folders_of_families(self):
        for family, formula, proof in (("yes", TRUE, GOOD), ("no", FALSE, BAD)):
            self.write(f"official/2026/{family}/1.cnf", formula)
            self.write(f"in/s/{family}/1.qrp", proof)
        report = self.report("qbf-audit", "in", "--formulas", "official")
        self.assertEqual([(entry["solver"], entry["answer"]) for entry in report["entries"]],
                         [("s", False), ("s", True)])
        self.assertEqual(report["warnings"], [])
        self.write("m.csv", "s,yes/1.cnf,true,in/s/yes/1.qrp\n")
        self.assertIn("no/1.cnf is left out", self.call("qbf-audit", "m.csv", "--formulas", "official").err)
        (self.folder / "official/2026/no/1.cnf").rename(self.folder / "official/2026/no/2.cnf")
        self.assertIn("no/1.qrp: no formula", self.call("qbf-audit", "in", "--formulas", "official", code=2).out)

    def test_the_files_of_qrp2rup_are_no_formulas(self):
        self.write("in/formulas/f.cnf", "p cnf 1 1\n1 0\n")
        self.write("in/formulas/g.qdimacs", STONES)
        (self.folder / "in/a").mkdir()
        for name in ("f.cnf", "g.qdimacs"):
            self.call("qrp2rup", f"in/formulas/{name}", "-o", f"in/a/{name[0]}")
        report = self.report("qbf-audit", "in", "--no-search")
        self.assertEqual([entry["formula"] for entry in report["entries"]], ["formulas/f.cnf", "formulas/g.qdimacs"])
        self.assertEqual(report["warnings"], [])


class StoredResults(ToolTest):
    def install(self, before_checking=""):
        """A build of its own, whose checker first runs a command."""
        for tool in ("qbf-audit", "strategy-check"):
            if not (self.folder / tool).exists():
                shutil.copy(BIN / tool, self.folder)
        self.write("qbf-certify", f'#!/bin/sh\n{before_checking}\nexec "{BIN}/qbf-certify" "$@"\n').chmod(0o755)
        self.write("in/f.qdimacs", TRUE)

    def test_a_file_that_is_swapped_during_its_check_gets_no_other_file_s_result(self):
        self.install(f'cp -p in/f.qrp saved; cp "{GOOD}" in/f.qrp; touch -r saved in/f.qrp')
        self.write("in/f.qrp", BAD)
        entry, = self.report("./qbf-audit", "in", code=1)["entries"]
        self.assertEqual(entry["checks"][0]["evidence_sha256"], hashlib.sha256(BAD.read_bytes()).hexdigest())
        self.assertTrue(entry["reason"].startswith("f.qrp:"), entry["reason"])
        self.call("./qbf-audit", "in")
        self.write("in/f.qrp", BAD)
        self.assertIn("1 reused", self.call("./qbf-audit", "in", code=1).out)

    def test_a_formula_that_changes_between_two_checks_is_an_error(self):
        self.install(f'cp "{FALSE}" in/f.qdimacs')
        self.write("in/f.a.qrp", GOOD)
        self.write("in/f.b.qrp", BAD)
        self.assertEqual(statuses(self.report("./qbf-audit", "in", code=2)), ["verified", "error"])

    def test_only_the_same_build_reuses_a_result(self):
        self.write("in/f.qrp", GOOD)
        for command, reused in (("", 0), ("", 1), (": another build", 0)):
            self.install(command)
            self.assertIn(f"and {reused} reused", self.call("./qbf-audit", "in").out)
        self.install("echo >> qbf-certify")
        self.assertIn("were replaced", self.call("./qbf-audit", "in", code=2).err)

    def test_every_format_merges_with_its_statuses(self):
        old = self.report("qbf-audit", "--merge", ROOT / "tests/stored/1.0/results.jsonl", code=1)
        self.assertEqual(statuses(old), ["verified", "verified", "invalid", "unknown", "error"])
        new = self.report("qbf-audit", "--merge", ROOT / "tests/stored/1.1/results.jsonl", code=1)
        self.assertEqual([(entry["status"], entry["grounds"]) for entry in new["entries"]],
                         [("verified", "own-evidence"), ("verified", "completed"), ("verified", "other-evidence"),
                          ("invalid", None), ("unknown", None)])
        self.assertEqual(new["solver_limit"], 10)

    def test_an_audit_resumes_on_a_file_of_format_1(self):
        stored = self.write("r", ROOT / "tests/stored/1.0/results.jsonl").read_bytes()
        self.write("in/f.qdimacs", TRUE)
        self.call("qbf-audit", "in", "--solve", "--results", "r")
        self.assertTrue(self.read("r").startswith(stored))
        self.call("qbf-audit", "--merge", "r")
