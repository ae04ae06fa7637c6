"""The public names, bad input, and the examples in docstrings and docs."""

import doctest
import re
from importlib import import_module
from pathlib import Path

import pytest

import evensub_reference
from evensub_reference import solve

ROOT = Path(__file__).parents[2]


def test_the_public_names():
    assert set(evensub_reference.__all__) == {
        "CographicMatroid",
        "Limits",
        "OutOfReach",
        "Reduction",
        "reduce_always",
        "reduce_when_large",
        "solve",
    }


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("hamiltonian", 1, []), "unknown problem"),
        (("odd", 0, []), "at least one vertex"),
        (("odd", 2, [(0, 1)]), "outside 1..2"),
        (("odd", 2, [(1, 2)], (), -1), "0 or more"),
        (("odd", 2, [(1, 2)], (), 1.0), "whole number"),
        (("odd", 2, [(1, 2)], (1, 2)), "takes no terminals"),
        (("t-join", 2, [(1, 2)], (1, 3)), "outside 1..2"),
        (("t-join", 2, [(1, 2)], (1, 1)), "repeated"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        solve(*arguments)


def test_the_reduction_is_a_function_and_not_a_name():
    with pytest.raises(ValueError, match="must be a function"):
        solve("eulerian", 1, [], reduce="always")


@pytest.mark.parametrize("module", ["matroid", "representative", "solving"])
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(import_module(f"evensub_reference.{module}"))
    assert attempted and not failed


def test_the_docs_name_only_tests_that_exist():
    page = (ROOT / "docs/paper.md").read_text(encoding="utf-8")
    sources = "".join(p.read_text(encoding="utf-8") for p in Path(__file__).parent.glob("*.py"))
    named = set(re.findall(r"`(test_\w+)`", page))
    assert named and named <= set(re.findall(r"def (test_\w+)", sources))
