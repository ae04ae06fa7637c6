"""What a search has found, in the instance's own units and names."""

from __future__ import annotations

from functools import partial

from evensub.amounts import written
from evensub.engines import Outcome
from evensub.engines.lp.ledger import Ledger
from evensub.engines.lp.obstacles import Obstacle, named
from evensub.engines.lp.proof import Row, clause, rounded, rows_behind, supposition
from evensub.engines.lp.steps import write_steps
from evensub.instance import Instance
from evensub.results import Witness


def report(instance: Instance, ledger: Ledger) -> None:
    best = "no set yet"
    if ledger.best is not None:
        best = f"best {_amount(instance, ledger, ledger.budget + 1)}"
    ledger.watch.report(f"lp: at least {_amount(instance, ledger, ledger.lower)}, {best}")


def outcome_of(instance: Instance, ledger: Ledger, stop: str | None) -> Outcome:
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
            verb = "is" if lower == 1 else "are"
            reason = f"at least {least} {verb} needed and k is {instance.k}"
        else:
            reason = f"a weight of at least {least} is needed, which is more than k"
        return outcome("no", None, lower, reason=reason)
    reason, witness = _conflict(instance, rows)
    return outcome("no", reason=reason, witness=witness)


def obstructed(obstacle: Obstacle, format: int) -> Outcome:
    proof = write_steps(clause((), obstacle.terms), 0, format)
    return Outcome("no", None, 0, proof, obstacle.reason, obstacle.witness, format)


def _amount(instance: Instance, ledger: Ledger, weight: int) -> str:
    return written(instance.in_units(weight * ledger.graph.divisor))


def _divide_budget(ledger: Ledger) -> None:
    """The search saw the weights over their divisor, so its budget is a lemma from the real one."""
    graph, row = ledger.graph, ledger.budget_row
    left = {e: -weight for e, weight in enumerate(graph.weight)}
    divided = rounded(left, 1 - ledger.lower, [(supposition(), 1)], graph.divisor)
    row.rule, row.literals, row.need = divided.rule, divided.literals, divided.need
    row.terms, row.times = divided.terms, divided.times


def _conflict(instance: Instance, rows: list[Row]) -> tuple[str, Witness]:
    degrees = {
        "odd-degree": "makes all degrees even",
        "even-degree": "makes all degrees odd",
        "given": "pairs the terminals",
    }[instance.traits.terminals]
    if instance.traits.directed:
        degrees = "balances the digraph"
    reason = f"no deletion {degrees} and leaves it all connected"
    sides = (side for row in rows for side in (row.side, *row.parts))
    vertices = tuple(sorted({v for side in sides for v in side}))
    if not 0 < 2 * len(vertices) <= instance.n:
        return reason, Witness()
    return f"{reason}; the conflict lies around {named(instance, vertices)}", Witness(vertices)
