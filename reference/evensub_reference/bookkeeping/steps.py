"""What work costs, from sizes that are known before it starts. A step is about a microsecond."""

from __future__ import annotations


def cell(arcs: int) -> int:
    """Looking up the terms of a recurrence, along so many arcs."""
    return 1 + arcs // 2


def term(systems: int, size: int) -> int:
    """A • {e}, where A has so many path systems of `size` edges."""
    return systems * (3 + size * (size + 4) // 8)


def reduction(sets: int) -> int:
    """Handing a family to a reduction, and taking its answer."""
    return 10 + 2 * sets


def products(count: int, degree: int) -> int:
    """So many multiplications in GF(2^degree), with the additions that go with them."""
    return count * (12 + degree + degree**2 // 2_000) // 8


def field(degree: int) -> int:
    """The proof that a modulus is irreducible. How many are tried before it is not known."""
    return products(2 * degree, degree)


def elimination(entries: int, rows: int, degree: int) -> int:
    """Gauss–Jordan on so many non-zero entries. A row meets about one pivot for each of its own."""
    pivots = min(rows, entries // max(rows, 1))
    return 30 + entries + products(entries * pivots // 6, degree)


def t_join(edges: int, terminals: int) -> int:
    """Shortest paths from each terminal, and a matching of the terminals."""
    return 3 * edges * (terminals + 1) + terminals**3


def flow(arcs: int) -> int:
    """The network simplex method."""
    return 50 * arcs + arcs**2 // 100
