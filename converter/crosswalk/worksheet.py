"""A record while it is being converted: what rules may know of it, and where they report."""

from collections.abc import Callable, Container, Mapping, Sequence
from typing import Self

from msgspec import Struct

from ..control.groups import Links, Loss
from ..findings import Finding, Kind
from ..findings.conversion import OUT_OF_SCOPE, TAG_CHANGES
from ..model.record import Field, Shape, indexes_with

Plan = Callable[[Field, "Worksheet"], Sequence[Field]]
"""Converts the source fields of one shape."""

_OF_THE_TAG = (TAG_CHANGES.code, OUT_OF_SCOPE.code)
"""What is said of the tag that a part borrows is not true of the whole field."""


class Worksheet(Struct):
    """One record. Every index is that of a source field."""

    leader: str
    sources: Sequence[Field]
    """The source's fields, each under its real tag and without its link subfields."""
    plans: Mapping[Shape, Plan]
    links: Mapping[int, Links] = {}
    apart: Container[int] = ()
    """The fields that must not be merged with others."""
    spelled: Sequence[Field] = ()
    """The source's fields as they came, for `control/` to read."""

    fields: list[Field] = []
    """What the tables are given: the sources, as whole-record rules have prepared them."""
    results: list[Sequence[Field]] = []
    tags: set[str] = set()
    """Those of the sources."""
    merged: dict[int, int] = {}
    """For a field that was merged into another, that other."""
    drawn_on: dict[int, tuple[int, ...]] = {}
    """For a field whose results also say what other fields say, as an item its location, those."""
    losses: list[Loss] = []
    notes: list[tuple[int, Finding]] = []

    title: int | None = None
    """The title or, in an authority record, the heading."""
    has_main_entry: bool = False
    has_main_name: bool = False
    has_uniform_title: bool = False
    has_isbd_marks: bool | None = None
    """Whether the description has them; None until a rule has looked."""

    index: int = 0
    """The field being converted."""
    alternate: bool = False
    """Whether that field is an 880, or would be one."""
    lead: str = ""
    """The target tag of its regular field, if it has one."""

    def __post_init__(self) -> None:
        self.fields = list(self.sources)
        self.results = [()] * len(self.sources)
        self.tags = {field.tag for field in self.sources}

    @property
    def level(self) -> str:
        """The source's leader/07."""
        return self.leader[7]

    @property
    def heading(self) -> str:
        """The source tag of the title or heading."""
        return "" if self.title is None else self.sources[self.title].tag

    def regular(self, tags: Container[str]) -> list[tuple[int, Field]]:
        """The fields with any of these tags, less their forms in other scripts."""
        indexes = indexes_with(tags, self.fields)
        if self.merged or self.links:
            indexes = [at for at in indexes if at not in self.merged and not self.is_alternate(at)]
        return [(index, self.fields[index]) for index in indexes]

    def is_alternate(self, index: int) -> bool:
        """Whether a field is an 880, or would be one."""
        return index in self.links and self.links[index].alternate

    def scripts_of(self, index: int) -> list[int]:
        """A field and its forms in other scripts, the regular one first."""
        group = self.links[index].script_group if index in self.links else None
        return group.members if group else [index]

    def at(self, index: int) -> Self:
        """The worksheet, with this as the field that `lose` and `note` speak of."""
        self.index = index
        return self

    def lose(self, kind: Kind, value: str = "", codes: str = "") -> None:
        """Say that the field would not come back. `codes` are the subfields not carried."""
        self.losses.append((self.index, kind(self.sources[self.index].tag, value, codes)))

    def note(self, kind: Kind, value: str = "") -> None:
        """Say something of the field that is no loss."""
        self.notes.append((self.index, kind(self.sources[self.index].tag, value)))

    def merge(self, indexes: Sequence[int], whole: Field) -> bool:
        """Have the tables convert one field in place of several, unless one must stay apart.

        It has the index and the links of the first.
        """
        if is_merged := self._absorb(indexes):
            self.fields[indexes[0]] = whole
        return is_merged

    def merge_results(self, indexes: Sequence[int], *whole: Field) -> bool:
        """`merge` for fields that have been converted."""
        if is_merged := self._absorb(indexes):
            for index in indexes:
                self.results[index] = whole if index == indexes[0] else ()
        return is_merged

    def _absorb(self, indexes: Sequence[int]) -> bool:
        first, *others = indexes
        if others and any(index in self.apart for index in indexes):
            return False
        others += [index for index, host in self.merged.items() if host in others]
        self.merged |= dict.fromkeys(others, first)
        return True

    def aside(self) -> "Worksheet":
        """A worksheet whose findings go nowhere, for trying how a value would come back."""
        return Worksheet(self.leader, self.sources[self.index : self.index + 1], self.plans)

    def convert_part(self, part: Field) -> Field | None:
        """Convert a part of the current field as if it were a field with this tag."""
        known = len(self.losses)
        made = self.plans[part.shape](part, self) if part.codes else ()
        self.losses[known:] = [x for x in self.losses[known:] if x[1].code not in _OF_THE_TAG]
        return made[0] if made else None
