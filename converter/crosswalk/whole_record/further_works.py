"""RUSMARC does not use 200 $c. The work of another author is a 200 embedded in 423."""

import re

from ...control.embedded import join_embedded
from ...findings import conversion as found
from ...model.formats import Dialect
from ...model.record import Field
from ..direction import Direction
from ..worksheet import Worksheet
from .rule import RecordRule

_WORK = re.compile("c[abd-y]*")
_ISSUED_WITH = Field("423", " 0", "", ())


def rule_for(direction: Direction) -> RecordRule | None:
    """UNIMARC does use the subfield."""
    target = direction.target
    is_needed = target.dialect is Dialect.RUSMARC and not target.is_authority
    return RecordRule(after=_move_works) if is_needed else None


def _move_works(sheet: Worksheet) -> None:
    for index in [] if sheet.title is None else sheet.scripts_of(sheet.title):
        made = sheet.results[index]
        if made and "c" in made[0].codes.partition("a")[2]:
            sheet.results[index] = (*_divided(made[0]), *made[1:])
            sheet.at(index).lose(found.TAG_CHANGES, "further titles are now 423")


def _divided(title: Field) -> list[Field]:
    works = [range(*match.span()) for match in _WORK.finditer(title.codes)]
    own = (s for at, s in enumerate(title.subfields) if not any(at in work for work in works))
    fields = [Field.of(title.tag, title.indicators, own)]
    for work in works:
        codes, values = (
            title.codes[work.start + 1 : work.stop],
            title.values[work.start : work.stop],
        )
        fields.append(join_embedded(_ISSUED_WITH, [Field("200", "1 ", "a" + codes, values)]))
    return fields
