"""TSPLIB's Hamiltonian cycle problems, as an edge list or as adjacency lists."""

from __future__ import annotations

import re
from collections.abc import Iterator

from evensub.formats.graph import Edge, FileGraph, check_size, natural, vertex
from evensub.formats.options import ReadOptions
from evensub.text.fault import Fault
from evensub.text.source import Text, lines
from evensub.wording import shown

_KEYWORD = re.compile(r"([A-Za-z_]+)\s*(?::\s*(.*)|\s(.*))?")
_FIXED = "evensub cannot fix edges, so remove the section"
_CUT_SHORT = "the file may be cut short; if not, end them with a line '-1'"


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph]:
    """The one graph of the file."""
    rows = (row for row in lines(text.blocks()) if row[1][0] not in "#%")
    n, adjacency = _specification(rows)
    edges: list[Edge] = []
    tail = None
    closed = False
    line = None
    for line, content in rows:
        if content.upper() == "EOF":
            closed = closed or tail is None
            break
        if closed and content != "-1":
            fixed = content.upper().startswith("FIXED_EDGES")
            cure = _FIXED if fixed else "remove it"
            raise Fault(f"{shown(content)} comes after the end of the edges: {cure}", line)
        words = content.split()
        if not adjacency and len(words) % 2 and words[-1] != "-1":
            raise Fault(f"{shown(content)} is no edge: write 'U V'", line)
        for word in words:
            if word == "-1" and (tail is None or adjacency):
                closed, tail = tail is None, None
            elif closed:
                raise Fault(f"{shown(word)} comes after the end of the edges: remove it", line)
            elif tail is None:
                tail = vertex(word, n, line)
            else:
                edges.append((tail, vertex(word, n, line)))
                tail = tail if adjacency else None
        check_size(n, len(edges), line)
    if not closed:
        raise Fault(f"the edges have no end mark: {_CUT_SHORT}", line)
    for line, content in rows:
        raise Fault(f"{shown(content)} comes after EOF: keep one graph in a file", line)
    yield FileGraph("hcp", n, edges, "undirected")


def _specification(rows: Iterator[tuple[int, str]]) -> tuple[int, bool]:
    """The number of vertices, and whether the data are adjacency lists."""
    n = None
    adjacency = False
    for line, content in rows:
        match = _KEYWORD.fullmatch(content)
        if match is None:
            raise Fault(
                f"cannot read {shown(content)}: write 'KEYWORD : value' until EDGE_DATA_SECTION",
                line,
            )
        key, value = match[1].upper(), (match[2] or match[3] or "").strip().upper()
        if key == "EDGE_DATA_SECTION":
            if n is None or value:
                raise Fault("put 'DIMENSION : N' above this line, and the edges below it", line)
            return n, adjacency
        if key == "DIMENSION":
            n = natural(value, "DIMENSION", line)
            check_size(n, 0, line)
        elif key.startswith("FIXED_EDGES"):
            raise Fault(f"this section is not read: {_FIXED}", line)
        elif key == "TYPE" and value != "HCP":
            raise Fault(f"evensub does not read TSPLIB's type {shown(value)}: give an HCP", line)
        elif key == "EDGE_DATA_FORMAT":
            if value not in ("EDGE_LIST", "ADJ_LIST"):
                raise Fault(f"unknown format {shown(value)}: use EDGE_LIST or ADJ_LIST", line)
            adjacency = value == "ADJ_LIST"
    raise Fault("there is no EDGE_DATA_SECTION: check that the file is a complete HCP file")
