"""What UNIMARC's 100 $a says about the record itself: its character sets and its script."""

from . import tables
from .record import Field
from .schema import Schema

GENERAL_DATA = "100"
_UNICODE = "50      "


def declaring_unicode(field: Field, schema: Schema) -> Field:
    """The field, declaring Unicode."""
    return _with(field, schema, "character_sets", _UNICODE)


def declaring_script(field: Field, schema: Schema, script_code: str) -> Field:
    """The field, with this as the script of the title. An authority's is that of cataloguing."""
    return field if schema.is_authority else _with(field, schema, "title_script", script_code)


def _with(field: Field, schema: Schema, element: str, text: str) -> Field:
    """A value that is too short gets only as much of the text as it has room for."""
    start = tables.load("crosswalk")["general_data"][schema.format.record_type][element]
    values = [
        value[:start] + text[: max(0, len(value) - start)] + value[start + len(text) :]
        if code == "a"
        else value
        for code, value in field.subfields
    ]
    return field._replace(values=tuple(values)) if field.codes else field
