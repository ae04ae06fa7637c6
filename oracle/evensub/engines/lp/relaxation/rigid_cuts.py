"""Cuts of two edges that must both stay. A search would meet them only one at a time."""

from __future__ import annotations

import random

from evensub.engines.lp.graph import Graph
from evensub.engines.lp.proof import Axioms, Row

MOST_VISITS = 200
"""Sides with more edge ends are left for the search to find, which keeps this linear."""


def rigid_cuts(graph: Graph, axioms: Axioms) -> list[Row]:
    """The `connect` rows with no edge to spare, of the small sides of two-edge cuts."""
    labels = _cycle_labels(graph)
    classes: dict[int, list[int]] = {}
    for e, label in enumerate(labels):
        if label:
            classes.setdefault(label, []).append(e)
    rows = []
    for label, edges in classes.items():
        if len(edges) > 1:
            ends = dict.fromkeys(v for e in edges for v in graph.ends[e])
            sides = (_small_side(graph, v, labels, label) for v in ends)
            rows += [axioms.connect(side) for side in sides if side]
    return [row for row in dict.fromkeys(rows) if not row.spare]


def _cycle_labels(graph: Graph) -> list[int]:
    """Random labels that cancel over every cut, so two edges that form one share their label.

    A chance collision only suggests a side, whose row is then worked out exactly.
    """
    order, entry = [1], {1: (0, 0)}
    for v in order:
        for e, u in graph.at[v]:
            if u not in entry:
                entry[u] = e, v
                order.append(u)
    in_tree = graph.flags(e for e, _ in entry.values())
    draw = random.Random(0).random
    labels = [0] * (graph.m + 1)
    total = [0] * (graph.n + 1)
    for e, (u, v) in enumerate(graph.ends):
        if u != v and not in_tree[e]:
            labels[e] = int(draw() * 2**53)
            total[u] ^= labels[e]
            total[v] ^= labels[e]
    for v in reversed(order[1:]):
        e, parent = entry[v]
        labels[e] = total[v]
        total[parent] ^= total[v]
    return labels


def _small_side(graph: Graph, start: int, labels: list[int], label: int) -> list[int] | None:
    """What `start` reaches without the edges of this label, unless that is large."""
    side, seen, visits = [start], {start}, 0
    for v in side:
        visits += len(graph.at[v])
        if visits > MOST_VISITS:
            return None
        for e, u in graph.at[v]:
            if u not in seen and labels[e] != label:
                seen.add(u)
                side.append(u)
    return side
