"""Run a solver, be it a `command` or a Python `function`, and judge its reply in `trials`."""
