"""The names of encodings, as users give them and as we report them."""

import codecs
import re

from ..errors import OptionError, require

MARC8 = "marc-8"
ISO5426 = "iso5426"

CODE_PAGES = {"cp1251": "windows-1251", "cp866": "IBM866", "koi8-r": "KOI8-R", "koi8-u": "KOI8-U"}
"""The Cyrillic code pages, each with the name that XML knows it by."""

_ALIASES = {
    "marc8": MARC8,
    "ansel": MARC8,
    "iso5426": ISO5426,
    "win1251": "cp1251",
    "dos866": "cp866",
    "koi8": "koi8-r",
    "koi8r": "koi8-r",
    "koi8u": "koi8-u",
    "utf8sig": "utf-8",
}
_UNSUPPORTED = re.compile(r"iso(5427|5428|6438|10586|8957|54262)")
_ASCII = bytes(range(0x1D, 0x7F))


def known_as(name: str) -> str:
    """Our name for an encoding; empty if there is no such text encoding."""
    if alias := _ALIASES.get(_bare(name)):
        return alias
    try:
        b"\0\0\0\0".decode(name, "replace")
    except (LookupError, ValueError):
        return ""
    found = codecs.lookup(name).name
    return "" if "escape" in found or found in ("punycode", "utf-7") else found


def input_encoding(name: str) -> str:
    """Our name for an encoding to read. Raises `OptionError`."""
    if match := _UNSUPPORTED.fullmatch(_bare(name)):
        number = match[1].replace("54262", "5426-2")
        raise OptionError(f"ISO {number} cannot be read: export the records in UTF-8")
    if known := known_as(name):
        return known
    choices = ", ".join(["utf-8", *CODE_PAGES, MARC8, ISO5426])
    raise OptionError(f"unknown encoding {name!r}: use {choices} or another of Python's codecs")


def output_encoding(name: str) -> str:
    """Our name for an encoding to write. Raises `OptionError`."""
    require(name, str, "the output encoding", "a name such as 'utf-8'")
    known, choices = known_as(name), ["utf-8", *CODE_PAGES, MARC8]
    if known not in choices:
        raise OptionError(f"cannot write {name!r}: use {', '.join(choices)}")
    return known


def registered_name(encoding: str) -> str:
    """The name of an output encoding in an XML declaration."""
    return CODE_PAGES.get(encoding, "UTF-8")


def is_unicode(encoding: str) -> bool:
    """Whether text in this encoding needs no new declaration when it is written as UTF-8."""
    return encoding == "ascii" or encoding.startswith("utf-")


def extends_ascii(encoding: str) -> bool:
    """Whether records can be cut apart before they are decoded. Not so in UTF-16 or EBCDIC."""
    if encoding in (MARC8, ISO5426):
        return True
    letters = bytes(byte for byte in _ASCII if byte not in b"\\~")
    return letters.decode(encoding, "replace") == letters.decode()


def _bare(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.lower())
