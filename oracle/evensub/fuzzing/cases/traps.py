"""Traps: instances with a solution, which connectivity makes larger than the degrees ask for.

Hardly any random graph is one, so they are built. The idea throughout is a solved graph with a
small cut: deleting the cut is the cheap way to repair the degrees, and longer paths are planted
as the only ways that keep the graph in one piece. Each family has the signature of those
in `shapes`, and needs at least ``SMALLEST[problem].n`` vertices.
"""

from __future__ import annotations

from itertools import pairwise
from random import Random

from evensub.fuzzing.cases import degree_sets, edits, shapes
from evensub.fuzzing.cases.edits import spelled
from evensub.fuzzing.cases.shapes import Sketch
from evensub.fuzzing.cases.structure import Edge, odd_ends, wants_odd
from evensub.fuzzing.scope import meets_assumptions
from evensub.instance import Instance
from evensub.problems import PROBLEMS

# No simple graph with fewer vertices is a trap.
SMALLEST = {
    "eulerian": spelled("eulerian", "12 13 26 27 34 35 45 46 47 56 57 67"),
    "odd": spelled("odd", "15 17 18 26 27 37 48 57 58 68"),
    "t-join": spelled("t-join", "12 15 16 23 26 34 36 45", 1, 4),
    "directed": spelled("directed", "12 15 21 23 32 34 43 54"),
}
# The leaves that `odd` needs make its `long_way` large, so this one stands in: its gap is 2.
_WIDE_ODD = spelled("odd", "15 17 1a 26 27 37 48 57 59 68 89 8a 9a")

_CORE_VERTICES = 18  # the largest trap that is found by trial; the rest of a graph is glued on
_RING_VERTICES = 120  # longer rings have long proofs, and test nothing more
_ATTEMPTS = 25
_STEPS = 12


def detour(problem: str, n: int, rng: Random) -> Instance:
    """A random trap in which the cheap set may isolate a single vertex."""
    return grown(_found(problem, _core_size(problem, n, rng), 1, rng), n, rng)


def island(problem: str, n: int, rng: Random) -> Instance:
    """A random trap in which the cheap set cuts off a larger piece, if there is room for one."""
    return grown(_found(problem, _core_size(problem, n, rng), 2, rng), n, rng)


def mutant(problem: str, n: int, rng: Random) -> Instance:
    """A small trap, reached from the smallest one by a random walk through traps."""
    return grown(_walked(SMALLEST[problem], n, 3 * _STEPS, rng), n, rng)


def long_way(problem: str, n: int, rng: Random) -> Instance:
    """A trap whose only solution is a long path, though two edges would repair the degrees.

    Hubs alternate with spacers around a ring, and the path joins the hubs. No edge of the ring
    can go without its spacer being cut off. For `odd`, a leaf on each vertex fixes its parity.
    """
    hubs = min(n, _RING_VERTICES) // (4 if wants_odd(problem) else 2)
    if hubs < 4 and wants_odd(problem) and n >= _WIDE_ODD.n:
        return _walked(_WIDE_ODD, n, 2 * _STEPS, rng, widening=True)
    if hubs < 4:
        return detour(problem, n, rng)
    ring = 2 * hubs
    sketch = Sketch(problem, ring, list(pairwise([*range(1, ring + 1), 1])))
    if wants_odd(problem):
        sketch = Sketch(
            problem, 2 * ring, sketch.edges + [(v, ring + v) for v in range(1, ring + 1)]
        )
    kept = len(sketch.edges)
    sketch.add_path([1, *rng.sample(range(5, ring, 2), hubs - 2), 3])
    trap = sketch.finish(kept)
    if hubs > 8:
        return grown(trap, n, rng)
    return _walked(trap, n, rng.choice([0, _STEPS]), rng, widening=True)


def chain(problem: str, n: int, rng: Random) -> Instance:
    """Several traps that share cut vertices, so that their gaps add up."""
    least = SMALLEST[problem].n
    if n < 2 * least:
        return island(problem, n, rng)
    share = rng.randint(least, n - least)
    rest = chain if n - share > 2 * _CORE_VERTICES else mutant
    return _glued(detour(problem, share, rng), rest(problem, n - share, rng), rng)


def barbell(problem: str, n: int, rng: Random) -> Instance:
    """Two well-knit solved pieces, joined by two or four edges whose near ends are not adjacent.

    These have too many cycles to check here, so some are no traps. Those that are can be free of
    low degrees and of cuts of two edges, where the other families seldom are.
    """
    least = 4 if wants_odd(problem) else 3
    if n < 2 * least + 4:
        return island(problem, n, rng)
    count = 4 if n >= least + 8 and rng.random() < 0.8 else 2
    near = shapes.sparse_solved(problem, rng.randint(least, max(least, n // 2 - count)), rng)
    hubs = range(1, near.n + 1)
    near.n += count
    for s in range(len(hubs) + 1, near.n, 2):
        for i, hub in enumerate(rng.sample(hubs, least - 1)):
            near.add_path([s + 1, hub, s] if i % 2 else [s, hub, s + 1])
    far = shapes.sparse_solved(problem, n - near.n, rng)
    far.add_cycles(2 if PROBLEMS[problem].directed else min(far.n, 8), rng)
    ends = rng.sample(range(near.n + 1, near.n + far.n + 1), count)
    across = [
        (v, s) if i % 2 else (s, v) for i, (s, v) in enumerate(enumerate(ends, len(hubs) + 1))
    ]
    both = edits.side_by_side(near.as_solved(), far.as_solved())
    return edits.built(problem, both.n, [*both.edges, *across], odd_ends(across))


def _core_size(problem: str, n: int, rng: Random) -> int:
    most = min(n, _CORE_VERTICES)
    return most if rng.random() < 0.8 else rng.randint(SMALLEST[problem].n, most)


def _found(problem: str, n: int, least_side: int, rng: Random) -> Instance:
    for _ in range(_ATTEMPTS):
        guess = _planted_round_a_cut(problem, n, least_side, rng)
        if guess is not None and degree_sets.gap(guess):
            return _walked(guess, n, rng.choice([0, _STEPS]), rng)
    return _walked(SMALLEST[problem], n, 2 * _STEPS, rng)


def _planted_round_a_cut(problem: str, n: int, least_side: int, rng: Random) -> Instance | None:
    """Hang a solved piece in the middle of an edge of a solved graph, and plant a way round it."""
    piece = shapes.sparse_solved(problem, 2 if least_side == 1 else rng.randint(3, 4), rng)
    if least_side == 1 and not wants_odd(problem):
        piece = Sketch(problem, 1)
    rest = shapes.sparse_solved(problem, n - piece.n, rng)
    rest.add_cycles(rng.randint(0, 1), rng)
    if rest.n < 4:
        return None
    s, t = rest.edges.pop(rng.randrange(len(rest.edges)))
    x = rest.n + rng.randint(1, piece.n)
    both = edits.side_by_side(rest.as_solved(), piece.as_solved())
    sketch = Sketch(problem, both.n, [*both.edges, (s, x), (x, t)])
    kept = len(sketch.edges)
    others = [v for v in range(1, rest.n + 1) if v not in (s, t)]
    for _ in range(8):
        stops = rng.sample(others, rng.randint(2, min(5, max(2, len(others) // 2))))
        if sketch.add_path([s, *stops, t]):
            sketch.add_paths(rng.choice([0, 0, 1, 2]), 1, rng)
            return sketch.finish(kept)
    return None


def _walked(trap: Instance, n: int, steps: int, rng: Random, *, widening: bool = False) -> Instance:
    """Try random small changes, and keep those that leave a trap on at most `n` vertices.

    A `widening` walk, as some others by chance, never lets the gap get smaller.
    """
    widening = widening or rng.random() < 0.4
    least = degree_sets.gap(trap) if widening else 1
    for _ in range(steps):
        changed = mutated(trap, rng)
        if changed.n <= n and meets_assumptions(changed):
            gap = degree_sets.gap(changed)
            if gap >= max(1, least):
                trap, least = changed, gap if widening else 1
    return trap


def mutated(trap: Instance, rng: Random) -> Instance:
    i, j = rng.sample(range(len(trap.edges)), 2)
    (a, b), (c, d) = trap.edges[i], trap.edges[j]
    u, v, w = rng.sample(range(1, trap.n + 1), 3)
    x, y = trap.n + 1, trap.n + 2
    odd = wants_odd(trap.problem)
    moves: list[tuple[set[int], list[Edge]]] = [
        (set(), [(u, v)]),
        (set(), [(b, a)] if trap.traits.directed else [(a, c)]),
        (set(), [(u, v), (v, w), (w, u)]),
        (set(), [(u, x), (u, y)] if odd else [(u, x), (x, y), (y, u)]),
        (set(), [(u, x), (x, v), (v, u), *[(x, y)] * odd]),
        ({i}, []),
        ({i}, [(a, u)]),
        ({i}, [(a, u), (u, b)]),
        ({i}, [(a, x), (x, b), *[(x, y)] * odd]),
        ({i, j}, [(a, d), (c, b)]),
        ({i, j}, [(a, x), (x, b), (c, y if odd else x), (y if odd else x, d), *[(x, y)] * odd]),
    ]
    gone, new = rng.choice(moves)
    changed = edits.with_edges(edits.without_edges(trap, gone), new)
    if rng.random() < 0.5:
        changed = edits.with_terminals_toggled(changed, [*new, *(trap.edges[g] for g in gone)])
    return changed


def grown(trap: Instance, n: int, rng: Random) -> Instance:
    """Fill the room that a trap leaves with a solvable graph, glued on at one vertex.

    Half the time a cycle through both parts then hides the seam. It may also undo the trap.
    """
    if n - trap.n < 4:
        return trap
    whole = _glued(trap, shapes.planted(trap.problem, n - trap.n, rng), rng)
    if rng.random() < 0.5:
        return whole
    sketch = Sketch(whole.problem, whole.n, whole.edges)
    a, b = rng.choice(trap.edges)
    c, d = rng.sample(range(trap.n + 1, whole.n + 1), 2)
    sketch.add_path([a, c, b, d, a])
    return edits.built(whole.problem, whole.n, sketch.edges, whole.terminals)


def _glued(first: Instance, second: Instance, rng: Random) -> Instance:
    """Join two instances at a vertex. Their optima add up, with and without connectivity."""
    hinge = rng.randint(1, first.n)
    pair = {hinge, first.n + rng.randint(1, second.n)}
    whole = edits.merged(edits.side_by_side(first, second), pair)
    return edits.with_edges(whole, [(hinge, whole.n + 1)] if wants_odd(whole.problem) else [])
