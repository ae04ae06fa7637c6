import os
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from evensub.cli import console, searching
from evensub.results import InternalError
from evensub.wording import printable
from tests.cli.support import K4, PATIENCE, ROOT, TRIANGLE, python, write


@pytest.mark.parametrize("command", ["solve", "verify", "judge", "convert", "fuzz", "conform"])
def test_every_help_has_an_example(evensub, command):
    code, out, _ = evensub(command, "--help")
    assert code == 0
    assert f"evensub {command}" in out.partition("\nexample")[2]


def test_the_example_of_the_main_help_runs(evensub):
    shutil.copytree(ROOT / "examples", "examples")
    examples = [line for line in evensub("--help").out.split("\n") if line.startswith("  evensub ")]
    assert [evensub(*shlex.split(line)[1:]).code for line in examples] == [0, 0]


def test_version(evensub):
    assert evensub("--version").out.startswith("evensub 0.")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "name a command"),
        ("slove", "invalid choice"),
        ("solve", "FILE"),
        ("solve missing.esub", "missing.esub"),
        ("solve - --eng lp", "--eng lp; see `evensub solve --help`"),
        ("solve - --engine cplex", "unknown engine"),
        ("solve - --time-limit nan", "seconds"),
        ("solve - --time-limit 0", "seconds"),
        ("solve - --jobs 0", "1 or more"),
        ("solve - --jobs 2 --scheduler x", "not allowed"),
        ("solve - -k -1", "-1"),
        ("verify - -", "only one file"),
    ],
)
def test_bad_usage_is_one_line_and_exit_2(evensub, words, cause):
    code, out, err = evensub(*words.split(), stdin=K4)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize("planned", [True, False])
def test_our_own_fault_is_exit_4_with_the_instance_saved(evensub, monkeypatch, planned):
    def fail(instance, *_):
        raise InternalError("they disagree", instance) if planned else KeyError("they disagree")

    monkeypatch.setattr(searching, "solve_instance", fail)
    code, out, err = evensub("solve", "-", "--certificate", write("proof", "old"), stdin=K4)
    [saved] = Path().glob("evensub-fault-*.esub")
    assert code == 4
    assert "they disagree" in err and saved.name in err
    assert saved.read_text() == K4
    assert all(line.startswith("#") for line in out.splitlines())
    assert Path("proof").read_text() == "old"


def test_the_worst_code_wins():
    order = [4, 2, 1, 3, 0]
    assert [console.worst(reversed(order[i:])) for i in range(6)] == [*order, 0]


def test_control_characters_are_escaped():
    assert printable("é\x1b[2J\n\u202e") == "é\\x1b[2J\\n\\u202e"


def test_help_and_verify_import_no_solver():
    script = (
        "import sys; from evensub.cli import main\n"
        "assert main(['--help']) == main(['verify', 'g.esub', 'answer']) == 0\n"
        "print(*sys.modules)"
    )
    write("g.esub", TRIANGLE), write("answer", "0")
    with python("-c", script) as process:
        modules = set(process.communicate(timeout=PATIENCE)[0].decode().splitlines()[-1].split())
    assert "evensub_verify" in modules
    heavy = {"numpy", "scipy", "networkx", "sympy", "z3", "highspy", "matplotlib", "hypothesis"}
    assert not modules & (heavy | {"evensub.solving", "evensub.engines", "evensub_reference"})


def test_output_is_utf8_in_any_locale():
    env = {"LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    with python("-m", "evensub", "convert", write("g.txt", "é ß\nß é\n"), env=env) as process:
        assert "é".encode() in process.communicate(timeout=PATIENCE)[0]


@pytest.mark.parametrize(
    ("words", "code"), [("verify g.esub answers", 1), ("convert g.esub", 0), ("--help", 0)]
)
def test_a_closed_pipe_is_no_error_and_hides_no_verdict(words, code):
    write("g.esub", TRIANGLE + TRIANGLE + K4), write("answers", "0\n0\n0\n")
    reader, writer = os.pipe()
    os.close(reader)
    with python("-m", "evensub", *words.split(), stdout=writer) as process:
        os.close(writer)
        assert b"Error" not in process.communicate(timeout=PATIENCE)[1]
        assert process.returncode == code


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_not_exit_0():
    with (
        open("/dev/full", "wb") as full,
        python("-m", "evensub", "convert", "-", stdout=full) as process,
    ):
        assert b"cannot write" in process.communicate(K4.encode(), PATIENCE)[1]
        assert process.returncode == 2


def test_progress_shows_on_a_terminal_only_and_is_erased():
    script = (
        "import time; from evensub.cli import console\n"
        "console.start(); time.sleep(0.6); console.progress('busy'); console.note('done')"
    )
    with python("-c", script, stderr=subprocess.PIPE) as process:
        assert process.communicate(timeout=PATIENCE)[1] == b"done\n"
    screen, terminal = os.openpty()
    with python("-c", script, stderr=terminal, env={"TERM": "xterm"}):
        shown = b""
        while b"done" not in shown:
            shown += os.read(screen, 1000)
    os.close(screen), os.close(terminal)
    assert b"busy\r\x1b[Kdone" in shown
