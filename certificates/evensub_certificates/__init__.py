"""A corpus of Eulerian edge deletion instances, each with a certificate of its answer.

The data is plain JSON Lines, one file for each problem, in the folders ``corpus``, ``relaxed`` and
``weighted``. This module only reads it, with the standard library alone.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

__all__ = ["PROBLEMS", "RELAXATIONS", "Entry", "entries", "flags"]

PROBLEMS = ("eulerian", "odd", "t-join", "directed")
RELAXATIONS = ("even", "min-t-join", "balanced")


@dataclass(frozen=True)
class Entry:
    """One line of the corpus.

    Attributes
    ----------
    name
        Unique, and starts with the problem and a slash.
    flags
        The bugs that the instance catches: keys of `flags()`.
    instance
        The text of an ``.esub`` file.
    certificate
        A certificate with the status ``"optimal"`` or ``"no"``.
    """

    name: str
    flags: tuple[str, ...]
    instance: str
    certificate: dict[str, Any]


def entries(problem: str | None = None, *, weighted: bool = False) -> Iterator[Entry]:
    """The entries for one problem, or for each of `PROBLEMS` in turn; fewest edges first.

    A relaxation has to be named. With `weighted`, these are the entries that have weights.
    """
    known = PROBLEMS + RELAXATIONS
    if problem is not None and problem not in known:
        raise ValueError(f"unknown problem {problem!r}: use one of {', '.join(known)}")
    names = PROBLEMS if problem is None else (problem,)
    return (entry for name in names for entry in _read(name, weighted))


def flags() -> dict[str, str]:
    """Each flag, and the bug that an entry with that flag catches."""
    meanings: dict[str, str] = json.loads((files(__name__) / "flags.json").read_bytes())
    return meanings


def _read(problem: str, weighted: bool) -> Iterator[Entry]:
    folder = "weighted" if weighted else "corpus" if problem in PROBLEMS else "relaxed"
    for line in (files(__name__) / folder / f"{problem}.jsonl").read_bytes().splitlines():
        fields = json.loads(line)
        yield Entry(
            fields["name"], tuple(fields["flags"]), fields["instance"], fields["certificate"]
        )
