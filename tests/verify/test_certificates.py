import copy
import json
from pathlib import Path

import pytest

from evensub_verify import Instance, WeightedInstance, check_certificate
from tests.verify.examples import (
    ARCS,
    BUDGET,
    DIAMOND,
    HOUSE,
    arcs,
    certificate,
    diamond,
    house,
    parity,
    refute,
)
from tests.verify.naive import certify, places

FORGED = sorted((Path(__file__).parent / "forged").glob("*.json"))
LOOP = Instance("eulerian", 1, [(1, 1)])
EVERY_RULE = pytest.mark.parametrize(
    ("instance", "claim"),
    [(ARCS, arcs()), (HOUSE, house(deleted=[3]))],
    ids=["format 1", "format 2"],
)
ONLY = "only a lower bound: no solution has fewer than "


@pytest.mark.parametrize("path", FORGED, ids=lambda path: path.stem)
def test_a_forgery_is_rejected_for_its_own_reason(path):
    case = json.loads(path.read_text())
    kind = WeightedInstance if "weights" in case["instance"] else Instance
    verdict = check_certificate(kind(**case["instance"]), case["certificate"])
    assert verdict.status == "INVALID"
    assert case["reason"] in verdict.message


@pytest.mark.parametrize(
    ("instance", "claim", "message"),
    [
        (
            DIAMOND,
            diamond(deleted=[1]),
            "optimal: deleting 1 edge is a solution, and none is smaller",
        ),
        (ARCS, arcs(), "optimal: deleting 2 edges is a solution, and none is smaller"),
        (
            LOOP,
            certificate("optimal", [], deleted=[]),
            "optimal: deleting 0 edges is a solution, and none is smaller",
        ),
        (DIAMOND._replace(k=0), diamond("no"), "no solution exists within the budget k = 0"),
        (
            LOOP._replace(problem="odd"),
            certificate("no", [parity([1]), refute([[1, 1]])]),
            "no solution exists",
        ),
        (
            DIAMOND,
            diamond("bounded", lower_bound=1),
            ONLY + "1 edge; whether there is a solution is left open",
        ),
        (
            DIAMOND._replace(k=1),
            diamond("bounded", lower_bound=1),
            ONLY + "1 edge; whether there is a solution is left open",
        ),
        (
            DIAMOND._replace(k=0),
            diamond("bounded", lower_bound=1),
            ONLY + "1 edge; that leaves none within the budget k = 0",
        ),
        (
            DIAMOND,
            diamond("bounded", lower_bound=1, deleted=[1]),
            ONLY + "1 edge; deleting 1 edge is a solution, which meets the bound",
        ),
        (
            DIAMOND,
            certificate("bounded", [], lower_bound=0, deleted=[1]),
            ONLY + "0 edges; deleting 1 edge is a solution, not shown to be a smallest one",
        ),
    ],
)
def test_a_success_says_what_was_proved(instance, claim, message):
    assert check_certificate(instance, claim) == ("VALID", message, (), ())


@pytest.mark.parametrize(
    ("k", "claim", "message"),
    [
        (None, house(deleted=[3]), "deleting 1 edge of weight 7 km is a solution, and none is lig"),
        (6, house("no"), "no solution exists within the budget k = 6 km"),
        (6, house("bounded", lower_bound=7), "less than 7 km; that leaves none within the budget"),
        (7, house("bounded", lower_bound=7, deleted=[3]), "7 km is a solution, which meets the"),
        (7, house("bounded", lower_bound=1, deleted=[3]), "not shown to be a smallest one"),
        (7, {**house(deleted=[3]), "proof": []}, "must rule out sets of weight 6 km"),
        (7, house("bounded", lower_bound=10**5000), "the sum refutes nothing"),
    ],
)
def test_weights_are_given_in_the_users_units(k, claim, message):
    assert message in check_certificate(HOUSE._replace(k=k), claim, unit="{} km".format).message


@pytest.mark.parametrize(
    ("instance", "claim"),
    [
        (DIAMOND, diamond(deleted=[1], times=10**5000)),
        (DIAMOND, diamond(deleted=[1], solver={"name": "mine"})),
        (DIAMOND, diamond(deleted=[1], lower_bound=1)),
        (LOOP, certificate("optimal", [BUDGET, refute([[1, 1]])], deleted=[])),
        (
            DIAMOND._replace(k=0),
            certificate("no", [BUDGET, parity([1]), refute([[1, 1], [2, 2], [1, 1]])]),
        ),
        (
            Instance("odd", 3, [(1, 2), (2, 3)]),
            certificate("no", [parity([1, 2, 3]), refute([[1, 1]])]),
        ),
        (
            Instance("eulerian", 2, []),
            certificate("no", [{"rule": "connect", "side": [2]}, refute([[1, 1]])]),
        ),
        (Instance("odd", 1, [], k=10**5000), certify(Instance("odd", 1, []))),
        (
            DIAMOND,
            certificate(
                "optimal",
                [BUDGET, {**parity([1]), "extends": None}, refute([[1, 1], [2, 1]])],
                deleted=[1],
            ),
        ),
        (HOUSE._replace(weights=[1, 1, 0, 1, 1, 1]), {**house(deleted=[3]), "proof": []}),
        (
            Instance("eulerian", 20_000_000, []),
            {**house("no"), "proof": [{"rule": "partition", "parts": [[7]]}, refute([[1, 1]])]},
        ),
    ],
    ids=[
        "long multiplier",
        "unknown field",
        "bound beside optimal",
        "proof of a negative bound",
        "step summed twice",
        "parity on every vertex",
        "empty cut",
        "long budget",
        "format 1 ignores extends",
        "a set of weight 0 needs no proof",
        "many vertices",
    ],
)
def test_unusual_but_allowed(instance, claim):
    assert check_certificate(instance, claim)


def test_a_faulty_step_carries_its_witness():
    def witness(step):
        return check_certificate(DIAMOND, certificate("no", [step]))[2:]

    assert witness(parity([3], [5, 2, 1])) == ((3,), (1, 5))
    assert witness(parity([3], [2, 3])) == ((3,), (2, 3))
    assert witness(parity([3, 3])) == ((3,), ())
    assert witness(parity([3], [2, 2])) == ((), (2,))


def test_a_wrong_parity_is_counted_out():
    assert check_certificate(DIAMOND, certificate("no", [parity([1, 2])])).message.endswith("0 + 2")


@pytest.mark.parametrize(
    ("claim", "message"),
    [(7, "must be a JSON object, not 7"), (certificate("no", []), "must rule out sets of 5 edges")],
)
def test_what_is_missing_is_named(claim, message):
    assert check_certificate(DIAMOND, claim).message.endswith(message)


def test_a_step_is_no_witness():
    claim = house(deleted=[3])
    claim["proof"][1]["proof"][2]["extends"] = [3, 3]
    assert check_certificate(HOUSE, claim)[1:] == ("step 2: step 5: extends repeats step 3", (), ())


@EVERY_RULE
def test_no_wrong_type_is_accepted_anywhere(instance, claim):
    deep = []
    for _ in range(5000):
        deep = [deep]
    claim = copy.deepcopy(claim)
    for holder, key in list(places(claim)):
        value = holder[key]
        wrong = [None, True, False, "", "1", {}, deep, 1.5]
        wrong += [] if key == 1 and instance is HOUSE else [10**5000]  # a coefficient may be long
        if isinstance(value, int):
            wrong += [float(value), str(value), [value]]
        for holder[key] in wrong:
            verdict = check_certificate(instance, claim)
            assert verdict.status == "INVALID", (key, value)
            assert len(verdict.message) < 200
        holder[key] = value
    assert check_certificate(instance, claim)


@EVERY_RULE
def test_no_required_field_may_be_missing(instance, claim):
    claim = copy.deepcopy(claim)
    for holder, key in list(places(claim)):
        if isinstance(holder, dict) and key not in ("lower_bound", "extends"):
            value = holder.pop(key)
            assert f'"{key}" is missing' in check_certificate(instance, claim).message
            holder[key] = value
