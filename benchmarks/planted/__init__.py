"""Forty bugs planted in a fast C++ solver, by which `evensub fuzz` is measured blind.

The solver and its bugs were written without sight of the fuzzer's generators. Whoever tunes the
fuzzer may read `tuning.py` and `sketch.py`, but not `held_out.py` or `solver/`.

The solver takes weights that add up to at most 2^112, and exits with code 2 beyond that.
"""
