import shutil
import subprocess
import unicodedata
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from marcbridge import charsets
from marcbridge.errors import RecordError


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"Dvo\xe9r\xe2ak, Vi\xf2\xe3et", "Dvořák, Việt"),
        (b"\xebt\xecs \xebi", "t\u0361s i\ufe20"),
        (b"\x1b$1!uY", "\U000212c4"),
        (b"\x88The \x89end", "\x98The \x9cend"),
        (b"\x1b(NtOLSTOJ \x1b)Q\xc4\x1b(B 1", "Толстой ё 1"),
        (b"\x1b(N\xe6I", "й"),
        (b"\x1b)N\xf4\xcf\xcd 1\x1b)!E\xe2e", "Том 1é"),
        (b"\x1b(2ylem", "שלום"),
        (b"\x1b(3cJGH", "كتاب"),
        (b"\x1b(Sabd", "αβγ"),
        (b"\x1b$1!04!BX \x1b(Bx", "中文 x"),
        (b"H\x1bb2\x1bsO\x1bp2", "H₂O²"),
        (b"&#x04D9; &#x1F600; &#xD800; &#x1E; R&D", "ә 😀 &#xD800; &#x1E; R&D"),
        (b"\x1b(3G&#x200F;G{u0654}", "ا\u200fأ"),
        (b'\x1bgabc Nfbj"', "αβγ Λεβή"),
        (b"\x1b(NA\x1fbA\xe2\x1eA", "а\x1fbA\u0301\x1eA"),
    ],
)
def test_marc8(data, text):
    assert charsets.decode(data, "marc-8", []) == unicodedata.normalize("NFC", text)


def test_iso5426():
    data = b"\x88L'\x89\xc2et\xc2e \xc1a \xe8\xc2od\xc2z, \xa4 5"
    assert charsets.decode(data, "iso5426", []) == "\x98L'\x9cété à Łódź, $ 5"


def test_an_undefined_byte_is_reported():
    findings = []
    assert charsets.decode(b"a\xffb", "marc-8", findings) == "a\ufffdb"
    assert [finding.value for finding in findings] == ["0xFF in marc-8"]


def test_seven_bit_marc8_is_found_by_its_escapes_but_a_terminal_colour_is_not():
    assert charsets.decode_unknown(b"\x1b(NtOM", "utf-8", "", []) == ("Том", "marc-8")
    assert charsets.decode_unknown(b"\x1b[31mx\x1b(B", "utf-8", "", [])[1] == "ascii"


@pytest.mark.skipif(not shutil.which("yaz-iconv"), reason="needs yaz as a second opinion")
def test_every_byte_of_iso5426_agrees_with_yaz():
    # Four bytes to a sample, as yaz-iconv parts an accent from its letter where its buffer ends.
    samples = [bytes([byte]) + b"ab" for byte in range(0x80, 0x100)]
    command = ["yaz-iconv", "-f", "iso5426", "-t", "utf8"]
    done = subprocess.run(command, input=b"|".join(samples), capture_output=True, check=True)
    ours = [charsets.decode(sample, "iso5426", []).replace("\ufffd", "") for sample in samples]
    assert ours == unicodedata.normalize("NFC", done.stdout.decode()).split("|")


PIECES = [b"\x1b", b"\x1b$1", b"\x1b)Q", b"\x1b(3", b"\x1bg", b"&#x", b"D800;", b"\x1f", b"\xe2"]


@given(st.lists(st.sampled_from(PIECES) | st.binary(max_size=3)).map(b"".join))
def test_any_bytes_end_in_text_or_our_own_error_and_keep_their_fields(data):
    for encoding in ("marc-8", "iso5426"):
        with suppress(RecordError):
            text = charsets.decode(data, encoding, [])
            assert text.encode().count(b"\x1e") == data.count(b"\x1e")
