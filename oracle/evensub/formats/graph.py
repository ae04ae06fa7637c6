"""A graph as a file gives it, before any option is applied, and the checks that readers share."""

from __future__ import annotations

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Literal

from evensub.formats import limits
from evensub.formats.wording import Fault
from evensub.wording import counted, shown

Edge = tuple[int, int]
Direction = Literal["directed", "undirected", "mixed", "unstated"]

WEIGHTS_IGNORED = "weights are ignored: every edge counts as 1"

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


@dataclass
class Graph:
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


def as_name(word: str) -> int | str:
    """A vertex name: an int if that is written the same way, and otherwise the word."""
    return int(word) if _INTEGER.fullmatch(word) else word


def is_natural(word: str) -> bool:
    """Whether `word` is a whole number, 0 or more, of a size that could be meant."""
    return word.isdigit() and word.isascii() and len(word) <= 100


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


def miscount(declared: int, found: int, noun: str, line: int | None) -> Fault:
    """The fault of a declared count that the file does not bear out."""
    cure = "the file may be cut short; if not, correct" if found < declared else "correct"
    return Fault(
        f"it declares {counted(declared, noun)}, but there {'is' if found == 1 else 'are'}"
        f" {found}: {cure} the count",
        line,
    )


def direction_of(kinds: set[bool]) -> Direction:
    """The direction of a graph, from whether each of its edges is directed."""
    if len(kinds) == 1:
        return "directed" if True in kinds else "undirected"
    return "mixed" if kinds else "unstated"
