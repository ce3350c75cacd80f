"""$8 in 853-878 against $6 in 500-532."""

import pytest
from lines import convert_holdings, spelled
from msgspec.structs import replace

SERIAL = """
    853 20$81$av.
    863 41$81.1$a1
    863 41$81.2$a2
    863 41$81.3$a3
"""
WITH_ITEM = SERIAL + "876 ##$81.2$pvolume-2"


def there(text, **options):
    return convert_holdings(text, "marc21", "unimarc", **options)


def extent(outcome):
    return outcome.lines("5", "853", "854", "855", "86", "87", "880")


@pytest.mark.parametrize(
    ("marc21", "unimarc"),
    [
        pytest.param(
            "853 20$83$av.\n863 41$83.1$a1\n863 41$83.2$a2",
            "500 22$6z03$av.\n510 10$6z03$a1\n510 10$6z03$a2",
            id="a group keeps its number",
        ),
        pytest.param(
            "853 20$82$av.\n854 20$81$as.\n855 ##$81$ai.\n"
            "863 41$82.1$a1\n864 41$81.1$a2\n865 41$81.1$a3",
            "500 22$6z02$av.\n501 22$6z03$as.\n502 ##$6z04$ai.\n"
            "510 10$6z02$a1\n511 10$6z03$a2\n512 10$6z04$a3",
            id="each unit has its own numbers",
        ),
        pytest.param("866 41$80$av.1-4", "520 11$av.1-4", id="a text that is the whole statement"),
        pytest.param(
            "853 20$81$av.\n853 20$82$at.\n866 41$81$82$av.1-t.4",
            "500 22$6z01$av.\n500 22$6z02$at.\n520 11$6z01$6z02$av.1-t.4",
            id="a text for two groups",
        ),
        pytest.param(
            "853 20$81$av.\n863 41$81.1$a1\n876 ##$81.1$p7",
            "500 22$6z01$av.\n510 10$6z01$a1\n530 ##$6z01$p7",
            id="the item of the only enumeration",
        ),
    ],
)
def test_links_that_both_formats_can_say(marc21, unimarc):
    forth, back = there(marc21), convert_holdings(unimarc, "unimarc", "marc21")
    assert (extent(forth), forth.kept) == (spelled(unimarc), [])
    assert (extent(back), back.kept) == (spelled(marc21), [])


def test_the_sequence_becomes_the_order_of_the_fields():
    outcome = there("853 20$81$av.\n863 41$81.2$a2\n863 41$81.1$a1")
    assert (outcome.lines("510"), outcome.kept) == (["510 10$6z01$a1", "510 10$6z01$a2"], [])


def test_a_text_in_another_script_is_in_the_same_group():
    given = "853 20$6880-01$81$at.\n863 41$81.1$a1\n880 20$6853-01/(N$81$aт."
    outcome = there(given)
    assert extent(outcome) == [
        "500 22$6z01$6a02$7ba$at.",
        "500 22$6z01$6a02$7ca$aт.",
        "510 10$6z01$a1",
    ]
    assert outcome.kept == []
    assert extent(outcome.back()) == spelled(given.replace("-01", "-02"))


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("853 20$81$av.\n863 41$81.10$a1\n863 41$81.20$a2", ["853", "863", "863"]),
        ("853 20$81$av.\n863 41$81.1$a1\n863 41$81.1.1$a2", ["853", "863", "863"]),
        ("853 20$8100$av.\n863 41$8100.1$a1", ["853", "863"]),
        ("853 20$85$av.", ["853"]),
        ("853 20$81$av.\n863 41$81.1$a1\n866 41$80$av.1", ["866"]),
        ("866 41$82$av.1", ["866"]),
        (WITH_ITEM, ["853", "863", "863", "863", "876"]),
    ],
)
def test_what_the_order_cannot_say_is_kept(given, kept):
    outcome = there(given)
    assert outcome.kept == kept
    assert set(outcome.codes(kept[-1])) == {"link-detail"}
    assert extent(outcome.back()) == spelled(given)


def test_an_item_is_not_given_an_enumeration_that_the_source_does_not_name():
    assert there(WITH_ITEM, keep="none").back().lines("876") == ["876 ##$81$pvolume-2"]


def test_a_text_beside_coded_holdings_is_not_said_to_replace_them():
    given = "500 22$6z01$av.\n510 10$6z01$a1\n520 11$av.2"
    assert convert_holdings(given, "unimarc", "marc21").lines("866") == ["866 41$av.2"]


def test_parts_that_were_not_published_do_not_read_as_held():
    given = SERIAL.replace("863 41$81.2", "863 44$81.2")
    outcome = there(given)
    assert outcome.lines("510") == ["510 10$6z01$a1", "510 10$6z01$a3"]
    assert sorted(extent(outcome.back())) == sorted(spelled(given))


def test_past_99_groups_the_links_are_kept():
    given = [f"853 20$8{n}$av{n}." for n in range(1, 102)]
    given += [f"863 41$8{n}.1$a{n}" for n in range(1, 102)]
    outcome = there(given)
    assert outcome.lines("510")[-3:] == ["510 10$6z99$a99", "510 10$a100", "510 10$a101"]
    assert outcome.codes("863") == ["too-many-links"] * 2
    assert extent(outcome.back()) == given


def test_a_restored_item_stays_with_its_volume_when_one_before_it_is_deleted():
    back = there(WITH_ITEM).edited(remove="510 10$6z01$a1").back()
    assert back.lines("863", "876") == spelled(
        "863 41$81.2$a2\n863 41$81.3$a3\n876 ##$81.2$pvolume-2"
    )


def test_a_restored_item_follows_its_volume_when_one_is_put_before_it():
    outcome = there(WITH_ITEM)
    first = next(field for field in outcome.record.fields if field.tag == "510")
    fields = list(outcome.record.fields)
    fields.insert(fields.index(first), replace(first, values=("z01", "0")))
    outcome.record = replace(outcome.record, fields=tuple(fields))
    assert outcome.back().lines("863", "876") == spelled(
        "863 41$81.1$a0\n863 41$81.2$a1\n863 41$81.3$a2\n863 41$81.4$a3\n876 ##$81.3$pvolume-2"
    )


def test_a_new_group_does_not_take_the_number_of_restored_captions():
    back = there("853 20$85$av.").edited(add="500 22$6z05$at.\n510 10$6z05$a1").back()
    assert extent(back) == ["853 20$85$av.", "853 20$86$at.", "863 41$86.1$a1"]


def test_a_unimarc_group_across_two_units_is_kept():
    given = "500 22$6z01$av.\n510 10$6z01$a1\n511 10$6z01$a2"
    outcome = convert_holdings(given, "unimarc", "marc21")
    assert outcome.lines("853", "86") == ["853 20$81$av.", "863 41$81.1$a1", "864 41$a2"]
    assert extent(outcome.back()) == spelled(given)
