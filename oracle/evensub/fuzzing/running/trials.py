"""Put one case to a solver, and judge what comes back."""

from __future__ import annotations

import time
from dataclasses import dataclass, field, replace
from typing import Protocol

from evensub.fuzzing.cases.oracle import TIME_LIMIT, truth
from evensub.fuzzing.cases.recipes import Case
from evensub.fuzzing.running.replies import Reply, Solver
from evensub.judging import judge_answer
from evensub.results import Result, Witness

PASSED, SKIPPED = "passed", "skipped"
FAULT = "fault"  # evensub's own, found by fuzzing without a solver

_VERDICT_OF_FINDING = {"correct": PASSED, "undecided": SKIPPED}


@dataclass(frozen=True)
class Trial:
    """How one case went.

    `verdict` is ``passed``, ``skipped``, ``fault``, or what the solver did wrong:
    ``not-a-solution``, ``not-smallest``, ``false-no``, ``unreadable``, ``crash`` or ``timeout``.
    """

    case: Case
    verdict: str
    message: str
    reply: Reply = field(default_factory=Reply)
    witness: Witness = field(default_factory=Witness)
    engines: tuple[str, ...] = ()
    seconds: float = 0.0

    @property
    def failed(self) -> bool:
        return self.verdict not in (PASSED, SKIPPED)

    def slim(self) -> Trial:
        """Without the proof and the output, unless it failed: it may cross to another process."""
        if self.failed:
            return self
        return replace(self, case=replace(self.case, result=None), reply=Reply())


class Examiner(Protocol):
    """Whatever turns cases into trials."""

    @property
    def time_limit(self) -> float:
        """The seconds that the oracle gets for one case."""

    @property
    def timeout(self) -> float:
        """The seconds that the solver gets for one case."""

    def __call__(self, case: Case, patience: float | None = None) -> Trial:
        """`patience` cuts both of those short."""


@dataclass(frozen=True)
class SolverExaminer:
    solver: Solver
    decision: bool = False
    time_limit: float = TIME_LIMIT

    @property
    def timeout(self) -> float:
        return self.solver.timeout

    def __call__(self, case: Case, patience: float | None = None) -> Trial:
        start = time.monotonic()
        reply = self.solver(case.instance, min(self.timeout, patience or self.timeout))
        seconds = time.monotonic() - start
        if reply.fault is not None:
            return Trial(
                case, reply.fault, f"{reply.fault}: {reply.detail}", reply, seconds=seconds
            )

        def solve() -> Result:
            limit = min(self.time_limit, patience or self.time_limit)
            return case.result or truth(case.instance, limit)

        judgement = judge_answer(case.instance, reply.pairs, solve, decision=self.decision)
        verdict = _VERDICT_OF_FINDING.get(judgement.finding, judgement.finding)
        case = replace(case, result=judgement.result or case.result)
        return Trial(case, verdict, judgement.message, reply, judgement.witness, seconds=seconds)


def with_answer(trial: Trial, time_limit: float) -> Trial:
    """The trial with the oracle's answer, which its verdict may not have needed."""
    if trial.case.result is not None or trial.verdict == FAULT:
        return trial
    return replace(trial, case=replace(trial.case, result=truth(trial.case.instance, time_limit)))
