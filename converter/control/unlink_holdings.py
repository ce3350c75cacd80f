"""Reading the links of a holdings record, which tie what is held to its captions."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..findings import conversion as found
from ..model.record import Field
from ..model.schema import Extent, Schema
from .groups import Group, LinkStyle, Unlinked
from .locations import holdings_link
from .numbering import TWO_DIGITS
from .scripts import Language
from .syntax import FieldLink, InterfieldLink
from .unlink_marc21 import Marc21Unlinker
from .unlink_unimarc import UnimarcUnlinker

WHOLE_STATEMENT = "0"
"""The $8 of a text that stands for all the holdings of its unit."""


def unlink_holdings(
    fields: Sequence[Field], schema: Schema, language: Language, style: LinkStyle
) -> Unlinked:
    """`unlink` for a holdings record."""
    codes = {"6", "8" if schema.is_marc21 else "7"}
    linked = [index for index, field in enumerate(fields) if not codes.isdisjoint(field.codes)]
    if schema.is_marc21:
        return _Marc21HoldingsUnlinker(fields, schema, language).unlink(linked)
    result = UnimarcUnlinker(fields, schema, language, style).unlink(linked)
    extents = extents_of((field.tag for field in result.fields), schema)
    for group in dict.fromkeys(group for own in result.links.values() for group in own.groups):
        if not _fits_marc21(group, extents, result):
            link = f"$6{InterfieldLink(group.letter, group.number)}"
            result.details += [(i, found.LINK_DETAIL(fields[i].tag, link)) for i in group.members]
    for index, extent in extents.items():
        if extent.role == "text":
            result.links_of(index)  # in MARC 21 even a text that is tied to nothing has a $8
    return result


def extents_of(tags: Iterable[str], schema: Schema) -> dict[int, Extent]:
    """The role and unit of each field that says what is held, by its index."""
    return {index: schema.extent[tag] for index, tag in enumerate(tags) if tag in schema.extent}


def is_text_alone(index: int, extents: dict[int, Extent]) -> bool:
    """Whether a field is a textual statement, and its unit has no coded holdings."""
    role, unit = extents[index]
    return role == "text" and Extent("enumeration", unit) not in extents.values()


def _fits_marc21(group: Group, extents: dict[int, Extent], record: Unlinked) -> bool:
    """There a group stays within one unit, and only a text can be in two groups."""
    units = {extents[index].unit if index in extents else None for index in group.members}
    single = (i for i in group.members if i in extents and extents[i].role != "text")
    return len(units) == 1 and all(len(record.links[index].groups) == 1 for index in single)


class _Stated(NamedTuple):
    """One $8 of a field."""

    at: int
    place: int
    value: str
    link: FieldLink


class _Marc21HoldingsUnlinker(Marc21Unlinker):
    """In 853-878 each unit has its own series of link numbers."""

    def __init__(self, fields: Sequence[Field], schema: Schema, language: Language) -> None:
        super().__init__(fields, schema, language)
        self._stated: dict[tuple[int, int], list[_Stated]] = defaultdict(list)
        self._extents: dict[int, Extent] = {}

    def unlink(self, linked: list[int]) -> Unlinked:
        result = super().unlink(linked)
        self._extents = extents_of((field.tag for field in result.fields), self._schema)
        joined = sorted(
            (unit, number)
            for (unit, number), stated in self._stated.items()
            if number and len({self._regular(one.at) for one in stated}) > 1
        )
        numbers = _one_series(joined)
        for (unit, number), stated in sorted(self._stated.items()):
            if not number:
                self._lose([one for one in stated if not self._is_whole_statement(one)])
                continue
            stacked, is_kept = numbers.get((unit, number), (number, False))
            group = Group(stacked, list(dict.fromkeys(one.at for one in stated)))
            for one in stated:
                result.spelled.setdefault(one.at, {})[one.place] = group
            if (unit, number) in numbers:
                self._join(group, stated)
            # Sequences count from one another, so a group comes back whole or not at all.
            if not (is_kept and self._is_plain(number, stated)):
                self._lose(stated)
        return result

    def _read_field_link(self, index: int, tag: str, place: int, value: str) -> None:
        extent = self._schema.extent.get(tag)
        if extent and (link := holdings_link(value)):
            self._stated[extent.unit, link.number].append(_Stated(index, place, value, link))
        else:
            super()._read_field_link(index, tag, place, value)

    def _regular(self, index: int) -> int:
        links = self._result.links.get(index)
        return links.script_group.members[0] if links and links.script_group else index

    def _join(self, group: Group, stated: list[_Stated]) -> None:
        self._result.join(group)
        for index, _, _, link in stated:
            links = self._result.links[index]
            is_ordered = self._extents[index].role == "enumeration" and links.groups[0] is group
            if is_ordered and link.sequence:
                links.sequence = int(link.sequence)

    def _is_plain(self, number: int, stated: list[_Stated]) -> bool:
        """Whether the order of the fields says all that their $8 does."""
        enumerations = sorted(
            (int(link.sequence or 0), index)
            for index, _, _, link in stated
            if self._extents[index].role == "enumeration" and self._regular(index) == index
        )
        sequences = {index: str(place) for place, (_, index) in enumerate(enumerations, 1)}
        of_items = "1" if len(sequences) == 1 else ""
        for index, _, value, _ in stated:
            role = self._extents[index].role
            sequence = of_items if role == "item" else sequences.get(self._regular(index), "")
            is_repeated = role != "text" and self._source[index].codes.count("8") > 1
            if is_repeated or value != str(FieldLink(number, sequence, "")):
                return False
        return True

    def _is_whole_statement(self, stated: _Stated) -> bool:
        """Beside coded holdings, UNIMARC cannot say that a text takes their place."""
        links = self._source[stated.at].get_all("8")
        return is_text_alone(stated.at, self._extents) and links == [WHOLE_STATEMENT]

    def _lose(self, stated: list[_Stated]) -> None:
        for index, _, value, _ in stated:
            tag = self._result.fields[index].tag
            self._result.losses.append((index, found.LINK_DETAIL(tag, f"$8{value}")))


def _one_series(groups: list[tuple[int, int]]) -> dict[tuple[int, int], tuple[int, bool]]:
    """For each unit and number, in order: its number in the record, and whether it will return.

    The numbers give the order of display. A unit counts on from the highest of those before it,
    and if two digits are too few for that the gaps are closed.
    """
    stacked: list[int] = []
    offsets: dict[int, int] = {}
    for unit, number in groups:
        stacked.append(number + offsets.setdefault(unit, stacked[-1] if stacked else 0))
    fits = not stacked or stacked[-1] in TWO_DIGITS
    given = stacked if fits else range(1, len(stacked) + 1)
    return {key: (number, number == own) for key, number, own in zip(groups, given, stacked)}
