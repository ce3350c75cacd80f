"""Writing the $8 of MARC 21 853-878: a number for each group of a unit, and a sequence."""

from collections import defaultdict
from itertools import count

from msgspec.structs import replace

from ..model.record import Field
from ..model.schema import Schema
from .groups import Group, Links, LinkStyle
from .link_marc21 import Marc21Linker
from .locations import holdings_link
from .mend_marc21 import own_tag
from .syntax import FieldLink
from .unlink_holdings import WHOLE_STATEMENT, extents_of, is_text_alone


class Marc21HoldingsLinker(Marc21Linker):
    """A restored field keeps its $8, unless an edit has changed its group or its place there."""

    def __init__(
        self, fields: list[Field], links: dict[int, Links], schema: Schema, style: LinkStyle
    ) -> None:
        self._extents = extents_of(map(own_tag, fields), schema)
        self._stated = {index: _stated(fields[index]) for index in self._extents}
        self._values = [field.values for field in fields]
        self._units: dict[int, dict[Group, list[int]]] = defaultdict(dict)
        links = dict(links)
        for index, (role, unit) in self._extents.items():
            if own := links.get(index):
                # Only a text can be in several groups. One that a field has joined comes last.
                for group in own.groups if role == "text" else own.groups[-1:]:
                    self._units[unit].setdefault(group, []).append(index)
                links[index] = replace(own, groups=())
        super().__init__(fields, links, schema, style)

    def write(self) -> None:
        super().write()
        regular = {index: family[0] for family in self.families for index in family[1:]}
        written: dict[int, list[FieldLink]] = defaultdict(list)
        offset = 0
        for unit, groups in sorted(self._units.items()):
            numbers = self._numbers(unit, offset)
            for group, number in numbers.items():
                for index, sequence in self._sequences(groups[group], regular).items():
                    written[index].append(FieldLink(number, sequence, ""))
            offset += max((n for g, n in numbers.items() if len(groups[g]) > 1), default=0)
        for index in self._extents.keys() & self.links.keys():
            if not set(written[index]).issubset(self._stated[index]):
                self._put(index, [str(link) for link in sorted(written[index])])
            elif not written[index] and self._is_whole_statement(index):
                self._put(index, [WHOLE_STATEMENT])

    def _numbers(self, unit: int, offset: int) -> dict[Group, int]:
        """Numbers that go on from those of the units before, which end at `offset`, start again."""
        groups = self._units[unit]
        holders: dict[int, set[int]] = defaultdict(set)
        for index in (index for index, extent in self._extents.items() if extent.unit == unit):
            for link in self._stated[index]:
                holders[link.number].add(index)
        numbers = {g: n for g, own in groups.items() if (n := self._restored_number(g, own))}
        made = [group for group, own in groups.items() if group not in numbers and len(own) > 1]
        shift = offset if all(group.number > offset for group in made) else 0
        given = {0}
        for group in sorted(made, key=lambda group: group.number):
            free = (n for n in count(group.number - shift) if n not in given)
            numbers[group] = next(
                n for n in free if n not in holders or not holders[n].isdisjoint(groups[group])
            )
            given.add(numbers[group])
        return numbers

    def _restored_number(self, group: Group, members: list[int]) -> int:
        """The number that all the members have of their own; 0 if there is none."""
        if not all(self.spells(index, group) for index in members):
            return 0
        places = (self.links[members[0]].spelled or {}).items()
        values = (self._values[members[0]][place] for place, own in places if own is group)
        return next((link.number for link in map(holdings_link, values) if link), 0)

    def _sequences(self, members: list[int], regular: dict[int, int]) -> dict[int, str]:
        """Enumerations count in the order of their fields, and an item goes with its own."""
        stated = {i: own[0].sequence for i in members if (own := self._stated[i])}
        enumerations = {index for index in members if self._extents[index].role == "enumeration"}
        counted = sorted(index for index in enumerations if regular.get(index) not in enumerations)
        sequences = {index: stated.get(index, "") for index in counted}
        if not stated.keys() >= set(counted):
            last = 0
            for index in counted:
                last = max(last + 1, int(sequences[index] or 0))
                sequences[index] = str(last)
        moved = {stated[index]: sequences[index] for index in counted if stated.get(index)}
        sole = sequences[counted[0]] if len(counted) == 1 else ""

        def sequence(index: int) -> str:
            if index in sequences:
                return sequences[index]
            if index in stated:
                return moved.get(stated[index], stated[index])
            is_item = self._extents[index].role == "item"
            return sole if is_item else sequences.get(regular.get(index, index), "")

        return {index: sequence(index) for index in members}

    def _is_whole_statement(self, index: int) -> bool:
        return is_text_alone(index, self._extents) and self.links[index].spelled is None

    def _put(self, index: int, values: list[str]) -> None:
        """$8 comes first, or after $6."""
        field = self.fields[index].without("8")
        subfields, at = list(field.subfields), int(field.codes[:1] == "6")
        subfields[at:at] = [("8", value) for value in values]
        self.fields[index] = Field.of(field.tag, field.indicators, subfields)


def _stated(field: Field) -> list[FieldLink]:
    """The numbers and sequences in a restored field."""
    links = filter(None, map(holdings_link, field.get_all("8")))
    return [link._replace(link_type="") for link in links]
