"""The format of a seal. Stored records depend on these very values."""

from zlib import crc32

import pytest
from lines import convert

from marcbridge import Dialect
from marcbridge.keeping.seal import Mark, Seal, digest
from marcbridge.model.notation import parse_field
from marcbridge.model.schema import schema_of


def digest_of(line, dialect="rusmarc"):
    return digest(parse_field(line), schema_of(Dialect(dialect)))


def test_the_seal_stands_between_the_format_and_the_tag():
    kept = convert("100 1#$aBach.$1http://x", "marc21", "unimarc").record.get("886")
    assert kept.codes == "29aba1"
    assert kept.get("9") == f"mb1 700:{crc32(b' 1$aBach'):08x}"


@pytest.mark.parametrize(
    ("line", "dialect", "text"),
    [
        ("700 #1$31$6z07790$7ca$aОрлов $4070", "rusmarc", " 1$aОрлов$31$4070$6z00"),
        ("880 1#$6100-07/(N$82.1\\a$aОрлов.", "marc21", "1 $aОрлов.$6100-1 $80.1\\a"),
        ("461 #0$12001#$a{NSB}Le {NSE}monde", "rusmarc", " 0$12001$a<<Le >>monde"),
        (
            "100 ##$a20240102d2020####u##y0rusy0189####ca",
            "rusmarc",
            "  $a20240102d2020    u  y0rusyca",
        ),
        ("LDR 01234cam#a2200301#i#4500", "marc21", "cam  i "),
        ("008 240102s2020####", "marc21", "240102s2020"),
    ],
)
def test_a_digest_is_the_crc_of_the_documented_text(line, dialect, text):
    assert digest_of(line, dialect) == f"{crc32(text.encode()):08x}"


@pytest.mark.parametrize(
    ("line", "same"),
    [
        ("300 ##$aCafé", "300 ##$aCafe\u0301"),
        ("300 ##$aOne two", "300 ##$aOne \x1btwo$b"),
        ("200 1#$a{NSB}Le {NSE}monde", "200 1#$a<<Le >>monde"),
        ("200 1#$a{NSB}Le {NSE}monde", "200 1#$a\x88Le \x89monde"),
    ],
)
def test_what_containers_and_character_sets_change_is_no_edit(line, same):
    assert digest_of(line) == digest_of(same)


@pytest.mark.parametrize(
    ("line", "edited"),
    [
        ("606 ##$aA$xB$xC", "606 ##$aA$xC$xB"),
        ("300 ##$aOne two", "300 ##$aOne Two"),
        ("300 ##$6z01$aOne", "300 ##$6b01$aOne"),
        ("995 ##$7on loan", "995 ##$7lost"),
    ],
)
def test_order_case_the_kind_of_link_and_local_data_count(line, edited):
    assert digest_of(line) != digest_of(edited)


def test_a_seal_reads_as_it_was_written():
    text = "mb1h 100:0123abcd/2 801:89abcdef.2 TYP:00000000/0"
    marks = Mark("100", "0123abcd", 1, 2), Mark("801", "89abcdef", 2), Mark("TYP", "0" * 8, 1, 0)
    assert Seal.parse(text) == Seal(marks, is_header=True)
    assert str(Seal(marks, is_header=True)) == text


@pytest.mark.parametrize("seal", ["mb2", "mb1 700:zz", "417"])
def test_an_886_with_a_seal_that_we_cannot_read_passes_through(seal):
    given = f"886 2#$2marc21$9{seal}$a883$b00$aAuto"
    assert convert(given, "rusmarc", "marc21").lines("88") == [given]
