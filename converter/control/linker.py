"""What the writers of MARC 21 and of UNIMARC links have in common."""

from abc import ABC, abstractmethod
from collections.abc import Collection

from ..model.record import Field
from ..model.schema import Schema
from .groups import Group, Links, LinkStyle
from .numbering import number_groups


class Linker(ABC):
    """Writes the links of one record.

    A field whose links have `spelled` came from 886. It keeps its tag
    and link subfields, and is only renumbered.
    """

    def __init__(
        self, fields: list[Field], links: dict[int, Links], schema: Schema, style: LinkStyle
    ) -> None:
        self.fields = fields
        self.links = links
        self.schema = schema
        self.style = style
        self.families: list[list[int]] = []
        """The members of each script group, the regular field first."""
        self.unnumbered: list[int] = []
        self.members: dict[Group, list[int]] = {}
        """The fields of each group, script groups first."""
        self._spelled: set[tuple[int, Group]] = set()
        self.has_spelled = False
        for index, own in links.items():
            if own.spelled is not None:
                self.has_spelled = True
                self._spelled.update((index, group) for group in own.spelled.values())
            if own.script_group:
                self.members.setdefault(own.script_group, []).append(index)
        self.script_groups = set(self.members)
        for index, own in links.items():
            if own.groups and fields[index].tag not in schema.unlinked:
                for group in own.groups:
                    self.members.setdefault(group, []).append(index)

    @abstractmethod
    def write(self) -> None:
        """Replace the linked fields with their written forms."""

    @abstractmethod
    def is_spelled_alternate(self, index: int) -> bool:
        """Whether a field that keeps its tag cannot be the regular field of its group."""

    def live_groups(self) -> list[Group]:
        """The groups that need a number, script groups first."""
        return [
            group
            for group, members in self.members.items()
            if len(members) > 1 or self.spells(members[0], group)
        ]

    def number(
        self, groups: list[Group], fitting: range, restored: range, reserved: Collection[int] = ()
    ) -> dict[Group, int]:
        """Number the groups; those of restored fields alone may use the range `restored`."""
        spelled = {g: None for g in groups if self._is_spelled(g)} if self.has_spelled else {}
        made = [group for group in groups if group not in spelled] if spelled else groups
        numbers = number_groups(made, fitting, reserved)
        if len(numbers) < len(made):
            self.unnumbered += [i for g in made if g not in numbers for i in self.members[g]]
        if spelled:
            numbers |= number_groups(spelled, restored, [*reserved, *numbers.values()])
        return numbers

    def _is_spelled(self, group: Group) -> bool:
        return all(self.spells(index, group) for index in self.members[group])

    def spells(self, index: int, group: Group) -> bool:
        """Whether the field has a link subfield of its own for this group."""
        return (index, group) in self._spelled

    def regular_first(self, group: Group) -> list[int]:
        """The members of a script group in their order."""
        members, links, primary = self.members[group], self.links, self.style.primary_script
        if not (primary or self.has_spelled or links[members[0]].alternate):
            return members

        def rank(index: int) -> tuple[int, bool, bool]:
            own = links[index]
            kind = 1 if own.spelled is None else 2 if self.is_spelled_alternate(index) else 0
            return kind, kind == 1 and own.script is not primary, own.alternate

        return sorted(members, key=rank)
