"""Wrong solvers for the relaxations, after bugs that postman and matching programs have had.

    evensub fuzz --solver "python3 tests/fuzzing/wrong_pairings.py takes-zero-for-one" \\
        --problem even --weights

Each is an exact solver but for one mistake. Standard library only.
"""

import sys
from collections import Counter, namedtuple
from functools import cache
from itertools import combinations, product
from math import inf

Task = namedtuple("Task", "problem n edges terminals k")  # an edge is (u, v, weight)
Wrong = namedtuple("Wrong", "solve verdicts problems any_graph weights form")

ALL = ("even", "min-t-join", "balanced")
UNDIRECTED = ALL[:2]
TOO_HEAVY = ("not-smallest", "false-no")
WRONG = {}


def wrong(*verdicts, problems=ALL, any_graph=False, weights=True, form="set"):
    def register(solve):
        name = solve.__name__.replace("_", "-")
        WRONG[name] = Wrong(solve, verdicts, problems, any_graph, weights, form)
        return solve

    return register


def terminals(task):
    if task.problem == "min-t-join":
        return sorted(task.terminals)
    degrees = Counter(v for edge in task.edges for v in edge[:2])
    return sorted(v for v in degrees if degrees[v] % 2)


def paths_from(sources, arcs):
    """Bellman and Ford on (tail, head, weight, edge): each vertex's distance and its edges."""
    best = dict.fromkeys(sources, (0, ()))
    changed = True
    while changed:
        changed = False
        for u, v, weight, e in arcs:
            if u in best and best[u][0] + weight < best.get(v, (inf,))[0]:
                best[v], changed = (best[u][0] + weight, (*best[u][1], e)), True
    return best


def best_pairs(ends, distance):
    @cache
    def pair_off(rest):
        if not rest:
            return 0, ()
        options = [(inf, ())]
        for i, t in enumerate(rest[1:], 1):
            cost, pairs = pair_off(rest[1:i] + rest[i + 1 :])
            options.append((cost + distance(rest[0], t), ((rest[0], t), *pairs)))
        return min(options)

    cost, pairs = pair_off(tuple(ends))
    return None if cost == inf else pairs


def join(task, weights, pair=best_pairs):
    """`weights` has the edges that the solver sees, with what it takes them to weigh."""
    arcs = [(*task.edges[e][:2][::way], weights[e], e) for e in weights for way in (1, -1)]
    paths = {s: paths_from([s], arcs) for s in terminals(task)}
    pairs = pair(list(paths), lambda s, t: paths[s].get(t, (inf,))[0])
    if pairs is None:
        return None
    uses = Counter(e for s, t in pairs for e in paths[s][t][1])
    return [e for e in uses if uses[e] % 2]


def flow(task, weights):
    """Send each unit of surplus along a cheapest path of the residual digraph."""
    surplus, deleted = Counter(u for u, _, _ in task.edges), set()
    surplus.subtract(v for _, v, _ in task.edges)
    while sources := list(+surplus):
        ways = {e: -1 if e in deleted else 1 for e in weights}
        arcs = [(*task.edges[e][:2][::way], way * weights[e], e) for e, way in ways.items()]
        best = paths_from(sources[:1], arcs)
        reached = [v for v in -surplus if v in best]
        if not reached:
            return None
        sink = min(reached, key=best.get)
        deleted ^= set(best[sink][1])
        surplus.update({sources[0]: -1, sink: 1})
    return sorted(deleted)


def lightest(task, weigh=lambda weight: weight, seen=None, pair=best_pairs):
    weights = {e: weigh(task.edges[e][2]) for e in seen or range(len(task.edges))}
    found = flow(task, weights) if task.problem == "balanced" else join(task, weights, pair)
    if found is None or (task.k is not None and sum(task.edges[e][2] for e in found) > task.k):
        return None
    return found


def greedy_pairs(ends, distance):
    pairs, left = [], set(ends)
    for s, t in sorted(combinations(ends, 2), key=lambda pair: distance(*pair)):
        if {s, t} <= left and distance(s, t) < inf:
            pairs.append((s, t))
            left -= {s, t}
    return None if left else pairs


def copies(task):
    key = tuple if task.problem == "balanced" else frozenset
    return [(key(edge[:2]), e) for e, edge in enumerate(task.edges)]


def correct(task):
    return lightest(task)


@wrong(*TOO_HEAVY)
def takes_zero_for_one(task):
    return lightest(task, lambda weight: weight or 1)


@wrong(*TOO_HEAVY)
def takes_zero_for_no_edge(task):
    return lightest(task, seen=[e for e, edge in enumerate(task.edges) if edge[2]])


@wrong(*TOO_HEAVY)
def rounds_to_256_levels(task):
    top = max((weight for _, _, weight in task.edges), default=0)
    return lightest(task, lambda weight: weight * 255 // top if top > 255 else weight)


@wrong(*TOO_HEAVY, any_graph=True, problems=UNDIRECTED)
def keeps_the_first_copy(task):
    return lightest(task, seen=dict(reversed(copies(task))).values())


@wrong(*TOO_HEAVY, any_graph=True, problems=UNDIRECTED)
def keeps_the_last_copy(task):
    return lightest(task, seen=dict(copies(task)).values())


@wrong("not-a-solution", problems=["even"], any_graph=True, weights=False, form="walk")
def leaves_loops_out_of_the_route(task):
    found = lightest(task)
    return None if found is None else route(task, found, loops=False)


@wrong("not-a-solution", problems=["balanced"], weights=False)
def counts_opposite_arcs_once(task):
    """It calls a digraph balanced if it is so once each two-way link is read as its first arc."""
    links = {frozenset(arc[:2]): arc for arc in reversed(task.edges)}.values()
    looks_balanced = Counter(u for u, _, _ in links) == Counter(v for _, v, _ in links)
    return [] if looks_balanced else lightest(task)


@wrong("false-no", "not-smallest", problems=UNDIRECTED)
def keys_partners_by_distance(task):
    """Of the terminals at one distance, a dictionary keeps the last, so equal weights lose most."""

    def pair(ends, distance):
        kept = {s: {distance(s, t): t for t in ends if t != s}.values() for s in ends}
        return best_pairs(
            ends, lambda s, t: distance(s, t) if t in kept[s] or s in kept[t] else inf
        )

    return lightest(task, pair=pair)


@wrong(*TOO_HEAVY, problems=UNDIRECTED)
def pairs_among_the_four_nearest(task):
    def pair(ends, distance):
        near = {s: sorted(ends, key=lambda t, s=s: distance(s, t))[:5] for s in ends}
        return best_pairs(
            ends, lambda s, t: distance(s, t) if t in near[s] or s in near[t] else inf
        )

    return lightest(task, pair=pair)


@wrong(*TOO_HEAVY, problems=UNDIRECTED)
def swaps_in_place_of_blossoms(task):
    """Greedy pairs, improved by exchanging partners between two of them while that helps."""

    def pair(ends, distance):
        pairs = greedy_pairs(ends, distance)
        for _, (i, j), way in product(ends, combinations(range(len(pairs or ())), 2), (1, -1)):
            (a, b), (c, d) = pairs[i], pairs[j][::way]
            if distance(a, c) + distance(b, d) < distance(a, b) + distance(c, d):
                pairs[i], pairs[j] = (a, c), (b, d)
        return pairs

    return lightest(task, pair=pair)


def route(task, twice, loops=True):
    """Hierholzer's algorithm, as the text of a walk."""
    legs = [e[:2] for e in task.edges + [task.edges[e] for e in twice] if loops or e[0] != e[1]]
    trail, walk = [task.edges[0][0] if task.edges else 1], []
    while trail:
        if leg := next((leg for leg in legs if trail[-1] in leg), None):
            legs.remove(leg)
            trail.append(sum(leg) - trail[-1])
        else:
            walk.append(trail.pop())
    return " ".join(map(str, walk)) + "\n"


def answer(solve, text):
    """The answer file that `solve` writes for an `.esub` text."""
    (_, problem, n, m, *weighted), *lines = (line.split() for line in text.splitlines())
    edges = [(int(u), int(v), int(*w or [1])) for u, v, *w in lines[: int(m)]]
    given = [int(value) for word, value in lines[int(m) :] if word == "t"]
    k = next((int(value) for word, value in lines[int(m) :] if word == "k"), None)
    found = solve(Task(problem, int(n), edges, given, k))
    if found is None or isinstance(found, str):
        return "NO\n" if found is None else found
    rows = (" ".join(map(str, edges[e][: 3 if weighted else 2])) + "\n" for e in found)
    return f"{len(found)}\n" + "".join(rows)


if __name__ == "__main__":
    chosen = correct if sys.argv[1] == "correct" else WRONG[sys.argv[1]].solve
    sys.stdout.write(answer(chosen, sys.stdin.read()))
