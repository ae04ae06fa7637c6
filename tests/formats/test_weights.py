"""Weights, from every format that has them."""

from decimal import Decimal

import pytest

from evensub.formats.esub import write_esub
from evensub.instance import Instance

WEIGHTED = "p min-t-join 3 3 weighted\n1 2 5\n1 2 2\n2 3 0\nt 1\nt 3\nk 4\n"


def test_a_weighted_esub_file_is_written_as_it_was_read(read):
    instance = read(WEIGHTED).instance
    edges = (1, 2), (1, 2), (2, 3)
    assert instance == Instance("min-t-join", 3, edges, (1, 3), 4, weights=(5, 2, 0))
    assert write_esub(instance) == WEIGHTED
    assert read(WEIGHTED, weight="weight").instance == instance
    assert read(WEIGHTED, k=Decimal("2.5")).instance.k == 2
    assert read("p even 1 0 weighted").instance.weights == ()


def test_a_weight_may_have_600_digits(read, refusal):
    huge = 10**600 - 1
    instance = read(f"p even 2 3 weighted\n1 2 1\n1 2 {huge}\n1 2 3\nk {huge}\n").instance
    assert (instance.weights, instance.k) == ((1, huge, 3), huge)
    assert "line 2: the weight has over 600" in refusal(f"p even 2 1 weighted\n1 2 {huge + 1}\n")


@pytest.mark.parametrize("weight", ["-1", "+1", "1.0", "1e3", "x", "٣", ""])
@pytest.mark.parametrize("before", [0, 500])
def test_a_bad_weight_in_an_esub_file_has_its_line(refusal, weight, before):
    text = f"p even 2 {before + 2} weighted\n" + "1 2 3\n" * before + f"1 2 {weight}\n1 2 3\n"
    assert f"line {before + 2}: " in refusal(text)
