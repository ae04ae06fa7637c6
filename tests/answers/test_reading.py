import pytest
from hypothesis import given
from hypothesis import strategies as st

from evensub.answers import AnswerFile, read_answer, write_answer
from evensub.errors import InputError
from evensub.instance import Instance

NUMBERED = Instance("eulerian", 4, ())
NAMED = Instance("eulerian", 6, (), names=("Zoë", "New York", "c", "no", "ab", "AB"))


def answer(content, instance=NUMBERED, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_answer(data, "answer", instance, esub=instance is NUMBERED, **options)


@pytest.mark.parametrize(
    "content",
    [
        "2\n1 2\n4 3\n",
        "1 2\n4 3",
        "# optimal\nc aside\n\n 2 \r\n1\t2\r4  3 # last\n",
        '2,\n"1","2"\n,\n4;3\n',
        "(1, 2)\n[4, 3]\n",
        "Deleted edges,\nSource,Target\n1,2\n4,3\n",
        "2\nu v\n1 2\n4 3\n",
        "2\n1 2\n4 3\n".encode("utf-16"),
        "2\n1 2\n4 3\n".encode("utf-8-sig"),
        b"# caf\xe9\n1 2\n4 3\n",
    ],
)
def test_ways_to_write_two_pairs(content):
    assert answer(content) == [(1, 2), (4, 3)]


def test_no_and_nothing_to_delete():
    assert answer("# bridge\nNo\n") is None
    assert answer("0\n") == []
    assert (write_answer(NUMBERED, None), write_answer(NUMBERED, [])) == ("NO\n", "0\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no answer"),
        ("# only\nc this\n", "no answer"),
        ("source target\n", "no answer"),
        ("2\n1 2\n", "line 1: it declares 2 pairs, but there is 1"),
        ("1\n1 2\n3 4\n", "line 3: '3 4' comes after the end"),
        ("NO\n1 2\n", "line 2"),
        ("0\nNO\n", "line 2"),
        ("1 2\nNO\n", "is followed by 'NO'"),
        ("some remark\n1\n1 2\n", "line 1: 'some remark'"),
        ("YES\n0\n", "line 1: 'YES' has 1 word"),
        ("7\n", "a value needs --answer value"),
        ("0.5\n", "a value needs --answer value"),
        ("1 2 3 1\n", "a walk needs --answer walk"),
        ("-1\n", "has 1 word"),
        ("1 2 3\n", "has 3 words"),
        ('"1 2\n', "no JSON string"),
        ("target,source\n1,2\n", "tail first"),
        ("9" * 30, "limit"),
        ("9" * 5000, "has 1 word"),
        (b"1 \xff\n", "--encoding"),
        ("\x1b[31m error here now", "'\\x1b[31m"),
    ],
)
def test_unreadable(content, cause):
    with pytest.raises(InputError) as caught:
        answer(content)
    assert cause in str(caught.value)
    assert len(str(caught.value)) < 200


@pytest.mark.parametrize(
    ("content", "pair"),
    [
        ('c "no"', ("c", "no")),
        ('ZOE\u0308 "new york"', ("Zoë", "New York")),
        ("Zoë,New York", ("Zoë", "New York")),
        (b"Zo\xeb c", ("Zoë", "c")),
        ("AB ab", ("AB", "ab")),
        ("Ab 99", ("Ab", 99)),
    ],
)
def test_words_become_the_names_of_the_instance(content, pair):
    assert answer(content, NAMED) == [pair]


def test_the_encoding_of_the_graph_does_not_spoil_an_answer_in_utf8():
    assert answer("Zoë c", NAMED, encoding="cp1252") == [("Zoë", "c")]
    japanese = Instance("eulerian", 1, (), names=("表",))
    assert answer("表 表".encode("shift_jis"), japanese, encoding="shift_jis") == [("表", "表")]


AWKWARD = st.sampled_from(["1", 1, "NO", "c", "#", "", " ", "source", "target", "\ufeff", "\udce9"])


@given(
    st.lists(
        AWKWARD | st.text(max_size=3) | st.integers() | st.tuples(st.integers(), st.integers()),
        min_size=1,
        unique=True,
    ),
    st.booleans(),
)
def test_every_name_survives(names, esub):
    instance = Instance("eulerian", len(names), (), names=tuple(names))
    pairs = list(zip(names, reversed(names), strict=True))
    data = write_answer(instance, pairs).encode()
    assert read_answer(data, "answer", instance, esub=esub) == pairs


def test_several_answers():
    answers = AnswerFile(b"1\n1 2\n# next\nNO\n0\n1\nzo\xc3\xab ab\n", "answers", esub=False)
    found = [answers.read(instance) for instance in (NUMBERED, NUMBERED, NUMBERED, NAMED)]
    assert found == [[(1, 2)], None, [], [("Zoë", "ab")]]
    answers.finish()
    with pytest.raises(InputError, match="no answer for instance 5"):
        answers.read(NUMBERED)


def test_a_later_answer_needs_its_count():
    answers = AnswerFile(b"1\n1 2\n3 4\n", "answers")
    assert answers.read(NUMBERED) == [(1, 2)]
    with pytest.raises(InputError, match="line 3"):
        answers.read(NUMBERED)
