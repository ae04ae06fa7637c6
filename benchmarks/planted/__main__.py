"""Check the planted bugs, or measure how many of them `evensub fuzz` catches. Needs g++."""

from __future__ import annotations

import argparse
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from benchmarks.planted import check, fuzz, held_out, tuning
from benchmarks.planted.bug import Bug, tuning_names
from benchmarks.planted.running import build

HALVES = {"tuning": tuning.BUGS, "held-out": held_out.BUGS}


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.planted", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    checking = commands.add_parser("check", help="confirm that each bug shows on its instance")
    fuzzing = commands.add_parser("fuzz", help="print a table of what the fuzzer catches")
    for command in checking, fuzzing:
        command.add_argument("--half", choices=HALVES, required=command is fuzzing)
        command.add_argument("--bug", metavar="NAME", help="only this one")
        command.add_argument("--jobs", type=int, default=1, metavar="N", help="runs at a time")
    fuzzing.add_argument(
        "--deep",
        type=int,
        default=60,
        metavar="SECONDS",
        help="for each run (default: 60); 0 means a run without --deep",
    )
    fuzzing.add_argument("--seed", type=int, default=1, metavar="S", help="default: 1")
    fuzzing.add_argument("--no-controls", action="store_true", help="skip the correct solver")
    return parser


def check_all(bugs: Sequence[Bug], pool: ThreadPoolExecutor) -> int:
    if tuning_names(tuning.BUGS + held_out.BUGS) != {bug.name for bug in tuning.BUGS}:
        print("The halves are not those that the seeded shuffle deals.")
        return 1
    faults = [fault for fault in pool.map(check.fault, bugs) if fault]
    print(*faults, f"{len(bugs) - len(faults)} of {len(bugs)} bugs are confirmed.", sep="\n")
    return 1 if faults else 0


def fuzz_all(bugs: Sequence[Bug], pool: ThreadPoolExecutor, arguments: argparse.Namespace) -> int:
    """A missed bug is a measurement. A failed control, or a run that broke, gives exit code 1."""
    trials = [trial for trial in fuzz.trials(bugs) if trial.bug or not arguments.no_controls]
    outcomes = []
    for outcome in pool.map(lambda trial: fuzz.run(trial, arguments.deep, arguments.seed), trials):
        outcomes.append(outcome)
        print(f"{len(outcomes)} of {len(trials)}: {outcome.result}", file=sys.stderr)
    print(fuzz.markdown(outcomes))
    return 0 if all(o.result in ("caught", "missed", "passed") for o in outcomes) else 1


def main() -> int:
    parser = make_parser()
    arguments = parser.parse_args()
    bugs = HALVES.get(arguments.half, tuning.BUGS + held_out.BUGS)
    bugs = [bug for bug in bugs if arguments.bug in (None, bug.name)]
    if not bugs:
        parser.error(f"no bug among those chosen is called {arguments.bug!r}")
    if arguments.jobs < 1:
        parser.error("--jobs must be 1 or more")
    try:
        build()
    except (OSError, subprocess.CalledProcessError) as error:
        parser.error(f"cannot build the solver with g++: {error}")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        if arguments.command == "check":
            return check_all(bugs, pool)
        return fuzz_all(bugs, pool, arguments)


if __name__ == "__main__":
    sys.exit(main())
