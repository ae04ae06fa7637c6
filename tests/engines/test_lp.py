"""What the lp engine promises beyond the right answer."""

import json
import math
import os
import subprocess
import sys

import networkx as nx
import pytest

from evensub.checking import check_certificate
from evensub.engines import lp
from evensub.graphs import from_networkx
from evensub.instance import Instance
from evensub.solving import certificate_of
from evensub.watch import Watch
from tests.engines.support import Countdown, cubic_with_terminals, petersen_ring, solved

HARD = [petersen_ring(11), cubic_with_terminals(60, seed=3), from_networkx(nx.tutte_graph())]


def arcs(text):
    return nx.MultiDiGraph([tuple(arc) for arc in text.split()])


def edges(text):
    return nx.MultiGraph([tuple(edge) for edge in text.split()])


@pytest.mark.parametrize(
    ("graph", "options", "reason"),
    [
        (edges("ab bc ca cd"), {}, "the edge c - d is a bridge and so lies on no cycle"),
        (edges("ab bc ca xy xy"), {}, "not connected: no edge joins the vertices x and y"),
        (edges("ab bc ca"), {"terminals": ["a"]}, "an odd number of terminals (1)"),
        (edges("ab bc ca"), {"problem": "odd"}, "an odd number of vertices (3)"),
        (
            edges("ab bc"),
            {"terminals": [*"ab"]},
            "a - b is a bridge with an odd number of terminals",
        ),
        (edges("ax xb ay yb az zb"), {}, "vertex a must lose an edge"),
        (arcs("ab ba as bs"), {}, "vertex s cannot balance, with 2 arcs in and none out"),
        (arcs("ab ba xy yx ax by"), {}, "the vertices a and b cannot balance, with 2 arcs out"),
        (arcs("ax ay xb yb ba"), {}, "vertex a cannot balance: it has only 1 in"),
        (arcs("ax xa ab bc bd cx dx"), {}, "vertex b cannot balance"),
        (nx.complete_graph(14), {"k": 5}, "at least 7 are needed and k is 5"),
        (nx.petersen_graph(), {}, "no deletion makes all degrees even"),
        (nx.petersen_graph(), {"k": 99}, "no deletion makes all degrees even"),
    ],
)
def test_a_no_gives_its_cause_in_the_users_names(graph, options, reason):
    result = solved(from_networkx(graph, **options))
    assert (result.status, result.proved) == ("no", True)
    assert reason in result.reason


def test_a_simple_cause_is_given_whichever_engine_said_no():
    result = solved(from_networkx(edges("ab bc ca cd")), "z3")
    assert "c - d is a bridge" in result.reason
    assert (result.proved, result.certificate) == (False, None)


@pytest.mark.parametrize("instance", HARD)
def test_a_proof_has_only_steps_that_it_uses_with_reduced_multipliers(instance):
    proof = lp.run(instance, Watch(), format=1).proof
    sums = [step["sum"] for step in proof if step["rule"] == "refute"]
    assert {number for terms in sums for number, _ in terms} == set(range(1, len(proof)))
    assert all(math.gcd(*(multiplier for _, multiplier in terms)) == 1 for terms in sums)


def test_another_process_writes_the_same_bytes():
    command = [sys.executable, "-m", "evensub", "solve", "-", "--engine", "lp", "--json"]
    command += ["--certificate", "/dev/stdout"]
    text = "".join(instance.to_esub() for instance in HARD).encode()
    outputs = [
        subprocess.run(
            command, input=text, capture_output=True, env=os.environ | {"PYTHONHASHSEED": seed}
        ).stdout
        for seed in ("1", "2")
    ]
    assert outputs[0] == outputs[1]
    assert certificate_of(lp.run(HARD[0], Watch(), format=1)) in map(
        json.loads, outputs[0].splitlines()
    )


@pytest.mark.parametrize("instance", HARD[:2])
def test_whenever_it_is_stopped_its_bounds_are_proved(instance):
    optimum = solved(instance).size
    results = [solved(instance, watch=Countdown(checks)) for checks in (0, 1, 10, 30, 50, 70, 100)]
    assert (results[0].status, results[0].reason) == ("bounded", "interrupted")
    for result in results:
        assert check_certificate(instance, result.certificate)
        assert result.proved == (result.status != "bounded")
        if result.status == "bounded":
            assert 0 < result.lower_bound <= (optimum or math.inf) <= (result.size or math.inf)


@pytest.mark.parametrize("engine", ["lp", "z3", "reference", "all", "auto"])
def test_no_time_means_undecided_and_never_no(engine):
    result = solved(petersen_ring(5), engine, Watch(time_limit=0))
    assert (result.status, result.size, result.proved) == ("bounded", None, False)
    assert "time limit" in result.reason


def test_a_long_path_needs_no_recursion():
    n = 5000
    doubled = tuple((v, v + 1) for v in range(1, n) for _ in range(2))
    assert solved(Instance("eulerian", n, (*doubled, (1, 2)))).size == 1


@pytest.mark.parametrize("n", [5, 7, 9, 11, 15, 17, 23, 33, 63])
def test_generalised_petersen_graphs(n):
    assert solved(petersen_ring(n)).size == (None if n % 6 == 5 else n)


@pytest.mark.parametrize(("problem", "bound"), [("balanced", 17), ("even", 4)])
def test_a_search_that_never_started_still_has_a_bound(problem, bound):
    instance = Instance(problem, 3, ((1, 2),) * 3 + ((3, 2),) * 2, weights=(4, 5, 6, 3, 9))
    assert solved(instance, watch=Watch(0)).lower_bound == bound


def test_a_large_graph_keeps_time_back_for_its_bound(monkeypatch):
    monkeypatch.setattr(lp, "PROMPT_EDGES", 0)
    monkeypatch.setattr(lp, "SECONDS_PER_EDGE", 1e6)
    result = solved(petersen_ring(5), watch=Watch(1e6))
    assert (result.status, result.lower_bound) == ("bounded", 5)
