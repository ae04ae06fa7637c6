"""Plain facts about the graph of an instance."""

from __future__ import annotations

from collections.abc import Iterable

from evensub.instance import Instance
from evensub.problems import PROBLEMS

Edge = tuple[int, int]


def neighbours(n: int, edges: Iterable[Edge], *, directed: bool = False) -> list[list[int]]:
    """For each vertex number, the vertices that one edge leads to."""
    around: list[list[int]] = [[] for _ in range(n + 1)]
    for u, v in edges:
        around[u].append(v)
        if not directed:
            around[v].append(u)
    return around


def distances(around: list[list[int]], source: int) -> dict[int, int]:
    """The distance to every vertex that `source` reaches, nearest first."""
    distance = {source: 0}
    queue = [source]
    for u in queue:
        for v in around[u]:
            if v not in distance:
                distance[v] = distance[u] + 1
                queue.append(v)
    return distance


def is_connected(n: int, edges: Iterable[Edge], *, strongly: bool = False) -> bool:
    arcs = list(edges)
    ways = [arcs, [(v, u) for u, v in arcs]] if strongly else [arcs]
    return all(len(distances(neighbours(n, way, directed=strongly), 1)) == n for way in ways)


def is_simple(instance: Instance) -> bool:
    """No loop and no parallel edge. Opposite arcs are not parallel."""
    directed = instance.traits.directed
    distinct = {(u, v) if directed or u < v else (v, u) for u, v in instance.edges if u != v}
    return len(distinct) == len(instance.edges)


def odd_ends(edges: Iterable[Edge]) -> set[int]:
    """The vertices that `edges` touch an odd number of times."""
    odd: set[int] = set()
    for u, v in edges:
        odd ^= {u}
        odd ^= {v}
    return odd


def wants_odd(problem: str) -> bool:
    """Must every degree that is left be odd?"""
    return PROBLEMS[problem].terminals == "even-degree"


def connected_form(problem: str) -> str:
    """The problem itself, or the one that it is the relaxation of."""
    return next((name for name, p in PROBLEMS.items() if p.relaxation == problem), problem)


def terminals(instance: Instance) -> set[int]:
    """The vertices that a solution touches an odd number of times."""
    if instance.traits.takes_terminals:
        return set(instance.terminals)
    odd = odd_ends(instance.edges)
    return set(range(1, instance.n + 1)) - odd if wants_odd(instance.problem) else odd


def surplus(n: int, arcs: Iterable[Edge]) -> list[int]:
    """Out-degree minus in-degree, by vertex number."""
    excess = [0] * (n + 1)
    for u, v in arcs:
        excess[u] += 1
        excess[v] -= 1
    return excess


def cycle_rank(instance: Instance) -> int:
    """The most edges that a connected graph can lose and stay connected."""
    return max(0, len(instance.edges) - instance.n + 1)
