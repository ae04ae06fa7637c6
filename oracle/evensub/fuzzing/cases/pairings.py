"""Families for solvers that pair terminals off, by a matching or a flow.

Each has the signature of those in `shapes`. Two come with the weights that make them hard.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from random import Random

from evensub.fuzzing.cases import edits, shapes
from evensub.fuzzing.cases.structure import Edge, odd_ends
from evensub.instance import Instance
from evensub.problems import PROBLEMS


def tree(problem: str, n: int, rng: Random) -> Instance:
    """A path or a tree with at most one more edge: a postman travels each bridge twice."""
    reach = rng.choice([1, 2, n])
    edges = [(rng.randrange(max(1, v - reach), v), v) for v in range(2, n + 1)]
    return shapes.posed(problem, n, [*edges, (rng.randint(1, n), rng.randint(1, n))], rng)


def opposite_arcs(problem: str, n: int, rng: Random) -> Instance:
    """A solved digraph with a few arcs turned and added: it looks balanced if they are merged."""
    if not PROBLEMS[problem].directed:
        return shapes.planted(problem, n, rng)
    sketch = shapes.sparse_solved(problem, n, rng)
    for u, v in rng.sample(sketch.edges, min(len(sketch.edges), rng.randint(1, 3))):
        sketch.add_path([v, u])
    return sketch.as_solved()


def odd_clusters(problem: str, n: int, rng: Random) -> Instance:
    """Stars of light edges, far apart. A terminal's nearest neighbours are all in its own star,
    though one in each must be paired with another star's.
    """
    count = 2 * rng.randint(1, max(1, n // 6))
    size = (n // count - 1) // 2 * 2 + 1
    if size < 3:
        return tree(problem, n, rng)
    hubs = range(1, count * size, size)
    edges = [(hub, hub + i) for hub in hubs for i in range(1, size)]
    edges += [(u + rng.randrange(size), v + rng.randrange(size)) for u, v in pairwise(hubs)]
    edges += [(rng.randint(1, size), rng.randint(1, count * size)) for _ in range(rng.randrange(3))]

    def weight(u: int, v: int) -> int:
        return rng.randint(1, 3) if (u - 1) // size == (v - 1) // size else rng.randint(20, 40)

    return _all_terminals(problem, count * size, edges, weight, rng)


def nested_blossoms(problem: str, n: int, rng: Random) -> Instance:
    """Triangles of triangles, each level heavier than the last, and a few edges across them.

    A matching shrinks them one inside the other, and those further edges make it expand them.
    """
    n -= n % 2 * (n > 1)
    edges: list[Edge] = []
    size = 1
    while size < n:
        for first in range(1, n + 1, 3 * size):
            starts = range(first, min(n + 1, first + 3 * size), size)
            ends = [rng.randint(start, min(n, start + size - 1)) for start in starts]
            edges += pairwise([*ends, ends[0]])
        size *= 3
    edges += [(rng.randint(1, n), rng.randint(1, n)) for _ in range(rng.randint(1, 1 + n // 2))]

    def weight(u: int, v: int) -> int:
        level = next(j for j in range(n) if (u - 1) // 3**j == (v - 1) // 3**j)
        return rng.randint(8, 14) * level

    return _all_terminals(problem, n, edges, weight, rng)


def _all_terminals(
    problem: str, n: int, edges: list[Edge], weight: Callable[[int, int], int], rng: Random
) -> Instance:
    """Make nearly every vertex a terminal, by heavy edges where the degrees have to say so."""
    if PROBLEMS[problem].directed:
        instance = shapes.posed(problem, n, edges, rng)
        return replace(instance, weights=tuple(weight(*edge) for edge in instance.edges))
    sketch = shapes.Sketch(problem, n, edges)
    weights = [weight(*edge) for edge in sketch.edges]
    if not PROBLEMS[problem].takes_terminals:
        even = sorted(set(range(1, n + 1)) - odd_ends(sketch.edges))
        rng.shuffle(even)
        for pair in zip(even[::2], even[1::2], strict=False):
            weights += [rng.randint(200, 300)] * sketch.add_path(pair)
    instance = edits.built(problem, n, sketch.edges, range(1, n - n % 2 + 1))
    return replace(instance, weights=tuple(weights))
