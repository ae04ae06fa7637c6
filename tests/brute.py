"""The problems' definitions, tried on every edge set. Imports nothing of the project."""

from itertools import combinations

RELAXED = ("even", "min-t-join", "balanced")


def connected(n, edges):
    reached, size = {1}, 0
    while size != len(reached):
        size = len(reached)
        reached.update(w for edge in edges if not reached.isdisjoint(edge) for w in edge)
    return size == n


def degrees_fit(instance, deleted):
    vertices = range(1, instance.n + 1)
    kept = [edge for e, edge in enumerate(instance.edges, 1) if e not in deleted]
    tails, heads = [u for u, _ in kept], [v for _, v in kept]
    if instance.problem in ("directed", "balanced"):
        return sorted(tails) == sorted(heads)
    if instance.problem in ("t-join", "min-t-join"):
        touched = [v for e in deleted for v in instance.edges[e - 1]]
        return {v for v in vertices if touched.count(v) % 2} == set(instance.terminals)
    ends = tails + heads
    return all(ends.count(v) % 2 == (instance.problem == "odd") for v in vertices)


def weight(instance, deleted):
    weights = getattr(instance, "weights", None)
    return len(deleted) if weights is None else sum(weights[e - 1] for e in deleted)


def is_solution(instance, deleted):
    kept = [edge for e, edge in enumerate(instance.edges, 1) if e not in deleted]
    return (
        (instance.k is None or weight(instance, deleted) <= instance.k)
        and degrees_fit(instance, deleted)
        and (instance.problem in RELAXED or connected(instance.n, kept))
    )


def solutions(instance):
    """Every solution as a tuple of edge numbers, those with fewest edges first."""
    m = len(instance.edges)
    most = m if instance.problem in RELAXED else m - instance.n + 1
    for size in range(most + 1):
        yield from (s for s in combinations(range(1, m + 1), size) if is_solution(instance, s))


def optimum(instance):
    """The weight of a lightest solution, or None. Without weights that is its size."""
    if getattr(instance, "weights", None) is None:
        return next(map(len, solutions(instance)), None)
    return min((weight(instance, s) for s in solutions(instance)), default=None)
