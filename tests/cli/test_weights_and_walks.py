"""`solve` on weights and the relaxations, in each form of answer."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from evensub import walking
from evensub.answers import Walk
from evensub.cli import searching
from tests.cli.support import K4, PATH, ROOT, giving_up, write

VILLAGE = (str(ROOT / "examples" / "village.csv"), "--problem", "even", "--weight", "km")
TRIPLE = "p eulerian 2 3 weighted\n1 2 5\n1 2 2\n1 2 7\n"
APART = "p even 4 2\n1 2\n3 4\n"


@pytest.mark.parametrize("form", ["set", "value", "walk"])
def test_each_form_is_judged_correct_as_it_is_printed(evensub, form):
    code, out, _ = evensub("solve", *VILLAGE, "--answer", form, "--certificate", "proof")
    assert code == 0
    assert "3 edges of weight 1.9" in out
    assert evensub("judge", VILLAGE[0], "-", *VILLAGE[1:], "--answer", form, stdin=out).code == 0
    assert evensub("verify", VILLAGE[0], "proof", *VILLAGE[1:]).code == 0


def test_a_route_says_how_long_it_is(evensub):
    out = evensub("solve", *VILLAGE, "--answer", "walk").out
    assert out.startswith("# optimal: repeat 3 edges of weight 1.9, for a route of length 8.8\n")


@pytest.mark.parametrize(
    ("weights", "total"),
    [
        (["0.1", "0.2"], "0.3"),
        (["1000000000000000000.25", "1"], "1000000000000000001.25"),
        (["1e-30", "0"], "0." + "0" * 29 + "1"),
        (["0.5", "1.5"], "2"),
        (["1e40", "1"], str(10**40 + 1)),
    ],
)
def test_json_has_the_exact_weight(evensub, weights, total):
    write("g.csv", "from,to,km\na,b,{}\nb,c,{}\n".format(*weights))
    out = evensub("solve", "g.csv", *VILLAGE[1:], "--json", "--answer", "walk").out
    record = json.loads(out, parse_float=Decimal)
    assert f'"weight": {total},' in out
    assert (record["size"], record["lower_bound"]) == (2, Decimal(total))
    assert record["walk"] == list("abcba")


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize("form", ["value", "walk"])
def test_a_batch_of_mixed_kinds_is_read_back(evensub, form, jobs):
    write("g.esub", TRIPLE + PATH + PATH.replace("eulerian", "even") + K4)
    words = ("--answer", form, "--jobs", jobs)
    code, out, err = evensub("solve", "g.esub", *words, "--certificate", "proofs")
    assert (code, err.splitlines()[-1]) == (0, "4 instances: 3 optimal, 1 no")
    assert evensub("judge", "g.esub", "-", *words, stdin=out).out.count("CORRECT") == 4
    proofs = Path("proofs").read_text().splitlines()
    assert [json.loads(proof)["format"][-1] for proof in proofs] == list("2121")
    assert evensub("verify", "g.esub", "proofs").code == 0


def test_a_graph_without_a_route_shifts_no_other_answer(evensub):
    code, out, _ = evensub("solve", write("g.esub", APART + K4), "--answer", "walk")
    assert code == 2
    judged = evensub("judge", "g.esub", "-", "--answer", "walk", stdin=out)
    assert (judged.code, judged.out.split(":")[0]) == (2, "CORRECT instance 2")


@pytest.mark.parametrize(
    ("text", "words", "cause"),
    [
        (K4, "--problem odd --answer walk", "no walk"),
        (APART, "--answer walk", "ask for a set or a value"),
        (TRIPLE, "--certificate-format 1", "format 2"),
        (APART, "--certificate-format 1 --engine z3", "format 2"),
        (K4, "--certificate-format 3", "invalid choice"),
    ],
)
def test_what_cannot_be_given_is_bad_usage(evensub, text, words, cause):
    code, out, err = evensub("solve", "-", *words.split(), stdin=text)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_format_2_on_request(evensub):
    evensub("solve", "-", "--certificate", "proof", "--certificate-format", "2", stdin=K4)
    assert json.loads(Path("proof").read_text())["format"] == "evensub-certificate-2"


def test_an_undecided_weight_is_no_value_and_its_proof_claims_nothing(evensub, monkeypatch):
    real = searching.solve_instance
    with monkeypatch.context() as patch:
        patch.setattr(
            searching,
            "solve_instance",
            lambda g, *r: giving_up(g, (3,)) if g.n == 2 else real(g, *r),
        )
        words = (write("g.esub", TRIPLE + K4), "--answer", "value")
        code, out, _ = evensub("solve", *words, "--certificate", "proofs")
    assert (code, "of weight 7" in out) == (3, True)
    judged = evensub("judge", "g.esub", "-", *words[1:], stdin=out).out
    assert [line.split()[0] for line in judged.splitlines()] == ["UNDECIDED", "CORRECT"]
    assert evensub("verify", "g.esub", "proofs").code == 0


def test_a_wrong_walk_of_our_own_is_never_printed(evensub, monkeypatch):
    monkeypatch.setattr(walking, "answer_of", lambda *_: Walk((1, 2, 3, 1)))
    code, out, _ = evensub("solve", "-", "--answer", "walk", stdin=K4)
    assert code == 4
    assert all(line.startswith("#") for line in out.splitlines())


def test_a_no_that_is_due_to_a_bridge_names_the_relaxation(evensub):
    assert "--problem even" in evensub("solve", "-", stdin=PATH).err
    assert "hint" not in evensub("solve", "-", "--problem", "even", "-k", "1", stdin=PATH).err
