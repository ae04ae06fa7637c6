"""Tables that would read as an edge list but are probably something else."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from unicodedata import normalize

from evensub.formats.headings import end_columns
from evensub.formats.table.cells import SPREADSHEET_ERROR, Dialect, Row, is_number
from evensub.formats.table.layout import NAME_COLUMNS, Layout, names_numbers, shape
from evensub.text.fault import Fault
from evensub.wording import shown

_ARROW = re.compile(r"<?[-=–—→]+>?|[:>]")
_ASIDE = re.compile(r"(-?\d+|nodes|vertices|edges|arcs|n|m):?", re.IGNORECASE)
_REMARK = re.compile(r"(.*?\S)\s+#\s")
_DAMAGE = (
    (r"[\0-\x1f\x7f]", "has a control character or a line end in it: correct it"),
    (r"^[:+|]*[-=]{2,}[-=:+|]*$", "looks like a rule under a heading: remove the row"),
    (r"[,;:]$|^[,;]", "has a separator stuck to it: name the --separator"),
    (r"^[(\[{][^)\]}]*$|^[^(\[{]*[)\]}]$", "has an unmatched bracket: name the --separator"),
    (r"^\{.*\}$", "looks like the data of an adjacency list: export an edge list"),
    (r"^\d+([\s,;|]+\d+)+$", "looks like several numbers: name the --separator"),
    (r"^\d+\s*[#%]", "looks like a number with a comment: give the comment its own line"),
    (r"^[-+]?\d*\.\d+([eE][-+]?\d+)?$", "looks like a weight or a coordinate: correct it"),
    (r"^(NA|NaN|nan|NULL|null|None|N/A)$", "looks like a missing value: remove the row"),
    (f"^{SPREADSHEET_ERROR.pattern}", "is a spreadsheet's error: correct the row"),
)


def _what_else(rows: list[Row], names: Sequence[str], total: int, spaced: bool) -> str | None:
    """What a table without column names looks like, if not an edge list.

    `rows` are the first of its `total` rows, and `names` are all words of its first two columns.
    """
    table = [row.cells for row in rows]
    width = min(map(len, table), default=0)
    if width < 3:
        binary = total == 2 and set(names) <= {"0", "1"}
        return "a matrix" if binary and any(cells[0] == cells[1] for cells in table) else None
    first, second, third = ([cells[column] for cells in table] for column in range(3))
    known = set(names)
    if all(map(_ARROW.fullmatch, second)):
        return "a list with an arrow or a dash as its second column"
    if _is_matrix(table, total):
        return "an adjacency or incidence matrix"
    if _is_adjacency_list(table, known, total):
        return "an adjacency list"
    if all(map(str.isdecimal, second + third)) and (
        not any(map(is_number, first)) or _counts_rows(first, second + third, total)
    ):
        return "a list with a tag or a row number before the ends"
    words = [cell for cell in third if not is_number(cell) and not cell.startswith("{")]
    if words and not all(map(is_number, first + second)):
        if not known.isdisjoint(words):
            return "a table with vertices in its third column"
        if spaced:
            return "a list of names with spaces, or of ends with a word between them"
    if width > 4 and all(is_number(cell) for cells in table for cell in cells[:100]):
        return "a matrix or an adjacency list"
    return None


def _is_matrix(table: list[list[str]], total: int) -> bool:
    """Whether these first of `total` rows are a matrix, perhaps with numbers as its labels."""
    if not all(len(cells) > 2 and all(map(is_number, cells)) for cells in table):
        return False
    plain = [[re.sub(r"\.0*(e\+00)?$", "", cell) for cell in cells] for cells in table]
    if total > 1 and {cell for cells in plain for cell in cells} <= {"0", "1", "-1"}:
        return True
    shapes = plain, plain[1:], [cells[1:] for cells in plain]
    return total == len(table) and any(map(_is_square, shapes))


def _is_square(table: list[list[str]]) -> bool:
    """Three weighted edges are square too, so a table of that size must show more."""
    size = len(table)
    if size < 3 or any(len(cells) != size for cells in table):
        return False
    hollow = all(cells[i] == "0" for i, cells in enumerate(table))
    return size > 4 or hollow or table == [list(column) for column in zip(*table, strict=True)]


def _is_adjacency_list(table: list[list[str]], known: set[str], total: int) -> bool:
    """Whether each row lists a vertex's neighbours, after its name or by the row's position."""
    if total < 3 or len(known) > total or any(len(set(cells)) < len(cells) for cells in table):
        return False
    leaders = {cells[0] for cells in table}
    if len(leaders) == len(table) and all(known.issuperset(cells) for cells in table):
        return True
    for base in 0, 1:
        around = {str(v): cells for v, cells in enumerate(table, base)}
        pairs = [(v, w) for v, cells in around.items() for w in cells if w in around]
        if len(pairs) > 5 and all(v != w and v in around[w] for v, w in pairs):
            return True
    return False


def _counts_rows(first: list[str], others: list[str], total: int) -> bool:
    """Whether the first column counts the rows, and runs beyond the vertices of the others."""
    for base in 0, 1:
        if total > 3 and first == [str(i) for i in range(base, base + len(first))]:
            second = others[: len(first)]
            chain = second[:-1] == first[1:]
            return second == first or (not chain and len(set(others)) < total)
    return False


def odd_name(names: Sequence[str], uses: dict[str, int]) -> tuple[str, str] | None:
    """A name that is probably a fault of the file, and why. `uses` counts the rarest words."""
    for name in names:
        if not name.isalnum() or (name[0] in "nN" and name in uses):
            for pattern, why in _DAMAGE:
                if re.search(pattern, name):
                    return name, why
    remarks = [(name, match[1]) for name in names if "#" in name and (match := _REMARK.match(name))]
    known = set(names) if remarks else set()
    for name, before in remarks:
        if before in known:
            return name, f"looks like {shown(before)} with a comment: give that its own line"
    for name, count in uses.items():
        if name in ("c", "k", "t") and "s" not in uses:
            return name, "looks like the tag of an .esub line: add the line `p PROBLEM N M`"
        if count == 1 and name[0] not in "#%":
            return name, "is a lone word among numbers: remove the row, or start it with #"
    if twins := _twins(names, _appearance):
        return twins[1], f"differs from {shown(twins[0])} only in spacing or form: use one spelling"
    return None


def check_preamble(layout: Layout, names: Sequence[str]) -> None:
    """Refuse a title or column names that could as well be an edge."""
    known = set(names) if layout.titles or layout.heading else set()
    for row in layout.titles:
        words = [cell for cell in row.cells if not is_number(cell)]
        if layout.heading is None and not known.isdisjoint(words):
            raise Fault(
                f"{shown(row.text)} names a vertex but is unlike the rows below it:"
                " if it is a title, start it with #; put quotes around a name with spaces",
                row.line,
            )
    if heading := layout.heading:
        if all(re.fullmatch(r"\w+[=:]\d+", cell) for cell in heading.cells):
            raise Fault(
                f"{shown(heading.text)} looks like counts, not column names:"
                " write them as '# Nodes: N Edges: M', or remove the line",
                heading.line,
            )
        found = [heading.cells[c] in known for c in layout.columns if c < len(heading.cells)]
        sure = not heading.cells[0] or (layout.width > 2 and names_numbers(heading, layout.body))
        if any(found) and not sure:
            raise Fault(
                f"{shown(heading.text)} looks like column names, but they come again as vertices:"
                " remove any repeat of this row, or say --header names or --header none",
                heading.line,
            )


def check_comments(layout: Layout, dialect: Dialect, names: Sequence[str], worded: bool) -> None:
    """Refuse a comment that may be an edge from a vertex such as #tag.

    Unless some names are words, "#1 2" is an edge that was put aside and "#nodes 2" a remark.
    """
    first_row = (layout.heading or layout.body[0]).line
    known: set[str] | None = None
    for line, text in dialect.comments.items():
        if not re.match(r".[^\s#%]", text):
            continue
        cells = dialect.cells(text) or []
        short = dialect.separator != " " and 1 < len(cells) < layout.width
        if not (len(cells) == layout.width or short) or end_columns(cells):
            continue
        known = known or set(names)
        names_vertex = not known.isdisjoint(cells)
        if worded:
            doubtful = names_vertex or line > first_row
        else:
            doubtful = names_vertex and not _ASIDE.fullmatch(cells[0][1:])
        if doubtful:
            raise Fault(
                f"{shown(text)} could be a comment or an edge: say --comments {shown(text[0])} if"
                " it is a comment, or --comments '' if it is an edge",
                line,
            )


def check_first_edge(row: Row, ends: list[str], others: Sequence[str]) -> list[str]:
    """Refuse a first edge that touches no other and could be column names. Return notes."""
    if not others:
        return []
    shapes = set(map(shape, others[:1000]))
    if all(map(is_number, ends)) and "0" in shapes:
        return []
    headings = end_columns(ends) or [end.lower() for end in ends] == ["x", "y"]
    if headings or not shapes.issuperset(map(shape, ends)):
        raise Fault(
            f"{shown(row.text)} could be column names, or an edge that touches no other:"
            " say --header names or --header none",
            row.line,
        )
    return [f"line {row.line} is read as an edge; if it holds column names, say --header names"]


def check_last_edge(words: Sequence[str], ends: Sequence[int]) -> None:
    """Refuse the row that ends the input in programming contests."""
    if len(ends) > 2 and ends[-1] == ends[-2] and ends.count(ends[-1]) == 2:
        word = words[ends[-1]]
        if word in ("0", "-1"):
            raise Fault(
                f"the last row '{word} {word}' could be an end mark or a loop: remove it,"
                " or confirm the loop with --columns 1,2"
            )


def twins_note(names: Sequence[str]) -> list[str]:
    """A note on two names that differ only in letter case or in leading zeros."""
    twins = _twins(names, lambda name: name.lstrip("+0").casefold())
    return [f"{shown(twins[0])} and {shown(twins[1])} are different vertices"] if twins else []


def _twins(names: Sequence[str], key: Callable[[str], str]) -> tuple[str, str] | None:
    seen: dict[str, str] = {}
    for name in names:
        if (other := seen.setdefault(key(name), name)) != name:
            return other, name
    return None


def _appearance(name: str) -> str:
    """`name` without the differences that the eye misses."""
    if name.isascii() and "  " not in name:
        return name
    return "".join(filter(str.isprintable, " ".join(normalize("NFKC", name).split())))


def check_kind(layout: Layout, names: Sequence[str], total: int, spaced: bool) -> None:
    """Refuse a table of `total` rows that has an edge list's shape but another meaning."""
    if layout.heading is None:
        kind = _what_else(layout.body, names, total, spaced)
    else:
        table = [row.cells for row in layout.body]
        matrix = total == layout.width > 2 and len(set(map(shape, layout.heading.cells))) == 1
        kind = "an adjacency matrix" if matrix and _is_matrix(table, total) else None
    if kind:
        raise _not_read(kind, layout.body[0].line)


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
        raise _not_read("an adjacency list", first.line)


def check_node_list(blocks: list[tuple[int, str]]) -> None:
    """Refuse the Trivial Graph Format: a list of nodes, a line "#", and edges between them."""
    if not any(block.startswith("#\n") or "\n#\n" in block for _, block in blocks):
        return
    above, _, below = "".join(block for _, block in blocks).partition("\n#\n")
    nodes = re.findall(r"(?m)^ *([^\s#%]\S*)", above)
    ends = {end for line in below.split("\n", 200)[:200] for end in line.split()[:2]}
    if ends and len(set(nodes)) == len(nodes) and ends <= set(nodes):
        raise _not_read("a Trivial Graph Format (TGF) file", None)


def _not_read(kind: str, line: int | None) -> Fault:
    return Fault(f"this looks like {kind}, not a plain edge list: {NAME_COLUMNS}", line)
