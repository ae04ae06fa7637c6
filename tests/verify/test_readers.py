import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evensub_verify import (
    BadInput,
    Instance,
    WeightedInstance,
    read_answers,
    read_certificates,
    read_instances,
    text,
)

ESUB = "c Königsberg\np t-join 3 3\n1 2\n2 3\n3 3\nt 3\nt 1\nk 0\n"
SPELLINGS = {
    "plain": lambda s: s.encode(),
    "crlf": lambda s: s.replace("\n", "\r\n").encode(),
    "cr": lambda s: s.replace("\n", "\r").encode(),
    "no last newline": lambda s: s.rstrip().encode(),
    "tabs and blank lines": lambda s: s.replace(" ", "\t ").replace("\n", " \n\n\t").encode(),
    "code page": lambda s: s.encode("cp1252"),
    **{
        f"{encoding} mark": lambda s, encoding=encoding: ("\ufeff" + s).encode(encoding)
        for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
    },
}


@pytest.mark.parametrize("spell", SPELLINGS.values(), ids=SPELLINGS)
def test_a_file_may_be_saved_in_any_usual_way(spell):
    expected = Instance("t-join", 3, [(1, 2), (2, 3), (3, 3)], (3, 1), 0)
    assert read_instances(spell(ESUB), "f") == [expected]
    assert read_answers(spell("# é\n2\n1 2\n2 1\n"), "f") == [[(1, 2), (2, 1)]]
    assert read_certificates(spell('{"a":\n [1, 2]}\n{}\n'), "f") == [{"a": [1, 2]}, {}]


def test_several_instances_even_from_joined_files():
    data = "\ufeffp odd 1 0\nk 7\n\ufeffp directed 2 2\n2\u00a01\nc\n0000000001 2\n".encode()
    expected = [Instance("odd", 1, [], (), 7), Instance("directed", 2, [(2, 1), (1, 2)])]
    assert read_instances(data, "f") == expected


def test_weights():
    data = f"p min-t-join 3 4 weighted\n1 2 0\n2 3 {10**599}\n0000000003 1 7\n1\t1 5 \nt 2\nk 9\n"
    edges, weights = [(1, 2), (2, 3), (3, 1), (1, 1)], [0, 10**599, 7, 5]
    first, second = read_instances(f"{data}p even 1 0\nk 4".encode(), "f")
    assert first == WeightedInstance("min-t-join", 3, edges, (2,), 9, weights)
    assert tuple(second) == ("even", 1, [], (), 4)
    answers = read_answers(b'4\n1 2 0\n2 3 8\n1 2\n"3" 1 7\n', "f", weighted=True)
    assert answers == [[(1, 2, 0), (2, 3, 8), (1, 2), (3, 1, 7)]]
    with pytest.raises(BadInput, match="f:1: cannot read"):
        read_answers(b"1 2 3 4", "f", weighted=True)


def test_the_largest_numbers():
    [instance] = read_instances(b"p odd 20000000 0\nk " + b"9" * 600, "f")
    assert (instance.n, instance.k) == (20_000_000, 10**600 - 1)
    [numbers] = read_certificates(b"[7, -1" + b"0" * 99_999 + b"]", "f")
    assert numbers == [7, -(10**99_999)]


@pytest.mark.parametrize(
    ("data", "answers"),
    [
        ("NO", [None]),
        ("0", [[]]),
        ("C one\nc two\n#three\n nO ", [None]),
        ("1 2\n# again\n1 2\n3 4", [[(1, 2), (1, 2), (3, 4)]]),
        ('1\n"1" "20"', [[(1, 20)]]),
        ("1\n1 2\nNO\n0\n2\n3 4\n5 6", [[(1, 2)], None, [], [(3, 4), (5, 6)]]),
    ],
)
def test_answers(data, answers):
    assert read_answers(data.encode(), "f") == answers


BAD_INSTANCES = [
    ("", "1: there is no instance"),
    ("c\n1 2", "2: the p line is missing"),
    ("p odd 2", "1: cannot read 'p odd 2'"),
    ("p odd 2 0 0", "1: cannot read"),
    ("p uneven 2 0", "1: cannot read"),
    ("p odd 2 0 weighted 1", "1: cannot read"),
    ("p odd 2 1 weighted\n1 2", "2: cannot read '1 2'; write `U V WEIGHT`"),
    ("p odd 2 2 weighted\n1 2 1\n1 2 1 1", "3: cannot read '1 2 1 1'"),
    ("p odd 2 2 weighted\n1 2 3\n1 3 1", "3: no vertex is 3"),
    ("p odd 2 1 weighted\n1 2 1\n1 2 1", "3: more edges than the 1 declared"),
    ("p odd 2 1 weighted\n1 2 -1", "2: the weight is '-1'"),
    ("p odd 2 1 weighted\n1 2 0.5", "2: the weight is '0.5'"),
    ("p odd 2 1 weighted\n1 2 " + "9" * 601, "2: the weight has over 600 digits"),
    ("p t-join 2 0\nt 1 2", "2: cannot read 't 1 2'"),
    ("p odd 0 0", "1: N is 0"),
    ("p odd 20000001 0", "1: N is 20000001"),
    ("p odd 1 20000001", "1: N is 1 and M is 20000001"),
    ("p odd 1 20000000", "1: M is 20000000, but the edges end after 0"),
    ("p odd 1_0 0", "1: N is '1_0'"),
    ("p odd 2 1\n+1 2", "2: a vertex is '+1'"),
    ("p odd 2 1\n1 \u0662", "2: a vertex is '\\u0662'"),
    ("p odd 2 1\n1 2 3", "2: cannot read '1 2 3'; write `U V` (a weight needs"),
    ("p odd 2 1\n1\n2", "2: cannot read '1'"),
    ("p odd 2 2\n1 2\n0 1", "3: no vertex is 0"),
    ("p odd 2 3\r\n1 2\r\n1 2\r\n1 3", "4: no vertex is 3"),
    ("p odd 1 2001\n" + "1 1\n" * 2000 + "1 2", "2002: no vertex is 2"),
    ("p odd 2 2\n1 2\n\n1 2\n1 2", "5: more edges than the 2 declared on line 1"),
    ("p odd 2 2\n1 2\np odd 1 0", "1: M is 2, but the edges end after 1"),
    ("p odd 2 2\n1 2\n1 2\n1 2", "4: more edges than the 2 declared"),
    ("p odd 1 0\np odd 2 2\n1 2", "2: M is 2, but the edges end after 1"),
    ("p odd 1 0\np odd 2 2\n1 2\np odd 1 0", "2: M is 2, but the edges end after 1"),
    ("p odd 2 1\nk 1\n1 2", "1: M is 1, but the edges end after 0"),
    ("p odd 2 0\nt 1", "2: a terminal, but the problem is odd"),
    ("p t-join 2 0\nt 3", "2: no vertex is 3"),
    ("p t-join 2 0\nt 1\nt 1", "3: terminal 1 is repeated"),
    ("p t-join 2 0\nk 0\nt 1", "3: a t line after the k line"),
    ("p odd 2 0\nk 0\nk 1", "3: a k line after the k line"),
    ("p odd 2 0\nk -1", "2: k is '-1'"),
    ("p odd 2 0\nk " + "9" * 601, "2: k has over 600 digits"),
    ("\nc\np\0 \0\n", "3: a NUL byte"),
]
BAD_ANSWERS = [
    ("# nothing\n", "1: there is no answer"),
    ("NO 2", "1: a vertex is 'NO'"),
    ("YES", "1: the count is 'YES'"),
    ("2\n1 2", "1: the count is 2, with 1 pair after it"),
    ("NO\n0\n1 2", "2: the count is 0, with 1 pair after it"),
    ("NO\n1 2", "2: a pair after NO"),
    ("1 2\nNO", "1: the first of several answers has no count"),
    ("1 2 3", "1: cannot read '1 2 3'"),
    ("1 2.0", "1: a vertex is '2.0'"),
    ('1 "22', "1: a vertex is"),
    ('1 22"', "1: a vertex is"),
]
BAD_JSON = [
    (" \n", "1: there is no certificate"),
    ('{}\n{"a": [1,\n\n', "2: not JSON"),
    ("{}\nx\n{}", "2: not JSON at column 1"),
    ('\n{"a": {"b": 1, "b": 1}}', "2: the JSON that starts here repeats the key 'b'"),
    ("[NaN]", "1: the JSON that starts here holds NaN"),
    ("[" * 200_000, "1: the JSON that starts here is nested too deeply"),
    ("1" * 100_001, "1: the JSON that starts here holds a number of over 100000 digits"),
    ('{"a": ' + "1" * 5000 + ', "a": 1}', "1: the JSON that starts here repeats"),
    ("[" + "1" * 5000 + ", Infinity]", "1: the JSON that starts here holds Infinity"),
]


@pytest.mark.parametrize(
    ("read", "data", "message"),
    [(read_instances, *case) for case in BAD_INSTANCES]
    + [(read_answers, *case) for case in BAD_ANSWERS]
    + [(read_certificates, *case) for case in BAD_JSON],
    ids=lambda value: ascii(value[:24]) if isinstance(value, str) else None,
)
def test_a_fault_names_file_line_cause_and_cure(read, data, message):
    with pytest.raises(BadInput) as caught:
        read(data.encode(), "f")
    assert str(caught.value).startswith(f"f:{message}")
    assert "; " in str(caught.value)


def test_the_size_limit_is_inclusive(monkeypatch):
    assert text.MAX_BYTES == 512 * 1024 * 1024
    monkeypatch.setattr(text, "MAX_BYTES", 2)
    assert read_answers(b"NO", "f") == [None]
    with pytest.raises(BadInput, match="over the limit"):
        read_answers(b"NO\n", "f")


def test_no_prefix_of_a_certificate_is_read():
    data = json.dumps({"proof": [{"sum": [[1, 2]]}]}).encode()
    for end in range(len(data)):
        with pytest.raises(BadInput):
            read_certificates(data[:end], "f")


WORDS = [
    b"p t-join 2 1\n",
    b"p even 2 1 weighted\n",
    b"1 2\n",
    b"t ",
    b"k ",
    b"1",
    b"0",
    b"NO",
    b'"',
    b"[",
    b"{",
    b" ",
    b"\n",
]


@given(st.lists(st.sampled_from(WORDS) | st.binary(max_size=2)).map(b"".join))
def test_any_bytes_are_read_or_refused_by_line(data):
    for read in (read_instances, read_answers, read_certificates):
        try:
            assert read(data, "f")
        except BadInput as error:
            assert str(error).split(":")[1].isdigit()
