"""Writing links once, in the syntax of the target, and putting the fields in order."""

from collections import defaultdict
from typing import NamedTuple

from ..record import Field
from ..schema import ALTERNATE, Schema
from .groups import Links, LinkStyle
from .link_marc21 import Marc21Linker
from .link_unimarc import UnimarcLinker


class Linked(NamedTuple):
    """The outcome of linking; the fields themselves are changed in place."""

    order: list[int]
    """The indexes of the fields, in the order of the record."""
    unnumbered: list[int]
    """The indexes of the fields that lost a link because no number was left."""


def link(fields: list[Field], links: dict[int, Links], schema: Schema, style: LinkStyle) -> Linked:
    """Give the fields at the indexes in `links` their link subfields and their 880 or 79X tags.

    Fields go by tag, but subjects keep their order. The members of a script group stand
    together, and 880s follow the order of their regular fields.
    """
    if not links:
        return Linked(_by_tag(fields, list(range(len(fields))), schema), [])
    linker = (Marc21Linker if schema.is_marc21 else UnimarcLinker)(fields, links, schema, style)
    linker.write()
    following = {index for members in linker.families for index in members[1:]}
    leading = _in_sequence(fields, links, following)
    leading = _by_tag(fields, [index for index in leading if index not in following], schema)
    family_of = {members[0]: members for members in linker.families}
    together = [member for index in leading for member in family_of.get(index, (index,))]
    if schema.is_marc21:  # an 880 with no partner comes after those that have one
        together.sort(key=lambda index: fields[index].tag == ALTERNATE and index not in following)
    return Linked(_by_tag(fields, together, schema), linker.unnumbered)


def _by_tag(fields: list[Field], indexes: list[int], schema: Schema) -> list[int]:
    subjects = schema.subjects
    ranks = ["600" if field.tag in subjects else field.tag for field in fields]
    indexes.sort(key=ranks.__getitem__)
    return indexes


def _in_sequence(fields: list[Field], links: dict[int, Links], following: set[int]) -> list[int]:
    """All indexes, with the fields of one group and tag exchanged into their sequence."""
    indexes = list(range(len(fields)))
    runs = defaultdict(list)
    for index, own in links.items():
        if own.sequence is not None and own.groups and index not in following:
            runs[own.groups[0], fields[index].tag].append((own.sequence, index))
    for run in runs.values():
        for place, (_, index) in zip(sorted(i for _, i in run), sorted(run), strict=True):
            indexes[place] = index
    return indexes
