"""The walk that the oracle itself hands out, which passes the verifier like its set."""

from __future__ import annotations

from evensub.answers import Walk, answer_of
from evensub.checking import examine
from evensub.instance import Instance
from evensub.results import InternalError


def checked_walk(instance: Instance, solution: tuple[int, ...]) -> Walk:
    """The Euler circuit that a solution leaves, or the postman's route that repeats its edges."""
    walk = answer_of(instance, solution, "walk")
    verdict, _, cost = examine(instance, walk)
    if not isinstance(walk, Walk) or not verdict or cost > instance.total(solution):
        raise InternalError(f"the walk does not match its set: {verdict.message}", instance)
    return walk
