"""Running `evensub fuzz` on the solver, with one bug or none, and tabulating what it catches."""

from __future__ import annotations

import shlex
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.planted.bug import Bug, Kind
from benchmarks.planted.running import BEYOND_ITS_LIMITS, evensub, solve, solver_command
from benchmarks.tables import table

NO_SHRINKING = "--shrink-time=0.001"  # the option refuses 0


@dataclass(frozen=True)
class Trial:
    """One fuzz run. Without a bug it is a control, which should pass."""

    bug: Bug | None
    options: tuple[str, ...]


@dataclass(frozen=True)
class Outcome:
    trial: Trial
    result: str
    seconds: float


def trials(bugs: Sequence[Bug]) -> list[Trial]:
    """A run for each bug, and a control for each set of options that they use."""
    planted = [Trial(bug, ("--problem", bug.problem, *bug.flags)) for bug in bugs]
    return planted + [Trial(None, options) for options in sorted({t.options for t in planted})]


def run(trial: Trial, deep: int, seed: int) -> Outcome:
    command = shlex.join(solver_command(trial.bug.name if trial.bug else None))
    options = [*trial.options, "--seed", str(seed), *(["--deep", str(deep)] if deep else [])]
    with TemporaryDirectory() as folder:
        out = Path(folder, "out")
        start = time.perf_counter()
        ran = evensub("fuzz", "--solver", command, *options, NO_SHRINKING, f"--out={out}")
        seconds = time.perf_counter() - start
        if ran.returncode == 0:
            result = "missed" if trial.bug else "passed"
        elif ran.returncode != 1 or not (out / "failure.esub").exists():
            last_words = ran.stderr.strip().rpartition("\n")[2]
            result = f"exit {ran.returncode}: {last_words}"
        elif _is_refused((out / "failure.esub").read_text()):
            result = "beyond the solver's limits"
        else:
            result = "caught" if trial.bug else "FAILED"
    return Outcome(trial, result, seconds)


def _is_refused(instance: str) -> bool:
    """A case that even the correct solver refuses says nothing about a bug."""
    with suppress(subprocess.TimeoutExpired):
        return solve(instance, None).returncode == BEYOND_ITS_LIMITS
    return False


def markdown(outcomes: Sequence[Outcome]) -> str:
    rows = []
    for outcome in outcomes:
        bug, options = outcome.trial.bug, " ".join(outcome.trial.options)
        seconds = f"{outcome.seconds:.1f}" if outcome.result == "caught" else ""
        subject = [bug.name, bug.kind] if bug else ["none", ""]
        rows.append([*subject, f"`{options}`", outcome.result, seconds])

    planted = [(o.trial.bug.kind, o.result) for o in outcomes if o.trial.bug]
    groups = {kind.value: [result for its, result in planted if its == kind] for kind in Kind}
    groups["all bugs"] = [result for _, result in planted]
    totals = [[name, f"{r.count('caught')} of {len(r)} caught"] for name, r in groups.items() if r]
    controls = [outcome.result for outcome in outcomes if not outcome.trial.bug]
    totals.append(["correct solver", f"{controls.count('passed')} of {len(controls)} passed"])
    details = table(["bug", "kind", "options", "result", "seconds until caught"], rows)
    return f"{details}\n\n{table(['kind', 'total'], totals)}"
