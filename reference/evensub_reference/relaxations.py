"""The polynomial problems of the paper's introduction, which do not ask for connectivity.

Weights are integers, and networkx computes with them exactly.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import networkx as nx

from evensub_reference.directed import terminal_multisets
from evensub_reference.matroid import Edges, EdgeSet


def min_t_join(
    edges: Edges, weights: Sequence[int], terminals: Sequence[int], poll: Callable[[], None]
) -> EdgeSet | None:
    """Min T-Join, after Edmonds and Johnson: match the terminals up along shortest paths.

    It is None if some connected part of the graph has an odd number of terminals.
    """
    graph = nx.empty_graph(terminals)  # a path takes only the lightest of parallel edges
    for e, ((u, v), weight) in enumerate(zip(edges, weights, strict=True), 1):
        if not graph.has_edge(u, v) or weight < graph[u][v]["weight"]:
            graph.add_edge(u, v, weight=weight, number=e)

    closure = _Polling(poll)  # distances are negated, since networkx finds a heaviest matching
    for s in terminals:
        poll()
        distance = nx.single_source_dijkstra_path_length(graph, s)
        closure.add_weighted_edges_from(
            (s, t, -distance[t]) for t in terminals if s < t and t in distance
        )
    matching = nx.max_weight_matching(closure, maxcardinality=True)
    if 2 * len(matching) < len(terminals):
        return None

    join: EdgeSet = frozenset()
    for s, t in matching:
        poll()
        path = pairwise(nx.dijkstra_path(graph, s, t))
        join ^= {graph[u][v]["number"] for u, v in path}  # paths may share edges of weight 0
    return join


def balanced_edge_deletion(edges: Edges, weights: Sequence[int]) -> EdgeSet:
    """Directed Balanced Edge Deletion: the arcs of a cheapest flow from T⁺ to T⁻.

    Each arc carries at most one unit. There is always such a flow, since all the arcs are one.
    """
    network = nx.MultiDiGraph()
    for e, ((u, v), weight) in enumerate(zip(edges, weights, strict=True), 1):
        if u != v:
            network.add_edge(u, v, key=e, capacity=1, weight=weight)
    plus, minus = terminal_multisets(edges)
    if not plus:
        return frozenset()
    demand = Counter(minus)
    demand.subtract(plus)
    nx.set_node_attributes(network, demand, "demand")
    flow = nx.min_cost_flow(network)
    return frozenset(e for u, v, e in network.edges(keys=True) if flow[u][v][e])


class _Polling(nx.Graph):  # type: ignore[misc]
    """A graph that polls whenever the matching scans a vertex, so that it can be stopped."""

    def __init__(self, poll: Callable[[], None]) -> None:
        super().__init__()
        self._poll = poll

    def neighbors(self, n: int) -> Any:
        self._poll()
        return super().neighbors(n)
