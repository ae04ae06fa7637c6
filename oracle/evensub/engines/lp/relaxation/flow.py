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
            self._send(self._tighten(sources, way), way)
            way = -way

    def edges(self) -> list[int]:
        return [e for e, (tail, _) in enumerate(self._graph.ends) if self._origin[e] != tail]

    def _tighten(self, sources: list[int], way: int) -> dict[int, int]:
        """Dijkstra's search: shift the potentials until a path of no cost leads to every sink.

        Returns each vertex's place in the search, which is breadth first among equals.
        """
        at, origin, cost, potential = self._graph.at, self._origin, self._cost, self.potential
        excess, forward = self._excess, way > 0
        sinks = sum(way * amount < 0 for amount in excess)
        distance = dict.fromkeys(sources, 0)
        waiting, heap = {0: sources}, [0]
        place: dict[int, int] = {}
        while heap and sinks:
            far = heapq.heappop(heap)
            for v in waiting[far]:
                if v in place:
                    continue
                place[v] = len(place)
                if not len(place) & 0xFFF:
                    self._poll()
                sinks -= way * excess[v] < 0
                start = far + way * potential[v]
                for e, u in at[v]:
                    if (origin[e] == v) == forward and u not in place:
                        reach = start + cost[e] - way * potential[u]
                        if u not in distance or reach < distance[u]:
                            distance[u] = reach
                            if reach not in waiting:
                                waiting[reach] = []
                                heapq.heappush(heap, reach)
                            waiting[reach].append(u)
        for v in place:
            potential[v] += way * (distance[v] - far)
        self.work += 3 * len(place)
        self._poll()
        return place

    def _send(self, place: dict[int, int], way: int) -> None:
        """Serve the sinks by paths of no cost, traced back through ever earlier places."""
        at, origin, cost, potential = self._graph.at, self._origin, self._cost, self.potential
        ends, excess, forward = self._graph.ends, self._excess, way > 0
        untried = {}
        for sink in place:
            path: list[int] = []
            v = sink
            while way * excess[sink] < 0:
                if way * excess[v] > 0:
                    excess[v] -= way
                    excess[sink] += way
                    for e in path:
                        origin[e], cost[e] = sum(ends[e]) - origin[e], -cost[e]
                    path, v = [], sink
                    continue
                if v not in untried:
                    untried[v] = iter(at[v])
                for e, u in untried[v]:
                    free = cost[e] == way * (potential[v] - potential[u])
                    if free and (origin[e] == u) == forward and place.get(u, len(place)) < place[v]:
                        path.append(e)
                        v = u
                        break
                else:
                    if not path:
                        break
                    v = sum(ends[path.pop()]) - v
        self.work += 3 * len(untried)
