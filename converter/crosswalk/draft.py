"""A field on its way through the rules, and the record that it is part of."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..control.groups import Loss
from ..findings import Finding, Kind
from ..findings.conversion import OUT_OF_SCOPE, TAG_CHANGES
from ..model.record import Field, Subfield, places_of

Plan = Callable[[Field, "Worksheet"], Sequence[Field]]
"""Converts the source fields of one shape."""

_OF_THE_TAG = (TAG_CHANGES.code, OUT_OF_SCOPE.code)
"""What is said of the tag that a part borrows is not true of the whole field."""


class Worksheet:
    """What the rules may know about the record, and where they say what they could not carry."""

    __slots__ = (
        "alternate",
        "has_main_entry",
        "has_main_name",
        "has_uniform_title",
        "heading",
        "index",
        "is_embedded",
        "lead",
        "level",
        "losses",
        "notes",
        "plans",
        "sources",
    )

    def __init__(
        self, sources: Sequence[Field], level: str, plans: Mapping[tuple[str, str, str], Plan]
    ) -> None:
        self.sources = sources
        self.level = level
        """The source's leader/07."""
        self.plans = plans
        self.index = 0
        """The index in `sources` of the field being converted."""
        self.alternate = False
        """Whether that field is an 880, or would be one."""
        self.lead = ""
        """The target tag of its regular field, if it has one."""
        self.is_embedded = False
        """Whether its standard subfields stand in for embedded fields."""
        self.heading = ""
        """The source tag of the title or heading."""
        self.has_main_entry = self.has_main_name = self.has_uniform_title = False
        self.losses: list[Loss] = []
        self.notes: list[tuple[int, Finding]] = []

    def lose(self, kind: Kind, value: str = "", codes: str = "") -> None:
        """Say that the current field has something with no counterpart, so that it is kept."""
        index = self.index
        self.losses.append((index, kind(self.sources[index].tag, value, codes)))

    def note(self, kind: Kind, value: str = "") -> None:
        """Say something of the current field that is no loss."""
        self.notes.append((self.index, kind(self.sources[self.index].tag, value)))

    def aside(self) -> "Worksheet":
        """A sheet whose findings go nowhere, for trying how a value would come back."""
        return Worksheet(self.sources[self.index : self.index + 1], self.level, self.plans)

    def convert_part(self, field: Field) -> Field | None:
        """Convert a part of the current field as if it were a field with this tag."""
        known = len(self.losses)
        made = self.plans[field[:3]](field, self) if field.codes else ()
        if len(self.losses) > known:
            self.losses[known:] = [x for x in self.losses[known:] if x[1].code not in _OF_THE_TAG]
        return made[0] if made else None


@dataclass(slots=True)
class Draft:
    """A target field in the making, in the subfield codes of its entry's UNIMARC side."""

    tag: str
    indicators: str
    codes: str
    values: list[str]
    source: Field
    sheet: Worksheet
    embedded: Sequence[Field] = ()
    """Fields to embed in the finished field, as `control.embedded` has them."""

    @property
    def subfields(self) -> Iterator[Subfield]:
        """The (code, value) pairs, in order."""
        return zip(self.codes, self.values)

    def replace(self, subfields: Iterable[Subfield]) -> None:
        """Take these subfields in place of all."""
        pairs = list(subfields)
        self.codes = "".join([code for code, _ in pairs])
        self.values = [value for _, value in pairs]

    def get(self, code: str) -> str:
        """The first value with this code, or ""."""
        at = self.codes.find(code)
        return self.values[at] if at >= 0 else ""

    def pop(self, code: str) -> str:
        """Take out the first subfield with this code and give its value, or ""."""
        at = self.codes.find(code)
        if at < 0:
            return ""
        self.codes = self.codes.replace(code, "", 1)
        return self.values.pop(at)

    def pop_all(self, codes: str) -> list[Subfield]:
        """Take out the subfields with any of these codes, and give them."""
        taken = [(self.codes[at], self.values.pop(at)) for at in places_of[self.codes, codes][::-1]]
        for code in codes:
            self.codes = self.codes.replace(code, "")
        return taken[::-1]

    def insert(self, at: int, code: str, value: str) -> None:
        """Add a subfield at this place."""
        self.codes = self.codes[:at] + code + self.codes[at:]
        self.values.insert(at, value)

    def append(self, code: str, value: str) -> None:
        """Add a subfield at the end."""
        self.codes += code
        self.values.append(value)

    def to_front(self, code: str) -> None:
        """Move the first subfield with this code, if there is one, before all others."""
        if code in self.codes:
            self.insert(0, code, self.pop(code))

    def recode(self, at: int, code: str) -> None:
        """Change the code of the subfield at this place."""
        self.codes = self.codes[:at] + code + self.codes[at + 1 :]


Step = Callable[[Draft], None]
"""One rule's work on a draft."""


@dataclass(frozen=True)
class Whole:
    """A rule that converts the source field by itself, in place of the table and other rules."""

    plan: Plan
