"""What a deep run asks next, given how the solver has done so far.

Each family has a `ladder` for each problem. The time is shared between three kinds of work:
*climbing* the ladder whose next step is cheapest, *revisiting* sizes that the solver has reached,
and *mixing* several families. Within each, whatever has had the least time goes next. A slow
answer is charged several times over. While those have taken more than their share of the run, the
schedule is *wary*, and keeps below every size that was slow.
"""

from __future__ import annotations

import math
import statistics
import threading
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random

from evensub.fuzzing.cases.growing.families import (
    STEPS,
    Design,
    Part,
    design,
    families_for,
)
from evensub.fuzzing.running.ladder import MOST_MEMORY, Baseline, Ladder
from evensub.fuzzing.running.rounds import Order, Round, budgets_for
from evensub.fuzzing.running.trials import PASSED, SLOW, Trial
from evensub.fuzzing.scope import Scope

_SHARES = {"climb": 0.38, "revisit": 0.52, "mix": 0.1}
_SLOW_CHARGE = 3
_SLOW_SHARE = 0.15
_WAIT_SHARE = 0.035  # of the run, for one long wait
_SEARCH_REACH = 4  # so many traps at once show that the solver is no brute force
_MIXED_SIZE = 300
_GUESS = 0.02  # the seconds charged for a round until it comes back


@dataclass(frozen=True)
class _Ticket:
    """An order that is under way: what its time is charged to, and how much has been so far."""

    work: str
    ladder: Ladder | None = None
    step: int = 0
    charged: float = _GUESS


class Schedule:
    """`order` and `record` may be called on different threads, and several orders may be out.

    `opening` has the solver's trials on trivial cases, whose time and memory are its baseline.
    """

    def __init__(self, scope: Scope, seconds: float, seed: int, opening: Sequence[Trial]) -> None:
        baseline = statistics.median_low(trial.seconds for trial in opening)
        self._scope, self._seed = scope, seed
        self._rng = Random(seed)
        self._lock = threading.Lock()
        self._ladders = [
            Ladder(problem, name, family, family.most, budgets_for(scope)[0])
            for name, family in families_for(scope.problems[0], scope).items()
            for problem in scope.problems
        ]
        self._patience = 3 * baseline + max(0.05, seconds / 20 / len(self._ladders))
        self._most_patience = self._patience + seconds / 15
        self._time_limit = 0.2 + seconds / 600
        # A solver that is slow to start cannot afford every step, and climbs for more of its time.
        steps = _SHARES["climb"] * seconds / max(baseline, 1e-4) / len(self._ladders)
        stride = min(3, math.ceil(len(STEPS) / 2 / steps))
        self._baseline = Baseline(baseline, max(trial.reply.memory for trial in opening), stride)
        self._shares = _SHARES if stride == 1 else _SHARES | {"climb": 1.0}
        for ladder in self._ladders:
            ladder.target = ladder.ahead(2 * stride)
        self._spent = dict.fromkeys(_SHARES, 0.0)
        self._tickets: dict[str, _Ticket] = {}
        self._count = 0
        self._long_waits: list[Order] = []
        self._seconds, self._waited, self._wary = seconds, 0.0, False
        self._terminals = 10  # the most that were answered

    def order(self, time_left: float) -> Order:
        with self._lock:
            if self._long_waits and (order := self._long_waits.pop()).patience < time_left:
                return order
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
            if (ticket := self._tickets.pop(played.order.design.salt, None)) is None:
                return  # a long wait, which is not charged
            waited = sum(trial.seconds for trial in played.trials if trial.verdict == SLOW)
            self._waited += waited
            self._charge(ticket, played.seconds + _SLOW_CHARGE * waited - ticket.charged)
            if not played.trials and ticket.ladder is not None and ticket.work == "revisit":
                ticket.ladder.spent[ticket.step] += self._patience  # or it would be tried on and on
            answered = bool(played.trials) and played.trials[0].verdict == PASSED
            frugal = played.memory < self._baseline.memory + MOST_MEMORY
            if answered and frugal and played.trials[0].case.sizes["optimum"]:
                self._allow(played.sizes["terminals"])
            if (ladder := ticket.ladder) is None:
                return
            size = played.order.design.parts[-1][1]
            if waited:
                self._note_slowness(ladder, size, played)
            if answered and size > ladder.reach:
                ladder.advance(size, played, self._baseline)
            if ticket.work == "climb":
                ladder.busy = False
                if not played.trials:
                    ladder.target, ladder.waiting = ladder.halfway(size), size <= ladder.reach + 1
                elif not answered:
                    self._retreat(ladder, size)

    def _note_slowness(self, ladder: Ladder, size: int, played: Round) -> None:
        """A search that is capped by nodes or by time gives up only where it is slow. So where
        one has got somewhere, wait once for longer, on a larger case.
        """
        if ladder.family.wait and ladder.slow_from == math.inf and ladder.reach >= _SEARCH_REACH:
            larger = replace(played.order.design, parts=((ladder.name, size + size // 2),))
            patience = self._patience + _WAIT_SHARE * self._seconds / len(self._scope.problems)
            order = self._order(larger, budgets_for(self._scope)[:1], patience)
            self._long_waits.append(replace(order, just_these=True))
        ladder.slow_from = min(ladder.slow_from, size)

    def _allow(self, terminals: int) -> None:
        if terminals > self._terminals:
            self._terminals = terminals
            for ladder in self._ladders:
                ladder.waiting = False

    def _charge(self, ticket: _Ticket, seconds: float) -> None:
        self._spent[ticket.work] += seconds
        if ticket.ladder is not None and ticket.work == "revisit":
            ticket.ladder.spent[ticket.step] += seconds

    def _retreat(self, ladder: Ladder, size: int) -> None:
        """Try half the step, and the other kind of k: solvers differ in which they find easier."""
        ladder.target = ladder.halfway(size)
        ladder.strikes += 1
        if self._scope.budget == "sometimes":
            ladder.budget = "none" if ladder.budget == "tight" else "tight"

    def _climb(self, salt: str, time_left: float) -> tuple[_Ticket, Order] | None:
        def price(ladder: Ladder) -> float:
            """The seconds for each doubling. A family that is not endless keeps to small graphs."""
            seconds = (
                ladder.cost(ladder.target) * ladder.family.endless
                + ladder.strikes * 4 * self._patience
            )
            return seconds / math.log2(max(1.1, ladder.target / max(1, ladder.reach)))

        if not any(ladder.climbing for ladder in self._ladders):
            for done in self._ladders:
                done.extend()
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
        i, lowest, highest = ladder.neglected(wary=self._wary)
        size = self._rng.choice([highest, self._rng.randint(lowest, highest)])
        patience = self._patience_for(ladder, size)
        if size > ladder.reach:
            patience *= 1 + ladder.probes
            ladder.probes += 1
        wanted = design(ladder.problem, ladder.name, min(size, ladder.most), salt)
        if ladder.name != "weights":
            wanted = replace(wanted, parts=self._heavy(ladder.problem) + wanted.parts)
        budgets = self._budgets(both=ladder.family.connected)
        budgets = budgets[:1] * (ladder.family.tight - 1) + budgets
        patience = min(patience, time_left + self._patience)
        return _Ticket("revisit", ladder, i), self._order(wanted, budgets, patience)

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
        tops = {each.name: min(each.reach, each.family.most, _MIXED_SIZE) for each in chosen}
        sizes = {name: max(2, round(top ** rng.uniform(0.4, 1))) for name, top in tops.items()}
        wanted = Design(problem, (*self._heavy(problem), *sizes.items()), salt)
        return _Ticket("mix"), self._order(wanted, self._budgets(both=True), self._patience)

    def _heavy(self, problem: str) -> tuple[Part, ...]:
        """Now and then, a part that makes the weights of another family's graph large."""
        reached = [e.reach for e in self._ladders if e.name == "weights" and e.problem == problem]
        if not any(reached) or self._rng.random() > 0.3:
            return ()
        return (("weights", self._rng.choice([reached[0], self._rng.randint(1, reached[0])])),)

    def _budgets(self, *, both: bool) -> tuple[str, ...]:
        """A loose k heals what a table loses, and a tight one what a search overlooks."""
        allowed = budgets_for(self._scope)
        loose = "none" if "none" in allowed else "slack"
        if both:
            return tuple(dict.fromkeys([allowed[0], loose]))
        return (self._rng.choice([allowed[0], loose, self._rng.choice(allowed)]),)

    def _patience_for(self, ladder: Ladder, size: int) -> float:
        return self._patience + 4 * ladder.solver_cost(size)

    def _order(self, wanted: Design, budgets: tuple[str, ...], patience: float) -> Order:
        # A table over all sets of terminals must get slow before it asks for too much memory.
        most_terminals = self._terminals + 4 if self._terminals < 32 else math.inf
        patience = min(patience, self._most_patience)
        return Order(wanted, budgets, patience, self._time_limit, most_terminals=most_terminals)
