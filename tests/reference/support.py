"""Graphs, strategies and definitions by enumeration, shared by the reference's tests."""

from itertools import combinations, pairwise

import networkx as nx
from hypothesis import strategies as st

from evensub.instance import Instance
from evensub.problems import CONNECTED
from evensub_reference import solve
from tests import brute


def numbered(graph):
    """(n, edges) of a networkx graph."""
    graph = nx.convert_node_labels_to_integers(graph, 1)
    return len(graph), tuple(graph.edges())


def lettered(problem, pairs, terminals=""):
    """An instance from words such as "ab bc", with one letter for a vertex."""
    letters = list(dict.fromkeys(pairs.replace(" ", "")))
    number = {letter: v for v, letter in enumerate(letters, 1)}
    edges = tuple((number[u], number[v]) for u, v in pairs.split())
    return Instance(problem, len(letters), edges, tuple(number[t] for t in terminals))


# In each, the routes s-a-v and s-b-v meet in one cell, and only the later one can be completed.
# The graph has the same trap at its other end, since its table starts from both.
TRAP = lettered(
    "t-join", "sa av tc cw sb bv td dw vx xy yw ap px cq qy be es df ft sz zt zz zz", "st"
)
DIRECTED_TRAP = lettered("directed", "sa av sb bv vt vs ap pa pq qp qt tq bs sb")


def answer(instance, **options):
    question = instance.problem, instance.n, instance.edges, instance.terminals, instance.k
    return solve(*question, weights=instance.weights, **options)


def traced(instance, **options):
    cells = []
    return answer(instance, trace=cells.append, **options), cells


def keep_all(matroid, family, q):
    return family


def keep_one(matroid, family, q):
    return family[:1]


def subsets(m, sizes):
    return [frozenset(s) for size in sizes for s in combinations(range(1, m + 1), size)]


def stays_connected(n, edges, deleted):
    return brute.connected(n, [edge for e, edge in enumerate(edges, 1) if e not in deleted])


def unrepresented(n, edges, family, kept, q):
    """A set Y that shows `kept` is not q-representative by `def:repsets`, or None."""

    def extends(sets, y):
        return any(x.isdisjoint(y) and stays_connected(n, edges, x | y) for x in sets)

    every_y = subsets(len(edges), range(q + 1))
    return next((y for y in every_y if not extends(kept, y) and extends(family, y)), None)


@st.composite
def connected_graphs(draw, max_vertices=6, min_rank=0, max_rank=6):
    """A tree and further edges, among which are loops and parallel edges, in any order."""
    n = draw(st.integers(1, max_vertices))
    vertex = st.integers(1, n)
    tree = [(draw(st.integers(1, v - 1)), v) for v in range(2, n + 1)]
    rank = draw(st.integers(min_rank, max_rank))
    more = draw(st.lists(st.tuples(vertex, vertex), min_size=rank, max_size=rank))
    return n, tuple(draw(st.permutations(tree + more)))


@st.composite
def arbitrary_instances(draw):
    """Any small multigraph, with any terminals and budget. Most have the answer NO."""
    problem, n = draw(st.sampled_from(CONNECTED)), draw(st.integers(1, 5))
    vertex = st.integers(1, n)
    edges = draw(st.lists(st.tuples(vertex, vertex), min_size=n - 1, max_size=10))
    terminals = sorted(draw(st.sets(vertex))) if problem == "t-join" else ()
    k = draw(st.none() | st.integers(0, 6))
    return Instance(problem, n, tuple(edges), tuple(terminals), k)


@st.composite
def solvable_instances(draw, problems=CONNECTED):
    """A graph that needs no deletion, and a few paths on top of it."""
    problem = draw(st.sampled_from(problems))
    n = draw(st.sampled_from([4, 6]) if problem == "odd" else st.integers(3, 6))
    order = draw(st.permutations(range(1, n + 1)))
    if problem in ("odd", "t-join"):
        edges = [(order[0], v) for v in order[1:]]
    else:
        edges = list(zip(order, order[1:] + order[:1], strict=True))
    path = st.lists(st.integers(1, n), min_size=2, max_size=4, unique=True)
    terminals = set()
    for vertices in draw(st.lists(path, min_size=1, max_size=3)):
        edges += pairwise(vertices)
        terminals ^= {vertices[0], vertices[-1]}
    edges = tuple(draw(st.permutations(edges)))
    return Instance(problem, n, edges, tuple(terminals) if problem == "t-join" else ())
