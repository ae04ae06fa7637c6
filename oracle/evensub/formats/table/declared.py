"""What the lines above an edge list declare: SNAP and KONECT headers, or a line of counts."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from evensub.formats.graph import Direction, check_size
from evensub.formats.table.cells import Row
from evensub.text.fault import Fault
from evensub.wording import counted, shown

_KONECT_KIND = re.compile(r"%\s*(sym|asym|bip)(?:[\s,;]+([a-z]+))?[\s,;]*", re.IGNORECASE)
_KONECT_COUNTS = re.compile(r"%\s*(\d{1,18})\s+(\d{1,18})\s+(\d{1,18})[\s,;]*", re.ASCII)
_SNAP_KIND = re.compile(r"[#%]\s*(un)?directed(\s+(node )?(multi)?graph\b|[\s,;]*$)", re.IGNORECASE)
_SNAP_COUNTS = re.compile(
    r"[#%]?\s*(?:nodes|vertices)\s*[:=]\s*(\d{1,18})[\s,;]+(?:edges|arcs)\s*[:=]\s*(\d{1,18})\b",
    re.IGNORECASE | re.ASCII,
)
_COUNTS = re.compile(r"\s*(\d{1,18}[\s,;|]+){0,2}\d{1,18}[\s,;|]*", re.ASCII)
_SURELY_COUNTS = 100  # no first edge matches both counts of so many rows by chance


@dataclass
class Declared:
    """The declarations of a file. `line` is where its counts stand."""

    direction: Direction = "unstated"
    konect: bool = False
    multiplicities: bool = False
    bipartite: bool = False
    n: int | None = None
    right: int = 0  # how many of the n vertices are on a bipartite graph's second side
    m: int | None = None
    line: int | None = None

    def read_remarks(self, remarks: Iterable[tuple[int, str]]) -> None:
        """Take what the comments and titles above the first row say."""
        for line, text in remarks:
            if match := _KONECT_KIND.fullmatch(text):
                self.konect = True
                self.direction = "directed" if match[1].lower() == "asym" else "undirected"
                self.bipartite = match[1].lower() == "bip"
                self.multiplicities = (match[2] or "").lower() == "positive"
            elif self.konect and self.line is None and (match := _KONECT_COUNTS.fullmatch(text)):
                m, left, right = map(int, match.groups())
                self.right = right if self.bipartite else 0
                self.set_counts(left + right if self.bipartite else max(left, right), m, line)
            elif match := _SNAP_KIND.match(text):
                self.direction = "undirected" if match[1] else "directed"
            elif match := _SNAP_COUNTS.match(text):
                self.set_counts(int(match[1]), int(match[2]), line)

    def set_counts(self, n: int | None, m: int | None, line: int) -> None:
        """Record the numbers of vertices and of edges."""
        self.n, self.m, self.line = n, m, line

    def check_size(self) -> None:
        """Refuse counts past the limits."""
        check_size(self.n or 0, self.m or 0, self.line)

    def read_counts(self, rows: Sequence[Row]) -> None:
        """Take rows that are known to be counts: N, or N M, or N N M as in Matrix Market."""
        numbers = [number for row in rows for number in counts_in(row)]
        if len(numbers) == 3 and numbers[0] == numbers[1]:
            del numbers[0]
        if not 0 < len(numbers) < 3:
            raise Fault(
                f"{shown(rows[0].text)} is neither an edge like those below it nor the counts"
                " 'N M': correct it, or start it with #",
                rows[0].line,
            )
        self.set_counts(numbers[0], numbers[1] if numbers[1:] else None, rows[0].line)


def counts_in(row: Row) -> list[int]:
    """The numbers of a row that could be a line of counts."""
    text = row.text.replace('"', " ")
    return list(map(int, re.findall(r"\d+", text))) if _COUNTS.fullmatch(text) else []


def is_count_line(row: Row, names: Sequence[int | str], rows: int, has_heading: bool) -> bool:
    """Whether a first row that is shaped like an edge holds counts instead.

    `names` and `rows` are those of the rest of the file. Raises Fault where both could be.
    """
    as_edge = "--header names" if has_heading else "--header none"
    numbers = counts_in(row)
    if len(numbers) < 2 or not (rows or (numbers[0] and numbers[1:] == [0])):
        return False
    integers = [name for name in names if isinstance(name, int)]
    largest = max(integers, default=0)
    n, m = numbers[:2]
    fits = n >= len(names) and (n == len(names) or n >= largest)
    if len(numbers) == 3:
        if fits and n == m and numbers[2] == rows:
            return True
        doubt = (fits and m == rows) or (
            max(n, m) >= largest and (numbers[2] == rows > 9 or (n == m and numbers[2] > rows))
        )
    elif fits and (m == rows or (2 * m == rows and n == len(names) and m > largest)):
        # As an edge, it would skip numbers, or touch nothing in a graph of vertices 0..N-1.
        skips = m > largest + 1 or not integers
        apart = n == len(names) == largest + 1 and m > largest
        # A cycle that is listed downwards starts with the edge N, N-1 and has N-1 more.
        exact = rows >= _SURELY_COUNTS and n == len(names) != m + 1
        if rows and (skips or apart or exact):
            return True
        doubt = True
    elif fits and m >= n - 1 and m not in names and (m > largest or rows >= _SURELY_COUNTS):
        raise Fault(
            f"{shown(row.text)} looks like the counts 'N M', but is followed by"
            f" {counted(rows, 'row')}: the file may be cut short; if this is an edge,"
            f" say {as_edge}",
            row.line,
        )
    else:
        swapped = n == rows >= m == len(names) > 2 and n not in names
        doubt = swapped or (m == rows > 2 and m not in names and n >= largest - 1)
    if doubt:
        raise Fault(
            f"{shown(row.text)} could be a line of counts or an edge:"
            f" say --header counts or {as_edge}",
            row.line,
        )
    return False
