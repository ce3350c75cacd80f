"""RUSMARC requires the date in 801 wherever it is known, and UNIMARC does not."""

from collections.abc import Sequence

from ...findings.header import CODE_INFERRED
from ...model.formats import Dialect
from ...model.general_data import GENERAL_DATA
from ...model.record import Field
from ..direction import Direction
from ..header.agencies import Days
from ..header.general import day_in
from ..header.model import VERSION
from ..worksheet import Worksheet
from .rule import RecordRule

_ORIGIN = "801"
_WORKED_ON_IT = (" 0", " 1", " 2")


def rule_for(direction: Direction) -> RecordRule | None:
    """Coming from MARC 21, the header makes the 801s with their dates."""
    is_due = direction.target.dialect is Dialect.RUSMARC and not direction.crosses
    return RecordRule(before=_date) if is_due else None


def dated(origin: Field, record: Sequence[Field], is_last: bool = False) -> Field:
    """An 801 with the date that the record gives for its function, if it has none."""
    if "c" in origin.codes or "b" not in origin.codes:
        return origin
    days = Days(_day(record, GENERAL_DATA), _day(record, VERSION))
    subfields = list(origin.subfields)
    if day := days.of(origin.indicators[1], is_last):
        subfields.insert(origin.codes.index("b") + 1, ("c", day))
    return Field.of(_ORIGIN, origin.indicators, subfields)


def _date(sheet: Worksheet) -> None:
    origins = [one for one in sheet.regular((_ORIGIN,)) if one[1].indicators in _WORKED_ON_IT]
    for index, origin in origins:
        sheet.fields[index] = field = dated(origin, sheet.sources, index == origins[-1][0])
        if field != origin:
            sheet.at(index).note(CODE_INFERRED, f"date {field.get('c')}")


def _day(record: Sequence[Field], tag: str) -> str:
    return next((day_in(f.data or f.get("a")) for f in record if f.tag == tag), "")
