"""Gadgets that are large in their solution, which the degrees alone all but force."""

from __future__ import annotations

from itertools import pairwise

from evensub.fuzzing.cases.growing import padding
from evensub.fuzzing.cases.growing.blueprint import Blueprint


def strip(plan: Blueprint, length: int) -> tuple[int, int]:
    """A planted path that is the one shortest way between its ends, which are returned."""
    path, beside = plan.vertices(length + 1), plan.vertices(length)
    plan.plant(*path)
    for (u, v), w in zip(pairwise(path), beside, strict=True):
        plan.keep(u, w, v)
    plan.keep(path[-1], plan.vertex(), *reversed(beside), plan.vertex(), path[0])
    return path[0], path[-1]


def long_path(plan: Blueprint, size: int) -> None:
    """Two terminals `size` apart, or four that are paired wrongly if distances stop short of it."""
    if plan.rng.random() < 0.3 and size < 2000:
        _necklace(plan, [size, size], size + 2)
    else:
        strip(plan, size)


def _necklace(plan: Blueprint, lengths: list[int], apart: int) -> list[tuple[int, int]]:
    """Strips round a cycle, with rigid paths between them. Returns the ends of each."""
    ends = [strip(plan, length) for length in lengths]
    for (s, t), length, (following, _) in zip(ends, lengths, [*ends[1:], ends[0]], strict=True):
        plan.rigid(s, t, length + 1)
        plan.rigid(t, following, apart)
    return ends


def far_pairs(plan: Blueprint, size: int) -> None:
    """Two pairs of terminals, `size` apart: a distance that wraps round pairs them wrongly."""
    apart = max(2, size)
    ends = _necklace(plan, [plan.rng.randint(2, 3) for _ in range(2)], apart)
    # A solver that sees that no rigid path can be deleted never measures one.
    if size < 2000 and plan.rng.random() < 0.7:
        for (s, _), (_, t) in zip(ends, reversed(ends), strict=True):
            plan.keep(*plan.route(s, t, apart))
            plan.close(s, t, 1, apart)


def forced_pairs(plan: Blueprint, size: int) -> None:
    """Over `size` terminals in one block, with one smallest solution."""
    longest = plan.rng.choice([1, 1, 2, 3])
    _necklace(plan, [plan.rng.randint(1, longest) for _ in range(size // 2 + 1)], longest + 1)


def chords(plan: Blueprint, size: int) -> None:
    """Over `size` terminals on the fewest edges: a cycle with a chord at every vertex."""
    cycle = plan.vertices(4 * (size // 4 + 1))
    plan.ring(cycle, 1)
    for v in cycle[::4]:
        plan.plant(v, v + 2)
        plan.plant(v + 1, v + 3)


def many_pairs(plan: Blueprint, size: int) -> None:
    """Over `size` terminals, at the ends of short paths across an expander."""
    rng, pairs = plan.rng, size // 2 + 1
    longest = rng.choice([1, 2, 3])
    padding.expander(plan, pairs * (longest + 1) + 1)
    ends = rng.sample(range(1, plan.n + 1), 2 * pairs)
    for s, t in zip(ends[::2], ends[1::2], strict=True):
        plan.plant(s, *rng.sample(range(1, plan.n + 1), rng.randrange(longest)), t)


def scattered(plan: Blueprint, size: int) -> None:
    """Up to `size` terminals at random places in a sparse graph, where their paths compete."""
    rng = plan.rng
    cycle = plan.vertices(max(5, round(size * rng.uniform(1.1, 2))))
    plan.ring(cycle, 1)
    ends = rng.sample(cycle, size - size % 2)
    for s, t in zip(ends[::2], ends[1::2], strict=True):
        plan.plant(s, *rng.sample(cycle, rng.choice([0, 1, 1])), t)


def hub(plan: Blueprint, size: int) -> None:
    """`size` paths that start at one vertex. They end apart, or all at one other vertex."""
    centre, tips = plan.vertex(), plan.vertices(size)
    goal = plan.vertices(plan.directed and (plan.rng.random() < 0.7 or size > 300))
    plan.ring([centre, *tips, *goal])
    for tip in tips:
        plan.plant(centre, tip, *goal)


def odd_clusters(plan: Blueprint, size: int) -> None:
    """Two clusters, each an odd number of over `size` terminals, nearer to each other than to any
    of the other cluster. One pair has to reach across.
    """
    for side, centre in enumerate(strip(plan, plan.rng.randint(2, 4))):
        tips = plan.vertices(size + 1 + size % 2)
        plan.ring([centre, *tips])
        for i, tip in enumerate(tips):
            plan.plant(*((centre, tip) if (i + side) % 2 else (tip, centre)))


def bundles(plan: Blueprint, size: int) -> None:
    """A short cycle with over `size` copies of an edge, of which a digraph must lose many."""
    rng = plan.rng
    cycle = plan.vertices(rng.randint(2, 4))
    kept = rng.choice([1, rng.randint(1, size), size])
    for _ in range(kept):
        plan.ring(cycle, 1)
    path = cycle[: rng.randint(2, len(cycle))]
    for _ in range(size - kept + rng.randint(1, 2)):
        plan.plant(*path)
