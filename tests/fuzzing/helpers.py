"""Ways to run the wrong solvers, for the tests and for benchmarks/catch_rate.py."""

import math
import shlex
import sys
from dataclasses import dataclass, field
from pathlib import Path

from evensub.fuzzing.running.replies import Asked, Reply, parsed
from evensub.fuzzing.running.trials import SolverExaminer
from evensub.fuzzing.scope import Scope
from tests.fuzzing import wrong_solvers

EXAMPLES = Path(__file__).parents[2] / "examples"


@dataclass(frozen=True)
class InProcess:
    """A wrong solver with the same text in and out, but no process to start."""

    solve: object
    asked: Asked = field(default_factory=Asked)
    timeout = math.inf

    def __call__(self, instance, patience):
        try:
            return parsed(
                instance, self.asked, wrong_solvers.answer(self.solve, instance.to_esub()).encode()
            )
        except ValueError:
            return Reply(None, "crash", "the solver exited with code 1")


def examiner(name):
    return SolverExaminer(InProcess(wrong_solvers.WRONG[name].solve))


def scope_of(name, problem, **options):
    return Scope(problem, any_graph=wrong_solvers.WRONG[name].any_graph, **options)


def python(*arguments):
    """The command line of a quickly started Python."""
    return shlex.join([sys.executable, "-I", "-S", *map(str, arguments)])


def wrong(name):
    return python(wrong_solvers.__file__, name)
