"""Matrix Market: a square matrix is an adjacency matrix, and a rectangular one is bipartite."""

from __future__ import annotations

import re
from collections.abc import Iterator

from evensub.formats.graph import WEIGHTS_IGNORED, Edge, FileGraph, check_size, natural, vertex
from evensub.formats.options import ReadOptions
from evensub.text.fault import Fault, miscount
from evensub.text.source import Text, lines
from evensub.wording import counted, shown

_BANNER = re.compile(
    r"%+ ?MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|integer|real|double|complex)"
    r"\s+(general|symmetric|skew-symmetric|hermitian)",
    re.IGNORECASE,
)


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph]:
    """The one graph of the file."""
    numbered = lines(text.blocks())
    line, content = next(numbered, (1, ""))
    banner = _BANNER.fullmatch(content)
    if banner is None:
        raise Fault(
            f"cannot read the banner {shown(content, 70)}: write one such as"
            " '%%MatrixMarket matrix coordinate pattern symmetric'",
            line,
        )
    storage, field, symmetry = map(str.lower, banner.groups())
    if storage == "array":
        raise Fault("evensub does not read a dense matrix: save it in coordinate form", line)
    rows = ((number, row.split(None, 5)) for number, row in numbered if row[0] not in "%#")
    start, size = next(rows, (line, []))
    if len(size) != 3:
        raise Fault("the banner must be followed by the line 'ROWS COLUMNS ENTRIES': add it", start)
    height, width, entries = (natural(word, "a size of the matrix", start) for word in size)
    if height != width and symmetry != "general":
        raise Fault(f"a {symmetry} matrix must be square: correct the sizes or the banner", start)
    offset = 0 if height == width else height
    check_size(offset + width, entries, start)
    values = {"pattern": 0, "complex": 2}.get(field, 1)
    edges: list[Edge] = []
    zeros = 0
    weighted = False
    for line, words in rows:
        # Network Repository calls some matrices a pattern that have values.
        if len(words) != 2 + values and (values or len(words) != 3):
            form = " ".join(["ROW COLUMN", *["VALUE"] * values])
            raise Fault(f"cannot read the entry {shown(' '.join(words))}: write '{form}'", line)
        if len(edges) == entries:
            raise Fault(f"more entries than the {entries} declared: correct the count", line)
        edges.append((vertex(words[0], height, line), offset + vertex(words[1], width, line)))
        if len(words) > 2:
            weighted = True
            zeros += _is_zero(words[2:], line)
    if len(edges) != entries:
        raise miscount(entries, len(edges), "entry", start)
    notes = [WEIGHTS_IGNORED] if weighted else []
    if zeros:
        notes.append(f"a stored zero is an edge too, and the matrix has {counted(zeros, 'zero')}")
    if height == width:
        directed = symmetry == "general"
        yield FileGraph("mtx", width, edges, "directed" if directed else "undirected", notes=notes)
    else:
        notes.append("a rectangular matrix is bipartite: rows are L1, L2, ..., columns R1, R2, ...")
        sides = ("L", height), ("R", width)
        names = tuple(f"{side}{v}" for side, count in sides for v in range(1, count + 1))
        yield FileGraph("mtx", height + width, edges, "undirected", names, notes)


def _is_zero(values: list[str], line: int) -> bool:
    try:
        numbers = [float(value.lower().replace("d", "e")) for value in values]  # Fortran's 1D0
    except ValueError:
        raise Fault(f"the value {shown(' '.join(values))} is no number: correct it", line) from None
    return not any(numbers)
