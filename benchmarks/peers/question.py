"""An instance as the peers read it, with vertices and edges numbered from 0."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path

DECLINED = 5
"""The exit code of a peer whose problems, or whose exact range of weights, do not include this."""

# The vertices that must lose an odd number of edges, and whether the rest must stay connected.
_TRAITS = {
    "eulerian": ("odd", True),
    "odd": ("even", True),
    "t-join": ("given", True),
    "directed": ("unbalanced", True),
    "even": ("odd", False),
    "min-t-join": ("given", False),
    "balanced": ("unbalanced", False),
}


class Question:
    def __init__(self, text: str) -> None:
        self.edges: list[tuple[int, int]] = []
        self.weights: list[int] = []
        self.k: int | None = None
        terminals = []
        for line in text.splitlines():
            match line.split():
                case [tail, head, *weight] if tail.isdigit():
                    self.edges.append((int(tail) - 1, int(head) - 1))
                    self.weights.append(int(weight[0]) if weight else 1)
                case ["p", problem, n, _, *weighted]:
                    faulty, self.connected = _TRAITS[problem]
                    self.n, self.weighted = int(n), bool(weighted)
                case ["t", terminal]:
                    terminals.append(int(terminal) - 1)
                case ["k", k]:
                    self.k = int(k)
        self.directed = faulty == "unbalanced"
        self.in_t = [int(faulty == "even")] * self.n
        for v in terminals if faulty == "given" else (v for edge in self.edges for v in edge):
            self.in_t[v] ^= 1

    @classmethod
    def from_command_line(cls) -> Question:
        return cls(Path(sys.argv[1]).read_text(encoding="utf-8-sig"))

    def weight(self, edges: Sequence[int] | set[int]) -> int:
        return sum(self.weights[e] for e in edges)

    def answer_file(self, deleted: Sequence[int] | set[int] | None) -> str:
        if deleted is None:
            return "NO"
        lines = [str(len(deleted))]
        for e in sorted(deleted):
            u, v = self.edges[e]
            lines.append(f"{u + 1} {v + 1}" + f" {self.weights[e]}" * self.weighted)
        return "\n".join(lines)
