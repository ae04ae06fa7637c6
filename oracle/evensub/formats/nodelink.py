"""Node-link JSON, as networkx, d3 and others write it."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from evensub.formats.graph import WEIGHTS_IGNORED, Direction, FileGraph, check_size, direction_of
from evensub.formats.headings import is_weight
from evensub.formats.naming import Roster, usable_labels
from evensub.formats.options import ReadOptions
from evensub.text import limits
from evensub.text.fault import Fault
from evensub.text.source import Text, check_all_decoded
from evensub.wording import printable, shown

_SHAPE = 'write {"nodes": [{"id": ...}, ...], "links": [{"source": ..., "target": ...}, ...]}'
_END_KEYS = (("source", "target"), ("from", "to"))
_STRUCTURE = ("nodes", "links", "edges", "directed", "id", "source", "target")
_KINDS = {"directed": True, "undirected": False}
_NO_BRACKET = re.compile(r'(?:"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++)++', re.DOTALL)
_DEPTH_STEP = {"[": 1, "{": 1, "]": -1, "}": -1}


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph]:
    """The one graph of the file."""
    document = _parsed("".join(text.pieces()))
    nodes, links = _lists(document)
    check_size(len(nodes), len(links), None)
    ends = [_ends(link, number) for number, link in enumerate(links, 1)]
    keys, labels, notes = _node_keys(nodes, ends, document)
    roster = Roster()
    for key in keys:
        roster.add_node(key, None)
    for source, target in ends:
        roster.add_edge(_word(source), _word(target), None)
    n, edges, names = roster.numbered(labels)
    fields = {key for link in links if isinstance(link, dict) for key in link}
    if any(map(is_weight, fields)) or any(isinstance(x, list) and len(x) > 2 for x in links):
        notes.append(WEIGHTS_IGNORED)
    yield FileGraph("json", n, edges, _direction(document, links), names, notes)


def _parsed(content: str) -> Any:
    check_all_decoded(content)
    depths = accumulate(map(_DEPTH_STEP.__getitem__, _NO_BRACKET.sub("", content)))
    if limits.NESTING + 1 in depths:
        raise Fault(f"values nest past the limit of {limits.NESTING}: flatten them")
    try:
        return json.loads(content, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        cure = "keep one graph in a file" if error.msg == "Extra data" else "correct it"
        raise Fault(
            f"broken JSON at column {error.colno} ({printable(error.msg)}): {cure}", error.lineno
        ) from None
    except ValueError:
        raise Fault("a number has too many digits: write it as a string") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        keys = [key for key, _ in pairs]
        for key in _STRUCTURE:
            if keys.count(key) > 1:
                raise Fault(f'an object has the key "{key}" twice: keep one')
    return fields


def _lists(document: Any) -> tuple[list[Any], list[Any]]:
    fields = document if isinstance(document, dict) else {}
    if fields.get("format") == "evensub-certificate-1":
        raise Fault("this is a certificate, not a graph: give the instance first")
    for key, kind in ("elements", "Cytoscape"), ("adjacency", "adjacency"):
        if key in fields:
            raise Fault(f"this is {kind} JSON, which evensub does not read: {_SHAPE}")
    lists = [fields[key] for key in ("links", "edges") if key in fields]
    if len(lists) == 2 and lists[0] != lists[1]:
        raise Fault('it has both "links" and "edges": keep one of them')
    if not (lists and isinstance(lists[0], list) and isinstance(fields.get("nodes"), list)):
        raise Fault(f"this JSON is not a node-link graph: {_SHAPE}")
    return fields["nodes"], lists[0]


def _ends(link: Any, number: int) -> tuple[Any, Any]:
    if isinstance(link, list) and len(link) in (2, 3):
        if len(link) == 2 or isinstance(link[2], dict | float):
            return link[0], link[1]
    elif isinstance(link, dict):
        for source, target in _END_KEYS:
            if source in link and target in link:
                return _end(link[source]), _end(link[target])
    raise Fault(f'link {number} has no "source" and "target": give it both')


def _end(value: Any) -> Any:
    """d3 replaces the ends of a link by the nodes themselves when it runs."""
    return value.get("id", value.get("index")) if isinstance(value, dict) else value


def _word(value: Any) -> str | None:
    """An id as text. networkx writes a tuple as a list, which is named as the tuple would be."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return None if value is None or isinstance(value, dict) else str(_tupled(value))


def _tupled(value: Any) -> Any:
    return tuple(map(_tupled, value)) if isinstance(value, list) else value


def _node_keys(
    nodes: list[Any], ends: list[tuple[Any, Any]], document: dict[str, Any]
) -> tuple[list[str | None], list[str] | None, list[str]]:
    """What the links call each node, other names for the vertices if any, and notes."""

    def field(key: str) -> list[str | None]:
        return [_word(node.get(key) if isinstance(node, dict) else node) for node in nodes]

    values = [end for pair in ends for end in pair]
    used = set(map(_word, values))
    positions: list[str | None] = [str(position) for position in range(len(nodes))]
    by_position = all(type(value) is int for value in values) and used <= set(positions)
    key = next((key for key in ("id", "key", "name", "label") if any(field(key))), "id")
    keys = field(key)
    is_id = key in ("id", "key")
    # Before version 2, networkx linked by position, and wrote the graph's own fields as a list.
    old_networkx = isinstance(document.get("graph"), list)
    if not by_position or (not ends and is_id and any(keys)):
        return keys, None, []
    if used and used <= set(keys) and not old_networkx:
        integers = all(type(n.get(key) if isinstance(n, dict) else n) is int for n in nodes)
        if keys == positions:
            return keys, None, []
        if not (is_id and integers):
            raise Fault(
                f'the links could give positions in "nodes" or each node\'s "{key}": give the'
                ' nodes an "id", and write the ends of the links in the same way'
            )
        return keys, None, ['the links are read as ids, not as positions in "nodes"']
    if is_id and not old_networkx and not used.isdisjoint(keys):
        return keys, None, []  # some ends are ids, so the others are faults to report
    labels = usable_labels(keys)
    naming = f'their "{key}"' if labels else "that position, from 0"
    return positions, labels, [f'links give positions in "nodes"; vertices are named by {naming}']


def _direction(document: dict[str, Any], links: list[Any]) -> Direction:
    default = document.get("directed")
    if default is not None and default not in (True, False):
        raise Fault(f'"directed" is {shown(json.dumps(default))}: use true or false')
    settings = document.get("options")
    if default is None and isinstance(settings, dict):  # graphology
        kind = str(settings.get("type"))
        default = True if kind == "mixed" else _KINDS.get(kind)
    kinds = {_link_direction(link, default) for link in links} or {default}
    if None in kinds:
        return "mixed" if len(kinds) > 1 else "unstated"
    return direction_of(set(map(bool, kinds)))


def _link_direction(link: Any, default: bool | None) -> bool | None:
    """A link's own word counts only where the graph as a whole does not say undirected."""
    if isinstance(link, dict) and default is not False:
        if isinstance(own := link.get("directed"), bool):
            return own
        if link.get("undirected") is True:
            return False
    return default
