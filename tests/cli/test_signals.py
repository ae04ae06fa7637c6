"""Ctrl-C, SIGTERM and SIGHUP save the same things, and differ only in the exit code."""

import json
import os
import shlex
import signal
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from evensub.cli import interrupts, searching
from tests.cli.support import K4, PATIENCE, ROOT, TRIANGLE, python, stopped_batch, wait_for

CODES = {signal.SIGINT: 3, signal.SIGTERM: 143, signal.SIGHUP: 129}
each_signal = pytest.mark.parametrize("number", CODES, ids=lambda number: number.name)
BATCH = ("solve", "-", "--json", "--certificate", "proofs")


@pytest.fixture
def during_k4(monkeypatch):
    """Call a function with the watch, as the search on K4 starts."""
    real = searching.solve_instance

    def arrange(action):
        def solve(instance, settings, watch, known):
            if instance.n == 4:
                action(watch)
            return real(instance, settings, watch, known)

        monkeypatch.setattr(searching, "solve_instance", solve)

    return arrange


@each_signal
def test_a_search_gives_up_its_result_and_the_batch_ends(evensub, during_k4, monkeypatch, number):
    def signal_with_an_echo(watch):
        signal.raise_signal(number)
        signal.raise_signal(number)
        assert watch.interrupted

    monkeypatch.setattr(interrupts, "_ECHO_SECONDS", PATIENCE)
    during_k4(signal_with_an_echo)
    code, out, err = evensub(*BATCH, stdin=TRIANGLE + K4 + TRIANGLE)
    assert (code, len(out.splitlines())) == (CODES[number], 2)
    assert "interrupted" in err and "fault" not in err
    assert evensub("verify", "-", "proofs", stdin=TRIANGLE + K4).code == 0


def test_a_second_signal_does_not_wait_for_the_search(evensub, during_k4, monkeypatch):
    monkeypatch.setattr(interrupts, "_ECHO_SECONDS", 0)
    during_k4(lambda _: [signal.raise_signal(number) for number in (signal.SIGINT, signal.SIGTERM)])
    code, out, _ = evensub(*BATCH, stdin=TRIANGLE + K4)
    assert (code, len(out.splitlines())) == (143, 1)
    assert evensub("verify", "-", "proofs", stdin=TRIANGLE).code == 0


def test_one_sigterm_ends_a_search_that_does_not_listen(evensub, during_k4, monkeypatch):
    remind, delays = interrupts._remind, iter([0.05])  # only the first reminder comes soon
    monkeypatch.setattr(interrupts, "_remind", lambda n, seconds: remind(n, next(delays, seconds)))
    monkeypatch.setattr(interrupts, "_ECHO_SECONDS", 0)
    during_k4(lambda _: signal.raise_signal(signal.SIGTERM) or wait_for(lambda: False))
    code, out, _ = evensub(*BATCH, stdin=TRIANGLE + K4)
    assert (code, len(out.splitlines())) == (143, 1)


def test_a_signal_that_python_drops_in_a_finaliser_still_stops_the_command():
    class Litter:
        def __del__(self):
            signal.raise_signal(signal.SIGTERM)

    with pytest.raises(KeyboardInterrupt), interrupts.heeding(interrupts.Signals()):
        Litter()
        wait_for(lambda: False)


def test_a_signal_while_the_proofs_are_saved_loses_none(evensub, monkeypatch):
    real = Path.replace

    def replace(self, target):
        signal.raise_signal(signal.SIGTERM)
        return real(self, target)

    monkeypatch.setattr(Path, "replace", replace)
    assert evensub(*BATCH, stdin=K4).code == 143
    assert evensub("verify", "-", "proofs", stdin=K4).code == 0


@pytest.mark.parametrize(
    ("number", "jobs"), [(signal.SIGTERM, 1), (signal.SIGHUP, 2), (signal.SIGTERM, 2)]
)
def test_a_waiting_batch_keeps_its_proofs_and_leaves_nothing_else(evensub, number, jobs):
    assert stopped_batch(number, f"--jobs={jobs}") == CODES[number]
    assert evensub("verify", "-", "proofs", stdin="C~\nBw\n").code == 0


def test_a_terminal_that_is_closed_loses_no_proof(evensub):
    screen, terminal = os.openpty()
    os.close(screen)
    with python("-m", "evensub", *BATCH, stdout=terminal) as process:
        os.close(terminal)
        process.communicate(K4.encode(), PATIENCE)
    assert evensub("verify", "-", "proofs", stdin=K4).code == 0


@pytest.mark.parametrize(
    ("command", "number", "jobs"),
    [("conform", signal.SIGTERM, 1), ("conform", signal.SIGHUP, 2), ("fuzz", signal.SIGTERM, 1)],
)
def test_a_solver_test_writes_its_reports(command, number, jobs):
    right = shlex.join([sys.executable, "-S", str(ROOT / "examples" / "solver.py")])
    once = f"mkdir first && exec {right}; touch stuck; exec sleep 600"
    words = ["--solver", shlex.join(["sh", "-c", once]), "--timeout=600", f"--jobs={jobs}"]
    with python("-m", "evensub", command, *words, "--json", "--junit=report.xml") as process:
        wait_for(Path("stuck").exists)
        process.send_signal(number)
        out, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == CODES[number], err
    assert json.loads(out)["status"] == "undecided"
    assert ElementTree.parse("report.xml").find(".//testcase") is not None
    assert sorted(os.listdir()) == ["first", "report.xml", "stuck"]


def test_a_signal_inside_exec_changes_no_exit_code():
    """Importing a dataclass runs `exec`, where Python notes a KeyboardInterrupt as unhandled."""
    script = (
        "import signal, sys; from evensub import cli\n"
        "cli._run = lambda _: exec('signal.raise_signal(signal.SIGTERM)')\n"
        "sys.exit(cli.main([]))"
    )
    Path("struck.py").write_text(script)
    with python("-m", "struck") as process:
        assert process.wait(PATIENCE) == 143
