"""Where Hypothesis comes in: it draws the recipes of a run, and searches for simpler ones.

Recipes are drawn as coin tosses. Hypothesis mixes constants from whichever local modules happen
to be imported into its integers and bytes, and caches them in the working directory. Booleans are
spared both, so a seed means the same cases in every process, and nothing is written.
"""

from __future__ import annotations

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from functools import reduce
from itertools import count
from random import Random
from typing import TypeVar

from hypothesis import HealthCheck, Phase, Verbosity, find, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from evensub.fuzzing.cases.recipes import DECK, SIZES, Family, Recipe
from evensub.parallel.process import handling

Value = TypeVar("Value")

_ROUND = 64
_one_at_a_time = threading.Lock()  # with --jobs, recipes are drawn on another thread


def _below(bound: int) -> st.SearchStrategy[int]:
    """Numbers in ``range(bound)``, which shrink towards 0."""
    tosses = st.tuples(*[st.booleans()] * (bound - 1).bit_length())
    return tosses.map(lambda bits: reduce(lambda high, bit: 2 * high + bit, bits, 0) % bound)


def recipes(
    problems: Sequence[str], families: Sequence[Family] = DECK, salt: str = ""
) -> st.SearchStrategy[Recipe]:
    """Recipes that shrink towards fewer vertices."""

    def assemble(drawn: tuple[int, int, int, int]) -> Recipe:
        size, problem, family, _ = drawn
        return Recipe(problems[problem], families[family], size, f"{salt}/{drawn}")

    parts = (SIZES, len(problems), len(families), 1 << 12)
    size, problem, family, dice = map(_below, parts)
    return st.tuples(size, problem, family, dice).map(assemble)


def stream(problems: Sequence[str], seed: int) -> Iterator[Recipe]:
    """A run's recipes, without end. Problems and families take turns; Hypothesis draws the rest."""
    number = 0
    for turn in count():
        for size, dice in _sample(st.tuples(_below(SIZES), _below(16)), f"{seed}/{turn}"):
            card, problem = divmod(number, len(problems))
            family = DECK[card % len(DECK)]
            yield Recipe(problems[problem], family, size, f"{seed}/{number}/{dice}")
            number += 1


def search(
    strategy: st.SearchStrategy[Value], wanted: Callable[[Value], bool], seed: str, tries: int
) -> None:
    """Offer `wanted` up to `tries` values, and after one that it takes, ever simpler ones."""
    fixed = settings(
        settings.get_profile("default"),  # not the profile that a caller's tests have loaded
        max_examples=tries,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(Phase.generate, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    try:
        with _one_at_a_time, suppress(NoSuchExample), ExitStack() as handlers:
            for number in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
                if callable(handler := signal.getsignal(number)):
                    handlers.enter_context(handling(number, _escaping(handler)))
            find(strategy, _escaping(wanted), settings=fixed, random=Random(seed))
    except _Escape as escape:
        raise escape.args[0] from None


class _Escape(BaseException):
    """Carries an error past Hypothesis, which would take it for a failure and replay it."""


def _escaping(function: Callable[..., Value]) -> Callable[..., Value]:
    def call(*arguments: object) -> Value:
        try:
            return function(*arguments)
        except (Exception, SystemExit) as error:
            raise _Escape(error) from None

    return call


def _sample(strategy: st.SearchStrategy[tuple[int, int]], seed: str) -> list[tuple[int, int]]:
    drawn: list[tuple[int, int]] = []

    def record(value: tuple[int, int]) -> bool:
        drawn.append(value)
        return False

    search(strategy, record, seed, _ROUND)
    return drawn
