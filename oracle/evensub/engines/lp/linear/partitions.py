"""The `partition` rows that a fractional point breaks: p parts need p − 1 kept edges.

It pays to make one part of any q parts that keep more than q − 1 between them, and of no others.
A pebble game finds such sets. Each part has one pebble, with which it can pay for its edges. An
edge is paid for only if a whole pebble is then left at its ends, after any shifting.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from evensub.engines.lp.graph import Graph

CRUMB = 1e-6


def weak_partitions(graph: Graph, x: Sequence[float]) -> Iterator[list[list[int]]]:
    """The partition that keeps least for its size, split into one for each place in the graph.

    Its largest part is the rest, and is left out.
    """
    game = _Game(graph.n)
    for e in sorted(range(1, graph.m + 1), key=x.__getitem__):
        if x[e] < 1 - CRUMB:
            game.add(*graph.ends[e], 1 - x[e])
    parts: dict[int, list[int]] = {}
    for v in graph.vertices:
        parts.setdefault(game.part(v), []).append(v)
    del parts[max(parts, key=lambda name: len(parts[name]))]
    while parts:
        place = [parts.popitem()[1]]
        for part in place:
            near = (game.part(u) for v in part for _, u in graph.at[v])
            place += [parts.pop(name) for name in near if name in parts]
        yield place


class _Game:
    def __init__(self, n: int) -> None:
        self._merged = list(range(n + 1))
        self._pebbles = [1.0] * (n + 1)
        self._paid: list[dict[int, float]] = [{} for _ in self._merged]
        """What a part has paid towards its edges to each vertex."""

    def part(self, v: int) -> int:
        merged = self._merged
        while merged[v] != v:
            merged[v] = merged[merged[v]]
            v = merged[v]
        return v

    def add(self, a: int, b: int, kept: float) -> None:
        u, v, pebbles = self.part(a), self.part(b), self._pebbles
        if u == v:
            return
        while (short := 1 + kept - pebbles[u] - pebbles[v]) > CRUMB:
            if crowded := self._fetch(u, v, short):
                for w in crowded:
                    self._merged[w], self._paid[w] = u, {}
                pebbles[u] = 1.0
                return
        for payer, other in ((u, v), (v, u)):
            share = min(kept, pebbles[payer])
            self._pay(payer, other, share)
            kept -= share

    def _pay(self, payer: int, other: int, amount: float) -> None:
        self._pebbles[payer] -= amount
        paid = self._paid[payer]
        paid[other] = paid.get(other, 0.0) + amount
        if paid[other] < CRUMB / 100:
            del paid[other]

    def _fetch(self, u: int, v: int, most: float) -> list[int] | None:
        """Shift pebbles to `u` or `v` from further off, or else give the parts that have none."""
        way: dict[int, tuple[int, int] | None] = {u: None, v: None}
        reached = [u, v]
        for payer in reached:
            for end in self._paid[payer]:
                if (w := self.part(end)) in way:
                    continue
                way[w] = payer, end
                reached.append(w)
                if self._pebbles[w] > CRUMB / 100:
                    steps, back = [], w
                    while step := way[back]:
                        steps.append(step)
                        back = step[0]
                    amount = min(most, self._pebbles[w], *(self._paid[p][e] for p, e in steps))
                    for former, far_end in steps:
                        self._pay(former, far_end, -amount)
                        self._pay(self.part(far_end), former, amount)
                    return None
        return reached
