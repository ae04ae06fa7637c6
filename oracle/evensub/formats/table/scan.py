"""Collecting the ends of every row of a table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from evensub.formats.graph import check_size
from evensub.formats.table.cells import Dialect, Row
from evensub.formats.table.layout import Layout
from evensub.formats.table.words import WordIndex
from evensub.text.fault import Fault
from evensub.wording import counted, shown

_LEAST_BLOCK = 2000  # characters; below this, compiling a pattern costs more than it saves
_LARGE = 1 << 21  # characters
_BATCH = 1000  # rows
_WIDEST_PLAIN_ROW = 100


class Scan:
    """The ends of the rows from `start` on, as positions in the list of their words.

    Attributes
    ----------
    words, names
        The words of the ends, in the order in which they were first met.
    ends
        Tail, head, tail, head and so on.
    kinds
        The values of a column that says whether an edge is directed, as Gephi's ``Type`` does.
    """

    def __init__(
        self, blocks: list[tuple[int, str]], dialect: Dialect, layout: Layout, ragged: bool
    ) -> None:
        self._blocks = blocks
        self._dialect = dialect
        self._layout = layout
        self._width = layout.width
        self._ragged = ragged
        self._kind_column = layout.column_named("type", "direction", "directed")
        self._index = WordIndex(large=sum(len(block) for _, block in blocks) > _LARGE)
        self.words: list[str] = []
        self.names: Sequence[int | str] = []
        self.ends: Sequence[int] = []
        self.kinds: set[str] = set()

    def run(self, start: int) -> None:
        """Read every row from line `start` on."""
        self._add_blocks(list(self._blocks_from(start)))
        self.words, self.names, self.ends = self._index.finish()
        check_size(len(self.words), len(self.ends) // 2, None)

    def _add_blocks(self, blocks: list[tuple[int, str]]) -> None:
        if self._dialect.separator != " " and any('"' in block for _, block in blocks):
            self._add_rows(self._dialect.rows(blocks))  # a cell may run on into the next block
            return
        for number, block in blocks:
            plain = len(block) >= _LEAST_BLOCK and (
                max(self._layout.columns) < self._width <= _WIDEST_PLAIN_ROW
            )
            if plain and (cells := self._dialect.plain_cells(block, self._width)):
                self._add_cells(cells)
            else:
                self._add_rows(self._dialect.rows([(number, block)]))

    def _blocks_from(self, start: int) -> Iterator[tuple[int, str]]:
        for number, block in self._blocks:
            if number >= start:
                yield number, block
            elif number + block.count("\n") > start:
                yield start, block.split("\n", start - number)[-1]

    def _add_cells(self, cells: list[str]) -> None:
        width = self._width
        if self._kind_column is not None:
            self.kinds.update(cells[self._kind_column :: width])
        ends = cells
        if width > 2 or self._layout.columns != (0, 1):
            tails, heads = (cells[column::width] for column in self._layout.columns)
            ends = tails + heads
            ends[::2], ends[1::2] = tails, heads
        self._index.add(ends)

    def _add_rows(self, rows: Iterator[Row]) -> None:
        kind = self._kind_column
        while batch := list(islice(rows, _BATCH)):
            self._index.add([end for row in batch for end in self.ends_of(row)])
            if kind is not None:
                self.kinds.update(row.cells[kind] if kind < len(row.cells) else "" for row in batch)

    def ends_of(self, row: Row) -> list[str]:
        """The words of a row's two ends."""
        cells = row.cells
        tail, head = self._layout.columns
        if len(cells) <= max(tail, head) or not (cells[tail] and cells[head]):
            raise Fault(
                f"{shown(row.text)} does not have a vertex in both columns {tail + 1} and"
                f" {head + 1}: complete or remove the row, or check --separator and --columns",
                row.line,
            )
        if len(cells) != self._width and not self._ragged:
            may_be_short = self._layout.heading is not None and self._dialect.separator != " "
            if len(cells) > self._width or not may_be_short:
                model = self._layout.heading or self._layout.body[0]
                raise Fault(
                    f"{shown(row.text)} has {counted(len(cells), 'column')}, but line {model.line}"
                    f" has {self._width}: quote a name that has a separator in it, or name the"
                    " ends, as in --columns 1,2; adjacency lists are not read",
                    row.line,
                )
        return [cells[tail], cells[head]]

    def line_of(self, word: str) -> int | None:
        """The first line in which `word` is an end."""
        rows = self._dialect.rows(self._blocks_from(self._layout.body[0].line))
        return next((row.line for row in rows if word in self.ends_of(row)), None)
