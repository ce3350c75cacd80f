"""`convert_each`: one lazy loop over any source, which no bad record ends."""

import io
import json
from itertools import islice
from pathlib import Path

import pytest
from batches import UNTIDY, book, holdings, iso2709, russian_book, save

from marcbridge import Dialect, InputError, OptionError, Writer, convert_each, convert_file, read

LONG_NOTE = "505 0#$a" + "Chapter -- " * 1500


def test_each_record_has_its_place_its_format_and_a_record_or_an_error():
    data = iso2709(book("b1"), holdings("h1")) + b"junk\x1d" + iso2709(russian_book("r1"))
    found = [
        (
            one.position,
            one.identifier,
            one.dialect,
            one.record_type,
            one.record and one.record["200"]["a"],
            one.error and one.error.finding.code,
        )
        for one in convert_each(data, target="unimarc")
    ]
    assert found == [
        (1, "b1", "marc21", "bibliographic", "A title", None),
        (2, "h1", "marc21", "holdings", None, "unsupported-record-type"),
        (3, "", None, None, None, "record-unreadable"),
        (4, "r1", "rusmarc", "bibliographic", "Зимний путь", None),
    ]


@pytest.mark.parametrize(
    "options",
    [
        {"target": "rusmarc"},
        {"target": "rusmarc", "holdings": "embed", "jobs": 2},
        {"holdings": "embed"},
    ],
    ids=str,
)
def test_the_records_are_those_that_the_command_writes(options):
    path = save("in.txt", holdings(), book("b1"), book("b2", LONG_NOTE))
    with Writer("each.mrc") as writer:
        for one in convert_each(path, **options):
            if one.record:
                writer.write(one.record)
    assert convert_file(path, "file.mrc", **options).written == 2
    assert Path("each.mrc").read_bytes() == Path("file.mrc").read_bytes()


@pytest.mark.parametrize(("format", "notes"), [(None, 2), ("xml", 1)])
def test_a_record_is_made_to_fit_the_format_that_it_is_meant_for(format, notes):
    [one] = convert_each(book("b1", LONG_NOTE).encode(), output_format=format)
    assert len(one.record.get_fields("505")) == notes


def test_embedded_holdings_come_with_their_record_and_rejected_ones_by_themselves():
    deleted = holdings("h2").replace("00000ny", "00000dy")
    path = save("in.txt", book("b9"), holdings("h1"), deleted)
    record, rejected = convert_each(path, holdings="embed")
    assert ([one.identifier for one in record.holdings], record.record["852"]["a"]) == (
        ["h1"],
        "DLC",
    )
    assert ("h1", "holdings-placed-by-position") in [
        (r["record_id"], r["code"]) for r in record.rows()
    ]
    assert (rejected.identifier, rejected.error.finding.code) == ("h2", "holdings-deleted")


def test_the_input_is_read_only_as_far_as_is_needed():
    stream = io.BytesIO(iso2709(book()) * 50_000)
    records = convert_each(stream)
    assert stream.tell() == 0
    assert len(list(islice(records, 3))) == 3
    assert stream.tell() < len(stream.getvalue()) / 2


def test_a_wrong_option_is_raised_before_the_loop():
    with pytest.raises(OptionError, match="embed"):
        convert_each(b"", holdings="merge")


def test_rows_are_plain_values_and_add_up_to_the_totals_of_the_command():
    rows = [row for one in convert_each(UNTIDY, target="rusmarc") for row in one.rows()]
    summary = convert_file(UNTIDY, "out.mrc", target="rusmarc")
    assert len(rows) == sum(count.number for count in summary.findings)
    assert rows == json.loads(json.dumps(rows))
    unmapped = next(row for row in rows if row["tag"] == "690")
    assert (unmapped["record_id"], unmapped["level"]) == ("b1", "info")
    assert unmapped["message"].startswith("field 690: ")


def test_a_finding_is_listed_once_and_a_profile_mutes_it_for_one_tag():
    path = save("in.txt", book("b1", "690 ##$aSame", "690 ##$aSame", "691 ##$aMuted"))
    Path("p.toml").write_text('muted = ["field-unmapped 691"]')
    options = {"target": "rusmarc", "profile": "p.toml"}
    [one] = convert_each(path, **options)
    assert [f.tag for f in one.findings if f.code == "field-unmapped"] == ["690"]
    counts = {count.code: count.number for count in convert_file(path, "o", **options).findings}
    assert counts["field-unmapped"] == 1


@pytest.mark.parametrize("call", [convert_each, read])
def test_an_iterator_of_sources_is_asked_for_one_at_a_time(call):
    asked = []

    def streams():
        for name in "abc":
            asked.append(name)
            with io.BytesIO(iso2709(book(name))) as stream:
                yield stream

    records = call(streams())
    next(records)
    assert asked == ["a"]
    assert len(list(records)) == 2


@pytest.mark.parametrize("text", ["001 1\n245 10$aRivers", "<record><leader></leader></record>"])
def test_text_in_place_of_a_path_is_told_the_cure(text):
    with pytest.raises(InputError, match="give text as bytes"):
        convert_each(text)


def test_a_word_of_an_option_is_taken_in_either_case_or_refused_with_our_error():
    assert Dialect("RUSMARC") is Dialect.RUSMARC
    with pytest.raises(OptionError, match="dialect must be one of"):
        Dialect("dublin core")
    with pytest.raises(OptionError, match="True or False"):
        convert_each(UNTIDY, repair_double_encoding="no")
