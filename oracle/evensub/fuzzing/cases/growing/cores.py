"""Small graphs in great variety, where a kernel rule or a shortcut meets the case that it forgot.

Nearly all have a solution, which is found by enumeration and planted.
"""

from __future__ import annotations

from itertools import pairwise
from random import Random

from evensub.fuzzing.cases import degree_sets, edits, shapes, traps
from evensub.fuzzing.cases.decoys import decoy
from evensub.fuzzing.cases.growing.blueprint import Blueprint
from evensub.fuzzing.cases.structure import cycle_rank, odd_ends, wants_odd
from evensub.fuzzing.scope import meets_assumptions
from evensub.instance import Instance

_ATTEMPTS = 30
_PICKY_ATTEMPTS = 20


def core(plan: Blueprint, size: int) -> None:
    """A graph on about `size` vertices. Mostly, some cheapest set would disconnect it."""
    rng, problem = plan.rng, plan.problem
    picky, blocked = rng.random() < 0.7, rng.random() < 0.06
    source = rng.choice([_ears, _ears, _ears, _near_a_trap, _near_a_trap, shapes.planted])
    for attempt in range(_ATTEMPTS):
        instance = source(problem, size, rng)
        if cycle_rank(instance) > degree_sets.MAX_RANK:
            continue
        sets = degree_sets.joins(instance)
        sound = degree_sets.isolating_none(instance, sets)
        best = next((s for s in sound if degree_sets.leaves_connected(instance, s)), None)
        if blocked and best is None and sets:
            best = sets[0]
            break
        if not best:
            continue
        rivals = (s for s in sets if s.bit_count() <= best.bit_count())
        binding = not all(degree_sets.leaves_connected(instance, s) for s in rivals)
        if binding or not picky or attempt >= _PICKY_ATTEMPTS:
            break
    else:
        instance, best = shapes.solved(problem, size, rng), 0
    plan.vertices(instance.n)
    for i, edge in enumerate(instance.edges):
        (plan.planted if best >> i & 1 else plan.kept).append(edge)


def glued(plan: Blueprint, size: int) -> None:
    """`size` cores, joined at cut vertices and small cuts."""
    core(plan, plan.rng.randint(4, 9))
    for _ in range(size - 1):
        piece = Blueprint(plan.problem, plan.rng)
        core(piece, plan.rng.randint(4, 8))
        plan.attach(piece)


def lookalikes(plan: Blueprint, size: int) -> None:
    """`size` blocks with the same degrees and terminals, wired differently: a result that is
    remembered under too short a key is used again where it does not hold.
    """
    rng = plan.rng
    count, length = rng.randint(6, 9), rng.randint(2, 3)
    plan.vertex()
    for _ in range(size):
        block = [rng.randint(1, plan.n), *plan.vertices(count - 1)]
        plan.ring(block, 1)
        while True:  # a path of chords
            places = rng.sample(range(count), length + 1)
            if all(1 < abs(i - j) < count - 1 for i, j in pairwise(places)):
                break
        plan.plant(*(block[i] for i in places))


def _ears(problem: str, n: int, rng: Random) -> Instance:
    """Add paths between the vertices so far, and twins of them: long chains, and small cuts."""
    sketch = shapes.Sketch(problem, 3, [(1, 2), (2, 3), (3, 1)])
    longest, twins = rng.choice([1, 1, 2, 3]), rng.choice([0, 0.3])
    ends = (1, 2)
    while sketch.n < n:
        if rng.random() >= twins:
            ends = rng.randint(1, sketch.n), rng.randint(1, sketch.n)
        count = min(n - sketch.n, max(rng.randint(1, longest), 2 * (ends[0] == ends[1])))
        if sketch.add_path([ends[0], *range(sketch.n + 1, sketch.n + count + 1), ends[1]]):
            sketch.n += count
        else:
            ends = (1, 2)
    sketch.add_paths(rng.randint(0, 4), 1, rng)
    kept = len(sketch.edges)
    sketch.add_paths(rng.randint(1, 2), 3, rng)
    if wants_odd(problem):  # a leaf turns a vertex into a terminal, or back
        for v in rng.sample(range(1, sketch.n + 1), 2 * rng.randint(0, 1) + sketch.n % 2):
            sketch.n += 1
            sketch.add_path([v, sketch.n])
    chosen = [edge for edge in sketch.edges[:kept] if rng.random() < 0.1] + sketch.edges[kept:]
    return edits.built(problem, sketch.n, sketch.edges, odd_ends(chosen))


def _near_a_trap(problem: str, n: int, rng: Random) -> Instance:
    """A trap or a decoy after a few random changes, which it need not survive."""
    least = traps.SMALLEST[problem]
    instance = decoy(problem, n, rng) if n > least.n and rng.random() < 0.3 else least
    for _ in range(rng.randint(1, 4)):
        changed = traps.mutated(instance, rng)
        if changed.n <= max(n, least.n) and meets_assumptions(changed):
            instance = changed
    return instance
