from dataclasses import replace
from decimal import Decimal

import pytest

from evensub.answers import Value, Walk
from evensub.instance import Instance
from evensub.judging import judge_answer
from evensub.results import InternalError
from evensub.solving import Settings, solve_instance
from evensub.watch import Watch

# The ends of the road 1 2 are odd. The way round by 3 is lighter: 0.3 against 0.5.
TOWN = Instance(
    "even", 4, ((1, 2), (1, 3), (3, 2), (1, 4), (4, 2)), weights=(5, 1, 2, 9, 9), scale=1
)
ROUND, DIRECT = Walk((1, 3, 2, 4, 1, 3, 2, 1)), Walk((1, 3, 2, 4, 1, 2, 1))


def solved(instance):
    return solve_instance(instance, Settings("lp"), Watch(None))


def value(text):
    return Value(Decimal(text))


@pytest.mark.parametrize(
    ("answer", "k", "decision", "finding", "words"),
    [
        ([(1, 3), (2, 3)], None, False, "correct", "a solution of weight 0.3, proved smallest"),
        ([(1, 2)], None, False, "not-smallest", "deletes weight 0.5, and 0.3 will do"),
        ([(1, 2)], 5, True, "correct", "weight 0.5, within k = 0.5"),
        ([(1, 2)], 4, True, "not-a-solution", "weight 0.5, over the budget k = 0.4"),
        (None, None, False, "false-no", "a solution of weight 0.3 exists"),
        (None, 2, False, "correct", "NO is proved"),
        (ROUND, None, False, "correct", "further traversals of weight 0.3, proved smallest"),
        (DIRECT, None, False, "not-smallest", "weight 0.5, and 0.3 will do"),
        (DIRECT, None, True, "correct", "further traversals of weight 0.5"),
        (Walk((*ROUND.vertices, 3, 1)), None, False, "not-smallest", "weight 0.5, and 0.3"),
        (Walk((1, "x", 1)), None, False, "not-a-solution", "visits x, which is no vertex"),
        (Walk(((1, 2), (2, 1))), None, False, "not-a-solution", "vertices, not its edges"),
        (value("0.30"), None, False, "correct", "is the optimum"),
        (value("0.35"), None, False, "not-smallest", "too high"),
        (value("0.29"), None, False, "false-yes", "too low: every solution takes at least 0.3"),
        (value("-1"), None, False, "false-yes", "too low"),
        (value("1e9999"), None, False, "not-smallest", "e+9999 is too high"),
        (value("2.9"), None, False, "not-smallest", "the whole route's length: take off 2.6"),
        (value("2.3"), None, False, "not-smallest", "that is what stays"),
        (value(repr(0.1 + 0.2)), None, False, "not-smallest", "values are exact"),
        (value("0.3"), 2, False, "false-yes", "NO is proved"),
        (Value(), 3, True, "correct", "YES"),
        (Value(), 2, True, "false-yes", "NO is proved"),
    ],
)
def test_findings(answer, k, decision, finding, words):
    instance = replace(TOWN, k=k)
    judgement = judge_answer(instance, answer, lambda: solved(instance), decision=decision)
    assert judgement.finding == finding
    assert words in judgement.message


def test_a_value_is_exact_at_any_size():
    big = 10**40
    instance = Instance("min-t-join", 2, ((1, 2), (1, 2)), (1, 2), weights=(big + 1, big))
    result = solved(instance)
    findings = [judge_answer(instance, value(big + d), lambda: result).finding for d in (-1, 0, 1)]
    assert findings == ["false-yes", "correct", "not-smallest"]


@pytest.mark.parametrize(
    ("known", "findings"),
    [
        ((1,), ["false-yes", "undecided", "undecided", "not-smallest", "correct", "undecided"]),
        (None, ["false-yes", *["undecided"] * 5]),
    ],
)
def test_between_the_bounds_nothing_is_guessed(known, findings):
    result = replace(
        solved(TOWN),
        status="bounded",
        proved=False,
        lower_bound=Decimal("0.2"),
        edge_numbers=known,
        deleted=known and TOWN.pairs(known),
    )
    answers = [*map(value, ("0.1", "0.2", "0.5", "0.6")), Value(), ROUND]
    assert [judge_answer(TOWN, a, lambda: result).finding for a in answers] == findings


@pytest.mark.parametrize("answer", [None, Value(), value("0.3")])
def test_a_no_without_proof_decides_nothing(answer):
    instance = replace(TOWN, k=2)
    result = replace(solved(instance), proved=False)
    assert judge_answer(instance, answer, lambda: result).finding == "undecided"


def test_a_walk_that_beats_our_own_answer_is_our_fault():
    wrong = replace(solved(TOWN), edge_numbers=(1,))
    with pytest.raises(InternalError, match=r"at least 0\.5"):
        judge_answer(TOWN, ROUND, lambda: wrong)
