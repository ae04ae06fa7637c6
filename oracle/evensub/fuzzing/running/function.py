"""A solver that is a Python function on networkx graphs."""

from __future__ import annotations

import inspect
import math
import traceback
from collections.abc import Callable, Iterable
from typing import Any

from evensub.answers import write_answer
from evensub.errors import InputError
from evensub.fuzzing.running.replies import Reply
from evensub.graphs import as_pairs, to_networkx
from evensub.instance import Instance

_KEYWORDS = ("problem", "terminals", "k")


class Function:
    """Calls ``function(graph)``, with those of `problem`, `terminals` and `k` that it takes."""

    timeout = math.inf

    def __init__(self, function: Callable[..., Any]) -> None:
        if not callable(function):
            raise InputError(f"the solver is {function!r}: pass a function of a graph")
        self._function = function
        try:
            parameters = list(inspect.signature(function).parameters.values())
        except ValueError:  # a compiled function may not tell
            parameters = []
        takes_all = any(p.kind is p.VAR_KEYWORD for p in parameters)
        named = {p.name for p in parameters[1:] if p.kind is not p.POSITIONAL_ONLY}
        self.keywords = {name for name in _KEYWORDS if takes_all or name in named}

    def __call__(self, instance: Instance, patience: float) -> Reply:
        terminals = list(instance.terminals) if instance.traits.takes_terminals else None
        offered = {"problem": instance.problem, "terminals": terminals, "k": instance.k}
        graph = to_networkx(instance)
        try:
            answer = self._function(graph, **{name: offered[name] for name in self.keywords})
            if isinstance(answer, Iterable) and not isinstance(answer, str | bytes):
                answer = list(answer)  # a generator does its work here
        except (Exception, SystemExit) as error:
            detail = f"the solver raised {type(error).__name__}: {error}"
            trace = traceback.format_exc().encode("utf-8", "backslashreplace")
            return Reply(None, "crash", detail, errors=trace)
        graph = to_networkx(instance)  # the solver may have changed its own
        if isinstance(answer, list) and not graph.is_multigraph():
            answer = [e[:2] if isinstance(e, tuple) and len(e) == 3 else e for e in answer]
        try:
            pairs = as_pairs(graph, answer)
        except InputError as error:
            return Reply(None, "unreadable", str(error), repr(answer).encode())
        return Reply(
            pairs, output=write_answer(instance, pairs).encode("utf-8", "backslashreplace")
        )
