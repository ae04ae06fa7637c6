"""GraphML, read as a stream of tags. Vertices are named by their ids."""

from __future__ import annotations

from collections.abc import Iterator
from xml.parsers import expat

from evensub.formats.graph import WEIGHTS_IGNORED, FileGraph, direction_of
from evensub.formats.headings import is_weight
from evensub.formats.naming import Roster
from evensub.formats.options import ReadOptions
from evensub.text import limits
from evensub.text.fault import Fault
from evensub.text.source import Text, check_all_decoded
from evensub.wording import shown

_DIRECTED = {"true": True, "1": True, "false": False, "0": False}
_DEFAULTS = {"directed": True, "undirected": False}


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph]:
    """The one graph of the file."""
    document = _Document()
    document.parse("".join(text.pieces()))
    if document.has_graph:
        n, edges, names = document.roster.numbered()
        direction = direction_of(document.kinds or {document.default})
        notes = [WEIGHTS_IGNORED] if document.weighted else []
        yield FileGraph("graphml", n, edges, direction, names, notes)


class _Document:
    """What the tags so far have said."""

    def __init__(self) -> None:
        self.roster = Roster()
        self.has_graph = False
        self.weighted = False
        self.default: bool | None = None
        self.kinds: set[bool | None] = set()
        self._open: list[str] = []
        self._skipped_lines = 0
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = lambda _: self._open.pop()
        self._parser.EntityDeclHandler = self._refuse_entity

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped_lines

    def parse(self, content: str) -> None:
        stripped = content.lstrip()  # XML allows nothing before its declaration
        self._skipped_lines = content.count("\n", 0, len(content) - len(stripped))
        try:
            self._parser.Parse(stripped, True)
        except UnicodeEncodeError:
            check_all_decoded(content)
            raise Fault("this is not valid Unicode: check --encoding") from None
        except expat.ExpatError as error:
            raise Fault(
                f"broken XML ({expat.ErrorString(error.code)}): correct it,"
                " or check that the file is complete",
                error.lineno + self._skipped_lines,
            ) from None

    def _refuse_entity(self, *_: object) -> None:
        raise Fault("XML entities are not read: write their text in place", self._line)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        parent = self._open[-1] if self._open else None
        if len(self._open) == limits.NESTING:
            raise Fault(f"tags nest past the limit of {limits.NESTING}: flatten them", self._line)
        # What lies inside <data> belongs to an application, even if it is called a node.
        if parent in ("data", "default", "desc"):
            self._open.append(parent)
            return
        self._open.append(tag)
        if parent is None and tag != "graphml":
            raise Fault(f"the document is {shown(tag)}, not GraphML: export GraphML", self._line)
        if tag in ("node", "edge") and parent != "graph":
            raise Fault(f"this {tag} is not directly inside <graph>: move it there", self._line)
        if tag == "node":
            self.roster.add_node(attributes.get("id"), self._line)
        elif tag == "edge":
            self.roster.add_edge(attributes.get("source"), attributes.get("target"), self._line)
            own = self._choice(attributes, "directed", _DIRECTED)
            self.kinds.add(self.default if own is None else own)
        elif tag == "graph":
            if self.has_graph:
                which = "a second" if parent == "graphml" else "a nested"
                raise Fault(f"{which} graph is not read: save one flat graph a file", self._line)
            self.has_graph = True
            self.default = self._choice(attributes, "edgedefault", _DEFAULTS)
        elif tag == "key" and attributes.get("for", "all") in ("edge", "all"):
            self.weighted |= is_weight(attributes.get("attr.name", attributes.get("id", "")))
        elif tag in ("hyperedge", "locator", "include"):
            raise Fault(f"<{tag}> is not read: list plain nodes and edges instead", self._line)

    def _choice(self, attributes: dict[str, str], key: str, values: dict[str, bool]) -> bool | None:
        if key not in attributes:
            return None
        value = attributes[key].strip().lower()
        if value not in values:
            raise Fault(f"{key} is {shown(value)}: use one of {', '.join(values)}", self._line)
        return values[value]
