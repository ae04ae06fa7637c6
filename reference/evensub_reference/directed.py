"""Directed Eulerian Edge Deletion (`sec:directed`)."""

from __future__ import annotations

from collections import Counter

from evensub_reference.matroid import Edges, EdgeSet
from evensub_reference.paths import Arc
from evensub_reference.table import Network, NewTable


def terminal_multisets(edges: Edges) -> tuple[list[int], list[int]]:
    """T⁺_m and T⁻_m: each vertex as often as its out-degree, or its in-degree, is in excess."""
    out_degree = Counter(u for u, _ in edges)
    in_degree = Counter(v for _, v in edges)
    return sorted((out_degree - in_degree).elements()), sorted((in_degree - out_degree).elements())


def directed_eulerian_edge_deletion(
    n: int, edges: Edges, k: int, new_table: NewTable
) -> EdgeSet | None:
    """`alg:directeddp`: a smallest solution for a weakly connected digraph, if within k arcs.

    It makes a single pass. Unlike the printed loop, it also looks at level 0, which holds the
    answer for a digraph that is Eulerian already.
    """
    plus, minus = terminal_multisets(edges)
    if len(plus) > k:
        return None
    arcs = [Arc(u, v, e) for e, (u, v) in enumerate(edges, 1)]
    table = new_table(Network(n, arcs, plus + minus, starts=plus, ends=minus))
    for solutions in table.fill(k):  # D[i, T, ε]
        if solutions:
            return solutions[0].edges
    return None
