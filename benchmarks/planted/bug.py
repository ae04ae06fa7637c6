"""What is recorded of a planted bug, and how the bugs are dealt into two halves."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from random import Random


class Kind(StrEnum):
    REPRESENTATIVES = "too few representatives"
    WIDTH = "a width"
    CAP = "a capped search"
    SHORTCUT = "an unsafe shortcut"


@dataclass(frozen=True)
class Bug:
    """`problem` and `flags` are what a fuzz run needs to meet it. `draw(problem)` shows it."""

    name: str
    kind: Kind
    fault: str
    problem: str
    draw: Callable[[str], str]
    flags: tuple[str, ...] = ()

    def instance(self) -> str:
        return self.draw(self.problem)


def tuning_names(bugs: Iterable[Bug]) -> set[str]:
    """The first half of each kind, after a shuffle whose seed is the kind's name."""
    bugs, chosen = list(bugs), set()
    for kind in Kind:
        names = sorted(bug.name for bug in bugs if bug.kind == kind)
        Random(kind.value).shuffle(names)
        chosen.update(names[: len(names) // 2])
    return chosen
