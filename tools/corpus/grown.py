"""The families of a deep run, at the smallest sizes that expose their kinds of bug."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from evensub.fuzzing.cases import edits
from evensub.fuzzing.cases.growing.families import build, design
from evensub.fuzzing.cases.oracle import truth
from evensub.fuzzing.scope import DEEP_VERTICES, Scope
from evensub.instance import Instance

# For each family: its sizes, and how many graphs of each size.
_WANTED = {
    "core": ((6, 7, 8, 9, 10), 16),
    "glued": ((2,), 24),
    "lookalikes": ((5,), 2),
    "long-cycle": ((33, 65, 257, 1025), 1),
    "expander": ((33, 65, 129), 2),
    "double-wheel": ((65, 257), 1),
    "cactus": ((65, 257), 1),
    "long-path": ((33, 129), 1),
    "far-pairs": ((257,), 1),
    "forced-pairs": ((17, 33, 65), 1),
    "hub": ((129, 257), 1),
    "bundles": ((3, 5, 9, 257), 2),
    "odd-clusters": ((5, 9, 17), 1),
    "lures": ((9, 33), 1),
    "many-traps": ((3, 5, 7), 2),
    "forks": ((3, 7), 4),
    "islands": ((17, 65), 1),
    "long-detour": ((3, 5, 9, 17), 1),
    "wide-cut": ((5, 9, 17), 2),
    "crossed-routes": ((2, 3), 2),
    "decoys": ((3, 4, 9, 17), 3),
    "paired-decoys": ((12, 23), 2),
    "decoys-on-a-path": ((9, 17), 2),
    "fans": ((23, 65), 2),
}
_DEFAULT_EDGES = 26  # an entry that a default run takes has to suit an exponential solver


def instances(problem: str) -> Iterator[tuple[str, Instance]]:
    """Most have the optimum as k. The others have none, or one less, which each block meets."""
    for family, (sizes, count) in _WANTED.items():
        scope = Scope(problem, DEEP_VERTICES, any_graph=family == "bundles")
        for size, number in ((size, number) for size in sizes for number in range(1, count + 1)):
            name = f"{family}-{size}-{number}"
            wanted = design(problem, family, size, f"corpus/{name}")
            if family == "bundles" and size > 5:  # vertices enough to keep it out of a default run
                wanted = replace(wanted, parts=(*wanted.parts, ("long-cycle", 23)))
            instance, _ = build(wanted, scope)
            if instance.n <= 20 and len(instance.edges) > _DEFAULT_EDGES:
                continue
            rng = Random(name)
            if (
                "decoys" in family or family == "fans"
            ):  # a table that starts at the lowest terminal meets them first
                instance = edits.reordered(instance, range(instance.n + 1), rng)[0]
            else:
                instance = edits.scrambled(instance, rng)
            optimum = truth(instance, None).size
            if optimum and family == "glued" and number % 2:
                instance = replace(instance, k=optimum - 1)
            elif family not in ("core", "glued", "lookalikes", "forks"):
                instance = replace(instance, k=optimum)
            yield name, instance
