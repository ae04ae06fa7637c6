"""How far a solver has got with one family of one problem, and which size to try next."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, field

from evensub.fuzzing.cases.growing.families import HUGE, STEPS, Family
from evensub.fuzzing.running.rounds import Round

MOST_MEMORY = 256 << 20
"""A solver that took this much more than on a trivial case is not asked for a larger one."""

_STRIKES = 2  # unanswered steps that end a climb; revisits still probe beyond it
_READING = 4e-6  # the seconds for each edge that even the fastest solver seems to take


@dataclass(frozen=True)
class Baseline:
    """What the solver takes on a trivial case, and how many steps it can afford to skip."""

    seconds: float
    memory: int
    stride: int


@dataclass(eq=False)
class Ladder:
    problem: str
    name: str
    family: Family
    most: int
    budget: str  # the kind of k that it climbs with
    reach: int = 0  # the largest size that was answered
    target: int = 0
    strikes: int = 0
    busy: bool = False
    waiting: bool = False  # even its shortest step has too many terminals, or vertices
    round_seconds: float = 0.0  # these three are of the round that set `reach`
    solver_seconds: float = 0.0
    memory: int = 0
    probes: int = 0
    slow_from: float = math.inf  # the least size that was slow
    spent: defaultdict[int, float] = field(default_factory=lambda: defaultdict(float))  # by step

    @property
    def climbing(self) -> bool:
        return self.strikes < _STRIKES and self.reach < self.most and not self.waiting

    def cost(self, size: int) -> float:
        """The seconds that a round of this size should take."""
        return self.round_seconds * size / max(1, self.reach)

    def solver_cost(self, size: int) -> float:
        return self.solver_seconds * size / max(1, self.reach)

    def ahead(self, stride: int = 1) -> int:
        return [*(step for step in STEPS if self.reach < step < self.most), self.most][:stride][-1]

    def halfway(self, size: int) -> int:
        return max(self.reach + 1, (self.reach + size) // 2)

    def advance(self, size: int, played: Round, baseline: Baseline) -> None:
        """Take long strides while the solver's time does not show, and short ones if it soars."""
        before, now = self.solver_seconds, max(0.0, played.trials[0].seconds - baseline.seconds)
        growth = size / max(1, self.reach)
        hidden = now < 0.02 + baseline.seconds / 2 + _READING * played.sizes["edges"]
        hidden &= played.memory < (self.memory or played.memory) + MOST_MEMORY // 8
        self.reach, self.solver_seconds, self.memory = size, now, played.memory
        self.round_seconds = played.seconds / len(played.trials) ** 0.5
        self.strikes = max(0, self.strikes - 1)
        self.target = self.ahead(max(baseline.stride, 4 if size > 256 else 1) if hidden else 1)
        if not hidden and now > growth**3 * max(before, 0.005):
            self.target = self.halfway(self.target)
        if played.memory >= baseline.memory + MOST_MEMORY:
            self.most, self.strikes = size, _STRIKES

    def extend(self) -> None:
        """Double the size at which it stops, if it got there with ease."""
        if self.family.endless and self.reach >= self.most < HUGE and not self.strikes:
            self.target = self.most = 2 * self.most - 1

    def neglected(self, *, wary: bool) -> tuple[int, int, int]:
        """The step that has had the least time for its height: its index, and its range of sizes.

        The step beyond the reach is one of them, once the climb has ended.
        """
        steps = [step for step in STEPS if step < self.reach] + [max(STEPS[0], self.reach)]
        if not self.climbing and self.reach < self.most and not wary:
            steps.append(self.ahead())
        steps = [step for step in steps if step >= self.family.least] or steps
        if wary:
            steps = [step for step in steps if step < self.slow_from] or [STEPS[0]]

        def had(i: int) -> float:
            height = i + 1 if steps[i] <= self.family.most else 1
            return (self.spent[i] + self.cost(steps[i])) / height

        i = min(range(len(steps)), key=had)
        return i, min(steps[i], steps[i - 1] + 1) if i else steps[i], steps[i]
