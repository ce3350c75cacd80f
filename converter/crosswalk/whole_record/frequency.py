"""MARC 21 tells the current frequency from former ones by its tag, and UNIMARC by its place."""

import re

from msgspec.structs import replace

from ...findings import conversion as found
from ...model.record import Field
from ..direction import Direction
from ..merging import made_with
from ..worksheet import Worksheet
from .rule import RecordRule

_CURRENT, _FORMER, _ANY = "310", "321", "326"
_YEAR = re.compile(r"\b[12][0-9]{3}\b")
_OPEN = re.compile(r"[-–][ .>\]]*$")
_STILL = 9999


def rule_for(direction: Direction) -> RecordRule | None:
    """Between RUSMARC and UNIMARC the notes keep their order."""
    if not direction.crosses or direction.target.is_authority:
        return None
    return RecordRule(after=_tell_former if direction.target.is_marc21 else _put_latest_first)


def _end(field: Field) -> int:
    """The last year of a frequency. One with no dates or an open date still holds."""
    dates = field.get("b")
    years = [] if _OPEN.search(dates) else _YEAR.findall(dates)
    return max(map(int, years), default=_STILL)


def _latest_first(sheet: Worksheet, indexes: list[int]) -> list[int]:
    return sorted(indexes, key=lambda index: -_end(sheet.results[index][0]))


def _tell_former(sheet: Worksheet) -> None:
    for index in _latest_first(sheet, made_with(sheet, (_CURRENT,)).get(_CURRENT, []))[1:]:
        sheet.results[index] = (replace(sheet.results[index][0], tag=_FORMER),)


def _put_latest_first(sheet: Worksheet) -> None:
    """MARC 21 has the former frequencies from the earliest on."""
    indexes = made_with(sheet, (_ANY,)).get(_ANY)
    if not indexes:
        return
    current = [index for index in indexes if sheet.sources[index].tag == _CURRENT]
    ordered = current + [index for index in reversed(indexes) if index not in current]
    for place, index in enumerate(_latest_first(sheet, ordered)):
        if sheet.sources[index].tag != (_FORMER if place else _CURRENT):
            sheet.at(index).lose(found.TAG_CHANGES, f"now {_ANY}")
    if ordered != indexes and sheet.links.keys().isdisjoint(indexes):
        sheet.merge_results(indexes, *(sheet.results[index][0] for index in ordered))
