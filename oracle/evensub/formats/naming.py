"""Giving numbers to named vertices. Certificates depend on this order, so it never changes."""

from __future__ import annotations

import re
from array import array
from collections.abc import Hashable, Iterable, Sequence
from typing import cast

from evensub.formats.graph import Edge, check_size
from evensub.text.fault import Fault
from evensub.text.names import as_name
from evensub.text.source import check_decoded
from evensub.wording import shown

_PLAIN_NUMBERS = re.compile(r"(?:(?:0|[1-9][0-9]{0,99}+)\n)*+")


def as_names(words: Sequence[str]) -> Sequence[int | str]:
    """`as_name` of each word."""
    joined = "\n".join([*words, ""])
    if joined.count("\n") == len(words) and _PLAIN_NUMBERS.fullmatch(joined):
        return list(map(int, words))
    return list(map(as_name, words))


def numbering(names: Sequence[int | str]) -> tuple[tuple[Hashable, ...] | None, list[int]]:
    """The names of the vertices 1..n, or None if they are just that, and the number of each name.

    Integers are put in ascending order. Any other names stay in the order given.
    """
    n = len(names)
    check_size(n, 0, None)
    if set(map(type, names)) != {int}:
        return tuple(names), list(range(1, n + 1))
    integers = cast("Sequence[int]", names)
    least = min(integers)
    if max(integers) - least + 1 == n:  # without gaps, which saves a sort
        numbers = [name - least + 1 for name in integers]
        return None if least == 1 else tuple(range(least, least + n)), numbers
    ordered = tuple(sorted(integers))
    number = dict(zip(ordered, range(1, n + 1), strict=True))
    return ordered, list(map(number.__getitem__, integers))


def renumbered(tails: Iterable[int], heads: Iterable[int], numbers: list[int]) -> list[Edge]:
    """The edges between these positions in `numbers`."""
    number = array("i", numbers).__getitem__  # unlike a list, it stays in the processor's cache
    return list(zip(map(number, tails), map(number, heads), strict=True))


class Roster:
    """The nodes that a file declares, and edges that may come before the nodes they join."""

    def __init__(self) -> None:
        self.positions: dict[str, int] = {}
        self._edges: list[tuple[str, str, int | None]] = []
        self._ends: dict[str, str] = {}  # so that each name is held once

    def add_node(self, key: str | None, line: int | None) -> None:
        """Declare a node."""
        if key is None:
            raise Fault("a node has no id: give it one", line)
        check_decoded(key, line)
        if key in self.positions:
            raise Fault(f"two nodes have the id {shown(key)}: give each its own", line)
        self.positions[key] = len(self.positions)
        check_size(len(self.positions), 0, line)

    def add_edge(self, source: str | None, target: str | None, line: int | None) -> None:
        """Add an edge between two ids."""
        if source is None or target is None:
            raise Fault("an edge lacks its source or its target: give it both", line)
        once = self._ends.setdefault
        self._edges.append((once(source, source), once(target, target), line))
        check_size(0, len(self._edges), line)

    def numbered(
        self, labels: Sequence[str] | None = None
    ) -> tuple[int, list[Edge], tuple[Hashable, ...] | None]:
        """The number of vertices, the edges, and names from the ids or else from `labels`."""
        names, numbers = numbering(as_names(list(self.positions) if labels is None else labels))
        number = dict(zip(self.positions, numbers, strict=True))
        edges = []
        for source, target, line in self._edges:
            try:
                edges.append((number[source], number[target]))
            except KeyError as error:
                raise Fault(
                    f"an edge ends at {shown(error.args[0])}, which is no node's id:"
                    " declare the node, or correct the edge",
                    line,
                ) from None
        return len(numbers), edges, names


def usable_labels(labels: Sequence[str | None]) -> list[str] | None:
    """The labels, if every node has one of its own."""
    present = [label for label in labels if label]
    return present if present and len(set(present)) == len(labels) else None
