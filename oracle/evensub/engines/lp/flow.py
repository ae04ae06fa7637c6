"""The lightest set of arcs that balances a digraph, with the potentials that prove it lightest.

The deleted arcs are a flow of least cost from the vertices with arcs to spare. Each round finds the
shortest paths from all of them at once, and sends what it can along those. Every other round goes
backwards, so that neither a lone source nor a lone sink is served one unit at a time.

The libraries' flows come without potentials, or in floats or 64 bits.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Sequence

from evensub.engines.lp.graph import Graph


class LightestFlow:
    """Solves on construction. The weights are 0 or more."""

    def __init__(self, graph: Graph, weight: Sequence[int], poll: Callable[[], None]) -> None:
        self._graph, self._poll = graph, poll
        self._excess = [0, *map(graph.surplus, graph.vertices)]
        # Using an arc turns it round: to go back is to restore it, and get its weight back.
        self._origin = [tail for tail, _ in graph.ends]
        self._cost = list(weight)
        self.potential = [0] * (graph.n + 1)
        """A kept arc weighs at least its head's less its tail's, and a deleted one at most that."""
        self.work = 0
        way = 1
        while sources := [v for v in graph.vertices if way * self._excess[v] > 0]:
            self._tighten(sources, way)
            while 8 * self._send(sources, way) > len(sources):
                pass
            way = -way

    def edges(self) -> list[int]:
        return [e for e, (tail, _) in enumerate(self._graph.ends) if self._origin[e] != tail]

    def _tighten(self, sources: list[int], way: int) -> None:
        """Dijkstra's search: shift the potentials until a path of no cost leads to every sink."""
        at, origin, cost, potential = self._graph.at, self._origin, self._cost, self.potential
        excess, forward = self._excess, way > 0
        sinks = sum(way * amount < 0 for amount in excess)
        distance = dict.fromkeys(sources, 0)
        heap = [(0, v) for v in sources]
        settled = []
        while heap and sinks:
            far, v = heapq.heappop(heap)
            if far > distance[v]:
                continue
            settled.append(v)
            sinks -= way * excess[v] < 0
            start = far + way * potential[v]
            for e, u in at[v]:
                if (origin[e] == v) == forward:
                    reach = start + cost[e] - way * potential[u]
                    if u not in distance or reach < distance[u]:
                        distance[u] = reach
                        heapq.heappush(heap, (reach, u))
            if not len(settled) & 0xFFF:
                self._poll()
        farthest = distance[settled[-1]]
        for v in settled:
            potential[v] += way * (distance[v] - farthest)
        self.work += 4 * len(settled)

    def _send(self, sources: list[int], way: int) -> int:
        """Send units along paths of no cost, looking at each arc once. Returns how many."""
        at, origin, cost, potential = self._graph.at, self._origin, self._cost, self.potential
        excess, forward = self._excess, way > 0
        untried = {}
        sent = 0
        self._poll()
        for source in sources:
            path = {source: 0}  # each vertex, with the arc that led to it
            v = source
            while way * excess[source] > 0:
                if way * excess[v] < 0:
                    excess[source] -= way
                    excess[v] += way
                    for e in list(path.values())[1:]:
                        origin[e], cost[e] = sum(self._graph.ends[e]) - origin[e], -cost[e]
                    sent += 1
                    path, v = {source: 0}, source
                    continue
                if v not in untried:
                    untried[v] = iter(at[v])
                    if not len(untried) & 0xFFF:
                        self._poll()
                for e, u in untried[v]:
                    free = cost[e] == way * (potential[u] - potential[v])
                    if free and (origin[e] == v) == forward and u not in path:
                        path[u], v = e, u
                        break
                else:
                    if v == source:
                        break
                    v = sum(self._graph.ends[path.popitem()[1]]) - v
        self.work += 3 * len(untried)
        return sent
