"""Test a routine for representative families against their definition, by enumeration."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from math import comb
from random import Random

from networkx.utils import UnionFind

from evensub.instance import Instance
from evensub_reference import CographicMatroid, Reduction

EdgeSet = frozenset[int]

_MAX_EDGES = 13


@dataclass(frozen=True)
class Question:
    """A family of independent sets of one size, in the co-graphic matroid of a graph."""

    graph: Instance
    family: tuple[EdgeSet, ...]
    q: int

    def __str__(self) -> str:
        return (
            f"  matroid = CographicMatroid({self.graph.n}, {list(self.graph.edges)})\n"
            f"  family = [frozenset(s) for s in {[sorted(member) for member in self.family]}]\n"
            f"  q = {self.q}"
        )


def questions(seed: int, count: int) -> Iterator[Question]:
    """Small graphs first. Families range from one set to every independent set of a size."""
    for number in range(count):
        rng = Random(f"{seed}/{number}")
        if number % 10 == 9:
            yield _oversized(rng)
            continue
        graph = _graph(3 + min(number // 4, 4), rng)
        rank = _rank(graph)
        b = 0 if rng.random() < 0.04 else rng.randint(1, min(rank, 3))
        sets = list(_independent_sets(graph, b))
        size = rng.choice([len(sets), rng.randint(1, len(sets)), rng.randint(1, 6)])
        q = rng.choice([rng.randint(0, 3), min(3, rank - b)])
        yield Question(graph, tuple(rng.sample(sets, min(size, len(sets)))), q)


def flaw(reduce: Reduction, question: Question, *, check_size: bool) -> str | None:
    """What is wrong with the routine's answer, if anything."""
    graph, family, q = question.graph, question.family, question.q
    answer = reduce(CographicMatroid(graph.n, graph.edges), list(family), q)
    kept = {frozenset(member) for member in answer}
    if strangers := kept.difference(family):
        return f"it returns {sorted(strangers.pop())}, which is not in the family"
    for size in range(q + 1):
        for extension in _independent_sets(graph, size):
            if not any(_fits(graph, member, extension) for member in kept):
                for member in family:
                    if _fits(graph, member, extension):
                        return (
                            f"Y = {sorted(extension)} extends {sorted(member)}, "
                            f"but none of the sets returned: {sorted(map(sorted, kept))}"
                        )
    b = len(family[0])
    bound = max(1, _rank(graph) * b * comb(b + q, b))
    if check_size and len(kept) > bound:
        return f"it returns {len(kept)} sets, and the theorem allows {bound}"
    return None


def smallest(question: Question, fails: Callable[[Question], bool]) -> Question:
    """Drop members of the family, in halves and then singly, while the routine still fails."""
    step = len(question.family) // 2
    while step:
        for start in reversed(range(0, len(question.family), step)):
            rest = question.family[:start] + question.family[start + step :]
            if rest and fails(smaller := replace(question, family=rest)):
                question = smaller
        step //= 2
    return question


def _graph(n: int, rng: Random) -> Instance:
    """A connected multigraph with a cycle."""
    tree = [(rng.randint(1, v - 1), v) for v in range(2, n + 1)]
    count = rng.randint(1, min(6, _MAX_EDGES - len(tree)))
    extra = [(rng.randint(1, n), rng.randint(1, n)) for _ in range(count)]
    return _shuffled(n, tree + extra, rng)


def _oversized(rng: Random) -> Question:
    """A family above the theorem's bound, which a routine cannot just hand back."""
    paths, length = rng.randint(3, 4), rng.randint(5, 6)
    inner = [range(3 + i * length, 3 + (i + 1) * length) for i in range(paths)]
    edges = [edge for path in inner for edge in zip([1, *path], [*path, 2], strict=True)]
    graph = _shuffled(2 + paths * length, edges, rng)
    b = rng.randint(1, paths - 2)
    return Question(graph, tuple(_independent_sets(graph, b)), 1)


def _independent_sets(graph: Instance, size: int) -> Iterator[EdgeSet]:
    sets = map(frozenset, combinations(range(1, len(graph.edges) + 1), size))
    return (chosen for chosen in sets if _fits(graph, chosen, frozenset()))


def _fits(graph: Instance, member: EdgeSet, extension: EdgeSet) -> bool:
    """Disjoint, and independent together. Decided on the graph, with no matrix."""
    gone = member | extension
    parts = UnionFind(range(1, graph.n + 1))
    for e, edge in enumerate(graph.edges, 1):
        if e not in gone:
            parts.union(*edge)
    return member.isdisjoint(extension) and len(list(parts.to_sets())) == 1


def _shuffled(n: int, edges: list[tuple[int, int]], rng: Random) -> Instance:
    return Instance("eulerian", n, tuple(rng.sample(edges, len(edges))))


def _rank(graph: Instance) -> int:
    return len(graph.edges) - graph.n + 1
