"""Families of ordinary graphs. Each function takes a problem, a most number of vertices and a
source of randomness, and gives an instance that meets the paper's assumptions.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise
from random import Random

from evensub.fuzzing.cases import degree_sets, edits
from evensub.fuzzing.cases.structure import (
    Edge,
    distances,
    is_connected,
    neighbours,
    odd_ends,
    wants_odd,
)
from evensub.instance import Instance
from evensub.problems import PROBLEMS

_STAR_ATTEMPTS = 20
_DENSE_VERTICES = 24
_CUBIC_VERTICES = 40  # deciding these is Hamiltonicity, so larger ones would mostly be skipped


class Sketch:
    """A simple graph that is being drawn."""

    def __init__(self, problem: str, n: int, edges: Sequence[Edge] = ()) -> None:
        self.problem = problem
        self.n = n
        self.edges: list[Edge] = []
        self._taken: set[Edge] = set()
        for edge in edges:
            self.add_path(edge)

    def add_path(self, path: Sequence[int]) -> bool:
        """Add the edges along `path`, or none of them if one is a loop or is there already."""
        steps = list(pairwise(path))
        fresh: set[Edge] = set()
        for u, v in steps:
            if u == v or (u, v) in self._taken or (u, v) in fresh:
                return False
            fresh.update([(u, v)] if PROBLEMS[self.problem].directed else [(u, v), (v, u)])
        self._taken |= fresh
        self.edges += steps
        return True

    def add_cycles(self, attempts: int, rng: Random) -> None:
        """Try to add short cycles, which upset no degree condition."""
        for _ in range(attempts):
            length = rng.randint(2 if PROBLEMS[self.problem].directed else 3, 4)
            cycle = rng.sample(range(1, self.n + 1), min(length, self.n))
            self.add_path([*cycle, cycle[0]])

    def add_paths(self, attempts: int, longest: int, rng: Random) -> None:
        for _ in range(attempts):
            self.add_path(
                rng.sample(range(1, self.n + 1), min(rng.randint(1, longest) + 1, self.n))
            )

    def finish(self, kept: int) -> Instance:
        """The instance in which the edges after the first `kept` meet the degree conditions."""
        return edits.built(self.problem, self.n, self.edges, odd_ends(self.edges[kept:]))

    def as_solved(self) -> Instance:
        return self.finish(len(self.edges))


def sparse_solved(problem: str, n: int, rng: Random) -> Sketch:
    """A connected graph with few edges, whose degrees are already right."""
    if wants_odd(problem):
        sketch = Sketch(problem, max(1, n - n % 2))
        if n >= 2:
            sketch.add_path([1, 2])
        for v in range(3, sketch.n, 2):
            sketch.add_path([v, rng.randrange(1, v), v + 1])
        return sketch
    if PROBLEMS[problem].takes_terminals and (n < 3 or rng.random() < 0.7):
        reach = rng.choice([1, 2, n])
        tree = [(rng.randrange(max(1, v - reach), v), v) for v in range(2, n + 1)]
        return Sketch(problem, n, tree)
    fewest = 1 if PROBLEMS[problem].directed else 2
    sketch = Sketch(problem, n if n > fewest else 1)
    done = 1
    while done < sketch.n:
        count = n - done if rng.random() < 0.3 else rng.randint(fewest, 6)
        if n - done - count < fewest:
            count = n - done
        hinge = rng.randint(1, done)
        sketch.add_path([hinge, *range(done + 1, done + count + 1), hinge])
        done += count
    return sketch


def solved(problem: str, n: int, rng: Random) -> Instance:
    """Nothing needs to be deleted."""
    sketch = sparse_solved(problem, n, rng)
    sketch.add_cycles(rng.randint(0, n // 3), rng)
    return sketch.as_solved()


def planted(problem: str, n: int, rng: Random) -> Instance:
    """A solved graph with paths added, so that deleting those is one solution."""
    sketch = sparse_solved(problem, n, rng)
    sketch.add_cycles(rng.randint(0, n // 5), rng)
    kept = len(sketch.edges)
    sketch.add_paths(rng.randint(2, 2 + n // 2), rng.choice([1, 1, 2, 4]), rng)
    return sketch.finish(kept)


def starred(problem: str, n: int, rng: Random) -> Instance:
    """A solved graph with a star added, so that the deleted paths have to meet at a vertex."""
    for _ in range(_STAR_ATTEMPTS if wants_odd(problem) else 1):
        instance = _with_star(problem, n, rng)
        sets = [j for j in degree_sets.joins(instance) if degree_sets.leaves_connected(instance, j)]
        if len(sets) == 1 and sets[0].bit_count() >= 3:
            break
    return instance


def _with_star(problem: str, n: int, rng: Random) -> Instance:
    """On a cycle, the star's ends lie two steps apart, which makes it the only solution."""
    if wants_odd(problem) or n < 8:
        sketch = sparse_solved(problem, n, rng)
        ends = list(range(1, sketch.n + 1))
    else:
        sketch = Sketch(problem, n, list(pairwise([*range(1, n + 1), 1])))
        ends = list(range(1, n, 2))
    kept = len(sketch.edges)
    star = rng.sample(ends, min(len(ends), rng.randint(4, 5)))
    for end in star[1:]:
        sketch.add_path(rng.sample([star[0], end], 2))
    return sketch.finish(kept)


def uniform(problem: str, n: int, rng: Random) -> Instance:
    """A random tree and random edges, bridges and all."""
    edges = [(rng.randrange(1, v), v) for v in range(2, n + 1)]
    edges += [(rng.randint(1, n), rng.randint(1, n)) for _ in range(rng.randint(0, n + 2))]
    return posed(problem, n, edges, rng)


def dense(problem: str, n: int, rng: Random) -> Instance:
    """A complete or complete bipartite graph, less a few edges."""
    most = min(max(7, n // 2), _DENSE_VERTICES)  # exponential solvers need these small
    n = min(n, most - (PROBLEMS[problem].directed or wants_odd(problem)))
    side = rng.randint(1, max(1, n // 2)) if rng.random() < 0.3 else None
    pairs = combinations(range(1, n + 1), 2)
    edges = [(u, v) for u, v in pairs if side is None or u <= side < v]
    for _ in range(rng.randint(0, n - 1)):
        dropped = rng.choice(edges)
        if is_connected(n, rest := [edge for edge in edges if edge != dropped]):
            edges = rest
    return posed(problem, n, edges, rng)


def cubic(problem: str, n: int, rng: Random) -> Instance:
    """A generalised Petersen graph, or a cycle with a perfect matching of chords."""
    half = min(n, _CUBIC_VERTICES) // 2
    if half < 3:
        return dense(problem, n, rng)
    if rng.random() < 0.5:
        step = rng.randint(1, (half - 1) // 2)
        edges = [(i + 1, (i + 1) % half + 1) for i in range(half)]
        edges += [(i + 1, half + i + 1) for i in range(half)]
        edges += [(half + i + 1, half + (i + step) % half + 1) for i in range(half)]
    else:
        order = rng.sample(range(1, 2 * half + 1), 2 * half)
        edges = [
            *pairwise([*range(1, 2 * half + 1), 1]),
            *zip(order[::2], order[1::2], strict=True),
        ]
    return posed(problem, 2 * half, edges, rng)


def mesh(problem: str, n: int, rng: Random) -> Instance:
    """A narrow grid, with or without diagonals: terminals lie far apart."""
    width = min(n, rng.randint(2, 3))
    n -= n % width
    slanted = rng.choice([0, 0.5, 1])
    edges = [(v, v + width) for v in range(1, n - width + 1)]
    edges += [(v, v + 1) for v in range(1, n) if v % width]
    edges += [
        (v, v + width + 1) for v in range(1, n - width) if v % width and rng.random() < slanted
    ]
    return posed(problem, n, edges, rng)


def blocked(problem: str, n: int, rng: Random) -> Instance:
    """The planted set cuts off a vertex or a cycle, and often no other set avoids that."""
    island = sparse_solved(problem, rng.choice([2, 3, 4]) if n > 7 else 2, rng)
    if n < island.n + 3:
        return uniform(problem, n, rng)
    land = sparse_solved(problem, n - island.n, rng)
    both = edits.side_by_side(land.as_solved(), island.as_solved())
    sketch = Sketch(problem, both.n, both.edges)
    s, t = rng.sample(range(1, land.n + 1), 2)
    sketch.add_path([s, rng.randint(land.n + 1, both.n)])
    sketch.add_path([rng.randint(land.n + 1, both.n), t])
    sketch.add_paths(rng.randint(0, 1 + n // 6), 1, rng)
    return sketch.finish(len(both.edges))


def posed(problem: str, n: int, edges: Sequence[Edge], rng: Random) -> Instance:
    """Pose the problem on a connected graph: orient it, or choose terminals."""
    if PROBLEMS[problem].directed:
        return edits.built(problem, n, _strongly_oriented(n, edges, rng))
    count = rng.choice([2, 4, rng.randint(0, n), n])
    count = min(count, n) // 2 * 2 if rng.random() < 0.7 else rng.randint(1, n)
    ends = rng.sample(range(1, n + 1), count)
    return edits.built(problem, n, Sketch(problem, n, edges).edges, ends)


def _strongly_oriented(n: int, edges: Sequence[Edge], rng: Random) -> list[Edge]:
    """Give each edge a direction, and both where strong connectivity or chance asks for it."""
    simple = Sketch("eulerian", n, edges).edges
    arcs = [(u, v) if rng.random() < 0.5 else (v, u) for u, v in simple]
    both = rng.choice([0, 0.2, 0.4])
    arcs += [(v, u) for u, v in arcs if rng.random() < both]
    for _ in range(2):  # vertex 1 reaches all; then, with every arc turned, all reach it
        around = neighbours(n, arcs, directed=True)
        while len(reached := distances(around, 1)) < n:
            u, v = rng.choice([(u, v) for u, v in arcs if v in reached and u not in reached])
            arcs.append((v, u))
            around[v].append(u)
        arcs = [(v, u) for u, v in arcs]
    return arcs
