"""The integer programme, and the loop that adds connectivity cuts as they are violated.

Column e < m is 1 where edge e is deleted. An undirected problem has one more column for each
vertex: half of the deleted degree, rounded down. The objective weighs the first m columns.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from benchmarks.peers.question import DECLINED, Question


class Row(NamedTuple):
    """low <= the sum of coefficient × column <= high."""

    columns: list[int]
    coefficients: list[int]
    low: int
    high: int


class Solver(Protocol):
    def add(self, rows: list[Row]) -> None: ...

    def solve(self) -> list[set[int]]:
        """The deleted edges of every point found, an optimal one last; none if infeasible."""


Start = Callable[[list[int], list[int]], Solver]
"""Makes a solver from the columns' upper bounds and the edges' weights."""


class Model(Question):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.leaving: list[list[int]] = [[] for _ in range(self.n)]
        self.entering: list[list[int]] = [[] for _ in range(self.n)]
        for e, (u, v) in enumerate(self.edges):
            if u != v:
                self.leaving[u].append(e)
                self.entering[v].append(e)
        self.stars = [out + into for out, into in zip(self.leaving, self.entering, strict=True)]

    def upper_bounds(self) -> list[int]:
        """Of every column; each lower bound is 0."""
        halves = [] if self.directed else [len(star) // 2 for star in self.stars]
        return [1] * len(self.edges) + halves

    def first_rows(self) -> list[Row]:
        """Parity or balance, the degree bounds, and the budget."""
        m, rows = len(self.edges), []
        for v, star in enumerate(self.stars):
            if self.directed:
                signs = [1] * len(self.leaving[v]) + [-1] * len(self.entering[v])
                rows.append(Row(star, signs, sum(signs), sum(signs)))
            else:
                rows.append(Row([*star, m + v], [1] * len(star) + [-2], self.in_t[v], self.in_t[v]))
            if self.connected and self.n > 1:
                rows.append(self._cut([v]))
        if self.k is not None:
            rows.append(Row(list(range(m)), self.weights, 0, min(self.k, sum(self.weights))))
        return rows

    def _cut(self, side: Sequence[int]) -> Row:
        """One edge must be kept across a cut, or two where parity makes the number even."""
        inside = set(side)
        across = [e for v in side for e in self.stars[v] if not inside.issuperset(self.edges[e])]
        kept = 2 - (len(across) + sum(self.in_t[v] for v in side)) % 2
        return Row(across, [1] * len(across), 0, len(across) - kept)

    def violated_cuts(self, deleted: set[int]) -> list[Row]:
        """A cut around each component of what is kept, if there are several."""
        parts = self.components(deleted) if self.connected else []
        return [self._cut(part) for part in parts] if len(parts) > 1 else []

    def components(self, deleted: set[int]) -> list[list[int]]:
        parts, seen = [], [False] * self.n
        for root in range(self.n):
            if seen[root]:
                continue
            part, seen[root] = [root], True
            for u in part:
                for e in self.stars[u]:
                    if e not in deleted and not seen[v := sum(self.edges[e]) - u]:
                        seen[v] = True
                        part.append(v)
            parts.append(part)
        return parts


def smallest(model: Model, start: Start) -> set[int] | None:
    """A lightest solution, or None."""
    rows, parts = model.first_rows(), model.components(set())
    odd_part = any(sum(model.in_t[v] for v in part) % 2 for part in parts)
    if odd_part or (model.connected and len(parts) > 1):
        return None
    if not model.edges:
        return set()
    solver = start(model.upper_bounds(), model.weights)
    best: set[int] | None = None
    while all(row.low <= row.high for row in rows):
        solver.add(rows)
        if not (points := solver.solve()):
            break
        cuts = {}
        for point in points:
            violated = model.violated_cuts(point)
            cuts.update({frozenset(row.columns): row for row in violated})
            if not violated and (best is None or model.weight(point) < model.weight(best)):
                best = point
        if best is not None and model.weight(best) <= model.weight(points[-1]):
            break
        rows = list(cuts.values())
    return best


def main(start: Start, exact_below: int) -> None:
    """`exact_below` bounds the total weights that the solver's numbers can tell apart."""
    model = Model.from_command_line()
    if sum(model.weights) >= exact_below:
        sys.exit(DECLINED)
    print(model.answer_file(smallest(model, start)))
