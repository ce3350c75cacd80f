"""Reading a record's link subfields once, into values that belong to no format."""

from collections.abc import Sequence

from ..model.record import Field
from ..model.schema import Schema
from .groups import LinkStyle, Unlinked
from .scripts import Language
from .unlink_marc21 import Marc21Unlinker
from .unlink_unimarc import UnimarcUnlinker

_PLAIN = LinkStyle()


def unlink(
    fields: Sequence[Field], schema: Schema, language: Language = str, style: LinkStyle = _PLAIN
) -> Unlinked:
    """Take out $6 with $8 or $7, and put each 880 or 79X of a script group under its real tag."""
    if schema.is_holdings:
        from .unlink_holdings import unlink_holdings  # most runs have no holdings

        return unlink_holdings(fields, schema, language, style)
    codes = [field.codes for field in fields]
    present = "".join(codes)
    if schema.is_marc21:
        if "6" in present or "8" in present:
            linked = [index for index, own in enumerate(codes) if "6" in own or "8" in own]
            return Marc21Unlinker(fields, schema, language).unlink(linked)
    elif "6" in present or "7" in present or (schema.variants and "9" in present):
        linked = [
            index
            for index, own in enumerate(codes)
            if "6" in own or "7" in own or ("9" in own and fields[index].tag[0] == "7")
        ]
        return UnimarcUnlinker(fields, schema, language, style).unlink(linked)
    return Unlinked(list(fields), {}, {}, [], [], [])
