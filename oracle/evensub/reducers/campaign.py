"""Ask a routine the questions until it is wrong, and make that question small."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Protocol

from evensub.reducers import families
from evensub.reducers.question import EdgeSet, Flaw, Question
from evensub.wording import counted

_GROWTH = 8  # the next question of a series is feared to take this many times as long as the last


class Routine(Protocol):
    @property
    def patience(self) -> float:
        """The seconds that it may spend on one series."""

    def clock(self) -> float:
        """The time that its patience is measured in."""

    def __call__(self, question: Question) -> set[EdgeSet] | Flaw:
        """The sets that it keeps, or why it gave none."""


@dataclass
class Report:
    """`largest` has the sizes that passed, and `cut_short` the series that it was too slow for."""

    passed: int = 0
    largest: dict[str, int] = field(default_factory=dict)
    cut_short: list[str] = field(default_factory=list)
    failure: tuple[Question, Flaw] | None = None
    interrupted: bool = False


@dataclass(frozen=True)
class Campaign:
    routine: Routine
    check_size: bool
    shrink_time: float
    progress: Callable[[str], None] = lambda news: None

    def run(self, seed: int, cases: int, *, deep: bool = True) -> Report:
        """`cases` small questions, and then, if `deep`, each series as far as the routine gets."""
        report = Report()
        try:
            self._ask(families.small(seed, cases), report)
            for name, questions in families.series(seed, cases).items():
                if deep and report.failure is None:
                    self._ask(questions, report, name)
            self._shrink(report)
        except KeyboardInterrupt:
            report.interrupted = True
        return report

    def _ask(self, questions: Iterable[Question], report: Report, series: str = "") -> None:
        """Within a series, being slow is no failure, but ends it."""
        spent = last = 0.0
        for answered, question in enumerate(questions):
            slow = bool(series) and spent + _GROWTH * last > self.routine.patience
            if not slow:
                self.progress(f"{series or 'small'}: case {answered + 1:,}")
                start = self.routine.clock()
                answer = self.routine(question)
                last = self.routine.clock() - start
                spent += last
                flaw = self._flaw(question, answer)
                slow = bool(series) and flaw is not None and flaw.verdict == "timeout"
            if slow:
                report.cut_short.append(
                    f"the series '{series}' ended after {counted(answered, 'case')}, "
                    f"before {in_words(sizes(question))}"
                )
                return
            if flaw is not None:
                report.failure = question, flaw
                return
            report.passed += 1
            for name, size in sizes(question).items():
                report.largest[name] = max(size, report.largest.get(name, 0))

    def _flaw(self, question: Question, answer: set[EdgeSet] | Flaw) -> Flaw | None:
        if isinstance(answer, Flaw):
            return answer
        return question.flaw(answer, check_size=self.check_size)

    def _shrink(self, report: Report) -> None:
        """Drop members of the family, in halves and then singly, while it fails in the same way."""
        if report.failure is None:
            return
        question, first = report.failure
        deadline = time.monotonic() + self.shrink_time
        step = len(question.family) // 2
        while step:
            for start in reversed(range(0, len(question.family), step)):
                rest = question.family[:start] + question.family[start + step :]
                if rest and time.monotonic() < deadline:
                    smaller = replace(question, family=rest)
                    flaw = self._flaw(smaller, self.routine(smaller))
                    if flaw is not None and flaw.verdict == first.verdict:
                        question = smaller
                        report.failure = question, flaw
            step //= 2


def sizes(question: Question) -> dict[str, int]:
    return {
        "edges": len(question.graph.edges),
        "rank": question.graph.rank,
        "b": question.b,
        "q": question.q,
        "sets": len(question.family),
    }


def in_words(sizes: dict[str, int]) -> str:
    return ", ".join(f"{name} {size:,}" for name, size in sizes.items())
