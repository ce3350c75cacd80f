from pathlib import Path

import pytest
from batches import book, iso2709, records_in, russian_book, save
from hypothesis import given, settings
from hypothesis import strategies as st
from lines import convert, parse_record
from msgspec.structs import replace

from marcbridge.batch import convert_file
from marcbridge.batch.fitting import split_notes
from marcbridge.checking import check_record
from marcbridge.containers import Container, Encoder
from marcbridge.findings import Level
from marcbridge.keeping.seal import digest
from marcbridge.model.formats import Dialect, Format, RecordType
from marcbridge.model.schema import schema_of

LONG = "Длинная аннотация о зимнем пути. " * 290 + "Конец."
"""Fits a field in cp1251, and does not in UTF-8."""


def converted(*records, **options):
    summary = convert_file(save("in.txt", *records), "out.mrc", **options)
    return summary, {(count.code, count.action.value) for count in summary.findings}


def fields(tag):
    [record] = records_in("out.mrc")
    assert [finding for finding in check_record(record) if finding.level is Level.ERROR] == []
    return [field for field in record.fields if field.tag == tag]


def test_a_long_note_becomes_linked_fields_in_marc21():
    _, findings = converted(russian_book("r1", f"330 ##$a{LONG}"), target="marc21")
    parts = fields("520")
    assert [part.get("8") for part in parts] == ["1.1\\x", "1.2\\x"]
    assert "".join(part.get("a") for part in parts) == LONG
    assert parts[1].get("a").startswith("Длинная")
    assert ("note-split", "repaired") in findings


def test_each_part_is_about_the_same_copy_in_rusmarc():
    converted(book("b1", f"561 ##$3Vol. 1$a{LONG}$5NLR"), target="rusmarc")
    parts = [(part.codes, part.get("8"), part.get("6"), part.get("5")) for part in fields("317")]
    assert parts == [("86a5", "Vol. 1", "b01", "NLR")] * 2


def test_a_copy_that_overflows_in_utf8_is_split_too():
    Path("in.mrc").write_bytes(iso2709(russian_book("r1", f"330 ##$a{LONG}"), encoding="cp1251"))
    assert convert_file("in.mrc", "out.mrc").written == 1
    assert "".join(part.get("a") for part in fields("330")) == LONG


def test_only_the_first_part_of_an_880_keeps_its_partner():
    converted(book("b1", "520 ##$6880-01$aShort.", f"880 ##$6520-01/(N$a{LONG}"), target="marc21")
    assert [part.get("6") for part in fields("880")] == ["520-01/(N", "520-00/(N"]


def test_a_kept_field_gives_way_and_is_no_longer_said_to_be_kept():
    record = book("b1", f"690 ##$a{LONG}", "691 ##$aShort")
    _, findings = converted(record, target="rusmarc")
    kept = [field.get("a") for field in fields("886")]
    assert "691" in kept
    assert "690" not in kept
    assert {("kept-field-dropped", "dropped"), ("field-unmapped", "dropped")} <= findings


def test_no_more_kept_fields_go_than_must():
    converted(book("b1", *[f"690 ##$a{'x' * 9000}"] * 14), target="rusmarc")
    assert [field.get("a") for field in fields("886")].count("690") == 11


def test_under_keep_exact_the_record_is_rejected_instead():
    summary, _ = converted(book("b1", f"690 ##$a{LONG}"), target="rusmarc", keep="exact")
    assert summary.rejected == 1


@pytest.mark.parametrize(
    "record", [book(title=LONG), book("b1", *[f"500 ##$a{LONG}"] * 7)], ids=len
)
def test_what_cannot_be_made_to_fit_is_rejected_with_one_finding(record):
    summary, findings = converted(record, target="rusmarc")
    assert summary.rejected == 1
    assert [action for _, action in findings] == ["rejected"]


@settings(max_examples=30)
@given(
    st.lists(
        st.tuples(st.text("aя中𠀀. ", min_size=1, max_size=6), st.integers(1, 900)), max_size=4
    )
)
def test_split_notes_fit_and_lose_nothing(repeats):
    values = ["x" * 9990, *(text * times for text, times in repeats)]
    record = parse_record(book("b1", "505 00" + "".join(f"$t{value}." for value in values)))
    split = split_notes(
        record, Format(Dialect.MARC21, RecordType.BIBLIOGRAPHIC), Encoder("iso2709"), []
    )
    Encoder(Container("iso2709")).encode(split, [])
    pieces = [value for field in split.fields for value in field.get_all("t")]
    assert "".join(pieces) == ".".join(values) + "."


def test_splitting_a_note_renews_the_seal_of_its_original():
    record = convert("561 ##$aShort.$1http://x", "marc21", "rusmarc")
    made, kept = record.record.get("317"), record.record.get("886")
    long = replace(made, values=(LONG,))
    seal = f"mb1 317:{digest(long, schema_of(Dialect.RUSMARC))}"
    resealed = replace(kept, values=("marc21", seal, *kept.values[2:]))
    grown = tuple({made: long, kept: resealed}.get(f, f) for f in record.record.fields)
    format = Format(Dialect.RUSMARC, RecordType.BIBLIOGRAPHIC)
    record.record = split_notes(
        replace(record.record, fields=grown), format, Encoder("iso2709"), []
    )
    assert len(record.lines("317")) == 2
    assert record.back().lines("5", "886") == ["561 ##$aShort.$1http://x"]
