"""qbf-solve in each dialect, read by the rules by which its callers read a solver."""

import json
import os
import re
import signal

from support import ARBITER, BIN, GRAY, STOCK, STONES, ToolTest, needs

DIALECTS = ["depqbf", "caqe", "rareqs", "quabs", "qfun"]
# The truth value, the only winning first move, and the formula. The last two have an outermost block of the loser.
GAMES = [(True, [1, -2], "p cnf 4 4\ne 1 2 0\na 3 0\ne 4 0\n1 3 0\n-2 3 0\n3 4 0\n-3 -4 0\n"),
         (False, [-1, 2], "p cnf 3 2\na 1 2 0\ne 3 0\n1 -2 3 0\n1 -2 -3 0\n"),
         (True, [], "p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n"),
         (False, [], "p cnf 2 2\ne 1 0\na 2 0\n1 -2 0\n-1 2 0\n")]


def numbers(words):
    return [int(word) for word in words if word.strip() and int(word) != 0]


def marked(out, markers="V"):
    return [line for line in out.splitlines() if line[:1] and line[0] in markers]


# Each reader gives the truth value and the move that its caller would take from the output, and fails where that would.

def q_sage_reads_caqe(result):
    move = numbers(line.split(" ")[1] for line in result.out.splitlines() if "V" in line)
    return {"c Satisfiable": True, "c Unsatisfiable": False}[re.search("c (Uns|S)atisfiable", result.out)[0]], move


def q_sage_reads_depqbf(result):
    first, *others = result.out.splitlines(keepends=True)
    return first.split(" ")[2] == "1", numbers(line.split(" ")[1] for line in others if "V" in line)


def q_sage_reads_rareqs(result):
    move = numbers(word for line in result.out.splitlines() if "V" in line for word in line.split(" ") if word != "V")
    return re.search("s cnf ([01])", result.out)[1] == "1", move


def q_sage_reads_quabs(result):
    first = result.out.splitlines()[0]
    return (False, []) if first == "r UNSAT" else (True, numbers(first.split(" ")[1:-1]))


def by_code(result):
    return {10: True, 20: False}[result.returncode]


def bule_reads(result):
    [status] = marked(result.out, "sS")
    assert re.fullmatch(rf"s cnf {int(by_code(result))} \d+ \d+", status)
    return by_code(result), numbers(word for line in marked(result.out, "vV") for word in line.split()[1:])


def touist_and_bosy_read(result):
    return by_code(result), numbers(word for line in marked(result.out, "vV") for word in line[2:].split())


def ersatz_reads(result):
    lines = [line for line in result.out.splitlines() if line and not line.startswith("c")]
    return by_code(result), numbers(line.split()[1] for line in lines[1:])


def pyqasp_reads(result):
    models = [line.split()[1:] for line in marked(result.out.split("\n\n")[0])]
    return by_code(result), numbers(models[0]) if models else []


def hyperqb_reads(result):
    [status] = [line for line in result.out.splitlines() if "r " in line]
    models = [line[2:-2].split(" ") for line in marked(result.out)]
    return {"r SAT": True, "r UNSAT": False}[status], numbers(models[0]) if models else []


def eslim_reads(pattern):
    def read(result):
        found = re.search(pattern, result.out)
        return by_code(result), numbers(found[1].replace("V", "").split()) if found else []
    return read


CALLERS = [("caqe --preprocessor=bloqqer --qdo F", q_sage_reads_caqe),
           ("caqe --preprocessor=hqspre --qdo F", q_sage_reads_caqe),
           ("depqbf --qdo F", q_sage_reads_depqbf),
           ("rareqs-1.1 F", q_sage_reads_rareqs),
           ("depqbf --no-dynamic-nenofex --qdo", bule_reads),
           ("caqe --qdo", bule_reads),
           ("depqbf --qdo --no-dynamic-nenofex", touist_and_bosy_read),
           ("caqe --partial-assignments", touist_and_bosy_read),
           ("rareqs", touist_and_bosy_read),
           ("rareqs F", touist_and_bosy_read),
           ("depqbf F --qdo --no-dynamic-nenofex", ersatz_reads),
           ("quabs --partial-assignment --preprocessing 0 F", pyqasp_reads),
           ("quabs --statistics --preprocessing 0 --partial-assignment F", hyperqb_reads),
           ("qfun F", eslim_reads(r"\nv([-+\d ]*)\n")),
           ("quabs --partial-assignment F", eslim_reads(r"\nV([-\d ]*)\nr")),
           ("caqe --qdo F", eslim_reads(r"s cnf \d+ \d+ \d+\n((?:V -?\d+ 0\n)+)\nc (?:Uns|S)atisfiable"))]


class Solve(ToolTest):
    def setUp(self):
        super().setUp()
        self.call("qbf-solve", "--make-links", "links")

    def as_solver(self, command, text, **options):
        """F stands for the formula, which otherwise comes on standard input."""
        self.write("F", text)
        program, *arguments = command.split()
        return self.call(self.folder / "links" / program, *arguments, **{"code": None, **options},
                         stdin=None if "F" in arguments else text.encode())

    def test_each_caller_reads_the_answer_and_the_move(self):
        for command, read in CALLERS:
            for is_true, move, text in GAMES:
                with self.subTest(command=command, text=text):
                    result = self.as_solver(command, text, code=10 if is_true else 20)
                    self.assertEqual((read(result), result.err), ((is_true, move), ""))

    def test_q_sage_whose_formulas_begin_existentially_reads_quabs_and_plain_depqbf(self):
        for is_true, move, text in (GAMES[0], GAMES[3]):
            self.assertEqual(q_sage_reads_quabs(self.as_solver("quabs --partial-assignment F", text)), (is_true, move))
            self.assertEqual(re.findall("(?:UN)?SAT", self.as_solver("depqbf F", text).out),
                             ["SAT" if is_true else "UNSAT"])
        stopped = self.call("links/quabs", "--partial-assignment", self.hard_formula(), "--conflict-limit", 10)
        self.assertRaises(ValueError, q_sage_reads_quabs, stopped)

    def test_the_output_of_each_dialect_by_option_and_by_link(self):
        outputs = ["s cnf 1 4 4\nV 1 0\nV -2 0\n", "s cnf 1 4 4\nV 1 0\nV -2 0\n\nc Satisfiable\n",
                   "V  +1 -2\ns cnf 1\n",
                   "v 1 -2 0\nV 1 -2 0\nr SAT\n", "s cnf 1\nv 1 -2\n"]
        formula = self.write("f", GAMES[0][2])
        for dialect, output in zip(DIALECTS, outputs):
            self.assertEqual(self.call("qbf-solve", formula, "--dialect", dialect, "--qdo", code=10).out, output)
            self.assertEqual(self.call(f"links/{dialect}", "--qdo", "-v", formula, code=10).out, output)
            self.assertEqual(self.call("links/qfun", f"--dialect={dialect}", "--qdo", formula, code=10).out, output)
        self.assertEqual(self.call("qbf-solve", formula, code=10).out, "s cnf 1 4 4\n")
        self.assertEqual(self.call("links/quabs", formula, code=10).out, "c qbf-solve\nr SAT\n")
        self.assertRegex(self.call("links/qfun", STOCK, code=10).out, r"\As cnf 1\nv -?s2 -?s1 -?s0\n\Z")

    def test_the_move_has_free_and_unused_variables(self):
        result = self.as_solver("depqbf F --qdo", "p cnf 3 1\ne 3 0\na 2 0\n1 2 0\n", code=10)
        self.assertEqual((sorted(map(abs, ersatz_reads(result)[1])), result.err), ([1, 3], ""))

    def test_ersatz_finds_a_version(self):
        self.assertRegex(self.call("links/depqbf", "--version").err.split()[1], r"\A\d+(\.\d+)+\Z")
        self.assertIn("(QWitness)", self.call("links/caqe", "-V").out)

    def test_bosy_gets_nothing_but_a_circuit_from_quabs(self):
        text = "# x 1\n#QCIR-G14 5\nexists()\nforall(1)\nexists(2)\noutput(4)\n4 = and(-3)\n3 = xor(1, 2)\n"
        for formula, code, pins in ((text, 10, "i0 1\no0 2\no1 result\nc\nSAT\n"),
                                    (text.replace("and(-3)", "and(3, -3)"), 20, "i0 2\no0 1\no1 result\nc\nUNSAT\n")):
            result = self.as_solver("quabs -c F", formula, code=code)
            self.assertRegex(result.out, r"\Aaag [\d \n]+" + pins + r"\Z")
            self.call("strategy-check", "F", "-", stdin=result.stdout)

    def test_tuning_flags_are_ignored_and_all_others_refused(self):
        text = GAMES[0][2]
        for command in ("depqbf --dep-man=simple --no-qbce-dynamic --lclauses-delfactor=0.4 --seed=3 F 900",
                        "depqbf --max-secs=900 --max-space=9000 --max-btracks=900000 --threads 1 F",
                        "caqe --preprocessor bloqqer --miniscoping=1 --statistics overview F", "qfun -c -S 5 --no-l F",
                        "rareqs -p F"):
            self.assertEqual(self.as_solver(command, text, code=10).err, "")
        for command, named in (("depqbf --trace=qrp F", "--trace"), ("depqbf --deps-only F", "--deps-only"),
                               ("qfun -E F", "--all-moves"), ("caqe -c F", "--certificate"),
                               ("quabs F --preprocessing", "value"),
                               ("caqe --no-such F", "--no-such"), ("depqbf --dialect cadet F", "expected depqbf|"),
                               ("depqbf F F", "two formulas"), ("caqe F 5", "5")):
            result = self.as_solver(command, text, code=2)
            self.assertEqual(result.out, "")
            self.assertIn(named, result.err)
        self.write("7", text)
        self.call("qbf-solve", "7", code=10)

    def test_an_error_or_the_other_answer_leaves_standard_output_empty(self):
        for dialect in DIALECTS:
            result = self.as_solver(f"{dialect} F", "p cnf 1 2\n1 0\n", code=2)
            self.assertEqual((result.out, "F:" in result.err), ("", True))
            self.assertEqual(self.as_solver(f"{dialect} F --expect false", GAMES[0][2], code=1).out, "")

    def test_a_limit_or_a_signal_gives_unknown(self):
        hard = self.hard_formula()
        outputs = ["s cnf -1 210 1485\n", "s cnf -1 210 1485\n\nc Unknown\n", "s cnf -1\n",
                   "c stopped without a result\nr UNKNOWN\n", "s cnf -1\n"]
        for dialect, output in zip(DIALECTS, outputs):
            self.assertEqual(self.call(f"links/{dialect}", hard, "--qdo", "--conflict-limit", 10).out, output)
            for number in (signal.SIGTERM, signal.SIGXCPU, signal.SIGINT):
                process = self.start("qbf-solve", "--dialect", dialect, hard, "-v", "--certificate", "c.aig")
                while b"solve\n" not in (line := process.stderr.readline()):
                    self.assertTrue(line)
                process.send_signal(number)
                self.assertEqual((process.communicate()[0].decode(), process.returncode), (output, 0))
        self.assertRegex(self.call("qbf-solve", hard, "--time-limit", 0.1).out, r"\As cnf -1 \d+ \d+\n\Z")
        self.assertEqual(self.files(), ["hard.qdimacs", "links"])

    @needs("prlimit")
    def test_a_limit_on_cpu_time_gives_unknown(self):
        self.assertIn("s cnf -1", self.call("prlimit", "--cpu=1:100", BIN / "qbf-solve", self.hard_formula()).out)

    def test_the_evidence_is_kept_by_options_or_by_the_environment(self):
        self.call("qbf-solve", ARBITER, "--certificate", "c.aig", "--lrat", "c.lrat", "--json", "r", code=10)
        self.call("strategy-check", ARBITER, "c.aig", "--proof", "c.lrat")
        self.assertEqual(json.loads(self.read("r"))["status"], "verified")
        self.assertIn("--certificate", self.call("qbf-solve", ARBITER, "--lrat", "c.lrat", code=2).err)
        environment = os.environ | {"QWITNESS_KEEP": "kept/calls"}
        for text in (STONES.read_text(), GAMES[3][2], GRAY.read_text()):
            self.as_solver("caqe --qdo", text, env=environment)
        proofs = sorted((self.folder / "kept/calls").glob("*.lrat"))
        for proof, suffix, answer in zip(proofs, (".qdimacs", ".qdimacs", ".qcir"), ("true", "false", "true")):
            self.call("strategy-check", proof.with_suffix(suffix), proof.with_suffix(".aig"), "--proof", proof,
                      "--expect", answer)
        self.assertEqual(len(list((self.folder / "kept/calls").iterdir())), 9)
        self.assertEqual(self.as_solver("caqe F", GAMES[0][2], code=2,
                                        env=environment | {"QWITNESS_KEEP": "c.aig"}).out, "")

    def test_links_replace_nothing_but_links_of_ours(self):
        self.call("qbf-solve", "--make-links", "links")
        self.assertEqual(sorted(os.listdir(self.folder / "links")), sorted([*DIALECTS, "rareqs-1.1"]))
        self.write("bin/quabs", "the real solver")
        (self.folder / "other").mkdir()
        (self.folder / "other/caqe").symlink_to("gone")
        for folder, name in (("bin", "quabs"), ("other", "caqe")):
            self.assertIn(name, self.call("qbf-solve", "--make-links", folder, code=2).err)
            self.assertEqual(os.listdir(self.folder / folder), [name])
        self.call("qbf-solve", "--make-links", "links", STONES, code=2)
