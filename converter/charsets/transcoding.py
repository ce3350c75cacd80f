"""Between bytes and text, with nothing replaced in silence."""

import re

from ..errors import RecordError
from ..findings import Finding, reading
from ..model.record import Record
from . import iso2022, marc8, spelling
from .choice import choose, is_plainly_utf8
from .declaration import belies
from .names import CODE_PAGES, ISO5426, MARC8

_TOLERATED = 4
"""More undecodable bytes than this in a record mean a wrong encoding, not a damaged letter."""

_ESCAPED_BYTE = re.compile("[\udc00-\udcff]")


def is_utf8(data: bytes) -> bool:
    """Whether the bytes are strictly valid UTF-8."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def decode_unknown(
    data: bytes, declared: str, usual: str, findings: list[Finding]
) -> tuple[str, str]:
    """The text of a record's bytes, and the encoding found for them. Raises `RecordError`."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        pass
    else:
        if is_plainly_utf8(text, len(data), declared, usual):
            _note_lost_letters(text, findings)
            return text, "ascii" if len(text) == len(data) else "utf-8"
    encoding, certain = choose(data, declared, usual)
    # Escaping may leave a sign or two to judge by, but whoever escapes also declares.
    is_rival = encoding == "utf-8" or (certain and encoding in CODE_PAGES)
    if declared in CODE_PAGES and not is_rival and b"&#x" in data:
        encoding, certain = declared if belies(declared, encoding) else encoding, True
    text = decode(data, encoding, findings)
    if not certain:
        findings.append(reading.ENCODING_GUESSED("", f"{encoding}: {_excerpt(text)}"))
    return text, encoding


def decode(data: bytes, encoding: str, findings: list[Finding]) -> str:
    """The text of bytes in a known encoding. Raises `RecordError` if it cannot be that one."""
    tolerated = _TOLERATED
    if encoding in (MARC8, ISO5426):
        text = iso2022.decode(data, encoding)
        # Systems put letters of their own in the gaps of these sets.
        tolerated += (len(text) - len(text.encode("ascii", "ignore"))) // 10
    else:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            text = _decode_damaged(data, encoding)
        else:
            _note_lost_letters(text, findings)
            return text
    if damaged := _ESCAPED_BYTE.findall(text):
        listed = " ".join(f"0x{ord(byte) & 0xFF:02X}" for byte in damaged[: 2 * _TOLERATED])
        if len(damaged) > tolerated:
            raise RecordError(reading.ENCODING_WRONG("", f"{encoding} has no {listed}"))
        findings.append(reading.BYTES_UNDECODABLE("", f"{listed} in {encoding}"))
    return _ESCAPED_BYTE.sub("\ufffd", text)


def _note_lost_letters(text: str, findings: list[Finding]) -> None:
    """Sound UTF-8 may hold what an earlier program wrote for the letters that it could not read."""
    if "\ufffd" in text:
        count = text.count("\ufffd")
        findings.append(reading.LETTERS_LOST("", f"{count:,} in this record"))


def _decode_damaged(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding, "surrogateescape")
    except UnicodeDecodeError as error:
        raise RecordError(reading.ENCODING_WRONG("", f"it is not {encoding}")) from error


def decode_leader(leader: bytes, encoding: str) -> str:
    """A leader's text. It should be ASCII, but may have a look-alike letter in any encoding."""
    if is_utf8(leader):
        return leader.decode()
    return leader.decode(encoding if encoding in CODE_PAGES else "cp1251", "replace")


def encode(text: str, encoding: str, record: Record) -> bytes:
    """The bytes of a record's text, once `spelling` has made it fit. Raises `RecordError`."""
    if encoding == MARC8:
        return _unmistakable(marc8.encode(text))
    try:
        return text.encode(encoding)
    except UnicodeEncodeError as error:  # half of a surrogate pair
        raise spelling.refusal(text[error.start], record, encoding) from None


def _unmistakable(data: bytes) -> bytes:
    """MARC-8 that could pass for another encoding names its default set, which changes no text."""
    first = re.search(rb"[\x80-\xff]", data)
    if first and b"\x1b)" not in data and (is_utf8(data) or choose(data, MARC8) != (MARC8, True)):
        return b"%b\x1b)E%b" % (data[: first.start()], data[first.start() :])
    return data


def _excerpt(text: str) -> str:
    """The first words that depend on the encoding."""
    text = re.sub("\x1f.|[\0-\x1f]", " ", text)
    first = re.search("[^ -~]", text)
    at = first.start() if first else 0
    return text[max(at - 10, text.rfind(" ", 0, at) + 1) : at + 40].strip()
