"""What kind of case an instance is, given its answer. This is counted, and never judges."""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice

import networkx as nx

from evensub.fuzzing.cases.structure import Edge, distances, neighbours, odd_ends, terminals
from evensub.instance import Instance
from evensub.results import Result

KINDS = {
    "trap": "connectivity makes the optimum larger",
    "plain": "the degrees alone set the optimum",
    "solved": "nothing to delete",
    "over-budget": "NO, as k is too small",
    "impossible": "NO at any budget",
    "unknown": "the oracle ran out of time",
}

_EXACT_TERMINALS = 40
_NEAREST = 6


def kind_of(instance: Instance, unbudgeted: Result) -> str:
    """One of `KINDS`, from the answer that the instance has without its budget."""
    if not unbudgeted.proved:
        return "unknown"
    optimum = unbudgeted.edge_numbers
    if optimum is None:
        return "impossible"
    if instance.k is not None and instance.k < len(optimum):
        return "over-budget"
    if not optimum:
        return "solved"
    return "trap" if is_trap(instance, optimum) else "plain"


def can_tell(instance: Instance) -> bool:
    """Is `is_trap` sure to be right about this instance, whichever way it answers?"""
    return instance.traits.directed or len(terminals(instance)) <= _EXACT_TERMINALS


def is_trap(instance: Instance, optimum: Collection[int]) -> bool:
    """Does a set smaller than this smallest solution meet the degree conditions?

    True is always right. False may be wrong where one block has over 40 terminals, since each
    is then paired with its nearest few only.
    """
    deleted = [instance.edges[e - 1] for e in optimum]
    if 2 * len(deleted) == len(odd_ends(deleted)):
        return False
    if instance.traits.directed:
        chosen = set(optimum)
        residual = nx.MultiDiGraph()
        for e, (u, v) in enumerate(instance.edges, 1):
            residual.add_edge(*((v, u) if e in chosen else (u, v)), weight=-1 if e in chosen else 1)
        return bool(nx.negative_edge_cycle(residual))
    around = neighbours(instance.n, instance.edges)
    blocks = sorted(nx.biconnected_components(nx.Graph(instance.edges)), key=len)
    parts = ([(u, v) for u, v in deleted if u in block and v in block] for block in blocks)
    return any(_can_be_shortened(around, part) for part in parts)


def _can_be_shortened(around: list[list[int]], join: list[Edge]) -> bool:
    """Edmonds and Johnson: a smallest T-join is a cheapest pairing of T by shortest paths."""
    ends = odd_ends(join)
    if 2 * len(join) == len(ends):
        return False
    reach = len(ends) if len(ends) <= _EXACT_TERMINALS else _NEAREST
    pairs = nx.Graph()
    for s in sorted(ends):
        near = ((s, t, d) for t, d in distances(around, s).items() if t in ends and t != s)
        pairs.add_weighted_edges_from(islice(near, reach))
    pairing = nx.min_weight_matching(pairs)
    cost: int = sum(pairs.edges[pair]["weight"] for pair in pairing)
    return 2 * len(pairing) == len(ends) and cost < len(join)
