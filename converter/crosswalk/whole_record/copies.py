"""Holdings in a MARC 21 record: each item gives an 852, and so do the statements of a location."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ...control import locations
from ...control.locations import LOCATION
from ...findings import conversion
from ...findings import copies as found
from ...model import tables
from ...model.formats import Dialect, RecordType
from ...model.notation import format_field
from ...model.record import Field, Subfield
from ..direction import Direction
from ..worksheet import Worksheet
from .rule import RecordRule

_NOWHERE = Field(LOCATION, "  ", "", ())


def rule_for(direction: Direction) -> RecordRule | None:
    """RUSMARC and UNIMARC have no fields for captions, numbers and items."""
    if direction.source.format != (Dialect.MARC21, RecordType.BIBLIOGRAPHIC):
        return None
    return RecordRule(after=_convert, tags=locations.dependent_tags())


def _convert(sheet: Worksheet) -> None:
    fields = _by_location(sheet)
    for places, indexes in fields.items():
        _Location(sheet, places).convert(indexes)
    _hold_in_front(sheet, fields.get((), []))


def _by_location(sheet: Worksheet) -> dict[tuple[int, ...], list[int]]:
    """The fields that no profile has converted, under the locations that they may be at."""
    is_ours, is_sorted = locations.was_embedded(sheet.spelled), locations.is_sorted(sheet.spelled)
    fields: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for index, places in locations.locations_of(sheet.spelled, by_order=is_ours):
        is_taken = sheet.sources[index].tag != sheet.spelled[index].tag  # by a [[local]] rule
        if is_taken or sheet.results[index] or index in sheet.merged or index in sheet.apart:
            continue
        if places[1:]:
            sheet.at(index).note(found.LOCATION_UNCERTAIN, format_field(sheet.spelled[index]))
        fields[tuple(places if is_sorted else places[-1:])].append(index)
    return fields


def _hold_in_front(sheet: Worksheet, unlocated: list[int]) -> None:
    """A field that gave nothing would come back last, and so seem to be at the last location."""
    silent = [i for i in unlocated if not sheet.results[i] and i not in sheet.merged]
    first = next((i for i, made in enumerate(sheet.results) if _is_location(made)), None)
    if silent and first is not None:
        sheet.merge_results([first, *silent], *sheet.results[first])


class _Location:
    """An 852 of the source or, where a field may be at several, what those have in common."""

    def __init__(self, sheet: Worksheet, places: tuple[int, ...]) -> None:
        self._sheet = sheet
        made = [_converted(sheet, place) for place in places]
        self._field = _common(made) if made else _NOWHERE
        self._places = tuple(p for p in places if _is_location(sheet.results[p]))
        """Those that the results draw on; not one that a profile has made something else of."""
        is_single = len(places) == 1 and places[0] not in sheet.apart
        self._own = self._places[0] if self._places and is_single else None

    def convert(self, indexes: list[int]) -> None:
        """Give the results of the location's captions, numbers, texts and items."""
        from .enumeration import Wording  # few records need them
        from .statements import Statements

        sheet = self._sheet
        wording = Wording(next((f.get("b") for f in sheet.sources if f.tag == "040"), ""))
        units = [Statements(sheet, indexes, unit, wording) for unit in locations.UNITS]
        statements = [subfield for unit in units for subfield in unit.subfields()]
        parts = {index: unit.part_of(index) for unit in units for index in unit.items}
        # The location's own piece number is that of its item, if it has but one.
        piece = self._field.get("m") if len(parts) == 1 else ""
        items = {i: self._item(i, part, piece, wording.words) for i, part in parts.items()}
        for index, field in items.items():
            sheet.results[index], sheet.drawn_on[index] = (field,), self._places
        # Captions with no numbers say nothing, but they too must come back after their location.
        others = dict.fromkeys((index for index in indexes if index not in items), "")
        others |= {index: codes for unit in units for index, codes in unit.said.items()}
        stated = _with(self._field, statements)
        if items and self._is_said_by(stated, items.values()):
            first = min(items)
            sheet.drawn_on[first] = ()
            sheet.merge_results([first, *self._places, *others], items[first])
        elif self._own is not None:
            sheet.merge_results([self._own, *others], stated)
        elif statements:
            sheet.drawn_on[min(others)] = self._places
            sheet.merge_results(sorted(others), stated)
        for place in self._places:
            sheet.at(place).lose(found.COPIES_RESTATED)
        for index, codes in others.items():
            self._lose(index, [s for s in sheet.sources[index].subfields if s[0] in codes])

    def _is_said_by(self, stated: Field, items: Iterable[Field]) -> bool:
        """Whether the items say all of a location and its statements, which then need no 852."""
        said = {subfield for item in items for subfield in item.subfields}
        is_plain = self._own is not None and self._own not in self._sheet.links
        return is_plain and said.issuperset(stated.subfields)

    def _item(self, index: int, part: str, piece: str, words: dict[str, str]) -> Field:
        facts = tables.load("copies")["item"]
        given = [s for s in self._sheet.sources[index].subfields if s[1].strip()]
        given += [("p", piece)] if piece else []
        added, used = [("y", part)] if part else [], list[Subfield]()
        for target, codes in facts["numbers"].items():
            for subfield in [s for code in codes for s in given if s[0] == code][:1]:
                added.append((target, subfield[1]))
                used.append(subfield)
        for target, codes in facts["notes"].items():
            for code, value in (subfield for subfield in given if subfield[0] in codes):
                label = facts["labels"].get(code)
                added.append((target, f"{words[label]}: {value}" if label else value))
                used.append((code, value))
        self._lose(index, used)
        replaced = "m" + "".join(code for code, _ in added if code in facts["numbers"])
        return _with(self._field.without(replaced), added)

    def _lose(self, index: int, used: list[Subfield]) -> None:
        sheet = self._sheet.at(index)
        sheet.lose(found.COPIES_RESTATED)
        if lost := [s for s in sheet.sources[index].subfields if s not in used and s[1].strip()]:
            text = "".join(f"${code}{value}" for code, value in lost)
            sheet.lose(conversion.SUBFIELD_UNMAPPED, text, "".join(code for code, _ in lost))


def _is_location(made: Sequence[Field]) -> bool:
    return len(made) == 1 and made[0].tag == LOCATION


def _converted(sheet: Worksheet, place: int) -> Field:
    """A location as the tables convert it, even if a [[local]] rule has read it."""
    is_taken = sheet.fields[place].tag != LOCATION
    field = sheet.spelled[place].without("68") if is_taken else sheet.fields[place]
    made = sheet.plans[field.shape](field, sheet.at(place).aside())
    return made[0] if _is_location(made) else _NOWHERE


def _common(fields: list[Field]) -> Field:
    first, *others = fields
    shared = [s for s in first.subfields if all(s in other.subfields for other in others)]
    is_alike = all(other.indicators == first.indicators for other in others)
    return Field.of(LOCATION, first.indicators if is_alike else "  ", shared)


def _with(location: Field, added: list[Subfield]) -> Field:
    """Each subfield goes to its place in the alphabet, before any $2."""
    subfields = list(location.subfields)
    for code, value in added:
        at = len(subfields)
        while at and (subfields[at - 1][0] > code or subfields[at - 1][0].isdigit()):
            at -= 1
        subfields.insert(at, (code, value))
    return Field.of(location.tag, location.indicators, subfields)
