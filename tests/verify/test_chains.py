"""Steps that extend others give the rows of their whole sets, at the cost of what they change."""

from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evensub_verify import Instance, vectors
from tests.verify import naive
from tests.verify.examples import parity
from tests.verify.rows import accepted_row, start


def extended_row(instance, step, vertices):
    """The dense row of a connect or parity step whose whole set U is `vertices`."""
    row = naive.dense_row(instance, 0, {**step, "side": vertices})
    uncut = step["rule"] == "connect" and step["extends"] and row and not any(row[0])
    return None if uncut else row


@pytest.mark.parametrize(("n", "most_edges"), [(1, 1), (2, 2), (3, 2)])
def test_extends_gives_the_row_of_the_symmetric_difference(n, most_edges):
    """With test_soundness.py, this shows that those rows hold for every solution."""
    accepted = 0
    for instance in naive.all_instances(n, most_edges, loops=n < 3):
        if instance.problem in ("directed", "balanced", "even"):
            continue  # their T is that of eulerian
        proof, sides = start(instance, 0), []
        for step, _ in naive.allowed_steps(instance, 0):
            if "side" in step and len(step.get("flip", ())) < 2:
                proof.add(step)
                sides.append(set(step["side"]))
        numbers = range(1, len(sides) + 1)
        for extends in [(), *combinations(numbers, 1), *combinations(numbers[::3], 2)]:
            for step in naive.candidate_steps(instance):
                if "side" in step:
                    vertices = set(step["side"])
                    for number in extends:
                        vertices ^= sides[number - 1]
                    step["extends"] = extends
                    row = accepted_row(proof, step)
                    assert row == extended_row(instance, step, vertices)
                    accepted += bool(row)
    assert accepted


@settings(max_examples=40)
@given(naive.instances(12, 40), st.randoms(use_true_random=True))
def test_long_chains_of_extends_add_up_as_their_dense_rows(instance, random):
    proof, sides, rows = start(instance, 0), [], []
    for _ in range(120):
        recent = range(max(1, len(sides) - random.choice([0, 0, 3, 99])), len(sides) + 1)
        extends = random.sample(recent, min(len(recent), random.choice([0, 1, 1, 1, 1, 2, 3])))
        side = random.sample(range(1, instance.n + 1), random.randint(0, 1))
        vertices = set(side)
        for number in extends:
            vertices ^= sides[number - 1]
        cut = [e for e, (u, v) in enumerate(instance.edges, 1) if (u in vertices) ^ (v in vertices)]
        flip = random.sample(cut, min(len(cut), random.randrange(3)))
        rule = random.choice(["connect", "parity"])
        step = {"rule": rule, "side": side, "extends": extends, "flip": flip}
        row = accepted_row(proof, step)
        assert row == extended_row(instance, step, vertices)
        if row:
            sides.append(vertices)
            rows.append(row)
            assert proof.rows[-1][2].size == len(cut)
    for size in range(min(len(rows), 12)):
        terms = [[random.randint(1, len(rows)), random.randint(1, 9)] for _ in range(size)]
        sums, _, right = proof.add_up(terms)
        for e in range(1, len(instance.edges) + 1):
            assert sums.get(e, 0) == sum(times * rows[s - 1][0][e - 1] for s, times in terms)
        assert right == sum(times * rows[s - 1][1] for s, times in terms)


def test_a_chain_of_cuts_costs_its_degrees_and_each_cut_its_size(monkeypatch):
    """A moat that grows over a grid, and takes in a small one of its own at each step."""
    width = 40
    n = width * width
    edges = [(v, v + 1) for v in range(1, n) if v % width]
    edges += [(v, v + width) for v in range(1, n - width + 1)]
    proof = start(Instance("min-t-join", n, edges, (1, *range(2, n + 1, 2))), 0)
    spelt_out, combine = [], vectors.combine
    monkeypatch.setattr(vectors, "combine", lambda cuts: spelt_out.extend(cuts) or combine(cuts))
    proof.add(parity([1]))
    for v in range(2, n - 2, 4):
        proof.add(parity([v, v + 1]))
        number = len(proof.rows)
        proof.add({**parity([v + 2, v + 3]), "extends": [number, number - 1]})
    cuts = [row[2] for row in proof.rows]
    assert sum(cut.size for cut in cuts) > 5 * len(edges)
    assert sum(len(cut.plus) + len(cut.minus) for cut in cuts) < 3 * len(edges)
    assert sum(cut.length for cut in spelt_out) < 2 * len(edges)
    assert all(cut.length <= 2 * cut.size for cut in cuts)
    assert [cut for cut in cuts if cut.members] == cuts[-1:]
