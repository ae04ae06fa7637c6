"""`evensub fuzz`: search for an instance that a solver gets wrong."""

from __future__ import annotations

import argparse
import os
from typing import TYPE_CHECKING, Any

from evensub.cli import solver_tests
from evensub.cli.console import note, progress
from evensub.cli.options import positive_int, seconds
from evensub.wording import counted

if TYPE_CHECKING:
    from evensub.fuzzing.reports.counts import Counts
    from evensub.fuzzing.running.trials import Examiner
    from evensub.fuzzing.scope import Scope

# Without a solver the paper's algorithm runs on every case, and it needs small ones.
_OWN_VERTICES = 8
_OWN_TIME_LIMIT = 2.0


def configure(parser: argparse.ArgumentParser) -> None:
    parser.description = """\
Run a solver on generated instances until it gets one wrong, and shrink that one.
Without --solver, run evensub's three engines and its verifier against each other."""
    parser.epilog = """\
example:
  evensub fuzz --solver "python3 examples/solver.py" --problem all --seed 1"""
    size_help = f"no instance has more (default: 14, or {_OWN_VERTICES} without --solver)"
    solver_tests.add_solver_options(parser, required=False, size_help=size_help)
    search = parser.add_argument_group("the search")
    search.add_argument(
        "--cases", type=positive_int, default=200, metavar="N", help="how many (default: 200)"
    )
    search.add_argument(
        "--seed", type=int, metavar="S", help="the same seed gives the same cases (default: random)"
    )
    search.add_argument(
        "--time-limit",
        type=seconds,
        metavar="SECONDS",
        help="a case that evensub cannot decide in this time is skipped "
        f"(default: 10, or {_OWN_TIME_LIMIT:g} without --solver)",
    )
    search.add_argument(
        "--shrink-time",
        type=seconds,
        default=30.0,
        metavar="SECONDS",
        help="the most to spend on making a failure small (default: 30)",
    )
    search.add_argument(
        "--replay",
        metavar="FILE",
        help="run the instances in this file instead, and neither shrink nor touch --out",
    )
    solver_tests.add_report_options(parser, out="evensub-failure")


def run(args: argparse.Namespace) -> int:
    from evensub.fuzzing.scope import FUZZ_VERTICES, Scope

    examine = _examiner(args)
    if args.replay is not None:
        args.out = None
    with solver_tests.prepared(args):
        if args.replay is not None:
            return _replay(args, examine)
        most = args.max_vertices or (_OWN_VERTICES if args.solver is None else FUZZ_VERTICES)
        return _fuzz(args, examine, Scope(args.problem, most, args.any_graph, args.budget))


def _examiner(args: argparse.Namespace) -> Examiner:
    from evensub.fuzzing.cases.oracle import TIME_LIMIT
    from evensub.fuzzing.running.command import Command
    from evensub.fuzzing.running.crosscheck import CrossExaminer
    from evensub.fuzzing.running.trials import SolverExaminer

    if args.solver is None:
        return CrossExaminer(args.time_limit or _OWN_TIME_LIMIT)
    command = Command.parse(args.solver, args.timeout)
    return SolverExaminer(command, args.decision, args.time_limit or TIME_LIMIT)


def _fuzz(args: argparse.Namespace, examine: Examiner, scope: Scope) -> int:
    from evensub.fuzzing.campaign import fuzz
    from evensub.fuzzing.cases.traps import SMALLEST
    from evensub.fuzzing.reports import failure_folder, text

    seed = args.seed
    if seed is None:
        seed = int.from_bytes(os.urandom(3))
        note(f"using --seed {seed}")
    for problem in scope.problems:
        if scope.max_vertices < (least := SMALLEST[problem].n):
            note(f"traps for {problem} need --max-vertices {least}, so this run is a weak test")
    campaign = fuzz(
        examine,
        scope,
        cases=args.cases,
        seed=seed,
        shrink_time=args.shrink_time,
        jobs=args.jobs,
        scheduler=args.scheduler,
        progress=progress,
    )
    counts, lines, replays, original = campaign.counts, text.mix_table(campaign.counts), {}, None
    if campaign.shrunk is not None:
        original, trial = counts.failures[0].case.instance, campaign.shrunk.trial
        counts.failures[0] = trial
        words = solver_tests.replay_file_words(args, args.out / failure_folder.INSTANCE)
        replays[trial.case.name] = solver_tests.command_line(words)
        if campaign.shrunk.remark:
            note(campaign.shrunk.remark)
        before, after = len(original.edges), len(trial.case.instance.edges)
        shrunk = f"shrunk from {before:,} to {counted(after, 'edge')}, and " * (after < before)
        lines += [
            *text.describe(trial),
            f"{shrunk}saved in {args.out}",
            f"replay: {replays[trial.case.name]}",
        ]
    saved = solver_tests.update_folder(args, counts, original)
    fields = {"seed": seed, "out": str(args.out) if saved else None}
    return _finish(args, counts, lines, replays, fields)


def _replay(args: argparse.Namespace, examine: Examiner) -> int:
    from evensub.api import read
    from evensub.fuzzing.campaign import replay
    from evensub.fuzzing.reports import text

    instances = read(args.replay, format="esub")
    counts = replay(examine, instances, jobs=args.jobs, scheduler=args.scheduler, progress=progress)
    command = solver_tests.command_line(solver_tests.replay_file_words(args, args.replay))
    lines = [line for trial in counts.failures for line in text.describe(trial)]
    replays = {trial.case.name: command for trial in counts.failures}
    return _finish(args, counts, lines, replays, {"seed": None, "out": None})


def _finish(
    args: argparse.Namespace,
    counts: Counts,
    lines: list[str],
    replays: dict[str, str],
    fields: dict[str, Any],
) -> int:
    from evensub.engines import ENGINES
    from evensub.fuzzing.cases.kinds import KINDS
    from evensub.fuzzing.reports import text

    fields["mix"] = {p: {kind: mix[kind] for kind in KINDS} for p, mix in counts.mix.items()}
    fields["engines"] = None
    if args.solver is None:
        fields["engines"] = {name: counts.engines[name] for name in ENGINES}
        lines.append("answered: " + ", ".join(f"{e} {counts.engines[e]:,}" for e in ENGINES))
    if counts.skipped:
        lines.append("fewer are skipped with a longer --time-limit or a lower --max-vertices")
    lines += solver_tests.timeout_advice(counts)
    ending = "" if fields["seed"] is None else f", seed {fields['seed']}"
    lines.append(text.summary(counts, "case" if counts.planned == 1 else "cases") + ending)
    return solver_tests.finish(args, counts, lines, replays, fields)
