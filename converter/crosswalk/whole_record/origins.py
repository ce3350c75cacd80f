"""RUSMARC requires the date in 801 wherever it is known, and UNIMARC does not."""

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


def _date(sheet: Worksheet) -> None:
    origins = [one for one in sheet.regular((_ORIGIN,)) if one[1].indicators in _WORKED_ON_IT]
    for index, field in origins:
        if "c" in field.codes or "b" not in field.codes:
            continue
        days = Days(_day(sheet, GENERAL_DATA), _day(sheet, VERSION))
        if day := days.of(field.indicators[1], is_last=index == origins[-1][0]):
            subfields = list(field.subfields)
            subfields.insert(field.codes.index("b") + 1, ("c", day))
            sheet.fields[index] = Field.of(_ORIGIN, field.indicators, subfields)
            sheet.at(index).note(CODE_INFERRED, f"date {day}")


def _day(sheet: Worksheet, tag: str) -> str:
    return next((day_in(f.data or f.get("a")) for f in sheet.sources if f.tag == tag), "")
