"""The seven problems. The rest of the package asks for a problem's traits, not for its name."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from evensub_reference.matroid import Edges
from evensub_reference.undirected import even_vertices, odd_vertices


class Problem(NamedTuple):
    """`terminals(n, edges)` is T. It is None where the caller gives T."""

    connected: bool
    directed: bool
    terminals: Callable[[int, Edges], list[int]] | None


PROBLEMS = {
    "eulerian": Problem(connected=True, directed=False, terminals=odd_vertices),
    "odd": Problem(connected=True, directed=False, terminals=even_vertices),
    "t-join": Problem(connected=True, directed=False, terminals=None),
    "directed": Problem(connected=True, directed=True, terminals=odd_vertices),
    "even": Problem(connected=False, directed=False, terminals=odd_vertices),
    "min-t-join": Problem(connected=False, directed=False, terminals=None),
    "balanced": Problem(connected=False, directed=True, terminals=odd_vertices),
}
