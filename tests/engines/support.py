from dataclasses import replace
from itertools import pairwise

import networkx as nx
from hypothesis import strategies as st

from evensub.graphs import from_networkx
from evensub.instance import Instance
from evensub.problems import CONNECTED, PROBLEMS
from evensub.solving import Settings, solve_instance
from evensub.watch import Watch


def solved(instance, engine="lp", watch=None):
    return solve_instance(instance, Settings(engine), watch or Watch())


@st.composite
def multigraphs(draw, most_vertices=6, most_edges=10, problems=CONNECTED):
    """Anything goes: loops, parallel edges, several parts, odd terminal sets."""
    problem = draw(st.sampled_from(problems))
    n = draw(st.integers(1, most_vertices))
    vertex = st.integers(1, n)
    edges = draw(st.lists(st.tuples(vertex, vertex), max_size=most_edges))
    terminals = draw(st.lists(vertex, unique=True)) if PROBLEMS[problem].takes_terminals else []
    return Instance(problem, n, tuple(edges), tuple(terminals), draw(st.none() | st.integers(0, 4)))


@st.composite
def eared_graphs(draw, most_ears=5, most_inner=2, problems=CONNECTED):
    """Built from paths between earlier vertices: no bridge, and strongly connected."""
    problem = draw(st.sampled_from(problems))
    n, edges = 1, []
    for _ in range(draw(st.integers(2, most_ears))):
        inner = draw(st.integers(0, most_inner))
        path = [draw(st.integers(1, n)), *range(n + 1, n + inner + 1), draw(st.integers(1, n))]
        n += inner
        edges += pairwise(path)
    terminals = (
        draw(st.lists(st.integers(1, n), unique=True)) if PROBLEMS[problem].takes_terminals else []
    )
    terminals = terminals[: len(terminals) // 2 * 2]
    return Instance(problem, n, tuple(edges), tuple(terminals), draw(st.none() | st.integers(0, n)))


WEIGHTS = (
    st.integers(0, 2),
    st.integers(0, 100),
    st.integers(10**15, 10**15 + 2),
    st.integers(0, 1990).map(lambda exponent: 2**exponent),
    st.sampled_from([0, 1, 10**600 - 2, 10**600 - 1]),
)


@st.composite
def weighted(draw, instances):
    """With weights of one kind, and a budget, if any, that is near the weight of some set."""
    instance = draw(instances)
    m = len(instance.edges)
    weights = draw(st.lists(draw(st.sampled_from(WEIGHTS)), min_size=m, max_size=m))
    k = instance.k and min(max(0, sum(weights[: instance.k]) - draw(st.booleans())), 10**600 - 1)
    return replace(instance, weights=tuple(weights), k=k)


def petersen_ring(n):
    """The generalised Petersen graph GP(n, 2): Hamiltonian unless n is 5 modulo 6."""
    graph = nx.Graph()
    for i in range(n):
        graph.add_edges_from([(i, (i + 1) % n), (i, n + i), (n + i, n + (i + 2) % n)])
    return from_networkx(graph)


def cubic_with_terminals(n, seed):
    """Sparse enough for connectivity to matter, and for the linear program to be fractional."""
    return from_networkx(nx.random_regular_graph(3, n, seed), terminals=range(n // 4 * 2))


class Countdown(Watch):
    """Interrupts after a number of checks, so that no test depends on the clock."""

    def __init__(self, checks):
        super().__init__()
        self.checks = checks

    def check(self):
        self.checks -= 1
        if self.checks < 0:
            self.interrupt()
        super().check()
