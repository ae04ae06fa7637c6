"""One line of an answer file: its words, and the vertices that they mean."""

from __future__ import annotations

import json
import re
from collections.abc import Hashable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from evensub import amounts
from evensub.answers.forms import Edge
from evensub.instance import Instance
from evensub.text.fault import Fault
from evensub.text.names import Lookup, as_name
from evensub.text.source import check_decoded
from evensub.wording import counted, shown

SET_FORM = "an answer is NO, or a count and then that many lines 'U V'; start a comment with #"

_WORD = re.compile(r'"(?:[^"\\]|\\.)*+"(?![^\s,;|])|#.*|[^\s,;|]+')
_TWO_NUMBERS = re.compile(r"([0-9]{1,9})[ \t]([0-9]{1,9})")  # most lines of a long answer
_ARROWS = ("->", "-->", "=>", "→", "-", "--")
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "mac_roman")


class Row(NamedTuple):
    """A line's number, its text, and its first few words."""

    number: int
    line: str
    words: list[str]


def needs(form: str) -> str:
    """The hint for what is no set, and may be an answer of another form."""
    return f"a {form} needs --answer {form}, and a comment starts with #"


def first_words(line: str) -> list[str]:
    """Up to four words, which is more than a pair has."""
    if plain := _TWO_NUMBERS.fullmatch(line):
        return [plain[1], plain[2]]
    return list(islice(_words(line), 4))


class Names:
    """Reads an instance's names. A word that is no vertex is passed on, to be called wrong."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.find = Lookup(instance.n, instance.names).find
        self.widths = (2,) if instance.weights is None else (2, 3)

    def edge(self, row: Row) -> Edge:
        """Two vertices, and in a weighted instance perhaps a weight."""
        number, line, words = row
        if self.instance.names is None and _TWO_NUMBERS.fullmatch(line):
            return int(words[0]), int(words[1])
        if sure := self._known([_unquoted(word) for word in words]):
            return sure
        others = {self._known([(cell, False) for cell in cells]) for cells in _other_readings(line)}
        if len(others := others - {()}) == 1:
            return others.pop()
        check_decoded(line, number)
        if len(words) not in self.widths:
            found = counted(len(words), "word") if len(words) < 4 else "too many words"
            other = "value" if len(words) == 1 else "walk"
            cure = f"write NO, or a count and that many lines 'U V'; {needs(other)}"
            raise Fault(f"{shown(line)} has {found} for a pair: {cure}", number)
        try:
            weight = [amounts.exact(word.strip('"')) for word in words[2:]]
        except ValueError as error:
            cure = "give the edge's weight, or the pair alone"
            raise Fault(f"the weight {shown(words[2])} {error}: {cure}", number) from None
        return self._vertex(words[0], number), self._vertex(words[1], number), *weight

    def walk(self, row: Row) -> list[Hashable]:
        """The vertices on a line, which may have arrows between them or brackets round them."""
        line = row.line if self.find(row.words[0]) else _unbracketed(row.line)
        words = (word for word in _words(line) if word not in _ARROWS or self.find(word))
        return [self._vertex(word, row.number) for word in words]

    def _known(self, cells: list[tuple[str, bool] | None]) -> Edge:
        """The edge that the cells give if both ends are vertices, or else ()."""
        sound = [cell for cell in cells if cell]
        if len(sound) == len(cells) and len(sound) in self.widths:
            u, v = self.find(*sound[0]), self.find(*sound[1])
            with suppress(ValueError):
                weight = [amounts.exact(text) for text, _ in sound[2:]]
                return (self.instance.name(u), self.instance.name(v), *weight) if u and v else ()
        return ()

    def _vertex(self, word: str, number: int) -> Hashable:
        check_decoded(word, number)
        if (text := _unquoted(word)) is None:
            raise Fault(f"{shown(word)} is no JSON string: correct its quotes", number)
        known = self.find(*text)
        return self.instance.name(known) if known else as_name(text[0])


def _words(line: str) -> Iterator[str]:
    return (match[0] for match in _WORD.finditer(line) if match[0][0] != "#")


def _unquoted(word: str) -> tuple[str, bool] | None:
    """The text of a word and whether it was in quotes; None if they are broken."""
    if word[0] != '"':
        return word, False
    try:
        return json.loads(word, strict=False), True
    except ValueError:
        return None


def _unbracketed(text: str) -> str:
    return text[1:-1] if text[0] + text[-1] in ("()", "[]") else text


def _other_readings(line: str) -> Iterator[list[str]]:
    """The line as a spreadsheet or a Python tuple would write it, or in a legacy code page."""
    import csv

    if len(line) > 10_000:
        return
    texts = {line}
    if re.search("[\udc80-\udcff]", line):
        raw = line.encode("utf-8", "surrogateescape")
        texts = {raw.decode(page, "replace") for page in _CODE_PAGES}
    for text in texts:
        for inner in {text, _unbracketed(text)}:
            for separator in ",;\t ":
                with suppress(csv.Error):
                    rows = csv.reader([inner], delimiter=separator, strict=True)
                    yield [cell.strip() for cell in next(rows, []) if cell.strip()]
