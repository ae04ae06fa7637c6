"""What the commands cost beside the search: start-up, streaming, checking a set, cross-checking."""

from __future__ import annotations

import json
import random
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import networkx as nx

from benchmarks.contest import compete, save
from benchmarks.families import cubic
from benchmarks.measuring import Measured, measure
from benchmarks.tables import table
from evensub.instance import Instance

_VERIFIERS = {"evensub verify": ("evensub", "verify"), "evensub-verify": ("evensub_verify",)}
_PATIENCE = 120

Row = tuple[str, str]


class Broken(Exception):
    """A command failed, so its time means nothing."""


def overheads(scratch: Path, seed: int, *, brief: bool) -> str:
    """A Markdown table. `brief` measures the same things on far less."""
    rows = [
        *_start_up(scratch, seed, 3 if brief else 11),
        _stream(scratch, seed, 100 if brief else 10_000),
        *_large_set(scratch, seed, 400 if brief else 400_000),
        _cross_check(scratch, seed, range(6, 8 if brief else 42, 4)),
    ]
    return table(["what", "measured"], rows)


def _run(module: str, *words: str | Path) -> Measured:
    done = measure(module, *words, limit=_PATIENCE)
    if done.code != 0:
        raise Broken(f"{module} {words[0]} ended with exit code {done.code}: {done.complaint}")
    return done


def _start_up(scratch: Path, seed: int, repeats: int) -> Iterator[Row]:
    instance, answer = _solved_example(scratch, seed, 10)
    commands = {
        "`evensub --help`": ["--help"],
        "`evensub verify` on 25 edges": ["verify", instance, answer],
        "`evensub solve --engine lp` on 25 edges": ["solve", instance, "--engine", "lp"],
    }
    for name, words in commands.items():
        seconds = median(_run("evensub", *words).seconds for _ in range(repeats))
        yield f"{name}, median of {repeats}", f"{seconds:.2f} s"


def _stream(scratch: Path, seed: int, count: int) -> Row:
    rng, lines = random.Random(seed), []
    while len(lines) < count:
        if nx.is_connected(graph := nx.gnp_random_graph(8, 0.5, rng)):
            lines.append(nx.to_graph6_bytes(graph, header=False))
    (path := scratch / "graphs.g6").write_bytes(b"".join(lines))
    done = _run("evensub", "solve", path, "--engine", "lp", "--json")
    proved = sum(json.loads(line)["proved"] for line in done.output.splitlines())
    what = f"{proved:,} random connected graphs on 8 vertices, proved in one process"
    return what, f"{proved / done.seconds:,.0f} a second, {done.mebibytes:,.0f} MiB"


def _large_set(scratch: Path, seed: int, n: int) -> Iterator[Row]:
    files = _solved_example(scratch, seed, n)
    for name, (module, *words) in _VERIFIERS.items():
        done = _run(module, *words, *files)
        what = f"`{name}` on a set and {5 * n // 2:,} edges"
        yield what, f"{done.seconds:.2f} s, {done.mebibytes:,.0f} MiB"


def _cross_check(scratch: Path, seed: int, sizes: range) -> Row:
    """Only on small graphs do the other engines join in."""
    extras = []
    for n in sizes:
        path = save(cubic(n, seed), scratch / "cubic.esub")
        alone, joined = (compete(engine, path, _PATIENCE) for engine in ("lp", "auto"))
        if not alone.status == joined.status == "solved":
            raise Broken(f"a cubic graph on {n} vertices: {alone.answer} {joined.answer}")
        extras.append(joined.seconds - alone.seconds)
    what = f"the most that `auto` adds to `lp`, on cubic graphs of up to {sizes[-1]} vertices"
    return what, f"{max(extras):.2f} s"


def _solved_example(scratch: Path, seed: int, n: int) -> tuple[Path, Path]:
    """An instance of 2.5 n edges and its answer: two random cycles, and a matching to go."""
    rng = random.Random(seed)
    first, second, third = (rng.sample(range(1, n + 1), n) for _ in range(3))
    matching = list(zip(third[::2], third[1::2], strict=True))
    edges = [(cycle[i - 1], cycle[i]) for cycle in (first, second) for i in range(n)] + matching
    rng.shuffle(edges)
    answer = scratch / "answer.txt"
    answer.write_text("".join(f"{u} {v}\n" for u, v in matching))
    return save(Instance("eulerian", n, tuple(edges)), scratch / "solved.esub"), answer
