"""Path systems and the two operations on them (`sec:prelims`)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from evensub_reference.matroid import CographicMatroid, EdgeSet

Path = tuple[int, ...]
"""The vertices of a path, from its initial to its final vertex."""


class Arc(NamedTuple):
    """Edge number `e`, walked from `u` to `v`. The number tells parallel edges apart."""

    u: int
    v: int
    e: int


class PathSystem(NamedTuple):
    """The edge-disjoint paths P_1, …, P_r, and the set E(P) of their edges."""

    paths: tuple[Path, ...]
    edges: EdgeSet


EMPTY_SYSTEM = PathSystem((), frozenset())


def circ(system: PathSystem, arc: Arc) -> PathSystem | None:
    """P ∘ (u, v): lengthen the last path if it ends at u, and otherwise start the path uv.

    The result is None where the paper leaves it undefined, because it would repeat a vertex.
    """
    u, v, e = arc
    if system.paths and system.paths[-1][-1] == u:
        others, last = system.paths[:-1], system.paths[-1]
    else:
        others, last = system.paths, (u,)
    if v in last:
        return None
    return PathSystem((*others, (*last, v)), system.edges | {e})


def bullet(
    family: Iterable[PathSystem], arc: Arc, matroid: CographicMatroid
) -> Iterator[PathSystem]:
    """A • {e}: every P ∘ e with P in A, e not in E(P), and E(P ∘ e) independent."""
    for system in family:
        if arc.e not in system.edges:
            longer = circ(system, arc)
            if longer is not None and matroid.is_independent(longer.edges):
                yield longer
