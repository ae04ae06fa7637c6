"""Confirming with the oracle that each bug shows on its instance, and only with the bug on."""

from __future__ import annotations

import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.planted.bug import Bug
from benchmarks.planted.running import evensub, solve


def verdict(instance: str, bug: str | None) -> str:
    try:
        run = solve(instance, bug)
    except subprocess.TimeoutExpired:
        return "too slow"
    if run.returncode != 0:
        return "crash" if run.returncode < 0 else "refused"
    with TemporaryDirectory() as folder:
        file = Path(folder, "instance.esub")
        file.write_text(instance)
        options = ["--engine", "lp", "--time-limit", "120"]
        judged = evensub("judge", str(file), "-", *options, stdin=run.stdout)
    return {0: "right", 1: "wrong"}.get(judged.returncode, f"judge exits with {judged.returncode}")


def fault(bug: Bug) -> str | None:
    """Why the bug's instance does not show it, if it does not."""
    instance = bug.instance()
    correct, buggy = verdict(instance, None), verdict(instance, bug.name)
    if correct == "right" and buggy in ("wrong", "crash"):
        return None
    return f"{bug.name}: without the bug, {correct}; with it, {buggy}"
