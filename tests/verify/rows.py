"""The checker's own rows, spelt out for comparison with those of `naive`."""

from evensub_verify.model import Question, Rejected
from evensub_verify.rules import Proof
from evensub_verify.vectors import combine


def accepted_row(proof, step):
    """The dense row that the checker derives from the step, or None if it rejects it."""
    try:
        proof.add(step)
    except Rejected:
        return None
    rule, sign, vector, terms, right = proof.rows[-1]
    row = [-w if rule == "budget" else 0 for w in proof.question.weights]
    for e, a in [*combine({vector: sign}).items(), *terms]:
        row[e - 1] += a
    return row, right


def start(instance, bound):
    return Proof(Question(instance), bound, 2)
