"""Which linked fields are one field in several scripts, and what becomes of them."""

import pytest
from lines import convert

U = pytest.mark.parametrize("source", ["rusmarc", "unimarc"])
LATIN_TITLE = "200 1#$aWorks"


@U
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("$6a04", "$6a04"),
        ("$6a04300$7ca", "$6a04300$7ba"),
        ("$6z04", "$6z04$7ba"),
        ("$604$7ca", "$604"),
        ("$6a04$7ba0yca0y", "$6a04$7ba0yba0y"),
    ],
)
def test_fields_of_one_tag_in_two_scripts_become_a_field_and_its_880(source, first, second):
    given = [f"300 ##{first}$aСноска", f"300 ##{second}$aSnoska"]
    assert convert(given, source, "marc21").lines("500", "880") == [
        "500 ##$6880-04$aСноска",
        "880 ##$6500-04/(B$aSnoska",
    ]


def test_a_script_link_holds_even_in_one_script():
    outcome = convert(["300 ##$6a01$aOne", "300 ##$6a01$aTwo"], "unimarc", "marc21")
    assert outcome.lines("500", "880") == ["500 ##$6880-01$aOne", "880 ##$6500-01/(B$aTwo"]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("300 ##$6z01$aСноска", "300 ##$6z01$aSnoska"),
        ("300 ##$6z01$7ba$aOne", "300 ##$6z01$7ba$aTwo"),
        ("300 ##$6z01$7ca$aСноска", "320 ##$6z01$7ba$aSnoska"),
        ("300 ##$6a01$7ca$aСноска", "320 ##$6a01$7ba$aSnoska"),
    ],
)
def test_any_other_group_is_a_field_link(first, second):
    record = convert([first, second], "unimarc", "marc21").record
    assert [f.get("8") for f in record.fields if f.tag[0] == "5"] == ["1\\u", "1\\u"]
    assert record.get("880") is None


def test_the_name_is_the_regular_field_and_its_79x_needs_no_script_code():
    given = ["712 02$6z05791$aИнститут", "791 02$6z05712$aInstitut"]
    assert convert(given, "rusmarc", "marc21").lines("1", "7", "880") == [
        "710 2#$6880-05$aИнститут.",
        "880 2#$6710-05/(B$aInstitut.",
    ]


def test_old_rusmarc_has_the_link_in_9():
    given = ["700 #1$9z01790$aОрлов", "790 #1$9z01700$aOrlov"]
    assert convert(given, "rusmarc", "marc21").lines("1", "7", "880") == [
        "100 1#$6880-01$aОрлов.",
        "880 1#$6100-01/(B$aOrlov.",
    ]


def test_a_name_can_have_a_variant_and_another_script_on_one_number():
    given = ["700 #1$6z01790$aОрлов", "790 #1$6z01700$aО-в", "790 #1$6z01700$7ba$aOrlov"]
    outcome = convert(given, "rusmarc", "marc21")
    main, added, alternate = (outcome.record.get(tag) for tag in ("100", "700", "880"))
    assert (added.get("a"), alternate.get("a")) == ("О-в.", "Orlov.")
    assert main.get("8") == added.get("8") != ""
    assert outcome.returns_exactly()


def test_the_primary_script_takes_the_regular_field_from_the_name():
    given = ["702 #1$6z01790$aОрлов$4340", "790 #1$6z01702$7ba$aOrlov$4340"]
    assert convert(given, "rusmarc", "marc21", primary_script="Latn").lines("7", "880") == [
        "700 1#$6880-01$aOrlov.$4edt",
        "880 1#$6700-01/(N$aОрлов.$4edt",
    ]


def test_880s_follow_the_order_of_their_regular_fields():
    given = """200 1#$6a01$aТруды
        200 1#$6a01$7ba$aTrudy
        606 ##$6a02$aХимия
        606 ##$6a02$7ba$aKhimiia
        700 #1$6a03$aОрлов
        700 #1$6a03$7ba$aOrlov"""
    fields = convert(given, "unimarc", "marc21").record.fields
    assert [f.get("6")[:6] for f in fields if f.tag == "880"] == ["100-03", "245-01", "650-02"]


@U
@pytest.mark.parametrize(
    ("given", "wanted"),
    [
        ([LATIN_TITLE, "300 ##$7ca$aСноска"], "880 ##$6500-00/(N$aСноска"),
        ([LATIN_TITLE, "701 #1$7ca$aОрлов"], "880 1#$6700-00/(N$aОрлов."),
        ([LATIN_TITLE, "300 ##$aСноска"], "500 ##$aСноска"),
        ([LATIN_TITLE, "300 ##$7ba$aNote"], "500 ##$aNote"),
        ([LATIN_TITLE, "700 #1$7ca$aОрлов"], "100 1#$aОрлов."),
        (["300 ##$7ha/r$aהערה"], "500 ##$aהערה"),
    ],
)
def test_an_unlinked_field_is_an_880_only_if_foreign_to_a_latin_record(source, given, wanted):
    assert convert(given, source, "marc21").lines("1", "5", "7", "880") == [wanted]


def test_the_only_title_is_never_an_880():
    outcome = convert("200 1#$7ca$aТруды", "unimarc", "marc21")
    assert outcome.lines("245", "880") == ["245 00$aТруды."]


def test_a_second_title_in_another_script_is_an_unlinked_880():
    outcome = convert([LATIN_TITLE, "200 1#$7ca$aТруды"], "unimarc", "marc21")
    assert outcome.lines("24", "880") == ["245 00$aWorks.", "880 00$6245-00/(N$aТруды."]


def test_a_791_in_the_same_script_is_an_added_entry_tied_by_8():
    given = ["710 02$6z01791$aИнститут химии", "791 02$6z01710$aИнхим"]
    outcome = convert(given, "rusmarc", "marc21")
    assert outcome.lines("1", "7", "880") == [
        "110 2#$81\\u$aИнститут химии.",
        "710 2#$81\\u$aИнхим.",
    ]
    assert outcome.returns_exactly()


def test_a_790_in_another_script_is_a_repeated_name_in_unimarc_and_back():
    given = ["702 #1$6z03790$7ca$aОрлов$4340", "790 #1$6z03702$7ba$aOrlov"]
    outcome = convert(given, "rusmarc", "unimarc")
    assert outcome.lines("7", "88") == ["702 #1$6a03$7ca$aОрлов$4340", "702 #1$6a03$7ba$aOrlov"]
    assert outcome.back().lines("7", "88") == given


def test_the_primary_script_holds_between_rusmarc_and_unimarc():
    given = ["200 1#$6a01$7ca$aТруды", "200 1#$6a01$7ba$aTrudy"]
    outcome = convert(given, "rusmarc", "unimarc", primary_script="Latn")
    assert outcome.lines("200") == given[::-1]


def test_100_follows_the_primary_script_between_rusmarc_and_unimarc():
    given = ["200 1#$6a01$7ca$aТруды", "200 1#$6a01$7ba$aTrudy"]
    outcome = convert(given, "rusmarc", "unimarc", primary_script="Latn")
    assert outcome.record.get("100").get("a")[34:36] == "ba"
