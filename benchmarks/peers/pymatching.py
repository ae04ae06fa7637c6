"""`python -m benchmarks.peers.pymatching FILE.esub`: PyMatching, on `even` and `min-t-join`."""

from __future__ import annotations

import sys

import numpy as np
from pymatching import Matching
from scipy.sparse import csc_matrix

from benchmarks.peers.question import DECLINED, Question

_HEAVIEST = 2**24 - 1  # it takes whole weights up to this as they are, and no larger one


def lightest(question: Question) -> list[int] | None:
    """A lightest T-join within k, or None. T is the syndrome, and each edge a fault."""
    best: dict[tuple[int, int], int] = {}
    weights = question.weights
    for e, (u, v) in enumerate(question.edges):
        ends = (u, v) if u < v else (v, u)
        if u != v and weights[e] < weights[best.setdefault(ends, e)]:
            best[ends] = e
    if not any(question.in_t):
        return []
    m = len(best)
    rows = np.array(list(best), dtype=np.int64).ravel()
    checks = csc_matrix((np.ones(2 * m, np.uint8), rows, 2 * np.arange(m + 1)), (question.n, m))
    matching = Matching.from_check_matrix(
        checks,
        weights=np.array([weights[e] for e in best.values()], dtype=float),
        faults_matrix=csc_matrix((0, m), dtype=np.uint8),  # by default it would track m of them
    )
    try:
        pairs = matching.decode_to_edges_array(np.array(question.in_t, dtype=np.uint8))
    except ValueError:  # a component has an odd number of terminals
        return None
    join = [best[u, v] for u, v in np.sort(pairs, axis=1).tolist()]
    return join if question.k is None or question.weight(join) <= question.k else None


if __name__ == "__main__":
    asked = Question.from_command_line()
    if asked.connected or asked.directed or max(asked.weights, default=0) > _HEAVIEST:
        sys.exit(DECLINED)
    print(asked.answer_file(lightest(asked)))
