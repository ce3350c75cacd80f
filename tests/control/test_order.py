"""The documented order of control subfields."""

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lines import convert, spelled
from strategies import DIALECTS, data_fields

from marcbridge import control
from marcbridge.model.notation import parse_field
from marcbridge.model.record import Field

U = pytest.mark.parametrize("dialect", ["rusmarc", "unimarc"])


def order_subfields(field, *format):
    """`control.order_subfields`, which takes and gives pymarc's field, for our own."""
    subfields = [pymarc.Subfield(*subfield) for subfield in field.subfields]
    given = pymarc.Field("999", pymarc.Indicators(*field.indicators), subfields.copy())
    given.tag = field.tag  # pymarc would make a control field of 001
    ordered = control.order_subfields(given, *format)
    assert given.subfields == subfields
    return Field.of(ordered.tag, "".join(ordered.indicators), ordered.subfields)


@U
@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("702 #1$5N$4390$gP$7ba$aO$6b01$31$8T", "702 #1$8T$31$6b01$7ba$gP$aO$4390$5N"),
        ("317 ##$6z10$aO$6b02$6z03", "317 ##$6b02$6z03$6z10$aO"),
        ("702 #1$5N$9x$aO$9y$31$9z", "702 #1$31$9z$aO$9y$5N$9x"),
        ("606 ##$2lc$aA$xB$5N", "606 ##$aA$xB$2lc$5N"),
        ("702 #1$2x$aO$4070", "702 #1$aO$2x$4070"),
        ("702 #1$4kpf$2iaml$aO", "702 #1$aO$4kpf$2iaml"),
        ("606 ##$aA$31$2lc", "606 ##$31$aA$2lc"),
        ("600 #1$aO$31$bP$32$jB", "600 #1$31$aO$bP$32$jB"),
        ("702 #1$aO$31$xB", "702 #1$31$aO$xB"),
        ("461 #0$7ba$6a01$12001#$aT$7ca", "461 #0$6a01$7ba$12001#$7ca$aT"),
        ("604 ##$1700#1$4070$aO$31$150010$2lc$aT$32", "604 ##$1700#1$31$aO$4070$150010$32$aT$2lc"),
        ("576 1#$1700#1$aO$31", "576 1#$1700#1$31$aO"),
        ("577 1#$1700#1$aO$31", "577 1#$1700#1$31$aO"),
        ("488 #0$1606##$aA$32$xB$1702#1$aO$32$xB", "488 #0$1606##$aA$32$xB$1702#1$32$aO$xB"),
        ("702 #1$aO$12001#$aT$31", "702 #1$31$aO$12001#$aT"),
        ("461 #0$tT$1http://x$31", "461 #0$31$tT$1http://x"),
        ("461 #0$tT$1001$31", "461 #0$31$tT$1001"),
    ],
)
def test_control_subfields_take_their_places(dialect, before, after):
    assert order_subfields(parse_field(before), dialect) == parse_field(after)


@U
@pytest.mark.parametrize(
    "line",
    [
        "606 ##$aA$2lc$xB$2mesh",
        "607 ##$31$aA$32$yB$33$zC$34$jD$2rameau",
        "856 4#$2Text$uhttp://x",
        "488 #0$18564#$2Text$uhttp://x",
        "886 2#$2marc21$a700$b1#$5N$aO$6880-01$3v",
        "995 ##$5x$aA$3y",
        "690 ##$2x$aA$3y",
        "609 ##$2x$aA$3y",
    ],
)
def test_these_are_left_as_they_are(dialect, line):
    assert order_subfields(parse_field(line), dialect) == parse_field(line)


def test_authority_records_have_their_own_order():
    field = parse_field("500 #1$4230$aO$8rus$7ca$6a01$0See$5a$31")
    wanted = parse_field("500 #1$31$5a$0See$6a01$7ca$8rus$aO$4230")
    assert order_subfields(field, "rusmarc", "authority") == wanted


def test_in_marc21_passing_through_only_6_moves():
    field = parse_field("700 1#$5N$01$aO$81\\u$3v$6880-01")
    assert order_subfields(field, "marc21") == parse_field("700 1#$6880-01$5N$01$aO$81\\u$3v")


def test_marc21_made_by_us_has_the_full_order():
    fields = [
        "702 #1$5NLR$4390$aОрлов$3(A)1$6b02$6a01$8Т. 1",
        "702 #1$6a01$7ba$aOrlov",
        "606 ##$2local$3(A)2$aХимия$6b02$8Т. 2",
    ]
    assert convert(fields, "rusmarc", "marc21").lines("6", "7") == [
        "650 #7$82\\u$3Т. 2$aХимия.$2local$0(A)2",
        "700 1#$6880-01$82\\u$3Т. 1$aОрлов.$4fmo$0(A)1$5NLR",
    ]


def test_order_is_enforced_between_rusmarc_and_unimarc():
    outcome = convert(["702 #1$5NLR$4390$aОрлов$31", "606 ##$2lc$aA$31"], "unimarc", "rusmarc")
    assert outcome.lines("6", "7", "88") == spelled(
        ["606 ##$31$aA$2lc", "702 #1$31$aОрлов$4390$5NLR"]
    )


@given(data_fields, st.sampled_from(DIALECTS), st.sampled_from(["bibliographic", "authority"]))
def test_ordering_is_idempotent_loses_nothing_and_moves_no_data(field, dialect, record_type):
    ordered = order_subfields(field, dialect, record_type)
    assert order_subfields(ordered, dialect, record_type) == ordered
    assert (ordered.tag, ordered.indicators) == (field.tag, field.indicators)
    assert sorted(ordered.subfields) == sorted(field.subfields)
    assert ordered.get_all("abcdtvx") == field.get_all("abcdtvx")
