"""Make cases: instances to put to a solver, with their right answers.

`draws` has Hypothesis draw a recipe, and `recipes` makes a case of it, from the families in
`shapes`, `traps` and `decoys`.
"""
