"""Counting what the control subfields of a record hold, to compare before and after."""

from collections import Counter

from ..model.formats import Format
from ..model.record import Record
from ..model.schema import KEPT, passes_through, schema_of
from .unlink import unlink


def census(record: Record, format: Format) -> Counter[str]:
    """The script groups, field links, IDs, institutions and materials outside 886."""
    schema = schema_of(*format)
    unlinked = unlink(record.fields, schema)
    links = unlinked.links.values()
    native = (f.codes for f in unlinked.fields if f.tag != KEPT and not passes_through(f.tag))
    codes = "".join(native)
    identifier, materials = ("0", "3") if schema.is_marc21 else ("3", "8")
    # In UNIMARC authorities $5 is a relationship and $8 a language.
    is_counted = schema.is_marc21 or not schema.is_authority
    return Counter(
        {
            "script groups": len({own.script_group for own in links if own.script_group}),
            "field links": len({group for own in links for group in own.groups}),
            "identifiers": codes.count(identifier),
            "institutions": codes.count("5") if is_counted else 0,
            "materials": codes.count(materials) if is_counted else 0,
        }
    )
