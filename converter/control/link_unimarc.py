"""Writing UNIMARC and RUSMARC $6 and $7."""

from collections import defaultdict
from collections.abc import Iterable

from ..record import Field
from ..schema import Schema
from .alternates import variant_tag
from .embedded import split_embedded
from .groups import Group, Links
from .linker import Linker
from .numbering import TWO_DIGITS
from .order import order_for
from .syntax import InterfieldLink, format_script_code


def embedded_links(fields: Iterable[Field], schema: Schema) -> list[tuple[str, InterfieldLink]]:
    """The links inside embedded fields, each with the tag of the field that has it."""
    return [
        (part.tag, link)
        for field in fields
        if "6" in field.codes and field.tag in schema.embedding
        for part in split_embedded(field)[1:]
        for link in map(InterfieldLink.parse, part.get_all("6"))
        if link
    ]


class UnimarcLinker(Linker):
    """All groups draw on one series of numbers, whatever their letter."""

    def write(self) -> None:
        numbers = self._numbers(self.live_groups())
        added: dict[int, list[InterfieldLink]] = defaultdict(list)
        for group, number in numbers.items():
            tie = self._tie_scripts if group in self.script_groups else self._tie
            tie(group, number, added)
        order = order_for(self.schema)
        for index, links in self.links.items():
            self.fields[index] = order(self._written(index, links, added[index], numbers))

    def is_spelled_alternate(self, index: int) -> bool:
        return self.fields[index].tag in self.schema.variants.values()

    def _numbers(self, groups: list[Group]) -> dict[Group, int]:
        """A lone link may have its partner in an embedded field, and then it must not change."""
        embedded = {link[:2] for _, link in embedded_links(self.fields, self.schema)}
        fixed = {g: g.number for g in groups if (g.letter, g.number) in embedded}
        fixed = {g: n for g, n in fixed.items() if self.spells(self.members[g][0], g)}
        free = [group for group in groups if group not in fixed]
        return fixed | self.number(free, TWO_DIGITS, range(100), {n for _, n in embedded})

    def _tie_scripts(
        self, group: Group, number: int, added: dict[int, list[InterfieldLink]]
    ) -> None:
        members = self.regular_first(group)
        regular, tag = members[0], self.fields[members[0]].tag
        scripts = [self.links[index].script for index in members]
        variant = variant_tag(tag, scripts, self.schema, self.style)
        letter = "z" if variant else "a"
        for index in members:  # a restored member decides the letter, so that the others match it
            for place, own in (self.links[index].spelled or {}).items():
                if own is group and (
                    link := InterfieldLink.parse(self.fields[index].values[place])
                ):
                    letter = link.letter
        for index in members[1:]:
            if variant and self.links[index].spelled is None:
                self.fields[index] = self.fields[index]._replace(tag=variant)
        for index in members:
            partner = self.fields[members[-1] if index == regular else regular].tag
            if not self.spells(index, group):
                added[index].append(InterfieldLink(letter, number, partner if variant else ""))
        self.families.append(members)

    def _tie(self, group: Group, number: int, added: dict[int, list[InterfieldLink]]) -> None:
        members = self.members[group]
        for index in members:
            if not self.spells(index, group):
                partner = self._partner(index, members)
                named = "" if partner == self.fields[index].tag else partner
                added[index].append(InterfieldLink(group.letter, number, named))

    def _partner(self, index: int, members: list[int]) -> str:
        """The tag of the other field of a pair; "" in a group of any other size."""
        return self.fields[members[members[0] == index]].tag if len(members) == 2 else ""

    def _written(
        self, index: int, links: Links, added: list[InterfieldLink], numbers: dict[Group, int]
    ) -> Field:
        tag, indicators, codes, values = self.fields[index]
        if links.spelled is not None:
            values = self._renumbered(index, links.spelled, numbers)
        elif links.script:
            codes = "7" + codes
            values = (links.script_code or format_script_code(links.script), *values)
        return Field(tag, indicators, "6" * len(added) + codes, (*map(str, added), *values))

    def _renumbered(
        self, index: int, spelled: dict[int, Group], numbers: dict[Group, int]
    ) -> tuple[str, ...]:
        values = list(self.fields[index].values)
        for place, group in spelled.items():
            link = InterfieldLink.parse(values[place])
            if link and numbers.get(group, link.number) != link.number:
                values[place] = str(link._replace(number=numbers[group]))
        return tuple(values)
