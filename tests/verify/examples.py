"""Instances with short proofs, which between them use every rule."""

from evensub_verify import Instance, WeightedInstance
from tests.verify.naive import FORMAT, FORMAT_2

# Two triangles that share the edge 1 2.
DIAMOND = Instance("eulerian", 4, [(1, 2), (1, 3), (2, 3), (1, 4), (2, 4)])
ARCS = Instance("directed", 2, [(1, 2), (1, 2), (1, 2), (2, 1)])
# A house: the square 1 2 3 4 under the roof 3 5 4. Its one solution is the beam 3 4.
HOUSE = WeightedInstance(
    "eulerian", 5, [(1, 2), (2, 3), (3, 4), (4, 1), (3, 5), (5, 4)], weights=[2, 2, 7, 2, 1, 0]
)
BUDGET = {"rule": "budget"}


def parity(side, flip=()):
    return {"rule": "parity", "side": list(side), "flip": list(flip)}


def refute(terms, assume=()):
    return {"rule": "refute", "assume": list(assume), "sum": terms}


def certificate(status, proof, **fields):
    return {"format": FORMAT, "status": status, **fields, "proof": proof}


def diamond(status="optimal", times=1, **fields):
    """A proof that the diamond needs at least one deletion."""
    proof = [dict(BUDGET), parity([1]), refute([[1, times], [2, times]])]
    return certificate(status, proof, **fields)


def arcs():
    proof = [
        dict(BUDGET),
        {"rule": "balance", "vertex": 2},
        {"rule": "connect", "side": [1]},
        parity([1], [4]),
        refute([[1, 1], [2, -1]], [-1]),
        refute([[1, 1], [2, -1]]),
    ]
    return certificate("optimal", proof, deleted=[1, 2], lower_bound=2)


def house(status="optimal", **fields):
    """A proof in format 2 that the house needs its beam deleted, which weighs 7."""
    inner = [
        parity([3]),
        {"rule": "connect", "side": [5]},
        {"rule": "connect", "side": [2, 3], "extends": [3]},
        refute([[2, 1], [3, 1], [4, 1], [5, 1]]),
    ]
    proof = [
        dict(BUDGET),
        {"rule": "lemma", "terms": [[3, 1]], "least": 1, "proof": inner},
        {"rule": "partition", "parts": [[1, 2], [5]]},
        refute([[1, 1], [2, 7]]),
    ]
    return {**certificate(status, proof, **fields), "format": FORMAT_2}
