"""Vertex names as files write them, and finding the vertex that a word means."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from functools import cached_property

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


def as_name(word: str) -> int | str:
    """A vertex name: an int if that is written the same way, and otherwise the word."""
    return int(word) if _INTEGER.fullmatch(word) else word


def is_natural(word: str) -> bool:
    """Whether `word` is a whole number, 0 or more, of a size that could be meant."""
    return word.isdigit() and word.isascii() and len(word) <= 100


def folded(word: str) -> str:
    """`word` without the differences of letter case and of Unicode normal form."""
    if word.isascii():
        return word.lower()
    from unicodedata import normalize

    return normalize("NFD", normalize("NFD", word).casefold())


class Lookup:
    """The vertices 1..n under their `names`, which are those numbers if None."""

    def __init__(self, n: int, names: Sequence[Hashable] | None) -> None:
        self._n = n
        self._names = names

    def find(self, word: str, in_quotes: bool = False) -> int | None:
        """The vertex written as `word`, or else the only one that differs in case or normal form.

        Where both the number 1 and the string "1" are vertices, quotes choose the string.
        """
        if self._names is None:
            return int(word) if is_natural(word) and 0 < int(word) <= self._n else None
        return (
            self._exact.get(word if in_quotes else as_name(word))
            or self._written.get(word)
            or self._folded.get(folded(word))
        )

    @cached_property
    def _exact(self) -> dict[Hashable, int]:
        return {x: v for v, x in enumerate(self._names or (), 1) if type(x) in (int, str)}

    @cached_property
    def _written(self) -> dict[str, int | None]:
        return _unique([str(name) for name in self._names or ()])

    @cached_property
    def _folded(self) -> dict[str, int | None]:
        return _unique([folded(str(name)) for name in self._names or ()])


def _unique(keys: list[str]) -> dict[str, int | None]:
    numbers: dict[str, int | None] = {}
    for v, key in enumerate(keys, 1):
        numbers[key] = None if key in numbers else v
    return numbers
