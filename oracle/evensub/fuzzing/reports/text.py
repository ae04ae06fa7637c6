"""A run in words. Whatever a solver wrote stays text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from textwrap import wrap

from evensub.answers import answer_of, write_answer
from evensub.fuzzing.cases.quantities import KINDS, QUANTITIES
from evensub.fuzzing.reports.counts import Counts
from evensub.fuzzing.running.trials import SKIPPED, SLOW, Trial
from evensub.problems import PROBLEMS
from evensub.wording import counted, printable

_SHOWN_LINES = 30
_SHOWN_ERROR_LINES = 10
_SHOWN_COLUMNS = 400
_JSON_OUTPUT = 1 << 16


def headline(trial: Trial) -> str:
    return f"{trial.case.name}: {clipped(trial.message)}"


def describe(trial: Trial) -> list[str]:
    """A failure in full: the verdict, the instance, and both answers."""
    instance, reply = trial.case.instance, trial.reply
    lines = [headline(trial)]
    lines += _block("instance", instance.to_esub())
    if reply.output or trial.verdict == "unreadable":
        lines += _block("the solver's answer", decoded(reply.output))
    if reply.errors:
        tail = decoded(reply.errors).strip("\n").split("\n")[-_SHOWN_ERROR_LINES:]
        lines += _block("the end of its error output", "\n".join(tail))
    if (expected := right_answer(trial)) is not None:
        lines += _block("a right answer", expected)
    return lines


def summary(counts: Counts, noun: str) -> str:
    """The last line of a report. Its first word is the outcome."""
    said = f"{counts.passed:,} passed, {len(counts.failures):,} failed, "
    if counts.planned is None:
        said += f"{counts.verdicts[SLOW]:,} slow, {counts.verdicts[SKIPPED]:,} dropped"
    else:
        said += f"{counts.skipped:,} skipped" + f", {counts.not_run:,} not run" * (
            counts.not_run > 0
        )
    when = "interrupted after" if counts.interrupted else "in"
    cases = counted(len(counts.rows) + counts.not_run, noun)
    return f"{counts.status.upper()} {cases}: {said}, {when} {counts.seconds:.1f} s"


def largest(counts: Counts) -> list[str]:
    """How far the cases that passed went. A quantity that means nothing to them is left out."""
    if not counts.passed:
        return []
    traits = [PROBLEMS[problem] for problem in {row.problem for row in counts.rows}]
    connected = any(problem.connected for problem in traits)
    applies = {
        "imbalance": any(problem.directed for problem in traits),
        "weight": counts.largest["weight"] > 0,
        "cut": connected,
        "gap": connected,
    }
    values = [
        f"{words} {counts.largest[name]:,}".replace(" ", "\0")
        for name, words in QUANTITIES.items()
        if applies.get(name, True)
    ]
    lines = wrap("largest tested: " + ", ".join(values), 96, subsequent_indent="  ")
    return [line.replace("\0", " ") for line in lines]


def mix_table(counts: Counts) -> list[str]:
    """The kinds of case that the run really had, with a column for each problem."""
    if not counts.mix:
        return []
    lines = [f"{'mix':<13}" + "".join(f"{problem:>12}" for problem in counts.mix)]
    for kind, meaning in KINDS.items():
        expected = kind == "trap" and any(PROBLEMS[problem].connected for problem in counts.mix)
        if expected or any(mix[kind] for mix in counts.mix.values()):
            cells = (f"{c[kind]:>7,} {c[kind] / c.total():>4.0%}" for c in counts.mix.values())
            lines.append(f"  {kind:<11}{''.join(cells)}  {meaning}")
    return lines


def failures_by_flag(counts: Counts) -> Counter[str]:
    return Counter(flag for trial in counts.failures for flag in trial.case.flags)


def right_answer(trial: Trial) -> str | None:
    result = trial.case.result
    if result is None or not result.proved:
        return None
    instance, asked = trial.case.instance, trial.asked
    return write_answer(
        instance, answer_of(instance, result.edge_numbers, asked.form, asked.decision)
    )


def decoded(data: bytes) -> str:
    return data[:_JSON_OUTPUT].decode("utf-8", "backslashreplace")


def clipped(line: str) -> str:
    return printable(line[:_SHOWN_COLUMNS]) + " ..." * (len(line) > _SHOWN_COLUMNS)


def _block(title: str, text: str) -> Iterator[str]:
    """Quoted lines. The bar keeps a CI runner from obeying one that looks like its commands."""
    lines = text.replace("\r\n", "\n").removesuffix("\n").split("\n") if text else []
    yield f"  {title}:" if lines else f"  {title} is empty"
    yield from (f"    | {clipped(line)}" for line in lines[:_SHOWN_LINES])
    if len(lines) > _SHOWN_LINES:
        yield f"    and {len(lines) - _SHOWN_LINES:,} more lines"
