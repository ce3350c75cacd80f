"""A subfield that the target requires and the source lacks gets the profile's default."""

from ...control.order import order_for
from ...findings.checking import DEFAULT_SUPPLIED
from ...model.record import Field
from ..direction import Direction
from ..worksheet import Worksheet
from .rule import RecordRule


def rule_for(direction: Direction) -> RecordRule | None:
    """It runs last, since any other rule may still find the subfield in the source."""
    target = direction.target
    defaults = [one for one in direction.overlay.subfield_defaults if one.serves(target)]
    if not defaults:
        return None
    tags, order = {default.tag for default in defaults}, order_for(target, made=True)

    def completed(field: Field, sheet: Worksheet) -> Field:
        for default in defaults:
            if default.is_due(field):
                field = order(_with(field, default.code, default.value))
                sheet.note(DEFAULT_SUPPLIED, f"{field.tag} ${default.code}{default.value}")
        return field

    def complete(sheet: Worksheet) -> None:
        for index, made in enumerate(sheet.results):
            if any(field.tag in tags for field in made):
                sheet.results[index] = [completed(field, sheet.at(index)) for field in made]

    return RecordRule(after=complete)


def _with(field: Field, code: str, value: str) -> Field:
    """A data subfield goes before the first that follows it in the alphabet."""
    subfields = list(field.subfields)
    later = (at for at, own in enumerate(field.codes) if code.isalpha() and own > code)
    subfields.insert(next(later, len(subfields)), (code, value))
    return Field.of(field.tag, field.indicators, subfields)
