"""Which instances a solver has agreed to answer."""

from __future__ import annotations

from dataclasses import dataclass

from evensub import amounts
from evensub.answers import Form, require_form
from evensub.errors import InputError
from evensub.fuzzing.cases.structure import is_connected, is_simple
from evensub.instance import Instance
from evensub.problems import CONNECTED, PROBLEMS

BUDGETS = ("sometimes", "always", "never")
FUZZ_VERTICES = 14
CORPUS_VERTICES = 20
DEEP_VERTICES = 1 << 19

FUZZ_WEIGHT = 10**6
"""The total of a default case then fits in 32 bits."""
DEEP_WEIGHT = 1 << 59
"""Unless a run allows heavier edges, this bounds a case's total too: it fits in 64 bits."""


@dataclass(frozen=True)
class Scope:
    """The assumptions of a run. Generators, the shrinker and the corpus all keep within them.

    `max_weight` is None where instances have no weights.
    """

    problem: str = "eulerian"
    max_vertices: int = FUZZ_VERTICES
    any_graph: bool = False
    budget: str = "sometimes"
    max_weight: int | None = None
    form: Form = "set"

    def __post_init__(self) -> None:
        if self.problem not in (*PROBLEMS, "all"):
            choices = ", ".join(PROBLEMS)
            raise InputError(f"unknown problem {self.problem!r}: use one of {choices}, all")
        if self.budget not in BUDGETS:
            raise InputError(f"unknown budget {self.budget!r}: use one of {', '.join(BUDGETS)}")
        require_positive("max_vertices", self.max_vertices)
        if self.max_weight is not None:
            require_positive("max_weight", self.max_weight)
            if self.max_weight * 10**10 > amounts.LIMIT:  # k is a sum of weights
                raise InputError(f"max_weight is too large: use {amounts.MAX_DIGITS - 10} digits")
        for problem in self.problems:
            require_form(problem, self.form)

    @property
    def problems(self) -> tuple[str, ...]:
        return CONNECTED if self.problem == "all" else (self.problem,)

    def admits(self, instance: Instance) -> bool:
        barred = "always" if instance.k is None else "never"
        return self.budget != barred and self.excludes(instance) is None

    def excludes(self, instance: Instance) -> str | None:
        """The option that rules out this graph, if one does."""
        if instance.n > self.max_vertices:
            return "max-vertices"
        if max(instance.weights or (), default=0) > (self.max_weight or 0):
            return "max-weight"
        if not self.any_graph:
            return None if meets_assumptions(instance) else "any-graph"
        try:
            require_form(instance, self.form)
        except InputError:
            return "answer"
        return None


def meets_assumptions(instance: Instance) -> bool:
    """The paper's assumptions: simple and connected, strongly so for a digraph."""
    strongly = instance.traits.directed
    return is_simple(instance) and is_connected(instance.n, instance.edges, strongly=strongly)


def heaviest(weights: bool, max_weight: int | None, default: int) -> int | None:
    """`Scope.max_weight`, from the two options."""
    if max_weight is not None and not weights:
        raise InputError("a largest weight is given, but no weights are asked for: ask for both")
    return (default if max_weight is None else max_weight) if weights else None


def require_positive(name: str, value: int) -> None:
    if type(value) is not int or value < 1:
        raise InputError(f"{name} is {value!r}: it must be a whole number, 1 or more")
