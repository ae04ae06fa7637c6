"""What lies near a few vertices, and the NOs that show there already."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from evensub.engines.lp.learning import learn_clauses
from evensub.engines.lp.ledger import Ledger, Strategy
from evensub.engines.lp.pieces import Piece

FIRST_REACH = 100
WORK_PER_EDGE = 200


def around(ledger: Ledger, centre: Iterable[int], reach: int) -> Piece:
    """The `centre` and what is nearest to it, hubs apart, for up to `reach` more edge ends."""
    graph = ledger.graph
    vertices = list(dict.fromkeys(centre))
    seen = set(vertices)
    for v in vertices:
        for _, u in graph.at[v]:
            if u not in seen and 4 * len(graph.at[u]) <= reach:
                vertices.append(u)
                seen.add(u)
                reach -= len(graph.at[u])
    return Piece(ledger, vertices[: graph.n - 1])


def probe_parts(ledger: Ledger) -> Strategy:
    """Until some solution is known, look for a NO around each part that resisted mending."""
    probes: Counter[int] = Counter()
    while not ledger.feasible:
        yield 100 + ledger.graph.m
        suspects, ledger.suspects = ledger.suspects, []
        for part in suspects:
            probes[min(part)] += 1
            reach = FIRST_REACH * probes[min(part)]
            if ledger.feasible or len(part) > reach or reach > ledger.graph.m:
                continue
            near = around(ledger, part, reach)
            local = Ledger(near.graph(), None, ledger.watch)
            allowed = WORK_PER_EDGE * local.graph.m
            for work in learn_clauses(local):
                yield work
                if (allowed := allowed - work) < 0:
                    break
            if local.proof is not None:
                ledger.close(near.lifted(local.proof))
            yield 10 * local.graph.m
