"""A table written from docs/trace.md gives the bytes of `--trace`."""

from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evensub.cli import main
from evensub.instance import Instance
from tests.reference.support import (
    DIRECTED_TRAP,
    TRAP,
    arbitrary_instances,
    lettered,
    numbered,
    solvable_instances,
)
from tests.reference.trace_by_the_manual import trace


def same_bytes(folder, instance, mode):
    source, out = folder / "in.esub", folder / "out.jsonl"
    source.write_text(instance.to_esub())
    words = ["solve", str(source), "--engine", "reference", "--reduce", mode, "--trace", str(out)]
    assert main(words) == 0
    question = instance.problem, instance.n, instance.edges, instance.terminals, instance.k
    assert out.read_bytes() == trace(*question, mode).encode()
    return out.read_bytes()


@pytest.mark.parametrize("mode", ["none", "always"])
@settings(max_examples=60)
@given(instance=arbitrary_instances() | solvable_instances(), most=st.integers(2, 4))
def test_the_manual_gives_the_same_trace(tmp_path_factory, mode, instance, most):
    if mode == "always" and len(instance.edges) - instance.n >= most:  # its determinants are slow
        instance = replace(instance, k=most)
    same_bytes(tmp_path_factory.mktemp("trace"), instance, mode)


@pytest.mark.parametrize(
    ("instance", "mode"),
    [
        (TRAP, "none"),
        (DIRECTED_TRAP, "none"),
        (replace(DIRECTED_TRAP, k=4), "always"),
        (Instance("eulerian", *numbered(nx.complete_bipartite_graph(3, 4))), "always"),
        (lettered("directed", "ab ab bc cb ca ac bc bd dc ba"), "none"),
    ],
)
def test_larger_traces(tmp_path, instance, mode):
    assert same_bytes(tmp_path, instance, mode)


def test_the_three_modes_differ(tmp_path):
    instance = lettered("t-join", "ab ab ab ab bc bc bc bc cd cd cd cd", "ad")
    traces = {same_bytes(tmp_path, instance, mode) for mode in ("none", "when-large", "always")}
    assert len(traces) == 3
