"""Counting what the control subfields of a record hold, to compare before and after."""

from ..model.formats import Format, RecordType
from ..model.record import Record
from ..model.schema import KEPT, passes_through, schema_of
from .mend_marc21 import own_tag
from .unlink import unlink


def census(record: Record, format: Format) -> dict[str, int]:
    """The script groups, field links, IDs, institutions and materials outside 886."""
    if format.record_type in (RecordType.CLASSIFICATION, RecordType.COMMUNITY):
        return {}  # They are only ever copied, and have no schema here.
    schema = schema_of(*format)
    fields = [f for f in record.fields if f.codes and not f.codes.isalpha() and f.tag != KEPT]
    # Unlinking is slow, so it is given only the fields that can have a link. RUSMARC's $9 was one.
    other = "8" if schema.is_marc21 else "9"
    linked = [field for field in fields if "6" in field.codes or other in field.codes]
    links = unlink(linked, schema).links.values() if linked else ()
    codes = "".join([f.codes for f in fields if not passes_through(own_tag(f))])
    identifier, materials = ("0", "3") if schema.is_marc21 else ("3", "8")
    # In UNIMARC authorities $5 is a relationship and $8 a language.
    is_counted = schema.is_marc21 or not schema.is_authority
    return {
        "script groups": len({own.script_group for own in links if own.script_group}),
        "field links": len({group for own in links for group in own.groups}),
        "identifiers": codes.count(identifier),
        "institutions": codes.count("5") if is_counted else 0,
        "materials": codes.count(materials) if is_counted else 0,
    }
