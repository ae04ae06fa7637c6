"""A round of a deep run: build one graph, solve it once, and put it to the solver several times.

Each time it comes in another order and with another k. The optimum that was proved for the graph
holds for all of them, and each of the solver's sets is checked on the instance that it was given.
"""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from random import Random

from evensub.checking import check_set
from evensub.fuzzing.cases import edits
from evensub.fuzzing.cases.growing.families import Design, build
from evensub.fuzzing.cases.oracle import least, truth
from evensub.fuzzing.cases.quantities import (
    Sizes,
    busy_vertices,
    kind_of,
    measure,
    without_solution,
)
from evensub.fuzzing.cases.recipes import Case
from evensub.fuzzing.running.trials import PASSED, SLOW, Examiner, Trial
from evensub.fuzzing.scope import Scope
from evensub.instance import Instance
from evensub.results import Result, Witness

BUDGETS = ("tight", "none", "short", "slack")
"""k is the optimum, is absent, is one below the optimum, or is above it."""

_MOST_SHOWINGS = 12
_SECONDS_PER_EDGE = 5e-5  # what the oracle gets on top of an order's own time limit


@dataclass(frozen=True)
class Order:
    """What to build, and how to ask.

    Attributes
    ----------
    budgets
        Each of these `BUDGETS` is used once. More follow while the solver has had less time than
        it took to prepare the graph, unless `just_these`.
    patience, time_limit
        The seconds for one answer of the solver, and for the oracle's on a small graph.
    most_terminals
        A graph with more is withheld.
    """

    design: Design
    budgets: tuple[str, ...]
    patience: float
    time_limit: float
    just_these: bool = False
    most_terminals: float = float("inf")


@dataclass
class Round:
    """It has no trial if the graph was withheld. Only the last trial can be other than passed."""

    order: Order
    trials: list[Trial] = field(default_factory=list)
    sizes: Sizes = field(default_factory=dict)
    seconds: float = 0.0
    memory: int = 0


def budgets_for(scope: Scope) -> tuple[str, ...]:
    allowed = {"never": ("none",), "always": tuple(b for b in BUDGETS if b != "none")}
    return allowed.get(scope.budget, BUDGETS)


def play(examine: Examiner, scope: Scope, order: Order) -> Round:
    start, played = time.monotonic(), Round(order)
    instance, planted = build(order.design, scope)
    if instance.n <= scope.max_vertices and len(busy_vertices(instance)) <= order.most_terminals:
        limit = order.time_limit + _SECONDS_PER_EDGE * len(instance.edges)
        result = _best_known(instance, planted, min(limit, examine.time_limit))
        played.sizes = measure(instance, result)
        prepared = time.monotonic()
        rng = Random(f"{order.design.salt}/showings")
        for number, budget in enumerate(_budgets(order, scope, rng)):
            if number >= len(order.budgets) and time.monotonic() - prepared > prepared - start:
                break
            case = _shown(instance, result, played.sizes, budget, rng)
            trial = examine(replace(case, name=order.design.parts[-1][0]), order.patience)
            if trial.verdict == "timeout":
                message = f"slow: no answer within {order.patience:.2g} s"
                trial = replace(trial, verdict=SLOW, message=message)
            played.memory = max(played.memory, trial.reply.memory)
            played.trials.append(trial if trial.verdict == SLOW else trial.slim())
            if trial.verdict != PASSED:
                break
    played.seconds = time.monotonic() - start
    return played


def _budgets(order: Order, scope: Scope, rng: Random) -> Iterator[str]:
    yield from order.budgets
    allowed = budgets_for(scope)
    odds = [{"tight": 6, "none": 3, "short": 2, "slack": 1}[budget] for budget in allowed]
    yield from rng.choices(allowed, odds, k=0 if order.just_these else _MOST_SHOWINGS)


def _best_known(instance: Instance, planted: range, time_limit: float) -> Result:
    """The oracle's answer. Where it has none, the planted set can still refute the solver's."""
    result = truth(instance, time_limit)
    found = least(instance, result)
    lighter = not result.proved and (found is None or instance.total(planted) < found)
    if lighter and check_set(instance, planted):
        return _with_solution(result, instance, tuple(planted))
    return result


def _with_solution(result: Result, instance: Instance, solution: tuple[int, ...]) -> Result:
    deleted, weight = instance.pairs(solution), instance.total(solution)
    return replace(result, deleted=deleted, edge_numbers=solution, weight=weight)


def _numbering(n: int, rng: Random) -> list[int]:
    """A table that starts at the lowest terminal, or the highest, meets decoys only if that is
    vertex 1 of the construction. So that often stays at one end, and sometimes all keep order.
    """
    (fixed,) = rng.choices([n, 1, 0], [4, 2, 3])
    numbers = [*range(1, fixed + 1), *rng.sample(range(fixed + 1, n + 1), n - fixed)]
    return [0, *((n + 1 - v for v in numbers) if rng.random() < 0.2 else numbers)]


def _shown(instance: Instance, result: Result, sizes: Sizes, budget: str, rng: Random) -> Case:
    """The instance in a new order and with a k, and what `result` says about that."""
    optimum, k = least(instance, result), None
    if budget != "none":
        usual = sizes["rank"] * max(1, sizes["weight"]) if optimum is None else optimum
        k = max(0, usual + {"tight": 0, "short": -1, "slack": rng.choice([1, 2, 3, usual])}[budget])
    instance = replace(instance, k=k)
    kind = kind_of(instance, result, sizes)
    numbers = _numbering(instance.n, rng)
    shown, before = edits.reordered(instance, numbers, rng if rng.random() < 0.85 else None)
    result = replace(result, certificate=None, witness=Witness())
    if optimum is not None and k is not None and k < optimum:
        sizes = without_solution(sizes)
        result = replace(result, deleted=None, edge_numbers=None, weight=None)
        if result.proved:
            reason = f"it takes {optimum}, and k is {k}"
            result = replace(result, status="no", lower_bound=None, reason=reason)
    elif result.edge_numbers is not None:
        chosen = set(result.edge_numbers)
        moved = tuple(e for e, i in enumerate(before, 1) if i + 1 in chosen)
        result = _with_solution(result, shown, moved)
    elif result.proved:
        result = replace(result, reason="no set of any size is a solution")
    return Case("", shown, result, kind, sizes=sizes)
