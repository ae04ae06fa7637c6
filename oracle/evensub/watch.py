"""The link between long work and whoever waits for it: time limit, Ctrl-C and progress."""

from __future__ import annotations

import math
import time
from collections.abc import Callable


class Stopped(Exception):
    """The work was cut short. The message says why."""


class Watch:
    """Engines call `check` often, and `report` when they have news."""

    def __init__(
        self, time_limit: float | None = None, progress: Callable[[str], None] | None = None
    ) -> None:
        self._time_limit = time_limit
        self._deadline = math.inf if time_limit is None else time.monotonic() + time_limit
        self._progress = progress
        self.interrupted = False
        self._reserved = 0.0

    def interrupt(self) -> None:
        """Make the next `check` stop the work. Safe to call from a signal handler."""
        self.interrupted = True

    def reserve(self, seconds: float) -> None:
        """Make `check` stop the work this much early, to leave time for proving what it has."""
        self._reserved = seconds

    def expired(self) -> bool:
        return self.interrupted or time.monotonic() >= self._deadline

    def check(self) -> None:
        if self.interrupted:
            raise Stopped("interrupted")
        if time.monotonic() + self._reserved >= self._deadline:
            raise Stopped(f"the time limit of {self._time_limit:g} s was reached")

    def report(self, news: str) -> None:
        if self._progress is not None:
            self._progress(news)
