"""HiGHS, used so that nothing it does outlasts a call or goes unnoticed.

It gets no callback: it would swallow what a signal handler raises in one, and leave the model
broken. It pauses at an iteration limit instead, and signals are handled in between.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import highspy

OPTIONS = {"output_flag": False, "presolve": "off", "solver": "simplex", "threads": 1}
Status = highspy.HighsModelStatus


class Failure(Exception):
    """HiGHS has reported an error. The model must not be used again."""


class Model:
    """A `highspy.Highs` whose every method raises `Failure` in place of returning an error."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()
        for option, value in OPTIONS.items():
            self.setOptionValue(option, value)

    def __getattr__(self, name: str) -> Callable[..., Any]:
        method = getattr(self._highs, name)

        def checked(*arguments: Any) -> Any:
            result = method(*arguments)
            status = result[0] if isinstance(result, tuple) else result
            if isinstance(status, highspy.HighsStatus) and status == highspy.HighsStatus.kError:
                raise Failure(name)
            return result

        return checked

    def alone(self, name: str) -> Any:
        """Call a method that solves.

        The first to do so fixes the thread count of every later model, the caller's own included,
        until the scheduler is reset.
        """
        highspy.Highs.resetGlobalScheduler(True)
        try:
            return getattr(self, name)()
        finally:
            highspy.Highs.resetGlobalScheduler(True)
