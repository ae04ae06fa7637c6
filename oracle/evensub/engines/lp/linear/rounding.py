"""Solutions near the linear program's point."""

from __future__ import annotations

from evensub.engines.lp.ledger import Ledger, Strategy
from evensub.engines.lp.relaxation.blossom import LightestJoin
from evensub.engines.lp.searching.mending import mend


def round_points(ledger: Ledger) -> Strategy:
    """Mend the T-join that follows the latest point best. A digraph's point is just rounded."""
    graph = ledger.graph
    while True:
        x, ledger.point = ledger.point, None
        if x is not None and not graph.directed:
            weight = [2 + 2 * round(16 * (1 - share)) for share in x]
            join = LightestJoin(graph, weight, {}, ledger.watch.check)
            yield join.work
            yield from mend(ledger, join.edges())
        elif x is not None:
            deleted = [e for e, share in enumerate(x) if share > 0.5]
            if graph.degrees_fit(deleted):
                yield from mend(ledger, deleted)
        yield 100 + graph.m
