"""Decoys: instances that need the representative families.

Two partial solutions reach one cell of the paper's table, and only one of them can be finished
without disconnecting the graph, from whichever terminal the table starts. Even among traps that
is very rare. These were found by simulated annealing on the share of random vertex and edge
orders under which a table that keeps one set in each cell misses the optimum: a tenth to a half.
"""

from __future__ import annotations

from random import Random

from evensub.fuzzing.cases import traps
from evensub.fuzzing.cases.edits import spelled
from evensub.instance import Instance
from evensub.problems import PROBLEMS

DECOYS = {
    "eulerian": (
        spelled("eulerian", "16 19 74 79 15 53 68 67 32 9a a3 24 85 43"),
        spelled("eulerian", "87 56 46 15 82 7a 13 42 18 93 73 1b 36 79 a8 b2"),
        spelled("eulerian", "61 24 32 b7 b5 86 45 b6 a1 c4 27 4a 8b 35 5d 91 9d 64 dc"),
        spelled("eulerian", "6c 6b 83 1a 16 db 21 27 5b a7 da ba 97 c4 18 14 9c 85 36"),
    ),
    "odd": (
        spelled("odd", "81 74 19 15 86 63 31 37 82 46 9a 69 24"),
        spelled("odd", "c5 12 27 64 6b c9 ca 4a 65 57 34 82 68 6a 97"),
        spelled("odd", "75 12 59 86 b6 9c a7 4a 6a 29 34 28 65 64 c7 1b"),
        spelled("odd", "24 ab a8 75 61 9b 81 82 94 83 9c 6e c1 68 45 ad b3 a5"),
    ),
    "t-join": (
        spelled("t-join", "15 34 14 27 28 76 84 23 86 58 57", 1, 3, 7, 8),
        spelled("t-join", "53 51 91 4a 39 36 46 a8 54 79 29 37 81", 6, 8),
        spelled("t-join", "94 57 7b 29 87 95 41 72 83 13 35 a4 64 2b a6", 6, 8),
        spelled(
            "t-join", "9c 15 39 1b b4 bd ac 8c 9d c5 78 54 31 b7 68 21 67", 1, 4, 7, 11, 12, 13
        ),
    ),
    "directed": (
        spelled("directed", "61 16 34 45 25 46 13 32 53 64"),
        spelled("directed", "46 23 62 32 45 54 52 76 63 17 37 27 25 61"),
        spelled("directed", "48 26 83 67 28 63 25 46 61 53 84 12 14 76 32"),
    ),
}


def decoy(problem: str, n: int, rng: Random) -> Instance:
    """One of `DECOYS`, perhaps with more graph glued on; a trap, if there is no room for any.

    The directed ones and the smallest are no traps, so they give half of their turns to traps.
    """
    fitting = [instance for instance in DECOYS[problem] if instance.n <= n]
    if not fitting or ((PROBLEMS[problem].directed or len(fitting) == 1) and rng.random() < 0.5):
        return traps.mutant(problem, n, rng)
    (chosen,) = rng.choices(fitting, weights=[1, 2, 2, 3][: len(fitting)])
    return traps.grown(chosen, n, rng) if rng.random() < 0.3 else chosen
