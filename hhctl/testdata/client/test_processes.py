"""The client survives interruptions, and leaves nothing behind."""

import contextlib
import os
import random
import signal
import socket
import subprocess
import sys
import time
import unittest

from hhsdk.client import Client, Error

SAMPLE = "sample:uniform:count=6:items=30:seed=3"

# The function is stuck in C code, where it hears no signal that it can catch.
STUCK = f"""
import os, sys
from hhsdk.client import Client

def stuck(gap):
    print("stuck", flush=True)
    sum(range(10**15))

hh = Client()
evaluator = hh.evaluator("{SAMPLE}")
before = evaluator("bf")
try:
    evaluator.score(stuck, timeout=1000)
except KeyboardInterrupt:
    print(evaluator("bf") == before == evaluator(lambda gap: -gap), flush=True)
    sys.stdin.read()
"""


def running():
    """Return the parent of each process that has not ended."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,state="])
    rows = (line.split() for line in table.splitlines())
    return {int(r[0]): int(r[1]) for r in rows if not r[2].startswith(b"Z")}


def descendants(process, parents):
    children = [child for child in parents if parents[child] == process]
    return children + [d for c in children for d in descendants(c, parents)]


def crash_slowly(gap):
    """Crash as on a busy machine, where hhctl hears of it before we can."""
    for number in {*map(int, os.listdir("/dev/fd"))} - {0, 1, 2}:
        with contextlib.suppress(OSError):
            with socket.socket(fileno=os.dup(number)) as connection:
                connection.shutdown(socket.SHUT_RDWR)
    time.sleep(0.2)
    os.abort()


class Processes(unittest.TestCase):
    def start_stuck(self):
        self.temporary = subprocess.check_output(
            ["mktemp", "-d", "/tmp/hh-XXXXXX"], text=True
        ).strip()
        self.addCleanup(os.rmdir, self.temporary)
        script = subprocess.Popen(
            [sys.executable, "-c", STUCK],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "TMPDIR": self.temporary},
            start_new_session=True,
        )
        self.addCleanup(script.__exit__, None, None, None)
        self.addCleanup(script.kill)
        self.assertEqual(script.stdout.readline(), b"stuck\n")
        started = descendants(script.pid, running())
        self.assertGreaterEqual(len(started), 4)
        self.assertTrue(os.listdir(self.temporary))
        return script, set(started)

    def test_ctrl_c_leaves_the_client_usable_and_exit_leaves_nothing(self):
        script, started = self.start_stuck()
        os.killpg(script.pid, signal.SIGINT)  # as Jupyter and a terminal do
        self.assertEqual(script.stdout.readline(), b"True\n")
        started.update(descendants(script.pid, running()))
        script.stdin.close()
        self.assertEqual(script.wait(), 0)
        self.assertFalse(started & set(running()))
        self.assertFalse(os.listdir(self.temporary))

    def test_nothing_outlives_a_killed_interpreter(self):
        script, started = self.start_stuck()
        script.kill()
        for _ in range(600):
            if not started & set(running()):
                break
            time.sleep(0.1)
        self.assertFalse(started & set(running()))
        self.assertFalse(os.listdir(self.temporary))

    def test_interruptions_at_any_moment(self):
        def interrupt(seconds, work, *args, **flags):
            with self.assertRaises(KeyboardInterrupt):
                try:
                    # Python drops an interruption that lands in a finalizer,
                    # so the timer repeats.
                    signal.setitimer(signal.ITIMER_REAL, seconds, 5)
                    while True:
                        work(*args, **flags)
                finally:
                    signal.setitimer(signal.ITIMER_REAL, 0)

        before = signal.signal(signal.SIGALRM, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGALRM, before)
        chance = random.Random(1)
        with Client() as hh:
            evaluator = hh.evaluator(SAMPLE)
            environment = hh.environment(SAMPLE, decide="once")
            want = evaluator.evaluate_by_instance(["bf"])[0].tolist()
            interrupt(0.1, hh.train, train=SAMPLE, evaluations=10**9)
            batch = ["bf" + " " * 99] * 999  # Neither message fits in a pipe.
            for _ in range(5):
                soon = chance.uniform(0.001, 0.02)
                interrupt(soon, evaluator.evaluate_by_instance, batch)
                environment.reset()
                interrupt(soon, environment.step, [0] * 6)
                environment.reset()
                self.assertEqual(environment.step([1] * 6)[1].tolist(), want)
                self.assertEqual(evaluator.score("bf").scores.tolist(), want)

    def test_a_forked_child_has_no_share_in_the_client(self):
        with Client() as hh:
            if (child := os.fork()) == 0:
                try:
                    hh.run("version")
                except Error as error:
                    os._exit("forked" not in str(error))
                finally:
                    os._exit(1)
            self.assertEqual(os.waitpid(child, 0)[1], 0)
            self.assertIn(hh.version, hh.run("version"))

    def test_evaluators_that_are_forgotten_are_closed(self):
        with Client() as hh:
            for _ in range(2):
                hh.evaluator(SAMPLE)("bf")
                hh.run("version")
                # What is left is hhctl, the shell that cleans up, and ps.
                self.assertEqual(len(descendants(os.getpid(), running())), 3)

    def test_every_call_reports_a_crash_that_hhctl_notices_first(self):
        def step(environment):
            environment.reset()
            environment.step([1] * 6)

        pool = {"heuristics": ["bf", crash_slowly]}
        crashed = r"^the function's process crashed \(signal 6\)$"
        with Client() as hh:
            evaluator = hh.evaluator(SAMPLE, **pool)
            for call in (
                lambda: hh.solve(SAMPLE, heuristic=crash_slowly),
                lambda: hh.train(train=SAMPLE, evaluations=20, **pool),
                lambda: step(hh.environment(SAMPLE, decide="once", **pool)),
                lambda: hh.evaluator(SAMPLE)(crash_slowly),
                # The evaluator's own process crashes beside a sound one.
                lambda: evaluator.evaluate([lambda gap: gap, [([0] * 5, 1)]]),
                lambda: evaluator([([0] * 5, 1)]),
            ):
                self.assertRaisesRegex(Error, crashed, call)

    def test_a_missing_or_dead_hhctl(self):
        with self.assertRaisesRegex(Error, "cannot start no-hhctl.*PATH"):
            Client("no-hhctl")
        with self.assertRaisesRegex(Error, r"has ended \(exit status 1\)"):
            Client("false")
