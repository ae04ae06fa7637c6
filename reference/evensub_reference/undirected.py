"""Co-Connected T-Join, and the two problems that reduce to it (`section:undirected`)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from evensub_reference.matroid import Edges, EdgeSet
from evensub_reference.paths import Arc
from evensub_reference.table import Network, NewTable


def co_connected_t_join(
    n: int, edges: Edges, terminals: Sequence[int], k: int, new_table: NewTable
) -> EdgeSet | None:
    """`thm:cctj`: a smallest co-connected T-join of a connected graph, if it has at most k edges.

    It tries k′ = |T|/2, …, k in turn, and fills the table anew for each.
    """
    if len(terminals) % 2 == 1 or len(terminals) > 2 * k:
        return None
    arcs = [arc for e, (u, v) in enumerate(edges, 1) for arc in (Arc(u, v, e), Arc(v, u, e))]
    table = new_table(Network(n, arcs, terminals, starts=terminals, ends=terminals))
    largest_forest = n - 1  # a minimal solution is a forest: `lemma:co-connected-T-join`
    for k_prime in range(len(terminals) // 2, min(k, largest_forest) + 1):
        *_, solutions = table.fill(k_prime)  # D[k′, T, ε]
        if solutions:
            return solutions[0].edges
    return None


def odd_vertices(n: int, edges: Edges) -> list[int]:
    """T for Eulerian Edge Deletion (`obs:solution-characterization`, first `thm:undirected`)."""
    return sorted(v for v, degree in Counter(chain(*edges)).items() if degree % 2 == 1)


def even_vertices(n: int, edges: Edges) -> list[int]:
    """T for Connected Odd Edge Deletion (`obs:odd-del`, `thm:odddel`)."""
    return sorted(set(range(1, n + 1)).difference(odd_vertices(n, edges)))
