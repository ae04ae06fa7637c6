"""A lemma from a small tree whose every leaf costs more than the linear program's optimum.

At the optimum, any point's extra weight is a sum of slacks, of rows and of bounds, each times its
dual. A leaf proves its gain by spending some of those duals. Take of each the most that any leaf
spends: that part of the sum alone is then at least the least gain. It names only the edges that
the tree has touched, so the lemmas of different places add up.

The floats only suggest the lemma's left side. Its right side is what the leaves prove exactly.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from evensub.engines.lp.linear.program import Floats, Indices
from evensub.engines.lp.linear.separation import ZERO
from evensub.engines.lp.proof import (
    Row,
    Terms,
    add_up,
    clause,
    lemma,
    needed,
    resolved,
    supposition,
    usable,
)

FINE = 1 << 20
"""What 1 in the lemma counts for in the sums that prove it."""
GRID = 120
"""The lemma is scaled so that it gains about this much. Small fractions divide it."""


class Origin(NamedTuple):
    """The optimum that the tree grew from."""

    point: list[float]
    reduced_costs: list[float]
    duals: Floats
    objective: float


class Leaf(NamedTuple):
    """How a node's objective and duals differ from the origin's. Infeasible, it has a ray."""

    assume: tuple[int, ...]
    gain: float
    rows: Indices
    changes: Floats


def lemma_of(origin: Origin, leaves: Sequence[Leaf], rows: Sequence[Row]) -> Row | None:
    """None if the lemma, once exact, would not cut the origin off."""
    gain = min(leaf.gain for leaf in leaves)
    scale = GRID * FINE * 2.0 ** -math.floor(math.log2(gain) + ZERO)
    changes = [_change(leaf, rows, gain, scale) for leaf in leaves]
    spent: dict[Row, int] = defaultdict(int)
    for change in changes:
        for row, y in change.items():
            if row.rule != "balance" and -y > spent[row]:
                spent[row] = -y if row.times else _up(-y) * FINE
    left = _left_side(origin, leaves, changes, spent, scale)
    divisor = math.gcd(*left.values())
    if not divisor:
        return None
    left = {e: c // divisor for e, c in left.items()}

    sums = [_sum(spent, change) for change in changes]
    times = FINE * divisor
    bounds = [
        _bound(terms, left, times, leaf.assume) for terms, leaf in zip(sums, leaves, strict=True)
    ]
    least = min(-(-(bound + sum(gains)) // times) for bound, gains in bounds)
    if (least - sum(c * origin.point[e] for e, c in left.items())) * divisor < GRID / 4:
        return None

    opposite = supposition()
    clauses = {}
    for leaf, terms, (bound, gains) in zip(leaves, sums, bounds, strict=True):
        assume = needed(leaf.assume, gains, bound - times * (least - 1))
        clauses[leaf.assume] = clause(assume or (), [(opposite, times), *terms])
    return lemma(left, least, opposite, _resolve(clauses))


def _up(amount: int) -> int:
    """In units of FINE, rounded up unless it is over by mere noise."""
    return -(-(amount - FINE // 1024) // FINE)


def _change(leaf: Leaf, rows: Sequence[Row], gain: float, scale: float) -> dict[Row, int]:
    """As much of the leaf's change as it takes to gain `gain`, in integers."""

    def scaled(factor: float) -> dict[Row, int]:
        changes = zip(leaf.rows.tolist(), (leaf.changes * factor).tolist(), strict=True)
        return {rows[i]: round(change) for i, change in changes}

    if leaf.gain < math.inf:
        return scaled(scale * math.ceil(16 * gain / leaf.gain - ZERO) / 16)
    bound, gains = _bound(list(scaled(scale).items()), {}, 0, leaf.assume)
    excess = bound + sum(gains)
    return scaled(scale * min(scale * gain / excess, 1e6) if excess > 0 else scale)


def _sum(spent: Mapping[Row, int], change: Mapping[Row, int]) -> Terms:
    return usable({row: spent.get(row, 0) + change.get(row, 0) for row in {**spent, **change}})


def _left_side(
    origin: Origin,
    leaves: Sequence[Leaf],
    changes: Sequence[Mapping[Row, int]],
    spent: Mapping[Row, int],
    scale: float,
) -> dict[int, int]:
    """The rows' slacks that are spent, and those of the bounds."""
    x = origin.point
    left, _ = add_up(list(spent.items()))
    used: dict[int, float] = defaultdict(float)
    for leaf, change in zip(leaves, changes, strict=True):
        for e, c in add_up(list(change.items()))[0].items():
            used[e] = max(used[e], c if x[e] < 0.5 else -c)
        for literal in leaf.assume:
            if (literal > 0) == (x[abs(literal)] < 0.5):
                used[abs(literal)] = math.inf
    rounded = {}
    for e in {**left, **used}:
        if ZERO < x[e] < 1 - ZERO:
            rounded[e] = round(left.get(e, 0) / FINE)
        else:
            away = 1 if x[e] < 0.5 else -1
            available = max(0.0, away * origin.reduced_costs[e] * scale)
            rounded[e] = away * _up(away * left.get(e, 0) + round(min(used[e], available)))
    return {e: c for e, c in rounded.items() if c}


def _bound(
    terms: Terms, left: Mapping[int, int], times: int, assume: Sequence[int]
) -> tuple[int, list[int]]:
    """The least that a sum allows `times` the left side to be, and what each assumption adds."""
    rest, right = add_up(terms)
    for e, c in left.items():
        rest[e] -= times * c
    gains = [max(0, -rest[e] if e > 0 else rest[-e]) for e in assume]
    return right - sum(c for c in rest.values() if c > 0), gains


def _resolve(clauses: dict[tuple[int, ...], Row]) -> Row:
    """The empty clause, from one for each leaf of a full tree."""
    for depth in range(max(map(len, clauses)), 0, -1):
        for *above, literal in [path for path in clauses if len(path) == depth and path[-1] > 0]:
            one, other = clauses.pop((*above, literal)), clauses.pop((*above, -literal))
            if -literal not in one.literals or literal not in other.literals:
                clauses[tuple(above)] = other if -literal in one.literals else one
            else:
                clauses[tuple(above)] = resolved(above, one, other)
    return clauses[()]
