"""The rules of MARC 21 $6 and $8 whose faults can be mended."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..findings import Kind
from ..findings import checking as found
from ..model.record import Field, Subfield
from ..model.schema import ALTERNATE, KEPT, Schema, passes_through
from .alternates import linkage_of
from .mending import Mend, replaced
from .numbering import ANY_NUMBER, TWO_DIGITS, number_groups
from .orientation import reads_right_to_left
from .scripts import script_of_field
from .syntax import FieldLink, Linkage
from .unlink import unlink


def own_tag(field: Field) -> str:
    """The tag whose definition a field follows: for an 880, the one that its $6 names."""
    linkage = linkage_of(field) if field.tag == ALTERNATE else None
    return linkage.tag if linkage else field.tag


def unreadable(field: Field, schema: Schema) -> list[str]:
    """The values of $6 that tie the field to no other. Only the first can."""
    if field.tag == KEPT or schema.is_local(own_tag(field)):
        return []
    linkage, values = linkage_of(field), field.get_all("6")
    return values[1:] if linkage and not linkage.text else values


def spelling(fields: Sequence[Field], schema: Schema) -> Iterator[Mend]:
    """A link that can be read is written in the format's own syntax."""
    for index, field in enumerate(fields):
        if "6" not in field.codes and "8" not in field.codes:
            continue
        tag = own_tag(field)
        if tag == KEPT or passes_through(tag):
            continue
        changes = _respelled_linkage(field)
        if "8" in field.codes and not schema.is_local(tag):
            changes |= _respelled_field_links(field)
        if changes:
            misspelled = (f"${field.codes[at]}{field.values[at]}" for at in changes)
            findings = [found.WRONG_SYNTAX(field.tag, value) for value in misspelled]
            yield Mend(index, findings, replaced(field, changes))


def _respelled_linkage(field: Field) -> dict[int, list[Subfield]]:
    """Text that was typed into the link becomes $a, unless there is one."""
    linkage = linkage_of(field)
    if not linkage or linkage.is_spelled(field.get("6")) or (linkage.text and "a" in field.codes):
        return {}
    text = [("a", linkage.text)] if linkage.text else []
    if len(linkage.script_code) == 1:  # half of a code
        whole = script_of_field(Field.of("", "  ", [*text, *field.subfields])).marc21
        linkage = linkage._replace(script_code=whole)
    return {field.codes.index("6"): [("6", str(linkage)), *text]}


def _respelled_field_links(field: Field) -> dict[int, list[Subfield]]:
    return {
        place: [("8", "".join(value.split()))]
        for place, (code, value) in enumerate(field.subfields)
        if code == "8" and value.split() != [value] and FieldLink.parse(value)
    }


def pairing(fields: Sequence[Field], schema: Schema) -> Iterator[Mend]:
    """A regular field and its 880s have a number of their own; an 880 with no partner has 00."""
    if not any("6" in field.codes for field in fields):
        return
    unlinked = unlink(fields, schema)
    pairs = {links.script_group: None for links in unlinked.links.values() if links.script_group}
    numbers = number_groups(pairs, TWO_DIGITS)
    numbers |= number_groups([g for g in pairs if g not in numbers], ANY_NUMBER, numbers.values())
    uses = Counter((fields[group.members[0]].tag, group.number) for group in pairs)
    for index, spelled in sorted(unlinked.spelled.items()):
        field = fields[index]
        place = field.codes.find("6")
        if place not in spelled:
            continue
        group, value = spelled[place], field.values[place]
        number = numbers.get(group, 0)
        if number and number == group.number:
            continue
        kind = _renumbering(group.number, uses[own_tag(field), group.number])
        findings = [(kind if number else found.BROKEN_LINK)(field.tag, f"$6{value}")]
        if not number and _can_lose_link(field, schema):
            yield Mend(index, findings, field.without("6"))
        elif number != group.number:
            renumbered = "6", Linkage.renumber(value, number)
            yield Mend(index, findings, replaced(field, {place: [renumbered]}))


def _can_lose_link(field: Field, schema: Schema) -> bool:
    """Any other field with no partner gets occurrence 00, so that it cannot take another's."""
    return field.tag != ALTERNATE and len(field.codes) > 1 and not unreadable(field, schema)


def _renumbering(old_number: int, uses_with_tag: int) -> Kind:
    if uses_with_tag > 1:
        return found.AMBIGUOUS_LINK
    return found.SHARED_NUMBER if old_number in TWO_DIGITS else found.LONG_OCCURRENCE


def script_codes(fields: Sequence[Field], _: Schema) -> Iterator[Mend]:
    """An 880 has `/r` if it reads from right to left, and a script code before that."""
    for index, field in enumerate(fields):
        linkage = linkage_of(field) if field.tag == ALTERNATE else None
        if not linkage or linkage.text or passes_through(linkage.tag):
            continue
        right_to_left = reads_right_to_left(field, linkage.right_to_left)
        is_turned = right_to_left != linkage.right_to_left
        if is_turned or (right_to_left and not linkage.script_code):
            kind = found.WRONG_DIRECTION if is_turned else found.WRONG_SCRIPT_CODE
            code = linkage.script_code or script_of_field(field).marc21
            written = linkage._replace(script_code=code, right_to_left=right_to_left)
            mended = field.with_value("6", str(written))
            yield Mend(index, [kind(field.tag, f"$6{field.get('6')}")], mended)
