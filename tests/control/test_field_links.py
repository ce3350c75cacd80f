"""MARC 21 $8 against $6z and $6b."""

import pytest
from lines import convert

U = pytest.mark.parametrize("other", ["rusmarc", "unimarc"])


def links(outcome, code="6"):
    fields = (field for field in outcome.record.fields if field.tag != "886")
    return [(field.tag, link) for field in fields for link in field.get_all(code)]


@U
def test_two_fields_of_different_tags_name_each_other(other):
    outcome = convert(["500 ##$87\\u$aOne", "504 ##$87\\u$aTwo"], "marc21", other)
    assert links(outcome) == [("300", "z07320"), ("320", "z07300")]
    assert outcome.kept == []
    assert outcome.returns_exactly()


@pytest.mark.parametrize("tags", [["500", "500"], ["500", "504", "520"]])
def test_fields_of_one_tag_or_more_than_two_name_no_partner(tags):
    outcome = convert([f"{tag} ##$81\\u$aNote." for tag in tags], "marc21", "unimarc")
    assert [link for _, link in links(outcome)] == ["z01"] * len(tags)


def test_a_sequence_is_numeric_and_is_kept():
    outcome = convert([f"500 ##$81.{n}\\x$aPart {n}" for n in (10, 2, 1)], "marc21", "rusmarc")
    assert outcome.lines("300") == [f"300 ##$6z01$aPart {n}" for n in (1, 2, 10)]
    assert outcome.kept == ["500"] * 3
    assert outcome.returns_exactly()


def test_only_the_field_with_a_link_type_is_kept():
    outcome = convert(["500 ##$81\\c$aOne", "504 ##$81\\u$aTwo"], "marc21", "rusmarc")
    assert (outcome.kept, outcome.codes("500")) == (["500"], ["link-detail"])
    assert outcome.returns_exactly()


def test_a_link_to_a_field_with_no_counterpart_is_not_written_but_comes_back():
    outcome = convert(["500 ##$81\\u$aNote", "883 0#$81\\u$aclassifier"], "marc21", "rusmarc")
    assert links(outcome) == []
    assert links(outcome.back(), "8") == [("500", "1\\u"), ("883", "1\\u")]


@pytest.mark.parametrize(
    "given",
    [
        ["852 ##$81$aDLC", "856 4#$81$uhttp://example.org"],
        ["853 20$81$av.", "863 40$81.1$a1", "500 ##$81\\u$aNote"],
        ["500 ##$8222079548390003941$aOne", "504 ##$8222079548390003941$aTwo"],
    ],
)
def test_a_holdings_number_is_no_link(given):
    outcome = convert(given, "marc21", "unimarc")
    assert links(outcome) == []
    assert sorted(links(outcome.back(), "8")) == sorted((g[:3], g.split("$")[1][1:]) for g in given)


def test_a_large_link_number_takes_the_lowest_free_one():
    outcome = convert(["500 ##$8250\\u$aOne", "500 ##$8250\\u$aTwo"], "marc21", "unimarc")
    assert links(outcome) == [("300", "z01")] * 2


@U
def test_one_number_with_two_letters_is_two_groups(other):
    given = ["300 ##$6z01$aOne", "320 ##$6z01$aTwo", "317 ##$6b01$aStamp", "702 #1$6b01$aOrlov"]
    outcome = convert(given, other, "marc21")
    found = dict(links(outcome, "8"))
    assert found["500"] == found["504"] != found["561"] == found["700"]
    assert outcome.returns_exactly()


def test_a_field_can_have_both_a_script_link_and_a_field_link():
    given = ["500 ##$6880-01$82\\u$aNote", "504 ##$82\\u$aTwo", "880 ##$6500-01/(N$aСноска"]
    outcome = convert(given, "marc21", "unimarc")
    assert outcome.lines("3")[0] == "300 ##$6a01$6z02320$7ba$aNote"
    assert outcome.back().lines("5", "88") == given


def test_past_99_field_links_the_rest_are_kept():
    given = [f"{tag} ##$8{n}\\u$aNote {n}." for n in range(1, 102) for tag in ("500", "504")]
    outcome = convert(given, "marc21", "rusmarc")
    assert (len(links(outcome)), len(outcome.kept)) == (198, 4)
    assert outcome.returns_exactly()


def test_a_field_link_between_two_scripts_does_not_displace_a_script_link():
    given = ["500 ##$81\\u$aNote", "500 ##$6880-03$81\\u$aСноска", "880 ##$6500-03/(B$aSnoska"]
    assert convert(given, "marc21", "rusmarc").back().lines("5", "88") == given
