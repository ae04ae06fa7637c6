"""Small instances, and ways to watch real processes."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from evensub.results import Result

ROOT = Path(__file__).resolve().parents[2]
KONIGSBERG = str(ROOT / "examples" / "konigsberg.csv")

K4 = "p eulerian 4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"  # two edges must go
TRIANGLE = "p eulerian 3 3\n1 2\n2 3\n3 1\n"
PATH = "p eulerian 3 2\n1 2\n2 3\n"  # NO
FOUR_PARALLEL = "p eulerian 2 4\n1 2\n1 2\n1 2\n1 2\n"  # 0 is best, and 2 is a solution
GRAPH6 = "C~\nBw\nBg\n"  # K4, a triangle and a path

PATIENCE = 120  # seconds after which a test gives up on a process; never a measurement


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


@contextmanager
def python(*arguments, env=None, **streams):
    """A Python process that can import the tests, and does not outlive the block."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | streams
    env = os.environ | {"PYTHONPATH": str(ROOT)} | (env or {})
    with subprocess.Popen([sys.executable, *arguments], env=env, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def stopped_batch(number, *options):
    """Signal a `solve` that has answered K4 and a triangle, and awaits more. Its exit code."""
    words = ("solve", "-", "--engine", "lp", "--json", "--certificate", write("proofs", "old"))
    with python("-m", "evensub", *words, *options) as process:
        process.stdin.write(b"C~\nBw\n")
        process.stdin.flush()
        assert process.stdout.readline() and process.stdout.readline()
        process.send_signal(number)
        code = process.wait(PATIENCE)
        assert b"Traceback" not in process.stderr.read()  # it ends when the last worker does
    assert os.listdir() == ["proofs"]
    return code


def giving_up(instance, edge_numbers=None):
    deleted = None if edge_numbers is None else instance.pairs(edge_numbers)
    return Result(
        status="bounded",
        deleted=deleted,
        edge_numbers=edge_numbers,
        proved=False,
        certificate=None,
        lower_bound=None,
        engines=("z3",),
        reason="the time limit was reached",
    )
