"""The bridge to the verifier: the user's vertex names on one side, numbers on the other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

import evensub_verify
from evensub.amounts import written
from evensub.errors import InputError
from evensub.instance import Instance
from evensub.results import Pair, Verdict, Witness
from evensub.wording import quoted


def check_set(instance: Instance, deleted: Iterable[int]) -> Verdict:
    """Is this set of edges a solution?"""
    return _verdict(evensub_verify.check_set(_bare(instance), list(deleted), *_words(instance)))


def check_answer(instance: Instance, pairs: Sequence[Pair] | None) -> Verdict:
    """Are these pairs of names a solution? None stands for a bare NO."""
    if pairs is None:
        return _verdict(evensub_verify.check_answer(_bare(instance), None, *_words(instance)))
    numbered = []
    for a, b in pairs:
        u, v = instance.number(a), instance.number(b)
        if u is None or v is None:
            stranger = quoted(a if u is None else b)
            message = f"{quoted(a)} {quoted(b)} is no edge: the graph has no vertex {stranger}"
            return Verdict("INVALID", message, Witness(tuple(w for w in (u, v) if w)))
        numbered.append((u, v))
    return _verdict(evensub_verify.check_answer(_bare(instance), numbered, *_words(instance)))


def check_certificate(instance: Instance, certificate: object) -> Verdict:
    """Does this parsed certificate prove what it claims?"""
    return _verdict(
        evensub_verify.check_certificate(_bare(instance), certificate, *_words(instance))
    )


def read_certificates(data: bytes, source: str) -> list[object]:
    """Parse a certificate file with the verifier's own reader."""
    try:
        return evensub_verify.read_certificates(data, source)
    except evensub_verify.BadInput as error:
        raise InputError(str(error)) from None


def edge_numbers(instance: Instance, pairs: Iterable[Pair]) -> tuple[int, ...]:
    """An edge of its own for each pair of names, as far as there is one. This checks nothing."""
    key = tuple if instance.traits.directed else frozenset
    spare: defaultdict[object, list[int]] = defaultdict(list)
    for e, ends in enumerate(instance.edges, 1):
        spare[key(ends)].append(e)
    bundles = (spare[key(map(instance.number, pair))] for pair in pairs)
    return tuple(sorted(bundle.pop() for bundle in bundles if bundle))


def _bare(instance: Instance) -> evensub_verify.Instance | evensub_verify.WeightedInstance:
    fields = instance.problem, instance.n, instance.edges, instance.terminals, instance.k
    if instance.weights is None:
        return evensub_verify.Instance(*fields)
    return evensub_verify.WeightedInstance(*fields, instance.weights)


def _words(instance: Instance) -> tuple[Callable[[int], str], Callable[[int], str]]:
    """How the verifier's messages write a vertex and a weight."""
    return instance.label, lambda weight: written(instance.in_units(weight))


def _verdict(verdict: evensub_verify.Verdict) -> Verdict:
    return Verdict(verdict.status, verdict.message, Witness(verdict.vertices, verdict.edges))
