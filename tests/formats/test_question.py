"""Direction, repeats, terminals, the budget and the core."""

import argparse
import random

import networkx as nx
import pytest

from evensub.cli.reading import add_reading_options, reading_options
from evensub.errors import InputError
from evensub.instance import Instance
from evensub.questions import ReadOptions

BOTH_WAYS = "1 2\n2 2\n2 2\n3 2\n2 1\n2 3\n"
ARCS = "p sp 2 2\na 1 2 1\na 2 1 1\n"


@pytest.mark.parametrize(
    ("text", "options", "expected", "note"),
    [
        (BOTH_WAYS, {}, "12 22 22 32", "both directions"),
        (BOTH_WAYS, {"repeats": "keep"}, "12 22 22 32 21 23", "3 repeated edges kept"),
        (BOTH_WAYS, {"repeats": "merge"}, "12 22 32", "3 repeated edges dropped"),
        (BOTH_WAYS, {"problem": "directed"}, "12 22 22 32 21 23", "1 repeated arc kept"),
        (BOTH_WAYS, {"problem": "directed", "repeats": "merge"}, "12 22 32 21 23", "dropped"),
        ("1 2\n2 1\n2 3\n", {}, "12 21 23", "parallel edges"),
        ("1 2\n2 1\n1 2\n2 1\n", {}, "12 21 12 21", "parallel edges"),
        (ARCS, {"problem": "odd"}, "12 21", "directions are ignored"),
        (ARCS, {"problem": "odd", "repeats": "merge"}, "12", "dropped"),
        ("&AW", {"problem": "odd", "repeats": "merge"}, "12", "dropped"),
        ("p odd 2 2\n1 2\n2 1\n", {"repeats": "merge"}, "12 21", "taken as written"),
        ("p odd 2 1\n2 1\n", {"problem": "directed"}, "21", "the arc from U to V"),
        ("p odd 2 1\n2 1\n", {"header": "names"}, "21", "--header is ignored"),
    ],
)
def test_repeats_and_directions(read, text, options, expected, note):
    loaded = read(text, **options)
    assert " ".join(f"{u}{v}" for u, v in loaded.instance.edges) == expected
    assert note in "\n".join(loaded.notes)


@pytest.mark.parametrize("text", ["Bw", "p edge 2 1\ne 1 2\n", "% sym unweighted\n1 2\n"])
def test_an_undirected_file_has_no_arcs(refusal, text):
    assert "declares an undirected graph" in refusal(text, problem="directed")


def test_summary(read):
    assert read(ARCS).summary == "dimacs, directed, 2 vertices, 2 arcs; the first is 1 -> 2"
    assert read("p odd 1 0").summary == "esub, undirected, 1 vertex, 0 edges"
    assert read('b,"a c"\n').summary.endswith('1 edge; the first is b -- "a c"')


def test_terminals_are_names(read, refusal):
    instance = read("Al 7\n7 cy\n", terminals=["7", "al"], k=3).instance
    assert (instance.problem, instance.terminals, instance.k) == ("t-join", (2, 1), 3)
    assert read("Bw", terminals=[0, 2]).instance.terminals == (1, 3)
    assert "'3' is no vertex" in refusal("Bw", terminals=[0, 3])
    assert "repeated" in refusal("Bw", terminals=[1, "1"])
    assert "--terminals" in refusal("Bw", problem="t-join")


def test_options_override_an_esub_file(read):
    text = "p t-join 3 0\nt 1\nt 2\nk 5\n"
    assert read(text, problem="t-join").instance == Instance("t-join", 3, (), (1, 2), 5)
    assert read(text, terminals=[]).instance == Instance("t-join", 3, (), (), 5)
    loaded = read(text, problem="odd", k=0)
    assert loaded.instance == Instance("odd", 3, (), (), 0)
    assert len(loaded.notes) == 3


def test_core_keeps_names_and_order(read, refusal):
    text = "1 2\n4 2\n2 3\n3 4\n4 4\n4 5\n"
    loaded = read(text, core=True, terminals=[4, 2])
    assert loaded.instance == Instance(
        "t-join", 3, ((3, 1), (1, 2), (2, 3), (3, 3)), (3, 1), names=(2, 3, 4)
    )
    assert "left out 2 vertices and 2 edges" in loaded.notes[-1]
    assert "'5' lies outside" in refusal(text, core=True, terminals=[4, 5])


@pytest.mark.parametrize("problem", ["eulerian", "directed"])
def test_core_agrees_with_networkx(read, problem):
    draw = random.Random(1)
    for _ in range(300):
        n = draw.randint(1, 10)
        edges = tuple((draw.randint(1, n), draw.randint(1, n)) for _ in range(draw.randrange(15)))
        graph = (nx.MultiDiGraph if problem == "directed" else nx.MultiGraph)(list(edges))
        graph.add_nodes_from(range(1, n + 1))
        if problem == "directed":
            parts = nx.strongly_connected_components(graph)
        else:
            graph.remove_edges_from(list(nx.bridges(graph)))
            parts = nx.connected_components(graph)
        best = max(parts, key=lambda p, graph=graph: (len(p), graph.subgraph(p).size(), -min(p)))
        core = read(Instance(problem, n, edges).to_esub(), core=True).instance
        assert [core.name(v) for v in range(1, core.n + 1)] == sorted(best)
        assert core.pairs(range(1, len(core.edges) + 1)) == [e for e in edges if best >= set(e)]


def test_core_of_a_long_cycle_needs_no_recursion(read):
    cycle = Instance("eulerian", 5000, tuple((v, v % 5000 + 1) for v in range(1, 5001)))
    assert read(cycle.to_esub(), core=True).instance == cycle


@pytest.mark.parametrize(
    "options",
    [
        {"format": "dot"},
        {"problem": "postman"},
        {"problem": "odd", "terminals": [1]},
        {"terminals": "ab"},
        {"k": -1},
        {"k": True},
        {"core": "no"},
        {"repeats": True},
        {"encoding": "klingon"},
        {"encoding": "hex"},
        {"header": True},
        {"separator": "ab"},
        {"columns": [1]},
        {"columns": [0, 1]},
        {"columns": [2, 2]},
        {"comments": True},
    ],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        ReadOptions(**options)


def flags(*words):
    parser = argparse.ArgumentParser()
    add_reading_options(parser)
    assert "--repeats" in parser.format_help()
    return reading_options(parser.parse_args(words))


def test_flags():
    assert flags() == ReadOptions()
    assert flags("--terminals", 'New York, "Doe, J",3').terminals == ("New York", "Doe, J", "3")
    assert flags("--terminals", "").terminals == ()
    assert flags("--columns", "2,to", "--separator", "tab", "--format", "CSV", "-k", "0") == (
        ReadOptions(columns=(2, "to"), separator="\t", format="csv", k=0)
    )


@pytest.mark.parametrize("value", ["a,,b", "a,", '"a', '"a"b'])
def test_a_broken_list_of_terminals(value):
    with pytest.raises(InputError, match="--terminals"):
        flags("--terminals", value)


def test_relaxations_take_terminals_and_direction_by_their_traits(read, refusal):
    assert read("1 2\n", problem="min-t-join", terminals=[2, 1]).instance.terminals == (2, 1)
    assert read("p even 2 0\n", terminals=[1]).instance.problem == "min-t-join"
    assert read("p t-join 2 0\nt 2\n", problem="min-t-join").instance.terminals == (2,)
    assert read("1 2\n2 1\n", problem="balanced").instance.edges == ((1, 2), (2, 1))
    assert read("1 2\n2 1\n", problem="even").instance.edges == ((1, 2),)
    assert "min-t-join needs terminals" in refusal("1 2\n", problem="min-t-join")
    assert "say --problem even" in refusal("Bw", problem="balanced")
    with pytest.raises(InputError, match="use min-t-join"):
        ReadOptions(problem="even", terminals=[1])
