"""The seal of a kept original: a digest of each field that was made from it.

Stored records depend on every detail here, so a change needs a new `_VERSION`.
`docs/keeping.md` describes the format.
"""

import re
import unicodedata
from zlib import crc32

from msgspec import Struct

from ..control.local import holds_no_links
from ..control.syntax import unnumbered
from ..model.general_data import GENERAL_DATA, place_of
from ..model.record import LEADER, Field
from ..model.schema import KEPT, Schema, passes_through

_VERSION = "mb1"
_MARK = re.compile(r" +(\S{3}):([0-9a-f]{8})(?:\.([0-9]{1,5}))?(?:/([0-9]{1,5}))?")
_SEAL = re.compile(rf"{_VERSION}(h?)((?:{_MARK.pattern})*)")

# Containers drop control characters, and character sets spell the non-sort marks in three ways.
_RESPELLED = {"\x88": "<<", "\x98": "<<", "\x89": ">>", "\x9c": ">>"}
_UNSTABLE = re.compile("[\0-\x1f\x7f\x88\x89\x98\x9c\ufffe\uffff]")


class Mark(Struct, frozen=True):
    """A field as it was when an original was sealed."""

    tag: str
    digest: str
    twin: int = 1
    """Which of the record's fields with this tag and digest it is."""
    shares: int = 1
    """How many source fields went into it; 0 if the original did not, but depends on it."""

    def __str__(self) -> str:
        twin = f".{self.twin}" if self.twin != 1 else ""
        return f"{self.tag}:{self.digest}{twin}" + (f"/{self.shares}" if self.shares != 1 else "")


class Seal(Struct, frozen=True):
    """What must still stand for an original to be restored."""

    marks: tuple[Mark, ...]
    is_header: bool = False
    """The results of a header field serve other fields too, so it replaces only its own tag."""

    @classmethod
    def parse(cls, text: str) -> "Seal | None":
        """None for any other text."""
        match = _SEAL.fullmatch(text.strip())
        if not match:
            return None
        marks = [
            Mark(tag, digest, int(twin or 1), int(shares or 1))
            for tag, digest, twin, shares in _MARK.findall(match[2])
        ]
        return cls(tuple(marks), bool(match[1]))

    def __str__(self) -> str:
        return " ".join([_VERSION + "h" * self.is_header, *map(str, self.marks)])


def digest(field: Field, schema: Schema) -> str:
    """The CRC-32 of what a library system leaves alone in a field."""
    tag, indicators, values = field.tag, field.indicators, field.values
    if indicators:
        text = indicators + "".join(_subfields(field, schema))
    else:
        text = leader_codes(values[0], schema) if tag == LEADER else values[0].strip()
    if not text.isprintable():
        text = _UNSTABLE.sub(lambda match: _RESPELLED.get(match[0], ""), text)
    return f"{crc32(unicodedata.normalize('NFC', text).encode(errors='replace')):08x}"


def leader_codes(leader: str, schema: Schema) -> str:
    """A leader less its lengths, its constants and MARC 21's character set."""
    return leader[5 : 9 if schema.is_marc21 else 10] + leader[17:20]


def _subfields(field: Field, schema: Schema) -> list[str]:
    """The data subfields in their order, then the control subfields sorted."""
    data, control = [], []
    is_plain = not field.codes.isalpha() and holds_no_links(field, schema.is_marc21)
    is_general = field.tag == GENERAL_DATA and not schema.is_marc21
    for code, value in zip(field.codes, field.values):
        if is_general and code == "a":
            declared = place_of("character_sets", schema.format.record_type)
            value = value[: declared.start] + value[declared.stop :]
        if not (value := value.strip()):
            continue
        if code > "9" or (code == "1" and not schema.is_marc21):
            data.append(f"${code}{value}")
        elif is_plain:
            control.append(f"${code}{value}")
        elif not _is_ignored(code, field, schema):
            control.append(f"${code}{unnumbered(code, value, schema.is_marc21)}")
    return data + sorted(control)


def _is_ignored(code: str, field: Field, schema: Schema) -> bool:
    """The script code of UNIMARC, which in a local field may be data; and the seal of an 886."""
    if code == "7" and not schema.is_marc21:
        return "6" in field.codes or not passes_through(field.tag)
    return code == "9" and field.tag == KEPT
