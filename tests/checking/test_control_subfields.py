"""The rules of `marcbridge.check`, and that our own output passes them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lines import Outcome, record_of
from strategies import PAIRS, linked_records

import marcbridge
from marcbridge.library.interop import to_pymarc


def check(record, dialect):
    return marcbridge.check(to_pymarc(record), dialect)


@pytest.mark.parametrize(
    ("dialect", "fields", "code"),
    [
        ("rusmarc", "702 #1$4340$aОрлов", "wrong-order"),
        ("rusmarc", "606 ##$2lc$aХимия", "wrong-order"),
        ("unimarc", "461 #0$1700#1$aOrlov$31", "wrong-order"),
        ("marc21", "880 ##$aСноска$6500-00", "wrong-order"),
        ("rusmarc", "601 12$aСъезд$4070", "wrong-scope"),
        ("rusmarc", "300 ##$31$aСноска", "wrong-scope"),
        ("rusmarc", "010 ##$a5-02$12001#", "wrong-scope"),
        ("rusmarc", "461 #0$12001#$aТруды$4070", "wrong-scope"),
        ("rusmarc", "801 #0$aRU$bNLR$5NLR", "wrong-scope"),
        ("marc21", "245 00$aTitle.$5DLC", "wrong-scope"),
        ("rusmarc", "300 ##$6880-01$aСноска", "wrong-syntax"),
        ("rusmarc", "300 ##$7(N$aСноска", "wrong-syntax"),
        ("rusmarc", "461 #0$1200$aТруды", "wrong-syntax"),
        ("marc21", "500 ##$6a01$aNote", "wrong-syntax"),
        ("marc21", "500 ##$8Том 1$aNote", "wrong-syntax"),
        ("marc21", "880 ##$6500-0$aСноска", "wrong-syntax"),
        ("marc21", "500 ##$6880-01$aNote", "broken-link"),
        ("marc21", "880 ##$6500-01$aСноска", "broken-link"),
        ("marc21", "880 ##$aСноска", "broken-link"),
        ("marc21", "250 ##$6880-01$aNote\n880 ##$6500-01$aСноска", "broken-link"),
        ("rusmarc", "700 #1$6z01790$aОрлов", "broken-link"),
        ("unimarc", "300 ##$6z01330$aOne\n320 ##$6z01300$aTwo", "broken-link"),
    ],
)
def test_wrong_order_scope_syntax_and_broken_links_are_errors(dialect, fields, code):
    findings = check(record_of(fields, dialect), dialect)
    assert {(finding.code, finding.level) for finding in findings} == {(code, "error")}


@pytest.mark.parametrize(
    ("dialect", "field"), [("unimarc", "300 ##$7ca$aNote"), ("marc21", "880 ##$6500-00/(S$aСноска")]
)
def test_a_script_that_the_text_contradicts_is_a_warning(dialect, field):
    findings = check(record_of(field, dialect), dialect)
    assert [(f.code, f.level) for f in findings] == [("script-contradicted", "warning")]


@pytest.mark.parametrize(
    ("dialect", "fields"),
    [
        ("marc21", "880 ##$6500-00/{dollar}1$aねこ"),
        ("marc21", "852 ##$8222079548390003941$aDLC"),
        ("marc21", "886 2#$2rusmarc$a700$b#1$6z01790$aОрлов"),
        ("rusmarc", "012 ##$aabc$5NLR"),
        ("rusmarc", "210 ##$7ca$d1982"),
        ("rusmarc", "856 4#$2Текст$uhttp://example.org"),
        ("rusmarc", "995 ##$5x$aA$6y$1z"),
        ("unimarc", "700 #1$7ba0yca0y$aОрлов"),
    ],
)
def test_these_are_sound(dialect, fields):
    assert check(record_of(fields, dialect), dialect) == []


@pytest.mark.parametrize(("source", "target"), PAIRS)
@given(data=st.data(), keep=st.sampled_from(["unmapped", "none"]))
@settings(max_examples=40)
def test_no_link_is_left_dangling_and_our_output_passes(source, target, data, keep):
    record = Outcome(data.draw(linked_records(source)), source, target, keep=keep).record
    assert [finding for finding in check(record, target) if finding.level == "error"] == []
