"""Searches for a solution that need no linear program."""
