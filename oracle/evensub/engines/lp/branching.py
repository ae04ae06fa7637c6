"""Branch and cut. Complete on its own: the other strategies only make it faster.

Each leaf of the tree becomes a clause over the assumptions that its duals need. Two sibling
clauses resolve into one for their parent, and a clause that does not mention the last branching
edge skips the sibling altogether.
"""

from __future__ import annotations

import math
from collections.abc import Generator
from fractions import Fraction

from evensub.engines.lp.ledger import Ledger, Strategy
from evensub.engines.lp.proof import Row, clause
from evensub.engines.lp.relaxing import relax
from evensub.engines.lp.separation import ZERO, broken_rows

ROOT_PATIENCE, NODE_PATIENCE = 25, 3
"""Rounds of cuts that do not raise the bound, before a fractional point is branched on."""


def branch_and_cut(ledger: Ledger) -> Strategy:
    tree = _Tree(ledger)
    path: list[int] = []
    siblings: list[Row | None] = []  # the clause that closed the other branch at each depth
    while not ledger.decided:
        verdict = yield from tree.visit(path)
        if isinstance(verdict, int):
            path.append(verdict)
            siblings.append(None)
            continue
        while path:
            literal, sibling = path.pop(), siblings.pop()
            if -literal not in verdict.literals:
                continue
            if sibling is None:
                path.append(-literal)
                siblings.append(verdict)
                break
            both = {*verdict.literals, *sibling.literals}
            verdict = clause([a for a in path if -a in both], [(sibling, 1), (verdict, 1)])
        else:
            ledger.close(verdict)


class _Tree:
    def __init__(self, ledger: Ledger) -> None:
        from evensub.engines.lp.program import Program  # numpy and HiGHS take a while to load

        self.ledger, self.graph = ledger, ledger.graph
        graph, axioms = self.graph, ledger.axioms
        self.program = Program(graph)
        self.wider: list[Program] = []
        """The programs of which this one is a close-up."""
        if graph.directed:
            first = [axioms.balance(v) for v in graph.vertices]
        else:
            first = [axioms.parity([v]) for v in graph.vertices if graph.terminal[v]]
        first += [axioms.connect([v]) for v in graph.vertices if len(graph.at[v]) <= 4]
        ledger.watch.check()
        self.program.add([*first, *map(axioms.spelled_out, ledger.useful)], lasting=True)

    def visit(self, path: list[int]) -> Generator[int, None, Row | int]:
        """A clause that rules this node out, or else the literal to try next."""
        ledger, graph = self.ledger, self.graph
        while self.wider and self.program.depth >= len(path):
            self.program = self.wider.pop()
        program = self.program
        program.drop_idle_rows()
        value, idle = -math.inf, 0
        while True:
            yield from program.solve(path)
            if (x := program.point) is None:
                return self._leaf(path) or self._blind_branch(path)
            if not path:
                self._record_bound()
            fractional = [e for e, share in enumerate(x) if ZERO < share < 1 - ZERO]
            if not fractional:
                self._offer([e for e, share in enumerate(x) if share > 0.5])
            room = (ledger.budget - program.value) / program.grain
            if room < -ZERO and (leaf := self._leaf(path)):
                return leaf
            if room < 1 < program.grain and (closer := program.close_up(path, ledger.budget)):
                self.wider.append(program)
                program = self.program = closer
                value = -math.inf
                continue
            ledger.point = x
            yield graph.m

            rows = broken_rows(graph, ledger.axioms, x)
            yield 2 * graph.m
            if not path and not graph.directed and any(row.rule == "parity" for row in rows):
                rows += yield from self._moats()
            idle = 0 if program.objective > value + 0.01 else idle + 1
            value = max(value, program.objective)
            added = program.add(rows)
            if fractional and (not added or idle >= (NODE_PATIENCE if path else ROOT_PATIENCE)):
                return _branch(x, fractional, program.binding())
            if not added:
                return self._blind_branch(path)

    def _offer(self, deleted: list[int]) -> None:
        graph = self.graph
        if graph.degrees_fit(deleted) and len(graph.parts(graph.flags(deleted))) == 1:
            self.ledger.offer(deleted)

    def _moats(self) -> Generator[int, None, list[Row]]:
        """All the parity rows that the present `connect` multipliers call for, in one go."""
        terms, scale = next(self.program.roundings())
        penalties = {row: 2 * multiplier for row, multiplier in terms if row.rule == "connect"}
        _, dual = yield from relax(self.ledger, penalties, 2 * scale)
        return [self.ledger.axioms.spelled_out(row) for row, _ in dual]

    def _record_bound(self) -> None:
        claimed = math.ceil(self.program.value - Fraction(self.program.grain, 10**5))
        if claimed > self.ledger.lower:
            for terms, scale in self.program.roundings():
                self.ledger.bound(terms, scale)
                if self.ledger.lower >= claimed:
                    break

    def _leaf(self, path: list[int]) -> Row | None:
        """The first rounding of the duals that passes the exact check."""
        by_size = self.program.point is not None
        for terms, scale in self.program.roundings():
            if row := self.ledger.refute(terms, path, scale * by_size):
                return row
        return None

    def _blind_branch(self, path: list[int]) -> Row | int:
        """Go on without the floats: fix any free edge, or with none left check the set itself."""
        graph, ledger = self.graph, self.ledger
        fixed = set(map(abs, path))
        for e, (u, v) in enumerate(graph.ends):
            if u != v and e not in fixed:
                return -e
        deleted = [literal for literal in path if literal > 0]
        self._offer(deleted)
        rows = broken_rows(graph, ledger.axioms, graph.flags(deleted))
        if graph.directed:
            rows += map(ledger.axioms.balance, graph.vertices)
        refutations = [ledger.refute([(row, 1)], path) for row in rows]
        return next(filter(None, [*refutations, ledger.refute([], path, 1)]))


def _branch(x: list[float], fractional: list[int], binding: list[Row]) -> int:
    """Prefer the edges of cuts that hold the bound up: elsewhere there are cheap detours."""
    cuts = [row for row in binding if row.rule == "connect" and len(row.side) > 1]
    near = {-literal for row in cuts for literal in row.literals}
    e = min(fractional, key=lambda e: round(abs(x[e] - 0.5), 3) - 0.3 * (e in near))
    return e if x[e] > 0.5 - ZERO else -e
