"""No accepted row cuts off a solution, and no accepted claim is false."""

import copy
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evensub_verify import Instance, WeightedInstance, check_certificate
from tests import brute
from tests.verify import naive
from tests.verify.examples import refute
from tests.verify.rows import accepted_row, start


@pytest.mark.parametrize(
    ("n", "most_relaxed", "loops"), [(1, 5, True), (2, 5, True), (3, 4, True), (4, 3, False)]
)
def test_every_accepted_row_holds_for_every_solution(n, most_relaxed, loops):
    checked = 0
    for instance in naive.all_instances(n, 5, loops):
        if instance.problem in brute.RELAXED and len(instance.edges) > most_relaxed:
            continue
        solutions = list(brute.solutions(instance))
        if not solutions:
            continue
        proof = start(instance, len(solutions[-1]))
        for step in naive.candidate_steps(instance):
            row = accepted_row(proof, step)
            assert row == naive.dense_row(instance, proof.bound, step)
            for solution in solutions if row else ():
                left = sum(row[0][e - 1] for e in solution)
                assert left == row[1] if step["rule"] == "balance" else left >= row[1]
                checked += 1
    assert checked


@pytest.mark.parametrize(("n", "most_edges"), [(1, 2), (2, 2), (3, 2)])
def test_a_lemma_is_accepted_exactly_when_every_solution_meets_it(n, most_edges):
    accepted = 0
    for instance in naive.all_instances(n, most_edges, loops=n < 3):
        m, solutions = len(instance.edges), list(brute.solutions(instance))
        if not solutions:
            continue
        proof = start(instance, m)
        for row in product([-2, 0, 1], repeat=m):
            least = min(sum(row[e - 1] for e in solution) for solution in solutions)
            true = naive.lemma(instance, m, len(proof.rows) + 1, row, least)
            assert not accepted_row(proof, {**true, "least": least + 1})
            assert accepted_row(proof, true) == (list(row), least)
            accepted += 1
    assert accepted


@settings(max_examples=150)
@given(naive.instances(3, 5), st.integers(-1, 4), st.randoms(use_true_random=True))
def test_refute_holds_exactly_when_no_point_meets_the_sum(instance, bound, random):
    edges = range(1, len(instance.edges) + 1)
    solutions = list(brute.solutions(instance._replace(k=bound)))
    proof, rows = start(instance, bound), []
    for step, row in naive.allowed_steps(instance, bound):
        proof.add(step)
        rows.append((*row, [-2, -1, 1, 2] if step["rule"] == "balance" else [1, 2, 3]))
    for _ in range(3):
        row = [random.randint(-3, 3) for _ in edges]
        least = min((sum(row[e - 1] for e in s) for s in solutions), default=1)
        proof.add(naive.lemma(instance, bound, len(rows) + 1, row, least))
        rows.append((row, least, [1, 2, 3]))
    for _ in range(20):
        assume = [e * random.choice([1, -1]) for e in edges if random.random() < 0.4]
        numbers = [1] * random.randrange(2) + random.choices(range(1, len(rows) + 1), k=3)
        numbers += random.choices(range(len(rows) - 2, len(rows) + 1), k=random.randrange(2))
        terms = [[number, random.choice(rows[number - 1][2])] for number in numbers]
        total = [sum(times * rows[s - 1][0][e - 1] for s, times in terms) for e in edges]
        choices = [[1] if e in assume else [0] if -e in assume else [0, 1] for e in edges]
        most = max(sum(c * x for c, x in zip(total, xs, strict=True)) for xs in product(*choices))
        row = accepted_row(proof, refute(terms, assume))
        assert bool(row) == (most < sum(times * rows[s - 1][1] for s, times in terms))
        if row:
            assert row[0] == [(-e in assume) - (e in assume) for e in edges]
            assert row[1] == 1 - sum(e > 0 for e in assume)
            assert all(sum(row[0][e - 1] for e in s) >= row[1] for s in solutions)
            rows.append((*row, [1, 2, 3]))


def tamper(certificate, random):
    certificate = copy.deepcopy(certificate)
    # A changed claim is what makes a certificate false; a changed proof might then hide that.
    claim = random.randrange(4)
    if claim == 0:
        certificate["status"] = random.choice(["optimal", "no", "bounded"])
    elif claim == 1:
        certificate.update(status="bounded", lower_bound=random.randrange(5))
    elif claim == 2:
        certificate.pop("deleted", None)
        certificate["status"] = "no"
    for _ in range(random.randrange(3)):
        holder, key = random.choice(list(naive.places(certificate)))
        value = holder[key]
        if random.random() < 0.3:
            del holder[key]
        elif isinstance(value, int):
            holder[key] = random.choice([value - 1, value + 1, -value, 0])
        elif isinstance(value, list):
            value.append(copy.deepcopy(random.choice([*value, random.randrange(-6, 7)])))
    return certificate


def neighbours(instance):
    """The instances one change away."""
    edges, vertices = list(instance.edges), range(1, instance.n + 1)
    for k in (None, 0, 1, 2, 3):
        yield instance._replace(k=k)
    for problem in naive.PROBLEMS:
        yield instance._replace(problem=problem, terminals=())
    for terminals in naive.subsets(vertices):
        yield instance._replace(problem="t-join", terminals=terminals)
    yield instance._replace(n=instance.n + 1)
    weights, plain = naive.weights(instance), Instance(*instance[:5])
    yield plain
    for at in range(len(edges)):
        for weight in range(4):
            yield WeightedInstance(*plain, [*weights[:at], weight, *weights[at + 1 :]])
    for at in range(len(edges) + 1):
        for new in [[], *([edge] for edge in product(vertices, repeat=2))]:
            other = instance._replace(edges=edges[:at] + new + edges[at + 1 :])
            if instance != plain:
                other = other._replace(weights=weights[:at] + [1] * len(new) + weights[at + 1 :])
            yield other


@settings(max_examples=120)
@given(naive.instances(), st.booleans(), st.booleans(), st.randoms(use_true_random=True))
def test_no_change_gets_a_false_claim_accepted(instance, bounded, format_2, random):
    honest = naive.certify(instance, bounded, format_2)
    assert check_certificate(instance, honest)
    others = list(neighbours(instance))
    cases = [(other, honest) for other in others]
    cases += [(random.choice(others), tamper(honest, random)) for _ in range(15)]
    cases += [(instance, tamper(honest, random)) for _ in range(30)]
    for solution in brute.solutions(instance):
        cases.append((instance, {**honest, "status": "optimal", "deleted": list(solution)}))
    for other, claim in cases:
        assert not check_certificate(other, claim) or naive.claim_is_true(other, claim)
