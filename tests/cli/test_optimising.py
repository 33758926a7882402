"""Optimising circuits, with our optimiser and with outside ones."""

import os
import signal
import sys

from support import ARBITER, STONES, ToolTest, needs, wait_for

ABC = 'berkeley-abc -c "read {in}; &get; &fraig -x; &put; dc2; dc2; write_aiger {out}"'
# Forall 1 2 exists 3 forall 4 exists 5, where 3 = 1 & 2 and 5 = 4.
COPIES = "p cnf 5 5\na 1 2 0\ne 3 0\na 4 0\ne 5 0\n-3 1 0\n-3 2 0\n3 -1 -2 0\n-5 4 0\n5 -4 0\n"
WASTEFUL = "aag 6 3 0 2 3\n2\n4\n6\n12\n6\n8 2 4\n10 8 2\n12 10 4\ni0 1\ni1 2\ni2 4\no0 3\no1 5\n"


class OptimisingTest(ToolTest):
    def setUp(self):
        super().setUp()
        self.call("qbf-gen", "QParity", 8, "-o", "parity")

    def circuit(self, tool, *arguments, code=0):
        return self.report(tool, *arguments, code=code)["circuit"]

    def gates_in(self, name):
        return int(self.read(name).split(b"\n")[0].split()[5])


class OwnOptimiser(OptimisingTest):
    def test_a_circuit_that_is_handed_out_is_optimised_by_default(self):
        plain = self.circuit("qbf-certify", "parity", "-o", "c.aig", "--optimise", "none")
        self.assertEqual((plain["gates"], plain["depth"]), (plain["gates_before"], plain["depth_before"]))
        self.assertEqual(self.gates_in("c.aig"), plain["gates"])
        for tool, option, code in (("qbf-certify", "-o", 0), ("qbf-solve", "--certificate", 20)):
            with self.subTest(tool=tool):
                circuit = self.circuit(tool, "parity", option, "c.aig", code=code)
                self.assertEqual((circuit["gates_before"], circuit["depth_before"]), (plain["gates"], plain["depth"]))
                self.assertLess(circuit["gates"], plain["gates"] / 2)
                self.assertLess(circuit["depth"], plain["depth"])
                self.assertEqual(self.gates_in("c.aig"), circuit["gates"])
                self.call("strategy-check", "parity", "c.aig")
        self.assertIn(f"c optimised from {plain['gates']} gates of depth {plain['depth']} to ",
                      self.call("qbf-certify", "parity", "-o", "c.aig").out)

    def test_nothing_is_optimised_without_a_circuit_or_for_a_construction_of_the_papers(self):
        for tool, *options in (["qbf-certify"], ["qbf-certify", "-o", "c.aig", "--method", "decision-list"],
                               ["strategy-extract", "-o", "c.aig"], ["qrp2rup", "-o", "out"]):
            with self.subTest(tool=tool, options=options):
                self.assertNotIn("optimise", self.report(tool, "parity", *options)["seconds"])
                for spelling in ("--optimise", "--optimize"):
                    circuit = self.circuit(tool, "parity", *options, spelling, "fast")
                    self.assertLess(circuit["gates"], circuit["gates_before"])

    def test_the_proof_is_kept(self):
        for effort in ("fast", "full"):
            for limit in ([], ["--memory-limit", 100000]):
                with self.subTest(effort=effort, limit=limit):
                    options = ["parity", "--optimise", effort, "--no-search", *limit]
                    self.call("qbf-certify", *options, "-o", "c.aig", "--lrat", "c.lrat")
                    self.call("strategy-check", "parity", "c.aig", "--proof", "c.lrat", "--no-search")
                    self.call("qrp2rup", *options, "-o", "out")
                    self.call("strategy-check", "parity", "out.aig", "--proof", "out.lrat", "--no-search")

    def test_full_finds_the_smallest_circuit_for_parity_and_none_where_none_is_needed(self):
        self.assertEqual(self.circuit("qbf-certify", "parity", "--optimise", "full")["gates"], 3 * 7)
        self.call("qbf-gen", "Eq", 6, "-o", "eq")
        self.assertEqual(self.circuit("qbf-certify", "eq", "--learning", "qpup", "--optimise", "fast")["gates"], 0)

    def test_results_do_not_depend_on_threads(self):
        for effort in ("fast", "full"):
            for threads in (1, 3):
                self.call("qbf-certify", "parity", "--optimise", effort, "--threads", threads, "-o", f"{threads}.aig")
            self.assertEqual(self.read("1.aig"), self.read("3.aig"))

    def test_a_circuit_from_any_tool(self):
        self.write("f", COPIES)
        self.write("large.aag", WASTEFUL)
        report = self.report("qbf-certify", "f", "large.aag", "-o", "small.aig")
        self.assertEqual((report["circuit"]["gates_before"], self.gates_in("small.aig")), (3, 1))
        self.assertFalse(report["validation"]["polynomial"])
        self.call("strategy-check", "f", "small.aig")
        self.write("wrong.aag", WASTEFUL.replace("12 10 4", "12 10 5"))
        for effort in ("fast", "full"):
            self.call("qbf-certify", "f", "wrong.aag", "-o", "no.aig", "--optimise", effort, code=1)
        self.assertNotIn("no.aig", self.files())

    def test_functions_for_a_relation_from_any_tool(self):
        self.write("f", "p cnf 3 3\na 1 2 0\ne 3 0\n1 0\n2 -3 0\n-2 3 0\n")
        circuit = "aag 3 2 0 1 1\n2\n4\n{}\n6 2 4\ni0 1\ni1 2\no0 3\n"
        self.write("right.aag", circuit.format(6))
        self.write("wrong.aag", circuit.format(7))
        options = ["--synthesis", "--optimise", "full", "-o", "small.aig"]
        self.call("qbf-certify", "f", "wrong.aag", *options, code=1)
        self.assertEqual(self.circuit("qbf-certify", "f", "right.aag", *options)["gates"], 0)
        self.call("strategy-check", "f", "small.aig", "--synthesis")

    def test_a_wrong_map_is_rejected_though_full_could_do_without_it(self):
        self.call("qbf-preprocess", "parity", "-o", "rest", "--map", "map", code=None)
        lines = self.read("map").decode().splitlines()
        last = max(i for i, line in enumerate(lines) if line.startswith("i "))
        lines[last] = "i 0 0" if lines[last].startswith("i 0") else lines[last].split(" 0 ")[0] + " 0 0"
        self.write("map", "\n".join(lines) + "\n")
        for tool in ("qbf-certify", "qrp2rup"):
            for effort in ("none", "fast", "full"):
                self.call(tool, "parity", "--map", "map", "--optimise", effort, "-o", "c.aig", code=1)

    def test_an_export_of_some_outputs_is_compared_with_those_alone(self):
        self.call("qbf-gen", "Eq", 4, "-o", "eq")
        options = ["eq", "--learning", "qpup", "-o", "c.aig"]
        whole, part = (self.circuit("strategy-extract", *options, *only)["gates"] for only in ([], ["-e", 5]))
        self.assertLess(part, whole)
        optimised = self.circuit("strategy-extract", *options, "-e", 5, "--optimise", "fast")
        self.assertEqual(optimised["gates_before"], part)

    def test_certcheck_gets_the_optimised_circuit(self):
        circuit = self.circuit("qbf-certify", "parity", "-o", "c.aag", "--for-certcheck")
        self.assertEqual(self.gates_in("c.aag"), circuit["gates"] + circuit["outputs"])

    def test_a_question_keeps_its_move(self):
        for question in (["--least", "1"], ["--all-moves"], ["--assume=-1"]):
            with self.subTest(question=question):
                moves = [self.report("qbf-certify", STONES, *question, "-o", "c.aig", "--lrat", "c.lrat", "--optimise",
                                     effort)["first_move"] for effort in ("none", "fast", "full")]
                self.assertEqual(moves, moves[:1] * 3)
                self.call("strategy-check", STONES, "c.aig", "--proof", "c.lrat")

    def test_bad_usage(self):
        self.assertIn("--care-sets excludes",
                      self.call("strategy-extract", ARBITER, "--care-sets", "--optimise", "fast", code=2).err)
        self.assertIn("twice", self.call("qbf-certify", ARBITER, "--optimise=fast", "--optimize=full", code=2).err)
        self.assertIn("lacks {out}", self.call("qbf-certify", ARBITER, "--optimiser", "cat {in}", code=2).err)


class OutsideOptimiser(OptimisingTest):
    def with_result(self, text):
        """Optimises the wasteful circuit with a tool that gives this one."""
        self.write("f", COPIES)
        self.write("large.aag", WASTEFUL)
        self.write("result", text)
        result = self.call("qbf-certify", "f", "large.aag", "--optimise", "none", "-o", "c.aig", "--lrat", "c.lrat",
                           "--optimiser", ": {in}; cp result {out}")
        self.call("strategy-check", "f", "c.aig", "--proof", "c.lrat", "--no-search")
        return result

    @needs("berkeley-abc")
    def test_abc(self):
        circuit = self.circuit("qbf-certify", "parity", "--optimise", "none", "--optimizer", ABC, "--no-search")
        self.assertLess(circuit["gates"], circuit["gates_before"] / 2)

    def test_pins_without_symbols_or_in_another_order_and_outputs_that_read_later_inputs(self):
        for text in ("aag 4 3 0 2 1\n2\n4\n6\n8\n6\n8 2 4\n",
                     "aag 4 3 0 2 1\n2\n4\n6\n2\n8\n8 6 4\ni0 x2\ni1 x1\ni2 x0\no0 y1\no1 y0\n",
                     "aag 7 3 0 2 4\n2\n4\n6\n15\n6\n14 11 13\n10 8 6\n12 8 7\n8 2 4\n"):
            with self.subTest(text=text):
                result = self.with_result(text)
                self.assertEqual(result.err, "")
                self.assertIn("from 3 gates of depth 3 to 1 of depth 1", result.out)

    def test_a_wrong_result_is_a_warning(self):
        for text, reason in (("aag 4 3 0 2 1\n2\n4\n6\n8\n7\n8 2 4\n",
                              "its function for 5 differs from ours; it has no symbols"),
                             ("aag 3 3 0 1 0\n2\n4\n6\n2\n", "it has 1 outputs instead of 2"),
                             ("aag 4 3 0 2 1\n2\n4\n6\n8\n6\n8 8 4\n", "cycle"),
                             ("aig 99999999 99999999 0 0 0\n", "ours has 3"),
                             ("aag 3 3 0 2 0\n2\n", "out.aig"), ("", "out.aig")):
            with self.subTest(text=text):
                result = self.with_result(text)
                self.assertRegex(result.err, f"warning: the result of the outside optimiser is not used: .*{reason}")
                self.assertIn(" 3 gates, ", result.out)

    def test_a_failed_command_is_a_warning(self):
        self.call("qbf-certify", "parity", "-o", "ours.aig")
        for command, reason in (("echo s INVALID; exit 3", "exits with 3"), ("kill -9 $$", "signal 9"),
                                ("true", "has not written"), ("mkfifo {out}", "has not written")):
            with self.subTest(command=command):
                result = self.call("qbf-certify", "parity", "-o", "c.aig", "--optimiser", command + " # {in} {out}")
                self.assertIn(reason, result.err)
                self.assertNotIn("INVALID", result.out)
                self.assertEqual(self.read("c.aig"), self.read("ours.aig"))

    def test_file_names_stay_text(self):
        name = "a b'\"$(touch planted);"
        (self.folder / name).mkdir()
        self.write(f"{name}/{name}", self.read("parity"))
        result = self.call("qbf-certify", f"{name}/{name}", "-o", f"{name}.aig", "--optimiser",
                           "cp {in} \"{out}\" && cp '{in}' {out}", env=os.environ | {"TMPDIR": str(self.folder / name)})
        self.assertEqual(result.err, "")
        self.assertNotIn("planted", self.files())

    def hanging_command(self):
        self.write("hang.py", "import os, time\nopen('pid', 'w').write(f'{os.getpid()}\\n')\ntime.sleep(600)\n")
        return f"echo {{in}} {{out}} > paths; '{sys.executable}' hang.py | cat"

    def require_nothing_left(self):
        self.assertFalse(os.path.exists(os.path.dirname(self.read("paths").split()[0])))
        status = f"/proc/{int(self.read('pid'))}/status"

        def has_ended():
            try:
                with open(status) as lines:
                    return "zombie" in lines.read()
            except OSError:
                return True
        wait_for(has_ended)

    def test_a_command_that_never_ends_does_not_cost_the_answer(self):
        result = self.call("qbf-certify", "parity", "--time-limit", 8, "--optimiser", self.hanging_command())
        self.assertIn("s VERIFIED FALSE", result.out)
        self.assertIn("it was stopped", result.err)
        self.require_nothing_left()

    def test_a_signal_ends_the_command_too(self):
        process = self.start("qbf-certify", "parity", "--optimiser", self.hanging_command())
        wait_for(lambda: "pid" in self.files() and self.read("pid").endswith(b"\n"))
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 3)
        self.require_nothing_left()
