"""Every edge set that meets the degree conditions, for a connected graph with few cycles.

This steers the generators, which try too many graphs to ask an engine about each. It never
judges an answer. An edge set is a bit mask: bit i stands for ``instance.edges[i]``.
"""

from __future__ import annotations

from evensub.fuzzing.cases.structure import cycle_rank, is_connected, surplus, terminals
from evensub.instance import Instance

MAX_RANK = 10


def joins(instance: Instance) -> list[int]:
    """The sets whose deletion leaves the right degrees, connected or not, smallest first."""
    routes = _tree_routes(instance)
    ends = terminals(instance)
    if len(routes) < instance.n or len(ends) % 2:
        return []
    found = [0]
    for t in ends:
        found[0] ^= routes[t]
    for i, (u, v) in enumerate(instance.edges):
        if cycle := routes[u] ^ routes[v] ^ 1 << i:
            found += [join ^ cycle for join in found]
    if instance.traits.directed:
        excess = surplus(instance.n, instance.edges)
        for out, into, wanted in zip(*_stars(instance), excess, strict=True):
            found = [j for j in found if (j & out).bit_count() - (j & into).bit_count() == wanted]
    return sorted(found, key=int.bit_count)


def isolating_none(instance: Instance, sets: list[int]) -> list[int]:
    """Those of `sets` that leave every vertex an edge to another, or a loop."""
    for out, into in zip(*_stars(instance), strict=True):
        if star := out | into:
            sets = [j for j in sets if j & star != star]
    return sets


def leaves_connected(instance: Instance, deleted: int) -> bool:
    kept = (edge for i, edge in enumerate(instance.edges) if not deleted >> i & 1)
    return is_connected(instance.n, kept)


def gap(instance: Instance) -> int:
    """How many edges connectivity adds to the optimum.

    0 also where there is no solution, or the graph has too many cycles to tell.
    """
    rank = cycle_rank(instance)
    if rank > MAX_RANK:
        return 0
    candidates = [j for j in joins(instance) if j.bit_count() <= rank]
    if not candidates or leaves_connected(instance, candidates[0]):
        return 0
    for join in isolating_none(instance, candidates):
        if leaves_connected(instance, join):
            return join.bit_count() - candidates[0].bit_count()
    return 0


def _tree_routes(instance: Instance) -> dict[int, int]:
    """For each vertex that vertex 1 reaches, the path to it in a spanning tree."""
    around: list[list[tuple[int, int]]] = [[] for _ in range(instance.n + 1)]
    for i, (u, v) in enumerate(instance.edges):
        around[u].append((v, 1 << i))
        around[v].append((u, 1 << i))
    routes = {1: 0}
    queue = [1]
    for u in queue:
        for v, bit in around[u]:
            if v not in routes:
                routes[v] = routes[u] | bit
                queue.append(v)
    return routes


def _stars(instance: Instance) -> tuple[list[int], list[int]]:
    """The edges that leave each vertex, and those that enter it."""
    out, into = [0] * (instance.n + 1), [0] * (instance.n + 1)
    for i, (u, v) in enumerate(instance.edges):
        out[u] |= 1 << i
        into[v] |= 1 << i
    return out, into
