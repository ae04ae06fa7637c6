"""Which bugs an instance catches. `evensub_certificates/flags.json` describes the flags."""

from collections.abc import Iterator
from dataclasses import replace

import networkx as nx

import evensub_certificates
from evensub.fuzzing.cases import degree_sets, edits, kinds
from evensub.fuzzing.cases.oracle import truth
from evensub.fuzzing.cases.structure import cycle_rank, is_connected, neighbours, surplus, terminals
from evensub.instance import Instance
from evensub.results import Result

_ENUMERATED_RANK = 16


def flags_of(name: str, instance: Instance, result: Result) -> list[str]:
    unbudgeted = result if instance.k is None else truth(replace(instance, k=None), None)
    found = {*_of_graph(instance), *_of_budget(instance.k, unbudgeted.size)}
    if name.startswith("decoy-"):
        found.add("decoy")
    if result.size is not None or unbudgeted.size is None:  # else k alone makes it NO
        found.update(_of_answer(instance, unbudgeted.edge_numbers))
    return sorted(found, key=list(evensub_certificates.flags()).index)


def _of_graph(instance: Instance) -> Iterator[str]:
    n, edges, directed = instance.n, instance.edges, instance.problem == "directed"
    links = [(u, v) for u, v in edges if u != v]
    graph = nx.MultiGraph(links)
    holds = {
        "single-vertex": n == 1,
        "loop": len(links) < len(edges),
        "parallel-edges": len(edits.simplified(instance).edges) < len(links),
        "disconnected": not is_connected(n, edges, strongly=directed),
        "bridge": any(graph.number_of_edges(*e) == 1 for e in nx.bridges(nx.Graph(links))),
        "cubic": instance.problem == "eulerian"
        and all(len(around) == 3 for around in neighbours(n, edges)[1:]),
        "opposite-arcs": directed and not set(links).isdisjoint((v, u) for u, v in links),
        "repeated-terminal": directed and max(map(abs, surplus(n, edges))) > 1,
        "odd-terminals": len(terminals(instance)) % 2 == 1,
        "large": len(edges) > 64,
    }
    return (flag for flag, applies in holds.items() if applies)


def _of_budget(k: int | None, optimum: int | None) -> Iterator[str]:
    if k is None or optimum is None:
        return
    if k == 0:
        yield "budget-zero"
    if k >= optimum - 1:
        yield {optimum - 1: "budget-short", optimum: "budget-exact"}.get(k, "budget-slack")


def _of_answer(instance: Instance, solution: tuple[int, ...] | None) -> Iterator[str]:
    if not is_connected(instance.n, instance.edges) or len(terminals(instance)) % 2:
        return
    if solution is None:
        yield "blocked"
    elif not solution:
        yield "solved"
        return
    if cycle_rank(instance) <= _ENUMERATED_RANK:
        yield from _by_enumeration(instance, None if solution is None else len(solution))
    elif solution and kinds.can_tell(instance):
        yield "trap" if kinds.is_trap(instance, solution) else "degrees"


def _by_enumeration(instance: Instance, optimum: int | None) -> Iterator[str]:
    sets = degree_sets.joins(instance)
    cheaper = [j for j in sets if optimum is None or j.bit_count() < optimum]
    if degree_sets.isolating_none(instance, cheaper):
        yield "island"
    if optimum is None:
        return
    gap = optimum - sets[0].bit_count()
    if gap:
        yield from ("trap", "wide-trap")[:gap]
    elif all(degree_sets.leaves_connected(instance, j) for j in sets if j.bit_count() == optimum):
        yield "degrees"
    else:
        yield "tie"
