"""Which instances a solver has agreed to answer."""

from __future__ import annotations

from dataclasses import dataclass

from evensub.errors import InputError
from evensub.fuzzing.cases.structure import is_connected, is_simple
from evensub.instance import Instance
from evensub.problems import CONNECTED

BUDGETS = ("sometimes", "always", "never")
FUZZ_VERTICES = 14
CORPUS_VERTICES = 20


@dataclass(frozen=True)
class Scope:
    """The assumptions of a run. Generators, the shrinker and the corpus all keep within them."""

    problem: str = "eulerian"
    max_vertices: int = FUZZ_VERTICES
    any_graph: bool = False
    budget: str = "sometimes"

    def __post_init__(self) -> None:
        if self.problem not in (*CONNECTED, "all"):
            choices = ", ".join(CONNECTED)
            raise InputError(f"unknown problem {self.problem!r}: use one of {choices}, all")
        if self.budget not in BUDGETS:
            raise InputError(f"unknown budget {self.budget!r}: use one of {', '.join(BUDGETS)}")
        require_positive("max_vertices", self.max_vertices)

    @property
    def problems(self) -> tuple[str, ...]:
        return CONNECTED if self.problem == "all" else (self.problem,)

    def admits_graph(self, instance: Instance) -> bool:
        if instance.n > self.max_vertices:
            return False
        return self.any_graph or meets_assumptions(instance)

    def admits(self, instance: Instance) -> bool:
        barred = "always" if instance.k is None else "never"
        return self.budget != barred and self.admits_graph(instance)


def meets_assumptions(instance: Instance) -> bool:
    """The paper's assumptions: simple and connected, strongly so for a digraph."""
    strongly = instance.traits.directed
    return is_simple(instance) and is_connected(instance.n, instance.edges, strongly=strongly)


def require_positive(name: str, value: int) -> None:
    if type(value) is not int or value < 1:
        raise InputError(f"{name} is {value!r}: it must be a whole number, 1 or more")
