"""Which columns of a table hold the ends and the weights."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from itertools import combinations
from operator import eq

from evensub.formats.edgelist.cells import depth
from evensub.formats.edgelist.layout import Layout, is_numeric
from evensub.formats.graph import OWN_WEIGHT
from evensub.formats.headings import called, end_columns, is_weight
from evensub.formats.options import ReadOptions
from evensub.text.fault import Fault
from evensub.text.names import Name, is_number
from evensub.wording import shown

ANY_COLUMNS = "if two columns do hold the ends, name them with --columns A,B, counting from 1"

# A vertex's id and then its attributes, rather than two ends.
_NODE_TABLE = re.compile(r".*,type|(id|node|vertex|),(?!(neighbou?r|friend)$).*", re.IGNORECASE)


def choose_columns(layout: Layout, options: ReadOptions) -> None:
    """Set the layout's `ends` and `weight`."""
    layout.weight = _column(layout, options.weight)
    tail, head = (_column(layout, c) for c in options.columns) if options.columns else _ends(layout)
    if tail is None or head is None or len({tail, head, layout.weight}) < 3:
        cure = "check the names against its heading, or give numbers from 1"
        raise Fault(f"the ends (--columns) and any --weight must be different columns: {cure}")
    layout.ends = tail, head
    if options.weight and layout.weight is None and layout.body:
        # networkx's dicts hold any name, and a table's own weights come first after the ends.
        others = [c for c in range(max(layout.width, 3)) if c not in layout.ends]
        others.sort(key=lambda c: c < min(layout.ends))  # what stands before them may be an index
        dicts = [c for c in others if "".join(layout.body[0].cells[c : c + 1])[:1] == "{"]
        own = others if options.weight == OWN_WEIGHT and layout.heading is None else []
        layout.weight = next(iter(dicts + own), None)


def _column(layout: Layout, column: str | int | None) -> int | None:
    if isinstance(column, int):
        return column - 1
    name = column and called(column, layout.headings)
    return layout.headings.index(name) if name and layout.headings.count(name) == 1 else None


def _ends(layout: Layout) -> tuple[int, int]:
    """The columns that are named as ends, or else the first two, if no other name could be one."""
    tail, head, *rest = (c for c in range(max(layout.width, 3)) if c != layout.weight)
    if layout.heading is None:
        return tail, head
    cells, line = layout.headings, layout.heading.line
    labels = [row.cells[0] for row in layout.body]
    if len(labels) > 1 and labels in (cells[1 : len(labels) + 1], cells[: len(labels)]):
        raise not_read("an adjacency matrix", line)
    if known := end_columns(cells):
        return known
    pair = ",".join(cells[tail : tail + 1] + cells[head : head + 1])
    worded = not any(is_numeric(column, layout.body) for column in (tail, head))
    attributes = all(
        c >= len(cells) or is_weight(cells[c]) or (worded and is_numeric(c, layout.body))
        for c in rest
    )
    tails, heads = ({"".join(row.cells[c : c + 1]) for row in layout.body} for c in (tail, head))
    placed = head < len(cells) and (head == 1 or not tails.isdisjoint(heads))
    if attributes and placed and not (is_weight(pair) or _NODE_TABLE.fullmatch(pair)):
        return tail, head
    names = shown(layout.heading.text, 60)
    raise Fault(f"the column names {names} do not say which two are the ends: {hint(layout)}", line)


def not_read(kind: str, line: int | None) -> Fault:
    """The fault of a table that is of another kind."""
    return Fault(f"this looks like {kind}, not an edge list: export one; {ANY_COLUMNS}", line)


def hint(layout: Layout) -> str:
    """How to name the ends. It gives numbers only where one pair of columns stands out."""
    if any(depth(cell) for row in layout.body for cell in row.cells[:2]):
        return "if the separator cuts a name's brackets, put the name in quotes; " + ANY_COLUMNS
    if layout.headings[:2] == ["", ""]:  # an index of two levels, which may be the ends
        return ANY_COLUMNS
    columns = list(zip(*(row.cells[:20] for row in layout.body), strict=False))
    usable = [c for c in range(layout.indexed, len(columns)) if not is_weight(layout.label(c))]
    pairs = [
        (overlap(columns[a], columns[b]) * (not any(map(eq, columns[a], columns[b]))), a, b)
        for a, b in combinations((c for c in usable if c != layout.weight), 2)
        if kind_of(columns[a]) == kind_of(columns[b]) not in ("fraction", "data")
    ]
    match sorted(pairs, reverse=True):
        case [(fit, a, b)] if fit >= 1 / 4 or (layout.indexed and len(columns) == 3):
            pass
        case [(fit, a, b), (runner_up, _, _), *_] if fit >= max(1 / 2, 3 * runner_up):
            if counts_rows(columns[a]) or counts_rows(columns[b]):  # it shares numbers with any
                return ANY_COLUMNS
        case _:
            return ANY_COLUMNS
    return f"say --columns {a + 1},{b + 1} if those hold the ends"


def kind_of(cells: Sequence[Name]) -> str:
    """What a column holds: "whole", "fraction", "data" (dicts), "word", "other" or nothing."""
    words = [str(cell) for cell in cells if cell != ""]
    if all(map(is_number, words)):
        whole = all(re.fullmatch(r"-?\d+(\.0*)?", word) for word in words)
        return "" if not words else "whole" if whole else "fraction"
    if all(word[0] == "{" for word in words):
        return "data"
    return "other" if all(word[0].isdigit() for word in words) else "word"


def counts_rows(column: Sequence[Name]) -> bool:
    """Whether a column counts up from 0 or from 1."""
    return any(all(str(c) == str(i) for i, c in enumerate(column, base)) for base in (0, 1))


def overlap(one: Collection[Name], other: Collection[Name]) -> float:
    """The share of two columns' different values that both have."""
    one, other = set(one), set(other)
    both = len(one & other)
    return both / (len(one) + len(other) - both)
