"""A run in words, in JSON and in JUnit XML. Whatever a solver wrote stays text in each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree import ElementTree

from evensub.formats.answers import write_answer
from evensub.fuzzing.mix import KINDS
from evensub.fuzzing.tally import Tally
from evensub.fuzzing.trials import FAULT, SKIPPED, Trial
from evensub.wording import printable

_SHOWN_LINES = 30
_SHOWN_ERROR_LINES = 10
_SHOWN_COLUMNS = 400
_JSON_OUTPUT = 1 << 16


def headline(trial: Trial) -> str:
    return f"{trial.case.name}: {_clipped(trial.message)}"


def describe(trial: Trial) -> list[str]:
    """A failure in full: the verdict, the instance, and both answers."""
    instance, reply = trial.case.instance, trial.reply
    lines = [headline(trial)]
    lines += _block("instance", instance.to_esub())
    if reply.output or trial.verdict == "unreadable":
        lines += _block("the solver's answer", _text(reply.output))
    if reply.errors:
        tail = _text(reply.errors).strip("\n").split("\n")[-_SHOWN_ERROR_LINES:]
        lines += _block("the end of its error output", "\n".join(tail))
    if (expected := _expected(trial)) is not None:
        lines += _block("a right answer", expected)
    return lines


def summary(tally: Tally, noun: str) -> str:
    """The last line of a report. Its first word is the outcome."""
    counts = f"{tally.passed:,} passed, {len(tally.failures):,} failed, {tally.skipped:,} skipped"
    if unrun := tally.planned - len(tally.rows):
        counts += f", {unrun:,} not run" + " (interrupted)" * tally.interrupted
    return f"{tally.status.upper()} {tally.planned:,} {noun}: {counts}, in {tally.seconds:.1f} s"


def mix_table(tally: Tally) -> list[str]:
    """The kinds of case that the run really had, with a column for each problem."""
    if not tally.mix:
        return []
    lines = [f"{'mix':<13}" + "".join(f"{problem:>12}" for problem in tally.mix)]
    for kind, meaning in KINDS.items():
        if kind == "trap" or any(counts[kind] for counts in tally.mix.values()):
            cells = (f"{c[kind]:>7,} {c[kind] / c.total():>4.0%}" for c in tally.mix.values())
            lines.append(f"  {kind:<11}{''.join(cells)}  {meaning}")
    return lines


def failures_by_flag(tally: Tally) -> Counter[str]:
    return Counter(flag for trial in tally.failures for flag in trial.case.flags)


def as_json(tally: Tally, replays: Mapping[str, str]) -> dict[str, Any]:
    """The fields that `fuzz` and `conform` share. `replays` has a command for each failure."""
    return {
        "status": tally.status,
        "cases": len(tally.rows),
        "passed": tally.passed,
        "failed": len(tally.failures),
        "skipped": tally.skipped,
        "not_run": tally.planned - len(tally.rows),
        "seconds": round(tally.seconds, 3),
        "failures": [
            {
                "name": trial.case.name,
                "verdict": trial.verdict,
                "message": trial.message,
                "flags": list(trial.case.flags),
                "instance": trial.case.instance.to_esub(),
                "output": _text(trial.reply.output),
                "stderr": _text(trial.reply.errors),
                "expected": _expected(trial),
                "replay": replays[trial.case.name],
            }
            for trial in tally.failures
        ],
    }


def as_junit(
    tally: Tally, suite_name: str, replays: Mapping[str, str], properties: Mapping[str, object]
) -> str:
    """One test case for each case that ran, and an error if the run was interrupted."""
    failures = {trial.case.name: trial for trial in tally.failures}
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name=suite_name, time=f"{tally.seconds:.3f}")
    listed = ElementTree.SubElement(suite, "properties")
    for name, value in properties.items():
        ElementTree.SubElement(listed, "property", name=name, value=printable(str(value)))
    for row in tally.rows:
        attributes = {"classname": f"{suite_name}.{row.problem}", "time": f"{row.seconds:.3f}"}
        case = ElementTree.SubElement(suite, "testcase", attributes, name=printable(row.name))
        if row.verdict == SKIPPED:
            ElementTree.SubElement(case, "skipped", message=printable(row.reason or ""))
        elif trial := failures.get(row.name):
            tag = "error" if row.verdict == FAULT else "failure"
            node = ElementTree.SubElement(case, tag, type=row.verdict)
            node.set("message", _clipped(trial.message))
            node.text = "\n".join([*describe(trial), f"replay: {printable(replays[row.name])}"])
    if tally.interrupted:
        case = ElementTree.SubElement(suite, "testcase", classname=suite_name, name="whole run")
        ElementTree.SubElement(case, "error", type="interrupted", message="interrupted")
    totals = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for attribute, tag in totals.items():
        for node in (root, suite):
            node.set(attribute, str(len(suite.findall(f".//{tag}"))))
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(root, "unicode") + "\n"


def _expected(trial: Trial) -> str | None:
    result = trial.case.result
    if result is None or not result.proved:
        return None
    return write_answer(trial.case.instance, result.deleted)


def _text(data: bytes) -> str:
    return data[:_JSON_OUTPUT].decode("utf-8", "backslashreplace")


def _clipped(line: str) -> str:
    return printable(line[:_SHOWN_COLUMNS]) + " ..." * (len(line) > _SHOWN_COLUMNS)


def _block(title: str, text: str) -> Iterator[str]:
    """Quoted lines. The bar keeps a CI runner from obeying one that looks like its commands."""
    lines = text.replace("\r\n", "\n").removesuffix("\n").split("\n") if text else []
    yield f"  {title}:" if lines else f"  {title} is empty"
    yield from (f"    | {_clipped(line)}" for line in lines[:_SHOWN_LINES])
    if len(lines) > _SHOWN_LINES:
        yield f"    and {len(lines) - _SHOWN_LINES:,} more lines"
