"""Which strategies run on a connected problem, and how they share the work."""

from __future__ import annotations

import heapq

from evensub.engines.lp.branching import branch_and_cut
from evensub.engines.lp.learning import learn_clauses
from evensub.engines.lp.ledger import Ledger, Strategy
from evensub.engines.lp.matching import match_and_mend
from evensub.engines.lp.rounding import round_points
from evensub.engines.lp.sweep import sweep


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


def _plan(ledger: Ledger) -> list[tuple[Strategy, int, int]]:
    """Each strategy, what the others spend before it starts, and the price of its work."""
    graph = ledger.graph
    # Where only a Hamiltonian cycle can be left, or nearly so, a bound on the size is of no help.
    rigid = 2 * (graph.m - graph.n) <= sum(graph.terminal) + 4 and max(graph.weight) == 1
    price = 4 if rigid else 1
    wait = (2000 + 120 * graph.m) * price
    plan = [
        (match_and_mend(ledger), 0, 2 * price),
        (branch_and_cut(ledger), wait, price),
        (round_points(ledger), wait, 4 * price),
        (sweep(ledger), wait, 2),
    ]
    if graph.m <= 3 * graph.n:
        plan.append((learn_clauses(ledger), wait, 1))
    return plan
