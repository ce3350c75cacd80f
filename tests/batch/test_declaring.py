import io
from pathlib import Path

import pymarc
import pytest
from batches import book, iso2709, records_in, russian_book, save

import marcbridge
from marcbridge import Converter, OptionError, Writer, convert_file

PLAIN = book().replace("nam#a", "nam##")
GENERAL = "20240102d2020####u##y0rusy50######ca"


def copy(data, **options):
    """The codes of the findings."""
    return {count.code for count in convert_file(io.BytesIO(data), "out.mrc", **options).findings}


def with_100(text):
    return iso2709(russian_book().replace(GENERAL, text))


def by_writer(record):
    with Writer(stream := io.BytesIO()) as writer:
        writer.write(record)
    return stream.getvalue()


def by_pymarc(record):
    pymarc.MARCWriter(stream := io.BytesIO()).write(record)
    return stream.getvalue()


@pytest.mark.parametrize("write", [by_writer, by_pymarc])
@pytest.mark.parametrize(
    "read",
    [
        lambda data: next(marcbridge.read(io.BytesIO(data))),
        lambda data: Converter(target="marc21").convert(pymarc.Record(data)).record,
        pymarc.Record,
    ],
)
def test_an_ascii_record_that_gains_an_accent_declares_unicode(read, write):
    record = read(iso2709(PLAIN))
    record["245"]["a"] = "Café"
    assert pymarc.Record(write(record))["245"]["a"] == "Café"


def test_what_is_read_declares_unicode_to_any_writer():
    [record] = marcbridge.read(io.BytesIO(iso2709(PLAIN)))
    assert record.as_dict()["leader"][9] == "a"
    [record] = marcbridge.read(io.BytesIO(with_100(GENERAL.replace("50##", "0103"))))
    assert record["100"]["a"][26:30] == "50  "


@pytest.mark.parametrize("sets", ["0103", "0189", "####"])
def test_a_copy_corrects_a_wrong_or_missing_declaration(sets):
    assert "encoding-declared" in copy(with_100(GENERAL.replace("50##", sets)))
    assert Path("out.mrc").read_bytes() == with_100(GENERAL)


def test_a_copy_of_marc21_corrects_the_leader_unless_the_record_is_ascii():
    assert copy(iso2709(PLAIN)) == set()
    assert Path("out.mrc").read_bytes() == iso2709(PLAIN)
    assert "encoding-declared" in copy(iso2709(PLAIN.replace("A title", "Café")))
    assert Path("out.mrc").read_bytes() == iso2709(book(title="Café."))


@pytest.mark.parametrize("target", [None, "rusmarc", "unimarc"])
@pytest.mark.parametrize(("encoding", "sets"), [("utf-8", "50"), ("cp1251", "0189")])
@pytest.mark.parametrize("end", ["", "5", "01"])
def test_a_100_that_was_trimmed_gets_its_declaration(end, encoding, sets, target):
    copy(with_100(GENERAL[:26] + end), output_encoding=encoding, target=target)
    assert records_in("out.mrc")[0].get("100").get("a") == GENERAL[:26].replace("#", " ") + sets


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251"])
@pytest.mark.parametrize("text", ["20240102d2020", "20060818a#9999u#y0engy01020304ba"])
def test_a_100_with_no_place_for_it_is_left_alone_and_reported(text, encoding):
    assert "encoding-undeclared" in copy(with_100(text), output_encoding=encoding)
    assert text.replace("#", " ").encode() + b"\x1e" in Path("out.mrc").read_bytes()


def test_an_ascii_record_is_declared_anew_with_the_rest_of_its_file():
    latin = russian_book().replace("Зимний путь", "Winter")
    copy(iso2709(latin.replace("50##", "0189")))
    assert Path("out.mrc").read_bytes() == iso2709(latin)
    cyrillic = book(title="Зимняя дорога и другие рассказы")
    copy(iso2709(PLAIN, cyrillic, encoding="cp1251"))
    assert Path("out.mrc").read_bytes() == iso2709(book(), cyrillic)


def test_marc21_with_the_100_of_koha_declares_in_its_leader():
    fields = f"100 ##$a{GENERAL}", "260 ##$aLisboa", "650 #0$aRivers", "246 3#$aRios"
    copy(iso2709(book("b1", *fields, title="ก")), output_encoding="marc-8", unwritable="escape")
    assert records_in("out.mrc")[0].get("245").get("a") == "ก"


def test_marc21_in_a_code_page_is_reported():
    assert copy(iso2709(book(title="Зима")), output_encoding="cp1251") == {"encoding-undeclared"}


def test_unimarc_holdings_declare_in_their_own_place():
    lines = "LDR 00000nc###22000003##450#\n004 b1\n100 ##$a20240102rusy{}ca0\n252 ##$aЧитальный зал"
    assert copy(iso2709(lines.format("0189####"), encoding="cp1251")) == set()
    assert Path("out.mrc").read_bytes() == iso2709(lines.format("50######"))


@pytest.mark.parametrize("target", [None, "marc21"])
def test_066_goes_when_a_record_leaves_marc8(target):
    marc8 = PLAIN.replace("A title.", "\x1b(NzIMA\x1b(B") + "\n066 ##$c(N"
    assert "character-sets-replaced" in copy(iso2709(marc8), target=target)
    assert Path("out.mrc").read_bytes() == iso2709(book(title="Зима"))


def test_066_that_came_in_unicode_stays_with_a_remark():
    data = iso2709(book("b1", "066 ##$c(N", title="Зима"))
    assert copy(data) == {"character-sets-stale"}
    assert Path("out.mrc").read_bytes() == data


@pytest.mark.parametrize("name", ["x.csv", "x.XLSX", "x.html", "x.tar.gz", "x.zip", "x.seq"])
def test_a_name_that_promises_something_else_is_refused(name):
    with pytest.raises(OptionError, match=r"one of \.mrc, \.xml, \.json, \.mrk, \.txt, or"):
        convert_file(save("in.mrc", book()), name)
    with pytest.raises(OptionError, match="cannot be written as"):
        Writer(name)
    assert not Path(name).exists()
    assert convert_file("in.mrc", name, output_format="mrk").written == 1


@pytest.mark.parametrize(
    ("format", "start"), [("xml", b"<?xml"), ("MRC", b"001"), ("jsonl", b"{"), ("json", b"[")]
)
def test_a_format_may_go_by_the_ending_of_its_files(format, start):
    convert_file(save("in.txt", book()), "out.001", output_format=format)
    assert Path("out.001").read_bytes().startswith(start)


@pytest.mark.parametrize("format", ["csv", "aleph"])
def test_an_error_offers_only_formats_that_can_be_written(format):
    with pytest.raises(
        OptionError, match=r"of iso2709, marcxml, marcxchange, json, mrk, line(,|$)"
    ) as e:
        convert_file(save("in.txt", book()), "out", output_format=format)
    assert "line, aleph" not in str(e.value)


@pytest.mark.parametrize("arguments", [(None,), (5,), (io.StringIO(),), ("x.mrc", None, 5)])
def test_a_wrong_argument_of_the_writer_is_our_own_error(arguments):
    with pytest.raises(OptionError, match="must be"):
        Writer(*arguments)
