"""UTF-8 that was read as a code page and saved as UTF-8 again."""

import re
from contextlib import suppress
from functools import cache

import regex
from msgspec.structs import replace

from ..findings import Finding, reading
from ..model.record import Field, Record

# A lead byte seen through Latin-1 or cp1252 (Ã, Ð, â) before a continuation byte seen likewise;
# and Cyrillic seen through cp1251, where every other letter is Р or С.
_THROUGH_LATIN = re.compile(
    rb"\xc3[\x82-\xaf](?:\xc2|\xc5[\x92\x93\xa0\xa1\xb8\xbd\xbe]|\xc6\x92|\xcb|\xe2[\x80\x82\x84])"
)
_THROUGH_CP1251 = re.compile(
    rb"\xd0\xa0(?:\xc2.|\xd1[\x91-\x9f]|\xd0[\x82-\x8f]|\xd2.|\xe2..)\xd0[\xa0\xa1]", re.S
)

# What is encoded twice is text in a living script. É» also decodes, but to a phonetic sign.
_LIKELY = regex.compile("[\0-\u024f\u02b0-\u06ff\u0900-\ud7ff\uf900-\U0002ffff]*")


def is_suspected(data: bytes) -> bool:
    """A quick look at a record's bytes, which clears nearly all sound records."""
    return bool(_THROUGH_LATIN.search(data) or _THROUGH_CP1251.search(data))


def checked(record: Record, repair: bool, findings: list[Finding]) -> Record:
    """Report each field that is encoded twice and, if asked, repair it."""

    def field_checked(field: Field) -> Field:
        if not is_suspected(" ".join(field.values).encode()):
            return field
        values = tuple(map(_undone, field.values))
        if values == field.values:
            return field
        example = next(old for old, new in zip(field.values, values, strict=True) if old != new)
        kind = reading.DOUBLE_ENCODING_REPAIRED if repair else reading.DOUBLE_ENCODING
        findings.append(kind(field.tag, example))
        return replace(field, values=values) if repair else field

    return Record(record.leader, tuple(map(field_checked, record.fields)))


def _undone(value: str) -> str:
    for code_page, least in (("cp1252", 1), ("cp1251", 2)):
        with suppress(UnicodeError):
            once = value.translate(_bytes_of(code_page)).encode("latin-1").decode()
            if len(value) - len(once) >= least and _LIKELY.fullmatch(once):
                return once
    return value


@cache
def _bytes_of(code_page: str) -> dict[int, int]:
    """Each character's byte. Latin-1, and Windows for undefined bytes, leave C1 controls."""
    characters = bytes(range(0x80, 0x100)).decode(code_page, "replace")
    return {ord(c): byte for byte, c in enumerate(characters, 0x80) if c != "\ufffd"}
