"""`--core`: the largest 2-edge-connected or strongly connected part of a graph."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

from evensub.formats.graph import Edge, FileGraph
from evensub.text.fault import Fault
from evensub.wording import counted, shown


def core_of(graph: FileGraph, directed: bool) -> FileGraph:
    """The graph's largest part, with names, weights and order kept, and a note on the rest."""
    kind = "strongly connected" if directed else "2-edge-connected"
    part = _largest_part(graph.edges, directed)
    if len(part) == graph.n:
        return replace(graph, notes=[*graph.notes, f"--core left nothing out: the graph is {kind}"])
    number = {v: i for i, v in enumerate(part, 1)}
    for terminal in graph.terminals:
        if terminal not in number:
            raise Fault(
                f"the terminal {shown(graph.name(terminal))} lies outside the largest {kind}"
                " part: choose terminals inside it, or leave out --core"
            )
    inside = [u in number and v in number for u, v in graph.edges]
    names = tuple(map(graph.name, part))
    note = (
        f"--core kept the largest {kind} part and left out {counted(graph.n - len(part), 'vertex')}"
        f" and {counted(inside.count(False), 'arc' if directed else 'edge')}"
    )
    return replace(
        graph,
        n=len(part),
        edges=[(number[u], number[v]) for u, v in compress(graph.edges, inside)],
        weights=graph.weights and list(compress(graph.weights, inside)),
        names=None if names == tuple(range(1, len(part) + 1)) else names,
        terminals=tuple(map(number.__getitem__, graph.terminals)),
        notes=[*graph.notes, note],
    )


def _largest_part(edges: Sequence[Edge], directed: bool) -> list[int]:
    """Most vertices, then most edges, then the lowest vertex."""
    parts = [[1], *_parts(edges, directed)]  # vertex 1 stands for those without any edge
    size = max(map(len, parts))
    tied = [sorted(part) for part in parts if len(part) == size]
    index = {v: i for i, part in enumerate(tied) for v in part}
    inner = [0] * len(tied)
    for u, v in edges:
        if u in index and index[u] == index.get(v):
            inner[index[u]] += 1
    return tied[min(range(len(tied)), key=lambda i: (-inner[i], tied[i][0]))]


def _parts(edges: Sequence[Edge], directed: bool) -> Iterator[list[int]]:
    """Tarjan's strong components, among the vertices that have an edge.

    An undirected edge is two arcs, of which the search drops the one that leads straight back.
    That orients every edge but the bridges into cycles.
    """
    pending: dict[int, list[int]] = {}
    for u, v in edges:
        pending.setdefault(u, []).append(v)
        back = pending.setdefault(v, [])
        if not directed:
            back.append(u)
    finished = len(pending) + 1
    low: dict[int, int] = {}
    for root in pending:
        if root in low:
            continue
        low[root] = 0
        stack, path = [root], [(root, 0)]
        while path:
            u, position = path[-1]
            if pending[u]:
                v = pending[u].pop()
                if v in low:
                    low[u] = min(low[u], low[v])
                    continue
                if not directed:
                    pending[v].remove(u)
                low[v] = len(stack)
                path.append((v, len(stack)))
                stack.append(v)
                continue
            path.pop()
            if low[u] == position:
                part = stack[position:]
                del stack[position:]
                low.update(dict.fromkeys(part, finished))
                yield part
            else:
                parent = path[-1][0]
                low[parent] = min(low[parent], low[u])
