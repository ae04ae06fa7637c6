"""Which strategies run on a connected problem, and how they share the work."""

from __future__ import annotations

import heapq

from evensub.engines.lp.branching import branch_and_cut
from evensub.engines.lp.learning import learn_clauses
from evensub.engines.lp.ledger import Ledger, Strategy
from evensub.engines.lp.matching import match_and_mend
from evensub.engines.lp.neighbourhood import probe_parts
from evensub.engines.lp.rounding import round_points
from evensub.engines.lp.sweep import sweep

FLOW_ARCS = 1000
"""Beyond this HiGHS finds a flow sooner than we do, the time to load it included."""


def take_turns(ledger: Ledger) -> Strategy:
    """Always resume the strategy that has spent least, until the instance is decided."""
    plan = _plan(ledger)
    queue = sorted((wait, turn) for turn, (_, wait, _) in enumerate(plan))
    while not ledger.decided:
        spent, turn = heapq.heappop(queue)
        strategy, _, price = plan[turn]
        if (work := next(strategy, None)) is not None:
            heapq.heappush(queue, (spent + price * work, turn))
            yield work


def _plan(ledger: Ledger) -> list[tuple[Strategy, float, float]]:
    """Each strategy, what the others spend before it starts, and the price of its work."""
    graph = ledger.graph
    # Where only a Hamiltonian cycle can be left, or nearly so, a bound on the size is of no help.
    tight = 2 * (graph.m - graph.n) <= sum(graph.terminal) + 4
    rigid = tight and max(graph.weight) == 1
    price = 4 if rigid else 1
    wait = (2000 + 120 * graph.m) * price
    plan: list[tuple[Strategy, float, float]]
    if graph.directed and graph.m > FLOW_ARCS:
        plan = [(branch_and_cut(ledger), 0, 1), (round_points(ledger), 0, 2)]
    else:
        plan = [
            (match_and_mend(ledger), 0, 2 * price),
            (branch_and_cut(ledger), wait, price),
            (round_points(ledger), wait, 4 * price),
        ]
    plan.append((sweep(ledger), wait, 2))
    plan.append((probe_parts(ledger), 0, 4))
    if not rigid:
        plan.append((_places(ledger), wait, 0.5))
    if graph.m <= 3 * graph.n:
        plan.append((learn_clauses(ledger), wait, 1 if tight or graph.m < 500 else 4))
    return plan


def _places(ledger: Ledger) -> Strategy:
    while not ledger.must_branch:
        yield 100 + ledger.graph.m
    from evensub.engines.lp.places import settle_places  # numpy takes a while to load

    yield from settle_places(ledger, take_turns)
