"""From a file's graph and the options to the instance that is asked about."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from evensub.formats.graph import FileGraph
from evensub.formats.options import ReadOptions
from evensub.instance import Instance
from evensub.questions.repeats import settle_repeats
from evensub.text.fault import Fault
from evensub.text.names import Lookup
from evensub.wording import shown


def ask(graph: FileGraph, options: ReadOptions) -> tuple[Instance, list[str]]:
    """The instance, and notes on everything that was decided on the way."""
    if graph.n == 0:
        raise Fault("the graph has no vertex: it needs at least one")
    problem = _problem(graph, options)
    notes = graph.notes + _direction_notes(graph, problem)
    edges = graph.edges
    directed = problem == "directed"
    if graph.format == "esub":
        if options.repeats == "merge":
            notes.append("--repeats merge is ignored: an .esub file is taken as written")
    elif not graph.simple or (graph.direction == "directed" and not directed):
        edges, said = settle_repeats(edges, options.repeats, directed, graph.direction)
        notes += said
    terminals = graph.terminals if problem == "t-join" else ()
    if options.terminals is not None:
        terminals = _terminals(graph, options.terminals)
    if graph.terminals and terminals != graph.terminals:
        notes.append("the file's terminals are ignored in favour of the options")
    k = graph.k if options.k is None else options.k
    if graph.k not in (None, k):
        notes.append(f"the budget is {k}, in place of the file's {graph.k}")
    instance = Instance(problem, graph.n, tuple(edges), terminals, k, graph.names)
    if options.core:
        from evensub.questions.core import core_of

        instance, note = core_of(instance)
        notes.append(note)
    return instance, notes


def _problem(graph: FileGraph, options: ReadOptions) -> str:
    if options.terminals is not None:
        return "t-join"
    if options.problem == "t-join" and graph.problem != "t-join":
        raise Fault("the problem t-join needs terminals: add --terminals A,B")
    if graph.direction == "mixed" and options.problem in (None, "directed"):
        raise Fault(
            "some edges are directed and some are not: make them all of one kind,"
            " or ignore the directions with --problem eulerian"
        )
    default = "directed" if graph.direction == "directed" else "eulerian"
    return options.problem or graph.problem or default


def _direction_notes(graph: FileGraph, problem: str) -> list[str]:
    notes = []
    if graph.problem not in (None, problem):
        notes.append(f"the problem is {problem}, in place of the file's {graph.problem}")
    if problem != "directed" and graph.direction in ("directed", "mixed"):
        notes.append(f"directions are ignored for the problem {problem}: each arc is one edge")
    if problem == "directed" and graph.direction == "undirected":
        if graph.format != "esub":
            raise Fault(
                "the file declares an undirected graph, so --problem directed has no arcs to"
                " work on: leave it out, or convert the file to .esub, where 'U V' can be an arc"
            )
        notes.append("each edge 'U V' is read as the arc from U to V")
    return notes


def _terminals(graph: FileGraph, names: Sequence[Hashable]) -> tuple[int, ...]:
    lookup = Lookup(graph.n, graph.names)
    numbers: dict[int, None] = {}
    for name in names:
        v = lookup.find(str(name))
        if v is None:
            first, last = (graph.names[0], graph.names[-1]) if graph.names else (1, graph.n)
            raise Fault(
                f"the terminal {shown(name)} is no vertex: use the file's names,"
                f" which run from {shown(first)} to {shown(last)}"
            )
        if v in numbers:
            raise Fault(f"the terminal {shown(name)} is repeated: list it once")
        numbers[v] = None
    return tuple(numbers)
