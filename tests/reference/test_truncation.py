"""The field GF(2^d), the Moore matrix over it, and its minors."""

from functools import reduce
from itertools import combinations, permutations
from operator import add, mul

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import ZZ
from sympy.polys.galoistools import gf_irreducible_p, gf_mul, gf_rem
from sympy.polys.matrices import DomainMatrix

from evensub_reference import CographicMatroid
from evensub_reference.bookkeeping import reduction
from evensub_reference.bookkeeping.limits import Meter
from evensub_reference.field import BinaryField, Element, is_irreducible
from tests.reference.support import connected_graphs, numbered, stays_connected, subsets


def coefficients(bits):
    return [ZZ(int(digit)) for digit in f"{bits:b}".lstrip("0")]


def test_irreducibility_agrees_with_sympy():
    for p in range(2, 1024):
        assert is_irreducible(p) == gf_irreducible_p(coefficients(p), 2, ZZ), bin(p)


@pytest.mark.parametrize("degree", [1, 2, 3, 8, 24, 45, 64])
def test_the_modulus_is_irreducible(degree):
    modulus = coefficients(BinaryField(degree).modulus)
    assert len(modulus) == degree + 1
    assert gf_irreducible_p(modulus, 2, ZZ)


@given(st.integers(1, 70), st.data())
def test_field_arithmetic_agrees_with_sympy(degree, data):
    field = BinaryField(degree)
    a, b = (Element(data.draw(st.integers(1, 2**degree - 1)), field) for _ in range(2))
    unreduced = gf_mul(coefficients(a.bits), coefficients(b.bits), 2, ZZ)
    assert coefficients((a * b).bits) == gf_rem(unreduced, coefficients(field.modulus), 2, ZZ)
    assert (a**-1).bits < 2**degree
    assert a * a**-1 == a**-1 * a == field.one
    assert a + -a == a - a == field.zero
    with pytest.raises(ZeroDivisionError):
        field.zero**-1


def assert_truncates(n, edges, rank):
    cut = CographicMatroid(n, edges).truncation(rank)
    for s in subsets(len(edges), range(1, rank + 2)):
        expected = len(s) <= rank and stays_connected(n, edges, s)
        columns = {j: cut.column(e) for j, e in enumerate(s) if cut.column(e)}
        matrix = DomainMatrix(columns, (len(s), rank), cut.field)
        assert (len(matrix.rref()[1]) == len(s)) == expected, s
        assert bool(cut.minors(tuple(sorted(s)))) == expected, s


@settings(max_examples=60)
@given(connected_graphs(min_rank=1, max_rank=5))
def test_the_truncation_keeps_exactly_the_small_independent_sets(graph):
    n, edges = graph
    for rank in range(1, len(edges) - n + 2):
        assert_truncates(n, edges, rank)


@pytest.mark.parametrize(
    ("graph", "rank"),
    [(nx.complete_graph(6), 2), (nx.complete_graph(6), 4), (nx.petersen_graph(), 4)],
)
def test_truncation_far_below_the_rank(graph, rank):
    assert_truncates(*numbered(graph), rank)


@pytest.mark.parametrize("rank", [4, 6])
def test_minors_are_determinants(rank):
    cut = CographicMatroid(*numbered(nx.complete_graph(5))).truncation(rank)
    zero = cut.field.zero
    for edges in combinations(range(1, 11), 3):
        for rows in combinations(range(rank), 3):
            terms = (
                reduce(mul, (cut.column(e).get(i, zero) for e, i in zip(edges, p, strict=True)))
                for p in permutations(rows)
            )
            assert cut.minors(edges).get(rows, zero) == reduce(add, terms)


@pytest.mark.parametrize("remembered", [0, 10**6])
def test_remembered_minors_are_the_same(remembered, monkeypatch):
    monkeypatch.setattr(reduction, "_MINORS_REMEMBERED", remembered)
    graph = numbered(nx.complete_graph(5))
    plain, counted = CographicMatroid(*graph), reduction.CountedMatroid(*graph, Meter())
    for edges in combinations(range(1, 11), 3):
        assert counted.truncation(4).minors(edges) == plain.truncation(4).minors(edges)
