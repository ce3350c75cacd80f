"""Mending the links and the subfield order of a record that stays in its own format."""

from ..findings import Action, Finding
from ..findings import conversion as found
from ..model.notation import format_field
from ..model.record import Field, Subfield
from ..model.schema import ALTERNATE, Schema, passes_through
from .groups import Group, Unlinked
from .link_unimarc import embedded_links
from .numbering import ANY_NUMBER, number_groups
from .order import order_for
from .scripts import LATIN
from .syntax import InterfieldLink, Linkage
from .unlink import unlink


def repair(fields: tuple[Field, ...], schema: Schema) -> tuple[tuple[Field, ...], list[Finding]]:
    """Respell links, renumber those that collide, remove those with no partner, and order.

    Fields stay where they are, and a link that cannot be read is reported and left alone.
    """
    unlinked = unlink(fields, schema)
    mend = _mend_marc21 if schema.is_marc21 else _mend_unimarc
    mended = mend(fields, unlinked, schema) if unlinked.spelled else {}
    findings = [
        finding._replace(action=Action.NOTED, subfields="")
        for _, finding in unlinked.losses
        if finding.code == found.LINK_UNREADABLE.code
    ]
    order, result = order_for(schema), []
    for index, field in enumerate(fields):
        linked = mended.get(index, field)
        if linked != field:
            findings.append(found.LINK_REPAIRED(field.tag, format_field(field)))
        result.append(order(linked))
        if result[-1] is not linked:
            findings.append(found.ORDER_REPAIRED(field.tag, format_field(field)))
    return tuple(result), findings


def _groups(unlinked: Unlinked) -> list[Group]:
    groups = (group for spelled in unlinked.spelled.values() for group in spelled.values())
    return sorted(dict.fromkeys(groups), key=lambda group: min(group.members))


def _replaced(field: Field, subfields: dict[int, list[Subfield]]) -> Field:
    runs = (subfields.get(place, [subfield]) for place, subfield in enumerate(field.subfields))
    mended = Field.of(field.tag, field.indicators, (subfield for run in runs for subfield in run))
    return mended if mended.codes else field


def _mend_marc21(fields: tuple[Field, ...], unlinked: Unlinked, _: Schema) -> dict[int, Field]:
    pairs = {links.script_group: None for links in unlinked.links.values() if links.script_group}
    numbers = number_groups(pairs, ANY_NUMBER)
    mended = {}
    for index, spelled in unlinked.spelled.items():
        field = fields[index]
        place = field.codes.find("6")
        linkage = Linkage.parse(field.values[place]) if place in spelled else None
        if not linkage:
            continue
        written = linkage._replace(occurrence=numbers.get(spelled[place], 0))
        if written == linkage and linkage.is_spelled(field.values[place]) and written.occurrence:
            continue
        is_cut = len(linkage.script_code) == 1 or (
            linkage.right_to_left and not linkage.script_code
        )
        if is_cut and field.tag == ALTERNATE:
            written = written._replace(script_code=(unlinked.links[index].script or LATIN).marc21)
        is_needed = written.occurrence or field.tag == ALTERNATE
        subfields = [("6", str(written))] if is_needed else []
        if linkage.text:
            if "a" in field.codes:
                continue  # there is nowhere to move the text to
            subfields.append(("a", linkage.text))
        mended[index] = _replaced(field, {place: subfields})
    return mended


def _mend_unimarc(
    fields: tuple[Field, ...], unlinked: Unlinked, schema: Schema
) -> dict[int, Field]:
    embedded = {link[:2] for _, link in embedded_links(fields, schema)}
    groups = [g for g in _groups(unlinked) if (g.letter, g.number) not in embedded]
    linked = [group for group in groups if len(group.members) > 1]
    numbers = number_groups(linked, range(100), {number for _, number in embedded})
    changes: dict[int, dict[int, list[Subfield]]] = {}
    for group in groups:
        tags = [fields[index].tag for index in group.members]
        known = set(tags)
        repeated = {tag for tag in known if tags.count(tag) > 1}
        for index in group.members:
            field = fields[index]
            partners = known if field.tag in repeated else known - {field.tag}
            for place, own in unlinked.spelled[index].items():
                link = InterfieldLink.parse(field.values[place])
                if own is group and link and not passes_through(field.tag):
                    written = _mended_link(link, numbers.get(group, link.number), partners)
                    changes.setdefault(index, {})[place] = written
    return {index: _replaced(fields[index], change) for index, change in changes.items()}


def _mended_link(link: InterfieldLink, number: int, partners: set[str]) -> list[Subfield]:
    if not partners:
        return []
    tag = link.tag
    if tag and tag not in partners:
        tag = min(partners) if len(partners) == 1 else ""
    return [("6", str(InterfieldLink(link.letter, number, tag)))]
