"""What UNIMARC's 100 $a says about the record itself: its character sets and its script."""

import re

from . import tables
from .detection import is_coded_data
from .formats import RecordType
from .record import Field
from .schema import Schema

GENERAL_DATA = "100"

_CHARACTER_SETS = re.compile("[^A-Za-z]*")


def place_of(element: str, record_type: RecordType) -> slice:
    """The positions of `character_sets` or `title_script`."""
    first, last = tables.load("control")["general_data"][record_type][element]
    return slice(first, last + 1)


def declaring_encoding(field: Field, record_type: RecordType, encoding: str = "utf-8") -> Field:
    """The field, declaring an encoding that can be written, unless it has no place for that."""
    text, place = field.get("a"), place_of("character_sets", record_type)
    # Systems trim final blanks. A letter in this place is other data, which has been shifted.
    has_place = len(text) >= place.start and _CHARACTER_SETS.fullmatch(text[place])
    if not (has_place and (is_coded_data(text) or text[place][:2].isdigit())):
        return field
    codes = tables.load("charsets/declarations")["written"][encoding]
    return _with(field, place, codes.ljust(len(text[place])))


def declaring_script(field: Field, schema: Schema, script_code: str) -> Field:
    """The field, with this as the script of the title. Other records have that of cataloguing."""
    text, place = field.get("a"), place_of("title_script", RecordType.BIBLIOGRAPHIC)
    if schema.is_bibliographic and len(text) >= place.stop and is_coded_data(text):
        return _with(field, place, script_code)
    return field


def _with(field: Field, place: slice, codes: str) -> Field:
    text = field.get("a")
    return field.with_value("a", text[: place.start] + codes + text[place.stop :])
