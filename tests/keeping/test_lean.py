"""`--keep data` keeps a field only if some of its data is nowhere else in the record."""

import pytest
from lines import convert


@pytest.mark.parametrize(
    ("given", "source", "target"),
    [
        ("440 #0$aSeries", "marc21", "unimarc"),
        ("520 1#$aReview.", "marc21", "rusmarc"),
        ("100 1#$aOrlov, P.$q(Petr)", "marc21", "rusmarc"),
        ("500 ##$81.2\\a$aNote", "marc21", "rusmarc"),
        ("003 DLC", "marc21", "rusmarc"),
        ("305 ##$aНа основе издания", "unimarc", "marc21"),
        ("300 ##$7ca$aСноска", "rusmarc", "marc21"),
        ("801 #0$aUA$bNLR", "rusmarc", "marc21"),
        ("801 #2$aRU$bNLR$c20240102", "rusmarc", "marc21"),
    ],
)
def test_a_change_that_loses_no_data_is_only_reported(given, source, target):
    assert given[:3] in convert(given, source, target).kept
    outcome = convert(given, source, target, keep="data")
    assert given[:3] not in outcome.kept
    said = [f for f in outcome.findings if f.tag == given[:3] and f.action == "noted"]
    assert said
    assert {finding.level for finding in said} == {"info"}


@pytest.mark.parametrize(
    ("given", "source", "target"),
    [
        ("883 0#$aAuto", "marc21", "rusmarc"),
        ("003 XxOther", "marc21", "rusmarc"),
        ("100 1#$aBach.$1http://example.org/bach", "marc21", "rusmarc"),
        ("520 ##$aSummary.$5DLC", "marc21", "unimarc"),
        ("801 #2$aRU$bNLR$c19991231", "rusmarc", "marc21"),
        ("690 ##$a1", "rusmarc", "marc21"),
    ],
)
def test_data_that_is_nowhere_else_is_kept_and_comes_back(given, source, target):
    outcome = convert(given, source, target, keep="data")
    assert given[:3] in outcome.kept
    assert given in outcome.back().lines(given[:3])


def test_a_field_with_no_counterpart_need_not_be_kept_if_another_says_the_same():
    given = ["650 #4$aSteuerrecht.", "689 00$aSteuerrecht", "689 01$aZollrecht"]
    outcome = convert(given, "marc21", "unimarc", keep="data")
    assert outcome.lines("886") == ["886 2#$2marc21$a689$b01$aZollrecht"]


@pytest.mark.parametrize("given", ["430 #1$tBul$xISSN 0245-9426", "452 #1$tDISP, ISSN 2166-8604"])
def test_a_word_that_the_conversion_takes_out_has_its_field_kept(given):
    assert convert(given, "unimarc", "marc21", keep="data").back().lines("4") == [given]
