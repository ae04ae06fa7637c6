"""Limits, streams and damaged input."""

import gzip
import io
import random
import subprocess
import sys
from itertools import islice, repeat

import pytest

from evensub.answers import read_answer
from evensub.errors import InputError
from evensub.instance import Instance
from evensub.questions import ReadOptions, load
from evensub.text import limits
from evensub.text.source import read_bytes
from tests.formats.samples import SAMPLES

HUGE = 20_000_001


class Pipe(io.BytesIO):
    """Delivers chunks one by one, and counts them."""

    def __init__(self, chunks):
        self.chunks = iter(chunks)
        self.delivered = 0

    def read1(self, size=-1):
        self.delivered += 1
        return next(self.chunks, b"")


@pytest.fixture
def pipe(monkeypatch):
    def connect(chunks):
        stream = Pipe(chunks)
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(stream))
        return stream

    return connect


@pytest.mark.parametrize(
    "content",
    [
        f"p eulerian {HUGE} 0\n",
        f"p eulerian 1 {HUGE}\n",
        f"p edge {HUGE} 0\n",
        f"TYPE: HCP\nDIMENSION: {HUGE}\n",
        f"%%MatrixMarket matrix coordinate real general\n{HUGE - 2} 2 0\n",
        f"% sym unweighted\n% 1 {HUGE} {HUGE}\n1 2\n",
        f"# Nodes: {HUGE} Edges: 1\n1 2\n",
        f"{HUGE} 1\n1 2 0.5\n",
        "1 2\n" + "#\n" * 1_100_000,
        "[" * 100_000,
        "graph [ " + "a [ " * 1000,
        "<graphml>" + "<a>" * 1000,
    ],
    ids=lambda content: content[:20],
)
def test_past_a_limit(refusal, content):
    assert "limit" in refusal(content)


def test_xml_entities_are_not_expanded(refusal):
    assert "entities" in refusal('<!DOCTYPE graphml [<!ENTITY a "b">]><graphml>&a;</graphml>')


def test_padding_that_unpacks_without_end(refusal):
    assert "gunzip it first" in refusal(gzip.compress(b"\n" * 2**20) * 2000)


@pytest.mark.parametrize(
    ("limit", "chunk"),
    [("BYTES", b"1 2\n"), ("ROWS", b"1 2\n"), ("ROWS", b"#\n"), ("LINE_LENGTH", b"7")],
)
def test_endless_input(monkeypatch, pipe, limit, chunk):
    monkeypatch.setattr(limits, limit, 100_000)
    pipe(repeat(chunk * 5000))
    with pytest.raises(InputError, match="limit of 100,000"):
        next(load("-", ReadOptions()))


@pytest.mark.parametrize(("chunk", "wait"), [(b"Bw\n", 0), (b"Bw\r", 0), (b"p odd 2 1\n1 2\n", 1)])
def test_each_graph_is_yielded_on_arrival_and_limits_hold_for_each(monkeypatch, pipe, chunk, wait):
    monkeypatch.setattr(limits, "BYTES", 100)
    monkeypatch.setattr(limits, "LINES", 10)
    stream = pipe(repeat(chunk))
    delivered = [stream.delivered for _ in islice(load("-", ReadOptions()), 100)]
    assert delivered == list(range(1 + wait, 101 + wait))


def test_damaged_gzip(refusal):
    packed = gzip.compress(b"1 2\n2 3\n")
    assert "cut short" in refusal(packed[:-3])
    assert "damaged" in refusal(packed[:-8] + bytes(8))
    assert "damaged" in refusal(packed + b"3 4\n")


def test_files_that_cannot_be_opened(tmp_path):
    for path in tmp_path, tmp_path / "missing", "nul\0":
        with pytest.raises(InputError, match="cannot read"):
            next(load(path, ReadOptions()))
        with pytest.raises(InputError, match="cannot read"):
            read_bytes(path)


def test_read_bytes_unpacks(tmp_path):
    (tmp_path / "answer").write_bytes(gzip.compress(b"NO\n" * 50_000))
    assert read_bytes(tmp_path / "answer") == b"NO\n" * 50_000


DAMAGE = [
    *(bytes([byte]) for byte in b' \n\t,;"#%[]{}(\\~:01a\x1b\xff\0'),
    *(b"", b"-1", b"1.0", b"9" * 5000, b"null", b"\\ud800", "²".encode(), "٣".encode()),
]


@pytest.mark.parametrize("name", SAMPLES)
def test_damage_gives_an_instance_or_a_short_printable_message(pipe, name):
    draw = random.Random(name)
    for _ in range(150):
        data = bytearray(SAMPLES[name].text.encode())
        for _ in range(draw.randint(1, 3)):
            start = draw.randint(0, len(data))
            data[start : start + draw.choice([0, 1, 5])] = draw.choice(DAMAGE)
        pipe([bytes(data)])
        messages = []
        for attempt in (
            lambda: [str(x) for x in load("-", ReadOptions()) if isinstance(x, InputError)],
            lambda data=data: read_answer(bytes(data), "answer", Instance("odd", 3, ())) and [],
        ):
            try:
                messages += attempt() or []
            except InputError as error:
                messages.append(str(error))
        assert all(message.isprintable() and len(message) < 400 for message in messages), data


def test_reading_esub_imports_nothing_heavy():
    program = (
        "import sys; from evensub.questions import load, ReadOptions;"
        "list(load('-', ReadOptions()));"
        "print({'networkx', 'numpy', 'scipy', 'xml', 'pyexpat'} & set(sys.modules))"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], input="p odd 1 0", capture_output=True, text=True
    )
    assert done.stdout == "set()\n", done.stderr
