"""Edge lists, CSV and TSV. The steps are in `evensub.formats.table`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from evensub.formats import metis
from evensub.formats.graph import WEIGHTS_IGNORED, Direction, FileGraph, direction_of
from evensub.formats.headings import end_columns
from evensub.formats.naming import as_names
from evensub.formats.options import ReadOptions
from evensub.formats.table import doubts
from evensub.formats.table.cells import Dialect, is_number
from evensub.formats.table.declared import Declared, is_count_line
from evensub.formats.table.layout import Layout, find_layout
from evensub.formats.table.scan import Scan
from evensub.formats.table.separators import find_separator
from evensub.formats.table.vertices import numbered, whole_numbers
from evensub.text import limits
from evensub.text.fault import Fault
from evensub.text.source import Text, check_decoded, lines
from evensub.wording import shown

_SAMPLE_ROWS = 200
_FEW_WORDS = 4
_FORMATS = {" ": "edgelist", "\t": "tsv"}
_KINDS = {"directed": True, "undirected": False, "mutual": False}
_FLAGS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph]:
    """The one graph of a table. METIS files arrive here too, since only all lines tell them."""
    blocks = text.all_blocks()
    marks = "#%" if options.comments is None else options.comments
    if sum(block.count(f"\n{mark}") for _, block in blocks for mark in marks) > limits.COMMENTS:
        raise Fault(
            f"more comments than the limit of {limits.COMMENTS:,}: remove them,"
            " or say --comments '' if they are edges"
        )
    said = (options.format, options.header, options.separator, options.columns)
    if said == (None,) * 4 and (graph := metis.if_it_is(blocks, text.extension)):
        yield graph
        return
    if options.columns is None:
        doubts.check_node_list(blocks)
    separator = _separator(blocks, marks, options)
    table = _Table(blocks, Dialect(separator, marks, frozenset()), options)
    if marked := table.marked_names():
        table = _Table(blocks, Dialect(separator, marks, marked), options)
    if table.layout.body or table.declared.n:
        yield table.graph()


def _separator(blocks: list[tuple[int, str]], marks: str, options: ReadOptions) -> str:
    stated = None
    if blocks and (match := re.match(r'"?sep=([^\w\n"])"?[,;]*\n', blocks[0][1])):  # Excel's
        stated = match[1]
        blocks[0] = 1, blocks[0][1][match.end() - 1 :]
    if chosen := options.separator or stated or (options.format == "tsv" and "\t"):
        return chosen
    rows = ((number, line) for number, line in lines(blocks) if line[0] not in marks)
    return find_separator(list(islice(rows, _SAMPLE_ROWS)))


class _Table:
    """One pass over a table. The first edge is held back, as it may yet prove to be none."""

    def __init__(
        self, blocks: list[tuple[int, str]], dialect: Dialect, options: ReadOptions
    ) -> None:
        self.dialect = dialect
        self.options = options
        sample = list(islice(dialect.rows(blocks), _SAMPLE_ROWS))
        self.layout = layout = find_layout(sample, dialect, options)
        self.declared = _declared(layout, dialect, options)
        self.notes = [f"line {row.line} is skipped as a title" for row in layout.titles]
        by_number = options.columns is not None and all(type(c) is int for c in options.columns)
        self.scan = Scan(blocks, dialect, layout, ragged=by_number or self.declared.konect)
        self.words: list[str] = []
        if layout.body:
            if options.columns is None:
                doubts.check_start(layout, dialect)
            self.scan.run(layout.body[0].line)
            self.words = self.scan.words

    def marked_names(self) -> frozenset[str]:
        """The vertices whose names start like a comment, if lines were skipped for that."""
        if self.options.comments is not None or not self.dialect.comments:
            return frozenset()
        marked = frozenset(w for w in self.words if w[0] in self.dialect.marks and len(w) > 1)
        starts = ((self.dialect.cells(text) or [""])[0] for text in self.dialect.comments.values())
        return frozenset() if marked.isdisjoint(starts) else marked

    def graph(self) -> FileGraph:
        """The graph, once every doubt is settled."""
        ends, names = self.scan.ends, self.scan.names
        if self.layout.body:
            ends, names = self._settle_first_row(ends, names)
            if self.options.columns is None and not self.declared.konect:
                spaced = self.dialect.separator == " "
                doubts.check_kind(self.layout, self.words, len(ends) // 2, spaced)
                doubts.check_last_edge(self.words, ends)
        if self.options.header is None:
            doubts.check_preamble(self.layout, self.words)
        self._check_lone_count(len(names), len(ends) // 2)
        worded = str in map(type, names)
        if self.options.comments is None and self.layout.body:
            doubts.check_comments(self.layout, self.dialect, self.words, worded)
        if worded:
            ends, names = self._settle_words(ends, names)
        n, edges, ordered = numbered(names, ends, self.declared)
        kind = _FORMATS.get(self.dialect.separator, "csv")
        return FileGraph(
            kind, n, edges, self._direction(), ordered, self.notes + self._layout_notes()
        )

    def _settle_first_row(
        self, ends: Sequence[int], names: Sequence[int | str]
    ) -> tuple[Sequence[int], Sequence[int | str]]:
        """Drop a first row that holds counts, and refuse one that may hold column names."""
        layout = self.layout
        named = layout.heading and end_columns(layout.heading.cells)  # unlike a heading "n m"
        if self.options.header or named or layout.counts or self.declared.line:
            return ends, names
        row = layout.body[0]
        rest = ends[2:]
        gone = {position for position in ends[:2] if position not in rest}
        others = [name for position, name in enumerate(names[:2]) if position not in gone]
        others += names[2:]
        rows, has_heading = len(rest) // 2, layout.heading is not None
        if self.declared.konect or not is_count_line(row, others, rows, has_heading):
            if not has_heading and gone == set(ends[:2]):
                words = self.words[len(gone) :]
                self.notes += doubts.check_first_edge(row, self.scan.ends_of(row), words)
            return ends, names
        self.declared.read_counts([row])
        self.declared.check_size()
        layout.counts.append(layout.body.pop(0))
        order = list(dict.fromkeys(rest))
        self.words = [self.words[position] for position in order]
        moved = {position: i for i, position in enumerate(order)}
        return list(map(moved.__getitem__, rest)), [names[position] for position in order]

    def _check_lone_count(self, vertices: int, rows: int) -> None:
        """One number above the edges may count the vertices or the edges."""
        declared = self.declared
        lone = self.layout.counts and declared.m is None and self.options.header is None
        if lone and declared.n != vertices:
            raise Fault(
                f"{declared.n} stands alone above {rows} edges on {vertices} vertices: if it is the"
                " number of vertices, say --header counts; otherwise start the line with #",
                declared.line,
            )

    def _settle_words(
        self, ends: Sequence[int], names: Sequence[int | str]
    ) -> tuple[Sequence[int], Sequence[int | str]]:
        """Check the names of a graph in which not all are integers."""
        if plain := whole_numbers(self.words):
            self.notes.append("vertex names such as 1.0 are read as whole numbers")
            position = {word: i for i, word in enumerate(dict.fromkeys(plain))}
            moved = [position[word] for word in plain]
            return list(map(moved.__getitem__, ends)), as_names(list(position))
        for word in self.words:
            if not word.isascii() and not word.isprintable():
                try:
                    check_decoded(word, None)
                except Fault as fault:
                    raise Fault(str(fault), self.scan.line_of(word)) from None
        if self.options.columns is None:
            strays = [i for i, word in enumerate(self.words) if not word.lstrip("+-").isdigit()]
            few = len(strays) <= _FEW_WORDS and 2 * len(strays) < len(names)
            uses = {self.words[i]: ends.count(i) for i in strays} if few else {}
            if odd := doubts.odd_name(self.words, uses):
                tail, head = self.layout.columns
                raise Fault(
                    f"the vertex {shown(odd[0])} {odd[1]}, or confirm it with"
                    f" --columns {tail + 1},{head + 1}",
                    self.scan.line_of(odd[0]),
                )
        self.notes += doubts.twins_note(self.words)
        return ends, names

    def _direction(self) -> Direction:
        flags = self.layout.column_named("directed") is not None
        values = {value.lower() for value in self.scan.kinds}
        meanings = _KINDS | _FLAGS if flags else _KINDS
        if values.isdisjoint(meanings):
            return self.declared.direction
        if not values <= meanings.keys():
            return "mixed"
        return direction_of({meanings[value] for value in values})

    def _layout_notes(self) -> list[str]:
        layout, notes = self.layout, []
        if layout.counts:
            notes.append(f"line {layout.counts[0].line} is read as counts, not as an edge")
        if layout.heading and max(layout.columns) < layout.width:
            tail, head = (shown(layout.heading.cells[column]) for column in layout.columns)
            notes.append(
                f"line {layout.heading.line} names the columns: the ends are {tail}, {head}"
            )
        if self.declared.bipartite:
            notes.append("the two sides are named L1, L2, ... and R1, R2, ...")
        extra = [
            cell
            for row in layout.body
            for column, cell in enumerate(row.cells)
            if column not in layout.columns and cell != "{}"
        ]
        if extra and self.declared.multiplicities:
            notes.append("weights are ignored: each row is one edge, whatever its multiplicity")
        elif any(is_number(cell) or "weight" in cell for cell in extra):
            notes.append(WEIGHTS_IGNORED)
        elif extra:
            notes.append("the columns besides the two ends are ignored")
        return notes


def _declared(layout: Layout, dialect: Dialect, options: ReadOptions) -> Declared:
    declared = Declared()
    start = layout.body[0].line if layout.body else float("inf")
    remarks = [(line, text) for line, text in dialect.comments.items() if line < start]
    declared.read_remarks(remarks + [(row.line, row.text) for row in layout.titles])
    if layout.counts:
        declared.read_counts(layout.counts)
    if options.header == "none":
        declared.n = declared.m = declared.line = None
    declared.check_size()
    return declared
