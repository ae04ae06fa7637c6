"""Answer files: `NO`, or a count and that many pairs of vertex names."""

from __future__ import annotations

import json
import re
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice

from evensub.errors import InputError
from evensub.instance import Instance
from evensub.results import Pair
from evensub.text import limits
from evensub.text.fault import Fault, miscount
from evensub.text.names import Lookup, as_name, is_natural
from evensub.text.source import CHUNK, blocks, check_decoded, check_encoding, decoded, lines
from evensub.wording import counted, quoted, shown

_Row = tuple[int, str, list[str]]  # a line's number, text and first words

_MOST_TITLES = 5
_WORD = re.compile(r'"(?:[^"\\]|\\.)*+"(?![^\s,;|])|#.*|[^\s,;|]+')
_TWO_NUMBERS = re.compile(r"([0-9]{1,9})[ \t]([0-9]{1,9})")  # most lines of a long answer
_FORM = "an answer is NO, or a count and then that many lines 'U V'; start a comment with #"
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "mac_roman")


def write_answer(instance: Instance, pairs: Sequence[Pair] | None) -> str:
    """The answer file that deletes `pairs` of the instance's names, or says NO for None."""
    if pairs is None:
        return "NO\n"
    return "".join([f"{len(pairs)}\n", *(f"{quoted(u)} {quoted(v)}\n" for u, v in pairs)])


def read_answer(
    data: bytes, source: str, instance: Instance, *, esub: bool = True, encoding: str | None = None
) -> list[Pair] | None:
    """The pairs of a file that holds one answer, or None for NO. See `AnswerFile`."""
    answers = AnswerFile(data, source, esub=esub, encoding=encoding)
    pairs = answers.read(instance)
    answers.finish()
    return pairs


class AnswerFile:
    """The answers to several instances, one after another: `read` each, then `finish`.

    Parameters
    ----------
    data
        The content of the file.
    source
        What messages call it.
    esub
        Whether ``c`` starts a comment.
    encoding
        Used where `data` is neither marked nor UTF-8, which is what evensub itself writes.
    """

    def __init__(
        self, data: bytes, source: str, *, esub: bool = True, encoding: str | None = None
    ) -> None:
        if encoding is not None:
            check_encoding(encoding)
            with suppress(UnicodeError):
                data.decode("utf-8")
                encoding = None
        chunks = (data[start : start + CHUNK] for start in range(0, len(data), CHUNK))
        self._lines = lines(blocks(decoded(chunks, encoding)))
        self._source = source
        self._esub = esub
        self._answers = 0
        self._lookup = Lookup(0, None)

    def read(self, instance: Instance) -> list[Pair] | None:
        """The next answer: None for NO, or pairs of the instance's own names.

        A word that is no vertex is passed on, for the checker to call its pair no edge.

        Raises
        ------
        InputError
            If there is no further answer, or it is unreadable.
        """
        self._lookup = Lookup(instance.n, instance.names)
        self._answers += 1
        with self._explained():
            first = self._answers == 1
            row = self._first_row() if first else next(self._rows(), None)
            if row is None:
                which = "" if first else f" for instance {self._answers}"
                raise Fault(f"there is no answer{which} in it: {_FORM}")
            number, line, words = row
            if len(words) == 1 and words[0].strip('"').lower() == "no":
                return None
            if len(words) == 1 and is_natural(count := words[0].strip('"')):
                return self._counted_pairs(instance, int(count), number)
            if not first:
                raise Fault(
                    f"{shown(line)} stands where answer {self._answers} should start:"
                    " check the count before it, and give every answer its count or NO",
                    number,
                )
            pairs = [self._pair(instance, *row)]
            for row in self._rows():
                if len(row[2]) == 1 and len(pairs) == 1:
                    raise Fault(f"{shown(line)} is followed by {shown(row[1])}: {_FORM}", number)
                pairs.append(self._pair(instance, *row))
                _check_count(len(pairs), row[0])
            return pairs

    def finish(self) -> None:
        """Raise InputError if anything but comments is left."""
        with self._explained():
            for number, line, _ in self._rows():
                raise Fault(
                    f"{shown(line)} comes after the end of the answer:"
                    " correct the count, or start a comment with #",
                    number,
                )

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            raise InputError(fault.at(self._source)) from None

    def _rows(self) -> Iterator[_Row]:
        """The lines from here on that are no comments."""
        for number, line in self._lines:
            if plain := _TWO_NUMBERS.fullmatch(line):
                yield number, line, [plain[1], plain[2]]
                continue
            words: list[str] = []
            for match in _WORD.finditer(line):
                if match[0][0] == "#" or len(words) == 4:
                    break
                words.append(match[0])
            comment = self._esub and line[0] in "cC" and not self._lookup.find(words[0])
            if words and not comment:
                yield number, line, words

    def _first_row(self) -> _Row | None:
        """The first row after any column names, and after any title above those."""
        passed = []
        for row in islice(self._rows(), _MOST_TITLES + 1):
            if self._is_heading(row):
                return next(self._rows(), None)
            passed.append(row)
            if any(self._is_content(word.strip('"')) for word in row[2]):
                break
        if len(passed) > 1:
            self._lines = chain([row[:2] for row in passed[1:]], self._lines)
        return passed[0] if passed else None

    def _is_content(self, word: str) -> bool:
        return is_natural(word) or word.lower() == "no" or self._lookup.find(word) is not None

    def _is_heading(self, row: _Row) -> bool:
        """Whether these are column names, such as a spreadsheet puts above the pairs."""
        number, line, words = row
        if len(words) < 2 or any(self._is_content(word.strip('"')) for word in words):
            return False
        from evensub.formats.headings import end_columns

        columns = end_columns(words)
        if columns is not None and (columns != (0, 1) or len(words) > 2):
            raise Fault(
                f"the columns are {shown(line)}: give just the two ends, an arc's tail first",
                number,
            )
        return columns is not None

    def _counted_pairs(self, instance: Instance, count: int, count_line: int) -> list[Pair]:
        _check_count(count, count_line)
        pairs: list[Pair] = []
        rows = self._rows()
        while len(pairs) < count:
            row = next(rows, None)
            if row is None:
                raise miscount(count, len(pairs), "pair", count_line)
            if pairs or not self._is_heading(row):
                pairs.append(self._pair(instance, *row))
        return pairs

    def _pair(self, instance: Instance, number: int, line: str, words: list[str]) -> Pair:
        if instance.names is None and _TWO_NUMBERS.fullmatch(line):
            return int(words[0]), int(words[1])
        ends = [_unquoted(word) for word in words]
        if len(ends) == 2 and ends[0] and ends[1]:
            u, v = self._lookup.find(*ends[0]), self._lookup.find(*ends[1])
            if u and v:
                return instance.name(u), instance.name(v)
        found = {tuple(map(self._lookup.find, cells)) for cells in _other_readings(line)}
        sure = [(u, v) for u, v in found if u and v]
        if len(sure) == 1:
            return instance.name(sure[0][0]), instance.name(sure[0][1])
        check_decoded(line, number)
        if len(ends) != 2:
            found_words = counted(len(ends), "word") if len(ends) < 4 else "too many words"
            raise Fault(f"{shown(line)} has {found_words} for a pair: {_FORM}", number)
        names: list[Hashable] = []
        for word, end in zip(words, ends, strict=True):
            if end is None:
                raise Fault(f"{shown(word)} is no JSON string: correct its quotes", number)
            known = self._lookup.find(*end)
            names.append(instance.name(known) if known else as_name(end[0]))
        return names[0], names[1]


def _check_count(count: int, line: int) -> None:
    if count > limits.EDGES:
        raise Fault(f"more pairs than the limit of {limits.EDGES:,} edges: list fewer", line)


def _unquoted(word: str) -> tuple[str, bool] | None:
    """The text of a word and whether it was in quotes; None if they are broken."""
    if word[0] != '"':
        return word, False
    try:
        return json.loads(word, strict=False), True
    except ValueError:
        return None


def _other_readings(line: str) -> Iterator[list[str]]:
    """The pair as a spreadsheet or a Python tuple would write it, or in a legacy code page."""
    import csv

    if len(line) > 10_000:
        return
    texts = {line}
    if re.search("[\udc80-\udcff]", line):
        raw = line.encode("utf-8", "surrogateescape")
        texts = {raw.decode(page, "replace") for page in _CODE_PAGES}
    for text in texts:
        for inner in {text, text[1:-1] if text[0] + text[-1] in ("()", "[]") else text}:
            for separator in ",;\t ":
                with suppress(csv.Error):
                    rows = csv.reader([inner], delimiter=separator, strict=True)
                    cells = [cell.strip() for cell in next(rows, []) if cell.strip()]
                    if len(cells) == 2:
                        yield cells
