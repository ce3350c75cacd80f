"""Writing links once, in the syntax of the target."""

from ..model.record import Field
from ..model.schema import Schema
from .groups import Links, LinkStyle
from .link_marc21 import Marc21Linker
from .link_unimarc import UnimarcLinker


def link(
    fields: list[Field], links: dict[int, Links], schema: Schema, style: LinkStyle
) -> tuple[list[list[int]], list[int]]:
    """Give the fields at the indexes in `links` their link subfields and their 880 or 79X tags.

    Returns the members of each script group with the regular field first, and the fields that
    lost a link because no number was left.
    """
    if not links:
        return [], []
    kind = Marc21Linker if schema.is_marc21 else UnimarcLinker
    if schema.is_holdings and schema.is_marc21:
        from .link_holdings import Marc21HoldingsLinker  # most runs have no holdings

        kind = Marc21HoldingsLinker
    linker = kind(fields, links, schema, style)
    linker.write()
    return linker.families, linker.unnumbered
