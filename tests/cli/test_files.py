"""Files as users have them, and outputs wherever users send them."""

import bz2
import gzip
import io
import json
import lzma
import os
import re
import stat
import tarfile
import zipfile

from support import BIN, PROOF_TOOLS, ROOT, STONES, ToolTest, case, needs

FILES = ROOT / "tests/reports/files"
PROOF = (FILES / "p.qrp").read_bytes()


def tar_of(*members, form=tarfile.PAX_FORMAT):
    """A member is a name with its content, or with a type of tarfile."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=form) as archive:
        for name, content in members:
            member = tarfile.TarInfo(name)
            if content in (tarfile.DIRTYPE, tarfile.SYMTYPE):
                member.type, content = content, b""
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


def as_lzma(data):
    return lzma.compress(data, format=lzma.FORMAT_ALONE)


class Inputs(ToolTest):
    def check(self, packed, code=0):
        return self.call("qrpcheck", STONES, "-", stdin=packed, code=code)

    def test_each_compression_may_be_padded_and_joined(self):
        for compress in (gzip.compress, bz2.compress, lzma.compress, as_lzma):
            for zeros in (0, 1, 7, 200_000):
                self.check(compress(PROOF) + bytes(zeros))
            self.check(compress(PROOF[:99]) + bytes(5) + compress(PROOF[99:]))
            self.assertRegex(self.check(compress(PROOF) + bytes(9) + b"more text", code=2).err, "corrupt|cut off")
            self.assertIn("cut off", self.check(compress(PROOF)[:-12], code=2).err)

    @needs("zstd")
    def test_zstd_with_any_window_and_any_skippable_frame(self):
        packed = self.call("zstd", "--long=31", "-c", stdin=PROOF).stdout
        for magic in (0x50, 0x5F):
            skippable = bytes([magic, 0x2A, 0x4D, 0x18, 3, 0, 0, 0]) + b"abc"
            self.check(skippable + packed + skippable + bytes(3))

    def test_lzma_is_written_too(self):
        self.call("qbf-certify", STONES, "-o", "c.aag.lzma")
        self.assertTrue(lzma.decompress(self.read("c.aag.lzma"), format=lzma.FORMAT_ALONE).startswith(b"aag "))

    def test_a_tar_archive_of_one_file_is_that_file(self):
        for form in (tarfile.USTAR_FORMAT, tarfile.GNU_FORMAT, tarfile.PAX_FORMAT):
            for name in ("p", "BZh", "folder/" * 20 + "p.qrp"):
                self.check(tar_of((name, PROOF), form=form))
        self.check(lzma.compress(tar_of(("d", tarfile.DIRTYPE), ("d/._p", b"junk"), ("d/p.gz", gzip.compress(PROOF)))))
        self.call("qrp2rup", STONES, "-o", "out")
        for name, content in (("f", STONES.read_bytes()), ("c", self.read("out.aig")), ("l", self.read("out.lrat"))):
            self.write(name, gzip.compress(tar_of((name, content))))
        self.call("strategy-check", "f", "c", "--proof", "l")

    def test_any_other_archive_is_refused_with_its_cause(self):
        one = tar_of(("p", PROOF))
        for packed, words in ((tar_of(("p", PROOF), ("q", b"wrong")), "more than one file: `p` and `q`"),
                              (tar_of(("d", tarfile.DIRTYPE)), "holds no file"),
                              (tar_of(("p", tarfile.SYMTYPE)), "`p`, which is no plain file"),
                              (one + one, "goes on after its end"),
                              (one[:700], "is cut off"),
                              (one[:1536] + b"x" * 512, "wrong checksum")):
            self.assertIn(words, self.check(packed, code=2).err)
        self.call("qbf-certify", STONES, "-o", "c.aig")
        two = tar_of(("c", self.read("c.aig")), ("d", b"wrong"))
        self.assertIn("more than one", self.call("strategy-check", STONES, "-", stdin=two, code=2).err)
        two = tar_of(("f", STONES.read_bytes()), ("p", PROOF))
        self.assertIn("more than one", self.call("qbf-certify", "-", stdin=two, code=2).err)

    def test_packing_has_a_limit(self):
        packed = PROOF
        for _ in range(4):
            packed = gzip.compress(packed)
        self.check(packed)
        self.assertIn("more than 4 times", self.check(gzip.compress(packed), code=2).err)

    def test_an_audit_finds_archives_by_name(self):
        self.write("in/f.qdimacs.lzma", as_lzma(STONES.read_bytes()))
        for name in ("a/f.tar.xz", "b/f.qrp.tar.xz", "c/f.tgz", "backup.tar.xz"):
            self.write(f"in/{name}", FILES / "p.tar.xz")
        entries = self.report("qbf-audit", "in")["entries"]
        self.assertEqual([(entry["solver"], entry["status"]) for entry in entries], [(s, "verified") for s in "abc"])

    def test_an_audit_checks_the_archive_of_a_formula_that_ends_in_cnf(self):
        self.write("in/f.cnf", STONES)
        self.write("in/f.tar", tar_of(("p", PROOF.replace(b"r SAT", b"r UNSAT"))))
        self.call("qbf-audit", "in", "--solve", code=1)

    def test_an_audit_leaves_out_an_archive_that_is_unpacked_beside_itself(self):
        members = [("f.qdimacs", STONES.read_bytes()), ("f.qrp", PROOF)]
        for name, content in (*members, ("f.tar", tar_of(*members)), ("f.qdimacs.tar", tar_of(members[0]))):
            self.write(f"in/{name}", content)
        self.assertEqual(self.call("qbf-audit", "in").err.count("is left out"), 2)

    def test_formats_that_are_not_read_are_named(self):
        zipped = io.BytesIO()
        with zipfile.ZipFile(zipped, "w") as archive:
            archive.writestr("p.qrp", PROOF)
        for content, words in ((b"p cnf 3 1\na 1 0\nd 2 1 0\ne 3 0\n1 2 0\n", ":3: a `d` line states dependencies"),
                               (b"p cnf 1 1\nd 1 0\n1 0\n", "DQBF"),
                               (b"forall(1)\ndepend(2, 1)\noutput(2)\n", "DQBF"),
                               (b"p cnf 1 1\nr 0.5 1 0\n1 0\n", "stochastic SAT"),
                               (b"p cnf 2 1\nx1 2 0\n", "XOR"),
                               (b"p wcnf 1 1\n1 1 0\n", "MaxSAT"),
                               (b"// Skolem\nmodule strategy();\n", "Verilog"),
                               (b"# Skolem\n.model strategy\n", "BLIF"),
                               (b"(set-logic BV)\n", "SMT-LIB"),
                               ((FILES / "binary.lrat").read_bytes(), "LRAT"),
                               (zipped.getvalue(), "zip")):
            self.assertIn(words, self.call("qbf-certify", "-", stdin=content, code=2).err)
        result = self.call("strategy-check", STONES, FILES / "f.aig", "--proof", "-", stdin=zipped.getvalue(), code=2)
        self.assertIn("packed by zip", result.err)

    def test_ignore_header_is_named_and_works_in_every_tool(self):
        short = self.write("in/f.qdimacs", FILES / "short-count.qdimacs")
        self.call("qbf-certify", short, "--ignore-header", "-o", "c.aig")
        calls = [[tool, *([] if tool == "qrpcheck" else ["-o", "out.aig"])] for tool in PROOF_TOOLS]
        for call in (*calls, ["strategy-check", "c.aig"], ["qcdcl"]):
            self.assertIn("--ignore-header", self.call(*call, short, code=2).err)
            result = self.call(*call, "-q", short, "--ignore-header", code=10 if call == ["qcdcl"] else 0)
            self.assertIn("there are 2 clauses, not 3", result.err)
        self.call("qbf-certify", short, "--ignore-header", "--strict", code=2)
        for options, code in ((["--ignore-header"], 0), ([], 2)):
            self.call("qbf-audit", "in", "--solve", *options, code=code)

    def test_a_trace_of_miniqu_passes_through_every_tool(self):
        files = [FILES / "miniqu.qdimacs", FILES / "miniqu.trace"]
        for tool in PROOF_TOOLS[:-1]:
            self.call(tool, *files, *([] if tool == "qrpcheck" else ["-o", "out.aig"]), "--expect", "false")
        self.call("qrp-convert", *files, "-o", "p.qrp")
        self.call("qrpcheck", files[0], "p.qrp", "--system", "q")
        self.assertIn("the formula is needed", self.call("qrpcheck", files[1], code=2).err)
        formula = self.write("f", "p cnf 3 4\n1 0\n-1 2 3 0\n-2 0\n-3 0\n")
        drawing = self.call("qrp-convert", formula, "-", "-o", "-", "--format", "dot", stdin=b"5 0 0 2 3 4 0\n").out
        edges = ["input2 -> s2", "s1 -> s2", "s2 -> s5", "s3 -> s5", "s4 -> s5"]
        self.assertEqual(re.findall(r"\w+ -> \w+", drawing), edges)


class Outputs(ToolTest):
    def shell(self, script, code=0):
        return self.call("bash", "-c", script, STONES, code=code, env=os.environ | {"PATH": f"{BIN}:/usr/bin:/bin"})

    def test_a_descriptor_is_written_to_under_any_of_its_names(self):
        os.symlink("/dev/stderr", self.folder / "link")
        for name in ("/dev/stderr", "/dev/fd/2", "/dev/fd/5", "/proc/self/fd/5", "/dev/fd/1", "link", "/proc/$$/fd/5"):
            self.write("log", "earlier\n")
            self.shell(f'exec >>log 2>&1 5>>log; qbf-certify -q "$0" --json {name} && echo later')
            self.assertRegex(self.read("log"), rb"(?s)^earlier\n.*verified.*s VERIFIED TRUE\nlater\n$", name)

    def test_any_name_of_standard_output_moves_the_status_line(self):
        self.assertEqual(json.loads(self.call("qbf-certify", STONES, "--json", "/dev/fd/1").out)["answer"], True)
        self.call("qbf-certify", STONES, "--json", "/dev/fd/1", "-o", "-", code=2)

    def test_a_descriptor_must_be_open_for_writing_and_no_input(self):
        self.write("f", STONES)
        for number in range(3, 8):
            self.assertIn("not open", self.shell(f"qbf-certify - <<<'p cnf 0 0' -o /dev/fd/{number}", code=2).err)
        for redirection in ("-o /dev/fd/5 5>>f", "-o - >>f"):
            self.assertIn("would replace an input", self.shell(f"qbf-certify f {redirection}", code=2).err)
        self.assertEqual(self.read("f"), STONES.read_bytes())
        self.write("in/f.qdimacs", STONES)
        self.assertIn("needs a file", self.call("qbf-audit", "in", "--results", "/dev/stderr", code=2).err)

    def test_a_file_that_is_replaced_keeps_its_mode(self):
        for mode in (0o600, 0o664, 0o755, 0o200):
            paths = [self.write(name, "old") for name in (f"{mode}.aig", f"{mode}.json")]
            for path in paths:
                path.chmod(mode)
            self.call("qbf-certify", STONES, "-o", paths[0], "--json", paths[1], umask=0o027)
            for path in paths:
                self.assertEqual((stat.S_IMODE(path.stat().st_mode), path.stat().st_size > 3), (mode, True))
        self.call("qbf-certify", STONES, "-o", "new.aig", umask=0o027)
        self.assertEqual(stat.S_IMODE((self.folder / "new.aig").stat().st_mode), 0o640)

    def test_links_stay_even_if_they_dangle(self):
        (self.folder / "d").mkdir()
        os.symlink("d/next", self.folder / "c.aig")
        os.symlink("../end.aig", self.folder / "d/next")
        self.call("qbf-certify", STONES, "-o", "c.aig", "--json", "end.aig", code=2)
        self.assertEqual(self.files(), ["c.aig", "d"])
        for _ in ("dangling", "whole"):
            self.call("qbf-certify", STONES, "-o", "c.aig")
            self.assertTrue((self.folder / "c.aig").is_symlink() and (self.folder / "d/next").is_symlink())
            self.call("strategy-check", STONES, "end.aig")
        os.symlink("loop.aig", self.folder / "loop.aig")
        os.symlink("no/folder", self.folder / "lost.aig")
        for name, words in (("loop.aig", "loop"), ("lost.aig", "No such file")):
            self.assertIn(words, self.call("qbf-certify", STONES, "-o", name, code=2).err)
            self.assertTrue((self.folder / name).is_symlink())

    def test_qrp2rup_needs_a_stem_that_is_no_stream(self):
        for stem in ("-", "-.gz", "/dev/stdout", "/dev/null"):
            self.assertIn("four files", self.call("qrp2rup", STONES, f"--output={stem}", code=2).err)
        formula, proof = case("ld-merge")
        self.assertIn("use -o STEM", self.call("qrp2rup", formula, "/dev/stdin", stdin=proof.read_bytes(), code=2).err)
        self.assertEqual(self.files(), [])
