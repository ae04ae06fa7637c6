"""The entry point: check the input, and hand it to the paper's algorithm for its problem."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from evensub_reference.bookkeeping import steps
from evensub_reference.bookkeeping.limits import Limits, Meter, OutOfReach
from evensub_reference.bookkeeping.table import Options, SupervisedTable
from evensub_reference.directed import directed_eulerian_edge_deletion
from evensub_reference.matroid import Edges, EdgeSet, check_graph, is_connected
from evensub_reference.problems import PROBLEMS
from evensub_reference.relaxations import balanced_edge_deletion, min_t_join
from evensub_reference.representative import Reduction, reduce_always
from evensub_reference.undirected import co_connected_t_join

_DEFAULT_LIMITS = Limits()


def solve(
    problem: str,
    n: int,
    edges: Edges,
    terminals: Iterable[int] = (),
    k: int | None = None,
    *,
    weights: Sequence[int] | None = None,
    reduce: Reduction = reduce_always,
    trace: Callable[[dict[str, Any]], None] | None = None,
    poll: Callable[[], None] | None = None,
    progress: Callable[[int, int], None] | None = None,
    limits: Limits | None = _DEFAULT_LIMITS,
) -> EdgeSet | None:
    """Find a smallest set of edges to delete, by the paper's algorithm (`thm:main-theorem`).

    Parameters
    ----------
    problem
        ``"eulerian"``, ``"odd"``, ``"t-join"`` or ``"directed"``; or one of the relaxations
        ``"even"``, ``"min-t-join"`` and ``"balanced"``, which need no table.
    n
        The vertices are 1..n.
    edges
        A sequence of pairs, numbered from 1. Parallel edges, opposite arcs and loops are allowed.
    terminals
        The set T, for ``"t-join"`` and ``"min-t-join"`` only.
    k
        The most that the deleted edges may weigh, or None for no budget.
    weights
        A whole number, 0 or more, for each edge of a relaxation. Without them each weighs 1.
    reduce
        Called as ``reduce(matroid, family, q)`` on each non-empty cell above level 0, with a list
        of frozensets of one size. The answer is right if it returns a q-representative subfamily.
    trace
        Called with a JSON-ready dict for each non-empty cell, with the keys ``k``, ``i``,
        ``terminals``, ``v``, ``q``, ``before`` and ``after``.
    poll
        Called often, mostly every few milliseconds. An exception from it ends the run.
    progress
        Called as ``progress(k, i)`` when level i of the table for the budget k begins.
    limits
        Where to give up, or None to go on whatever time and memory it takes.

    Returns
    -------
    frozenset of int or None
        The edge numbers of a smallest solution, or None if there is no solution within k.

    Raises
    ------
    OutOfReach
        If the instance passes one of the `limits`, or has weights and must stay connected.
    ValueError
        If the input is bad, or `reduce` returns a set that it was not given.

    Examples
    --------
    >>> solve("eulerian", 4, [(1, 2), (2, 3), (3, 4), (4, 1), (1, 3)])
    frozenset({5})
    >>> solve("directed", 2, [(1, 2)]) is None
    True
    >>> solve("min-t-join", 3, [(1, 2), (1, 2), (2, 3)], [1, 3], weights=[5, 2, 0])
    frozenset({2, 3})
    """
    meter = Meter(limits, poll)
    meter.check_edges(len(edges))
    terminals = tuple(terminals)
    check_graph(n, edges)
    _check_question(problem, n, terminals, k)
    _check_weights(weights, len(edges))
    if not callable(reduce):
        raise ValueError(f"reduce is {reduce!r}: it must be a function, such as reduce_always")
    traits = PROBLEMS[problem]
    if traits.connected and weights is not None:
        raise OutOfReach(f"the paper does not treat weights on the problem {problem}")
    if traits.connected and not is_connected(n, edges):
        return None
    if traits.terminals is not None:
        terminals = tuple(traits.terminals(n, edges))

    if traits.connected:
        rank = len(edges) - n + 1  # no solution is larger, since it is independent in the matroid
        k = rank if k is None else min(k, rank)
        new_table = partial(SupervisedTable, edges, Options(reduce, trace, progress, meter))
        if traits.directed:
            return directed_eulerian_edge_deletion(n, edges, k, new_table)
        return co_connected_t_join(n, edges, terminals, k, new_table)

    weights = [1] * len(edges) if weights is None else weights
    deleted: EdgeSet | None
    if traits.directed:
        meter.spend(steps.flow(len(edges)))
        deleted = balanced_edge_deletion(edges, weights)
    else:
        meter.spend(steps.t_join(len(edges), len(terminals)))
        deleted = min_t_join(edges, weights, terminals, meter.poll)
    if deleted is None or (k is not None and sum(weights[e - 1] for e in deleted) > k):
        return None
    return deleted


def _check_weights(weights: Sequence[int] | None, m: int) -> None:
    if weights is None:
        return
    if len(weights) != m:
        raise ValueError(f"the {m} edges need one weight each, and there are {len(weights)}")
    for e, weight in enumerate(weights, 1):
        if type(weight) is not int or weight < 0:
            raise ValueError(f"edge {e} weighs {weight!r}: it must be a whole number, 0 or more")


def _check_question(problem: str, n: int, terminals: tuple[int, ...], k: int | None) -> None:
    if not isinstance(problem, str) or problem not in PROBLEMS:
        raise ValueError(f"unknown problem {problem!r}: use one of {', '.join(PROBLEMS)}")
    if k is not None and (type(k) is not int or k < 0):
        raise ValueError(f"k is {k!r}: it must be a whole number, 0 or more")
    if terminals and PROBLEMS[problem].terminals is not None:
        raise ValueError(f"the problem {problem} takes no terminals: use t-join or min-t-join")
    for t in terminals:
        if type(t) is not int or not 1 <= t <= n:
            raise ValueError(f"the terminal {t!r} is outside 1..{n}")
    if len(set(terminals)) < len(terminals):
        raise ValueError("a terminal is repeated: list each once")
