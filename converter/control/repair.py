"""The faults that can be mended in a record that stays in its own format.

`check` reports what `mend` finds and `convert` writes what it makes, so the two cannot disagree.
"""

from collections.abc import Iterator, Sequence

from ..findings import Action, Finding
from ..findings import checking as faults
from ..findings import conversion as found
from ..model.notation import format_field
from ..model.record import Field
from ..model.schema import Schema
from . import mend_marc21, mend_unimarc
from .mending import Mend, MendingRule
from .order import order_for


def _order(fields: Sequence[Field], schema: Schema) -> Iterator[Mend]:
    for index, ordered in enumerate(map(order_for(schema), fields)):
        if ordered is not fields[index]:
            yield Mend(
                index, [faults.WRONG_ORDER(ordered.tag, format_field(fields[index]))], ordered
            )


RULES: dict[str, list[MendingRule]] = {
    "marc21": [_order, mend_marc21.spelling, mend_marc21.pairing, mend_marc21.script_codes],
    "unimarc": [_order, mend_unimarc.volume_numbers, mend_unimarc.links],
}
"""Each rule sees the record as the rules before it have left it."""

_MOST_ROUNDS = 5
"""A rule runs until it finds nothing: parting tangled groups can leave another link alone."""


def mend(fields: Sequence[Field], schema: Schema) -> tuple[tuple[Field, ...], list[Mend]]:
    """The mended fields, each in its old place, and the steps that led to them."""
    result, steps = list(fields), []
    for rule in RULES[schema.family]:
        for _ in range(_MOST_ROUNDS):
            if not (own := list(rule(result, schema))):
                break
            for step in own:
                result[step.place] = order_for(schema)(step.field)
            steps += own
    return tuple(result), steps


def unreadable_links(fields: Sequence[Field], schema: Schema) -> Iterator[tuple[str, str]]:
    """The tag and value of each $6 that is still malformed once a record is mended."""
    family = mend_marc21 if schema.is_marc21 else mend_unimarc
    for field in fields:
        if "6" in field.codes:
            yield from ((field.tag, f"$6{value}") for value in family.unreadable(field, schema))


def repair(fields: tuple[Field, ...], schema: Schema) -> tuple[tuple[Field, ...], list[Finding]]:
    """Mend a record, with the findings of a conversion: one to a field for each kind of repair."""
    mended, steps = mend(fields, schema)
    findings = [
        found.LINK_UNREADABLE(tag, value)._replace(action=Action.NOTED)
        for tag, value in unreadable_links(mended, schema)
    ]
    repairs = {
        (step.place, _REPAIRS.get(fault.code, found.LINK_REPAIRED))
        for step in steps
        for fault in step.findings
    }
    for index, kind in sorted(repairs, key=lambda repair: (repair[0], repair[1].code)):
        findings.append(kind(fields[index].tag, format_field(fields[index])))
    return mended, findings


_REPAIRS = {
    faults.WRONG_ORDER.code: found.ORDER_REPAIRED,
    faults.MISPLACED_SUBFIELD.code: faults.SUBFIELD_MOVED,
}
