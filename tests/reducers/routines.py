"""Routines for representative families that are right but for one mistake."""

from functools import cached_property
from random import Random
from types import SimpleNamespace

from evensub_reference import reduce_always, reduce_when_large
from evensub_reference.field import BinaryField, Element
from evensub_reference.truncation import Truncation, ones


def caps_q(most):
    return lambda matroid, family, q: reduce_always(matroid, family, min(q, most))


def caps_sets(most):
    return lambda matroid, family, q: reduce_always(matroid, family, q)[:most]


def reads_only(most):
    return lambda matroid, family, q: reduce_always(matroid, family[:most], q)


def truncating(make):
    """The reference's routine on another truncation, `make(columns, rank, t)`."""

    def reduce(matroid, family, q):
        columns = {e: matroid.column(e) for e in matroid.ground_set}
        stand_in = SimpleNamespace(
            rank=matroid.rank,
            ground_set=matroid.ground_set,
            truncation=lambda t: make(columns, matroid.rank, t),
        )
        return reduce_always(stand_in, family, q)

    return reduce


def columns_of(width):
    mask = (1 << width) - 1
    return truncating(lambda bits, r, t: Truncation({e: bits[e] & mask for e in bits}, r, t))


def random_over(degree, seed=0):
    """Multiplies the matrix by a random one over GF(2^degree): right only in a large field."""
    rng, field = Random(seed), BinaryField(degree)

    class Randomised(Truncation):
        @cached_property
        def mixer(self):
            rows = range(max(self.bits.values()).bit_length())
            return [[Element(rng.getrandbits(degree), field) for _ in rows] for _ in range(self.t)]

        def column(self, e):
            rows = ones(self.bits[e])
            sums = (sum((mix[i] for i in rows), field.zero) for mix in self.mixer)
            return {i: entry for i, entry in enumerate(sums) if entry}

    Randomised.field = field
    return truncating(lambda bits, r, t: (Truncation if t == r else Randomised)(bits, r, t))


def only_above_the_bound(wrong):
    def reduce(matroid, family, q):
        within = reduce_when_large(matroid, family, q) == family
        return family if within else wrong(matroid, family, q)

    return reduce
