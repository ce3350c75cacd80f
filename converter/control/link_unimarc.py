"""Writing UNIMARC and RUSMARC $6 and $7."""

from collections.abc import Iterable

from msgspec.structs import replace

from ..model.formats import Dialect
from ..model.record import Field
from ..model.schema import Schema
from .embedded import split_embedded
from .groups import Group
from .linker import Linker
from .numbering import TWO_DIGITS
from .order import order_for
from .syntax import InterfieldLink, format_interfield_link, format_script_code

_OF_A_COPY = frozenset(["316", "317", "621"])


def link_letter(tags: Iterable[str], schema: Schema) -> str:
    """In RUSMARC, fields that are linked with a note on one copy have the letter b."""
    is_of_copy = schema.dialect is Dialect.RUSMARC and not _OF_A_COPY.isdisjoint(tags)
    return "b" if is_of_copy and schema.is_bibliographic else "z"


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
        live = self.live_groups()
        if self.schema.is_holdings:  # their numbers order the holdings, so these choose first
            live.sort(key=lambda group: not self._is_of_holdings(group))
        numbers = self._numbers(live)
        added: dict[int, tuple[str, ...]] = dict.fromkeys(self.links, ())
        for group, number in numbers.items():
            if group in self.script_groups:
                self._tie_scripts(group, number, added)
            else:
                self._tie(group, number, added)
        fields, embedding, order = self.fields, self.schema.embedding, order_for(self.schema)
        for index, links in self.links.items():
            field, own = fields[index], added[index]
            tag, codes, values = field.tag, field.codes, field.values
            # Before data or an embedded field, a link can simply go in front.
            is_in_order = len(own) < 2 and (codes > "9" or (tag in embedding and codes[:1] == "1"))
            own_codes = "6" * len(own)
            if links.spelled is not None:
                values, is_in_order = self._renumbered(index, links.spelled, numbers), False
            elif links.script:
                own_codes += "7"
                own += (links.script_code or format_script_code(links.script),)
            field = Field(tag, field.indicators, own_codes + codes, own + values)
            fields[index] = field if is_in_order else order(field)

    def is_spelled_alternate(self, index: int) -> bool:
        field, variants = self.fields[index], self.schema.variants.values()
        names_variant = any(link[3:] in variants for link in field.get_all("6"))
        return field.tag in variants or (self.links[index].alternate and not names_variant)

    def _is_of_holdings(self, group: Group) -> bool:
        tag = self.fields[self.members[group][0]].tag
        return tag in self.schema.extent and group not in self.script_groups

    def _numbers(self, groups: list[Group]) -> dict[Group, int]:
        """A lone link may have its partner in an embedded field, and then it must not change."""
        if "6" not in "".join(field.codes for field in self.fields):
            return self.number(groups, TWO_DIGITS, range(100))
        embedded = {link[:2] for _, link in embedded_links(self.fields, self.schema)}
        fixed = {
            group: group.number
            for group in groups
            if (group.letter, group.number) in embedded
            and self.spells(self.members[group][0], group)
        }
        free = [group for group in groups if group not in fixed]
        return fixed | self.number(free, TWO_DIGITS, range(100), {n for _, n in embedded})

    def _tie_scripts(self, group: Group, number: int, added: dict[int, tuple[str, ...]]) -> None:
        fields, links = self.fields, self.links
        members = self.regular_first(group)
        self.families.append(members)
        tag = fields[members[0]].tag
        variant = "" if self.style.repeat_names else self.schema.variants.get(tag, "")
        letter = self._spelled_letter(group) if self.has_spelled else ""
        letter = letter or ("z" if variant else "a")
        link = first_link = format_interfield_link(letter, number, tag if variant else "")
        if variant:
            for index in members[1:]:
                if links[index].spelled is None:
                    fields[index] = replace(fields[index], tag=variant)
            first_link = format_interfield_link(letter, number, fields[members[-1]].tag)
        for index in members:
            if not (self.has_spelled and self.spells(index, group)):
                added[index] += (first_link if index == members[0] else link,)

    def _spelled_letter(self, group: Group) -> str:
        """A restored member decides the letter, so that the others match it."""
        for index in self.members[group]:
            for place, own in (self.links[index].spelled or {}).items():
                link = InterfieldLink.parse(self.fields[index].values[place])
                if own is group and link:
                    return link.letter
        return ""

    def _tie(self, group: Group, number: int, added: dict[int, tuple[str, ...]]) -> None:
        """Two fields with different tags name each other, unless they are of a copy or holdings."""
        members = self.members[group]
        tags = [self.fields[index].tag for index in members]
        usual = link_letter(tags, self.schema)
        letter = self._spelled_letter(group) or (group.letter if usual == "z" else usual)
        is_pair = len(tags) == 2 and tags[0] != tags[1] and usual == "z"
        partners = tags[::-1] if is_pair and not self.schema.is_holdings else [""] * len(tags)
        for index, partner in zip(members, partners):
            if not self.spells(index, group):
                added[index] += (format_interfield_link(letter, number, partner),)

    def _renumbered(
        self, index: int, spelled: dict[int, Group], numbers: dict[Group, int]
    ) -> tuple[str, ...]:
        values = list(self.fields[index].values)
        for place, group in spelled.items():
            link = InterfieldLink.parse(values[place])
            if link and numbers.get(group, link.number) != link.number:
                values[place] = str(link._replace(number=numbers[group]))
        return tuple(values)
