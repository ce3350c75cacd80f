"""What a rule that can mend its own faults is made of."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec import Struct

from ..findings import Finding
from ..model.record import Field, Subfield
from ..model.schema import Schema


class Mend(Struct, frozen=True):
    """The place of a field, what is wrong with it, and the field without those faults."""

    place: int
    findings: list[Finding]
    field: Field


MendingRule = Callable[[Sequence[Field], Schema], Iterator[Mend]]


def replaced(field: Field, subfields: Mapping[int, Sequence[Subfield]]) -> Field:
    """The field with the subfield at each of some places replaced by any number of others."""
    runs = (subfields.get(place, [subfield]) for place, subfield in enumerate(field.subfields))
    return Field.of(field.tag, field.indicators, (subfield for run in runs for subfield in run))
