"""The values of a look-up table, spelled so that they come back from a spreadsheet unchanged."""

import re
import unicodedata
from collections.abc import Sequence

HEADING = ("value", "becomes", "count")
"""The first row of a list of values. A table is its first two columns."""

# Where the list separator is another than the file's, a spreadsheet starts a cell after each one.
_FORMULA = r"""(?:^|(?<=[;,]))%s(?=[\s"']*[=+\-@＝＋－＠])"""
_UNGUARDED, _GUARDED = re.compile(_FORMULA % ""), re.compile(_FORMULA % "'")
# 0012, 84.30, 1-2, 1E5, (5), 5 р., 3 pm and Mar 3 would be saved as numbers or dates, and
# 1234567890123 with an exponent.
_MONTHS = (
    "jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|янв|фев|ма[рйя]|апр|ию[нл]|авг|сен|окт|ноя|дек"
)
_RETYPED = re.compile(
    r"(?![1-9][0-9]{0,10}$|0$)(?=\D*\d)"
    rf"(?:[\W\d]|e(?=[+-]?\d)|(?:{_MONTHS})[^\W\d]*+|\b[ap]m?$|р\.)*+$"
    r"|(?:true|false|истина|ложь)$|['#]",
    re.IGNORECASE,
)
_NOT_TEXT = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
    r"|{(?=U\+)|^\*$"  # a star alone is a table's "any other value"
)
_SPELLED = re.compile(r"\{U\+([0-9A-F]{4})\}")


def key_of(value: str) -> str:
    """What a value is looked up by: spacing and Unicode normalisation make no difference."""
    return unicodedata.normalize("NFC", " ".join(value.split()))


def parts_of(value: str, marks: Sequence[str]) -> list[str]:
    """The trimmed parts of a list. An empty part keeps the place of those after it."""
    parts = [value]
    for mark in filter(None, sorted(marks, key=len, reverse=True)):
        parts = [piece for part in parts for piece in part.split(mark)]
    parts = [part.strip() for part in parts]
    return parts[:-1] if parts[1:] and not parts[-1] else parts


def to_cell(value: str) -> str:
    """An apostrophe goes before what would not stay text, and a control is spelled `{U+001B}`."""
    text = _NOT_TEXT.sub(lambda match: f"{{U+{ord(match[0]):04X}}}", value)
    guarded = _UNGUARDED.sub("'", text)
    return "'" + guarded if _RETYPED.match(text) and not _UNGUARDED.match(text) else guarded


def from_cell(cell: str) -> str:
    """The opposite of `to_cell`. An apostrophe that it would not have written is data."""
    text = _GUARDED.sub("", cell)
    if cell.startswith("'") and not _GUARDED.match(cell) and _RETYPED.match(text[1:]):
        text = text[1:]
    return _SPELLED.sub(lambda match: chr(int(match[1], 16)), text)
