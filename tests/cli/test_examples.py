"""The example solvers answer what they can, and say what they cannot."""

import shutil
import subprocess
import sys

import pytest

from tests.cli.support import K4, ROOT


@pytest.fixture(scope="module", params=["solver.py", "solver.cpp"])
def solver(request, tmp_path_factory):
    source = ROOT / "examples" / request.param
    command = [sys.executable, source]
    if source.suffix == ".cpp":
        if shutil.which("g++") is None:
            pytest.skip("needs g++")
        command = [tmp_path_factory.mktemp("example") / "solver"]
        subprocess.run(["g++", "-o", *command, source], check=True)
    return lambda text: subprocess.run(command, input=text, capture_output=True, text=True)


def test_what_convert_prints_is_solved(solver, evensub):
    ran = solver(evensub("convert", str(ROOT / "examples" / "konigsberg.csv")).out)
    assert (ran.returncode, ran.stdout.split()[0]) == (0, "2")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p even 2 1\n1 2\n", "does not handle the problem even"),
        ("p min-t-join 2 0\nt 1\nt 2\n", "does not handle the problem min-t-join"),
        ("p balanced 1 0\n", "does not handle the problem balanced"),
        ("p eulerian 2 2 weighted\n1 2 1\n1 2 2\n", "does not handle weights"),
        (K4 + K4, "one instance"),
        ("a,b\n", "one instance"),
        ("", "one instance"),
    ],
)
def test_anything_else_gets_no_answer(solver, text, cause):
    ran = solver(text)
    assert (ran.returncode, ran.stdout) == (1, "")
    assert cause in ran.stderr
