import random
from importlib.util import find_spec
from pathlib import Path

import pytest

from benchmarks import compare, contest
from benchmarks.contest import Run, faults
from benchmarks.families import FAMILIES, generate
from benchmarks.measuring import Measured, measure
from benchmarks.peers.highs import HighsMip
from benchmarks.peers.model import Model, smallest
from benchmarks.tables import Entry, speed_up
from evensub import solve
from evensub.checking import check_set
from evensub.instance import Instance
from evensub.problems import CONNECTED
from tests.cli.support import K4, write


@pytest.mark.parametrize("problem", CONNECTED)
def test_the_peers_model_is_exact(problem):
    rng = random.Random(problem)
    for _ in range(60):
        n = rng.randint(1, 6)
        edges = tuple((rng.randint(1, n), rng.randint(1, n)) for _ in range(rng.randint(0, 3 * n)))
        terminals = rng.sample(range(1, n + 1), rng.randint(0, n) * (problem == "t-join"))
        instance = Instance(problem, n, edges, tuple(terminals), rng.choice([None, None, 2]))
        deleted = smallest(Model(instance.to_esub()), HighsMip)
        assert (None if deleted is None else len(deleted)) == solve(instance, engine="lp").size
        assert deleted is None or check_set(instance, [e + 1 for e in deleted])


def test_families_are_seeded_and_only_the_cubic_traps_are_no():
    instances = dict(generate(sizes=1))
    assert len(instances) == len(FAMILIES)
    assert instances == dict(generate(sizes=1)) != dict(generate(sizes=1, seed=2))
    unsolvable = {name for name, g in instances.items() if solve(g, engine="lp").status == "no"}
    assert unsolvable == {"petersen-11", "flower-5"}


def test_speed_up_counts_timeouts_and_leaves_out_quick_instances_and_crashes():
    def entry(ours, theirs, status="solved"):
        return Entry(
            "g", 1, 1, {"lp": Run("solved", "1", ours, 1), "p": Run(status, "", theirs, 1)}
        )

    entries = [entry(0.1, 0.9), entry(0.5, 10, "unsolved"), entry(5, 1), entry(1, 10, "failed")]
    assert speed_up(entries, "lp", "p") == (pytest.approx(2), 2)


def test_a_disagreement_is_a_fault():
    runs = {"a": Run("solved", "2", 1, 1), "b": Run("unsolved", "", 1, 1)}
    assert not faults(runs)
    assert faults(runs | {"c": Run("solved", "NO", 1, 1)})


def test_a_peers_bad_set_is_a_failure(monkeypatch):
    monkeypatch.setattr(contest, "measure", lambda *_, limit: Measured(1, 1, 0, "1\n1 2\n", ""))
    assert contest.compete("highs", Path(write("g.esub", K4)), 10).status == "failed"


def test_a_process_is_killed_at_the_limit():
    done = measure("timeit", "import time; time.sleep(600)", limit=0.1)
    assert (done.code, done.seconds) == (None, 0.1)


def test_a_comparison_of_a_folder(capsys):
    write("k4.esub", K4)
    solvers = ["lp", "highs"] + ["cpsat"] * (find_spec("ortools") is not None)
    words = [".", "--solvers", ",".join(solvers), "--time-limit", "120", "--tsv", "runs.tsv"]
    assert compare.main(words) == 0
    assert "| lp | 1 of 1 |" in capsys.readouterr().out
    rows = [line.split("\t") for line in Path("runs.tsv").read_text().splitlines()[1:]]
    assert [row[3:6] for row in rows] == [[solver, "solved", "2"] for solver in solvers]
