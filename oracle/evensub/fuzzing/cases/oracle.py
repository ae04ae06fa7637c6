"""The right answer to a case, with its proof."""

from __future__ import annotations

from evensub.instance import Instance
from evensub.results import InternalError, Result
from evensub.solving import Settings, solve_instance
from evensub.watch import Watch

TIME_LIMIT = 10.0


def truth(instance: Instance, time_limit: float | None, engine: str = "lp") -> Result:
    """Solve a case. Whatever goes wrong is an InternalError, and so never the solver's fault."""
    try:
        return solve_instance(instance, Settings(engine), Watch(time_limit))
    except InternalError:
        raise
    except Exception as error:
        raise InternalError(f"{type(error).__name__}: {error}", instance) from error
