"""Test the paper's step on its own: a routine that computes representative families."""
