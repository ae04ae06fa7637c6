import itertools
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from evensub import drawing
from evensub.cli import searching
from evensub.drawing.layout import curves, label_spots, positions
from evensub.instance import Instance
from evensub.results import Witness
from tests.cli.support import K4, KONIGSBERG, PATH, write

pytest.importorskip("matplotlib")

NAMES = ("$x^$", "<b>&amp;", "漢字", "bell\a", "alone")
TANGLE = Instance("directed", 5, ((1, 2), (2, 1), (1, 2), (2, 3), (4, 4), (4, 4)), names=NAMES)


def texts(path):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_names_stay_text():
    drawing.draw("a.svg", TANGLE, deleted=[1], witness=Witness((3,), (4,)), title="$a$ <i>")
    expected = {"$x^$", "<b>&amp;", "漢字", "bell\ufffd", "$a$ <i>", "kept (5)", "deleted (1)"}
    assert expected | {"witness edge", "witness vertex"} <= set(texts("a.svg"))


def test_weights_are_shown_in_the_user_s_units():
    tangle = replace(TANGLE, weights=(15, 0, 7, 10**16 + 10, 20, 30), scale=1)
    drawing.draw("a.svg", tangle, deleted=[1, 3])
    assert {"1.5", "0", "0.7", "≈1.000e+15", "deleted (2, weight 2.2)"} <= set(texts("a.svg"))


def test_a_crowded_picture_shows_only_the_deleted_edges_weights():
    cycle = tuple((v, v % 100 + 1) for v in range(1, 101))
    drawing.draw("a.svg", Instance("even", 100, cycle, weights=tuple(range(100))), deleted=[8])
    assert [text for text in texts("a.svg") if text.isdigit()] == ["7"]


def test_weights_keep_away_from_a_crossing():
    diagonals = [np.array([(0.0, 0), (1, 1)]), np.array([(0.0, 1), (1, 0)])]
    spots = label_spots(diagonals, np.vstack(diagonals), 0.2)
    assert np.linalg.norm(spots - 0.5, axis=1).min() > 0.1


def test_the_same_instance_gives_the_same_bytes():
    for name in ("a.svg", "b.svg"):
        drawing.draw(name, TANGLE)
    assert Path("a.svg").read_bytes() == Path("b.svg").read_bytes()


def test_every_edge_has_a_line_of_its_own_from_tail_to_head():
    places = positions(TANGLE)
    lines = curves(TANGLE, places)
    for (u, v), line in zip(TANGLE.edges, lines, strict=True):
        assert np.allclose(line[[0, -1]], places[[u - 1, v - 1]])
    for points in (places, [line.mean(axis=0) for line in lines]):
        assert min(np.hypot(*(a - b)) for a, b in itertools.combinations(points, 2)) > 0.03


@pytest.mark.parametrize("n", [1, 1500])
def test_png_of_any_size(n):
    cycle = tuple((v, v % n + 1) for v in range(1, n + 1))
    drawing.draw("a.PNG", Instance("eulerian", n, cycle))
    assert Path("a.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("words", "stdin", "code", "shown"),
    [
        (["solve", KONIGSBERG], "", 0, {"Kneiphof", "deleted (2)"}),
        (["solve", "-"], PATH, 0, {"witness edge"}),
        (["solve", KONIGSBERG, "--terminals", "Lomse,Altstadt"], "", 0, {"terminal"}),
        (["verify", "g.esub", "-"], "2 1", 1, {"deleted (1)", "witness vertex"}),
        (["judge", "g.esub", "-"], "NO", 1, {"deleted (2)"}),
    ],
)
def test_commands_draw_their_outcome(evensub, words, stdin, code, shown):
    write("g.esub", K4)
    assert evensub(*words, "--draw", "a.svg", stdin=stdin).code == code
    assert shown <= set(texts("a.svg"))


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [("available", lambda: False, 'pip install ".[draw]"'), ("MAX_EDGES", 5, "the limits are")],
)
def test_an_impossible_picture_is_refused_before_solving(evensub, monkeypatch, name, value, cause):
    monkeypatch.setattr(drawing, name, value)
    monkeypatch.setattr(searching, "solve_instance", None)
    code, out, err = evensub("solve", "-", "--draw", "a.svg", stdin=K4)
    assert (code, out) == (2, "")
    assert cause in err
