"""Test the paper's step on its own: a routine that computes representative families.

`question` says when an answer is wrong, `families` makes the questions, and `campaign` asks them.
The routine is a Python `function` or a `command`.
"""
