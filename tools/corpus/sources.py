"""The instances of the corpus, by problem, each with its name."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, islice, permutations
from random import Random

import networkx as nx

from evensub.fuzzing.cases import degree_sets, edits, pairings, shapes
from evensub.fuzzing.cases.decoys import DECOYS
from evensub.fuzzing.cases.oracle import least, truth
from evensub.fuzzing.cases.quantities import gap_and_cut
from evensub.fuzzing.cases.recipes import (
    DECK,
    SIZES,
    TRAP_FAMILIES,
    Family,
    Recipe,
    deck_for,
    make_graph,
)
from evensub.fuzzing.cases.structure import is_connected, neighbours
from evensub.fuzzing.scope import FUZZ_WEIGHT, Scope, meets_assumptions
from evensub.instance import Instance
from evensub.problems import PROBLEMS
from tools.corpus import grown, written
from tools.corpus.named import from_graph, large, named

Named = tuple[str, Instance]

_ORDINARY = tuple(family for family in DECK if family not in TRAP_FAMILIES)
_MOST_TRIES = 2000
_DECOY_ORDERS = 36  # whether a decoy works depends on the order of its vertices and edges


def instances(problem: str, *, weighted: bool = False) -> Iterator[Named]:
    if weighted or not PROBLEMS[problem].connected:
        yield from _pairing_instances(problem, weighted)
    else:
        yield from _connected_instances(problem)
        yield from grown.instances(problem)


def _pairing_instances(problem: str, weighted: bool) -> Iterator[Named]:
    """For a relaxation, and for any problem with weights."""
    scope = Scope(problem, 12, max_weight=FUZZ_WEIGHT if weighted else None)
    if not weighted:
        yield from (pair for pair in _exhaustive(problem) if pair[1].n <= 6)
        yield from (pair for pair in named(problem) if pair[1].n <= 64)
    yield from written.instances(problem, weighted)
    seen: set[Hashable] = set()
    deck = deck_for(problem)
    mixed = _some("mixed", 100, _made(scope, deck, lambda i: i.n > 2), seen)
    yield from mixed
    rough = replace(scope, max_vertices=8, any_graph=True)
    yield from _some("rough", 50, _made(rough, deck, lambda i: not meets_assumptions(i)), seen)
    for label, family in (
        ("odd-clusters", pairings.odd_clusters),
        (
            "nested-blossoms",
            pairings.nested_blossoms,
        ),
    ):
        if not PROBLEMS[problem].connected:
            source = _made(replace(scope, max_vertices=60), [family], lambda i: i.n > 5)
            yield from _some(label, 24, source, seen)
    for name, instance in mixed[:16]:
        yield from ((f"{name}-k{k}", replace(instance, k=k)) for k in _budgets(instance))


def _some(label: str, count: int, source: Iterator[Instance], seen: set[Hashable]) -> list[Named]:
    fresh = islice(_unseen(source, seen), count)
    return [(f"{label}-{number}", instance) for number, instance in enumerate(fresh, 1)]


def _connected_instances(problem: str) -> Iterator[Named]:
    yield from _exhaustive(problem)
    yield from named(problem)
    yield from large(problem)
    for number in range(_DECOY_ORDERS):
        decoy = DECOYS[problem][number % len(DECOYS[problem])]
        yield f"decoy-{number + 1}", edits.scrambled(decoy, Random(f"corpus/decoy/{number}"))
    seen: set[Hashable] = set()
    some = partial(_some, seen=seen)
    few = 7 if PROBLEMS[problem].directed else 9
    small_traps = some("small-trap", 40, _made(Scope(problem, few), TRAP_FAMILIES, _is_trap))
    mixed = some("mixed", 60, _made(Scope(problem, 12), _ORDINARY, lambda i: i.n > 4))
    yield from small_traps
    yield from mixed
    yield from some("trap", 60, _made(Scope(problem, 16), TRAP_FAMILIES, _is_trap))
    yield from some("star", 8, _made(Scope(problem, 14), [shapes.starred], lambda i: i.n > 8))
    rough = _made(Scope(problem, 10, any_graph=True), DECK, lambda i: not meets_assumptions(i))
    yield from some("rough", 60, rough)
    for name, instance in small_traps[:10] + mixed[:24]:
        yield from ((f"{name}-k{k}", replace(instance, k=k)) for k in _budgets(instance))


def _exhaustive(problem: str) -> Iterator[Named]:
    if PROBLEMS[problem].directed:
        yield from _small_digraphs(problem)
        return
    for index, graph in enumerate(nx.graph_atlas_g()):
        if not graph or not nx.is_connected(graph):
            continue
        instance = from_graph(problem, graph)
        if not PROBLEMS[problem].takes_terminals:
            yield f"atlas-{index}", instance
        elif instance.n <= 5:
            for ends in _terminal_sets(instance):
                name = f"atlas-{index}-t{''.join(map(str, ends))}"
                yield name, replace(instance, terminals=ends)


def _terminal_sets(instance: Instance) -> Iterator[tuple[int, ...]]:
    """Every terminal set of even size, and one of odd size, up to the graph's symmetries."""
    vertices = range(1, instance.n + 1)
    maps = (dict(zip(vertices, order, strict=True)) for order in permutations(vertices))
    edges = instance.edges
    symmetries = [m for m in maps if edits.tidied(edits.renumbered(instance, m)).edges == edges]
    yield (1,)
    for size in range(0, instance.n + 1, 2):
        for ends in combinations(vertices, size):
            if all(ends <= tuple(sorted(m[t] for t in ends)) for m in symmetries):
                yield ends


def _small_digraphs(problem: str) -> Iterator[Named]:
    """Every weakly connected digraph on up to 4 vertices, up to isomorphism."""
    for n in range(1, 5):
        orders = [(0, *order) for order in permutations(range(1, n + 1))]
        possible = list(permutations(range(1, n + 1), 2))
        every = (arcs for m in range(len(possible) + 1) for arcs in combinations(possible, m))
        firsts = (
            arcs
            for arcs in every
            if is_connected(n, arcs)
            and all(list(arcs) <= sorted((to[u], to[v]) for u, v in arcs) for to in orders)
        )
        for number, arcs in enumerate(firsts, 1):
            yield f"digraph-{n}-{number}", Instance(problem, n, arcs)


def _made(
    scope: Scope, families: Sequence[Family], wanted: Callable[[Instance], bool]
) -> Iterator[Instance]:
    for number in range(_MOST_TRIES):
        rng = Random(f"corpus/{scope.problem}/{scope.max_vertices}/{number}")
        recipe = Recipe(scope.problem, families[number % len(families)], rng.randrange(SIZES), "")
        if wanted(instance := make_graph(recipe, scope, rng)):
            yield instance


def _unseen(source: Iterator[Instance], seen: set[Hashable]) -> Iterator[Instance]:
    for instance in source:
        if (mark := _fingerprint(instance)) not in seen:
            seen.add(mark)
            yield instance


def _is_trap(instance: Instance) -> bool:
    if degree_sets.gap(instance):
        return True
    optimum = truth(instance, None).edge_numbers
    return bool(optimum and gap_and_cut(instance, optimum)[0])


def _budgets(instance: Instance) -> list[int]:
    optimum = least(instance, truth(instance, None))
    if optimum is None:
        return [instance.total(range(1, len(instance.edges) + 1))]
    return sorted({max(0, optimum - 1), optimum, optimum + 3, *[0] * (optimum == 2)})


def _fingerprint(instance: Instance) -> Hashable:
    """Equal for isomorphic instances, and nearly always different for others."""
    around = neighbours(instance.n, instance.edges, directed=instance.traits.directed)
    colours: list[tuple[object, ...]] = [(v in instance.terminals,) for v in range(len(around))]
    for _ in range(3):
        colours = [(colours[v], *sorted(colours[w] for w in ws)) for v, ws in enumerate(around)]
    return tuple(sorted(colours[1:])), tuple(sorted(instance.weights or ()))
