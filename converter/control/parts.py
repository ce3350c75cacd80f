"""Linking the parts of a field that had to be divided."""

from ..model.formats import Format
from ..model.record import Field, Record
from ..model.schema import schema_of
from .link_unimarc import embedded_links, link_letter
from .numbering import ANY_NUMBER, TWO_DIGITS
from .order import order_for
from .syntax import FieldLink, InterfieldLink
from .unlink import unlink


def link_parts(record: Record, parts: list[Field], format: Format) -> list[Field]:
    """The parts tied by a number that the record does not use; as they are if none is left."""
    schema = schema_of(*format)
    spelled = unlink(record.fields, schema).spelled.values()
    taken = {group.number for groups in spelled for group in groups.values()}
    taken |= {link.number for _, link in embedded_links(record.fields, schema)}
    number = next(
        (n for n in (ANY_NUMBER if schema.is_marc21 else TWO_DIGITS) if n not in taken), 0
    )
    if not number:
        return parts
    code = "8" if schema.is_marc21 else "6"
    tie = InterfieldLink(link_letter([part.tag for part in parts], schema), number)
    linked = []
    for sequence, part in enumerate(parts, 1):
        link = FieldLink(number, str(sequence), "x") if code == "8" else tie
        field = Field(part.tag, part.indicators, code + part.codes, (str(link), *part.values))
        linked.append(order_for(schema)(field))
    return linked
