"""Holdings in a MARC 21 record, on their way to RUSMARC and back."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lines import Outcome, lines_of, parse_record, record_of, spelled
from msgspec.structs import replace

from marcbridge.control.holdings_embedding import embed
from marcbridge.model.notation import parse_field
from marcbridge.profiles import load_profile

HOLDINGS = ("852", "853", "854", "855", "86", "87")


def converted(text, host="", **options):
    """The fields stay in their order, which is what ties them to their location."""
    record = record_of(host, "marc21")
    fields = (*record.fields, *map(parse_field, lines_of(text)))
    return Outcome(replace(record, fields=fields), "marc21", "rusmarc", **options)


def stated(text, host=""):
    return converted("852 ##$aNLR\n" + text, host).record.get("852").get_all("y")


@pytest.mark.parametrize(
    ("captions", "numbers", "statement"),
    [
        ("$av.$i(year)", "$a1-4$i1990-1993", "v.1-4(1990-1993)"),
        ("$av.$i(year)", "$a29-$i2011-", "v.29(2011)-"),
        ("$av.$i(year)", "$a29-$i2011", "v.29(2011)-"),
        (
            "$av.$bno.$i(year)$j(month)",
            "$a1$b1-6$i1990$j01-06",
            "v.1:no.1-6(1990:Jan.-June)",
        ),
        ("$av.$i(year)$j(month)$k(day)", "$a253$i2006$j01$k09", "v.253(2006:Jan. 9)"),
        ("$ano.$i(year)$j(season)", "$a3$i1990/1991$j24/21", "no.3(1990/1991:winter/spring)"),
        ("$a(year)$b(month)", "$a2009$b11/12", "2009:Nov./Dec."),
        ("$a(year)$bno.", "$a2009$b11", "2009:no.11"),
        ("$av.$bno.$gno.$i(year)", "$a2$b1$g13$i1991", "v.2:no.1=no.13(1991)"),
        ("$aHeft$i(year)$m(year)", "$a5$i1990$m5750", "Heft 5(1990=5750)"),
        (
            "$av.$bno.$i(year)$j(month)",
            "$a1-4$b2-3$i1990-1993$j02-03",
            "v.1:no.2-v.4:no.3(1990:Feb.-1993:Mar.)",
        ),
        ("$av.$bno.$i(year)", "$a7$b4-$i1996", "v.7:no.4(1996)-"),
        ("$a+ed.", "$a3", "3 ed."),
        ("$av.$tcopy", "$a3$t2", "v.3 copy 2"),
    ],
)
def test_numbers_are_stated_under_their_captions(captions, numbers, statement):
    assert stated(f"853 20$81{captions}\n863 40$81.1{numbers}") == [statement]


def test_ranges_follow_their_sequence_with_gaps_and_breaks():
    assert stated("""853 20$81$av.
        863 40$81.10$a12
        863 40$81.2$a5-6$wn$zWater damage
        863 44$81.3$a7
        863 40$81.1$a1-3$wg""") == [
        "v.1-3, v.5-6; v.12",
        "v.5-6: Water damage",
        "Not published: v.7",
    ]


def test_each_unit_has_its_own_captions_and_says_what_it_is():
    assert stated("""853 20$81$av.
        854 20$81$ano.$oBuyer's guide
        863 40$81.1$a1
        864 40$81.1$a2
        868 40$80$av.1/10""") == ["v.1", "Supplements: Buyer's guide: no.2", "Indexes: v.1/10"]


def test_words_are_in_the_language_of_cataloguing():
    text = "854 20$81$a№$i(год)$j(месяц)\n864 41$81.1$a3$i1996$j03"
    assert stated(text, "040 ##$aNLR$brus") == ["Приложения: № 3(1996:март)"]


def test_a_text_replaces_the_numbers_whose_link_it_has():
    assert stated("""853 20$81$av.
        853 20$82$an.s.v.
        863 42$81.1$a1-9
        863 40$82.1$a1
        866 41$81$av.1-9 (some lacking)""") == ["v.1-9 (some lacking)", "n.s.v.1"]


def test_numbers_with_no_captions_are_stated_bare_with_a_warning():
    outcome = converted("852 ##$aNLR\n853 20$81$av.\n863 40$82.1$a7$i1996")
    assert outcome.lines("852") == ["852 ##$aNLR$y7(1996)"]
    assert "numbers-without-captions" in outcome.codes("863")


def test_each_item_gives_its_location_once_more():
    outcome = converted("""852 0#$aNLR$hQA1$zAsk
        876 ##$ai1$p383891$t2$jLost$d20200102
        876 ##$ai2
        852 ##$aRSL
        877 ##$p9$3CD$xScratched""")
    assert outcome.lines("852") == spelled("""
        852 0#$aNLR$jQA1$m383891$t2$xStatus: Lost$yAsk$2lcc
        852 0#$aNLR$jQA1$mi2$yAsk$2lcc
        852 ##$aRSL$m9$xScratched$ySupplements$yCD""")
    assert [f.value for f in outcome.findings if f.code == "subfield-unmapped"] == [
        "$ai1$d20200102"
    ]


def test_an_item_says_which_part_it_is_and_the_statement_stands_apart():
    outcome = converted(
        "852 ##$aNLR\n853 20$81$av.\n863 41$81.1$a1\n863 41$81.2$a2\n876 ##$81.2$p7"
    )
    assert outcome.lines("852") == ["852 ##$aNLR$yv.1, v.2", "852 ##$aNLR$m7$yv.2"]


def test_a_statement_that_an_item_says_needs_no_852():
    outcome = converted("852 ##$aNLR\n853 20$81$av.\n863 41$81.1$a1\n876 ##$81.1$p7")
    assert outcome.lines("852") == ["852 ##$aNLR$m7$yv.1"]


def test_a_location_with_a_piece_of_its_own_remains():
    outcome = converted("852 ##$aNLR$p1\n876 ##$p2\n876 ##$zUnnumbered")
    assert [field.get("m") for field in outcome.record.fields if field.tag == "852"] == [
        "1",
        "2",
        "",
    ]


def test_the_only_item_is_the_piece_that_its_location_names():
    assert converted("852 ##$aNLR$p1\n876 ##$ai1").lines("852") == ["852 ##$aNLR$m1"]


@pytest.mark.parametrize(
    ("first", "second", "item"),
    [("$3A", "$3B", "$3A"), ("$t1", "$t2", "$t1"), ("$82211", "$82212", "$82211.1")],
)
def test_in_a_sorted_record_an_item_finds_its_location_by_what_they_share(first, second, item):
    outcome = converted(f"852 ##{first}$aNLR\n852 ##{second}$aRSL\n876 ##{item}$p7")
    [copy] = [field for field in outcome.record.fields if field.get("m")]
    assert copy.get("a") == "NLR"
    assert "location-uncertain" not in outcome.codes()


def test_an_item_that_may_be_at_either_location_gets_what_they_have_in_common():
    outcome = converted("852 ##$aNLR$bMain\n852 ##$aNLR$bStore\n876 ##$p7")
    assert outcome.lines("852")[2] == "852 ##$aNLR$m7"
    assert "location-uncertain" in outcome.codes("876")


@pytest.mark.parametrize("keep", [True, False])
def test_an_embedded_item_is_not_shared_with_a_location_that_has_none(keep):
    texts = "852 ##$aNLR$t2", "852 ##$aRSL$t1\n876 ##$p7$t2"
    holdings = [parse_record(f"LDR 00000nx##a22000001i#4500\n{text}") for text in texts]
    outcome = Outcome(embed(record_of("", "marc21"), holdings, keep)[0], "marc21", "rusmarc")
    assert [line for line in outcome.lines("852") if "$m" in line] == ["852 ##$aRSL$m7$t2"]
    assert "location-uncertain" not in outcome.codes()


def test_when_a_copy_is_withdrawn_the_others_keep_their_library():
    outcome = converted("852 ##$aNLR\n876 ##$p1\n852 ##$aRSL\n876 ##$p2\n876 ##$p3")
    back = outcome.edited(remove="852 ##$aRSL$m2").back()
    assert back.lines(*HOLDINGS) == ["852 ##$aNLR", "876 ##$p1", "852 ##$aRSL$p3"]


def test_under_keep_data_a_location_comes_back_with_all_its_items_or_none():
    text = "852 ##$aNLR\n876 ##$p1\n876 ##$p2$c9.50\n876 ##$p3"
    assert converted(text, keep="data").back().lines(*HOLDINGS) == spelled(text)


def test_a_text_in_two_scripts_is_stated_in_both():
    assert stated("866 40$6880-01$at.1\n880 40$6866-01/(N$aт.1") == ["t.1", "т.1"]


def profile(tmp_path, text):
    (tmp_path / "own.toml").write_text(text, encoding="utf-8")
    return load_profile(tmp_path / "own.toml")


def test_an_item_that_a_local_rule_reads_gives_no_852(tmp_path):
    rule = '[[local]]\nread = "876"\nwrite = "899 ##"\nsubfields = { a = "{852a}", p = "{p}" }'
    outcome = converted("852 ##$aNLR\n876 ##$p1", profile=profile(tmp_path, rule))
    assert outcome.lines("85", "899") == ["852 ##$aNLR", "899 ##$aNLR$p1"]


def test_an_item_keeps_a_location_that_a_local_rule_reads(tmp_path):
    rule = '[[local]]\nread = "852"\nwhen = { a = "RSL" }'
    outcome = converted(
        "852 ##$aNLR\n852 ##$aRSL\n876 ##$p1\n852 ##$aBAN", profile=profile(tmp_path, rule)
    )
    assert outcome.lines("85") == ["852 ##$aNLR", "852 ##$aRSL$m1", "852 ##$aBAN"]


FIELDS = [
    "852 8#$aNLR$cStacks$hQA1$i.B2",
    "852 ##$aRSL$p1",
    "852 ##$6880-01$aRNB\n880 ##$6852-01/(N$aРНБ",
    "853 20$81$av.$i(year)$wa",
    "854 20$81$ano.",
    "863 40$81.1$a1-4$i1990-1993",
    "863 40$82.1$xNote",
    "864 40$a1",
    "866 41$81$av.1-4",
    "866 40$6880-02$80$at.1\n880 40$6866-02/(N$aт.1",
    "867 41$a",
    "876 ##$81.1$ai1$p1",
    "876 ##$p2",
    "876 ##$6880-03$p3$zDar\n880 ##$6876-03/(N$zДар",
    "878 ##$d20200102",
    "583 ##$81\\a$aBound",
]


@given(st.lists(st.lists(st.sampled_from(FIELDS), min_size=1, max_size=5, unique=True), max_size=3))
def test_embedded_holdings_come_back_identical(records):
    holdings = [parse_record("\n".join(["LDR 00000ny##a22000004i#4500", *own])) for own in records]
    record, _ = embed(record_of("", "marc21"), holdings)
    outcome = Outcome(record, "marc21", "rusmarc", keep="exact")
    assert outcome.returns_exactly()
    assert by_location(outcome.back().record) == by_location(record)
    assert all(field.codes for field in outcome.record.fields if field.tag == "852")


def by_location(record):
    """The fields that follow each location, less their script links, whose numbers may change."""
    groups = [[]]
    for field in record.fields:
        if field.tag.startswith(HOLDINGS):
            groups += [[]] * (field.tag == "852")
            groups[-1].append(field.without("6"))
    return list(map(sorted, groups))
