"""qbf-certify-solver with logs and --keep."""

from support import BIN, ROOT, ToolTest

# True, and only by the move 1.
FORMULA = "p cnf 2 2\ne 1 0\na 2 0\n1 2 0\n1 -2 0\n"


class CertifySolver(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("in/f.qdimacs", FORMULA)

    def certify(self, script, code, *options, words=()):
        return self.call("env", f"PATH={BIN}:/usr/bin:/bin", ROOT / "scripts/qbf-certify-solver", *options, "in",
                         "sh", "-c", script, *words, code=code)

    def test_a_log_is_judged_by_its_answer_and_its_move(self):
        self.assertIn("1 of the answers came without a proof", self.certify('qbf-solve --qdo "$0"', 0).out)
        for script, code in (("echo SAT", 0), ("echo UNSAT", 1), ("echo SAT; echo V -1 0", 1), ("echo SAT; exit 20", 1),
                             ("echo done; exit 10", 0), ("echo done; exit 20", 1), ("echo done", 2), ("exit 10", 2)):
            with self.subTest(script):
                self.certify(script, code)

    def test_a_broken_proof_never_passes_for_a_log(self):
        for script in ('qcdcl -q "$0" --trace - | head -n 5', 'echo Welcome; qcdcl -q "$0" --trace -',
                       "echo e 1 0; echo a 2 0; echo r SAT"):
            with self.subTest(script):
                self.certify(script + "; exit 10", 2)

    def test_a_log_beside_a_proof_must_be_right_too(self):
        for line, code in (("V 1 0", 0), ("V -1 0", 1), ("v -1", 1), ("UNSAT", 1), ("s cnf 1 2 2", 0), ("v 1.2.3", 0)):
            self.certify(f'qcdcl "$0" --trace "$1" >/dev/null; echo {line}', code, words=["{formula}", "{proof}"])
        self.certify('qbf-solve "$0" --certificate "$1"', 0, words=["{formula}", "{certificate}"])

    def test_a_move_beside_a_proof_never_passes_unchecked(self):
        script, words = 'qcdcl "$0" --trace "$1" >/dev/null; echo V {} 0', ["{formula}", "{proof}"]
        self.assertIn("no literal of the formula", self.certify(script.format(99), 2, words=words).err)
        # The move 1 satisfies every clause, and the move -1 leaves the pigeonhole principle.
        header, *clauses = self.hard_formula().read_text().splitlines()
        guard = int(header.split()[2]) + 1
        self.write("in/f.qdimacs", f"p cnf {guard + 1} {len(clauses)}\ne {guard} 0\na {guard + 1} 0\n"
                   f"e {' '.join(map(str, range(1, guard)))} 0\n" + "".join(f"{guard} {c}\n" for c in clauses))
        self.certify(script.format(guard), 0, words=words)
        self.certify(script.format(-guard), 3, "--time-limit", "2", words=words)

    def test_each_failure_is_kept_and_no_success(self):
        self.certify("echo SAT", 0, "--keep", "kept")
        self.assertEqual(list((self.folder / "kept").iterdir()), [])
        for _ in range(2):
            self.certify('echo p qrp >"$0"; echo hello', 2, "--keep", "kept", words=["{proof}"])
        first, _ = (self.folder / "kept").iterdir()
        self.assertEqual([(first / name).read_text() for name in ("formula.qdimacs", "evidence", "stdout")],
                         [FORMULA, "p qrp\n", "hello\n"])
        self.call("bash", "-c", (first / "failure.txt").read_text().splitlines()[-1])
        self.assertEqual((first / "repeated-evidence").read_text(), "p qrp\n")
