"""Seeds one fuzz target from the project's own samples, and runs it: run.py BIN_FOLDER TARGET SECONDS"""

import bz2
import gzip
import lzma
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FORMULAS = sorted([*ROOT.glob("tests/cases/*.qdimacs"), *ROOT.glob("examples/*.q*")])
REPORTED = ROOT / "tests/reports/files"
REPORTED_PAIRS = [("trace", "miniqu.qdimacs", "miniqu.trace"), ("aiger", "f.qdimacs", "abc.aig"),
                  ("aiger", "no-outputs.qdimacs", "no-outputs.aag"), ("aiger", "verilog.qdimacs", "verilog.aig"),
                  ("aiger", "qaiger.aag", "qaiger.cert.aag"), ("qrat", "bloqqer.qdimacs", "bloqqer.qrat")]
NESTED = b"free(a)\noutput(-q)\nq = forall(x, y; g)\ng = ite(a, h, -x)\nh = exists(z; k)\nk = or(z, y)\n"
CHAINS = b"p cnf 2 2\ne 1 0\na 2 0\n1 2 0\n-1 -2 0\n@e 1 0\na 2 0\n1 0 1 2 0 0\n2 0 -1 -2 0 0\n3 0 0 1 2 0\n"
WRAPPED_LOGS = [b"./solver f\n\n\n" + b"-" * 80 + b"\n\n\n0.1/0.2\tResult: TRUE\n0.1/0.2\tExample: 1=true\n0.1/0.2\tEOF\n",
                b"runsolver version 3\ncommand line: x\nV 1\n[startup+0 s]\n[pid=1]\n 0\nChild status: 10\n",
                b"0.1/0.2\t#Seed: 1. true.\n0.1/0.2\t# A total of 9 bytes were output\n0.1/0.2\tModel: x1=1 x2=0\n"]


def seeds(tools, target, folder):
    def made(tool, formula, *options, suffix):
        output = folder / f"made{suffix}"
        subprocess.run([tools / tool, formula, *options, output], capture_output=True, check=False)
        return formula.read_bytes() + b"@" + output.read_bytes()

    if target == "qdimacs":
        text = (ROOT / "examples/stones.qdimacs").read_bytes()
        yield text.decode().encode("utf-16")
        yield from (b"c p show 1 0\nc ind 2 0\np cnf 3 1\nc a 1\nc e 3 0\n1 2 3 0" + b"\n" * n for n in range(5))
        yield from (path.read_bytes() for path in FORMULAS)
    if target == "qcir":
        yield from (NESTED, (ROOT / "examples/gray.qcir").read_bytes())
    if target == "qaiger":
        yield from ((REPORTED / "qaiger.aag").read_bytes(), b"aig 3 2 0 1 1\n7\n\x02\x03i0 1 x\ni1 2 y z\no0 out\nc\n")
    if target == "archive":
        yield from ((REPORTED / name).read_bytes() for name in ("p.tar.xz", "pzstd.qrp.zst", "pad.gzip"))
        yield from (gzip.compress(NESTED), lzma.compress(NESTED), bz2.compress(NESTED))
        yield lzma.compress(NESTED, format=lzma.FORMAT_ALONE, preset=0)
        for form in (tarfile.GNU_FORMAT, tarfile.PAX_FORMAT):
            member = tarfile.TarInfo("long" * 30)
            member.size = len(NESTED)
            yield member.tobuf(form) + NESTED.ljust(512, b"\0")
    for kind, formula, evidence in REPORTED_PAIRS:
        if target == kind:
            yield (REPORTED / formula).read_bytes() + b"@" + (REPORTED / evidence).read_bytes()
    if target == "lrat":
        yield b"p cnf 2 3\n1 2 0\n-1 0\n-2 0\n@a\x08\x04\0\x04\x02\0d\x02\0a\x0a\0\x08\x06\0"
    if target == "qrat":
        yield b"p cnf 3 3\na 1 0\ne 2 3 0\n1 2 0\n-2 3 0\n-3 0\n@4 -1 0\nu 1 2 0 reduction\nd 4 -1 0\n0\n"
    if target == "map":
        yield from (made("qbf-preprocess", formula, "--map", suffix=".map") for formula in FORMULAS[::4])
        for path in ROOT.glob("tests/stored/*/*.map"):
            yield path.with_suffix(".qdimacs").read_bytes() + b"@" + path.read_bytes()
    if target == "script":
        yield NESTED + b"@a {x,-x}\nc remark\nV -a 0\n"
        for path in ROOT.glob("tests/stored/*/*.decisions"):
            yield path.with_suffix(".qdimacs").read_bytes() + b"@" + path.read_bytes()
    if target == "csv":
        yield from (b'solver,formula,answer\r\na,"f ""1"".qdimacs",true\r\n', b"sep=;\n# remark\nB\xf6hm;f;0\n")
        yield from (path.read_bytes() for path in ROOT.glob("tests/reports/*/benchexec.csv"))
    if target in ("archive", "solver_log"):
        formula = b"p cnf 2 1\ne 1 2 0\n1 2 0\n@" if target == "solver_log" else b""
        yield from (formula + log for log in WRAPPED_LOGS)
    if target in ("moves", "solver_log"):
        yield b"exists(v, c)\nforall(0)\noutput(g)\ng = or(v, 0)\n@c Satisfiable\nv +v -g 0\nc v\nr SAT\n"
        yield from (b"p cnf 2 1\ne 1 2 0\n1 2 0\n@s cnf 1 2 1\nV 1 0\nV -2\n", NESTED + b"@v a,-x 0\n")
    if target == "trace":
        yield from (CHAINS, b"p cnf 0 0\n@" + (ROOT / "tests/cases/ld-merge.qrp").read_bytes())
        yield b"forall(1)\nexists(2)\noutput(0)\n0 = and(1, 2)\n@a 1 0\ne 2 1 0 0 0 0\n2 0 -0 1 0 0\n3 0 0 2 1 0\n"
        for formula in FORMULAS:
            if formula.with_suffix(".qrp").exists():
                yield formula.read_bytes() + b"@" + formula.with_suffix(".qrp").read_bytes()
    for formula in [*ROOT.glob("examples/*.q*"), *ROOT.glob("tests/cases/ld*.qdimacs")]:
        if target == "trace":
            yield made("qcdcl", formula, "--trace", suffix=".bqrp")
            yield made("qcdcl", formula, "--gates", "dual", "--trace", suffix=".qrp")
        if target == "aiger":
            yield from (made("qbf-certify", formula, "-o", suffix=suffix) for suffix in (".aig", ".aag"))
        if target == "lrat":
            subprocess.run([tools / "qrp2rup", formula, "-o", folder / "made"], capture_output=True, check=True)
            yield (folder / "made.cnf").read_bytes() + b"@" + (folder / "made.lrat").read_bytes()


def main(tools, target, seconds):
    with tempfile.TemporaryDirectory() as work, tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds(Path(tools), target, Path(work))):
            (Path(corpus) / str(number)).write_bytes(seed)
        options = [f"-max_total_time={seconds}", "-max_len=2048", "-timeout=60", "-verbosity=0", "-print_final_stats=1"]
        if target == "archive":  # Windows of up to 4 GiB are reserved, but not touched.
            options += ["-malloc_limit_mb=4200", "-rss_limit_mb=3900"]
        environment = os.environ | {"QWITNESS_FUZZ_TARGET": target}
        return subprocess.run([Path(tools) / "fuzz", *options, corpus], env=environment, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
