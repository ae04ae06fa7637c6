"""Plausible wrong solvers, each with the verdicts that it must get. Standard library only.

    evensub fuzz --solver "python3 tests/fuzzing/wrong_solvers.py ignores-connectivity"

Each is an exact solver but for one mistake, so nothing else can give it away.
"""

import sys
from collections import Counter, namedtuple
from itertools import count

Task = namedtuple("Task", "problem n edges terminals k")
Wrong = namedtuple(
    "Wrong", "solve verdicts problems any_graph weights form", defaults=(False, "set")
)

ALL = ("eulerian", "odd", "t-join", "directed")
UNDIRECTED = ALL[:3]
WRONG = {}


def wrong(*verdicts, problems=ALL, any_graph=False):
    def register(solve):
        WRONG[solve.__name__.replace("_", "-")] = Wrong(solve, verdicts, problems, any_graph)
        return solve

    return register


def defects(task, deleted=()):
    """The vertices whose degree is still wrong; for a digraph, by how much."""
    kept = [edge for e, edge in enumerate(task.edges) if e not in deleted]
    if task.problem == "directed":
        excess = Counter(u for u, _ in kept)
        excess.subtract(v for _, v in kept)
        return {v: d for v, d in excess.items() if d}
    if task.problem == "t-join":
        counts = Counter([*task.terminals, *(v for e in deleted for v in task.edges[e])])
    else:
        counts = Counter(v for edge in kept for v in edge)
        counts.update(range(1, task.n + 1) if task.problem == "odd" else ())
    return {v: 1 for v, c in counts.items() if c % 2}


def pieces(task, deleted):
    """The sizes of the components that are left."""
    part = {v: [v] for v in range(1, task.n + 1)}
    for e, (u, v) in enumerate(task.edges):
        if e not in deleted and part[u] is not part[v]:
            part[u] += part[v]
            part.update(dict.fromkeys(part[v], part[u]))
    return [len(members) for v, members in part.items() if members[0] == v]


def connected(task, deleted):
    return len(pieces(task, deleted)) == 1


def anything(task, deleted):
    return True


def repairs(task, allowed, room, deleted=(), settled=frozenset()):
    """The sets of at most `room` more edges that mend the degrees, `allowed` all the way."""
    wrong_at = defects(task, deleted)
    total = sum(map(abs, wrong_at.values()))
    if total % 2 or total > 2 * room or not allowed(task, deleted):
        return
    if not wrong_at:
        yield deleted
        return

    def helpful(v):
        ends = (0, 1) if task.problem != "directed" else (int(wrong_at[v] < 0),)
        at = {e for e, edge in enumerate(task.edges) for i in ends if edge[i] == v != edge[1 - i]}
        return sorted(at - settled)

    for e in min(map(helpful, sorted(wrong_at)), key=len):
        settled |= {e}
        yield from repairs(task, allowed, room - 1, (*deleted, e), settled)


def smallest(task, allowed=connected, sizes=None, accept=anything):
    most = len(task.edges) - (task.n - 1 if allowed is connected else 0)
    for size in count() if sizes is None else sizes:
        if size > most or (task.k is not None and size > task.k):
            break
        for found in repairs(task, allowed, size):
            if accept(task, found):
                return found
    return None


def hops(task, source):
    distance, queue = {source: 0}, [source]
    for u in queue:
        for edge in task.edges:
            for a, b in [edge] if task.problem == "directed" else [edge, edge[::-1]]:
                if a == u and b not in distance:
                    distance[b] = distance[u] + 1
                    queue.append(b)
    return distance


def paths(task, at, goal, left, deleted):
    """The ways to extend `deleted` by a path of exactly `left` edges, keeping it connected."""
    if not left:
        yield from [deleted] * (at == goal)
        return
    for e, edge in enumerate(task.edges):
        for a, b in [edge] if task.problem == "directed" else [edge, edge[::-1]]:
            near = a == at and e not in deleted and hops(task, b).get(goal, left) < left
            if near and connected(task, (*deleted, e)):
                yield from paths(task, b, goal, left - 1, (*deleted, e))


def within_k(task, found):
    return None if found is None or (task.k is not None and len(found) > task.k) else found


def correct(task):
    return smallest(task)


@wrong("not-a-solution")
def ignores_connectivity(task):
    return smallest(task, anything)


@wrong("not-a-solution")
def checks_only_for_isolated_vertices(task):
    return smallest(task, lambda task, deleted: task.n == 1 or min(pieces(task, deleted)) > 1)


@wrong("not-a-solution")
def checks_only_for_small_pieces(task):
    def no_crumb(task, deleted):
        return connected(task, deleted) or min(pieces(task, deleted)) > 3

    return smallest(task, no_crumb)


@wrong("false-no")
def tries_only_smallest_joins(task):
    cheapest = smallest(task, anything)
    return None if cheapest is None else smallest(task, sizes=[len(cheapest)])


@wrong("false-no")
def tries_one_edge_more_at_most(task):
    cheapest = smallest(task, anything)
    return None if cheapest is None else smallest(task, sizes=range(len(cheapest) + 2))


@wrong("not-smallest", "false-no")
def keeps_the_parity_of_the_smallest_join(task):
    cheapest = smallest(task, anything)
    return cheapest and smallest(task, accept=lambda _, found: len(found + cheapest) % 2 == 0)


@wrong("false-no")
def tries_one_smallest_join(task):
    cheapest = smallest(task, anything)
    return cheapest if cheapest is not None and connected(task, cheapest) else None


@wrong("false-no", "not-smallest")
def pairs_by_shortest_paths(task):
    def pairings(deleted, room):
        wrong_at = defects(task, deleted)
        if not wrong_at:
            yield deleted
        elif sum(map(abs, wrong_at.values())) <= 2 * room:
            s = max(wrong_at, key=wrong_at.get)
            for t, length in hops(task, s).items():
                is_end = (
                    t != s and t in wrong_at and (task.problem != "directed" or wrong_at[t] < 0)
                )
                for longer in (
                    paths(task, s, t, length, deleted) if is_end and length <= room else ()
                ):
                    yield from pairings(longer, room - length)

    rooms = range(len(task.edges) - task.n + 2)
    return within_k(task, next((found for room in rooms for found in pairings((), room)), None))


@wrong("false-no", "not-smallest")
def keeps_paths_from_meeting(task):
    def apart(task, deleted):
        touches = Counter(v for e in deleted for v in task.edges[e])
        return max(touches.values(), default=0) <= 2 and connected(task, deleted)

    return smallest(task, apart)


@wrong("not-a-solution")
def guards_only_cuts_of_two_edges(task):
    def no_small_cut(task, deleted):
        return all(connected(task, (e, *deleted[-1:])) for e in deleted)

    return smallest(task, no_small_cut)


@wrong("false-no", "not-smallest")
def keeps_one_set_per_cell(task):
    """The paper's table, with the first set to reach a cell standing for its whole family."""
    level = {(): ()}
    for _ in range(len(task.edges) - task.n + 2):
        following = {}
        for deleted in level.values():
            wrong_at = defects(task, deleted)
            if not wrong_at:
                return within_k(task, deleted) if connected(task, deleted) else None
            v = max(sorted(wrong_at), key=wrong_at.get)
            for e, edge in enumerate(task.edges):
                leaves_v = v in (edge[:1] if task.problem == "directed" else edge)
                if leaves_v and e not in deleted and connected(task, longer := (*deleted, e)):
                    following.setdefault(tuple(sorted(defects(task, longer).items())), longer)
        level = following
    return None


@wrong("false-no", "not-smallest", problems=["directed"])
def merges_opposite_arcs(task):
    def merged_connected(task, deleted):
        gone = {frozenset(task.edges[e]) for e in deleted}
        return connected(task, [e for e, arc in enumerate(task.edges) if frozenset(arc) in gone])

    return smallest(task, merged_connected)


@wrong("false-no", problems=["directed"])
def takes_each_terminal_once(task):
    return None if any(abs(d) > 1 for d in defects(task).values()) else smallest(task)


@wrong("false-no")
def stops_one_short_of_k(task):
    return smallest(task._replace(k=task.k and task.k - 1))


@wrong("not-a-solution")
def goes_one_past_k(task):
    return smallest(task._replace(k=task.k and task.k + 1))


@wrong("not-a-solution")
def reads_k_zero_as_no_budget(task):
    return smallest(task._replace(k=task.k or None))


@wrong("not-smallest")
def takes_the_first_solution(task):
    most = len(task.edges) if task.k is None else task.k
    return next(repairs(task, connected, most), None)


@wrong("false-no")
def starts_the_table_at_one_edge(task):
    return smallest(task) or None


@wrong("false-no", problems=["eulerian", "t-join", "directed"])
def calls_a_single_vertex_isolated(task):
    return smallest(task) if task.edges else None


@wrong("false-no", problems=["odd", "t-join"])
def says_no_to_any_bridge(task):
    has_bridge = not all(connected(task, [e]) for e in range(len(task.edges)))
    return None if has_bridge else smallest(task)


@wrong("false-no", "not-smallest", problems=UNDIRECTED)
def deletes_only_edges_written_upwards(task):
    def upwards(task, deleted):
        return connected(task, deleted) and all(
            task.edges[e][0] < task.edges[e][1] for e in deleted
        )

    return smallest(task, upwards)


@wrong("not-a-solution", "false-no", "not-smallest", any_graph=True)
def drops_parallel_edges(task):
    key = tuple if task.problem == "directed" else frozenset
    firsts = list({key(edge): e for e, edge in enumerate(task.edges)}.values())
    found = smallest(task._replace(edges=[task.edges[e] for e in firsts]))
    return found and [firsts[e] for e in found]


@wrong("unreadable")
def prints_nothing_for_zero_edges(task):
    found = smallest(task)
    return "" if found == () else found


@wrong("crash", problems=["odd", "t-join"])
def assumes_that_terminals_pair_up(task):
    ends = sorted(defects(task))
    dict(zip(ends[::2], ends[1::2], strict=True))
    return smallest(task)


def answer(solve, text):
    """The answer file that `solve` writes for an `.esub` text."""
    (_, problem, n, m), *lines = (line.split() for line in text.splitlines())
    edges = [(int(u), int(v)) for u, v in lines[: int(m)]]
    terminals = [int(value) for word, value in lines if word == "t"]
    k = next((int(value) for word, value in lines if word == "k"), None)
    found = solve(Task(problem, int(n), edges, terminals, k))
    if found is None or isinstance(found, str):
        return "NO\n" if found is None else found
    return f"{len(found)}\n" + "".join("{} {}\n".format(*edges[e]) for e in found)


if __name__ == "__main__":
    chosen = correct if sys.argv[1] == "correct" else WRONG[sys.argv[1]].solve
    sys.stdout.write(answer(chosen, sys.stdin.read()))
