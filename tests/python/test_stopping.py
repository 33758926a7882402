"""Limits, Ctrl-C and threads. Each test would not end if the work went on, so none needs a clock."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import qwitness
from support import ROOT, PackageTest, pigeons


class Stopping(PackageTest):
    def endless_calls(self):
        hard = pigeons()
        # A refutation of a formula without universals needs no circuit, so all is left to the search.
        empty = qwitness.Certificate.parse(hard, "aag 0 0 0 0 0\n")
        return {"certify": lambda **limits: qwitness.certify(hard, **limits),
                "threads": lambda **limits: qwitness.certify(hard, threads=3, preprocess=False, **limits),
                "solve": lambda **limits: qwitness.solve(hard, **limits),
                "search": lambda **limits: qwitness.validate(empty, **limits)}

    def test_the_time_limit_holds(self):
        for name, call in self.endless_calls().items():
            with self.subTest(name), self.assertRaisesRegex(qwitness.Undecided, "time limit of 0.1 s"):
                call(time_limit=0.1)

    def test_the_memory_limit_holds(self):
        with self.assertRaisesRegex(qwitness.Undecided, "memory limit of 1 MB"):
            qwitness.certify(pigeons(), memory_limit=1)

    def test_ctrl_c_from_another_thread_stops_the_work_and_leaves_the_package_usable(self):
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        os.mkfifo(self.folder / "silent")
        calls = {**self.endless_calls(), "read": lambda: qwitness.Formula.read(self.folder / "silent")}
        for name, call in calls.items():
            with self.subTest(name), self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
                call()
        self.assertTrue(qwitness.certify(self.copy).is_true)

    def test_progress_comes_on_the_callers_thread_and_may_raise(self):
        seen = []

        def watch(progress):
            seen.append((progress.stage, threading.get_ident()))
            if progress.conflicts > 0:
                raise LookupError(progress.stage)
        with self.assertRaisesRegex(LookupError, "solve"):
            qwitness.certify(pigeons(), progress=watch)
        self.assertEqual(list(dict.fromkeys(seen)),
                         [(stage, threading.get_ident()) for stage in ("read", "preprocess", "solve")])

    def test_threads_share_a_formula_and_a_certificate(self):
        formula = qwitness.Formula.read(ROOT / "examples/stones.qdimacs")
        qwitness.certify(formula).certificate.write(self.folder / "stones.aig")
        stored = qwitness.Certificate.read(formula, self.folder / "stones.aig")
        with ThreadPoolExecutor(4) as pool:
            moves = list(pool.map(lambda _: stored.first_move() + qwitness.certify(formula).certificate.first_move(),
                                  range(40)))
        self.assertEqual(moves, [[-1, -1]] * 40)

    def test_the_interpreter_exits_cleanly_while_a_daemon_thread_works(self):
        script = ("import threading, time, qwitness, support\n"
                  "class SlowExit:\n"
                  "    def __del__(self, sleep=time.sleep): sleep(0.1)\n"
                  "slow_exit, begun = SlowExit(), threading.Event()\n"
                  "threading.Thread(target=qwitness.certify, args=[support.pigeons()], daemon=True,\n"
                  "                 kwargs={'progress': lambda _: begun.set()}).start()\n"
                  "begun.wait()\n")
        ended = self.python("-c", script, env={**os.environ, "PYTHONPATH": str(ROOT / "tests/python")})
        self.assertEqual((ended.returncode, ended.stderr), (0, ""))
