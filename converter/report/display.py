"""Record text and counts as people should see them."""

import re
from collections.abc import Iterator, Mapping

from ..model.formats import Dialect
from ..model.record import Field, Subfield
from ..model.schema import KEPT

# Controls can drive a terminal, direction overrides can disguise the text around them, and a
# lone surrogate (from an undecodable file name) cannot be written at all.
_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]",
)


def printable(text: str) -> str:
    """The text on one line, with each character that is not text spelled as `{U+001B}`."""
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub(lambda match: f"{{U+{ord(match[0]):04X}}}", text)


def quoted(text: str) -> str:
    """The text as a string of TOML."""
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + _UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04X}", escaped) + '"'


def clipped(text: str, length: int) -> str:
    """The text, or its beginning and an ellipsis."""
    return text if len(text) <= length else text[: length - 3] + "..."


def counted(number: int, noun: str) -> str:
    """`1 record`, `1,200 records`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def agreeing(number: int, one: str, many: str) -> str:
    """The form of a word that goes with this number."""
    return one if number == 1 else many


def listed(counts: Mapping[str, int]) -> str:
    """`utf-8 (80), cp1251 (1)`."""
    return ", ".join(f"{name} ({number:,})" for name, number in counts.items())


def spelled(value: str) -> str:
    """A subfield's value with its non-sort marks named, and printable."""
    return printable(value.replace("\x98", "{NSB}").replace("\x9c", "{NSE}"))


def with_blanks_shown(value: str) -> str:
    """Coded data as the manuals print it."""
    return spelled(value).replace(" ", "#")


def spelled_subfields(field: Field, dialect: Dialect) -> Iterator[Subfield]:
    """Printable subfields, with `#` for the blanks of UNIMARC's 1XX and of 886's indicators."""
    is_coded = dialect is not Dialect.MARC21 and field.tag.startswith("1")
    head = field.codes.find("b") if field.tag == KEPT else -1
    for at, (code, value) in enumerate(field.subfields):
        yield code, with_blanks_shown(value) if is_coded or at == head else spelled(value)
