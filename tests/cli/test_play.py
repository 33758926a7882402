"""qbf-certify --play."""

import os
import pty
import subprocess

from support import GRAY, STOCK, STONES, ToolTest

GAME = "v -1 0\nv -3 0\nv 5 0\ns VERIFIED TRUE\n"


class Play(ToolTest):
    def test_any_validated_strategy_is_played(self):
        self.call("qbf-certify", STONES, "-o", "c.aig")
        self.call("qcdcl", STONES, "--trace", "p.qrp", code=10)
        for evidence in ([], ["c.aig"], ["p.qrp"], ["--engine", "expansion", "--no-preprocess"]):
            self.assertEqual(self.call("qbf-certify", "-q", STONES, *evidence, "--play", "2,-4").out, GAME)
        report = self.report("qbf-certify", STONES, "c.aig", "--play", "-2")
        self.assertEqual((report["play"], "solver" in report), (["-1", "3"], False))
        self.assertEqual(self.report("qbf-certify", GRAY, "--synthesis", "--play", "g2 g1 -g0")["play"],
                         ["n2", "-n1", "-n0"])

    def test_a_circuit_that_loses_is_not_played(self):
        self.write("c.aag", "aag 2 2 0 3 0\n2\n4\n0\n2\n5\ni0 2\ni1 4\no0 1\no1 3\no2 5\n")
        self.assertEqual(self.call("qbf-certify", "-q", STONES, "c.aag", "--play", "2,-4", code=1).out, "s INVALID\n")

    def test_the_opponent_keeps_to_the_assumptions(self):
        self.assertEqual(self.report("qbf-certify", STOCK, "--assume", "-s2,s1", "--play", "")["play"],
                         ["-s2", "s1", "s0"])
        lost = ["qbf-certify", STOCK, "--assume", "-s2,-s0", "--play"]
        self.assertEqual(self.report(*lost, "s1")["play"], ["d1", "d0"])
        self.assertIn("s0 gets both values", self.call(*lost, "s1,s0", code=2).err)

    def test_a_bad_move_is_told_before_solving(self):
        hard = self.write("f", self.hard_formula().read_text().replace("\n", "\na 300 0\n", 1))
        for tool in ("qbf-certify", "strategy-extract"):
            for options, told in ((["999"], "no literal"), (["1,-1"], "both values"),
                                  (["1,300"], "only the opponent's"),
                                  (["300", "--expect", "false"], "--expect")):
                self.assertIn(told, self.call(tool, hard, "--play", *options, code=2).err)
        self.assertIn("both values", self.call("qbf-certify", hard, "--assume", "-1", "--play", "1", code=2).err)
        self.assertIn("winner's variable", self.call("qbf-certify", STONES, "--play", "1", code=2).err)
        self.assertIn("standard input",
                      self.call("qbf-certify", "-", "--play", "-", stdin=hard.read_bytes(), code=2).err)

    def test_a_dialogue_asks_again_and_keeps_nothing_of_a_bad_line(self):
        result = self.call("qbf-certify", "-q", STONES, "--play", "-", stdin=b"two\n-2 3\n-2 2\n2\n-2\n-4\n")
        self.assertEqual((result.out, result.err.count("try again")), (GAME, 4))
        self.assertNotIn("VERIFIED", self.call("qbf-certify", STONES, "--play", "-", stdin=b"2\nfour\n", code=2).out)
        self.call("strategy-extract", STONES, "--play", "-", stdin=b"two\n2\n-4\n", code=2)

    def test_a_terminal_gets_prompts(self):
        for tool in ("qbf-certify", "strategy-extract"):
            user, terminal = pty.openpty()
            self.addCleanup(os.close, user)
            self.addCleanup(os.close, terminal)
            os.write(user, b"two\n2\n-4\n")
            result = subprocess.run(self.command(tool, "-q", STONES, "--play", "-"), stdin=terminal,
                                    capture_output=True,
                                    text=True, check=True)
            self.assertEqual((result.stdout, result.stderr.count("your move for 2: ")), (GAME, 2))
