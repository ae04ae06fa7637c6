"""The families of a deep run, and the way from a design to its instance."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from evensub.fuzzing.cases import pairings, shapes, weights
from evensub.fuzzing.cases.growing import choices, cores, padding, spans
from evensub.fuzzing.cases.growing.blueprint import Blueprint
from evensub.fuzzing.cases.recipes import (
    SIZES,
    TRAP_FAMILIES,
    Recipe,
    deck_for,
    make_graph,
    roughened,
)
from evensub.fuzzing.cases.structure import connected_form
from evensub.fuzzing.scope import FUZZ_VERTICES, Scope
from evensub.instance import Instance
from evensub.problems import PROBLEMS

SMALL = FUZZ_VERTICES
LARGE = (1 << 10) + 1
HUGE = (1 << 16) + 1


@dataclass(frozen=True)
class Family:
    """Graphs that grow with a size.

    Attributes
    ----------
    draw
        Draws one on a blueprint. None for a family of whole graphs, which cannot be composed.
    most
        The size at which it stops growing. If it is `endless`, only until the others have too.
    share
        Its part of a run's time.
    core
        How often a small core is joined to it.
    snags
        It has no trap of its own, so half the time it is given some.
    connected
        It is of use only where what is left must be connected.
    least
        Smaller sizes have too little variety to be worth revisiting.
    wait
        It makes a search long, so a cap on that may show only after a wait.
    tight
        In how many orders a graph is asked with the optimum as its k. A small field or a short
        hash loses the one right set only by chance.
    """

    draw: Callable[[Blueprint, int], None] | None
    most: int = LARGE
    share: float = 1
    core: float = 0.15
    snags: bool = False
    connected: bool = False
    endless: bool = True
    least: int = 0
    wait: bool = False
    tight: int = 1


FAMILIES = {
    "core": Family(cores.core, SMALL, share=10, core=0, endless=False, least=7),
    "default": Family(None, SMALL, share=2, endless=False, least=7),
    "glued": Family(cores.glued, 33, share=4, core=0),
    "lookalikes": Family(cores.lookalikes, 33, share=0.5, core=0),
    "tangle": Family(choices.tangle, 65, share=3, core=0),
    "random": Family(None, 257, share=1.5),
    "random-traps": Family(None, 129, connected=True),
    "weights": Family(None, share=4, endless=False),
    "long-cycle": Family(padding.long_cycle, core=1),
    "expander": Family(padding.expander, share=2, core=1),
    "dense": Family(padding.dense, HUGE, core=1),
    "double-wheel": Family(padding.double_wheel, core=1),
    "cactus": Family(padding.cactus, core=1),
    "long-path": Family(spans.long_path, HUGE, share=0.7, snags=True),
    "far-pairs": Family(spans.far_pairs, HUGE, share=0.7, snags=True),
    "forced-pairs": Family(spans.forced_pairs, snags=True),
    "chords": Family(spans.chords, 257, share=0.4, snags=True),
    "many-pairs": Family(spans.many_pairs, 257, share=0.7, snags=True),
    "scattered": Family(spans.scattered, 65, share=2, core=0),
    "hub": Family(spans.hub, HUGE, share=0.7, snags=True),
    "odd-clusters": Family(spans.odd_clusters, 129, share=0.7, snags=True),
    "bundles": Family(spans.bundles, HUGE, share=2, snags=True),
    "islands": Family(choices.islands, share=0.5, core=0.1, connected=True),
    "dense-islands": Family(choices.dense_islands, 33, share=0.3, core=0, connected=True),
    "lures": Family(choices.lures, 257, connected=True),
    "many-traps": Family(choices.many_traps, 65, share=2, connected=True, wait=True),
    "forks": Family(choices.forks, 33, share=2, connected=True, wait=True),
    "long-detour": Family(choices.long_detour, share=0.5, connected=True),
    "wide-cut": Family(choices.wide_cut, 65, share=2, connected=True),
    "crossed-routes": Family(choices.crossed_routes, 17, share=2, core=0.1, connected=True),
    "decoys": Family(choices.decoys, 17, share=3, core=0, connected=True, tight=3),
    "paired-decoys": Family(choices.paired_decoys, 23, share=3, core=0, connected=True, tight=3),
    "decoys-on-a-path": Family(
        choices.decoys_on_a_path, 17, share=2, core=0, connected=True, tight=3
    ),
    "fans": Family(choices.fans, 513, share=3, core=0, connected=True, tight=3),
}

# What a family is joined to, with its most size. Most are sure to need more than the degrees.
_CORES = (
    *(("core", 12), ("core", 12), ("lures", 3), ("many-traps", 2), ("wide-cut", 5)),
    *(("paired-decoys", 7), ("decoys-on-a-path", 5), ("crossed-routes", 3)),
)
_PLAIN_SIZE = 5000  # a larger solution is proved quickly only while there is no trap beside it

STEPS = (2, 3, 4, 5, 7, 9, 12, 17, 23, 33, 46, 65, 91, *((1 << j) + 1 for j in range(7, 17)))
"""The sizes by which a family grows: just past each power of two, and more gently at first."""

_RANDOM = (
    *(shapes.planted, shapes.planted, shapes.uniform, shapes.mesh, shapes.dense, shapes.cubic),
    *(pairings.nested_blossoms, pairings.odd_clusters),
)

Part = tuple[str, int]


@dataclass(frozen=True)
class Design:
    """All that decides a graph, within a scope: families with their sizes, and a salt.

    Each part draws on a generator of its own, so it stays as it is while the others change.
    """

    problem: str
    parts: tuple[Part, ...]
    salt: str


def families_for(problem: str, scope: Scope) -> dict[str, Family]:
    """Those that suit the problem and the scope. The size of `weights` is a number of bits."""
    connected = PROBLEMS[problem].connected
    found = {name: f for name, f in FAMILIES.items() if connected or not f.connected}
    if not scope.any_graph:
        del found["bundles"]
    if scope.max_weight is None:
        del found["weights"]
    else:
        found["weights"] = replace(found["weights"], most=scope.max_weight.bit_length())
    return found


def design(problem: str, name: str, size: int, salt: str) -> Design:
    """One family at one size, perhaps with a core."""
    rng, family = Random(salt), FAMILIES[name]
    core, most = rng.choice(_CORES) if PROBLEMS[problem].connected else _CORES[0]
    cored = family.draw is not None and core != name and rng.random() < family.core
    cored &= size <= _PLAIN_SIZE or not family.snags
    return Design(
        problem, (*[(core, rng.randint(most // 2 + 1, most))] * cored, (name, size)), salt
    )


def build(design: Design, scope: Scope) -> tuple[Instance, range]:
    """The instance without a budget, and the numbers of edges that are likely to be a solution."""
    rng = Random(f"{design.salt}/whole")
    sizes = dict(design.parts)
    top, schemes = scope.max_weight, weights.ANY
    if top is not None:
        if "weights" in sizes:
            top, schemes = min(top, rng.choice([1, 2, 2]) << sizes["weights"] - 1), weights.LARGE
        else:
            top = min(top, 1000)
    drawn = [(name, size) for name, size in design.parts if FAMILIES[name].draw]
    planted = 0
    if drawn:
        instance, planted = _composed(design, drawn, scope)
        if scope.any_graph and rng.random() < 0.5:
            instance = roughened(instance, scope, rng.random() < 0.7, rng)
    else:
        instance = _whole(design, replace(scope, max_weight=top), rng)
    if drawn or "weights" in sizes:
        instance = weights.weighed(instance, top, rng, schemes)
    return instance, range(1, min(planted, len(instance.edges)) + 1)


def _composed(design: Design, parts: list[Part], scope: Scope) -> tuple[Instance, int]:
    plans = []
    for name, size in parts:
        plans.append(Blueprint(connected_form(design.problem), Random(f"{design.salt}/{name}")))
        draw = FAMILIES[name].draw
        assert draw is not None
        snags = plans[-1].rng.choice([0, 0, 1, 2])
        draw(plans[-1], size)
        for _ in range(snags if FAMILIES[name].snags and size <= _PLAIN_SIZE else 0):
            choices.snag(plans[-1])
    whole, *others = plans
    whole.rng = Random(f"{design.salt}/seams")
    for plan in others:
        whole.attach(plan)
    instance, planted = whole.finish(simple=not scope.any_graph)
    return replace(instance, problem=design.problem), planted


def _whole(design: Design, scope: Scope, rng: Random) -> Instance:
    """A graph from the families of a default run."""
    name, size = design.parts[-1]
    families = {"random": _RANDOM, "random-traps": TRAP_FAMILIES}.get(name)
    family = rng.choice(families or deck_for(design.problem))
    if name == "weights":  # half of them with many sets of one size, which the weights must rank
        size, family = rng.randint(4, 10), rng.choice([family, rng.choice(_RANDOM)])
    recipe = Recipe(design.problem, family, SIZES - 1, "")
    return make_graph(recipe, replace(scope, max_vertices=min(size, scope.max_vertices)), rng)
