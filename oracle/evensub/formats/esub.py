"""The `.esub` format, evensub's own."""

from __future__ import annotations

from collections.abc import Iterator

from evensub.formats.bulk import Run, rows_and_runs
from evensub.formats.graph import Edge, FileGraph, check_size, natural, vertex
from evensub.formats.options import ReadOptions
from evensub.instance import Instance
from evensub.problems import CONNECTED
from evensub.text.fault import Fault, miscount
from evensub.text.source import Text
from evensub.wording import counted, shown


def write_esub(instance: Instance) -> str:
    """The `.esub` form, after one comment for each vertex where the input named them."""
    if instance.names is None:
        return instance.to_esub()
    comments = (f"c vertex {v} is {instance.label(v)}\n" for v in range(1, instance.n + 1))
    return "".join(comments) + instance.to_esub()


def read(text: Text, options: ReadOptions) -> Iterator[FileGraph | Fault]:
    """Each instance, once the next `p` line or the end of the file shows it to be complete."""
    current: _Draft | Fault | None = None
    many = False
    for line, row in rows_and_runs(text.blocks()):
        tag = "" if isinstance(row, Run) else row[0].lower()
        if tag.startswith(("c", "#")):
            continue
        if tag == "p" and current is not None:
            many = True
            yield _finished(current, many)
            text.start_graph()
        try:
            if tag == "p" and not isinstance(row, Run):
                current = _Draft(row, line)
            elif isinstance(current, _Draft):
                current.add(tag, row, line)
            elif current is None:
                break
        except Fault as fault:
            current = fault
    else:
        if current is not None:
            last = _finished(current, many)
            if isinstance(last, Fault) and not many:
                raise last
            yield last
        return
    raise Fault("this comes before the line 'p PROBLEM N M': start a comment with 'c '", line)


def _finished(draft: _Draft | Fault, many: bool) -> FileGraph | Fault:
    if isinstance(draft, Fault):
        return draft
    if len(draft.edges) != draft.m:
        return miscount(draft.m, len(draft.edges), "edge", draft.line)
    return FileGraph(
        "esub",
        draft.n,
        draft.edges,
        "directed" if draft.problem == "directed" else "undirected",
        line=draft.line if many else None,
        problem=draft.problem,
        terminals=tuple(draft.terminals),
        k=draft.k,
    )


class _Draft:
    """An instance of which some lines have been read."""

    def __init__(self, words: list[str], line: int) -> None:
        if len(words) != 4 or words[1].lower() not in CONNECTED:
            raise Fault(
                f"cannot read {shown(' '.join(words))}: write 'p PROBLEM N M',"
                f" where PROBLEM is one of {', '.join(CONNECTED)}",
                line,
            )
        self.line = line
        self.problem = words[1].lower()
        self.n = natural(words[2], "the number of vertices", line)
        self.m = natural(words[3], "the number of edges", line)
        check_size(self.n, self.m, line)
        if self.n == 0:
            raise Fault("the graph has no vertex: it needs at least one", line)
        self.edges: list[Edge] = []
        self.terminals: dict[int, None] = {}
        self.k: int | None = None

    def add(self, tag: str, row: list[str] | Run, line: int) -> None:
        before = len(self.edges)
        if isinstance(row, Run):
            self.edges += row.edges(self.n, line)
        elif len(row) != 2:
            raise Fault(
                f"cannot read {shown(' '.join(row))}: write 'U V' for an edge, 't V' for a"
                " terminal, 'k K' for the budget, or 'c ' before a comment",
                line,
            )
        elif tag in ("t", "k") and before < self.m:
            raise Fault(
                f"this {tag} line comes after {before} of the {counted(self.m, 'edge')} that line"
                f" {self.line} declares: list them all first, or correct the count",
                line,
            )
        elif tag in ("t", "k") and self.k is not None:
            raise Fault(f"a {tag} line after the k line: give k once, and last", line)
        elif tag == "t":
            self._add_terminal(row[1], line)
        elif tag == "k":
            self.k = natural(row[1], "k", line)
        else:
            self.edges.append((vertex(row[0], self.n, line), vertex(row[1], self.n, line)))
        if len(self.edges) > self.m:
            raise Fault(
                f"more than the {counted(self.m, 'edge')} that line {self.line} declares:"
                " correct the count",
                line + self.m - before,
            )

    def _add_terminal(self, word: str, line: int) -> None:
        if self.problem != "t-join":
            raise Fault(f"the problem {self.problem} takes no terminals: use t-join", line)
        terminal = vertex(word, self.n, line)
        if terminal in self.terminals:
            raise Fault(f"the terminal {terminal} is repeated: list it once", line)
        self.terminals[terminal] = None
