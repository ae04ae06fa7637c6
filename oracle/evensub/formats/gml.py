"""GML: nested lists of keys and values."""

from __future__ import annotations

import re
from collections.abc import Iterator

from evensub.formats.graph import WEIGHTS_IGNORED, FileGraph, direction_of
from evensub.formats.headings import is_weight
from evensub.formats.naming import Roster, usable_labels
from evensub.formats.options import ReadOptions
from evensub.text import limits
from evensub.text.fault import Fault
from evensub.text.source import Text, check_decoded
from evensub.wording import shown

_GAP = r"(?:\s++|#[^\n]*+)*+"
_ENTRY = re.compile(
    rf'{_GAP}(?:(?P<key>[^\W\d][\w.:-]*+){_GAP}(?P<value>\[|"[^"]*+"|[^\s\[\]"#]++)'
    r"|(?P<close>\])|(?P<junk>\S[^\n]{0,40})|\Z)"
)
_ENTITY = re.compile(r"&(#\d{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,30});", re.ASCII)
_DIRECTED = {"1": True, "true": True, "0": False, "false": False}
_ONCE = ("id", "source", "target", "directed")


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph]:
    """The one graph of the file."""
    roster = Roster()
    labels: dict[str, list[str | None]] = {"label": [], "name": []}
    edge_keys: set[str] = set()
    kinds: set[bool | None] = set()
    for kind, fields, line in _records("".join(text.pieces())):
        if kind == "node":
            roster.add_node(_identifier(fields.get("id")), line)
            for key, values in labels.items():
                check_decoded(fields.get(key, ""), line)
                values.append(_text(fields[key]) if key in fields else None)
            continue
        directed = _directed(fields, line)
        if kind == "edge":
            source, target = _identifier(fields.get("source")), _identifier(fields.get("target"))
            roster.add_edge(source, target, line)
            edge_keys.update(fields)
            kinds.add(directed)
            continue
        stated = {directed if own is None else own for own in kinds or [None]}
        direction = direction_of(set() if stated == {None} else set(map(bool, stated)))
        key, chosen = "id", None
        for candidate, values in labels.items():
            if chosen := usable_labels(values):
                key = candidate
                break
        n, edges, names = roster.numbered(chosen)
        notes = [WEIGHTS_IGNORED] if any(map(is_weight, edge_keys)) else []
        if any(any(values) for values in labels.values()):
            notes.append(f"vertices are named by their {key}")
        yield FileGraph("gml", n, edges, direction, names, notes)


def _records(content: str) -> Iterator[tuple[str, dict[str, str], int]]:
    """The plain fields and the line of each node and edge, and last of all those of the graph."""
    stack: list[tuple[str, dict[str, str], int]] = []
    graph = None
    line, counted_to = 1, 0
    for match in _ENTRY.finditer(content):
        key, value, close, junk = match.groups()
        if match.lastgroup is None:
            break
        start = match.start(match.lastgroup)
        line += content.count("\n", counted_to, start)
        counted_to = start
        if junk or (close and not stack):
            raise Fault(f"cannot read {shown(junk or close)}: GML needs a key and a value", line)
        if close:
            record = stack.pop()
            if not stack and record[0] == "graph":
                graph = record
            elif len(stack) == 1 and stack[0][0] == "graph" and record[0] in ("node", "edge"):
                yield record
            continue
        key = key.lower()
        if value == "[":
            _check_opening(key, [record[0] for record in stack], graph is not None, line)
            stack.append((key, {}, line))
        elif stack:
            fields = stack[-1][1]
            swallowed = value.lower() in ("node", "edge", "directed", "source", "target", "id")
            if swallowed or (key in _ONCE and key in fields and len(stack) < 3):
                raise Fault(f"the key {shown(key)} needs exactly one value: correct it", line)
            fields[key] = value
    if stack:
        raise Fault("this '[' is never closed: the file may be cut short", stack[-1][2])
    if graph is not None:
        yield graph


def _check_opening(key: str, around: list[str], after_graph: bool, line: int) -> None:
    if len(around) == limits.NESTING:
        raise Fault(f"lists nest past the limit of {limits.NESTING}: flatten them", line)
    if key == "graph" and (after_graph or around[-1:] in (["graph"], ["node"])):
        raise Fault("a second or nested graph is not read: save one flat graph a file", line)
    if key in ("node", "edge") and around != ["graph"] and len(around) < 3:
        raise Fault(f"this {key} is not directly inside the graph: check the brackets", line)


def _directed(fields: dict[str, str], line: int) -> bool | None:
    if "directed" not in fields:
        return None
    value = fields["directed"].strip('"').lower()
    if value not in _DIRECTED:
        raise Fault(f"directed is {shown(value)}: use 0 or 1", line)
    return _DIRECTED[value]


def _identifier(value: str | None) -> str | None:
    return None if value is None else _text(value)


def _text(value: str) -> str:
    """A value without its quotes, and with entities such as ``&#233;`` resolved."""
    if value[0] != '"':
        return value
    if "&" not in value:
        return value[1:-1]
    from html import unescape

    return _ENTITY.sub(lambda match: unescape(match[0]), value[1:-1])
