"""`check --all`: the whole record against the definitions of its format."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lines import record_of
from msgspec.structs import replace
from strategies import DIALECTS, arbitrary_records

import marcbridge
from marcbridge import Dialect
from marcbridge.checking import check_record
from marcbridge.findings import KINDS, Kind, checking
from marcbridge.library.interop import to_pymarc

MAP = "LDR 00000nem##2200000###450#"


def check(fields, dialect, authority=False, without=""):
    record = record_of(fields, dialect, authority)
    record = replace(record, fields=tuple(f for f in record.fields if f.tag != without))
    findings = marcbridge.check(to_pymarc(record), dialect, all=True)
    return [f"{finding.code} {finding.tag} {finding.value}".rstrip() for finding in findings]


@pytest.mark.parametrize(
    ("dialect", "fields", "said"),
    [
        ("marc21", "012 ##$aText", "undefined-field 012"),
        ("marc21", "880 ##$6012-00$aТекст", "undefined-field 880 $6012-00"),
        ("unimarc", "029 00$bText", None),
        ("rusmarc", "303 ##$aТекст", "unimarc-field 303"),
        ("marc21", "130 03$aLe fleuve", "undefined-indicator 130 second indicator 3"),
        ("rusmarc", "300 1#$aТекст", "undefined-indicator 300 first indicator 1"),
        ("rusmarc", "710 |2$aЗавод", None),
        ("marc21", "650 ##$aCats", "indicator-missing 650 second indicator #"),
        ("marc21", "500 ##$aText$qmore", "undefined-subfield 500 $qmore"),
        ("marc21", "880 ##$6500-00$aТекст$qещё", "undefined-subfield 880 $qещё"),
        ("rusmarc", "461 #0$1700#1$aОрлов$zещё", "undefined-subfield 461 $1700 $zещё"),
        ("marc21", "500 ##$aText$9local\n019 ##$a1\n952 ##$00$6x\n590 7#$q", None),
        ("marc21", "245 00$aEbb$aFlood", "subfield-not-repeatable 245 $a"),
        ("rusmarc", "461 #0$1700#1$aОрлов$aЛев", "subfield-not-repeatable 461 $1700 $a"),
        ("marc21", "100 1#$aHolm\n100 1#$aQuill", "field-not-repeatable 100"),
        ("marc21", "100 1#$aHolm\n110 2#$aLantern", "field-not-repeatable 110 beside 100"),
        ("rusmarc", "200 1#$aЗима\n200 1#$aЛето", "field-not-repeatable 200"),
        ("rusmarc", "200 1#$6a01$7ca$aЗима\n200 1#$6a01$7ba$aZima", None),
        ("rusmarc", "461 #0$1001b1$12001#$vТ. 1\n463 #0$12001#$aЗима", None),
        ("marc21", "440 #0$aSeries", "obsolete 440"),
        ("marc21", "100 2#$aLloyd George", "obsolete 100 first indicator 2"),
        ("marc21", "020 ##$bpbk.", "obsolete 020 $bpbk."),
        ("marc21", "041 0#$ascc", "obsolete 041 $ascc"),
        ("marc21", "300 ##$a#", "empty-subfield 300 $a"),
        ("rusmarc", "606 1#$aКометы", "mandatory-subfield 606 $2"),
        ("unimarc", "606 1#$aComets", None),
        ("rusmarc", "225 1#$aСерия$dSeries", "mandatory-subfield 225 $z"),
        ("marc21", "245 00$bsubtitle", "mandatory-subfield 245 $a"),
        ("marc21", "245 00$kPapers", None),
        ("rusmarc", f"{MAP}\n123 1#$aa\n206 ##$a1:500", "mandatory-field 120"),
        ("rusmarc", "105 ##$ay###z", "wrong-length 105 $ay###z has 5"),
        ("marc21", "007 ta#", "wrong-length 007 ta# has 3"),
        ("rusmarc", "106 ##$aq", "undefined-code 106 $a/00 q"),
        ("rusmarc", "105 ##$aу###||||#00||", "undefined-code 105 $a/00-03 у###, $a/08 #"),
        ("marc21", "041 0#$arus$apyc", "undefined-code 041 $apyc"),
        ("marc21", "041 07$aru$2iso639-1\n044 ##$agw$axxu", None),
        ("rusmarc", "102 ##$aru", "undefined-code 102 $aru"),
        ("rusmarc", "801 #0$aRU$bNLR$c20230230", "undefined-code 801 $c20230230"),
        ("rusmarc", "LDR 00000pam##2200000###450#", "undefined-code LDR /05 p"),
        ("unimarc", "LDR 00000pam##2200000###450#", None),
        (
            "marc21",
            "008 240102s2020####ru#####x#######000#0#rus#d",
            "wrong-length 008 240102s2020####ru#####x#######000#0#rus#d has 41",
        ),
        ("marc21", "008 240102s2020####ru#####x######000#0#rus#d", "undefined-code 008 /22 x"),
        ("marc21", "006 m####x###d########", "undefined-code 006 /05 x"),
        ("marc21", "020 ##$a9785020000019", "wrong-number 020 $a9785020000019"),
        ("marc21", "020 ##$a080442957X (pbk.) :$z9785020000019\n022 ##$a0378-5955", None),
        ("unimarc", "461 #0$1011##$a0378-5954", "wrong-number 461 $1011 $a0378-5954"),
    ],
)
def test_a_bibliographic_record(dialect, fields, said):
    assert check(fields, dialect) == ([said] if said else [])


@pytest.mark.parametrize(
    ("dialect", "fields", "said"),
    [
        ("marc21", "100 1#$aOrlov", []),
        ("marc21", "670 ##$aSource", ["mandatory-field 1--"]),
        ("marc21", "100 1#$aOrlov\n150 ##$aCats", ["field-not-repeatable 150 beside 100"]),
        ("rusmarc", "200 #1$7ca$aОрлов\n200 #1$7ba$aOrlov", []),
        ("unimarc", "200 #1$5a$aOrlov", ["undefined-subfield 200 $5a"]),
    ],
)
def test_an_authority_record(dialect, fields, said):
    assert check(fields, dialect, authority=True) == said


def test_a_deleted_record_needs_no_field():
    assert check("", "marc21", without="245") == ["mandatory-field 245"]
    assert check("LDR 00000dam#a2200000#i#4500", "marc21", without="245") == []


def test_only_control_subfields_are_checked_by_default():
    assert marcbridge.check(to_pymarc(record_of("130 03$aLe fleuve", "marc21"))) == []


@given(arbitrary_records, st.sampled_from(DIALECTS), st.sampled_from("az"))
def test_any_record_can_be_checked(record, dialect, record_type):
    record = replace(record, leader=record.leader[:6] + record_type + record.leader[7:])
    findings = check_record(record, Dialect(dialect), whole=True)
    assert all(finding.code in KINDS and finding.message for finding in findings)


def test_the_manual_lists_each_rule_with_its_code_and_level():
    docs = Path(__file__).parents[2] / "docs"
    pages = (docs / name for name in ("control-subfields.md", "commands.md"))
    rows = [row for page in pages for row in page.read_text(encoding="utf-8").splitlines()]
    for kind in vars(checking).values():
        if isinstance(kind, Kind) and kind.action == "noted" and kind is not checking.NOT_CHECKED:
            assert any(f"`{kind.code}`" in row and f"| {kind.level} |" in row for row in rows), kind
