"""Who may import whom. One bug must not be able to fool a solver and its check alike."""

import ast
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
ENGINES = ROOT / "oracle/evensub/engines"
SHARED_RECORDS = {
    f"evensub.{name}"
    for name in (
        "amounts",
        "engines",
        "errors",
        "instance",
        "problems",
        "results",
        "watch",
        "wording",
    )
}


def imports(path):
    """Everything outside the standard library that a file or a folder imports by full name."""
    files = [path] if path.is_file() else list(path.rglob("*.py"))
    assert files
    found = set()
    for file in files:
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                siblings = node.module == "evensub.engines"
                names = [a.name for a in node.names if siblings and a.name.islower()]
                found.update([f"{node.module}.{name}" for name in names] or [node.module])
    return {name for name in found if name.split(".")[0] not in sys.stdlib_module_names}


@pytest.mark.parametrize(
    ("folder", "allowed"),
    [
        ("verify", {"evensub_verify"}),
        ("certificates", {"evensub_certificates"}),
        ("reference", {"evensub_reference", "networkx", "sympy"}),
    ],
)
def test_only_the_oracle_imports_the_other_packages(folder, allowed):
    assert {name.split(".")[0] for name in imports(ROOT / folder)} <= allowed


@pytest.mark.parametrize(
    ("engine", "own"),
    [
        ("lp", ("evensub.engines.lp.", "highspy", "numpy")),
        ("z3.py", ("z3",)),
        ("reference.py", ("evensub_reference",)),
    ],
)
def test_engines_share_only_records(engine, own):
    foreign = {name for name in imports(ENGINES / engine) if not name.startswith(own)}
    assert foreign <= SHARED_RECORDS


def test_the_verifier_never_relies_on_assert():
    trees = [
        ast.parse(file.read_text(encoding="utf-8")) for file in (ROOT / "verify").rglob("*.py")
    ]
    assert trees
    assert not [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Assert)]


def test_no_import_cycle():
    """Imports inside functions and those for types alone count too."""
    files = {}
    for folder in ("oracle", "reference", "verify", "certificates"):
        for file in (ROOT / folder).rglob("*.py"):
            parts = file.relative_to(ROOT / folder).with_suffix("").parts
            files[".".join(parts).removesuffix(".__init__")] = file
    uses = {name: set() for name in files}
    for name, file in files.items():
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                uses[name].update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                package = name if file.stem == "__init__" else name.rpartition(".")[0]
                module = resolve_name("." * node.level + (node.module or ""), package)
                members = (f"{module}.{alias.name}" for alias in node.names)
                uses[name].update(member if member in files else module for member in members)
    assert "evensub.instance" in uses["evensub.results"]
    TopologicalSorter(uses).prepare()
