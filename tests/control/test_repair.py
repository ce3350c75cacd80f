"""Converting to the record's own dialect mends links and order, and nothing else."""

import pytest
from lines import convert, spelled

from marcbridge import Dialect
from marcbridge.checking import check_record


@pytest.mark.parametrize(
    ("dialect", "given", "wanted"),
    [
        ("marc21", ["500 ##$6880-01$aNote"], ["500 ##$aNote"]),
        ("marc21", ["880 ##$6500-07/(N$aСноска"], ["880 ##$6500-00/(N$aСноска"]),
        (
            "marc21",
            ["500 ##$aNote$6880-1", "880 ##$6500-001/(N.$aСноска"],
            ["500 ##$6880-01$aNote", "880 ##$6500-01/(N$aСноска"],
        ),
        ("marc21", ["880 ##$6500-00/(2$aשלום"], ["880 ##$6500-00/(2/r$aשלום"]),
        ("marc21", ["880 ##$6500-00$aسلام"], ["880 ##$6500-00/(3/r$aسلام"]),
        ("marc21", ["880 ##$6500-00/(N/r$aСноска"], ["880 ##$6500-00/(N$aСноска"]),
        ("marc21", ["500 ##$8 1 \\a$aNote"], ["500 ##$81\\a$aNote"]),
        (
            "rusmarc",
            ["576 0#$12001#$aТруды$5NLR$1700#1$aОрлов$vТ. 1"],
            ["576 0#$12001#$aТруды$vТ. 1$5NLR$1700#1$aОрлов"],
        ),
        ("rusmarc", ["700 #1$6z01790$aОрлов"], ["700 #1$aОрлов"]),
        ("rusmarc", ["300 ##$6a01$7ba$aNote"], ["300 ##$7ba$aNote"]),
        (
            "unimarc",
            ["300 ##$aOne$601", "320 ##$601$aTwo"],
            ["300 ##$6z01$aOne", "320 ##$6z01$aTwo"],
        ),
        (
            "rusmarc",
            ["701 #1$6z01790$aОрлов", "790 #1$6z01700$aО-в"],
            ["701 #1$6z01790$aОрлов", "790 #1$6z01701$aО-в"],
        ),
    ],
)
def test_a_link_is_mended_with_a_finding(dialect, given, wanted):
    outcome = convert(given, dialect, dialect)
    assert outcome.lines("3", "5", "7", "88") == spelled(wanted)
    assert "repaired" in [finding.action for finding in outcome.findings]
    assert check_record(outcome.record, Dialect(dialect)) == []


def test_two_groups_no_longer_share_a_number():
    given = [
        "250 ##$6880-01$aA",
        "500 ##$6880-01$aB",
        "880 ##$6250-01/(N$aБ",
        "880 ##$6500-01/(N$aГ",
    ]
    fields = convert(given, "marc21", "marc21").record.fields
    assert [f.get("6")[:6] for f in fields if f.get("6")] == [
        "880-01",
        "880-02",
        "250-01",
        "500-02",
    ]


@pytest.mark.parametrize(
    ("dialect", "given"),
    [
        ("marc21", ["500 ##$84.1\\r$aNote", "952 ##$aA$6x", "886 2#$2rusmarc$a830$b##$aA"]),
        ("rusmarc", ["317 ##$6b07$aA$5N", "702 #1$6b07$aO$5N", "886 2#$2marc21$a883$b##$aA"]),
        ("unimarc", ["300 ##$6a01$7ba0yba0y$aA", "300 ##$6a01$7ba0yca0y$aБ", "995 ##$aA$6x"]),
    ],
)
def test_a_sound_record_is_unchanged(dialect, given):
    outcome = convert(given, dialect, dialect)
    assert (outcome.record.fields, outcome.findings) == (outcome.given.fields, [])


def test_text_typed_into_a_link_survives_the_repair():
    outcome = convert(["500 ##$6880-01$aNote", "880 ##$6500-01/(NСноска"], "marc21", "marc21")
    assert "Сноска" in outcome.lines("880")[0]


@pytest.mark.parametrize(
    ("dialect", "given", "wanted"),
    [
        (
            "marc21",
            ["500 ##$6880-01$aNote", "880 ##$6500-01/(N$aСноска"],
            ["500 ##$6880-01$aСноска", "880 ##$6500-01/(B$aNote"],
        ),
        (
            "rusmarc",
            ["700 #1$6z01790$7ba$aOrlov", "790 #1$6z01700$7ca$aОрлов"],
            ["700 #1$6z01790$7ca$aОрлов", "790 #1$6z01700$7ba$aOrlov"],
        ),
    ],
)
def test_the_primary_script_can_be_chosen_within_a_dialect(dialect, given, wanted):
    outcome = convert(given, dialect, dialect, primary_script="Cyrl")
    assert outcome.lines("5", "7", "88") == spelled(wanted)


def test_a_record_with_more_than_99_groups_keeps_them_all():
    pairs = [f"500 ##$6880-{n:02}$aA\n880 ##$6500-{n:02}/(N$aБ" for n in range(1, 103)]
    outcome = convert("\n".join(pairs), "marc21", "marc21")
    assert (outcome.record.fields, outcome.findings) == (outcome.given.fields, [])


def test_a_broken_link_that_cannot_be_removed_takes_no_other_fields_880():
    given = """250 ##$6880-02$aEdition
        500 ##$6880-01$6x$aAlone
        500 ##$6880-02$aNote
        880 ##$6250-02/(N$aИздание
        880 ##$6500-02/(N$aСноска"""
    notes = convert(given, "marc21", "marc21").lines("500")
    assert notes == ["500 ##$6880-00$6x$aAlone", "500 ##$6880-01$aNote"]
