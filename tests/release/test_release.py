"""What release 0.1.0 promised. Everything in this folder but the code was written by it."""

import json
import zlib

import pytest

import evensub_certificates
import evensub_verify
from tests.release import surface

STORED = surface.HERE / "stored"
RELEASED = json.loads((surface.HERE / "surface.json").read_bytes())


def assert_still_callable(released, current):
    """Positions, names and defaults stay, and whatever is new may be left out."""
    by_name = {parameter[0]: parameter for parameter in current}
    for place, (name, kind, default) in enumerate(released):
        if kind.startswith("VAR_"):
            assert kind in [parameter[1] for parameter in current]
            continue
        assert default in (None, by_name[name][2]), name
        if kind != "KEYWORD_ONLY":
            assert current[place][:2] == [name, kind]
    old = {parameter[0] for parameter in released}
    required = [p[0] for p in current if p[2] is None and not p[1].startswith("VAR_")]
    assert set(required) <= old


@pytest.mark.parametrize("package", RELEASED["names"])
def test_public_names_and_arguments(package):
    current = surface.names(package)
    for name, released in RELEASED["names"][package].items():
        now = current[name]
        assert now.get("value") == released.get("value"), name
        for part in ("attributes", "bases"):
            assert set(released.get(part, ())) <= set(now.get(part, ())), name
        if "parameters" in released:
            assert_still_callable(released["parameters"], now["parameters"])
        for method, parameters in released.get("methods", {}).items():
            assert_still_callable(parameters, now["methods"][method])


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_flags(command):
    assert set(RELEASED["flags"][command]) <= set(surface.flags(command))


@pytest.mark.parametrize("line", RELEASED["command lines"])
def test_exit_codes_verdicts_and_json_fields(line):
    released, now = RELEASED["command lines"][line], surface.behaviour(line)
    assert now["code"] == released["code"]
    if "--json" in line:
        assert set(released["shows"]) <= set(now["shows"])
    else:
        assert now["shows"] == released["shows"]


@pytest.mark.parametrize("converted", sorted(STORED.glob("*.*.esub")), ids=lambda path: path.name)
def test_convert_keeps_its_numbering(converted):
    def lines(text):
        return [line for line in text.splitlines() if not line.startswith("c")]

    now = surface.evensub(f"convert stored/{converted.stem}").stdout
    assert lines(now) == lines(converted.read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["four.cert.json", "four.bounded.json"])
def test_stored_certificates_pass_the_standalone_verifier(name):
    instances = evensub_verify.read_instances((STORED / "four.esub").read_bytes(), "four.esub")
    certificates = evensub_verify.read_certificates((STORED / name).read_bytes(), name)
    assert len(instances) == len(certificates) == 5
    assert all(map(evensub_verify.check_certificate, instances, certificates))


def test_corpus_entries_keep_their_names_and_instances():
    now = {entry.name: entry.instance for entry in evensub_certificates.entries()}
    for line in (surface.HERE / "corpus.txt").read_text(encoding="utf-8").splitlines():
        name, checksum = line.split()
        assert f"{zlib.crc32(now[name].encode()):08x}" == checksum, name
    for instance in now.values():
        _, problem, _, _, *weighted = instance.splitlines()[0].split()
        assert problem in ("eulerian", "odd", "t-join", "directed")
        assert not weighted
