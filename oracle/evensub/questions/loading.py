"""Reading the instances of a file."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from importlib import import_module

from evensub.errors import InputError
from evensub.formats.graph import FileGraph
from evensub.formats.options import ReadOptions
from evensub.formats.recognise import recognise
from evensub.instance import Instance
from evensub.questions.asking import ask
from evensub.text.fault import Fault, place
from evensub.text.source import Bytes, Text, source_name
from evensub.wording import counted

# Each format's module has `read(text, options)`, which yields graphs and faults of single graphs.
_SHARED_READERS = {
    "csv": "edgelist",
    "tsv": "edgelist",
    "pace": "dimacs",
    "sparse6": "graph6",
    "digraph6": "graph6",
    "json": "nodelink",
}
_EDGE_LIST_OPTIONS = ("header", "separator", "columns", "comments")


@dataclass(frozen=True)
class Loaded:
    """An instance, and what a user should be told about its reading.

    Attributes
    ----------
    format
        One of `FORMATS`.
    place
        The file, and the line where it can hold many graphs.
    summary
        The format, direction and size of the instance.
    notes
        Whatever was ignored, merged, assumed or left out.
    """

    instance: Instance
    format: str
    place: str
    summary: str
    notes: tuple[str, ...]


def load(path: str | os.PathLike[str], options: ReadOptions) -> Iterator[Loaded | InputError]:
    """The instances in a file, or on standard input for ``-``, each as soon as it has arrived.

    Yields
    ------
    Loaded or InputError
        The error stands for one bad graph among many, and the others follow.

    Raises
    ------
    InputError
        If the file as a whole cannot be read, or holds no graph.
    """
    name = source_name(path)
    try:
        with closing(Bytes(path)) as data:
            text = Text(data, options.encoding)
            found = options.format or recognise(text)
            reader = _SHARED_READERS.get(found, found)
            unused = [
                f"--{option} is ignored: it applies to edge lists only"
                for option in _EDGE_LIST_OPTIONS
                if reader != "edgelist" and getattr(options, option) is not None
            ]
            graph = None
            for graph in import_module(f"evensub.formats.{reader}").read(text, options):
                yield _loaded(graph, options, name, unused)
            if graph is None:
                raise Fault("there is no graph in it: check that the file is complete")
    except Fault as fault:
        raise InputError(fault.at(name)) from None


def _loaded(
    graph: FileGraph | Fault, options: ReadOptions, name: str, unused: list[str]
) -> Loaded | InputError:
    if isinstance(graph, Fault):
        return InputError(graph.at(name))
    try:
        instance, notes = ask(graph, options)
    except Fault as fault:
        if graph.line is None:
            raise
        return InputError(fault.at(name, graph.line))
    direction, noun = (
        ("directed", "arc") if instance.problem == "directed" else ("undirected", "edge")
    )
    size = f"{counted(instance.n, 'vertex')}, {counted(len(instance.edges), noun)}"
    summary = f"{graph.format}, {direction}, {size}"
    return Loaded(instance, graph.format, place(name, graph.line), summary, (*notes, *unused))
