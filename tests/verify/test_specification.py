"""The schema and docs/certificates.md agree with the checker."""

import json
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from evensub_verify import check_certificate, read_certificates, read_instances
from tests.verify import naive
from tests.verify.examples import ARCS, DIAMOND, HOUSE, arcs, diamond, house

ROOT = Path(__file__).parents[2]
SCHEMA = json.loads(
    (ROOT / "certificates/evensub_certificates/certificate.schema.json").read_text()
)
fits = Draft202012Validator(SCHEMA).is_valid


def test_the_schema_is_a_schema():
    assert Draft202012Validator(Draft202012Validator.META_SCHEMA).is_valid(SCHEMA)


@settings(max_examples=25)
@given(naive.instances(3, 4), st.booleans(), st.booleans())
def test_honest_certificates_fit(instance, bounded, format_2):
    assert fits(naive.certify(instance, bounded, format_2))


@pytest.mark.parametrize(("instance", "claim"), [(ARCS, arcs()), (HOUSE, house(deleted=[3]))])
def test_the_schema_refuses_only_what_the_checker_refuses(instance, claim):
    for holder, key in list(naive.places(claim)):
        value = holder[key]
        for holder[key] in (0, -1, [], [1, 1]):
            assert fits(claim) or not check_certificate(instance, claim)
        for holder[key] in (None, True, "1", 1.5):
            assert not fits(claim)
        holder[key] = value
        if isinstance(holder, dict) and key != "extends":
            del holder[key]
            assert fits(claim) == bool(check_certificate(instance, claim))
            holder[key] = value


def test_both_ask_the_same_fields_of_each_status():
    for status in ("optimal", "no", "bounded", "unknown"):
        instance = DIAMOND._replace(k=0) if status == "no" else DIAMOND
        for fields in naive.subsets([("deleted", [1]), ("lower_bound", 1), ("note", "")]):
            claim = diamond(status, **dict(fields))
            assert fits(claim) == bool(check_certificate(instance, claim))


def test_format_1_has_only_its_own_rules_and_fields():
    claim = {**house(deleted=[3]), "format": naive.FORMAT}
    budget, lemma, partition, _ = claim["proof"]
    assert not fits({**claim, "proof": [budget, lemma]})
    assert not fits({**claim, "proof": [budget, partition]})
    assert fits({**claim, "proof": [{"rule": "connect", "side": [1], "extends": "ignored"}]})


@pytest.mark.parametrize("heading", ["### In format 1", "### In format 2"])
def test_the_worked_examples(heading):
    page = (ROOT / "docs/certificates.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```\w*\n(.*?)```", page.split(heading)[1], re.DOTALL)
    [instance] = read_instances(blocks[0].encode(), "page")
    [claim] = read_certificates(blocks[1].encode(), "page")
    assert fits(claim)
    assert f"\nVALID {check_certificate(instance, claim).message}\n" in blocks[2]
    assert naive.claim_is_true(instance, claim)
