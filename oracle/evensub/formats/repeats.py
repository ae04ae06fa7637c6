"""Edges that a file lists more than once."""

from __future__ import annotations

from itertools import starmap
from operator import sub

from evensub.formats.graph import Direction, Edge
from evensub.wording import counted


def distinct_count(edges: list[Edge], directed: bool) -> int:
    """How many edges are left once repeats are merged."""
    return len(set(_keys(edges, directed)))


def _keys(edges: list[Edge], directed: bool) -> list[int]:
    """One integer for each edge, equal where edges repeat. Sets of these are fast and small."""
    factor = 1_000_000_007  # more than any vertex number
    if directed:
        return [u * factor + v for u, v in edges]
    return [u * factor + v if u < v else v * factor + u for u, v in edges]


def listed_both_ways(edges: list[Edge]) -> bool:
    """Whether every edge but the loops is there exactly once in each direction."""
    if sum(starmap(sub, edges)):  # a quick no for most graphs
        return False
    forward = [edge for edge in edges if edge[0] < edge[1]]
    backward = [(v, u) for u, v in edges if u > v]
    if not forward or len(forward) != len(backward):
        return False
    distinct = set(forward)
    return len(distinct) == len(forward) and distinct == set(backward)


def settle_repeats(
    edges: list[Edge], rule: str | None, directed: bool, declared: Direction
) -> tuple[list[Edge], list[str]]:
    """The edges that `rule` leaves, each at its first place, and the note that says so.

    `directed` is what the problem takes the graph for, and `declared` what the file says.
    """
    keys = _keys(edges, directed)
    repeats = len(keys) - len(set(keys))
    if not repeats:
        return edges, []
    noun = "arc" if directed else "edge"
    repeated = counted(repeats, f"repeated {noun}")
    if rule == "merge":
        return _firsts(edges, keys, keep_loops=False), [f"{repeated} dropped by --repeats merge"]
    as_arcs = directed or declared in ("directed", "mixed")
    if rule is None and not as_arcs and listed_both_ways(edges):
        arcs = ", and --problem directed reads arcs" if declared == "unstated" else ""
        return _firsts(edges, keys, keep_loops=True), [
            "every edge is listed in both directions and is read once;"
            f" --repeats keep reads both{arcs}"
        ]
    return edges, [f"{repeated} kept as parallel {noun}s; --repeats merge keeps one of each"]


def _firsts(edges: list[Edge], keys: list[int], keep_loops: bool) -> list[Edge]:
    seen: set[int] = set()
    kept = []
    for edge, key in zip(edges, keys, strict=True):
        if key not in seen or (keep_loops and edge[0] == edge[1]):
            seen.add(key)
            kept.append(edge)
    return kept
