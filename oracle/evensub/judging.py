"""Decide whether another solver's answer is right."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from evensub.checking import check_answer
from evensub.instance import Instance
from evensub.results import InternalError, Judgement, Pair, Result
from evensub.wording import counted


def judge_answer(
    instance: Instance,
    pairs: Sequence[Pair] | None,
    solve: Callable[[], Result],
    *,
    decision: bool = False,
) -> Judgement:
    """Judge a set, or a NO (None). `solve` is called only if the verifier cannot settle it.

    With `decision`, any solution within k is correct. Raises InternalError if the answer is a
    solution that the oracle's own result rules out.
    """
    if pairs is None:
        return _judge_no(solve())
    verdict = check_answer(instance, pairs)
    if not verdict:
        return Judgement(
            "not-a-solution", f"not a solution: {verdict.message}", None, verdict.witness
        )
    if decision:
        within = "" if instance.k is None else f", within k = {instance.k}"
        return Judgement("correct", f"a solution of {counted(len(pairs), 'edge')}{within}")
    return _judge_size(instance, len(pairs), solve())


def _judge_no(result: Result) -> Judgement:
    if result.size is not None:
        return Judgement(
            "false-no", f"false NO: a solution of {counted(result.size, 'edge')} exists", result
        )
    if result.proved:
        return Judgement("correct", f"NO is proved: {result.reason}", result, result.witness)
    return Judgement("undecided", f"NO is neither proved nor refuted: {result.reason}", result)


def _judge_size(instance: Instance, size: int, result: Result) -> Judgement:
    least = result.size if result.status == "optimal" else result.lower_bound
    if result.status == "no" or size < (least or 0):
        ours = "NO" if result.status == "no" else f"that at least {least} are needed"
        message = f"the answer is a solution of {counted(size, 'edge')}, yet evensub says {ours}"
        raise InternalError(message, instance)
    if result.size is not None and result.size < size:
        message = f"not smallest: it deletes {counted(size, 'edge')}, and {result.size} will do"
        return Judgement("not-smallest", message, result)
    if result.lower_bound == size:
        return Judgement(
            "correct", f"a solution of {counted(size, 'edge')}, proved smallest", result
        )
    message = f"a solution of {counted(size, 'edge')}, not proved smallest"
    if result.status == "bounded":
        message += f": at least {result.lower_bound or 0} are needed, and {result.reason}"
    return Judgement("undecided", message, result)
