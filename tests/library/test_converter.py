"""The public library, as a pipeline uses it."""

import io
import pickle
from concurrent.futures import ThreadPoolExecutor
from typing import get_args

import pymarc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lines import record_of
from strategies import PAIRS, arbitrary_records

import marcbridge
from marcbridge import Converter
from marcbridge.library.interop import from_pymarc, to_pymarc
from marcbridge.model.detection import detect


def book(title="Труды"):
    record = pymarc.Record(leader="00000nam a2200000 i 4500")
    for field in record_of(
        ["245 00$6880-01$aTrudy.", f"880 00$6245-01$a{title}.", "650 #4$aArt$0(A)1", "952 ##$aA"],
        "marc21",
    ).fields:
        subfields = [pymarc.Subfield(*subfield) for subfield in field.subfields]
        record.add_field(
            pymarc.Field(field.tag, data=field.data)
            if field.is_control
            else pymarc.Field(field.tag, list(field.indicators), subfields)
        )
    return record


def seen(result):
    return result.record.as_marc(), result.findings


@pytest.mark.parametrize("name", marcbridge.__all__)
def test_every_public_name_is_there_and_documented(name):
    assert name in dir(marcbridge)
    thing = getattr(marcbridge, name)
    assert thing.__doc__ or get_args(thing)  # An alias of a type has no docstring.


def test_an_unknown_name_is_an_attribute_error():
    assert not hasattr(marcbridge, "Convertor")


def test_a_pickled_converter_keeps_its_options_and_needs_no_profile_file(tmp_path):
    profile = tmp_path / "profile.toml"
    profile.write_text('links.names = "repeated"')
    options = {"keep": "exact", "id_source": "A", "primary_script": "Cyrl", "profile": profile}
    converter = Converter("marc21", "rusmarc", **options)
    wanted = seen(converter.convert(book()))
    profile.unlink()
    assert seen(pickle.loads(pickle.dumps(converter)).convert(book())) == wanted


def test_a_result_can_be_pickled():
    result = Converter("marc21", "rusmarc").convert(book())
    assert seen(pickle.loads(pickle.dumps(result))) == seen(result)


def test_threads_can_share_a_converter():
    books = [book(f"Том {number}") for number in range(60)]
    with ThreadPoolExecutor(6) as pool:
        shared = list(pool.map(Converter("marc21", "unimarc", keep="exact").convert, books))
    alone = map(Converter("marc21", "unimarc", keep="exact").convert, books)
    assert list(map(seen, shared)) == list(map(seen, alone))


@pytest.mark.parametrize("target", list(marcbridge.Dialect))
def test_the_input_is_unchanged_even_if_the_result_is_edited_and_nothing_is_printed(target, capfd):
    record = book()
    result = Converter("marc21", target).convert(record)
    result.record["952"].add_subfield("b", "Edited")
    result.record.leader[5] = "d"
    assert record.as_dict() == book().as_dict()
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("target", "coding", "end"), [("rusmarc", b" ", b"450 "), ("marc21", b"a", b"4500")]
)
def test_the_result_writes_correctly_through_pymarc(target, coding, end):
    record = Converter("marc21", target).convert(book()).record
    stream = io.BytesIO()
    pymarc.MARCWriter(stream).write(record)
    data = stream.getvalue()
    assert data == record.as_marc()
    assert (int(data[:5]), data[9:10], data[20:24]) == (len(data), coding, end)
    assert "Труды".encode() in data
    assert next(marcbridge.read(io.BytesIO(data))).as_marc() == data


def test_a_field_too_long_for_iso_2709_is_an_error_and_not_corrupt_output():
    with pytest.raises(marcbridge.RecordError):
        Converter("marc21", "rusmarc").convert(book("Я" * 6000)).record.as_marc()


def test_without_a_source_each_record_is_detected():
    converter = Converter(target="unimarc")
    rusmarc = Converter("marc21", "rusmarc").convert(book()).record
    titles = [converter.convert(record).record["200"]["a"] for record in (book(), rusmarc)]
    assert titles == ["Trudy", "Trudy"]


def test_records_one_at_a_time_give_the_same_file_as_convert_file(tmp_path):
    (tmp_path / "in.mrc").write_bytes(book().as_marc() * 2)
    converter = Converter(source="marc21", target="rusmarc")
    with marcbridge.Writer(tmp_path / "one.iso") as writer:
        for record in marcbridge.read(tmp_path / "in.mrc"):
            writer.write(converter.convert(record).record)
    summary = marcbridge.convert_file(tmp_path / "in.mrc", tmp_path / "all.iso", target="rusmarc")
    assert (summary.read, summary.written, summary.rejected) == (2, 2, 0)
    assert (tmp_path / "one.iso").read_bytes() == (tmp_path / "all.iso").read_bytes()


@pytest.mark.parametrize(
    ("options", "hint"),
    [
        ({"source": "usmarc"}, "marc21, rusmarc, unimarc"),
        ({"target": None}, "target"),
        ({"keep": "all"}, "unmapped, data, exact, none"),
        ({"primary_script": "cyrillic"}, "Cyrl"),
        ({"primary_script": "Cyrr"}, "Cyrl"),
        ({"id_source": "(DE-588)118"}, "DE-588"),
        ({"profile": "no-such-profile.toml"}, "no-such-profile.toml"),
    ],
)
def test_a_wrong_option_is_refused_at_once_with_a_hint(options, hint):
    with pytest.raises(marcbridge.OptionError, match=hint):
        Converter(**{"target": "rusmarc", **options})


def test_a_holdings_record_is_rejected_with_an_error_that_survives_pickling():
    holdings = to_pymarc(record_of("LDR 00000ny##a22000003n#4500", "marc21"))
    with pytest.raises(marcbridge.RecordError) as caught:
        Converter("marc21", "rusmarc").convert(holdings)
    assert pickle.loads(pickle.dumps(caught.value)).finding.code == "unsupported-record-type"


@given(arbitrary_records, st.sampled_from(PAIRS), st.sampled_from(list(marcbridge.Keep)))
@settings(max_examples=150)
def test_arbitrary_fields_convert_there_and_back_without_raising(record, pair, keep):
    converter = Converter(*pair, keep=keep)
    there = converter.convert_record(record).record
    back = converter.reversed(marcbridge.Dialect(pair[0])).convert_record(there).record
    assert len(there.leader) == len(back.leader) == 24
    assert all(len(f.codes) == len(f.values) for f in there.fields if not f.is_control)


def test_a_record_of_the_other_family_is_converted_as_what_it_is_with_an_error():
    rusmarc = to_pymarc(record_of("200 1#$aЗимний путь", "rusmarc"))
    record, [first, *_] = Converter("marc21", "unimarc").convert(rusmarc)
    assert (first.code, first.level, first.action) == ("other-dialect", "error", "noted")
    assert record.as_marc() == Converter("rusmarc", "unimarc").convert(rusmarc).record.as_marc()


def test_a_result_lists_a_finding_once():
    record = to_pymarc(record_of(["690 ##$aSame", "690 ##$aSame"], "marc21"))
    findings = Converter("marc21", "rusmarc").convert(record).findings
    assert [finding.code for finding in findings if finding.tag == "690"] == ["field-unmapped"]


def test_a_result_that_cannot_declare_unicode_says_so():
    record = to_pymarc(record_of("100 ##$a20240102d2020", "rusmarc"))
    findings = Converter("rusmarc", "rusmarc").convert(record).findings
    assert "encoding-undeclared" in [finding.code for finding in findings]


def test_several_records_convert_in_one_call_as_in_release_0_1():
    converter = Converter("marc21", "rusmarc")
    records = [from_pymarc(book(title), []) for title in ("Труды", "Письма")]
    converted = converter.convert_records(records, detect(records[0]))
    titles = [[f.get("a") for f in record.fields if f.tag == "200"] for record, _ in converted]
    assert titles == [["Trudy", "Труды"], ["Trudy", "Письма"]]
