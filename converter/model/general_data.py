"""What UNIMARC's 100 $a says about the record itself: its character sets and its script."""

from . import tables
from .detection import is_coded_data
from .formats import RecordType
from .record import Field
from .schema import Schema

GENERAL_DATA = "100"

_ELEMENT_CODE = 2
"""The width of one code, for a character set or for a script."""


def place_of(element: str, record_type: RecordType) -> slice:
    """The positions of `character_sets` or `title_script`."""
    first, last = tables.load("control")["general_data"][record_type][element]
    return slice(first, last + 1)


def declaring_encoding(field: Field, record_type: RecordType, encoding: str) -> Field:
    """The field, declaring one of the encodings that can be written."""
    codes = tables.load("charsets/declarations")["written"][encoding]
    return _with(field, place_of("character_sets", record_type), codes)


def declaring_unicode(field: Field, schema: Schema) -> Field:
    """The field, declaring Unicode."""
    return declaring_encoding(field, schema.format.record_type, "utf-8")


def declaring_script(field: Field, schema: Schema, script_code: str) -> Field:
    """The field, with this as the script of the title. Other records have that of cataloguing."""
    if not schema.is_bibliographic:
        return field
    return _with(field, place_of("title_script", RecordType.BIBLIOGRAPHIC), script_code)


def _with(field: Field, place: slice, codes: str) -> Field:
    """A value that is not coded data, or that ends before a code would, stays as it is."""
    text = field.get("a")
    room = len(text[place])
    if room < _ELEMENT_CODE or not is_coded_data(text):
        return field
    values = list(field.values)
    values[field.codes.index("a")] = text[: place.start] + codes.ljust(room) + text[place.stop :]
    return field._replace(values=tuple(values))
