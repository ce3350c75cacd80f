"""What link subfields say, in terms that belong to no format."""

from msgspec import Struct

from ..findings import Finding
from ..model.record import Field
from .scripts import Script

Loss = tuple[int, Finding]
"""The index of a source field, and what of it has no counterpart."""


class LinkStyle(Struct, frozen=True):
    """The choices that the formats leave open."""

    primary_script: Script | None = None
    repeat_names: bool = False
    """In RUSMARC, repeat a name field for another script instead of using the 79X block."""
    iso15924: bool = False
    """In MARC 21, name every script by its ISO 15924 code."""


class Group(Struct, eq=False):
    """Fields that are one field in several scripts, or that otherwise belong together."""

    number: int
    """The number in the source, which the group keeps if it can."""
    members: list[int]
    """Indexes of source fields. A script group has its regular field first."""
    letter: str = "z"


class Links(Struct):
    """How one field is tied to others."""

    script: Script | None = None
    script_code: str = ""
    """The UNIMARC $7 as the source spelled it."""
    alternate: bool = False
    """Whether MARC 21 has this field as an 880."""
    script_group: Group | None = None
    groups: tuple[Group, ...] = ()
    sequence: int | None = None
    """The field's place in the first of `groups`."""
    spelled: dict[int, Group] | None = None
    """For a field that keeps its own link subfields: the group of the subfield at each place."""


class Unlinked(Struct):
    """A record's fields, each under its real tag and without link subfields.

    Every index is that of the source field, and only fields with links have `links` or `spelled`.
    """

    fields: list[Field]
    links: dict[int, Links]
    spelled: dict[int, dict[int, Group]]
    """The group that each readable link subfield names, by its place; it may have one member."""
    findings: list[Finding]
    losses: list[Loss]
    """What no other format can say."""
    details: list[Loss]
    """What another UNIMARC dialect can say, but MARC 21 cannot."""

    def links_of(self, index: int) -> Links:
        """The links of a field, made if it has none yet."""
        links = self.links.get(index)
        if links is None:
            links = self.links[index] = Links()
        return links

    def join(self, group: Group) -> None:
        """Make the members of a group fields that belong together."""
        for index in group.members:
            self.links_of(index).groups += (group,)
