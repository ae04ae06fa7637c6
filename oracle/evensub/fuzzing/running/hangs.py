"""Tell a hang from a solver that is merely slow.

No solver's time is a function of size alone: it may switch algorithms, or be lucky. So a slow case
is a suspect only if it is easy in itself, and the solver has answered one that is far larger and
no easier in any respect. A suspect is then given the full timeout.
"""

from __future__ import annotations

from evensub.fuzzing.cases.quantities import Sizes
from evensub.fuzzing.running.rounds import Round
from evensub.fuzzing.running.trials import PASSED, SLOW, Trial

_EASY = 250  # the most that edges times depth may be
_FACTORS = {"edges": 4, "depth": 2} | dict.fromkeys(
    ["room", "vertices", "terminals", "rank", "gap", "degree", "copies", "weight"], 1
)


class Hangs:
    """For one problem."""

    def __init__(self) -> None:
        self._answered: list[Sizes] = []  # none of these is covered by another
        self._slow: list[tuple[Sizes, Trial]] = []

    def suspects(self, played: Round) -> list[Trial]:
        """Take note of a round. Returns the slow trials that have now become suspects."""
        for trial in played.trials:
            effort = _effort(played.sizes, trial)
            if trial.verdict == SLOW and effort["edges"] * effort["depth"] <= _EASY:
                self._slow.append((effort, trial))
            solved = trial.verdict == PASSED and trial.case.sizes["optimum"]
            if solved and not any(_covers(other, effort) for other in self._answered):
                self._answered = [a for a in self._answered if not _covers(effort, a)] + [effort]
        found = [pair for pair in self._slow if any(_dwarfs(a, pair[0]) for a in self._answered)]
        self._slow = [pair for pair in self._slow if pair not in found]
        return [trial for _, trial in sorted(found, key=lambda pair: pair[0]["edges"])]


def _effort(sizes: Sizes, trial: Trial) -> Sizes:
    """`depth` is how many edges a search has to choose, and `room` how many k lets it try."""
    k = trial.case.instance.k
    solvable = trial.case.kind not in ("impossible", "unknown")
    depth = max(1, sizes["optimum"] if solvable else sizes["rank"])
    gap = sizes["gap"] if solvable else depth
    return sizes | {"depth": depth, "gap": gap, "room": sizes["edges"] if k is None else k}


def _covers(large: Sizes, small: Sizes) -> bool:
    return all(large[name] >= small[name] for name in _FACTORS)


def _dwarfs(large: Sizes, small: Sizes) -> bool:
    return all(large[name] >= factor * small[name] for name, factor in _FACTORS.items())
