"""Edges that a file lists more than once."""

from __future__ import annotations

from evensub.formats.graph import Direction, Edge, edge_keys, listed_both_ways
from evensub.wording import counted


def settle_repeats(
    edges: list[Edge], rule: str | None, directed: bool, declared: Direction
) -> tuple[list[Edge], list[str]]:
    """The edges that `rule` leaves, each at its first place, and the note that says so.

    `directed` is what the problem takes the graph for, and `declared` what the file says.
    """
    keys = edge_keys(edges, directed)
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
