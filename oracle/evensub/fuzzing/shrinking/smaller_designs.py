"""Shrink along the generators' own quantities: the same failure, in a graph that is built smaller.

Cutting a large graph down edge by edge takes thousands of runs, and soon breaks the structure that
the failure needs. Building it again with fewer parts, or at a smaller size, takes a few dozen.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations

from evensub.fuzzing.cases.growing.families import STEPS, Design, build, design, families_for
from evensub.fuzzing.scope import Scope

Fails = Callable[[Design, int], bool]
"""Does the solver fail alike on this design, in one of so many orders?"""

_SALTS = 3
_SHOWINGS = 4
_SMALL_EDGES = 40  # from here on, moves on the graph do better
_OTHER_EDGES = 5000  # the largest graph on which to try a family that has not failed


def search(
    failed: Design | None, problem: str, scope: Scope, fails: Fails, edges: Callable[[], int]
) -> None:
    """Lower the design that `failed`, if any, and then see if another family needs fewer edges.

    `fails` keeps the smallest failure, and `edges` tells its size.
    """
    if failed is not None:
        _lower(_fewest_parts(failed, fails), fails)
    for salt in range(_SALTS):
        for name, family in families_for(problem, scope).items():
            if edges() <= _SMALL_EDGES:
                return
            if family.draw is None:
                continue
            rival = _just_below(
                design(problem, name, 0, f"rival/{salt}"), family.most, scope, edges
            )
            if rival is not None and fails(rival, 1):
                _lower(rival, fails)


def _fewest_parts(failed: Design, fails: Fails) -> Design:
    for count in range(1, len(failed.parts)):
        for parts in combinations(failed.parts, count):
            if fails(fewer := replace(failed, parts=parts), _SHOWINGS):
                return fewer
    return failed


def _lower(failed: Design, fails: Fails) -> None:
    """Lower each size in turn. Small sizes are cheap, so go up the steps, and then bisect."""
    for i in reversed(range(len(failed.parts))):
        passing = 1
        for step in STEPS:
            if step >= failed.parts[i][1]:
                break
            if found := _failing(_sized(failed, i, step), fails):
                failed = found
                break
            passing = step
        size = failed.parts[i][1] - 1  # steps lie just past a power of two, so try that first
        while passing < size:
            if found := _failing(_sized(failed, i, size), fails):
                failed = found
            else:
                passing = size
            size = (passing + failed.parts[i][1]) // 2


def _failing(wanted: Design, fails: Fails) -> Design | None:
    """The design if it fails, or else one that differs in its random choices alone."""
    large = max(size for _, size in wanted.parts) > 1000
    for salt in range(1 if large else _SALTS):
        other = replace(wanted, salt=wanted.salt + "+" * salt)
        if fails(other, 1 if large else _SHOWINGS):
            return other
    return None


def _just_below(base: Design, most: int, scope: Scope, edges: Callable[[], int]) -> Design | None:
    """The design at the largest step that has fewer edges than the best failure."""
    found = None
    for step in STEPS:
        candidate = _sized(base, len(base.parts) - 1, step)
        if step > most or len(build(candidate, scope)[0].edges) >= min(edges(), _OTHER_EDGES):
            break
        found = candidate
    return found


def _sized(base: Design, i: int, size: int) -> Design:
    return replace(base, parts=(*base.parts[:i], (base.parts[i][0], size), *base.parts[i + 1 :]))
