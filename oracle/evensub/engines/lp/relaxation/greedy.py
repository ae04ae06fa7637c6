"""A start for the blossom algorithm, which leaves it few terminals to match."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

from evensub.engines.lp.graph import Graph

LEAST_EDGES = 1000
"""On a smaller graph the start saves no time."""


def first_radii(
    graph: Graph, weight: Sequence[int], head_start: Mapping[int, int], poll: Callable[[], None]
) -> dict[int, int]:
    """For each terminal, its head start and half of the least room on its edges, made even."""
    if graph.m < LEAST_EDGES:
        return {t: head_start.get(t, 0) for t in graph.vertices if graph.terminal[t]}
    room = list(weight)
    for v, radius in head_start.items():
        for e, _ in graph.at[v]:
            room[e] -= radius
    radii = {}
    for t in graph.vertices:
        if graph.terminal[t]:
            radii[t] = head_start.get(t, 0) + min([room[e] for e, _ in graph.at[t]]) // 4 * 2
        if not t & 0xFFFF:
            poll()
    return radii


def first_pairs(
    graph: Graph, weight: Sequence[int], radius: Mapping[int, int], poll: Callable[[], None]
) -> Iterator[tuple[int, int, int]]:
    """Terminals that touch, and their edge. As in Karp and Sipser, a last choice is taken first."""
    touching = {}
    for t, own in radius.items():
        touching[t] = {u: e for e, u in graph.at[t] if radius.get(u) == weight[e] - own}
        if not len(touching) & 0xFFFF:
            poll()
    others = sorted(touching, key=lambda t: -len(touching[t]))
    urgent: list[int] = []
    while urgent or others:
        if choices := touching[t := (urgent or others).pop()]:
            u = min(choices, key=lambda u: len(touching[u]))
            yield t, u, choices[u]
            for taken in (t, u):
                for other in touching[taken]:
                    del touching[other][taken]
                    if len(touching[other]) == 1:
                        urgent.append(other)
                touching[taken] = {}
