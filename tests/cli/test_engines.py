"""The engines beside QCDCL and their selection, as a user meets them."""

import json
import os
import pty
import signal
import sys

from support import ARBITER, GRAY, ROOT, STONES, ToolTest, case, unless_sanitized

CEGAR_ENGINES = ["abstraction", "expansion", "definitions"]
ENGINES = [*CEGAR_ENGINES, "bdd", "minimax"]


def fields_of(report):
    return {(group, field) for group, value in report.items()
            for field in (value if isinstance(value, dict) else [None])}


class Engines(ToolTest):
    def hard_game(self):
        """The pigeonhole principle behind a universal variable that has no say."""
        header, clauses = self.hard_formula().read_text().split("\n", 1)
        variables = int(header.split()[2])
        prefix = f"a {variables + 1} 0\ne {' '.join(map(str, range(1, variables + 1)))} 0\n"
        return self.write("game", f"p cnf {variables + 1} {int(header.split()[3]) + 1}\n{prefix}"
                                  f"{clauses}{variables + 1} 1 2 0\n")

    def test_each_engine_gives_files_that_are_validated_alone_and_the_fields_of_qcdcl(self):
        for formula, answer in ((STONES, True), (GRAY, True), (case("ld-merge")[0], False)):
            by_qcdcl = self.report("qbf-certify", formula, "--no-preprocess")
            self.assertEqual(by_qcdcl["solver"]["engine"], "qcdcl")
            for engine in ENGINES:
                options = [formula, "--no-preprocess", "--engine", engine, "--no-search"]
                report = self.report("qbf-certify", *options)
                self.assertEqual((report["answer"], report["solver"]["engine"]), (answer, engine))
                self.assertEqual(fields_of(report), fields_of(by_qcdcl))
                self.call("qrp2rup", *options, "-o", "out")
                self.call("strategy-check", formula, "out.aig", "--proof", "out.lrat", "--expect", str(answer).lower())

    def test_one_block_goes_to_cadical(self):
        for text, answer in (("p cnf 2 2\n1 2 0\n-1 0\n", True), ("p cnf 1 2\n1 0\n-1 0\n", False),
                             ("p cnf 2 1\na 1 2 0\n1 2 0\n", False), ("p cnf 0 0\n", True),
                             ("forall(a)\noutput(g)\ng = or(a, -a)\n", True)):
            for engine in ("auto", "sat"):
                report = self.report("qbf-certify", self.write("f", text), "--no-preprocess", "--engine", engine)
                self.assertEqual((report["answer"], report["solver"]["engine"]), (answer, "sat"))

    def test_only_calls_that_preprocess_by_default_use_them(self):
        """Only QCDCL counts decisions."""
        hard = self.hard_formula()
        for tool, options, is_qcdcl in (("qbf-certify", [], False), ("qrp2rup", ["-o", "out"], False),
                                        ("qbf-certify", ["--preprocess"], False),
                                        ("qbf-certify", ["--engine", "qcdcl"], True),
                                        ("qbf-certify", ["--no-preprocess"], True),
                                        ("qbf-certify", ["--preprocess", "--plain-qrp"], True),
                                        ("qrp2rup", ["-o", "out", "--no-validate"], True), ("qrpcheck", [], True)):
            solver = self.report(tool, hard, *options, "--conflict-limit", 50, code=3)["solver"]
            self.assertEqual(solver["decisions"] > 0, is_qcdcl, (tool, options))

    def test_what_an_engine_cannot_do_is_refused(self):
        move = self.write("move", "V 1 0\n")
        for arguments, words in (([STONES, "--engine", "sat", "--no-preprocess"], "one block, and this one has 5"),
                                 ([STONES, "--engine", "expansion", "--system", "q"], "without a resolution proof"),
                                 ([STONES, "--engine", "auto", "--learning", "qpup"], "without a resolution proof"),
                                 ([STONES, "--engine", "abstraction", "--map", move], "exclude each other"),
                                 ([STONES, "--engine", "caqe"], "abstraction")):
            self.assertIn(words, self.call("qbf-certify", *arguments, code=2).err)
        self.call("qbf-certify", STONES, "--engine", "qcdcl", "--learning", "qpup")
        self.call("qbf-certify", *case("ld-merge"), "--engine", "auto", "--system", "ldq")

    def test_a_first_move_is_checked(self):
        for engine in ENGINES:
            for literal, code in ((-1, 0), (1, 1)):
                move = self.write("move", f"V {literal} 0\n")
                self.call("qbf-certify", STONES, "--first-move", move, "--engine", engine, "--no-preprocess", code=code)

    def test_threads_change_no_result(self):
        self.call("qbf-gen", "QPalin", 7, "-o", "f")
        for formula in ("f", ARBITER, GRAY):
            results = []
            for threads in (1, 4):
                report = self.report("qbf-certify", formula, "--no-preprocess", "--engine", "auto",
                                     "--threads", threads, "-o", "c.aig")
                results.append((report["solver"], self.read("c.aig")))
            self.assertEqual(*results)

    def test_limits_hold_in_every_engine(self):
        game = self.hard_game()
        for formula, engine in [*((game, engine) for engine in [*CEGAR_ENGINES, "auto"]),
                                (self.hard_formula(), "sat")]:
            options = [formula, "--no-preprocess", "--engine", engine]
            self.assertIn("time limit", self.call("qbf-certify", *options, "--time-limit", 0.1, code=3).err)
            report = self.report("qbf-certify", *options, "--conflict-limit", 100, code=3)
            self.assertIn("conflict limit", report["message"])
            if engine != "auto":
                self.assertIn(report["solver"]["conflicts"], range(100, 120))

    def test_the_bdd_engines_keep_to_limits_and_say_when_they_give_up(self):
        """The two words are equal. In the order of the prefix, the BDD of that has 2^40 nodes."""
        bits = range(40)
        words = self.write("words.qcir", "".join(
            [*(f"forall(x{i})\n" for i in bits), *(f"exists(y{i})\n" for i in bits), "forall(u)\noutput(goal)\n",
             *(f"d{i} = xor(x{i}, y{i})\n" for i in bits), f"same = and({', '.join(f'-d{i}' for i in bits)})\n",
             "goal = or(u, same)\n"]))
        options = [words, "--no-preprocess", "--engine"]
        self.call("qbf-certify", *options, "bdd")
        self.assertIn("outgrown their budget", self.call("qbf-certify", *options, "minimax", code=3).err)
        self.assertIn("time limit", self.call("qbf-certify", *options, "minimax", "--time-limit", 0.01, code=3).err)
        for engine in ("bdd", "minimax"):
            report = self.report("qbf-certify", *options, engine, "--conflict-limit", 100, code=3)
            self.assertIn("conflict limit", report["message"])
            self.assertEqual(report["solver"]["conflicts"], 100)

    @unless_sanitized
    def test_the_memory_limit_holds_while_an_engine_runs(self):
        self.call("qbf-gen", "Eq", 200, "-o", "f")
        arguments = ["f", "--no-preprocess", "--engine", "expansion", "--memory-limit", 30]
        self.assertIn("memory limit", self.call("qbf-certify", *arguments, code=3).err)

    def test_a_long_run_on_a_terminal_shows_progress(self):
        terminal, device = pty.openpty()
        self.addCleanup(os.close, terminal)
        process = self.start("bash", "-c", f'exec "$@" 2>&{device}', "-",
                             *self.command("qbf-certify", self.hard_formula(), "--time-limit", 100), pass_fds=[device])
        os.close(device)
        shown = b""
        while b" conflicts" not in shown:
            shown += os.read(terminal, 4096)
        process.send_signal(signal.SIGINT)
        self.assertRegex(shown, rb"qbf-certify: solve \.\.\. \d+ s, \d+ conflicts")
        self.assertEqual(process.wait(), 3)


class FittingTheSelection(ToolTest):
    SCRIPT = [sys.executable, ROOT / "scripts/fit-selection"]

    def test_the_feature_that_tells_the_configurations_apart_is_found(self):
        records = [{"formula": f"{i}", "family": f"{i % 12}", "preprocessing": 0,
                    "features": {"blocks": 2 + i % 2, "noise": i % 5, **gates},
                    "seconds": {"shallow": None if i % 2 else [6, 1], "deep": [6, 1] if i % 2 else None}}
                   for gates in ({}, {"and_gates": 1}) for i in range(24)]
        timings = self.write("timings", "".join(json.dumps(record) + "\n" for record in records))
        report = self.call(*self.SCRIPT, "fit", timings, "-o", "model.cpp").out
        self.assertIn("| Equal shares | 0 | 20.00 |", report)
        self.assertRegex(report, r"\| Model \| 24 \| [\d.]+ \| 9\d% \|")
        self.assertIn('if (features.at("blocks") <= 2) {\n    return {\n        {"shallow", 32},',
                      self.read("model.cpp").decode())

    def test_the_promise_counts_and_a_tree_that_gains_nothing_is_not_kept(self):
        """Each of the two answers half of the formulas, and on the others shows little promise."""
        records = [{"formula": f"{i}", "family": f"{i % 12}", "preprocessing": 0, "features": {"blocks": 2, **gates},
                    "seconds": {good: [6, 1], bad: None}, "paces": {good: [[6, 6]], bad: [[1, 6]]}}
                   for gates in ({}, {"and_gates": 1}) for i in range(12) for good, bad in ("ab", "ba")]
        timings = self.write("timings", "".join(json.dumps(record) + "\n" for record in records))
        report = self.call(*self.SCRIPT, "fit", timings, "-o", "model.cpp").out
        self.assertIn("| Equal shares | 0 | 20.00 |", report)
        self.assertIn("| By promise | 24 | 8.00 |", report)
        self.assertEqual(self.read("model.cpp").decode().count('{"a", 1},\n      {"b", 1},'), 2)

    def test_each_configuration_is_timed(self):
        self.hard_formula("hard")
        listing = self.write("list", f"#file\tfamily\nhard\tpigeons\n{STONES}\tgames\n")
        for _ in range(2):
            self.call(*self.SCRIPT, "measure", listing, "timings", "--limit", 0.05,
                      "--program", os.environ["QWITNESS_TIME_CONFIGURATIONS"])
        hard, decided = map(json.loads, self.read("timings").splitlines())
        self.assertEqual((hard["family"], hard["features"]["blocks"]), ("pigeons", 1))
        self.assertEqual((hard["seconds"], decided["seconds"]), ({"preprocessed sat": None}, {}))
        seconds, weighted = hard["paces"]["preprocessed sat"][-1]
        self.assertLess(weighted, seconds)
