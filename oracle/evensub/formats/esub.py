"""The `.esub` format, evensub's own."""

from __future__ import annotations

from collections.abc import Iterator

from evensub.formats.graph import OWN_WEIGHT, FileGraph, check_size, natural, vertex
from evensub.formats.options import ReadOptions
from evensub.formats.runs import Run, runs
from evensub.instance import Instance
from evensub.problems import PROBLEMS
from evensub.text.fault import Fault, miscount
from evensub.text.source import Text
from evensub.wording import counted, shown


def write_esub(instance: Instance) -> str:
    """The `.esub` form, after comments on the input's own units and names."""
    comments = []
    if instance.scale:
        comments.append(f"c weights and k are the input's times 10^{instance.scale}\n")
    if instance.names is not None:
        comments += (f"c vertex {v} is {instance.label(v)}\n" for v in range(1, instance.n + 1))
    return "".join(comments) + instance.to_esub()


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph | Fault]:
    """Each instance, once the next `p` line or the end of the file shows it to be complete."""
    if options.weight not in (None, OWN_WEIGHT):
        raise Fault(f"an .esub file has no weights called {shown(options.weight)}: omit --weight")
    current: _Draft | Fault | None = None
    many = False
    for run in runs(text.blocks(), "cC#"):
        starts = run.first[0] in ("p", "P")
        if starts and current is not None:
            many = True
            yield _finished(current, many)
            text.start_graph()
        elif not starts and current is None:
            raise Fault(
                "this comes before the line 'p PROBLEM N M': start a comment with 'c '", run.line
            )
        try:
            if starts:
                current = _Draft(run)
            elif isinstance(current, _Draft):
                current.add(run)
        except Fault as fault:
            current = fault
    if current is not None:
        last = _finished(current, many)
        if isinstance(last, Fault) and not many:
            raise last
        yield last


def _finished(draft: _Draft | Fault, many: bool) -> FileGraph | Fault:
    if isinstance(draft, Fault):
        return draft
    graph = draft.graph
    if len(graph.edges) != draft.m:
        return miscount(draft.m, len(graph.edges), "edge", draft.line)
    graph.line, graph.terminals = draft.line if many else None, tuple(draft.terminals)
    return graph


class _Draft:
    """An instance of which some lines have been read."""

    def __init__(self, header: Run) -> None:
        self.line = line = header.line
        words = [word.lower() for word in header.first]
        if len(words) < 4 or words[1] not in PROBLEMS or words[4:] not in ([], ["weighted"]):
            raise Fault(
                f"cannot read {shown(' '.join(header.first))}: write 'p PROBLEM N M', and"
                f" 'weighted' after it for weights; PROBLEM is one of {', '.join(PROBLEMS)}",
                line,
            )
        self.problem = PROBLEMS[words[1]]
        n = natural(words[2], "the number of vertices", line)
        self.m = natural(words[3], "the number of edges", line)
        check_size(n, self.m, line)
        if n == 0:
            raise Fault("the graph has no vertex: it needs at least one", line)
        self.graph = FileGraph(
            "esub",
            n,
            [],
            "directed" if self.problem.directed else "undirected",
            weights=[] if words[4:] else None,
            problem=self.problem.name,
        )
        self.terminals: dict[int, None] = {}

    def add(self, run: Run) -> None:
        graph, line, tag = self.graph, run.line, run.first[0].lower()
        before, weighted = len(graph.edges), graph.weights is not None
        if len(run.first) != 2 + (weighted and tag not in ("t", "k")):
            edge = "'U V WEIGHT'" if weighted else "'U V' (a weight needs 'weighted' after M)"
            raise Fault(
                f"cannot read {shown(' '.join(run.first))}: write {edge} for an edge, 't V' for a"
                " terminal, 'k K' for the budget, or 'c ' before a comment",
                line,
            )
        if tag not in ("t", "k"):
            self._add_edges(run)
        elif before < self.m:
            raise Fault(
                f"this {tag} line comes after {before} of the {counted(self.m, 'edge')} that line"
                f" {self.line} declares: list them all first, or correct the count",
                line,
            )
        elif graph.k is not None:
            raise Fault(f"a {tag} line after the k line: give k once, and last", line)
        elif tag == "k":
            graph.k = natural(run.first[1], "k", line)
        elif not self.problem.takes_terminals:
            raise Fault(
                f"the problem {graph.problem} takes no terminals: use t-join or min-t-join", line
            )
        elif (terminal := vertex(run.first[1], graph.n, line)) in self.terminals:
            raise Fault(f"the terminal {terminal} is repeated: list it once", line)
        else:
            self.terminals[terminal] = None

    def _add_edges(self, run: Run) -> None:
        graph = self.graph
        room = self.m - len(graph.edges)
        graph.edges += run.edges(0, graph.n, graph.n)
        if len(graph.edges) > self.m:
            raise Fault(
                f"more than the {counted(self.m, 'edge')} that line {self.line} declares:"
                " correct the count",
                run.line + room,
            )
        if graph.weights is not None:
            words = run.column(2)
            if len(words) == 1 or not "".join(words).isdigit():
                for line, word in enumerate(words, run.line):
                    natural(word, "the weight", line)
            graph.weights += map(int, words)
