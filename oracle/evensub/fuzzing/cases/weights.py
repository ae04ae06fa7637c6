"""Weights for a graph. Uniform ones seldom show a bug, so most of these are anything but."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from random import Random

from evensub.fuzzing.scope import DEEP_WEIGHT
from evensub.instance import Instance

Scheme = Callable[[int, Random], int]


def _zeros(top: int, rng: Random) -> int:
    return rng.choice([0, 0, 1, min(top, rng.randint(1, 3))])


def _few_zeros(top: int, rng: Random) -> int:
    return rng.randint(0, min(top, 5))


def _equal(top: int, rng: Random) -> int:
    return top


def _nearly_equal(top: int, rng: Random) -> int:
    """Rounding loses the differences, and they alone choose between sets of one size."""
    return max(0, top - rng.randint(0, 3))


def _skewed(top: int, rng: Random) -> int:
    return rng.randint(1, max(1, top >> rng.randrange(top.bit_length())))


def _light_or_heavy(top: int, rng: Random) -> int:
    return _nearly_equal(top, rng) if rng.random() < 0.4 else rng.randint(1, min(top, 3))


def _uniform(top: int, rng: Random) -> int:
    return rng.randint(1, top)


LARGE: tuple[Scheme, ...] = (_equal, *[_nearly_equal] * 3, _skewed, _light_or_heavy, _uniform)
ANY: tuple[Scheme, ...] = (_zeros, _zeros, _few_zeros, _few_zeros, _skewed, _uniform, *LARGE)


def weighed(
    instance: Instance, top: int | None, rng: Random, schemes: tuple[Scheme, ...] = ANY
) -> Instance:
    """With weights of at most `top`, or with none. A graph that has its own mostly keeps them."""
    if top is None:
        return instance if instance.weights is None else replace(instance, weights=None)
    if top <= DEEP_WEIGHT:
        top = min(top, DEEP_WEIGHT // max(1, len(instance.edges)))
    if schemes is ANY:
        if instance.weights is not None and rng.random() < 0.8:
            return replace(instance, weights=tuple(min(w, top) for w in instance.weights))
        top = min(top, rng.choice([10, 100, top, top, top]))
    scheme = rng.choice(schemes)
    return replace(instance, weights=tuple(scheme(top, rng) for _ in instance.edges))
