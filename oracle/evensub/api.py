"""The Python interface, on the graphs of networkx and igraph."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable
from dataclasses import fields, replace
from decimal import Decimal
from numbers import Real
from typing import Any

from evensub.answers import Answer, Form, Value, from_python, require_form
from evensub.checking import check_answer, check_certificate, edge_numbers
from evensub.errors import InputError
from evensub.graphs import as_pairs, from_networkx, keyed_edges
from evensub.instance import Instance
from evensub.judging import judge_answer
from evensub.questions import ReadOptions, load
from evensub.results import Judgement, Result, Verdict
from evensub.solving import Settings, solve_instance
from evensub.walking import checked_walk
from evensub.watch import Watch


def solve(
    graph: Any,
    problem: str | None = None,
    k: float | Decimal | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    terminals: Iterable[Hashable] | None = None,
    weight: Hashable | None = None,
    answer: Form = "set",
    certificate_format: int | None = None,
) -> Result:
    """Find the fewest or lightest edges whose deletion leaves `graph` as the problem asks.

    Parameters
    ----------
    graph
        Any of networkx's four graph classes, an igraph graph, or an instance from `read`. It is
        not changed.
    problem
        ``"eulerian"``, ``"odd"``, ``"t-join"`` or ``"directed"``, which keep the graph connected;
        or ``"even"``, ``"min-t-join"`` or ``"balanced"``, which need not. The default is
        ``"directed"`` for a digraph, ``"t-join"`` with `terminals`, and otherwise ``"eulerian"``.
    k
        At most this many edges may be deleted, or with weights this much weight.
    engine
        ``"lp"``, ``"z3"``, ``"reference"``, several with commas, ``"all"`` or ``"auto"``.
    time_limit
        Seconds, after which the status is ``"bounded"``.
    terminals
        The vertices that the deleted edges must touch an odd number of times.
    weight
        The edge attribute that holds the weights. They are exact: a float counts as its shortest
        decimal spelling. By default every edge counts as 1, whatever its attributes.
    answer
        With ``"walk"``, the result's ``walk`` is the Euler circuit of what is left, or under
        ``"even"`` the postman's route. The set and its weight are there in any case.
    certificate_format
        1 or 2. The default is 1, except with weights or a relaxation, which need 2.

    Returns
    -------
    Result
        Its set and its certificate have passed the verifier. ``deleted`` can go straight into
        ``graph.remove_edges_from``: for a weighted multigraph it holds (u, v, key).

    Raises
    ------
    InputError
        A `ValueError`, on bad input.
    InternalError
        If the engines disagree, or the verifier rejects what one of them says.

    Examples
    --------
    >>> import networkx as nx
    >>> result = solve(nx.complete_graph(6))
    >>> result.status, result.size, result.proved
    ('optimal', 3, True)
    >>> road = nx.Graph([("a", "b", {"km": 0.1}), ("b", "c", {"km": 0.2})])
    >>> result = solve(road, "even", weight="km", answer="walk")
    >>> result.weight, result.walk
    (Decimal('0.3'), ['a', 'b', 'c', 'b', 'a'])
    """
    instance = from_networkx(graph, problem, terminals, k, weight)
    settings = Settings(engine, hands_out=True, certificate_format=certificate_format)
    settings.format_for(instance)
    require_form(instance, answer)
    result = solve_instance(instance, settings, _watch(time_limit))
    return _for_caller(result, graph, instance, answer)


def verify(
    graph: Any,
    deleted: Any,
    problem: str | None = None,
    k: float | Decimal | None = None,
    *,
    terminals: Iterable[Hashable] | None = None,
    weight: Hashable | None = None,
    answer: Form = "set",
) -> Verdict:
    """Check an answer or a certificate, without solving.

    Parameters
    ----------
    deleted
        Pairs of vertices, or a certificate as a dict. None is a bare NO, which is ``UNPROVEN``.
    answer
        What `deleted` is, unless it is a certificate: as for `judge`. A value is ``UNPROVEN``.
    graph, problem, k, terminals, weight
        As for `solve`.

    Returns
    -------
    Verdict
        Truthy when valid. A valid set is a solution; only a certificate shows that it is smallest.

    Examples
    --------
    >>> import networkx as nx
    >>> bool(verify(nx.complete_graph(4), [(0, 1), (2, 3)]))
    True
    """
    instance = from_networkx(graph, problem, terminals, k, weight)
    if isinstance(deleted, dict):
        return check_certificate(instance, deleted)
    return check_answer(instance, _answer(graph, instance, deleted, weight, answer, None))


def judge(
    graph: Any,
    deleted: Any,
    problem: str | None = None,
    k: float | Decimal | None = None,
    *,
    terminals: Iterable[Hashable] | None = None,
    weight: Hashable | None = None,
    answer: Form = "set",
    decision: bool = False,
    time_limit: float | None = None,
    certificate_format: int | None = None,
) -> Judgement:
    """Decide whether another solver's answer is right.

    Parameters
    ----------
    deleted
        Pairs of vertices, or None for NO. A third item singles out a parallel edge: its key in a
        networkx multigraph, and elsewhere its weight.
    answer
        What `deleted` is, unless it is None: the ``"set"``; its total weight, the ``"value"``; or
        a ``"walk"``, the vertices of the Euler circuit or the postman's route.
    decision
        Accept any solution within k, smallest or not. A value is then True or False.
    graph, problem, k, terminals, weight, time_limit, certificate_format
        As for `solve`.

    Returns
    -------
    Judgement
        Truthy when correct, which rests on a checked proof.

    Examples
    --------
    >>> import networkx as nx
    >>> judge(nx.petersen_graph(), None).status
    'CORRECT'
    >>> judge(nx.complete_graph(4), None).finding
    'false-no'
    """
    instance = from_networkx(graph, problem, terminals, k, weight)
    given = _answer(graph, instance, deleted, weight, answer, bool(decision))
    watch = _watch(time_limit)
    settings = Settings("lp", hands_out=True, certificate_format=certificate_format)
    settings.format_for(instance)

    def improve() -> Result:
        start = None if given is None or isinstance(given, Value) else edge_numbers(instance, given)
        result = solve_instance(instance, settings, watch, start)
        return _for_caller(result, graph, instance, answer)

    return judge_answer(instance, given, improve, decision=decision)


def read(path: str | os.PathLike[str], **options: Any) -> list[Instance]:
    """The instances in a file of any format that `evensub solve` reads.

    Parameters
    ----------
    path
        The file, gzipped or not.
    **options
        The reading options of the command line, such as ``problem="directed"``.

    Raises
    ------
    InputError
        If any part of the file cannot be read.
    """
    if unknown := options.keys() - {option.name for option in fields(ReadOptions)}:
        raise InputError(f"there is no reading option {min(unknown)!r}: see `evensub solve --help`")
    instances = []
    for item in load(path, ReadOptions(**options)):
        if isinstance(item, InputError):
            raise item
        instances.append(item.instance)
    return instances


def _answer(
    graph: Any,
    instance: Instance,
    given: Any,
    weight: Hashable | None,
    form: Form,
    decision: bool | None,
) -> Answer:
    require_form(instance, form)
    return as_pairs(graph, given, weight) if form == "set" else from_python(given, form, decision)


def _for_caller(result: Result, graph: Any, instance: Instance, form: Form) -> Result:
    """Add the walk, and the keys without which a pair could remove the wrong parallel edge."""
    if (solution := result.edge_numbers) is None:
        return result
    if instance.weights is not None:
        result = replace(result, deleted=keyed_edges(graph, solution) or result.deleted)
    if form == "walk":
        result = replace(result, walk=list(checked_walk(instance, solution).vertices))
    return result


def _watch(time_limit: float | None) -> Watch:
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
        raise InputError(f"time_limit is {time_limit!r}: give a number of seconds, 0 or more")
    return Watch(None if time_limit is None else float(min(time_limit, 1e300)))
