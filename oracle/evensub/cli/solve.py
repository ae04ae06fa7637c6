"""`evensub solve`."""

from __future__ import annotations

import argparse
import json
from contextlib import ExitStack
from dataclasses import dataclass, replace

from evensub.answers import write_answer
from evensub.cli import options
from evensub.cli.batch import run_batch
from evensub.cli.claims import UNDECIDED
from evensub.cli.jobs import Job, Printout, json_line, read_jobs
from evensub.cli.outputs import Lines, check_outputs, lines_file
from evensub.cli.reading import add_reading_options
from evensub.cli.searching import Search
from evensub.results import Result
from evensub.wording import counted, printable

# By how the reason starts, which no vertex name can change.
_CORE_HINTS = {
    ("the edge ", "the arc "): "--core solves the largest part that has no bridge",
    ("the graph is not connected",): "--core solves the largest connected part that has no bridge",
    ("the digraph is not strongly",): "--core solves the largest strongly connected part",
}

_FAILED = Result(
    status="bounded",
    deleted=None,
    edge_numbers=None,
    proved=False,
    certificate=None,
    lower_bound=None,
    engines=(),
    reason="evensub failed on this instance",
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.description = (
        "Find a smallest set of edges whose deletion leaves the graph connected and\n"
        "Eulerian, or show that there is none. Prints an answer file."
    )
    parser.epilog = (
        "examples:\n"
        "  evensub solve examples/konigsberg.csv --certificate proof.json\n"
        "  nauty-geng -c 8 | evensub solve - --engine lp --json"
    )
    parser.add_argument("file", metavar="FILE", help="one graph or many; - is standard input")
    options.add_engine_options(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    parser.add_argument(
        "--trace",
        metavar="OUT",
        help="run the reference engine too, and save each cell of its table as JSON Lines",
    )
    options.add_draw_option(parser)
    add_reading_options(parser)
    options.add_parallel_options(parser)


def run(args: argparse.Namespace) -> int:
    settings = Search.of(args).settings
    outputs = {"--certificate": args.certificate, "--trace": args.trace, "--draw": args.draw}
    check_outputs([args.file], outputs)
    with ExitStack() as files:
        trace = None if args.trace is None else files.enter_context(lines_file(args.trace))
        if trace is not None:
            settings = replace(settings, trace=lambda cell: trace.write(json_line(cell)))
        solver = _Solver(Search(settings, args.time_limit), args.json, not args.core, trace)
        return run_batch(
            read_jobs(args),
            solver,
            stand_in=lambda job: solver.printout(job, _FAILED),
            single={"--trace": args.trace},
            picture=args.draw,
            certificate=args.certificate,
            jobs=args.jobs,
            scheduler=args.scheduler if trace is None else None,
        )


@dataclass(frozen=True)
class _Solver:
    search: Search
    as_json: bool
    hint_core: bool
    trace: Lines | None

    def __call__(self, job: Job) -> Printout:
        result = self.search(job)
        if self.trace is not None and "reference" in result.engines and result.status != "bounded":
            self.trace.wanted = True  # an answer without a table must not leave an older trace
        return self.printout(job, result)

    def printout(self, job: Job, result: Result) -> Printout:
        saved = result.certificate if self.search.settings.certify else None
        headline = _headline(result)
        return Printout(
            code=3 if result.status == "bounded" else 0,
            word=result.status,
            text=_json(job, result) if self.as_json else _answer_file(job, result, headline),
            notes=result.notes + (_core_hint(job, result) if self.hint_core else ()),
            certificate=None if saved is None else json_line(saved),
            title=headline,
            deleted=result.edge_numbers or (),
            witness=result.witness,
        )


def _headline(result: Result) -> str:
    if result.status == "optimal":
        return f"optimal: delete {counted(result.size or 0, 'edge')}"
    if result.status == "no":
        return f"no: {result.reason}"
    return f"bounded: {result.reason}"


def _answer_file(job: Job, result: Result, headline: str) -> str:
    engines = ", ".join(result.engines) or "none"
    lines = [f"# instance {job.number}"] if job.one_of_many else []
    lines.append(f"# {printable(headline)}")
    if result.status != "bounded":
        standing = "proved" if result.proved else "no proof was checked"
    elif result.lower_bound:
        standing = f"proved lower bound: {result.lower_bound}"
    else:
        standing = "no lower bound"
    lines.append(f"# {standing}; engines: {engines}")
    if result.status == "bounded":
        if result.deleted is None:
            return "\n".join([*lines, UNDECIDED])
        lines.append("# this is a solution, but there may be a smaller one")
    return "\n".join([*lines, write_answer(job.loaded.instance, result.deleted).rstrip("\n")])


def _json(job: Job, result: Result) -> str:
    record = {
        "instance": job.number,
        "status": result.status,
        "size": result.size,
        "deleted": result.deleted,
        "proved": result.proved,
        "lower_bound": result.lower_bound,
        "engines": result.engines,
        "reason": result.reason,
    }
    return json.dumps(record)


def _core_hint(job: Job, result: Result) -> tuple[str, ...]:
    if result.status != "no" or job.loaded.instance.terminals:  # the core may lose terminals
        return ()
    reason = str(result.reason)
    return tuple(f"hint: {hint}" for start, hint in _CORE_HINTS.items() if reason.startswith(start))
