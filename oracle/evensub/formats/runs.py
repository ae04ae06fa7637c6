"""The lines of the formats that number their vertices, taken many at a time for speed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from evensub.amounts import Amount
from evensub.formats.graph import Edge, vertex, weight


class Run(NamedTuple):
    """One line, or consecutive edge lines of one shape, which the first stands for."""

    line: int
    first: list[str]
    words: list[str]

    def column(self, at: int) -> list[str]:
        """One word of each line."""
        return self.words[at :: len(self.first)]

    def edges(self, at: int, most_tail: int, most_head: int) -> Iterable[Edge]:
        """The edges whose ends are in column `at` and the next."""
        columns = self.column(at), self.column(at + 1)
        if len(self.words) > len(self.first):  # then the ends are known to be digits
            tails, heads = (list(map(int, column)) for column in columns)
            if min(tails) and min(heads) and max(tails) <= most_tail and max(heads) <= most_head:
                return zip(tails, heads, strict=True)
        return [
            (vertex(u, most_tail, line), vertex(v, most_head, line))
            for line, (u, v) in enumerate(zip(*columns, strict=True), self.line)
        ]

    def weights(self, at: int) -> list[Amount]:
        """The weights in a column."""
        if len(self.first) <= at:
            return [weight(None, self.line)]
        words = self.column(at)
        if len(words) > 1 and "".join(words).isdigit():
            return list(map(int, words))
        return [weight(word, line) for line, word in enumerate(words, self.line)]


@cache
def _pattern(comments: str, tag: str) -> re.Pattern[str]:
    ends = rf" *+{tag}{' ++' if tag else ''}[0-9]{{1,9}}+[ \t]++[0-9]{{1,9}}+"
    number = r"[ \t]++[-+]?+(?=\.?[0-9])[0-9]{0,99}+\.?+[0-9]{0,99}+(?:[eE][-+]?+[0-9]{1,3}+)?+"
    rows = rf"(?:{ends}[ \t]*+\n)++|(?:{ends}{number}[ \t]*+\n)++"
    return re.compile(rf"({rows})|((?:[^\S\n]*+(?:[{comments}].*+)?+\n)++)|(.*+\n)")


def runs(blocks: Iterable[tuple[int, str]], comments: str, tag: str = "") -> Iterator[Run]:
    """All lines but the blank ones and those that start with one of `comments`.

    An edge line is `tag`, two whole numbers, and perhaps a weight.
    """
    for line, block in blocks:
        for rows, skipped, other in _pattern(comments, tag).findall(block):
            if rows:
                yield Run(line, rows[: rows.index("\n")].split(), rows.split())
            elif other:
                words = other.split(None, 15)
                yield Run(line, words, words)
            line += (rows or other or skipped).count("\n")
