"""Limits, signals, failing outputs, and inputs that are huge or only claim to be."""

import lzma
import os
import resource
import signal
import subprocess

from support import PROOF_TOOLS, STONES, ToolTest, case, unless_sanitized, wait_for

DEPTH = int(os.environ.get("QWITNESS_DEPTH", 200_000))


class Limits(ToolTest):
    def test_the_time_limit_holds_while_solving_searching_and_waiting(self):
        hard = self.hard_formula()
        self.assertIn("time limit", self.call("qbf-certify", hard, "-o", "c.aig", "--time-limit", 0.2, code=3).err)
        self.assertIn("s cnf -1", self.call("qcdcl", hard, "--trace", "p", "--time-limit", 0.2).out)
        self.call("strategy-check", hard, "-", "--time-limit", 0.2, stdin=b"aag 0 0 0 0 0\nc\nHerbrand\n", code=3)
        self.assertEqual(self.start("qrpcheck", STONES, "-", "--time-limit", 0.2, stdin=subprocess.PIPE).wait(), 3)
        self.assertEqual(self.files(), [hard.name])

    @unless_sanitized
    def test_the_memory_limit_holds_while_decompressing(self):
        bomb = lzma.compress(b"p cnf 2 999999999\n") + lzma.compress(b"1 2 0\n" * 1_000_000, preset=0) * 500
        self.assertIn("memory limit", self.call("qbf-certify", "-", "--memory-limit", 60, stdin=bomb, code=3).err)

    @unless_sanitized
    def test_huge_numbers_need_little_memory(self):
        for text in ("p cnf 2000000000 1\n1 0\n", "p cnf 2000000000 1\na 2000000000 0\n2000000000 0\n",
                     "p cnf 2147483647 2\na 1 0\ne 2147483647 0\n1 2147483647 0\n-1 -2147483647 0\n",
                     "exists(2000000000)\noutput(99999999999999999999)\n99999999999999999999 = and(2000000000)\n"):
            formula = self.write("f", text)
            self.call("qrp2rup", formula, "-o", "out", "--memory-limit", 100)
            self.call("strategy-check", formula, "out.aig", "--memory-limit", 100)
            self.assertIn(self.call("qcdcl", formula, "--trace", "p", "--memory-limit", 100, code=None).returncode, (10, 20))
            self.call("qbf-certify", formula, "p", "--memory-limit", 100)
        empty = self.write("empty", "p cnf 0 1\n0\n")
        for step, code in ((2**63 - 1, 0), (2**63, 2), (2**64 + 1, 2)):
            self.call("qbf-certify", empty, "-", "--memory-limit", 100, stdin=f"p qrp 0 1\n{step} 0 0\nr UNSAT\n".encode(), code=code)
        for header, code in (("aig 2000000000 2000000000 0 0 0", 1), ("aag 2000000000 0 0 0 2000000000", 2)):
            self.call("strategy-check", empty, "-", "--memory-limit", 100, stdin=f"{header}\n".encode(), code=code)
        self.call("qbf-certify", "-", "--memory-limit", 100, stdin=b"p cnf 1 1\n4294967297 0\n", code=2)

    @unless_sanitized
    def test_a_thread_that_cannot_start_is_a_limit(self):
        # A thread's stack is as large as the limit for the main one, so few of them fit in the address space.
        self.call("qbf-gen", "KBKF", 8, "-o", "in.qdimacs")
        self.write("m.csv", "s,in.qdimacs,false\n")
        for tool, *arguments in (("qbf-certify", "in.qdimacs", "--no-preprocess", "--threads", 8),
                                 ("qbf-audit", "m.csv", "--solve", "-j", 4)):
            codes = set()
            for gigabytes in (1, 3, 5, 7, 40):
                limits = ["prlimit", f"--stack={2 << 30}", f"--as={gigabytes << 30}"]
                codes.add(self.call(*limits, *self.command(tool, *arguments), code=None).returncode)
            self.assertEqual(codes, {0, 3})

    def test_signals_leave_nothing_behind(self):
        hard = self.hard_formula()
        for tool, options, number, code in (("qrp2rup", ["-o", "out"], signal.SIGTERM, 2),
                                            ("qbf-certify", ["-o", "c.aig"], signal.SIGINT, 3),
                                            ("qcdcl", ["--trace", "p"], signal.SIGINT, 0)):
            process = self.start(tool, hard, *options)
            wait_for(lambda: len(self.files()) > 1)
            process.send_signal(number)
            self.assertIn(number.name.encode(), process.communicate()[1])
            self.assertEqual((process.returncode, self.files()), (code, [hard.name]))

    def test_an_output_that_fails_is_an_error_and_spares_the_old_file(self):
        self.assertIn("No space", self.call("qbf-certify", STONES, "-o", "/dev/full", code=2).err)
        self.write("out.cnf", "old")
        self.call("qrp2rup", STONES, "-o", "out", code=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)))
        self.assertEqual((self.files(), self.read("out.cnf")), (["out.cnf"], b"old"))
        reading, writing = os.pipe()
        os.close(reading)
        for arguments in (["qbf-gen", "CR", 5], ["qrpcheck", *case("ld-merge")]):
            self.assertIn("Broken pipe", self.call(*arguments, stdout=writing, code=2).err)
        os.close(writing)

    def test_a_deep_proof_passes_through_every_tool(self):
        # The running clause goes from (1) to (2) and back, and loses universal 3 each time.
        formula = self.write("f", "p cnf 3 4\ne 1 2 0\na 3 0\n1 0\n-1 2 3 0\n-2 1 -3 0\n-1 0\n")
        with open(self.folder / "p", "w") as proof:
            proof.write("p qrp 3 4\n1 -1 0 0\n2 -1 2 3 0 0\n3 -2 1 -3 0 0\n4 1 0 0\n")
            proof.writelines(f"{n} 2 0 {n - 1} 2 0\n{n + 1} 1 0 {n} 3 0\n" for n in range(5, DEPTH + 5, 2))
            proof.write(f"{DEPTH + 5} 0 {DEPTH + 4} 1 0\nr UNSAT\n")
        for tool in PROOF_TOOLS:
            self.call(tool, formula, "p", *([] if tool == "qrpcheck" else ["-o", "out.aig"]))
        self.call("strategy-check", formula, "out.aig.aig", "--proof", "out.aig.lrat")
        if DEPTH <= 2_000_000:  # The search takes 2 KB a step.
            self.call("qbf-certify", formula, "p", "--method", "polarity")
        self.call("qrp-convert", formula, "p", "--to-q", "--size-limit", 10 * DEPTH, "-o", "q.bqrp")
        self.call("qrp-convert", formula, "p", "--around", DEPTH, "-o", "p.dot")

    def test_a_deep_certificate_is_validated(self):
        formula = self.write("f", "p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n")
        with open(self.folder / "c.aag", "w") as circuit:
            circuit.write(f"aag {DEPTH + 1} 1 0 1 {DEPTH}\n2\n{2 * DEPTH + 2}\n")
            circuit.writelines(f"{2 * n + 2} {2 * n} 2\n" for n in range(DEPTH, 0, -1))
            circuit.write("i0 1\no0 2\n")
        self.call("strategy-check", formula, "c.aag", "--expect", "true")

    def test_a_deep_circuit_formula_is_certified(self):
        with open(self.folder / "f", "w") as formula:
            formula.write(f"forall(1)\nexists(2)\noutput({DEPTH + 3})\n")
            formula.writelines(f"{n + 1} = and({n})\n" for n in range(DEPTH + 2, 2, -1))
            formula.write("3 = xor(1, 2)\n")
        self.call("qcdcl", "f", "--features")
        self.call("qbf-certify", "f", "--expect", "true")
