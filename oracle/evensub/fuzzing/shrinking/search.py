"""Make a failure small, keeping its verdict and the run's assumptions.

Two searches take turns. Hypothesis looks for a smaller recipe that fails in the same way, which
gets out of any dead end. Moves from `smaller_graphs` then cut down the graph, until none helps.
"""

from __future__ import annotations

import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from evensub.fuzzing.cases import edits
from evensub.fuzzing.cases.draws import recipes, search
from evensub.fuzzing.cases.kinds import kind_of
from evensub.fuzzing.cases.oracle import truth
from evensub.fuzzing.cases.recipes import DECK, Case, Recipe, make_case
from evensub.fuzzing.running.trials import Examiner, Trial
from evensub.fuzzing.scope import FUZZ_VERTICES, Scope
from evensub.fuzzing.shrinking import smaller_graphs
from evensub.instance import Instance
from evensub.results import InternalError

_ROUNDS = 8
_TRIES = 60
_SMALL_ENOUGH = (12, 16)  # edges at which to stop: in the first turns, and in the later ones
_COMPOUND_EDGES = 40
_HANG_SECONDS = 1.0


class _OutOfTime(Exception):
    pass


@dataclass(frozen=True)
class Shrunk:
    """The smallest failure found, and whatever the reader should know about it."""

    trial: Trial
    remark: str | None = None


def shrink(
    failure: Trial,
    examine: Examiner,
    scope: Scope,
    seconds: float,
    progress: Callable[[str], None],
) -> Shrunk:
    """Search for `seconds` at most, and then run the solver once more on the result."""
    shrinker = _Shrinker(failure, examine, scope, time.monotonic() + seconds, progress)
    remark = None
    hang = failure.verdict == "timeout"
    try:
        try:
            shrinker.run()
        except _OutOfTime:
            remark = f"shrinking stopped after {seconds:g} s; --shrink-time allows more"
        best = shrinker.best
        if hang and best is failure:
            return Shrunk(failure, remark)
        again = examine(best.case)
    except KeyboardInterrupt:
        return Shrunk(failure if hang else shrinker.best, "shrinking was interrupted")
    if shrinker.is_alike(again):
        return Shrunk(again, remark)
    if hang:  # the smaller instance was only slow
        return Shrunk(failure, remark)
    return Shrunk(best, f"this does not happen every time: a second run gave `{again.verdict}`")


def _weight(instance: Instance) -> tuple[int, ...]:
    k = -1 if instance.k is None else instance.k
    return len(instance.edges), instance.n, len(instance.terminals), k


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

    def run(self) -> None:
        first = self.best.case.instance
        k = 0 if self._scope.budget == "always" else None
        if self._fails(Instance(first.problem, 1, (), (), k)):
            return
        for turn in range(_ROUNDS):
            size = len(self.best.case.instance.edges)
            if turn and size <= _SMALL_ENOUGH[turn > 2]:
                break
            start = self._fresh_failure(turn) if turn or size > _COMPOUND_EDGES else None
            if start or not turn:
                self._descend(start or first)
        self._fails(edits.tidied(self.best.case.instance))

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
        trial = self._examine(Case(self._original.case.name, instance), patience)
        alike = self.is_alike(trial)
        if alike and _weight(instance) <= _weight(self.best.case.instance):
            self.best = trial
        self._progress(f"shrinking: {len(self.best.case.instance.edges)} edges")
        return alike

    def _solve(self, instance: Instance) -> tuple[int | None, str]:
        """The optimum without the budget, and the kind of case."""
        limit = min(self._examine.time_limit, self._time_left())
        with suppress(InternalError):  # it comes up again, and is reported, if the case is tried
            result = truth(replace(instance, k=None), limit)
            return result.size, kind_of(instance, result)
        return None, "unknown"

    def _fresh_failure(self, turn: int) -> Instance | None:
        """Have Hypothesis look for another failing case to start from.

        Odd turns want a smaller one of the family that failed; even turns take any.
        """
        best, family = self.best.case.instance, self._original.case.family
        most = min(max(best.n, 12), FUZZ_VERTICES << turn, self._scope.max_vertices)
        scope = replace(self._scope, max_vertices=most)
        families = (family,) if turn % 2 and family else DECK
        found = [] if families is DECK else [best]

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
                    while smaller := self._step(current, move, choosy):
                        current = smaller
                if current != start:
                    break
            else:
                return

    def _step(self, current: Instance, move: smaller_graphs.Move, choosy: bool) -> Instance | None:
        """The first failing candidate. If `choosy`, a trap must stay a trap, and so on."""
        for candidate in self._candidates(current, move):
            promising = not choosy or self._profile(candidate)[1] == self._profile(current)[1]
            if promising and self._fails(candidate):
                return candidate
        return None

    def _candidates(self, current: Instance, move: smaller_graphs.Move) -> Iterator[Instance]:
        """The move's smaller instances, first with k as far from the optimum as it was."""
        for candidate in move(current):
            self._time_left()
            if _weight(candidate) >= _weight(current) or not self._scope.admits(candidate):
                continue
            if current.k is not None and candidate.k == current.k:
                before, after = self._profile(current)[0], self._profile(candidate)[0]
                if before is not None and after is not None:
                    yield replace(candidate, k=max(0, current.k + after - before))
            yield candidate
