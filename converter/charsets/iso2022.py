"""MARC-8 and ISO 5426: sets chosen by escape sequences, with accents before their letters."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from ..errors import RecordError
from ..findings import reading
from ..model import tables
from .names import ISO5426, MARC8
from .references import character_at

ESCAPE = re.compile(
    rb"\x1b(?:[bgps]|\$[(,]?1|[(,]!?[234BENQS]|(?P<upper>\$[)-]1|[)-]!?[234BENQS]))"
)
"""MARC-8's escape sequences. The last byte names the set, for the lower or the upper half."""

FOREIGN_SHIFT = re.compile(rb"\x1b[()*+,\-./][NQSWMO]|\x1b[no|}~]|\x0e[@-~]")
"""A switch to a set other than Latin, as UNIMARC allows it."""

Charset = dict[int, tuple[str, bool]]
"""For each code, with its high bits cleared, a character and whether it is an accent."""

_BASIC_LATIN, _ANSEL, _CJK, _GREEK, _GREEK_SYMBOLS = b"B", b"E", b"1", b"S", b"g"
_NON_SORT = {0x88: "\x98", 0x89: "\x9c"}
CONTROLS = {MARC8: _NON_SORT | {0x8D: "\u200d", 0x8E: "\u200c"}, ISO5426: _NON_SORT}
_HALVES = re.compile("([\ufe20\ufe22])([\u0300-\u036f]*.[\u0300-\u036f]*)([\ufe21\ufe23])")
_SEGMENT = re.compile(rb"([\x1d\x1e\n]|\x1f[ -~]?)")
# MARC-8 holds the rest of Unicode as &#x04D9;. Sierra writes {u04D9}. Both are found in any set.
_REFERENCE = re.compile(rb"&#x((?:10|[\dA-Fa-f])?[\dA-Fa-f]{2,4});|\{u([\dA-Fa-f]{4})\}")


def decode(data: bytes, encoding: str) -> str:
    """Composed text. An undefined byte becomes a lone surrogate, as with `surrogateescape`."""
    if encoding != MARC8 and FOREIGN_SHIFT.search(data):
        raise RecordError(
            reading.ENCODING_UNSUPPORTED("", "it switches to ISO 5427 or another set")
        )
    # Every subfield starts afresh in the default sets, and no accent reaches past its end.
    return "".join([_segment(segment, encoding) for segment in _SEGMENT.split(data)])


@cache
def upper_half(encoding: str) -> dict[int, tuple[str, bool]]:
    """The characters of the bytes above 127 when no escape sequence is in force."""
    upper = marc8_set(_ANSEL) if encoding == MARC8 else _iso5426()
    controls = {byte: (character, False) for byte, character in CONTROLS[encoding].items()}
    return {code | 0x80: entry for code, entry in upper.items()} | controls


def composed(text: str) -> str:
    """The text in NFC, with each pair of halves as one accent over two letters."""
    return unicodedata.normalize("NFC", _HALVES.sub(_double_accent, text))


def _segment(data: bytes, encoding: str) -> str:
    if data.isascii() and b"\x1b" not in data and not _REFERENCE.search(data):
        return data.decode()
    text, accents = [], ""
    for character, is_accent in _characters(data, encoding):
        if is_accent:
            accents += character
        else:
            text.append(character + accents)
            accents = ""
    return composed("".join(text) + accents)


def _double_accent(match: re.Match[str]) -> str:
    first, between, second = match.groups()
    whole = tables.load("charsets/marc8")["double_accents"].get(first + second)
    return f"{whole}{between}" if whole else match[0]


def _characters(data: bytes, encoding: str) -> Iterator[tuple[str, bool]]:
    is_marc8 = encoding == MARC8
    lower, upper = _BASIC_LATIN, _ANSEL
    controls = CONTROLS[encoding]
    at = 0
    while at < len(data):
        byte, size = data[at], 1
        name = lower if byte < 0x80 else upper
        if is_marc8 and byte == 0x1B and (escape := ESCAPE.match(data, at)):
            final = escape[0][-1:]
            if escape["upper"]:
                upper = final
            else:
                lower = _BASIC_LATIN if final == b"s" else final
            at = escape.end()
            continue
        entry: tuple[str, bool] | None
        if is_marc8 and byte in b"&{" and (referenced := _referenced(data, at)):
            entry, size = (referenced[0], False), referenced[1]
        elif byte <= 0x20 or (name == _BASIC_LATIN and byte < 0x80):
            entry = (chr(byte), False)
        elif 0x80 <= byte < 0xA0:
            entry = (controls[byte], False) if byte in controls else None
        elif name == _CJK:
            size = 3
            entry = marc8_set(_CJK).get(int.from_bytes(data[at : at + 3]) & 0x7F7F7F)
        else:
            entry = (marc8_set(name) if is_marc8 else _iso5426()).get(byte & 0x7F)
        yield entry or (chr(0xDC00 + byte), False)
        at += size


def _referenced(data: bytes, at: int) -> tuple[str, int] | None:
    """The character of a reference at this place, and the length of the reference."""
    match = _REFERENCE.match(data, at)
    if match and (character := character_at(int(match[1] or match[2], 16))):
        return character, len(match[0])
    return None


@cache
def marc8_set(final: bytes) -> Charset:
    """The MARC-8 set whose escape sequence ends in this byte."""
    from pymarc import marc8_mapping

    charset = {
        code & 0x7F7F7F: (chr(point), bool(is_accent))
        for code, (point, is_accent) in marc8_mapping.CODESETS[final[0]].items()
        if code not in CONTROLS[MARC8]
    }
    if final == _CJK:
        charset |= {code: (chr(point), False) for code, point in marc8_mapping.ODD_MAP.items()}
        mended = tables.load("charsets/marc8")["cjk"]
        charset |= {int(code, 16): (character, False) for code, character in mended.items()}
    if final == _GREEK_SYMBOLS:
        # This set has three letters. Sierra uses it for all Greek, each accent after its letter.
        return {code: (letter, False) for code, (letter, _) in marc8_set(_GREEK).items()} | charset
    return charset


@cache
def _iso5426() -> Charset:
    table = tables.load("charsets/iso5426")
    return {
        int(byte, 16) & 0x7F: (character, part == "accents")
        for part in ("characters", "accents")
        for byte, character in table[part].items()
    }
