"""The step between a library's graph and an instance. Nothing is solved here."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pytest

from evensub import InputError, Instance
from evensub.graphs import as_pairs, from_networkx, to_networkx


def path(*weights, kind=nx.Graph):
    return kind((v, v + 1, {"km": weight}) for v, weight in enumerate(weights))


@pytest.mark.parametrize(
    ("given", "weights", "scale"),
    [
        ((0, 10**15 + 1, np.int8(3)), (0, 10**15 + 1, 3), 0),
        ((0.1, 2.0, np.float32(0.3)), (1, 20, 3), 1),
        ((Decimal("1.50"), Fraction(1, 8), "2e1"), (1500, 125, 20000), 3),
        ((), (), 0),
    ],
)
def test_weights_are_exact_and_read_only_on_request(given, weights, scale):
    graph = path(*given)
    graph.add_node("alone")
    instance = from_networkx(graph, weight="km")
    assert (instance.weights, instance.scale) == (weights, scale)
    assert from_networkx(graph).weights is None


@pytest.mark.parametrize("bad", [None, -1, float("nan"), float("inf"), True, "far", [1], 10**600])
def test_a_bad_weight_is_refused_with_its_edge(bad):
    with pytest.raises(InputError, match=r"edge \(1, 2\)"):
        from_networkx(path(1, bad), weight="km")


@pytest.mark.parametrize(("k", "whole"), [(0.3, 3), (2, 20), (Decimal("0.29"), 2), (0, 0)])
def test_k_is_in_the_units_of_the_weights(k, whole):
    instance = from_networkx(path(0.1, 0.2), k=k, weight="km")
    assert instance.k == from_networkx(instance, k=k).k == from_networkx(instance).k == whole


@pytest.mark.parametrize(
    ("graph", "options", "complaint"),
    [
        (path(1), {"weight": "km", "k": -0.5}, "k is negative"),
        (path(1), {"weight": ["km"]}, "name of an edge attribute"),
        (path(1), {"problem": "balanced"}, "needs a DiGraph"),
        (path(1), {"problem": "min-t-join"}, "needs terminals"),
        (path(1), {"problem": "even", "terminals": [0, 1]}, "takes no terminals"),
        (path(1, kind=nx.DiGraph), {"problem": "even"}, "needs an undirected graph"),
        (Instance("even", 1, ()), {"weight": "km"}, "evensub.read"),
        (igraph.Graph([(0, 1)]), {"weight": "km"}, "has no 'km'"),
        (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]}), {}, "'a' is repeated"),
        (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", None]}), {}, "has no name"),
        (igraph.Graph(), {}, "no vertex"),
    ],
)
def test_bad_input(graph, options, complaint):
    with pytest.raises(InputError, match=complaint):
        from_networkx(graph, **options)


def test_an_instance_stays_relaxed_and_keeps_its_terminals():
    join = Instance("t-join", 2, ((1, 2),), (1, 2))
    assert from_networkx(join, "min-t-join").terminals == (1, 2)
    assert from_networkx(from_networkx(join, "even"), terminals=[1, 2]).problem == "min-t-join"


@pytest.mark.parametrize("problem", ["even", "balanced"])
def test_to_networkx_carries_the_weights(problem):
    instance = Instance(problem, 2, ((1, 2), (1, 2), (2, 2)), weights=(15, 0, 20), scale=1)
    graph = to_networkx(instance)
    assert [w for *_, w in graph.edges(data="weight")] == [Decimal("1.5"), 0, 2]
    assert from_networkx(graph, problem, weight="weight").to_esub() == instance.to_esub()


def test_a_key_stands_for_its_edge_s_weight():
    graph = nx.MultiGraph([(0, 1, "far", {"km": 9}), (0, 1, "near", {"km": 0.5})])
    assert as_pairs(graph, [(1, 0, "far"), (0, 1)], "km") == [(1, 0, 9), (0, 1)]
    assert as_pairs(graph, [(1, 0, "far")]) == [(1, 0)]
    assert as_pairs(from_networkx(graph, weight="km"), [(1, 2, 0.5)]) == [(1, 2, Decimal("0.5"))]


def test_igraph_keeps_its_names_order_and_directions():
    graph = igraph.Graph.TupleList([("b", "a", 2.5), ("a", "b", 1)], directed=True, weights=True)
    instance = from_networkx(graph, weight="weight")
    assert instance.to_esub() == "p directed 2 2 weighted\n1 2 25\n2 1 10\n"
    assert instance.names == ("b", "a")
    assert from_networkx(igraph.Graph(3), terminals=[0, 2]).terminals == (1, 3)


def test_a_graph_library_is_not_imported_to_recognise_its_graphs():
    script = (
        "import sys, networkx, evensub\n"
        "assert evensub.verify(networkx.cycle_graph(3), []) and 'igraph' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
