"""Telling a table's title, counts and column names from its edges, and finding the ends."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from evensub.formats.headings import end_columns, is_weight
from evensub.formats.options import ReadOptions
from evensub.formats.table.cells import Dialect, Row, is_number
from evensub.formats.table.declared import counts_in
from evensub.text.fault import Fault
from evensub.wording import shown

_MOST_TITLES = 10
NAME_COLUMNS = "export one, or if two columns do hold the ends, name them as in --columns 1,2"


@dataclass
class Layout:
    """The parts of a table's first rows. `body` is those that are left to be edges."""

    body: list[Row]
    titles: list[Row] = field(default_factory=list)
    counts: list[Row] = field(default_factory=list)
    heading: Row | None = None
    columns: tuple[int, int] = (0, 1)

    @property
    def width(self) -> int:
        """How many cells a row has."""
        return len((self.heading or self.body[0]).cells) if self.heading or self.body else 2

    def column_named(self, *names: str) -> int | None:
        """The first column that has one of these lower-case names."""
        cells = self.heading.cells if self.heading else []
        return next((i for i, cell in enumerate(cells) if cell.lower() in names), None)


def find_layout(sample: list[Row], dialect: Dialect, options: ReadOptions) -> Layout:
    """The layout of a table that starts with the rows of `sample`."""
    layout = Layout(sample)
    if options.header != "none" and sample:
        at = _known_heading(sample, options)
        if at is None:
            at = _skip_preamble(layout, options)
        else:
            layout.counts = [row for row in sample[:at] if counts_in(row)]
            layout.titles = [row for row in sample[:at] if not counts_in(row)]
        if at is not None:
            layout.heading, layout.body = sample[at], sample[at + 1 :]
    if layout.heading is None and layout.body:
        layout.heading = _commented_heading(layout.body[0], dialect)
    layout.columns = _columns(layout, options.columns)
    return layout


def shape(name: str) -> str:
    """What names of one series, such as a, b, c or v1, v2, v3, have in common."""
    return "letter" if len(name) == 1 and name.isalpha() else re.sub(r"\d+", "0", name)


def _known_heading(sample: list[Row], options: ReadOptions) -> int | None:
    """The index of a row that is recognised as column names by its words."""
    wanted = {column.lower() for column in options.columns or () if isinstance(column, str)}
    for at, row in enumerate(sample[: _MOST_TITLES + 1]):
        if wanted and wanted <= {cell.lower() for cell in row.cells}:
            return at
        ends = end_columns(row.cells)
        if ends is None or wanted:
            continue
        below = sample[at + 1 :]
        if below and len(row.cells) > len(below[0].cells) > 1 and end_columns(below[0].cells):
            continue  # a title such as "Flights from here to there"
        names = [row.cells[column] for column in ends]
        weak = all(len(name) == 1 or re.search(r"\d$|[a-z_][AB]$", name) for name in names)
        alike = [r for r in sample[:at] if len(r.cells) == len(row.cells) and not counts_in(r)]
        if alike and (weak or len(alike) > 1 or not _is_alone(alike[0], below)):
            return None
        if any(map(is_number, row.cells)) or (at and len(row.cells) > _usual_width(below)):
            continue
        shapes = {shape(cell) for other in below for cell in other.cells}
        in_series = weak and not (below and shapes.isdisjoint(map(shape, names)))
        if options.header == "names" or not in_series or names_numbers(row, below):
            return at
        return None
    return None


def _is_alone(row: Row, others: list[Row]) -> bool:
    return not any(cell in row.cells for other in others for cell in other.cells)


def _usual_width(rows: list[Row]) -> int:
    widths = [len(row.cells) for row in rows] or [2]
    return max(reversed(widths), key=widths.count)


def _is_numeric(column: int, rows: list[Row]) -> bool:
    return bool(rows) and all(len(r.cells) > column and is_number(r.cells[column]) for r in rows)


def names_numbers(row: Row, below: list[Row]) -> bool:
    """Whether `row` is all words, and stands above two columns of numbers or one of weights."""
    if any(map(is_number, row.cells)) or not all(row.cells[:2]):
        return False
    numeric = [_is_numeric(column, below) for column in range(len(row.cells))]
    weights = (numeric[i] and is_weight(row.cells[i]) for i in range(2, len(numeric)))
    return numeric[:2] == [True, True] or any(weights)


def _skip_preamble(layout: Layout, options: ReadOptions) -> int | None:
    """Move titles and counts out of the body. Return the index of column names after them."""
    rows = layout.body
    for at, row in enumerate(rows[: _MOST_TITLES + 1]):
        below = rows[at + 1 :]
        usual = _usual_width(below)
        odd = len(row.cells) != usual and (usual > 1 or options.header == "counts")
        lone_count = len(row.cells) == 1 or not (below or layout.counts or options.header)
        if counts_in(row) and _may_count(layout, row):
            if options.header == "counts" or (odd and below) or (lone_count and below):
                layout.counts.append(row)
                continue
        elif (options.header == "counts" and not layout.counts) or (
            odd and below and _is_title(row, below, ragged=options.columns is not None)
        ):
            layout.titles.append(row)
            continue
        layout.body = rows[at:]
        indexed = len(row.cells) > 2 and not row.cells[0] and all(r.cells[0] for r in below)
        named = options.header == "names" or indexed or names_numbers(row, below)
        break
    else:
        layout.body, at, named = rows[at + 1 :], 0, False
    if options.header == "counts" and not layout.counts:
        raise Fault("--header counts needs a first line 'N M': leave the option out", rows[0].line)
    return at if named else None


def _may_count(layout: Layout, row: Row) -> bool:
    """Counts take one row, or two rows of one number each."""
    return not layout.counts or [len(counts_in(r)) for r in (*layout.counts, row)] == [1, 1]


def _is_title(row: Row, below: list[Row], ragged: bool) -> bool:
    """Whether a row of another width than the rest is prose."""
    if all(map(is_number, row.cells[:2])) or row.cells[0].startswith("("):
        return False
    last = below[len(below) // 2 :]
    if _is_numeric(0, last) and _is_numeric(1, last):
        return not (len(row.cells) == 2 and is_number(row.cells[1]))
    if len(row.cells) > 1 and (ragged or any(map(is_number, row.cells[2:3]))):
        return False
    return len(row.text.split()) > 2 or (len(row.cells) == 1 and " " in row.text.strip())


def _commented_heading(first: Row, dialect: Dialect) -> Row | None:
    """Column names in the last comment above the edges, if they put the ends elsewhere."""
    line = max((number for number in dialect.comments if number < first.line), default=None)
    if line is None:
        return None
    text = dialect.comments[line].lstrip(dialect.marks + " ")
    cells = dialect.cells(text) or []
    moved = len(cells) == len(first.cells) and end_columns(cells) not in (None, (0, 1))
    return Row(line, text, cells) if moved else None


def _columns(layout: Layout, chosen: Sequence[str | int] | None) -> tuple[int, int]:
    if chosen is not None:
        tail, head = (_column(layout, column) for column in chosen)
        if tail == head:
            raise Fault("--columns names one column twice: give two different columns")
        return tail, head
    heading = layout.heading
    if heading is None:
        return 0, 1
    cells = heading.cells
    labels = [row.cells[0] for row in layout.body]
    if len(labels) > 1 and labels in (cells[1 : len(labels) + 1], cells[: len(labels)]):
        raise Fault(
            f"this looks like an adjacency matrix, not an edge list: {NAME_COLUMNS}", heading.line
        )
    if known := end_columns(cells):
        return known
    numeric = [_is_numeric(column, layout.body) for column in range(len(cells))]
    attribute = len(cells) < 2 or any(map(is_weight, cells[:2])) or _is_node_table(cells)
    if not attribute and all(
        is_weight(cells[column]) or (numeric[column] and not any(numeric[:2]))
        for column in range(2, len(cells))
    ):
        return 0, 1
    raise Fault(
        f"the column names {shown(heading.text, 60)} do not say which two are an edge's ends:"
        " name them, as in --columns 1,2",
        heading.line,
    )


def _is_node_table(cells: list[str]) -> bool:
    if cells[1].lower() == "type":
        return True
    return cells[0].lower() in ("", "id", "node", "vertex") and not re.match(
        "(?i)neighbou?r$|friend$", cells[1]
    )


def _column(layout: Layout, column: str | int) -> int:
    if isinstance(column, int):
        return column - 1
    cells = layout.heading.cells if layout.heading else []
    found = [i for i, cell in enumerate(cells) if cell == column] or [
        i for i, cell in enumerate(cells) if cell.lower() == column.lower()
    ]
    if len(found) != 1:
        raise Fault(
            f"{'more than one' if found else 'no'} column is called {shown(column)} in a row that"
            " names the ends: check --columns, or give numbers, as in --columns 1,2"
        )
    return found[0]
