"""A conversion says what the target requires and the source lacks; a profile can give it."""

import pytest
from lines import Outcome, convert, record_of, spelled
from msgspec.structs import replace

from marcbridge.profiles import load_profile

LIBRARY = """
[agency]
code = "NLR"
country = "RU"

[defaults.unimarc]
"60- $2" = "local"
"607 $2" = "places"
"31- $5" = "NLR"
"852 $a" = "NLR"
"""
LACKING = [
    ("marc21", "rusmarc", "650 #4$aCats.", "606 $2", "606 ##$aCats$2local"),
    ("marc21", "rusmarc", "651 #4$aTver.", "607 $2", "607 ##$aTver$2places"),
    ("marc21", "unimarc", "561 ##$aBookplate.", "317 $5", "317 ##$aBookplate.$5NLR"),
    ("marc21", "rusmarc", "852 ##$bStacks", "852 $a", "852 ##$aNLR$bStacks"),
    ("unimarc", "rusmarc", "606 ##$31$aChats", "606 $2", "606 ##$31$aChats$2local"),
    ("rusmarc", "unimarc", "317 ##$aЭкслибрис", "317 $5", "317 ##$aЭкслибрис$5NLR"),
]


@pytest.fixture
def profile(tmp_path):
    path = tmp_path / "library.toml"
    path.write_text(LIBRARY, encoding="utf-8")
    return load_profile(path)


def said(outcome, code):
    return [(finding.tag, finding.value) for finding in outcome.findings if finding.code == code]


@pytest.mark.parametrize(("source", "target", "field", "lacking", "completed"), LACKING)
def test_a_missing_subfield_is_reported_or_supplied(
    source, target, field, lacking, completed, profile
):
    assert said(convert(field, source, target), "mandatory-subfield") == [(field[:3], lacking)]
    outcome = convert(field, source, target, profile=profile)
    assert outcome.lines(lacking[:3]) == spelled(completed)
    assert said(outcome, "mandatory-subfield") == []
    assert len(said(outcome, "default-supplied")) == 1


@pytest.mark.parametrize(("source", "target", "field"), [case[:3] for case in LACKING])
def test_a_completed_field_comes_back_exactly(source, target, field, profile):
    assert convert(field, source, target, profile=profile, keep="exact").returns_exactly()


def test_the_way_back_does_not_complete_what_must_come_back_exactly(profile):
    outcome = convert("317 ##$aЭкслибрис", "rusmarc", "marc21", profile=profile, keep="exact")
    assert outcome.returns_exactly()
    assert not {"default-supplied", "mandatory-subfield"} & set(outcome.back().codes("561"))


def test_a_default_replaces_nothing(profile):
    outcome = convert("650 #0$aCats.", "marc21", "rusmarc", profile=profile)
    assert outcome.lines("606") == ["606 ##$aCats$2lc"]


def test_each_script_gets_the_default(profile):
    fields = "650 #4$6880-01$aKoshki.\n880 #4$6650-01/(N$aКошки."
    outcome = convert(fields, "marc21", "unimarc", profile=profile)
    assert [line[-7:] for line in outcome.lines("606")] == ["$2local"] * 2


def test_a_missing_field_is_reported_and_the_agency_supplied_between_the_siblings(profile):
    record = record_of("", "unimarc")
    record = replace(record, fields=tuple(f for f in record.fields if f.tag != "801"))
    assert said(Outcome(record, "unimarc", "rusmarc"), "mandatory-field") == [("", "801")]
    outcome = Outcome(record, "unimarc", "rusmarc", profile=profile, keep="exact")
    assert outcome.lines("801") == ["801 #0$aRU$bNLR$c20240102"]
    assert outcome.codes() == ["mandatory-data-filled"]
    assert outcome.returns_exactly()
