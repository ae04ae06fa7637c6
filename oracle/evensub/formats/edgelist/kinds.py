"""Tables that have an edge list's shape and another meaning.

Two rules hold. The table as a whole must not be a matrix or a list of neighbours. And a column is
dropped only where a heading or `--weight` makes it an attribute, or its content does.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations
from math import log
from operator import eq, lt
from typing import cast

from evensub.formats.edgelist.cells import Dialect
from evensub.formats.edgelist.columns import counts_rows, hint, kind_of, not_read, overlap
from evensub.formats.edgelist.layout import Layout, shape
from evensub.formats.edgelist.table import Table
from evensub.text.fault import Fault
from evensub.text.names import Name, as_name, is_number
from evensub.text.source import Blocks
from evensub.wording import shown

_ARROW = re.compile(r"<?[-=–—→]+>?|[:>]")


def check_node_list(blocks: Blocks) -> None:
    """Refuse the Trivial Graph Format: a list of nodes, a line "#", and edges between them."""
    if not any(block.startswith("#\n") or "\n#\n" in block for _, block in blocks):
        return
    above, _, below = "".join(block for _, block in blocks).partition("\n#\n")
    nodes = re.findall(r"(?m)^ *([^\s#%]\S*)", above)
    ends = {end for line in below.split("\n", 200)[:200] for end in line.split()[:2]}
    if ends and len(set(nodes)) == len(nodes) and ends <= set(nodes):
        raise not_read("a Trivial Graph Format (TGF) file", None)


def check_interactions(layout: Layout) -> None:
    """Refuse a file that is called SIF: a vertex, a relation, and any number of vertices a row."""
    if layout.heading is None and layout.width > 2:
        cure = "with one target in each row, say --columns 1,3"
        if any(len(row.cells) != 3 for row in layout.titles + layout.body):
            cure = "write one target in each row, since --columns takes only one"
        raise Fault(f"the second column of a SIF file is no vertex: {cure}", layout.body[0].line)


def check_start(layout: Layout, dialect: Dialect) -> None:
    """Refuse what the first rows alone show to be no edge list."""
    rows, first = layout.body, layout.body[0]
    if all(len(row.cells) == 1 for row in rows):
        raise Fault(
            f"{shown(first.text)} is neither an edge, nor valid graph6, nor the start of another"
            " format that evensub reads: check the file, or name its --format or --separator",
            first.line,
        )
    colons = dialect.separator != ":" and all(re.match(r"\s*\w+ ?:(\s|$)", r.text) for r in rows)
    if colons or dialect.comments.get(2, "").startswith("# GMT "):  # as networkx heads one
        raise not_read("an adjacency list", first.line)


def check_kind(table: Table) -> None:
    """Refuse a table that breaks either rule."""
    layout, total = table.layout, len(table.lines)
    rows, line = [row.cells for row in layout.body], layout.body[0].line
    if _lists_neighbours(rows, table):
        raise not_read("an adjacency list", line)
    if layout.heading:
        square = total == layout.width > 2 and len(set(map(shape, layout.heading.cells))) == 1
        if square and _is_matrix(rows, total):
            raise not_read("an adjacency matrix", line)
        return
    if total == layout.width == 2 and set(table.names) <= {0, 1} and any(eq(*r) for r in rows):
        raise not_read("a matrix", line)
    if table.others.keys() <= {layout.weight}:
        return
    if _is_matrix(rows, total):
        raise not_read("an adjacency or incidence matrix", line)
    if _is_adjacency_list(rows, table):
        raise not_read("an adjacency list", line)
    if doubt := _against_dropping(table):
        raise Fault(f"{shown(layout.body[0].text)} {doubt}: {hint(layout)}", line)
    if layout.width > 4 and all(is_number(cell) for cells in rows for cell in cells[:100]):
        raise not_read("a matrix or an adjacency list", line)


def _lists_neighbours(rows: list[list[str]], table: Table) -> bool:
    """Whether no tail has two rows, and most heads are lists of other vertices, like `[2, 3]`."""
    tails, heads = ([cells[at] for cells in rows] for at in table.layout.ends)
    lists = (re.findall(r"[^][{}\s,;|']+", head) for head in heads if re.search(r"[\[\s,;|]", head))
    known = sum(all(as_name(word) in table.names for word in words) for words in lists)
    return 2 * known > len(rows) == len(set(tails))


def _is_matrix(rows: list[list[str]], total: int) -> bool:
    """Whether these first of `total` rows are a matrix, perhaps with numbers as its labels."""
    if not all(len(cells) > 2 and all(map(is_number, cells)) for cells in rows):
        return False
    plain = [[re.sub(r"\.0*(e\+00)?$", "", cell) for cell in cells] for cells in rows]
    if total > 1 and {cell for cells in plain for cell in cells} <= {"0", "1", "-1"}:
        return True
    shapes = plain, plain[1:], [cells[1:] for cells in plain]
    return total == len(rows) and any(map(_is_square, shapes))


def _is_square(rows: list[list[str]]) -> bool:
    """Three weighted edges are square too, so a table of that size must show more."""
    size = len(rows)
    if size < 3 or any(len(cells) != size for cells in rows):
        return False
    hollow = all(cells[i] == "0" for i, cells in enumerate(rows))
    return size > 4 or hollow or rows == [list(column) for column in zip(*rows, strict=True)]


def _is_adjacency_list(rows: list[list[str]], table: Table) -> bool:
    """Whether each row lists a vertex's neighbours, after its name or by the row's position."""
    if len(table.lines) < max(3, len(table.names)) or any(len(set(r)) < len(r) for r in rows):
        return False
    leaders = {cells[0] for cells in rows}
    if len(leaders) == len(rows) and all(as_name(c) in table.names for r in rows for c in r):
        return True
    for base in 0, 1:
        around = {str(v): cells for v, cells in enumerate(rows, base)}
        pairs = [(v, w) for v, cells in around.items() for w in cells if w in around]
        if len(pairs) > 5 and all(v != w and v in around[w] for v, w in pairs):
            return True
    return False


def _against_dropping(table: Table) -> str | None:
    """Why the columns after the ends cannot be taken for attributes, if they cannot."""
    layout = table.layout
    first, second, third, *more = (
        table.column(at) for at in (*layout.ends, *table.others) if at != layout.weight
    )
    one, two, three = (kind_of(column[:200]) for column in (first, second, third))
    holds_names = "has vertices in a third column, it seems"
    if all(_ARROW.fullmatch(str(cell)) for cell in second[:200]):
        return "has an arrow or a dash as its second column"
    tagged = _is_index(first, second, third) if one == "whole" else not overlap(first, second)
    by_r = re.match(r'"1"\W[^"]', layout.body[0].text) and counts_rows(first)  # R quotes them
    if by_r or (tagged and two == three == "whole"):
        return "has a tag or a row number before the ends, it seems"
    if one == two == "whole":
        columns = enumerate((first, second, third, *more))
        whole = {at: column for at, column in columns if str not in map(type, column)}
        named = {0, 1} < whole.keys() and _numbers_are_names(cast("dict[int, list[int]]", whole))
        return holds_names if named else None
    words = [cell for cell in third[:200] if kind_of([cell]) in ("word", "other")]
    if not table.names.keys().isdisjoint(words):
        return holds_names
    if words and table.dialect.separator == " ":
        return "may hold names with spaces, or ends with a word between them"
    if three not in (one, two) or overlap(first, second):
        return None
    # The ends share no name, and the third column is of the kind of one of them. Then it is an
    # attribute only by repeating itself more than the column that it would replace.
    sizes = [len(set(column)) for column in (first, second, third)]
    if one != two:
        replaced, shared = sizes[three == one], overlap(first if three == one else second, third)
        labels = replaced == len(first) > 5  # each row has its own, as edges' labels do
        doubt = sizes[2] >= replaced or shared >= 1 / 3 or (labels and shared > 0)
    else:
        doubt = 2 * sizes[1] <= min(sizes[0], sizes[2]) or len(first) == 1
        # Rows that only the third column tells apart would all be parallel edges.
        pairs = len(set(zip(first, second, strict=True)))
        doubt |= sizes[1] < sizes[2] and 3 * pairs <= 2 * len(first)
    return holds_names if doubt else None


def _is_index(first: Sequence[Name], second: Sequence[Name], third: Sequence[Name]) -> bool:
    """Whether the first column numbers the rows, and the next two make the likelier graph.

    A path, a cycle or a tree may be listed by its vertices in order, so counting is not enough.
    """
    total, counts = len(first), counts_rows(first)
    rising = {*map(type, first)} == {int} and all(map(lt, first, first[1:]))
    if not rising or total < (3 if first[0] == 0 else 4):
        return False
    names, walk = {*second, *third}, second[:-1] == first[1:]
    if counts and total > 3 and (second == first or (not walk and len(names) < total)):
        return True
    if not _is_simple(second, third):
        return False
    # Weights seldom fill the gaps between the heads, to give just the names 0..N-1 or 1..N.
    whole = names in ({*range(len(names))}, {*range(1, len(names) + 1)})
    if not _is_simple(first, second):
        return whole or overlap(second, third) >= 1 / 3
    if walk:
        return counts and set(second) == set(third) != set(first)
    return counts and whole and total > 4 and len(set(third)) > 1


def _is_simple(tails: Sequence[Name], heads: Sequence[Name]) -> bool:
    """Whether these ends give no loop, and no edge twice."""
    edges = set(map(frozenset, zip(tails, heads, strict=True)))
    return len(edges) == len(tails) and not any(map(eq, tails, heads))


def _numbers_are_names(columns: dict[int, list[int]]) -> bool:
    """Whether a later column pairs with another as ends do, and not by chance.

    Ends share their names, yet seldom within one row. Small weights share numbers with vertices
    too, but only where the vertices fill their range, and then now and again within a row.
    """
    for other, later in combinations(columns, 2):
        if later < 2 or any(map(eq, columns[other], columns[later])):
            continue
        one, two = set(columns[other]), set(columns[later])
        both, fit = len(one & two), overlap(one, two)
        if both < 2 or fit < 0.1:
            continue
        # These two are minus the logarithm of the chance that weights would look like this.
        low, high = min(1, *two), max(two)
        expected = len(two) * sum(low <= name <= high for name in one) / (high - low + 1)
        sparse = both * log(both / max(expected, 1e-300))
        loopless = len(columns[0]) * both / (len(one) * len(two))
        # A third column is an end too if it has just the names of one, or the other is a time.
        plain = later == 2 and ((fit == 1 and both > 2) or min(columns[1 - other]) > 1000 * high)
        better = fit >= max(1 / 3, 2 * overlap(columns[0], columns[1]))
        if sparse > 10 or (better and (plain or sparse + loopless > 4)):
            return True
    return False
