import gzip
import io
import json
import os
from pathlib import Path
from xml.etree import ElementTree

import pytest
from batches import (
    book,
    files_here,
    holdings,
    identifiers_in,
    iso2709,
    lines_in,
    russian_book,
    save,
)

from marcbridge.batch import convert_file, inputs
from marcbridge.errors import InputError, MarcbridgeError, OptionError
from marcbridge.library.converter import Converter


def test_a_bad_record_costs_one_record_and_the_totals_add_up():
    save("in.mrc", book("b1"), holdings("h1"), book("b2"))
    notices = []
    summary = convert_file("in.mrc", "out.xml", target="rusmarc", on_rejection=notices.append)
    assert (summary.read, summary.written, summary.rejected) == (3, 2, 1)
    assert summary.formats == {"MARC 21 bibliographic": 2, "MARC 21 holdings": 1}
    assert identifiers_in("out.xml") == ["b1", "b2"]
    [notice] = notices
    assert str(notice).startswith("in.mrc, record 2 (ID h1): ")
    assert "holdings" in str(notice)


def test_bytes_that_are_no_record_are_named_by_position_and_offset():
    first = iso2709(book())
    Path("in.mrc").write_bytes(first + first[:24] + b"?" * 60 + b"\x1d" + first)
    notices = []
    assert convert_file("in.mrc", "out.mrc", on_rejection=notices.append).written == 2
    assert [str(notice.place) for notice in notices] == [f"in.mrc, record 2 (at byte {len(first)})"]


def test_an_unforeseen_error_costs_one_record(monkeypatch):
    steps = Converter.steps

    def failing(self, record, source):
        converted = yield from steps(self, record, source)
        return {}["oops"] if record.identifier == "b1" else converted

    monkeypatch.setattr(Converter, "steps", failing)
    notices = []
    save("in.mrc", book("b1"), book("b2"))
    convert_file("in.mrc", "out.mrc", target="rusmarc", on_rejection=notices.append)
    assert identifiers_in("out.mrc") == ["b2"]
    [(_, finding)] = notices
    assert finding.code == "internal-error"
    assert finding.value.startswith("KeyError at test_convert_file.py:")


def test_a_copy_has_the_same_bytes_through_xml():
    source = save("in.mrc", book(), holdings(), russian_book())
    convert_file(source, "copy.xml")
    summary = convert_file("copy.xml", "back.mrc")
    assert Path("back.mrc").read_bytes() == source.read_bytes()
    assert summary.rejected == 0


def test_a_quick_copy_says_how_many_records_it_did_not_examine(monkeypatch):
    monkeypatch.setattr(inputs, "CHUNK_RECORDS", 2)
    summary = convert_file(save("in.mrc", *[book()] * 5), "out.mrc")
    assert summary.formats == {"copied unexamined": 3, "MARC 21 bibliographic": 2}


@pytest.mark.parametrize("identifiers", [[], ["b1"], ["b1", "b2", "b3"]])
def test_the_envelope_is_whole_wherever_rejections_fall(monkeypatch, identifiers):
    monkeypatch.setattr(inputs, "CHUNK_RECORDS", 1)
    save("in.mrc", holdings(), *(r for i in identifiers for r in (book(i), holdings())))
    convert_file("in.mrc", "out.json", target="unimarc")
    convert_file("in.mrc", "out.xml", target="unimarc")
    assert len(json.loads(Path("out.json").read_bytes())) == len(identifiers)
    assert len(ElementTree.parse("out.xml").getroot()) == len(identifiers)


def test_several_inputs_of_any_kind_make_one_output():
    sources = [save("a.mrc", book("a")), io.BytesIO(iso2709(book("b"))), save("c.txt", book("c"))]
    output = io.BytesIO()
    summary = convert_file(sources, output)
    assert output.getvalue() == iso2709(book("a"), book("b"), book("c"))
    assert [file.format for file in summary.inputs] == ["iso2709", "iso2709", "line"]


def test_the_container_follows_the_option_then_the_name_then_the_input():
    source = save("in.mrc", book())
    convert_file(source, "forced.xml", output_format="mrk")
    convert_file(source, "named.xml.gz")
    convert_file(source, "unnamed")
    assert Path("forced.xml").read_bytes().startswith(b"=LDR")
    assert gzip.decompress(Path("named.xml.gz").read_bytes()).startswith(b"<?xml")
    assert Path("unnamed").read_bytes() == source.read_bytes()


def test_a_limit_spans_inputs_and_gives_no_checksum_for_a_file_cut_short():
    sources = [save(f"{name}.mrc", book(f"{name}1"), book(f"{name}2")) for name in "abc"]
    summary = convert_file(sources, "out.mrc", limit=3)
    assert identifiers_in("out.mrc") == ["a1", "a2", "b1"]
    assert [(f.records, bool(f.sha256)) for f in summary.inputs] == [(2, True), (1, False)]


def test_progress_ends_at_the_whole():
    sources = [save("a.mrc", book()), save("b.mrc", book())]
    seen = []
    convert_file(sources, "out.mrc", on_progress=seen.append)
    assert seen == [(1, 0.5), (2, 1.0)]


@pytest.mark.parametrize("output", ["in.mrc", "./in.mrc", "link.mrc"])
def test_an_input_is_never_overwritten(output):
    source = save("in.mrc", book())
    os.link(source, "link.mrc")
    with pytest.raises(OptionError, match="never overwritten"):
        convert_file([save("other.mrc", book()), source], output, target="rusmarc")
    assert source.read_bytes() == iso2709(book())


@pytest.mark.parametrize("second", ["missing.mrc", "empty.mrc", "russian.mrc", "."])
def test_any_input_is_refused_before_a_byte_is_written(second):
    Path("empty.mrc").touch()
    save("russian.mrc", russian_book())
    output = io.BytesIO()
    with pytest.raises(InputError):
        convert_file([save("in.mrc", book()), second], output, source="marc21", target="unimarc")
    assert output.getvalue() == b""


def test_one_record_of_the_other_dialect_is_rejected_under_from_and_converted_without():
    save("in.mrc", book("b1"), russian_book("r1"), book("b2"))
    summary = convert_file("in.mrc", "out.mrc", source="marc21", target="unimarc")
    assert identifiers_in("out.mrc") == ["b1", "b2"]
    assert "other-dialect" in [count.code for count in summary.findings]
    assert convert_file("in.mrc", "out.mrc", target="unimarc").written == 3
    assert "200 1#$aЗимний путь" in lines_in("out.mrc")


@pytest.mark.parametrize(
    ("most", "passes"), [(0, False), (1, True), ("24.9%", False), ("25%", True)]
)
def test_too_many_rejections_leave_the_earlier_output_as_it_was(most, passes):
    save("in.mrc", holdings(), book(), book(), book())
    Path("out.mrc").write_text("earlier")
    if passes:
        assert convert_file("in.mrc", "out.mrc", target="rusmarc", max_rejected=most).written == 3
    else:
        with pytest.raises(MarcbridgeError, match="1 of 4 records were rejected"):
            convert_file("in.mrc", "out.mrc", target="rusmarc", max_rejected=most, report="report")
        assert Path("out.mrc").read_text() == "earlier"
        assert files_here() == ["in.mrc", "out.mrc"]


@pytest.mark.parametrize(
    "options",
    [
        {"source": "mab"},
        {"target": "mab"},
        {"output_format": "csv"},
        {"output_format": "aleph"},
        {"output_encoding": "klingon"},
        {"limit": 0},
        {"jobs": -1},
        {"max_rejected": "1.5"},
        {"max_rejected": "-1%"},
        {"id_source": "DLC"},
        {"profile": "missing.toml"},
    ],
    ids=str,
)
def test_a_wrong_option_is_refused_and_leaves_nothing(options):
    with pytest.raises(OptionError):
        convert_file(save("in.mrc", book()), "out.mrc", report="report", **options)
    assert files_here() == ["in.mrc"]


@pytest.mark.parametrize("keep", ["unmapped", "exact"])
def test_records_that_go_in_step_come_out_as_they_would_alone(keep):
    linked = "245 10$6880-01$aZima.", "880 10$6245-01/(N$aЗима."
    kinds = book, holdings, russian_book, lambda name: book(name, *linked, f"690 ##$a{name}")
    records = [kinds[n % 7 % 4](f"id{n}") for n in range(40)]

    def converted(*records):
        output = io.BytesIO()
        convert_file(io.BytesIO(iso2709(*records)), output, target="unimarc", keep=keep)
        return output.getvalue()

    together = converted(*records)
    assert together.count(b"\x1d") == sum("004 b1" not in record for record in records)
    assert together == b"".join(map(converted, records))
