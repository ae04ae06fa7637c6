"""The lp engine: every answer comes with a proof in the certificate's rules.

`obstacles` settles the NOs that have a simple cause, and `relaxing` the problems without
connectivity. On the others, the strategies of `schedule` take turns. They share a `ledger` of the
best solution and the best bound, whose rows (`proof`) become the certificate's `steps`.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from itertools import count

from evensub.amounts import written
from evensub.engines import Outcome
from evensub.engines.lp.graph import Graph
from evensub.engines.lp.ledger import Ledger, Strategy
from evensub.engines.lp.obstacles import Obstacle, cut_off, find_obstacle, named
from evensub.engines.lp.proof import Axioms, Row, clause, rounded, rows_behind, supposition
from evensub.engines.lp.relaxing import UNIT, bound_by_degrees, relax
from evensub.engines.lp.schedule import take_turns
from evensub.engines.lp.steps import write_steps
from evensub.instance import Instance
from evensub.results import Witness
from evensub.watch import Stopped, Watch

WHOLE_WORK = 20
"""The work per edge after which a graph is split into its blocks. Most are decided sooner."""
PROMPT_EDGES = 200_000
"""Up to this size, a bound can still be proved and checked promptly after the time limit."""
SECONDS_PER_EDGE = 2e-6
"""What is kept back for that on a larger graph."""


def run(
    instance: Instance, watch: Watch, start: tuple[int, ...] | None = None, format: int = 2
) -> Outcome:
    """Solve, and prove in this certificate format. `start` is a solution already known."""
    if _mostly_isolated(instance):
        return _without_isolated(instance, watch, start, format)
    graph = Graph(instance)
    k = None if instance.k is None else instance.k // graph.divisor
    ledger = Ledger(graph, k, watch, format, partial(_report, instance))
    if start is not None:
        ledger.offer(start)
    if graph.m > PROMPT_EDGES:
        watch.reserve(SECONDS_PER_EDGE * graph.m)
    stop = None
    try:
        if obstacle := find_obstacle(instance, graph, ledger.axioms, watch.check):
            return _obstructed(obstacle, format)
        _search(ledger)
    except Stopped as stopped:
        stop = str(stopped)
        if not ledger.lower and (graph.m <= PROMPT_EDGES or not watch.expired()):
            bound_by_degrees(ledger)
    return _outcome(instance, ledger, stop)


def simple_no(instance: Instance) -> Outcome | None:
    """The NO that a simple cause gives, if there is one."""
    if _mostly_isolated(instance):
        return run(instance, Watch()) if instance.traits.connected else None
    graph = Graph(instance)
    obstacle = find_obstacle(instance, graph, Axioms(graph))
    return obstacle and _obstructed(obstacle, 2)


def _search(ledger: Ledger) -> None:
    graph = ledger.graph
    if graph.n == 1:
        ledger.offer(())
    elif not graph.connected:
        _follow(ledger, relax(ledger, {}, UNIT))
    else:
        whole = take_turns(ledger)
        _follow(ledger, whole, 1000 + WHOLE_WORK * graph.m)
        if not ledger.decided and ledger.format == 2:
            _try_blocks(ledger, whole)
        if not ledger.decided:
            _follow(ledger, whole)


def _try_blocks(ledger: Ledger, whole: Strategy) -> None:
    from evensub.engines.lp.blocks import find_blocks, solve_blocks

    graph = ledger.graph
    blocks = list(find_blocks(graph))
    if len(blocks) > 1 and 10 * max(map(len, blocks)) > 9 * graph.n:  # it would be much the same
        _follow(ledger, whole, 3 * WHOLE_WORK * graph.m)
    if len(blocks) > 1 and not ledger.decided:
        solve_blocks(ledger, blocks)


def _follow(ledger: Ledger, strategy: Strategy, work: float = math.inf) -> None:
    """Run a strategy until it decides or has done this work. No one step counts for over m."""
    for spent in strategy:
        work -= min(spent, ledger.graph.m + 100)
        if ledger.decided or work <= 0:
            return
        ledger.watch.check()


def _amount(instance: Instance, ledger: Ledger, weight: int) -> str:
    return written(instance.in_units(weight * ledger.graph.divisor))


def _report(instance: Instance, ledger: Ledger) -> None:
    best = "no set yet"
    if ledger.best is not None:
        best = f"best {_amount(instance, ledger, ledger.budget + 1)}"
    ledger.watch.report(f"lp: at least {_amount(instance, ledger, ledger.lower)}, {best}")


def _outcome(instance: Instance, ledger: Ledger, stop: str | None) -> Outcome:
    graph, last = ledger.graph, None if ledger.budget < 0 else ledger.proof
    if graph.divisor > 1:
        _divide_budget(ledger)
    proof = [] if last is None else write_steps(last, graph.n, ledger.format)
    outcome = partial(Outcome, proof=proof, format=ledger.format)
    lower = ledger.lower * graph.divisor
    if not ledger.decided:
        return outcome("bounded", ledger.best, lower, reason=stop)
    if ledger.best is not None:
        return outcome("optimal", ledger.best, instance.total(ledger.best))
    rows = [] if last is None else rows_behind(last)
    if instance.k is not None and ledger.budget_row in rows and ledger.lower <= ledger.everything:
        least = _amount(instance, ledger, ledger.lower)
        if instance.weights is None:
            reason = (
                f"at least {least} {'is' if lower == 1 else 'are'} needed and k is {instance.k}"
            )
        else:
            reason = f"a weight of at least {least} is needed, which is more than k"
        return outcome("no", None, lower, reason=reason)
    reason, witness = _conflict(instance, rows)
    return outcome("no", reason=reason, witness=witness)


def _divide_budget(ledger: Ledger) -> None:
    """The search saw the weights over their divisor, so its budget is a lemma from the real one."""
    graph, row = ledger.graph, ledger.budget_row
    left = {e: -weight for e, weight in enumerate(graph.weight)}
    divided = rounded(left, 1 - ledger.lower, [(supposition(), 1)], graph.divisor)
    row.rule, row.literals, row.need = divided.rule, divided.literals, divided.need
    row.terms, row.times = divided.terms, divided.times


def _obstructed(obstacle: Obstacle, format: int) -> Outcome:
    proof = write_steps(clause((), obstacle.terms), 0, format)
    return Outcome("no", None, 0, proof, obstacle.reason, obstacle.witness, format)


def _conflict(instance: Instance, rows: list[Row]) -> tuple[str, Witness]:
    degrees = {
        "odd-degree": "balances the digraph"
        if instance.traits.directed
        else "makes all degrees even",
        "even-degree": "makes all degrees odd",
        "given": "pairs the terminals",
    }[instance.traits.terminals]
    reason = f"no deletion {degrees} and leaves it all connected"
    sides = (side for row in rows for side in (row.side, *row.parts))
    vertices = tuple(sorted({v for side in sides for v in side}))
    if not 0 < 2 * len(vertices) <= instance.n:
        return reason, Witness()
    return f"{reason}; the conflict lies around {named(instance, vertices)}", Witness(vertices)


def _mostly_isolated(instance: Instance) -> bool:
    """Are there far more vertices than the input mentions? They must cost no time or memory."""
    return instance.n > 2 * len(instance.edges) + len(instance.terminals) + 100


def _without_isolated(
    instance: Instance, watch: Watch, start: tuple[int, ...] | None, format: int
) -> Outcome:
    touched = {v for edge in instance.edges for v in edge}
    if instance.traits.connected:
        return _obstructed(
            cut_off(instance, [next(v for v in count(1) if v not in touched)]), format
        )
    original = [0, *(sorted({*touched, *instance.terminals}) or [1])]
    number = {v: i for i, v in enumerate(original)}
    smaller = replace(
        instance,
        n=len(original) - 1,
        edges=tuple((number[u], number[v]) for u, v in instance.edges),
        terminals=tuple(number[t] for t in instance.terminals),
        names=tuple(map(instance.name, original[1:])),
    )
    outcome = run(smaller, watch, start, format)
    for step in outcome.proof or ():
        if "side" in step:
            step["side"] = [original[v] for v in step["side"]]
        if "vertex" in step:
            step["vertex"] = original[step["vertex"]]
    vertices = tuple(original[v] for v in outcome.witness.vertices)
    return replace(outcome, witness=replace(outcome.witness, vertices=vertices))
