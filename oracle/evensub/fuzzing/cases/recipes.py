"""From a recipe of a few numbers to a case. Nothing here depends on Hypothesis."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from random import Random

from evensub.fuzzing.cases import edits, pairings, shapes, traps
from evensub.fuzzing.cases.decoys import DECOYS, decoy
from evensub.fuzzing.cases.oracle import least, truth
from evensub.fuzzing.cases.quantities import Sizes, kind_of, measure, without_solution
from evensub.fuzzing.cases.structure import cycle_rank, wants_odd
from evensub.fuzzing.cases.weights import weighed
from evensub.fuzzing.scope import Scope
from evensub.instance import Instance
from evensub.problems import PROBLEMS
from evensub.results import Result

Family = Callable[[str, int, Random], Instance]

SIZES = 64
_MOST_VERTICES = 20_000


def _tiny(problem: str, n: int, rng: Random) -> Instance:
    return (shapes.solved if n == 1 else shapes.uniform)(problem, n, rng)


TRAP_FAMILIES: tuple[Family, ...] = (
    traps.mutant,
    traps.detour,
    traps.island,
    traps.long_way,
    traps.chain,
    traps.barbell,
    decoy,
)

# A run deals these in turn, so that its mix does not depend on luck. Over half aim at traps.
DECK: tuple[Family, ...] = (
    *(_tiny, traps.mutant, shapes.planted, decoy, traps.island, shapes.dense, traps.long_way),
    *(decoy, shapes.blocked, traps.detour, shapes.solved, decoy, traps.barbell, shapes.uniform),
    *(traps.chain, decoy, shapes.starred, shapes.cubic, traps.island, decoy, shapes.mesh),
    *(traps.long_way, shapes.planted, decoy, traps.detour, shapes.dense, traps.barbell),
    *(decoy, shapes.starred, traps.mutant, shapes.uniform, shapes.starred),
)


RELAXED_DECK: tuple[Family, ...] = (
    *(_tiny, pairings.tree, shapes.uniform, pairings.nested_blossoms, shapes.planted),
    *(pairings.odd_clusters, shapes.dense, pairings.opposite_arcs, shapes.uniform, shapes.mesh),
    *(pairings.nested_blossoms, shapes.solved, shapes.cubic, shapes.blocked),
)


def deck_for(problem: str) -> tuple[Family, ...]:
    return DECK if PROBLEMS[problem].connected else RELAXED_DECK


@dataclass(frozen=True)
class Recipe:
    """All that decides a case, within a scope. `size` runs from 0 to ``SIZES - 1``."""

    problem: str
    family: Family
    size: int
    salt: str


@dataclass(frozen=True)
class Case:
    """An instance to put to a solver, with whatever is already known about it."""

    name: str
    instance: Instance
    result: Result | None = None
    kind: str | None = None
    flags: tuple[str, ...] = ()
    family: Family | None = None
    sizes: Sizes = field(default_factory=dict)


def make_case(recipe: Recipe, scope: Scope, time_limit: float | None, name: str = "") -> Case:
    """Build the graph, solve it, and choose k near the optimum.

    The instance depends on the size of the optimum only, never on which set the engine finds.
    """
    rng = Random(recipe.salt)
    instance = make_graph(recipe, scope, rng)
    result = truth(instance, time_limit)
    sizes = measure(instance, result)
    if scope.budget == "never" or (scope.budget == "sometimes" and rng.random() < 0.5):
        kind = kind_of(instance, result, sizes)
        return Case(name, instance, result, kind, family=recipe.family, sizes=sizes)
    optimum = least(instance, result) if result.status == "optimal" else None
    k = _budget(instance, optimum, rng)
    if recipe.family is decoy:  # a k below the optimum would waste it
        k = max(k, optimum or 0)
    instance = replace(instance, k=k)
    kind = kind_of(instance, result, sizes)
    sizes = without_solution(sizes) if kind == "over-budget" else sizes
    return Case(name, instance, None, kind, family=recipe.family, sizes=sizes)


def make_graph(recipe: Recipe, scope: Scope, rng: Random) -> Instance:
    """The instance of a recipe, without a budget."""
    problem, family = recipe.problem, recipe.family
    most = min(scope.max_vertices, _MOST_VERTICES)
    if family in TRAP_FAMILIES and most < traps.SMALLEST[problem].n:
        family = shapes.planted
    fewest, largest = (min(n, most) for n in _sizes(problem, family, most))
    n = min(largest, int(fewest * ((largest + 1) / fewest) ** ((recipe.size + 0.5) / SIZES)))
    if wants_odd(problem) and n % 2 and n > 1 and rng.random() < 0.75:
        n += 1 if n < most else -1
    instance = family(problem, n, rng)
    if scope.any_graph:
        instance = roughened(instance, scope, family in TRAP_FAMILIES, rng)
    instance = edits.scrambled(weighed(instance, scope.max_weight, rng), rng)
    return edits.tidied(instance) if rng.random() < 0.2 else instance


def _sizes(problem: str, family: Family, most: int) -> tuple[int, int]:
    """The range of vertex counts that suits a family."""
    if family is _tiny:
        return 1, 3
    if family is shapes.starred:
        return 8, most
    if family is decoy:
        return DECOYS[problem][-1].n, most
    return traps.SMALLEST[problem].n if family in TRAP_FAMILIES else 4, most


def _budget(instance: Instance, optimum: int | None, rng: Random) -> int:
    everything = instance.total(range(1, len(instance.edges) + 1))
    if optimum is None:
        return rng.randint(0, (everything if instance.weights else cycle_rank(instance)) + 1)
    above = rng.choice([optimum + 2, optimum + 3, everything + 1])
    choices = [optimum, optimum - 1, optimum + 1, above, 0, optimum - 2]
    return max(0, rng.choices(choices, weights=[9, 4, 2, 3, 3, 1])[0])


def roughened(instance: Instance, scope: Scope, gently: bool, rng: Random) -> Instance:
    """Break the paper's assumptions. Done `gently`, this tends to leave a trap a trap."""
    whole, most = instance, min(scope.max_vertices, _MOST_VERTICES)
    for _ in range(rng.choice([0, 1, 1] if gently else [0, 1, 2, 3])):
        n, edges = instance.n, instance.edges
        u, v = rng.choice(edges) if edges else (1, 1)
        move = rng.choice(["loop", "twins", *(["copy", "copy", "cut", "apart"] * (not gently))])
        if move == "loop":
            instance = edits.with_edges(instance, [(u, u)])
        elif move == "twins":
            instance = edits.with_edges(instance, [(u, v), (v, u)])
        elif move == "copy":
            instance = edits.with_edges(instance, [(u, v)] * rng.randint(1, 2))
        elif move == "cut":
            leaving = {i for i, edge in enumerate(edges) if edge[0] == u}
            instance = edits.without_edges(instance, leaving)
        elif n < most:
            piece = shapes.solved(instance.problem, rng.randint(1, min(4, most - n)), rng)
            instance = edits.side_by_side(instance, piece)
    return whole if scope.excludes(replace(instance, weights=None)) else instance
