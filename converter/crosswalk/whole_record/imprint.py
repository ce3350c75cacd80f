"""Several statements of publication in one record.

RUSMARC has one 210 for a publication. It repeats the field, as MARC 21 does 260, only for a change
of publisher, which the first indicator then shows. The first 210 must have a date.
"""

import re
from collections.abc import Iterable
from functools import partial
from operator import itemgetter

from msgspec.structs import replace

from ...findings.conversion import INDICATOR_UNMAPPED
from ...findings.description import DATE_SUPPLIED
from ...model import tables
from ...model.formats import Dialect
from ...model.record import Field, Subfield
from ..direction import Direction
from ..fitting import Finisher
from ..merging import made_with, merge
from ..worksheet import Worksheet
from .rule import RecordRule

_SPAN = re.compile(r"([0-9]{4})[?\] ]*-")
_DATES = re.compile(r"(?P<type>.)(?P<first>[12][0-9]{3})(?P<last>[0-9]{4})?")
_OPEN = "9999"
_MANUFACTURE = "efgh"
_BY_FUNCTION = ("264", "214")
_SECONDARY = "234"
"""The second indicators of those fields for distribution, manufacture and copyright."""


def rule_for(direction: Direction) -> RecordRule | None:
    """UNIMARC takes the statements as they come."""
    target = direction.target
    if target.is_authority or target.dialect is Dialect.UNIMARC:
        return None
    if target.is_marc21:
        return RecordRule(after=_sequence)
    return RecordRule(after=partial(_gather, Finisher(target), direction.source.family))


def _sequence(sheet: Worksheet) -> None:
    if indexes := made_with(sheet, ("260",)).get("260"):
        if "214" in sheet.tags:
            indexes = [index for index in indexes if not _yields_to_twin(sheet, index)]
        _tell_changes(sheet, indexes, intervening="2", latest="3")


def _yields_to_twin(sheet: Worksheet, index: int) -> bool:
    """Some agencies repeat their 214s as a 210, for systems that do not know the newer field."""
    newer = made_with(sheet, ("264",)).get("264", [])
    said = {value for own in newer for value in _statement(sheet, own)}
    scripts = len(sheet.scripts_of(index))
    twins = [
        own
        for own in newer
        if not _function(sheet.sources[own])
        and sheet.sources[own].indicators[0] == sheet.sources[index].indicators[0]
        and len(sheet.scripts_of(own)) >= scripts
    ]
    if twins and _statement(sheet, index) <= said:
        merge(sheet, [twins[0], index], itemgetter(0))
    return index in sheet.merged


def _statement(sheet: Worksheet, index: int) -> set[str]:
    """The places, names and dates of a source field, in all its scripts."""
    fields = (sheet.sources[own] for own in sheet.scripts_of(index))
    return {value for field in fields for code, value in field.subfields if code.isalpha()}


def _gather(finisher: Finisher, family: str, sheet: Worksheet) -> None:
    indexes = made_with(sheet, ("210",)).get("210", [])
    if len(indexes) > 1:
        _tell_changes(sheet, indexes, intervening="0", latest="1")
        for statements in _publications(sheet, indexes):
            merge(sheet, statements, lambda fields: finisher.fitted(_as_one(fields), sheet))
    for index in (own for regular in indexes for own in sheet.scripts_of(regular)):
        made = sheet.results[index]
        if made and "d" not in made[0].codes and sheet.sources[index].tag in _BY_FUNCTION:
            sheet.results[index] = (_dated_by_manufacture(made[0]),)
    if len(indexes) > 1 and sheet.links.keys().isdisjoint(indexes):
        _put_earliest_first(sheet, [index for index in indexes if sheet.results[index]])
    for index in indexes:
        if made := sheet.results[index]:
            if "d" not in made[0].codes:
                _supply_date(sheet, index, _coded_dates(sheet, family))
            break


def _put_earliest_first(sheet: Worksheet, indexes: list[int]) -> None:
    fields = [sheet.results[index][0] for index in indexes]
    ordered = sorted(fields, key=lambda field: field.indicators[0])
    if ordered != fields:
        sheet.merge_results(indexes, *ordered)


def _function(source: Field) -> str:
    """Empty for a publication or a production."""
    is_secondary = source.tag in _BY_FUNCTION and source.indicators[1] in _SECONDARY
    return source.indicators[1] if is_secondary else ""


def _tell_changes(sheet: Worksheet, indexes: list[int], intervening: str, latest: str) -> None:
    """Publishers with spans of years that begin at different times followed one another."""
    starts = {}
    for index in indexes:
        field = sheet.results[index][0]
        span = _SPAN.search(field.get("d" if field.tag == "210" else "c"))
        if span and field.indicators[0] == " " and not _function(sheet.sources[index]):
            starts[index] = span[1]
    for index, start in starts.items():
        if start > min(starts.values()):
            sequence = latest if start == max(starts.values()) else intervening
            for own in sheet.scripts_of(index):
                sheet.results[own] = [
                    replace(made, indicators=sequence + made.indicators[1])
                    for made in sheet.results[own]
                ]
                sheet.at(own).lose(INDICATOR_UNMAPPED, f"now {sequence}")


def _publications(sheet: Worksheet, indexes: list[int]) -> list[list[int]]:
    """A distributor, a printer or a copyright date belongs to the publisher of the same time."""
    groups: list[list[int]] = []
    for index in sorted(indexes, key=lambda index: _function(sheet.sources[index])):
        indicators = sheet.results[index][0].indicators
        heads = [sheet.results[group[0]][0].indicators for group in groups]
        if _function(sheet.sources[index]):
            hosts = [group for group, own in zip(groups, heads) if own[0] == indicators[0]]
            hosts = [group for group in hosts if group[0] < index][-1:] or hosts
            hosts = hosts or groups[:1] * (indicators[0] == " ")
        else:
            hosts = [group for group, own in zip(groups, heads) if own == indicators]
            hosts = hosts * (indicators[0] == " ")
        if hosts:
            hosts[0].append(index)
        else:
            groups.append([index])
    return groups


def _as_one(fields: list[Field]) -> Field:
    """Places and names come first, then the dates as one element, then manufacture."""
    subfields: list[Subfield] = []
    for names in dict.fromkeys(field.without("d" + _MANUFACTURE) for field in fields):
        subfields += names.subfields
    if dates := dict.fromkeys(date for field in fields for date in field.get_all("d")):
        subfields.append(("d", ", ".join(dates)))
    printers = (tuple(own for own in field.subfields if own[0] in _MANUFACTURE) for field in fields)
    subfields += [own for printer in dict.fromkeys(printers) for own in printer]
    return Field.of("210", fields[0].indicators, subfields)


def _dated_by_manufacture(field: Field) -> Field:
    """$h is used only beside a date of publication. Alone, the date of printing is that date."""
    return _with_dates(field.without("h"), field.get_all("h"))


def _with_dates(field: Field, dates: Iterable[str]) -> Field:
    subfields = list(field.subfields)
    at = next(
        (at for at, (code, _) in enumerate(subfields) if code in _MANUFACTURE), len(subfields)
    )
    subfields[at:at] = [("d", date) for date in dates]
    return Field.of(field.tag, field.indicators, subfields)


def _supply_date(sheet: Worksheet, index: int, date: str) -> None:
    """The first 210 has the dates of the whole resource, whoever published it."""
    for own in sheet.scripts_of(index) if date else ():
        if (made := sheet.results[own]) and "d" not in made[0].codes:
            sheet.results[own] = (_with_dates(made[0], [date]), *made[1:])
            sheet.at(own).note(DATE_SUPPLIED, date)


def _coded_dates(sheet: Worksheet, family: str) -> str:
    """The years of 008 or 100, in the brackets of a date that is not taken from the item."""
    coded = tables.load("description")["coded_dates"][family]
    source = next((field for field in sheet.sources if field.tag == coded["tag"]), None)
    dates = _DATES.match(source.data or source.get("a"), coded["at"]) if source else None
    if not dates or dates["type"] not in coded["single"] + coded["span"]:
        return ""
    first, last = dates["first"], dates["last"]
    if dates["type"] in coded["single"] or last == first:
        return f"[{first}]"
    if last == _OPEN:
        return f"[{first}]-"
    return f"[{first}-{last if last and last > first else '?'}]"
