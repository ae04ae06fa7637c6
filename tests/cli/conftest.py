import gc
import io
import signal
import sys
from typing import NamedTuple

import pytest

from evensub.cli import main


class Ran(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def _own_folder_and_signals(tmp_path, monkeypatch):
    """A shell that starts the tests in the background has them ignore Ctrl-C, and nohup SIGHUP."""
    monkeypatch.chdir(tmp_path)
    thresholds = gc.get_threshold()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    hang_up = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    yield
    signal.signal(signal.SIGHUP, hang_up)
    signal.signal(signal.SIGINT, previous)
    gc.set_threshold(*thresholds)


@pytest.fixture
def evensub(capsys, monkeypatch):
    """Run the command in this process."""

    def run(*words, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return Ran(main(words), *capsys.readouterr())

    return run
