"""`assert_representative` beyond what can be enumerated."""

import warnings
from dataclasses import replace
from itertools import chain, count, islice

import networkx as nx
import pytest

from evensub.reducers import families, function
from evensub.reducers.campaign import Campaign
from evensub.testing import assert_representative
from evensub_reference import reduce_always
from tests.reducers import routines

pytestmark = pytest.mark.usefixtures("no_clock")


@pytest.fixture
def no_clock(monkeypatch):
    monkeypatch.setattr(function.Function, "clock", lambda self: 0.0)


@pytest.mark.parametrize(
    "wrong",
    [
        pytest.param(routines.caps_q(3), id="q up to 3"),
        pytest.param(routines.caps_q(16), id="q up to 16"),
        pytest.param(routines.caps_sets(64), id="64 sets"),
        pytest.param(routines.reads_only(128), id="reads 128 sets"),
        pytest.param(routines.columns_of(32), id="32-bit rank"),
        pytest.param(routines.columns_of(64), id="64-bit rank"),
        pytest.param(routines.random_over(8), id="GF(256)"),
        pytest.param(routines.only_above_the_bound(routines.caps_q(5)), id="q, when large"),
    ],
)
def test_mistakes_that_need_more_than_small_families(wrong):
    with pytest.raises(AssertionError, match="extends"):
        assert_representative(wrong)


@pytest.mark.parametrize("right", [reduce_always, routines.random_over(40)])
def test_a_right_routine_passes_at_every_size(right):
    report = Campaign(function.Function(right), True, 0).run(seed=1, cases=20)
    assert (report.failure, report.cut_short) == (None, [])
    assert [report.largest[size] for size in ("rank", "b", "q", "sets")] == [260, 6, 18, 924]


def test_without_deep_only_the_small_families_are_asked():
    calls = count()
    capped = routines.caps_q(3)
    assert_representative(lambda *question: (next(calls), capped(*question))[1], deep=False)
    assert next(calls) == 100


def test_a_planted_set_extends_its_member_and_few_others():
    for question in chain(*(islice(series, 4) for series in families.series(0, 1).values())):
        n, edges = question.graph

        def extends(y, x, n=n, edges=edges):
            left = nx.empty_graph(range(1, n + 1), nx.MultiGraph)
            left.add_edges_from(edge for e, edge in enumerate(edges, 1) if e not in x | y)
            return x.isdisjoint(y) and nx.is_connected(left)

        some = question.family[:8]
        for y in map(question.planted.get, some):
            assert len(y) == question.q
            assert [extends(y, x) for x in some] == [question.planted[x] == y for x in some]


def test_enumeration_confirms_a_planted_flaw():
    question = next(families.series(0, 1)["sets"])
    kept = set(question.family[1:])
    for asked in (question, replace(question, planted=None)):
        assert asked.flaw(kept, check_size=True).verdict == "not-representative"
        assert asked.flaw(set(question.family), check_size=True) is None


def test_a_slow_routine_passes_with_a_warning_that_is_never_an_error(monkeypatch):
    seconds = count()
    monkeypatch.setattr(function.Function, "clock", lambda self: next(seconds))
    with pytest.warns(UserWarning, match="series 'rank' ended after 1 case, before .* rank 10"):
        warnings.simplefilter("error")
        assert_representative(reduce_always, cases=5)
