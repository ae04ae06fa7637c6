"""Works out which edges are meant by pairs of vertices, where edges may be parallel."""

from collections import defaultdict
from collections.abc import Sequence

from .model import Question, Rejected
from .wording import show

# (u, v), or in a weighted instance also (u, v, weight).
Pairs = Sequence[Sequence[int]]


def edges_of_pairs(question: Question, pairs: Pairs) -> tuple[list[int], Rejected | None]:
    """Give each pair an edge of its own: one of the weight that it names, or the lightest left.

    Returns the edges that could be given, and the fault if some pair got none.
    """
    n, noun = question.n, "arc" if question.traits.directed else "edge"
    for u, v, *_ in pairs:
        if not (1 <= u <= n and 1 <= v <= n):
            return [], Rejected(f"{show(u)} {show(v)} is no {noun}: the vertices are 1..{n}")
    listed = keys(question, pairs)
    parallel = bundles(question, listed)
    # What a pair may take, by its key and its weight if it names one. The last is taken first.
    choices: defaultdict[tuple[int, ...], list[int]] = defaultdict(list)
    for key, edges in parallel.items():
        for e in reversed(edges):
            choices[key,].append(e)
            choices[key, question.weights[e - 1]].append(e)
    taken: set[int] = set()
    fault = None
    # Those that name a weight choose first, so that the order of the lines does not matter.
    for key, pair in sorted(zip(listed, pairs, strict=True), key=lambda both: -len(both[1])):
        spare = choices[key, *pair[2:]]
        while spare and spare[-1] in taken:
            spare.pop()
        if spare:
            taken.add(spare.pop())
        else:
            fault = fault or _shortage(question, pair, parallel[key], pairs, noun)
    return sorted(taken), fault


def keys(question: Question, pairs: Pairs) -> list[int]:
    """One integer for each pair of vertices in 1..n: far quicker to look up than a tuple."""
    n, directed = question.n, question.traits.directed
    return [p[0] * n + p[1] if directed or p[0] < p[1] else p[1] * n + p[0] for p in pairs]


def bundles(question: Question, wanted: Sequence[int]) -> dict[int, list[int]]:
    """The edges that have each of these keys, lightest first."""
    found: dict[int, list[int]] = {key: [] for key in wanted}
    for e, key in enumerate(keys(question, question.edges), 1):
        if key in found:
            found[key].append(e)
    for edges in found.values():
        edges.sort(key=lambda e: question.weights[e - 1])
    return found


def _shortage(
    question: Question, pair: Sequence[int], copies: list[int], pairs: Pairs, noun: str
) -> Rejected:
    [own] = keys(question, [pair])
    alike = [p for p, key in zip(pairs, keys(question, pairs), strict=True) if key == own]
    u, v, weight = alike[0][0], alike[0][1], list(pair[2:])
    words = f"{question.name(u)} {question.name(v)}"
    if weight:
        words += f" of weight {question.amount(pair[2])}"
        alike = [p for p in alike if list(p[2:]) == weight]
        copies = [e for e in copies if question.weights[e - 1] == pair[2]]
    fault = f"is no {noun} of the graph"
    if copies:
        fault = f"is listed {len(alike)} times, but the graph has only {len(copies)}"
    return Rejected(f"{words} {fault}", (u, v), sorted(copies))
