"""From the words of an edge list to its vertices and edges, held to the declared counts."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence

from evensub.formats.graph import Edge, distinct_count
from evensub.formats.naming import numbering, renumbered
from evensub.formats.table.declared import Declared
from evensub.text.fault import Fault, miscount
from evensub.wording import counted, shown

Numbered = tuple[int, list[Edge], tuple[Hashable, ...] | None]

# "1.000" is left alone: it may be a thousand.
_FLOAT = re.compile(r"\d{1,15}\.(?!000$)0*|\d(\.\d{1,30})?[eE]\+?[01]?\d", re.ASCII)
_IGNORE = ", or say --header none to ignore it"


def whole_numbers(words: Sequence[str]) -> list[str] | None:
    """The words as integers, if all are whole numbers and some are written as floats."""
    plain = []
    for word in words:
        if word.isdecimal():
            plain.append(word)
        elif _FLOAT.fullmatch(word) and float(word).is_integer() and float(word) < 2**53:
            plain.append(str(int(float(word))))
        else:
            return None
    return None if plain == words else plain


def numbered(names: Sequence[int | str], ends: Sequence[int], declared: Declared) -> Numbered:
    """The number of vertices, the edges and the names. `ends` are positions in `names`."""
    tails, heads = ends[::2], ends[1::2]
    if declared.m is not None and declared.m != len(tails):
        ordered_pairs = declared.bipartite or declared.direction == "directed"
        if declared.m != distinct_count(list(zip(tails, heads, strict=True)), ordered_pairs):
            raise _miscount(declared.m, len(tails), "edge", declared)
    if declared.bipartite:
        return _two_sided(names, tails, heads, declared)
    ordered, numbers = numbering([*names, *_isolated(names, declared)])
    return len(numbers), renumbered(tails, heads, numbers), ordered


def _miscount(said: int, found: int, noun: str, declared: Declared) -> Fault:
    return Fault(f"{miscount(said, found, noun, None)}{_IGNORE}", declared.line)


def _isolated(names: Sequence[int | str], declared: Declared) -> list[int]:
    """The declared vertices that no edge names."""
    n = declared.n
    if n is None or n == len(names):
        return []
    used = set(names)
    first = 0 if 0 in used else 1
    if not all(isinstance(name, int) and first <= name < first + n for name in names):
        raise _miscount(n, len(names), "vertex", declared)
    return [v for v in range(first, first + n) if v not in used]


def _two_sided(
    names: Sequence[int | str], tails: Sequence[int], heads: Sequence[int], declared: Declared
) -> Numbered:
    """KONECT numbers each side of a bipartite graph from 1, so the sides get letters."""
    sizes = (None, None) if declared.n is None else (declared.n - declared.right, declared.right)
    labels: list[str] = []
    columns = []
    for letter, positions, size in zip("LR", (tails, heads), sizes, strict=True):
        side = []
        for name in {names[position] for position in positions}:
            if not isinstance(name, int) or name < 1 or (size is not None and name > size):
                limit = "" if size is None else f", and has {counted(size, 'vertex')} on this one"
                raise Fault(
                    f"{shown(name)} is no vertex: a bipartite file numbers each side from 1{limit}",
                    declared.line,
                )
            side.append(name)
        ordered = sorted(side) if size is None else range(1, size + 1)
        number: dict[int | str, int] = {v: i for i, v in enumerate(ordered, len(labels) + 1)}
        labels += (f"{letter}{v}" for v in ordered)
        columns.append([number[names[position]] for position in positions])
    return len(labels), list(zip(columns[0], columns[1], strict=True)), tuple(labels)
