import io
import shutil
import subprocess
import unicodedata

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lines import format_record
from msgspec.structs import replace
from saved import RIVERS, WINTER, codes, copied, loaded, saved

from marcbridge.charsets import marc8
from marcbridge.containers import Encoder
from marcbridge.errors import RecordError
from marcbridge.model.record import Field

ESCAPING = Encoder("iso2709", "marc-8", unwritable="escape")
SCRIPTS = [
    ("Müller, Łódź", b"M\xe8uller, \xa1\xe2od\xe2z", []),
    ("Việt, Cơ sở", b"Vi\xf2\xe3et, C\xbc s\xe0\xbc", []),
    ("Зима", b"\x1b(NzIMA\x1b(B", ["(N"]),
    ("мой, ёж", b"\x1b(NMOJ,\x1b(B \x1b)Q\xc4\x1b(NV\x1b)E\x1b(B", ["(N", ")Q"]),
    ("за́мок", b"\x1b(NZ\xe2AMOK\x1b(B", ["(N"]),
    ("Αθήνα", b'\x1b(SAk"jpa\x1b(B', ["(S"]),
    ("שָׁלוֹם", b"\x1b(2AMylEem\x1b(B", ["(2"]),
    ("چاپ", b"\x1b)4\xb1\x1b(3G\xa9\x1b)E\x1b(B", [")4", "(3"]),
    ("中文", b"\x1b$1!04!BX\x1b(B", ["$1"]),
    ("H₂O", b"H\x1bb2\x1bsO", []),
    ("t͡sarʹ", b"\xebt\xecsar\xa7", []),
    ("\x98Le \x9cthé", b"\x88Le \x89th\xe2e", []),
]


def titled(*titles):
    notes = [Field("245", "10", "a", (title,)) for title in titles]
    return replace(RIVERS, fields=(*RIVERS.fields[:2], *notes))


def in_marc8(*records):
    return b"".join(ESCAPING.encode(record, []) for record in records)


def nfc(text):
    return unicodedata.normalize("NFC", text)


@pytest.mark.parametrize(("title", "written", "sets"), SCRIPTS)
def test_each_script_is_written_listed_in_066_and_read_back(title, written, sets):
    data = in_marc8(titled(title))
    assert b"\x1fa" + written + b"\x1e" in data
    assert data[9:10] == b" "
    [record] = loaded(data)
    assert [value for f in record.fields if f.tag == "066" for value in f.values] == sets
    assert record.get("245").get("a") == nfc(title)
    assert copied(data, "iso2709") == saved([titled(nfc(title))])


@pytest.mark.parametrize("title", [title for title, _, _ in SCRIPTS[:10]])
def test_pymarc_reads_it_too(title):
    [record] = pymarc.MARCReader(io.BytesIO(in_marc8(titled(title))))
    assert record["245"]["a"] == nfc(title)


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="needs yaz")
def test_yaz_reads_every_character_as_we_do(tmp_path):
    plane = map(chr, range(0xA0, 0xFE20))
    letters = ["x" + c for c in plane if "&" not in marc8.spelled("x" + c, [])]
    texts = ["".join(letters[at : at + 500]) for at in range(0, len(letters), 500)]
    texts += [title for title, _, _ in SCRIPTS]
    (tmp_path / "in.mrc").write_bytes(data := in_marc8(*map(titled, texts)))
    command = ["yaz-marcdump", "-f", "marc-8", "-t", "utf-8", "-o", "marcxml", tmp_path / "in.mrc"]
    theirs = loaded(subprocess.run(command, capture_output=True, check=True).stdout)
    assert len(letters) > 16_000
    for text, by_yaz, by_us in zip(texts, theirs, loaded(data), strict=True):
        assert nfc(by_yaz.get("245").get("a")) == by_us.get("245").get("a") == nfc(text)


@pytest.mark.parametrize(
    ("title", "written"),
    [
        ("Шәһәр", b"\x1b(N{\x1b(B&#x04D9;&#x04BB;&#x04D9;\x1b(NR\x1b(B"),
        ("ḏ", b"&#x1E0F;"),
        ("ә́", b"&#x04D9;&#x0301;"),
        ("́a", b"&#x0301;a"),
        ("t͡", b"t&#x0361;"),
        ("a\tb\n", b"a&#x0009;b&#x000A;"),
        ("-\ufe20Ali", b"-&#xFE20;Ali"),
        ("𝄞", b"&#x1D11E;"),
        ("&#x41; {u0041}", b"&#x0026;#x41; &#x007B;u0041}"),
        ("ә t\u0361{u0041}", b"&#x04D9; \x1b)E\xebt\xec&#x007B;u0041}"),
    ],
)
def test_any_other_character_is_a_reference(title, written):
    findings = []
    data = ESCAPING.encode(titled(title), findings)
    assert b"\x1fa" + written + b"\x1e" in data
    assert [(finding.code, finding.tag) for finding in findings] == [("character-escaped", "245")]
    assert loaded(data)[0].get("245").get("a") == title


def test_by_default_it_rejects_the_record():
    with pytest.raises(RecordError, match=r"ә \(U\+04D9\) is not in marc-8"):
        Encoder("iso2709", "marc-8").encode(titled("Шәр"), [])


@given(st.lists(st.sampled_from([*"aя ёα,1²中אبگә&;\u0301\u0323\u0331\u0361\u05b8\x98\n", "#x41"])))
def test_any_text_comes_back_composed(parts):
    title = "".join(parts)
    [record] = loaded(in_marc8(titled(title)), encoding="marc-8")
    assert record.get("245").get("a") == nfc(title)


@pytest.mark.parametrize("title", ["Mac©Øe", "℗1985-℗ ©ig", "گپ"])
def test_bytes_that_would_pass_for_another_encoding_are_read_as_marc8(title):
    assert loaded(in_marc8(titled(title)))[0].get("245").get("a") == title


@pytest.mark.parametrize("title", ["©2011", "£3.50", "Småland", "rdzoṅ", "Sonata in B♭, op. 2"])
def test_our_own_marc8_is_never_a_guess(title):
    assert not codes(in_marc8(titled(title)))


@pytest.mark.parametrize("title", ["©2011", "£3.50", "Café"])
def test_everyday_text_needs_no_escape_to_be_known(title):
    assert b"\x1b" not in in_marc8(titled(title))


def test_an_escape_character_in_the_text_cannot_switch_sets():
    assert loaded(in_marc8(titled("a\x1b(Nb")))[0].get("245").get("a") == "a(Nb"


def test_066_is_made_anew_and_stands_in_its_place():
    stale = replace(RIVERS, fields=(*RIVERS.fields, Field("066", "  ", "c", ("(N",))))
    findings = []
    [record] = loaded(ESCAPING.encode(stale, findings))
    assert [field.tag for field in record.fields] == ["001", "008", "066", "100", "245", "880"]
    assert "066 ##$c{dollar}1" in format_record(record)
    assert [(f.code, f.value) for f in findings] == [("character-sets-replaced", "(N")]


def test_rusmarc_cannot_declare_it():
    with pytest.raises(RecordError, match="only MARC 21"):
        in_marc8(WINTER)
