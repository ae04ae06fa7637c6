"""Make a failure small, keeping its verdict and the run's assumptions.

A large failure is first sought again in `smaller_designs`. Then two searches take turns.
Hypothesis looks for a smaller recipe that fails in the same way, which gets out of any dead end.
Moves from `smaller_graphs` then cut down the graph itself, until none helps.
"""

from __future__ import annotations

import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice

from evensub.fuzzing.cases import edits
from evensub.fuzzing.cases.draws import recipes, search
from evensub.fuzzing.cases.growing.families import Design
from evensub.fuzzing.cases.oracle import least, truth
from evensub.fuzzing.cases.quantities import gap_and_cut, kind_of
from evensub.fuzzing.cases.recipes import Case, Recipe, deck_for, make_case
from evensub.fuzzing.running.rounds import Order, play
from evensub.fuzzing.running.trials import Examiner, Trial, with_answer
from evensub.fuzzing.scope import FUZZ_VERTICES, Scope
from evensub.fuzzing.shrinking import smaller_designs, smaller_graphs
from evensub.instance import Instance
from evensub.results import InternalError

_ROUNDS = 8
_TRIES = 60
_SMALL_ENOUGH = (12, 16)  # edges at which to stop: in the first turns, and in the later ones
_COMPOUND_EDGES = 40
_HANG_SECONDS = 1.0
_INTERRUPTED = "shrinking was interrupted"
_DESIGNS_SHARE = 0.6  # of the time


class _OutOfTime(Exception):
    pass


@dataclass(frozen=True)
class Shrunk:
    """The smallest failure found, and whatever the reader should know about it."""

    trial: Trial
    remark: str | None = None
    seconds: float = 0.0


def shrink(
    failure: Trial,
    examine: Examiner,
    scope: Scope,
    seconds: float,
    progress: Callable[[str], None],
    order: Order | None = None,
) -> Shrunk:
    """Search for `seconds` at most, and then run the solver once more on the result.

    `order` is what the failure was built from, if it comes from a deep run.
    """
    start = time.monotonic()
    shrinker = _Shrinker(failure, examine, scope, start + seconds, progress)
    shrunk = _confirmed(shrinker, failure, examine, seconds, order)
    trial = shrunk.trial
    if shrunk.remark != _INTERRUPTED:
        with suppress(KeyboardInterrupt):
            trial = with_answer(trial, examine.time_limit)
    return Shrunk(trial, shrunk.remark, time.monotonic() - start)


def _confirmed(
    shrinker: _Shrinker, failure: Trial, examine: Examiner, seconds: float, order: Order | None
) -> Shrunk:
    remark = None
    hang = failure.verdict == "timeout"
    try:
        try:
            shrinker.run(order)
        except _OutOfTime:
            remark = f"shrinking stopped after {seconds:g} s; --shrink-time allows more"
        best = shrinker.best
        if hang and best is failure:
            return Shrunk(failure, remark)
        again = examine(best.case)
    except KeyboardInterrupt:
        return Shrunk(failure if hang else shrinker.best, _INTERRUPTED)
    if shrinker.is_alike(again):
        return Shrunk(again, remark)
    if hang:  # the smaller instance was only slow
        return Shrunk(failure, remark)
    return Shrunk(best, f"this does not happen every time: a second run gave `{again.verdict}`")


def _weight(instance: Instance) -> tuple[int, ...]:
    k = -1 if instance.k is None else instance.k
    return len(instance.edges), instance.n, len(instance.terminals), sum(instance.weights or ()), k


class _Shrinker:
    def __init__(
        self,
        failure: Trial,
        examine: Examiner,
        scope: Scope,
        deadline: float,
        progress: Callable[[str], None],
    ) -> None:
        self.best = self._original = failure
        self._examine = examine
        self._scope = scope
        self._deadline = deadline
        self._progress = progress
        self._fails = cache(self._try)
        self._profile = cache(self._solve)

    def is_alike(self, trial: Trial) -> bool:
        first = self._original
        if trial.verdict == first.verdict == "crash":  # the same exit code, signal or exception
            return trial.reply.detail.partition(":")[0] == first.reply.detail.partition(":")[0]
        return trial.verdict == first.verdict

    def run(self, order: Order | None) -> None:
        first = self.best.case.instance
        k = 0 if self._scope.budget == "always" else None
        weights = None if first.weights is None else ()
        if self._fails(Instance(first.problem, 1, (), (), k, weights=weights)):
            return
        small = _COMPOUND_EDGES if order is None else _SMALL_ENOUGH[1]
        if len(first.edges) > small and self._original.verdict != "timeout":
            self._try_designs(order)
            first = self.best.case.instance
        for turn in range(_ROUNDS):
            size = len(self.best.case.instance.edges)
            if turn and size <= _SMALL_ENOUGH[turn > 2]:
                break
            large = size > _COMPOUND_EDGES and self.best.case.family is not None
            start = self._fresh_failure(turn) if turn or large else None
            if start or not turn:
                self._descend(start or first)
        self._fails(edits.tidied(self.best.case.instance))

    def _try_designs(self, order: Order | None) -> None:
        """Ask as the failure was asked: in several orders, and with the same kind of k."""
        failure, left = self._original, self._time_left()
        until = time.monotonic() + _DESIGNS_SHARE * left
        budget = "none" if failure.case.instance.k is None else "tight"
        budget = "short" if failure.case.kind == "over-budget" else budget

        def fails(design: Design, showings: int) -> bool:
            if time.monotonic() > until:
                raise _OutOfTime
            patience = min(0.1 + 3 * failure.seconds, left)
            asked = Order(design, (budget,) * showings, patience, 0.3, just_these=True)
            trials = play(self._examine, self._scope, asked).trials
            return bool(trials) and self._keeps(trials[-1])

        with suppress(_OutOfTime):
            problem, first = failure.case.instance.problem, order.design if order else None
            smaller_designs.search(first, problem, self._scope, fails, self._edges)

    def _edges(self) -> int:
        return len(self.best.case.instance.edges)

    def _time_left(self) -> float:
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise _OutOfTime
        return left

    def _try(self, instance: Instance) -> bool:
        """Does the solver fail on this as it did at first? The smallest that does is kept."""
        if not self._scope.admits(instance):
            return False
        patience = self._time_left()
        if self._original.verdict == "timeout":
            # Waiting out the full timeout would allow few tries. The last run confirms the result.
            wait = min(_HANG_SECONDS, self._examine.timeout)
            if patience < wait:
                raise _OutOfTime
            patience = wait
        else:  # a smaller instance may be far harder, and is not worth the wait
            patience = min(patience, _HANG_SECONDS + 5 * self._original.seconds)
        return self._keeps(self._examine(Case("", instance), patience))

    def _keeps(self, trial: Trial) -> bool:
        alike = self.is_alike(trial)
        if alike and _weight(trial.case.instance) <= _weight(self.best.case.instance):
            self.best = replace(trial, case=replace(trial.case, name=self._original.case.name))
        self._progress(f"shrinking: {self._edges()} edges")
        return alike

    def _solve(self, instance: Instance) -> tuple[int | None, str]:
        """The optimum without the budget, and the kind of case."""
        limit = min(self._examine.time_limit, self._time_left(), _HANG_SECONDS)
        with suppress(InternalError):  # it comes up again, and is reported, if the case is tried
            result = truth(replace(instance, k=None), limit)
            gap = gap_and_cut(instance, result.edge_numbers)[0] if result.edge_numbers else 0
            return least(instance, result), kind_of(instance, result, {"gap": gap})
        return None, "unknown"

    def _fresh_failure(self, turn: int) -> Instance | None:
        """Have Hypothesis look for another failing case to start from.

        Odd turns want a smaller one of the family that failed; even turns take any.
        """
        best, family = self.best.case.instance, self._original.case.family
        most = min(max(best.n, 12), FUZZ_VERTICES << turn, self._scope.max_vertices)
        scope = replace(self._scope, max_vertices=most)
        families = (family,) if turn % 2 and family else deck_for(best.problem)
        found = [best] if len(families) == 1 else []

        @cache
        def improves(recipe: Recipe) -> bool:
            limit = min(self._examine.time_limit, self._time_left())
            try:
                instance = make_case(recipe, scope, limit).instance
            except InternalError as error:
                instance = error.instance  # trying it reports the fault
            lighter = not found or len(instance.edges) < len(found[-1].edges)
            if lighter and self._fails(instance):
                found.append(instance)
                return True
            return False

        salt = f"{turn}/{zlib.crc32(self._original.case.instance.to_esub().encode())}"
        search(recipes([best.problem], families, salt), improves, salt, _TRIES)
        return found[-1] if found and found[-1] is not best else None

    def _descend(self, current: Instance) -> None:
        """Apply moves until none helps. The stages that cost the fewest solver runs go first."""
        stages = [
            (smaller_graphs.PLAIN, True),
            (smaller_graphs.COMPOUND, True),
            (smaller_graphs.PLAIN, False),
        ]
        while True:
            if self._fails(unbudgeted := replace(current, k=None)):
                current = unbudgeted
            start = current
            for stage, choosy in stages:
                if stage is smaller_graphs.COMPOUND and len(current.edges) > _COMPOUND_EDGES:
                    continue
                for move in stage:
                    place = 0
                    while step := self._step(current, move, choosy, place):
                        current, place = step
                if current != start:
                    break
            else:
                return

    def _step(
        self, current: Instance, move: smaller_graphs.Move, choosy: bool, start: int
    ) -> tuple[Instance, int] | None:
        """The move's first failing candidate from `start` on, and its place in the move.

        If `choosy`, a trap must stay a trap, and so on.
        """
        for place, graph in enumerate(islice(move(current), start, None), start):
            for candidate in self._with_budgets(current, graph):
                promising = not choosy or self._profile(candidate)[1] == self._profile(current)[1]
                if promising and self._fails(candidate):
                    return candidate, place if len(current.edges) > _COMPOUND_EDGES else 0
        return None

    def _with_budgets(self, current: Instance, candidate: Instance) -> Iterator[Instance]:
        """The candidate, if it is smaller: first with k as far from the optimum as it was."""
        self._time_left()
        if _weight(candidate) >= _weight(current) or not self._scope.admits(candidate):
            return
        if current.k is not None and candidate.k == current.k:
            before, after = self._profile(current)[0], self._profile(candidate)[0]
            if before is not None and after is not None:
                yield replace(candidate, k=max(0, current.k + after - before))
        yield candidate
