"""What a deep run asks next, given how the solver has done so far.

Each family has a *ladder* for each problem. The time is shared between three kinds of work:
*climbing* the ladder whose next step is cheapest, *revisiting* sizes that the solver has reached,
and *mixing* several families. Within each, whatever has had the least time goes next. A slow
answer is charged several times over. While those have taken more than their share of the run, the
schedule is *wary*, and keeps below every size that was slow.
"""

from __future__ import annotations

import math
import statistics
import threading
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from random import Random

from evensub.fuzzing.cases.growing.families import (
    HUGE,
    STEPS,
    Design,
    Family,
    Part,
    design,
    families_for,
)
from evensub.fuzzing.running.rounds import Order, Round, budgets_for
from evensub.fuzzing.running.trials import PASSED, SLOW, Trial
from evensub.fuzzing.scope import Scope

_SHARES = {"climb": 0.38, "revisit": 0.52, "mix": 0.1}
_SLOW_CHARGE = 3
_SLOW_SHARE = 0.15
_STRIKES = 2  # unanswered steps in a row that end a climb; revisits still probe beyond it
_MOST_MEMORY = 256 << 20  # a solver that took this much more is not asked for a larger case
_READING = 4e-6  # the seconds for each edge that even the fastest solver seems to take
_MIXED_SIZE = 300
_GUESS = 0.02  # the seconds charged for a round until it comes back


@dataclass(eq=False)
class _Ladder:
    problem: str
    name: str
    family: Family
    most: int
    budget: str  # the kind of k that it climbs with
    reach: int = 0  # the largest size that was answered
    target: int = 0
    strikes: float = 0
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

    def ahead(self, stride: int = 1) -> int:
        return [*(step for step in STEPS if self.reach < step < self.most), self.most][:stride][-1]

    def halfway(self, size: int) -> int:
        return max(self.reach + 1, (self.reach + size) // 2)


@dataclass(frozen=True)
class _Ticket:
    """An order that is under way: what its time is charged to, and how much has been so far."""

    work: str
    ladder: _Ladder | None = None
    step: int = 0
    charged: float = _GUESS


class Schedule:
    """`order` and `record` may be called on different threads, and several orders may be out.

    `opening` has the solver's trials on trivial cases, whose time and memory are its baseline.
    """

    def __init__(self, scope: Scope, seconds: float, seed: int, opening: Sequence[Trial]) -> None:
        baseline = statistics.median_low(trial.seconds for trial in opening)
        self._most_memory = _MOST_MEMORY + max(trial.reply.memory for trial in opening)
        self._scope, self._seed, self._baseline = scope, seed, baseline
        self._rng = Random(seed)
        self._lock = threading.Lock()
        self._ladders = [
            _Ladder(problem, name, family, family.most, budgets_for(scope)[0])
            for name, family in families_for(scope.problems[0], scope).items()
            for problem in scope.problems
        ]
        self._patience = 3 * baseline + max(0.05, seconds / 20 / len(self._ladders))
        self._most_patience = self._patience + seconds / 15
        self._time_limit = 0.2 + seconds / 600
        # A solver that is slow to start cannot afford every step, and climbs for more of its time.
        steps = _SHARES["climb"] * seconds / max(baseline, 1e-4) / len(self._ladders)
        self._stride = min(3, math.ceil(len(STEPS) / 2 / steps))
        self._shares = _SHARES if self._stride == 1 else _SHARES | {"climb": 1.0}
        for ladder in self._ladders:
            ladder.target = ladder.ahead(2 * self._stride)
        self._spent = dict.fromkeys(_SHARES, 0.0)
        self._tickets: dict[str, _Ticket] = {}
        self._count = 0
        self._seconds, self._waited, self._wary = seconds, 0.0, False
        self._terminals = 10  # the most that were answered

    def order(self, time_left: float) -> Order:
        with self._lock:
            self._count += 1
            self._wary = self._waited > _SLOW_SHARE * (self._seconds - 0.7 * time_left)
            salt = f"{self._seed}/{self._count}"
            works = sorted(_SHARES, key=lambda work: self._spent[work] / self._shares[work])
            ways = {"climb": self._climb, "revisit": self._revisit, "mix": self._mix}
            ticket, order = next(filter(None, (ways[work](salt, time_left) for work in works)))
            self._tickets[salt] = ticket
            self._charge(ticket, ticket.charged)
            return order

    def record(self, played: Round) -> None:
        with self._lock:
            ticket = self._tickets.pop(played.order.design.salt)
            waited = sum(trial.seconds for trial in played.trials if trial.verdict == SLOW)
            self._waited += waited
            wasted = (
                waited if played.trials else self._patience
            )  # a withheld graph is no use either
            self._charge(ticket, played.seconds + _SLOW_CHARGE * wasted - ticket.charged)
            answered = bool(played.trials) and played.trials[0].verdict == PASSED
            if (
                answered
                and played.trials[0].case.sizes["optimum"]
                and played.memory < self._most_memory
            ):
                self._allow(played.sizes["terminals"])
            if (ladder := ticket.ladder) is None:
                return
            size = played.order.design.parts[-1][1]
            if waited:
                ladder.slow_from = min(ladder.slow_from, size)
            if answered and size > ladder.reach:
                self._advance(ladder, size, played)
            if ticket.work == "climb":
                ladder.busy = False
                if not played.trials:
                    ladder.target, ladder.waiting = ladder.halfway(size), size <= ladder.reach + 1
                elif not answered:
                    self._retreat(ladder, size)

    def _allow(self, terminals: int) -> None:
        if terminals > self._terminals:
            self._terminals = terminals
            for ladder in self._ladders:
                ladder.waiting = False

    def _charge(self, ticket: _Ticket, seconds: float) -> None:
        self._spent[ticket.work] += seconds
        if ticket.ladder is not None and ticket.work == "revisit":
            ticket.ladder.spent[ticket.step] += seconds

    def _advance(self, ladder: _Ladder, size: int, played: Round) -> None:
        """Take long strides while the solver's time does not show, and short ones if it soars."""
        before, now = ladder.solver_seconds, max(0.0, played.trials[0].seconds - self._baseline)
        growth = size / max(1, ladder.reach)
        hidden = now < 0.02 + self._baseline / 2 + _READING * played.sizes["edges"]
        hidden &= played.memory < (ladder.memory or played.memory) + _MOST_MEMORY // 8
        ladder.reach, ladder.solver_seconds, ladder.memory = size, now, played.memory
        ladder.round_seconds = played.seconds / len(played.trials) ** 0.5
        ladder.strikes = max(0, ladder.strikes - 1)
        ladder.target = ladder.ahead(max(self._stride, 4 if size > 256 else 1) if hidden else 1)
        if not hidden and now > growth**3 * max(before, 0.005):
            ladder.target = ladder.halfway(ladder.target)
        if played.memory >= self._most_memory:
            ladder.most, ladder.strikes = size, math.inf

    def _retreat(self, ladder: _Ladder, size: int) -> None:
        """Try half the step, and the other kind of k: solvers differ in which they find easier."""
        ladder.target = ladder.halfway(size)
        ladder.strikes += 1
        if self._scope.budget == "sometimes":
            ladder.budget = "none" if ladder.budget == "tight" else "tight"

    def _climb(self, salt: str, time_left: float) -> tuple[_Ticket, Order] | None:
        def price(ladder: _Ladder) -> float:
            """The seconds for each doubling."""
            seconds = ladder.cost(ladder.target) + ladder.strikes * 4 * self._patience
            return seconds / math.log2(max(1.1, ladder.target / max(1, ladder.reach)))

        if not any(ladder.climbing for ladder in self._ladders):
            for done in self._ladders:
                if done.family.endless and done.reach >= done.most < HUGE and not done.strikes:
                    done.target = done.most = 2 * done.most - 1
        ready = (each for each in self._ladders if each.climbing and not each.busy)
        safe = (each for each in ready if not self._wary or each.slow_from == math.inf)
        affordable = (each for each in safe if each.cost(each.target) < time_left)
        if (ladder := min(affordable, key=price, default=None)) is None:
            return None
        ladder.busy = True
        patience = self._patience_for(ladder, ladder.target) * (1 + ladder.strikes)
        wanted = design(ladder.problem, ladder.name, ladder.target, salt)
        order = replace(self._order(wanted, (ladder.budget,), patience), just_these=True)
        return _Ticket("climb", ladder, 0, _GUESS + ladder.cost(ladder.target)), order

    def _revisit(self, salt: str, time_left: float) -> tuple[_Ticket, Order]:
        safe = [each for each in self._ladders if STEPS[0] < each.slow_from and each.reach]
        among = safe if self._wary and safe else self._ladders
        ladder = min(among, key=lambda each: sum(each.spent.values()) / each.family.share)
        steps = [step for step in STEPS if step < ladder.reach] + [max(STEPS[0], ladder.reach)]
        if not ladder.climbing and ladder.reach < ladder.most and not self._wary:
            steps.append(ladder.ahead())
        if among is safe:
            steps = [step for step in steps if step < ladder.slow_from]
        i = min(
            range(len(steps)),
            key=lambda i: (
                (ladder.spent[i] + ladder.cost(steps[i]))
                / (i + 1 if steps[i] <= ladder.family.most else 1)
            ),
        )
        lowest = min(steps[i], steps[i - 1] + 1) if i else steps[i]
        size = self._rng.choice([steps[i], self._rng.randint(lowest, steps[i])])
        patience = self._patience_for(ladder, size)
        if size > ladder.reach:
            patience *= 1 + ladder.probes
            ladder.probes += 1
        wanted = design(ladder.problem, ladder.name, min(size, ladder.most), salt)
        if ladder.name != "weights":
            wanted = replace(wanted, parts=self._heavy(ladder.problem) + wanted.parts)
        order = self._order(
            wanted,
            self._budgets(ladder.family.connected),
            min(patience, time_left + self._patience),
        )
        return _Ticket("revisit", ladder, i), order

    def _mix(self, salt: str, time_left: float) -> tuple[_Ticket, Order] | None:
        """One family, with one or two others joined to it: mostly padding."""
        rng, problem = self._rng, self._rng.choice(self._scope.problems)
        known = [ladder for ladder in self._ladders if ladder.problem == problem and ladder.reach]
        drawn = [ladder for ladder in known if ladder.family.draw]
        if not drawn or self._wary:
            return None
        chosen = rng.choices(drawn, [ladder.family.share for ladder in drawn])
        odds = [4 if ladder.family.core == 1 else 1 for ladder in drawn]
        chosen += rng.choices(drawn, odds, k=rng.randint(1, 2))
        sizes = {
            ladder.name: max(
                STEPS[0],
                round(min(ladder.reach, ladder.family.most, _MIXED_SIZE) ** rng.uniform(0.4, 1)),
            )
            for ladder in chosen
        }
        wanted = Design(problem, (*self._heavy(problem), *sizes.items()), salt)
        return _Ticket("mix"), self._order(wanted, self._budgets(True), self._patience)

    def _heavy(self, problem: str) -> tuple[Part, ...]:
        """Now and then, a part that makes the weights of another family's graph large."""
        reached = [e.reach for e in self._ladders if e.name == "weights" and e.problem == problem]
        if not any(reached) or self._rng.random() > 0.3:
            return ()
        return (("weights", self._rng.choice([reached[0], self._rng.randint(1, reached[0])])),)

    def _budgets(self, both: bool) -> tuple[str, ...]:
        """A loose k heals what a table loses, and a tight one what a search overlooks."""
        allowed = budgets_for(self._scope)
        loose = "none" if "none" in allowed else "slack"
        if both:
            return tuple(dict.fromkeys([allowed[0], loose]))
        return (self._rng.choice([allowed[0], loose, self._rng.choice(allowed)]),)

    def _patience_for(self, ladder: _Ladder, size: int) -> float:
        return self._patience + 4 * ladder.solver_seconds * size / max(1, ladder.reach)

    def _order(self, wanted: Design, budgets: tuple[str, ...], patience: float) -> Order:
        # A table over all sets of terminals must get slow before it asks for too much memory.
        most_terminals = self._terminals + 4 if self._terminals < 32 else math.inf
        patience = min(patience, self._most_patience)
        return Order(wanted, budgets, patience, self._time_limit, most_terminals=most_terminals)
