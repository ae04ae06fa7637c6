"""A graph as a file gives it, before any option is applied, and the checks that readers share."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import starmap
from operator import sub
from typing import Literal

from evensub.text import limits
from evensub.text.fault import Fault
from evensub.text.names import is_natural
from evensub.wording import shown

Edge = tuple[int, int]
Direction = Literal["directed", "undirected", "mixed", "unstated"]

WEIGHTS_IGNORED = "weights are ignored: every edge counts as 1"


@dataclass
class FileGraph:
    """Edges on the vertices 1..n, in the order of the file."""

    format: str
    n: int
    edges: list[Edge]
    direction: Direction
    names: tuple[Hashable, ...] | None = None
    notes: list[str] = field(default_factory=list)
    line: int | None = None  # where it starts, in a file of many
    simple: bool = False  # the format cannot repeat an edge
    # Only an .esub file asks a question of its own.
    problem: str | None = None
    terminals: tuple[int, ...] = ()
    k: int | None = None


def natural(word: str, meaning: str, line: int | None) -> int:
    """The number that `word` must be."""
    if not is_natural(word):
        raise Fault(f"{meaning} is {shown(word)}: it must be a whole number, 0 or more", line)
    return int(word)


def vertex(word: str, n: int, line: int | None) -> int:
    """The vertex that `word` must be in a format that numbers them from 1."""
    if is_natural(word) and 0 < (v := int(word)) <= n:
        return v
    raise Fault(f"{shown(word)} is no vertex: use the numbers 1 to {n}, as declared", line)


def check_size(n: int, m: int, line: int | None) -> None:
    """Refuse a graph that is past the limits."""
    for count, limit, things in (n, limits.VERTICES, "vertices"), (m, limits.EDGES, "edges"):
        if count > limit:
            raise Fault(f"more {things} than the limit of {limit:,}: give a smaller graph", line)


def direction_of(kinds: set[bool]) -> Direction:
    """The direction of a graph, from whether each of its edges is directed."""
    if len(kinds) == 1:
        return "directed" if True in kinds else "undirected"
    return "mixed" if kinds else "unstated"


def distinct_count(edges: list[Edge], directed: bool) -> int:
    """How many edges are left once repeats are merged."""
    return len(set(edge_keys(edges, directed)))


def edge_keys(edges: list[Edge], directed: bool) -> list[int]:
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
