"""DIMACS (`p edge`, `p col`, `p sp`) and PACE (`p tw`, `p td` and others), numbered from 1."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from evensub.formats.bulk import Run, rows_and_runs
from evensub.formats.graph import (
    WEIGHTS_IGNORED,
    Direction,
    Edge,
    FileGraph,
    check_size,
    distinct_count,
    listed_both_ways,
    natural,
    vertex,
)
from evensub.formats.options import ReadOptions
from evensub.formats.table.cells import is_number
from evensub.text.fault import Fault, miscount
from evensub.text.source import Text
from evensub.wording import shown

# The word after `p`, and the letter that starts each edge.
_TAGS = {
    **dict.fromkeys(("edge", "edges", "col", "clq"), "e"),
    "sp": "a",
    **dict.fromkeys(("tw", "td", "tdp", "cep", "tww", "ds", "vc"), ""),
}


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph]:
    """The one graph of the file."""
    blocks = text.blocks()
    for first, block in blocks:
        for line, content in enumerate(block.split("\n"), first):
            words = content.lower().split(None, 5)
            if words and not _is_comment(words[0]):
                rest = line + 1, block.split("\n", line - first + 1)[-1]
                yield _graph(words, line, chain([rest], blocks))
                return


def _is_comment(word: str) -> bool:
    return word[0] in "cC#%"


def _graph(header: list[str], start: int, blocks: Iterator[tuple[int, str]]) -> FileGraph:
    if header[0] != "p":
        raise Fault("this comes before the line 'p edge N M': start a comment with 'c '", start)
    if len(header) != 4 or header[1] not in _TAGS:
        raise Fault(
            f"{shown(' '.join(header))} is not a problem line that evensub reads: write"
            " 'p eulerian N M' for .esub, 'p edge N M' or 'p sp N M' for DIMACS, or 'p tw N M'",
            start,
        )
    tag = _TAGS[header[1]]
    n = natural(header[2], "the number of vertices", start)
    m = natural(header[3], "the number of edges", start)
    check_size(n, m, start)
    edges: list[Edge] = []
    weighted = False
    for line, row in rows_and_runs(blocks, tag, weighted=tag == "a"):
        if isinstance(row, Run):
            edges += row.edges(n, line)
            weighted |= row.weighted
        elif tag == "e" and row[0].lower() in ("n", "v") and len(row) > 2:
            vertex(row[1], n, line)
            weighted = True
        elif not _is_comment(row[0]):
            ends = _ends(row, tag, line)
            edges.append((vertex(ends[0], n, line), vertex(ends[1], n, line)))
            weighted |= len(ends) > 2
        if len(edges) > 2 * m:
            raise Fault(f"more edges than the {m} that line {start} declares: correct it", line)
        check_size(n, len(edges), line)
    notes = [WEIGHTS_IGNORED] if weighted else []
    # Files that list both directions count them as one edge or as two.
    if len(edges) != m and (
        tag == "a" or not listed_both_ways(edges) or distinct_count(edges, False) != m
    ):
        raise miscount(m, len(edges), "arc" if tag == "a" else "edge", start)
    direction: Direction = "directed" if tag == "a" else "undirected"
    return FileGraph("dimacs" if tag else "pace", n, edges, direction, notes=notes)


def _ends(words: list[str], tag: str, line: int) -> list[str]:
    """The two ends of an edge line, and its weight if it has one."""
    ends = words[1:] if tag else words
    weight = bool(tag) and len(ends) == 3 and is_number(ends[2])
    if (tag and words[0].lower() != tag) or len(ends) != 2 + weight:
        form = f"{tag} U V".strip()
        cure = f"write '{form}' for an edge, or 'c ' before a comment"
        if words[0].lower() == "p":
            cure = "keep one graph in a file"
        raise Fault(f"cannot read {shown(' '.join(words))}: {cure}", line)
    return ends
