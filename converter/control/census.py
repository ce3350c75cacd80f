"""Counting what the control subfields of a record hold, to compare before and after."""

from ..model.formats import Format, RecordType
from ..model.memo import Memo
from ..model.record import Record
from ..model.schema import KEPT, passes_through, schema_of
from .unlink import unlink

_IS_NATIVE: Memo[str, bool] = Memo(lambda tag: tag != KEPT and not passes_through(tag))


def census(record: Record, format: Format) -> dict[str, int]:
    """The script groups, field links, IDs, institutions and materials outside 886."""
    if format.record_type in (RecordType.CLASSIFICATION, RecordType.COMMUNITY):
        return {}  # They are only ever copied, and have no schema here.
    schema = schema_of(*format)
    unlinked = unlink(record.fields, schema)
    links = unlinked.links.values()
    codes = "".join([field.codes for field in unlinked.fields if _IS_NATIVE[field.tag]])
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
