"""Certificates speak in these numbers, so a failure here is never cured by changing the test."""

import gzip
import io

import pytest

from evensub.formats.esub import write_esub
from evensub.formats.options import FORMATS
from evensub.questions import ReadOptions, load
from tests.formats.samples import SAMPLES

each_sample = pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)

SAVED_AS = {
    "plain": lambda text: text.encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip in two members": lambda text: b"".join(
        gzip.compress(part.encode()) for part in (text[:2], text[2:])
    ),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text[:-1].encode(),
    "blank lines around": lambda text: f"\n \n{text}\n\n".encode(),
}


@each_sample
def test_numbering_however_the_file_was_saved(read, sample):
    for how, save in SAVED_AS.items():
        loaded = read(save(sample.text))
        found = loaded.format, loaded.instance.to_esub(), loaded.instance.names
        assert found == (sample.format, sample.esub, sample.names), how


@each_sample
def test_named_format_and_misleading_file_name(read, sample):
    assert read(sample.text, format=sample.format).instance.to_esub() == sample.esub
    assert read(sample.text, name="misleading.mtx").instance.to_esub() == sample.esub


class Trickle(io.BytesIO):
    def read1(self, size=-1):
        return super().read1(1)


@each_sample
@pytest.mark.parametrize("how", ["crlf", "gzip", "utf-16"])
def test_standard_input_a_byte_at_a_time(monkeypatch, sample, how):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(Trickle(SAVED_AS[how](sample.text))))
    [loaded] = load("-", ReadOptions())
    assert loaded.instance.to_esub() == sample.esub
    assert loaded.place.startswith("standard input")


@each_sample
def test_converted_file_reads_as_the_same_instance(read, sample):
    assert read(write_esub(read(sample.text).instance)).instance.to_esub() == sample.esub


def test_convert_records_names(read):
    text = write_esub(read('a,"b c"\n').instance)
    assert text == 'c vertex 1 is a\nc vertex 2 is "b c"\np eulerian 2 1\n1 2\n'


def test_every_format_has_a_sample():
    assert {sample.format for sample in SAMPLES.values()} == set(FORMATS)
