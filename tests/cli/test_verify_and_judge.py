import gzip
import json
from pathlib import Path

import pytest

from tests.cli.support import FOUR_PARALLEL, GRAPH6, K4, KONIGSBERG, PATH, TRIANGLE, write

AWKWARD = ["a b", "#1", "no", 'é"', "{", "\x1b[2J", 7, "8"]
AWKWARD_K8 = json.dumps(
    {
        "nodes": [{"id": name} for name in AWKWARD],
        "links": [{"source": a, "target": b} for i, a in enumerate(AWKWARD) for b in AWKWARD[:i]],
    }
)


def first_words(out):
    return [line.split()[0] for line in out.splitlines()]


@pytest.mark.parametrize("form", [[], ["--json"]])
@pytest.mark.parametrize(
    ("content", "options", "verdicts"),
    [
        (K4, [], ["VALID"]),
        (K4, ["-k", "1"], ["UNPROVEN"]),
        (AWKWARD_K8, [], ["VALID"]),
        (GRAPH6, [], ["VALID", "VALID", "UNPROVEN"]),
        (TRIANGLE + FOUR_PARALLEL + K4, [], ["VALID"] * 3),
        ("a b\nb c\nc a\nc b\n", ["--problem", "directed"], ["VALID"]),
        ("a b\nb c\nc a\nc d\n", ["--terminals", "a,c"], ["VALID"]),
        ("a b\nb c\nc a\nc d\n", ["--core"], ["VALID"]),
    ],
)
def test_whatever_solve_prints_is_read_back(evensub, content, options, verdicts, form):
    write("graph", content)
    solved = evensub("solve", "graph", *options, *form, "--engine", "lp", "--certificate", "proofs")
    assert solved.code == 0
    assert "\x1b" not in solved.out
    code, out, _ = evensub("verify", "graph", "-", *options, stdin=solved.out)
    assert (code, first_words(out)) == (3 if "UNPROVEN" in verdicts else 0, verdicts)
    code, out, _ = evensub("judge", "graph", "-", *options, "--engine", "lp", stdin=solved.out)
    assert (code, first_words(out)) == (0, ["CORRECT"] * len(verdicts))
    code, out, _ = evensub("verify", "graph", "proofs", *options)
    assert (code, first_words(out)) == (0, ["VALID"] * len(verdicts))


@pytest.mark.parametrize(
    "pack",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_answers_and_certificates_survive_other_tools(evensub, pack):
    out = evensub("solve", KONIGSBERG, "--engine", "lp", "--certificate", "proof").out
    for text in (out, Path("proof").read_text()):
        assert evensub("verify", KONIGSBERG, write("packed", pack(text))).code == 0


@pytest.mark.parametrize(
    ("instance", "answer", "options", "verified", "judged"),
    [
        (K4, "1 2\n3 4", [], "VALID", "CORRECT"),
        (K4, "1 2", [], "INVALID", "WRONG"),
        (K4, "1 2\n3 9", [], "INVALID", "WRONG"),
        (K4, "NO", [], "UNPROVEN", "WRONG"),
        (PATH, "NO", [], "UNPROVEN", "CORRECT"),
        (FOUR_PARALLEL, "1 2\n2 1", [], "VALID", "WRONG"),
        (FOUR_PARALLEL, "1 2\n2 1", ["--decision"], "VALID", "CORRECT"),
        (K4, "NO", ["--decision"], "UNPROVEN", "WRONG"),
    ],
)
def test_verdicts_and_exit_codes(evensub, instance, answer, options, verified, judged):
    codes = {"VALID": 0, "CORRECT": 0, "INVALID": 1, "WRONG": 1, "UNPROVEN": 3}
    write("g.esub", instance)
    code, out, _ = evensub("verify", "g.esub", "-", stdin=answer)
    assert (code, out.split()[0]) == (codes[verified], verified)
    code, out, _ = evensub("judge", "g.esub", "-", *options, stdin=answer)
    assert (code, out.split()[0]) == (codes[judged], judged)


@pytest.mark.parametrize(("instance", "answer"), [(K4, "NO"), (FOUR_PARALLEL, "1 2\n1 2")])
def test_judge_shows_a_better_answer_and_saves_its_proof(evensub, instance, answer):
    out = evensub("judge", write("g.esub", instance), "-", "--certificate", "p", stdin=answer).out
    assert evensub("judge", "g.esub", "-", stdin=out.partition("\n")[2]).code == 0
    assert evensub("verify", "g.esub", "p").code == 0


def test_judge_says_when_it_has_no_proof_to_save(evensub):
    code, _, err = evensub("judge", write("g.esub", K4), "-", "--certificate", "p", stdin="0")
    assert code == 1
    assert "not written" in err
    assert not Path("p").exists()


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_one_wrong_answer_among_many_decides(evensub, jobs):
    words = ("judge", write("g.g6", GRAPH6), "-", "--certificate", "proofs", "--engine", "lp")
    code, out, _ = evensub(*words, "--jobs", jobs, stdin="0\n0\nNO\n")
    assert (code, first_words(out)) == (1, ["WRONG", "CORRECT", "CORRECT"])
    assert out.startswith("WRONG instance 1: ")
    assert first_words(evensub("verify", "g.g6", "proofs").out) == ["VALID"] * 3


@pytest.mark.parametrize("command", ["verify", "judge"])
@pytest.mark.parametrize(
    "answer",
    [
        "",
        "# nothing",
        "0\n0",
        "2\n1 2",
        '{"format": "evensub-certificate-1", "sta',
        "{",
        '{"status": "optimal", "size": 1, "deleted": [], "engines": []}',
        '{"status": "optimal", "size": 1, "deleted": [[true, 2]], "engines": []}',
        '{"status": "no", "size": 0, "deleted": [], "engines": []}',
        '{"status": "optimal", "size": 0, "deleted": [], "engines": []}\n' * 2,
        pytest.param("[" * 100_000, id="deep"),
    ],
)
def test_a_broken_answer_gets_no_verdict(evensub, command, answer):
    assert evensub(command, write("g.esub", TRIANGLE), "-", stdin=answer)[:2] == (2, "")


def test_too_few_answers_or_certificates_are_never_exit_0(evensub):
    evensub("solve", "-", "--certificate", "proof", stdin=TRIANGLE)
    for claims in ("proof", write("answer", "0")):
        assert evensub("verify", "-", claims, stdin=TRIANGLE * 2).code == 2


def test_a_certificate_for_another_instance_is_invalid(evensub):
    evensub("solve", "-", "--certificate", "proof", stdin=PATH)
    code, out, _ = evensub("verify", "-", "proof", stdin=TRIANGLE)
    assert (code, first_words(out)) == (1, ["INVALID"])


def test_judge_sends_a_certificate_to_verify(evensub):
    evensub("solve", "-", "--certificate", "proof", stdin=K4)
    code, out, err = evensub("judge", "-", "proof", stdin=K4)
    assert (code, out) == (2, "")
    assert "evensub verify" in err


LONG_DECIMALS = "p edge 2 3\ne 1 2 0.1000000000000000000001\ne 1 2 0.2\ne 1 2 0.3\n"


@pytest.mark.parametrize("printed", [[], ["--json"]])
@pytest.mark.parametrize("form", ["set", "value", "walk"])
@pytest.mark.parametrize(
    ("content", "options", "count"),
    [
        (AWKWARD_K8, [], 1),
        (GRAPH6, [], 3),
        (GRAPH6, ["--problem", "even"], 3),
        ("p eulerian 1 0\np even 3 0\np directed 2 3 weighted\n1 2 1\n1 2 7\n2 1 0\n", [], 3),
        (LONG_DECIMALS, ["--problem", "even", "--weight", "weight"], 1),
    ],
    ids=range(5),
)
def test_every_form_that_solve_prints_is_correct(evensub, content, options, count, form, printed):
    words = [*options, "--answer", form, "--engine", "lp"]
    out = evensub("solve", write("graph", content), *words, *printed).out
    code, out, _ = evensub("judge", "graph", "-", *words, stdin=out)
    assert (code, first_words(out)) == (0, ["CORRECT"] * count)


@pytest.mark.parametrize(
    ("form", "answer", "verified", "judged", "decided"),
    [
        ("value", "0", 3, 0, 2),
        ("value", "2", 3, 1, 2),
        ("value", "YES", 3, 2, 0),
        ("value", "NO", 3, 1, 1),
        ("walk", "1\n2\n1\n2\n1", 0, 0, 0),
        ("walk", "2 1 2", 0, 1, 0),
        ("walk", "2 1", 1, 1, 1),
        ("walk", "NO", 3, 1, 1),
        ("walk", "", 2, 2, 2),
        ("walk", '{"status": "optimal", "size": 0, "deleted": [], "engines": []}', 2, 2, 2),
        ("value", '{"status": "optimal", "size": 0, "deleted": [], "engines": []}', 3, 0, 0),
        ("value", '{"status": "bounded", "size": 0, "deleted": [], "engines": []}', 3, 3, 0),
    ],
)
def test_exit_codes_of_values_and_walks(evensub, form, answer, verified, judged, decided):
    words = [write("g.esub", FOUR_PARALLEL), write("answer", answer), "--answer", form]
    assert evensub("verify", *words).code == verified
    assert evensub("judge", *words).code == judged
    assert evensub("judge", *words, "--decision").code == decided


def test_judge_shows_a_better_walk(evensub):
    words = ["judge", write("g.esub", FOUR_PARALLEL), "-", "--answer", "walk"]
    better = evensub(*words, stdin="1 2 1").out.splitlines()[1]
    assert evensub(*words, stdin=better).code == 0


@pytest.mark.parametrize("command", ["verify", "judge"])
@pytest.mark.parametrize("instance", ["p odd 2 1\n1 2\n", "p even 4 2\n1 2\n3 4\n"])
def test_asking_for_a_walk_where_there_is_none_is_bad_usage(evensub, command, instance):
    code, out, err = evensub(
        command, write("g.esub", instance), "-", "--answer", "walk", stdin="NO"
    )
    assert (code, out) == (2, "")
    assert "ask for a set or a value" in err
