"""Writing MARC 21 $6, 880 and $8."""

from ..model.record import Field
from ..model.schema import ALTERNATE
from .groups import Group, Links
from .linker import Linker
from .numbering import ANY_NUMBER, TWO_DIGITS, number_groups
from .order import order_for
from .scripts import LATIN
from .syntax import FieldLink, Linkage, format_linkage


class Marc21Linker(Linker):
    """Script groups and field links are numbered apart, since they are in different subfields."""

    def write(self) -> None:
        live = self.live_groups()
        pairs = [g for g in live if g in self.script_groups and not self._is_unpaired(g)]
        numbers = self.number(pairs, TWO_DIGITS, ANY_NUMBER)
        if len(pairs) < len(live):
            numbers |= number_groups([g for g in live if g not in self.script_groups], ANY_NUMBER)
        linkages: dict[int, str] = {}
        for group in pairs:
            if group in numbers:
                self._pair(group, numbers[group], linkages)
        for index, links in self.links.items():
            self.fields[index] = self._written(index, links, linkages.get(index, ""), numbers)

    def is_spelled_alternate(self, index: int) -> bool:
        return self.fields[index].tag == ALTERNATE

    def _is_unpaired(self, group: Group) -> bool:
        return group.number == 0 and len(self.members[group]) == 1

    def _pair(self, group: Group, number: int, linkages: dict[int, str]) -> None:
        regular, *alternates = self.regular_first(group)
        tag = self.fields[regular].tag
        if self.links[regular].spelled is not None:
            # An edited 880 cannot follow a restored field back to a tag with other subfields.
            alternates = [i for i in alternates if self.fields[i].tag in (tag, ALTERNATE)]
        else:  # A restored 880 follows a regular field whose tag has been edited.
            for index in filter(self.is_spelled_alternate, alternates):
                self.fields[index] = _naming(self.fields[index], tag)
        self.families.append([regular, *alternates])
        linkages[regular] = format_linkage(ALTERNATE, number)
        for index in alternates:
            linkages[index] = self._alternate(index, number)

    def _alternate(self, index: int, number: int) -> str:
        script = self.links[index].script or LATIN
        code = script.iso15924 if self.style.iso15924 else script.marc21
        return format_linkage(self.fields[index].tag, number, code, script.right_to_left)

    def _written(self, index: int, links: Links, linkage: str, numbers: dict[Group, int]) -> Field:
        field = self.fields[index]
        tag, codes, values = field.tag, field.codes, field.values
        can_link = links.groups and tag not in self.schema.unlinked
        groups = [group for group in links.groups if group in numbers] if can_link else []
        if links.spelled is not None:
            values = _renumbered(field, links.spelled, numbers)
            spelled = set(links.spelled.values())
            groups = [group for group in groups if group not in spelled]
            linkage = "" if "6" in codes else linkage
        elif links.alternate and not linkage:
            linkage = self._alternate(index, 0)
        if groups:
            codes = "8" * len(groups) + codes
            values = (
                *(str(FieldLink(n)) for n in sorted(numbers[group] for group in groups)),
                *values,
            )
        if linkage:
            tag = tag if linkage.startswith(ALTERNATE) else ALTERNATE
            codes, values = "6" + codes, (linkage, *values)
        field = Field(tag, field.indicators, codes, values)
        return field if links.spelled is None else order_for(self.schema)(field)


def _naming(alternate: Field, tag: str) -> Field:
    linkage = Linkage.parse(alternate.get("6"))
    if not linkage or tag == ALTERNATE:
        return alternate
    return alternate.with_value("6", alternate.get("6").replace(linkage.tag, tag, 1))


def _renumbered(
    field: Field, spelled: dict[int, Group], numbers: dict[Group, int]
) -> tuple[str, ...]:
    values = list(field.values)
    for place, group in spelled.items():
        if group not in numbers:
            continue
        if field.codes[place] == "6":
            values[place] = Linkage.renumber(values[place], numbers[group])
        elif (link := FieldLink.parse(values[place])) and link.number != numbers[group]:
            values[place] = FieldLink.renumber(values[place], numbers[group])
    return tuple(values)
