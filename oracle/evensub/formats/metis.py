"""METIS and Chaco: counts, then one line of neighbours for each vertex."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from evensub.formats.graph import WEIGHTS_IGNORED, Edge, FileGraph, check_size, natural, vertex
from evensub.formats.options import ReadOptions
from evensub.formats.table.cells import is_number
from evensub.text.fault import Fault, miscount
from evensub.text.names import is_natural
from evensub.text.source import Text
from evensub.wording import counted, shown

_SAMPLE_ROWS = 200
_UNEVEN = "this looks like adjacency lists, which are read only in METIS form; as METIS,"


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph]:
    """The one graph of a file that is said to be METIS."""
    yield _graph(text.all_blocks())


def if_it_is(blocks: list[tuple[int, str]], extension: str) -> FileGraph | None:
    """The graph, if this is a METIS file, and None if it may be an edge list.

    The format has no signature, but an edge list is hardly ever a valid METIS file by chance.
    """
    filled = [block for block in blocks if not block[1].isspace()]
    rows = list(islice((row for row in _rows(filled) if row[1]), _SAMPLE_ROWS))
    if not rows or not 2 <= len(rows[0][1]) <= 4 or not all(map(is_natural, rows[0][1])):
        return None
    if not all(is_number(word) and "," not in word for _, words in rows for word in words):
        return None
    line, header = rows[0]
    widths = {len(words) for _, words in rows[1:]}
    named = extension in (".graph", ".metis", ".chaco")
    try:
        graph = _graph(blocks)
    except Fault as fault:
        one_each = int(header[0]) + 1 == sum(1 for _ in _rows(blocks)) if named else False
        if (named and (len(widths) > 1 or one_each)) or len(widths) > 3:
            raise Fault(
                f"{_UNEVEN} {fault}; for an edge list, say --format edgelist", fault.line
            ) from None
        return None
    by_chance = graph.n < 5 or any(u == v for u, v in graph.edges)
    if widths == {2} and len(header) == 2 and by_chance and not named:
        raise Fault(
            "this is valid both as METIS and as an edge list: say --format metis or"
            " --format edgelist",
            line,
        )
    return graph if widths or named or graph.n > 2 else None


def _rows(blocks: list[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    """Blank lines count: each is a vertex without neighbours."""
    for first, block in blocks:
        for number, line in enumerate(block[:-1].split("\n"), first):
            words = line.split()
            if not words or words[0][0] not in "%#":
                yield number, words


def _header(words: list[str], line: int) -> tuple[int, int, int, bool]:
    """N, M, how many numbers come before a vertex's neighbours, and whether edges are weighted."""
    code = words[2].zfill(3) if len(words) > 2 else "000"
    if not 2 <= len(words) <= 4 or len(code) > 3 or code.strip("01"):
        raise Fault(
            f"{shown(' '.join(words))} is no METIS header: write 'N M', or 'N M FMT NCON'", line
        )
    n = natural(words[0], "the number of vertices", line)
    m = natural(words[1], "the number of edges", line)
    check_size(n, m, line)
    weights = natural(words[3], "the number of vertex weights", line) if len(words) > 3 else 1
    return n, m, (code[0] == "1") + (code[1] == "1") * max(weights, 1), code[2] == "1"


def _graph(blocks: list[tuple[int, str]]) -> FileGraph:
    """Code 100 means vertex sizes to METIS, but a multigraph in the 10th DIMACS challenge."""
    header = next((words for _, words in _rows(blocks) if words), [])
    graphs, faults = [], []
    for multigraph in (False, True) if header[2:] == ["100"] else (False,):
        try:
            graphs.append(_read(_rows(blocks), multigraph))
        except Fault as fault:
            faults.append(fault)
    if not graphs:
        raise faults[0]
    if graphs[0].edges != graphs[-1].edges:
        raise Fault("code 100 could mean vertex sizes or a multigraph here: write an edge list")
    return graphs[0]


def _read(rows: Iterator[tuple[int, list[str]]], multigraph: bool) -> FileGraph:
    start, words = next((row for row in rows if row[1]), (1, []))
    n, m, leading, weighted = _header(words, start)
    leading = 0 if multigraph else leading
    edges: list[Edge] = []
    returns: list[Edge] = []
    lines = [start]
    for u, (line, words) in enumerate(rows, 1):
        if u > n:
            if words:
                raise Fault(
                    f"more lines than the {counted(n, 'vertex')} declared: correct the count;"
                    " a blank line is a vertex too",
                    line,
                )
            continue
        lines.append(line)
        if len(words) < leading or (weighted and (len(words) - leading) % 2):
            raise Fault(f"vertex {u} lacks a weight that the header declares: add it", line)
        for word in words[leading :: 1 + weighted]:
            v = vertex(word, n, line)
            if u <= v:
                edges.append((u, v))
            else:
                returns.append((v, u))
        if len(edges) > 2 * m:
            raise Fault(f"more than the {counted(m, 'edge')} declared: correct the count", line)
    # A last vertex without neighbours is a blank line, which the last line end may stand for.
    if len(lines) - 1 < n - (leading == 0):
        raise miscount(n, len(lines) - 1, "vertex", start)
    _check_both_ends([edge for edge in edges if edge[0] != edge[1]], returns, lines)
    found = len(edges) + multigraph * len(returns)
    if found != m:
        raise miscount(m, found, "edge", start)
    notes = [WEIGHTS_IGNORED] if leading or weighted else []
    return FileGraph("metis", n, edges, "undirected", notes=notes)


def _check_both_ends(edges: list[Edge], returns: list[Edge], lines: list[int]) -> None:
    if sorted(edges) == sorted(returns):
        return
    forward, backward = Counter(edges), Counter(returns)
    u, v = min(forward - backward) if forward - backward else min(backward - forward)[::-1]
    raise Fault(
        f"vertex {u} lists {v} more often than {v} lists {u}: list each edge at both its ends",
        lines[u],
    )
