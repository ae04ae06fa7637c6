"""The machinery behind `fuzz`, `conform` and `evensub.testing`. None of it is public.

There is a folder for each job: `cases` makes them, `running` puts them to a solver, `shrinking`
makes a failure small, and `reports` writes a run down. `scope` says what a solver may be asked.
The other modules here are the kinds of run, which call on all four.
"""
