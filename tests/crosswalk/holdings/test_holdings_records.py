"""Holdings records: the header, the rules of single fields, and the ways between dialects."""

import pytest
from lines import Outcome, convert_holdings, holdings_of, parse_record, spelled
from msgspec.structs import replace

from marcbridge import Converter, Dialect
from marcbridge.keeping.field886 import unsealed
from marcbridge.model.detection import detect


def fixed(at, codes):
    """An 008 that says only this."""
    return "008 " + ("240102".ljust(at, "|") + codes).ljust(32, "|")


def there(text, **options):
    return convert_holdings(text, "marc21", "unimarc", **options)


def back(text, **options):
    return convert_holdings(text, "unimarc", "marc21", **options)


@pytest.mark.parametrize(
    ("marc21", "unimarc"),
    [
        (fixed(6, "3g####"), "170 ##$abb########"),
        (fixed(8, "9912"), "170 ##$a||19991200"),
        (fixed(12, "8###1012"), "171 ##$aa|###a012"),
        (fixed(20, "lb"), "172 ##$a|db"),
    ],
)
def test_codes_that_go_both_ways(marc21, unimarc):
    assert there(marc21).lines("17", "886") == spelled(unimarc)
    assert back(unimarc).lines("008", "886") == spelled(marc21)


@pytest.mark.parametrize(
    ("given", "lost"),
    [
        (fixed(7, "m"), "/07 m (method of acquisition)"),
        (fixed(8, "uuuu"), "/08 uuuu (end of acquisition)"),
        (fixed(22, "rus"), "/22 rus (language of the captions)"),
        (fixed(25, "1"), "/25 1 (separate or composite report)"),
        (fixed(26, "240102"), "/26 240102 (date of report)"),
    ],
)
def test_a_code_with_no_counterpart_is_named_and_kept(given, lost):
    outcome = there(given)
    assert [finding.value for finding in outcome.findings] == [lost]
    assert outcome.lines("LDR", "17") == ["LDR 00000nc###220000030#450#"]
    assert outcome.back().lines("008") == [given]


def test_only_microforms_and_electronic_resources_have_a_coded_description():
    given = "007 he#amb024baca\n007 hd#afb024baca\n007 cr#cn#024anadp\n007 vd#cvaizu"
    outcome = there(given)
    assert outcome.lines("11", "13") == spelled(
        "130 ##$aeamb024aaca\n130 ##$adafb024aaca\n135 ##$a|rcn#024anadp"
    )
    assert outcome.codes().count("field-unmapped") == 1
    assert outcome.back().lines("007") == spelled(given)


def test_the_day_of_an_end_date_is_kept():
    outcome = back("170 ##$a||20310615")
    assert (outcome.lines("008"), outcome.kept) == ([fixed(8, "3106")], ["170"])


def test_an_edited_code_wins_over_the_kept_008():
    outcome = there(fixed(20, "aarus")).edited(remove="172 ##$a|aa", add="172 ##$a|ba").back()
    assert outcome.lines("008") == [fixed(20, "ba")]


@pytest.mark.parametrize(("fields", "code"), [("", "n"), ("\n530 ##$p1", "i")])
def test_the_fields_tell_whether_there_are_items_if_the_leader_does_not(fields, code):
    assert back(f"LDR 00000nc###22000003x#450#{fields}").record.leader[18] == code


def test_an_integrating_resource_is_of_an_unknown_type():
    outcome = back("LDR 00000nd###220000030#450#")
    assert (outcome.record.leader[6], outcome.kept) == ("u", ["LDR"])


def test_a_bare_record_comes_back_with_no_008_or_040():
    bare = parse_record("LDR 00000nx##a22000001n#4500\n001 h1\n004 b1\n852 ##$aDLC")
    returned = Outcome(bare, "marc21", "rusmarc", holdings="convert").back()
    assert (returned.record, returned.findings) == (bare, [])


def test_marc21_names_the_bibliographic_record_by_its_bare_number():
    outcome = back("004 (PTBN)345231")
    assert outcome.lines("004") == ["004 345231"]
    assert outcome.back().lines("004", "886") == ["004 (PTBN)345231"]


def test_cataloguing_rules_have_no_place_in_a_holdings_040():
    outcome = back("801 #0$aUS$bDLC$c20240102$gAACR2")
    assert (outcome.lines("040"), outcome.kept) == (["040 ##$aDLC$beng"], ["801"])
    assert there("040 ##$aDLC$beng$erda").kept == ["040"]


@pytest.mark.parametrize(
    ("given", "made", "is_kept"),
    [
        ("014 0#$a1$bOCoLC$z2", "035 0#$a(OCoLC)1$z(OCoLC)2", False),
        ("014 1#$a1$b(NO-TrBIB)", "035 1#$a(NO-TrBIB)1", True),
        ("014 1#$a(OCoLC)1", "035 1#$a(OCoLC)1", True),
        ("014 1#$a1", "035 1#$a1", False),
        ("852 ##$aDLC$fle", "252 ##$aDLC$dbd", False),
        ("852 ##$aDLC$fcurrent", "252 ##$aDLC", True),
        ("852 01$aDLC$hPG3476$i.O7", "252 01$aDLC$jPG3476 .O7$2lcc", True),
        ("863 41$a1$wn", "510 10$a1$wb", False),
        ("863 41$a1$wa", "510 10$a1", True),
        ("561 ##$3v. 1$aGift.", "373 ##$av. 1: Gift.", True),
    ],
)
def test_a_field_is_kept_only_if_it_would_not_come_back(given, made, is_kept):
    outcome = there(given)
    assert (outcome.lines(made[:3]), bool(outcome.kept)) == ([made], is_kept)
    assert outcome.back().lines(given[:3]) == [given]


def test_a_record_with_no_location_is_reported_and_not_asked_for_a_title():
    record = holdings_of("866 41$80$av.1", "marc21")
    record = replace(record, fields=tuple(field for field in record.fields if field.tag != "852"))
    findings = Outcome(record, "marc21", "unimarc", holdings="convert").findings
    assert [(finding.code, finding.value) for finding in findings] == [("mandatory-field", "252")]


@pytest.mark.parametrize("source", ["rusmarc", "unimarc"])
@pytest.mark.parametrize("target", ["rusmarc", "unimarc"])
def test_within_the_family_only_the_character_set_changes(source, target):
    fields = "070 1#$a43278\n500 22$6z07$aт.$jКарты\n501 22$6z02$aприл.\n510 10$6z07$a1\n"
    fields += "511 10$6z02$a1\n520 11$aт. 2\n801 #0$aRU$bNLR\n100 ##$a20240102rusy"
    outcome = convert_holdings(f"{fields}0189####ca0", source, target)
    assert outcome.record == holdings_of(f"{fields}50######ca0", target)
    assert outcome.findings == []


def test_originals_survive_a_step_through_the_other_dialect():
    outcome = there("853 20$81$av.$wq\n863 40$81.1$a1-4")
    assert outcome.to("rusmarc").to("marc21").record == outcome.given


def test_an_original_whose_seal_was_removed_stays_in_886():
    outcome = there("853 20$av.$wq")
    outcome.record = replace(outcome.record, fields=tuple(map(unsealed, outcome.record.fields)))
    assert outcome.back().lines("853", "886") == spelled(
        "853 20$av.\n886 2#$2marc21$a853$b20$av.$wq"
    )


@pytest.mark.parametrize("target", ["rusmarc", "unimarc"])
@pytest.mark.parametrize("named", [True, False])
def test_our_own_output_is_recognised_even_without_004_and_location(target, named):
    bare = parse_record("LDR 00000ny##a22000003n#4500\n001 h1\n866 41$82$av.1")
    made = Outcome(bare, "marc21", target, holdings="convert").record
    assert detect(made, Dialect(target) if named else None).record_type == "holdings"
    converter = Converter(target if named else None, "marc21", holdings="convert")
    assert converter.convert_record(made).record == bare
