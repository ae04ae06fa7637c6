"""A fuzzing run: generated cases, until one fails."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from evensub.fuzzing.cases import Case, Recipe, make_case
from evensub.fuzzing.crosscheck import CrossExaminer, fault
from evensub.fuzzing.scope import Scope
from evensub.fuzzing.shrinking import Shrunk, shrink
from evensub.fuzzing.strategies import stream
from evensub.fuzzing.tally import Tally, tally_up
from evensub.fuzzing.trials import Examiner, Trial, with_answer
from evensub.instance import Instance
from evensub.parallel import ordered_map
from evensub.results import InternalError


@dataclass(frozen=True)
class Campaign:
    """`tally` holds the failure as it was first met, and `shrunk` what became of it."""

    tally: Tally
    shrunk: Shrunk | None


def fuzz(
    examine: Examiner,
    scope: Scope,
    *,
    cases: int,
    seed: int,
    shrink_time: float,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Campaign:
    numbered = enumerate(islice(stream(scope.problems, seed), cases), 1)
    trials = ordered_map(partial(_trial, examine, scope), numbered, jobs=jobs, scheduler=scheduler)
    tally = tally_up(trials, cases, 1, progress)
    if not tally.failures:
        return Campaign(tally, None)
    shrunk = shrink(tally.failures[0], examine, scope, shrink_time, progress)
    return Campaign(tally, Shrunk(with_answer(shrunk.trial, examine.time_limit), shrunk.remark))


def replay(
    examine: Examiner,
    instances: Sequence[Instance],
    *,
    jobs: int,
    scheduler: str | None,
    progress: Callable[[str], None],
) -> Tally:
    """Run given instances, all of them, as they are."""
    cases = [Case(f"case {number}", instance) for number, instance in enumerate(instances, 1)]
    trials = ordered_map(partial(_replayed, examine), cases, jobs=jobs, scheduler=scheduler)
    return tally_up(trials, len(cases), None, progress)


def _replayed(examine: Examiner, case: Case) -> Trial:
    trial = examine(case)
    return with_answer(trial, examine.time_limit) if trial.failed else trial.slim()


def _trial(examine: Examiner, scope: Scope, numbered: tuple[int, Recipe]) -> Trial:
    name = f"case {numbered[0]}"
    try:
        case = make_case(numbered[1], scope, examine.time_limit, name)
    except InternalError as error:
        if isinstance(examine, CrossExaminer):
            return fault(Case(name, error.instance), error)
        raise
    return examine(case).slim()
