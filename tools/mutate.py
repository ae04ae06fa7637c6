"""Mutation testing of the verifier: python tools/mutate.py [FILE ...], such as rules.py.

Each mutant is one small change to a copy of verify/. The tests in tests/verify must fail on it,
unless equivalent_mutants.toml says why it cannot change a verdict. Exits with 1 on any other
survivor, and on a listed mutant that no longer exists. Needs fork(), so not Windows.
"""

import argparse
import ast
import copy
import os
import resource
import shutil
import sys
import tempfile
import tomllib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

# Imported before forking, so that no mutant pays for it.
import hypothesis.strategies
import pytest

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = Path("verify/evensub_verify")
COPIED = ["verify", "tests/verify", "tests/__init__.py", "tests/brute.py", "tests/conftest.py"]
# Each file, with the tests that must notice a change in it. wording.py decides no verdict.
TESTS = {
    "model.py": ["sets", "certificates", "walks", "readers"],
    "sets.py": ["sets", "walks"],
    "pairs.py": ["sets", "walks"],
    "walks.py": ["walks"],
    "vectors.py": ["certificates", "chains"],
    "rules.py": ["certificates", "chains", "soundness"],
    "certificates.py": ["certificates"],
    "text.py": ["readers"],
    "readers.py": ["readers"],
    "__main__.py": ["command"],
}
CPU_SECONDS = 60
MEMORY_BYTES = 2**31

SWAPS: dict[type[ast.AST], list[type[ast.AST]]] = {
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.Mod: [ast.FloorDiv],
    ast.FloorDiv: [ast.Mult],
    ast.BitAnd: [ast.BitOr],
    ast.BitXor: [ast.BitOr],
}
NAMES = {"min": "max", "max": "min", "any": "all", "all": "any", "abs": "int"}


def variations(node: ast.AST) -> Iterator[ast.AST]:
    """Yield what could stand in the node's place."""
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(id=name) if name in NAMES:
            yield ast.Name(NAMES[name], ast.Load())
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.BoolOp(values=values):
            yield from (ast.BoolOp(node.op, [v for v in values if v is not out]) for out in values)
        case ast.IfExp(body=body, orelse=orelse):
            yield from (body, orelse)
        case ast.Compare(ops=ops):
            for index, op in enumerate(ops):
                for other in SWAPS[type(op)]:
                    changed = copy.deepcopy(node)
                    changed.ops[index] = other()  # type: ignore[call-overload]
                    yield changed
        case (
            ast.Raise()
            | ast.AugAssign()
            | ast.Continue()
            | ast.Delete()
            | ast.Expr(value=ast.Call())
        ):
            yield ast.Pass()
    if isinstance(node, (ast.BinOp, ast.AugAssign)):
        for other in SWAPS.get(type(node.op), []):
            yield type(node)(**{**vars(node), "op": other()})


def sites(node: ast.AST, scope: str) -> Iterator[tuple[str, ast.AST, ast.AST]]:
    """Yield (function, parent, child) for all code but annotations and the text of messages."""
    for child in ast.iter_child_nodes(node):
        annotations = getattr(node, "annotation", None), getattr(node, "returns", None)
        if not isinstance(child, ast.JoinedStr) and child not in annotations:
            yield scope, node, child
            yield from sites(child, child.name if isinstance(child, ast.FunctionDef) else scope)


def replace(parent: ast.AST, old: ast.AST, new: ast.AST) -> None:
    for field, value in ast.iter_fields(parent):
        if value is old:
            setattr(parent, field, new)
        elif isinstance(value, list):
            value[:] = [new if item is old else item for item in value]


def mutants(file: str, source: str) -> Iterator[tuple[str, str]]:
    """Yield each mutant's source under a label that does not depend on line numbers."""
    tree, seen = ast.parse(source), Counter[str]()
    for scope, parent, node in list(sites(tree, "module")):
        for variation in variations(node):
            small = isinstance(node, (ast.Constant, ast.Name))
            before = ast.unparse(parent if small else node)
            replace(parent, node, variation)
            after, mutated = ast.unparse(parent if small else variation), ast.unparse(tree)
            replace(parent, variation, node)
            label = f"{file} {scope}: {before.splitlines()[0]} -> {after.splitlines()[0]}"
            seen[label] += 1
            yield label + (f" #{seen[label]}" if seen[label] > 1 else ""), mutated


def tests_pass(work: Path, tests: list[str]) -> bool:
    """Run test files on the copy, in a child that may run out of time or memory."""
    sys.stdout.flush()
    child = os.fork()
    if child:
        return os.waitpid(child, 0)[1] == 0
    code = 1
    try:
        os.chdir(work)
        sys.path[:0] = [str(work / "verify"), str(work)]
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
        for stream in range(3):
            os.dup2(os.open(os.devnull, os.O_RDWR), stream)
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        files = [f"tests/verify/test_{name}.py" for name in tests]
        options = ["-x", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
        code = pytest.main([*options, *files], plugins=[NoShrinking()])
    finally:
        os._exit(code)


class NoShrinking:
    """One failing example kills a mutant; a smaller one would only take longer."""

    def pytest_sessionstart(self) -> None:
        hypothesis.settings.register_profile("mutants", hypothesis.settings(), phases=["generate"])
        hypothesis.settings.load_profile("mutants")


def outcomes(
    work: Path, file: str, excused: set[str], earlier: list[str] | None
) -> Iterator[tuple[str, str]]:
    """Yield each mutant's label with killed, SURVIVED, equivalent if it is excused, or skipped."""
    path = work / PACKAGE / file
    source = path.read_text()
    for label, mutated in mutants(file, source):
        path.write_text(mutated)
        if label in excused:
            yield label, "equivalent"
        elif earlier is not None and f"survived: {label}" not in earlier:
            yield label, "skipped"
        elif tests_pass(work, TESTS[file]):
            print(f"survived: {label}")
            yield label, "SURVIVED"
        else:
            yield label, "killed"
    path.write_text(source)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", metavar="FILE", help=", ".join(TESTS))
    parser.add_argument(
        "--again", type=Path, help="an earlier run's output: try only its survivors"
    )
    args = parser.parse_args()
    files = args.files or list(TESTS)
    earlier = args.again.read_text().splitlines() if args.again else None
    if not set(files) <= set(TESTS):
        parser.error(f"choose among {', '.join(TESTS)}")
    listed = tomllib.loads((ROOT / "tools/equivalent_mutants.toml").read_text())["equivalent"]
    excused = {label for entry in listed for label in entry["mutants"] if label.split()[0] in files}
    os.nice(19)
    # Cached bytecode could be mistaken for that of the next mutant.
    sys.dont_write_bytecode = True
    results: dict[str, str] = {}
    with tempfile.TemporaryDirectory() as directory:
        work = Path(directory)
        for name in COPIED:
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, work / name, ignore=lambda *_: ["__pycache__"])
            else:
                shutil.copy(ROOT / name, work / name)
        if not all(tests_pass(work, TESTS[file]) for file in files):
            print("the tests fail without any mutant; run pytest tests/verify")
            return 1
        for file in files:
            found = dict(outcomes(work, file, excused, earlier))
            print(file, dict(Counter(found.values())))
            results.update(found)
    faults = [f"listed, but no such mutant: {label}" for label in sorted(excused - set(results))]
    if survivors := list(results.values()).count("SURVIVED"):
        faults.append(f"survivors: {survivors}")
    print("\n".join(faults) or "every mutant tried is killed, or listed as equivalent")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
