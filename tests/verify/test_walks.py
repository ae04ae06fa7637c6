from itertools import pairwise, product

import pytest

from evensub_verify import BadInput, Instance, WeightedInstance, check_walk
from evensub_verify.walks import weigh_walk
from tests import brute
from tests.verify import naive
from tests.verify.examples import ARCS, DIAMOND, HOUSE

LETTER = " abcdefghijklmnopqrstuvwxyz".__getitem__
POSTMAN = HOUSE._replace(problem="even")
CYCLE = Instance("directed", 3, [(1, 2), (2, 3), (3, 1)])


def cheapest_reading(instance, walk):
    """What the walk costs under the best choice of an edge for each step, or None if none fits."""
    both_ways = instance.problem != "directed"
    numbered = list(enumerate(instance.edges, 1))
    choices = [
        [e for e, edge in numbered if edge == step or (both_ways and edge == step[::-1])]
        for step in pairwise(walk)
    ]
    costs = []
    for used in product(*choices) if walk[0] == walk[-1] else ():
        if instance.problem == "even" and len(set(used)) == len(numbered):
            costs.append(brute.weight(instance, used) - sum(instance.weights))
        if (
            instance.problem != "even"
            and len(set(used)) == len(used)
            and len(set(walk)) == instance.n
        ):
            costs.append(sum(instance.weights) - brute.weight(instance, used))
    return min(costs, default=None)


@pytest.mark.parametrize(("n", "most_edges", "longest"), [(1, 3, 5), (2, 3, 6), (3, 3, 5)])
def test_every_short_walk_on_every_tiny_graph(n, most_edges, longest):
    vertices, valid = range(1, n + 1), 0
    walks = [w for size in range(1, longest + 1) for w in product(vertices, repeat=size)]
    walks = [walk for walk in walks if walk[0] == walk[-1] or len(walk) < 4]
    for plain in naive.all_instances(n, most_edges, loops=n < 3):
        if plain.problem not in ("eulerian", "directed", "even") or not plain.edges:
            continue
        if plain.problem == "even" and set(plain.edges) == {(1, 1), (2, 2)}:
            continue
        instance = WeightedInstance(*plain, [3, 0, 1][: len(plain.edges)])
        for walk in walks:
            verdict, edges, cost = weigh_walk(instance, walk)
            assert (cost if verdict else None) == cheapest_reading(instance, walk)
            if verdict:
                assert brute.is_solution(instance, edges)
                assert brute.weight(instance, edges) <= cost
                valid += 1
    assert valid


@pytest.mark.parametrize(
    ("instance", "walk", "message", "vertices", "edges"),
    [
        (DIAMOND, [], "the walk has no vertex", (), ()),
        (DIAMOND, [1, 5, 1], "visits 5, but the vertices are 1..4", (), ()),
        (DIAMOND, [1, 0, 1], "visits 0", (), ()),
        (DIAMOND, [1, 3, 2, 4], "not closed: it starts at a and ends at d", (1, 4), ()),
        (DIAMOND, [1, 3, 4, 1], "step 2 of the walk goes from c to d, along no edge", (3, 4), ()),
        (DIAMOND, [1, 1], "from a to a, along no edge", (1, 1), ()),
        (Instance("even", 1, []), [1, 1, 1], "along no edge", (1, 1), ()),
        (CYCLE, [1, 3, 2, 1], "from a to c, against the direction of its arc", (1, 3), (3,)),
        (DIAMOND, [1, 3, 1], "uses a c 2 times, but the graph has only 1", (1, 3), (2,)),
        (ARCS, [1, 2, 1, 2, 1], "uses b a 2 times, but the graph has only 1", (2, 1), (4,)),
        (DIAMOND, [1, 2, 3, 1], "never visits vertex d", (4,), ()),
        (DIAMOND, [3], "never visits vertex a and 2 more", (1, 2, 4), ()),
        (Instance("eulerian", 20_000_000, []), [1], "vertex b and 19999998 more", (2,), ()),
        (HOUSE._replace(k=6), [1, 2, 3, 5, 4, 1], "weight 7, over the budget k = 6", (), (3,)),
        (POSTMAN, [1, 2, 3, 5, 4, 1], "uses c d 0 times, but must use every edge", (3, 4), (3,)),
        (ARCS._replace(problem="even"), [1, 2, 1], "a b 2 times, but must", (1, 2), (1, 2, 3, 4)),
        (POSTMAN._replace(k=0), [1, 2, 3, 5, 4, 3, 5, 4, 1], "1, over the budget", (), (5, 6)),
    ],
)
def test_each_fault_has_its_witness(instance, walk, message, vertices, edges):
    verdict = check_walk(instance, walk, LETTER)
    assert message in verdict.message
    assert (verdict.status, verdict.vertices, verdict.edges) == ("INVALID", vertices, edges)


@pytest.mark.parametrize(
    ("instance", "walk", "words", "edges", "cost"),
    [
        (HOUSE, [1, 2, 3, 5, 4, 1], "leaves out 1 edge of weight 7;", [3], 7),
        (
            POSTMAN._replace(k=1),
            [1, 2, 3, 5, 4, 3, 5, 4, 1],
            "2 further traversals of weight 1;",
            [5, 6],
            1,
        ),
        (Instance("even", 3, [(2, 3)]), [3, 2, 3, 2, 3], "3 further traversals;", [1], 3),
        (Instance("even", 1, [(1, 1)]), [1, 1, 1, 1], "2 further traversals;", [], 2),
        (Instance("even", 3, []), [2], "0 further traversals;", [], 0),
        (Instance("eulerian", 1, []), [1], "leaves out 0 edges", [], 0),
        (Instance("eulerian", 1, []), [1, 1], "leaves out 0 edges", [], 0),
        (Instance("eulerian", 1, [(1, 1)]), [1], "leaves out 1 edge", [1], 1),
    ],
)
def test_what_a_valid_walk_stands_for(instance, walk, words, edges, cost):
    verdict, *meant = weigh_walk(instance, walk)
    assert verdict
    assert words in verdict.message
    assert meant == [edges, cost]


def test_the_vertices_missed_are_counted():
    messages = [check_walk(Instance("eulerian", n, []), [1]).message for n in (2, 3)]
    assert messages == [
        "the walk never visits vertex 2",
        "the walk never visits vertex 2 and 1 more",
    ]


def test_a_bare_no_is_unproven():
    assert check_walk(DIAMOND, None).status == "UNPROVEN"


@pytest.mark.parametrize(
    ("instance", "walk", "message"),
    [
        *(
            (Instance(p, 1, []), None, "no walk")
            for p in ("odd", "t-join", "min-t-join", "balanced")
        ),
        (Instance("even", 4, [(1, 2), (4, 4)]), [1, 2, 1], "the edges lie in 2 parts"),
        *((DIAMOND, walk, "sequence of ints") for walk in ({1}, iter([1]), [1, True], ["1"])),
    ],
)
def test_bad_usage(instance, walk, message):
    with pytest.raises(BadInput, match=message):
        check_walk(instance, walk)


def test_a_circuit_is_asked_for_even_where_there_can_be_none():
    assert check_walk(Instance("eulerian", 2, [(1, 1), (2, 2)]), [1, 1]).status == "INVALID"
