"""Telling a file's format from its first lines."""

from __future__ import annotations

import re
from itertools import islice

from evensub.problems import PROBLEMS
from evensub.text import limits
from evensub.text.fault import Fault
from evensub.text.source import Text

_HEAD_LINES = 50
_HEAD_LENGTH = 1 << 16
_CONTENT = re.compile(r"^[^\S\n]*+(?![cC](?!\S))([^\s#%].*)", re.MULTILINE)

_READ = (
    ("mtx", r"\s*%+ ?MatrixMarket"),
    ("graphml", r"\s*<(?s:.*?)(?<=<)(\w+:)?graphml[\s>]"),
    ("json", r"\s*(\{\s*[\"}]|\[\s*[\[\]{])"),
)
_READ_AFTER_COMMENTS = (
    ("gml", r"(?<![^\s\"])graph\s*\[\s*(\]|\w+\s+[^\s=]|(node|edge)\s*\[)"),
    ("dimacs", r"^p[ \t]+[a-z][\w-]*[ \t]+\d+[ \t]+\d+"),
    ("hcp", r"^(TYPE\s*:\s*HCP|EDGE_DATA_(FORMAT|SECTION))\b"),
)
_EXPORT = "export it as GraphML or as an edge list"
_REFUSED = (
    ("a Pajek file", r"(?m)^\*(vertices|network|arcs|edges|matrix)\b"),
    ("an STP (Steiner tree) file", r"(?m)^(33D32945|SECTION\s+(graph|comments?|terminals)$)"),
    ("a Graphviz DOT file", r'(?m)(^|\*/ *)(strict +)?(di)?graph\b\s*("[^"]*"|\w*)\s*\{(?![\'}])'),
    ("a GEXF file", r"<gexf[\s>]"),
    ("a GXL file", r"<gxl[\s>]"),
    ("an XGMML file", r"\A<(?s:.*)xgmml"),
    ("an HTML page", r"<!doctype html|<html[\s>]"),
    ("XML but not GraphML", r"\A<(\?xml|!--|!doctype|[\w:]+\s+[\w:]+=)|\A<(\w+)>(?s:.*)</"),
    ("a LEDA file", r"(?m)^LEDA\.GRAPH"),
    ("a LEMON (LGF) file", r"(?m)^@(nodes|arcs|edges)$"),
    ("a UCINET DL file", r"\Adl(\s*$|[\s,]+(n|nr|nm|format)\s*=|\s+n\s+\d|\n)"),
    ("a GDF file", r"(?m)^(node|edge)def>"),
    ("a Netdraw VNA file", r"(?m)^\*(node|tie) (data|properties)"),
    ("a Tulip file", r"\A\(tlp\b"),
    ("a Mermaid diagram", r"\A(graph|flowchart) (TD|TB|BT|LR|RL);?\n"),
    ("a TSPLIB file other than HCP", r"(?m)^(TYPE\s*:\s*(A?TSP|TOUR|CVRP|SOP)|NODE_COORD_SECTION)"),
    ("a Harwell-Boeing matrix", r"\A(.*\n){2}[RCPI][SUHZR][AE](\s+\d+){3,4}\n\("),
    ("a Ligra file", r"\A(Weighted)?(AdjacencyGraph|EdgeArray)\n"),
    ("a dreadnaut or showg listing", r"(?m)^(Graph \d+, order \d+\.|n=\d+ .*\bg\b)"),
    ("a Git LFS pointer, not the file itself", r"\Aversion https://git-lfs"),
    ("an RTF document", r"\A\{\\rtf"),
)


def recognise(text: Text) -> str:
    """The format of `text`. What nothing else claims goes to the reader of edge lists."""
    head = _Head()
    for piece in text.look_ahead():
        head.add(piece)
        if found := _streamed(head.lines):
            return found
        if head.full():
            break
    else:
        head.add("\n")
    lines = head.lines + _CONTENT.findall(head.partial)
    if found := _streamed(lines):
        return found
    if re.search("[\0-\x08\x0e-\x19]", head.start):
        raise Fault("this is binary data, not a graph in text: if it is text, name its --encoding")
    for found, pattern in _READ:
        if re.match(pattern, head.start, re.IGNORECASE):
            return found
    body = "\n".join([*lines, ""])
    for kind, pattern in _REFUSED:
        if re.search(pattern, body, re.IGNORECASE):
            raise Fault(f"this is {kind}, which evensub does not read: {_EXPORT}")
    if any(map(_starts_esub, lines)):
        return "esub"
    for found, pattern in _READ_AFTER_COMMENTS:
        if re.search(pattern, body, re.IGNORECASE | re.MULTILINE):
            return found
    return "graph6" if text.extension in (".g6", ".s6", ".d6") else "edgelist"


class _Head:
    """The start of a file, and its first lines that are neither blank nor comments."""

    def __init__(self) -> None:
        self.start = ""
        self.lines: list[str] = []
        self.partial = ""
        self._count = 0

    def add(self, piece: str) -> None:
        self.start += piece[: _HEAD_LENGTH - len(self.start)]
        whole, _, self.partial = (self.partial + piece).rpartition("\n")
        self._count += piece.count("\n")
        if not whole.isspace():
            found = islice(_CONTENT.finditer(whole), _HEAD_LINES - len(self.lines))
            self.lines += (match[1][:_HEAD_LENGTH].rstrip() for match in found)

    def full(self) -> bool:
        return (
            len(self.lines) == _HEAD_LINES
            or len(self.partial) > _HEAD_LENGTH
            or self._count > limits.ROWS
        )


def _starts_esub(line: str) -> bool:
    words = line.lower().split(None, 3)
    return len(words) > 2 and words[0] == "p" and words[1] in PROBLEMS


def _streamed(lines: list[str]) -> str | None:
    """The formats of many graphs are told from what has arrived, without waiting for more."""
    if not lines:
        return None
    if _starts_esub(lines[0]):
        return "esub"
    from evensub.formats.graph6 import resembles

    return "graph6" if resembles(lines) else None
