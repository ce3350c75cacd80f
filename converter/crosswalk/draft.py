"""A field on its way through the rules."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from msgspec import Struct

from ..model.record import Field, Subfield, places_of
from .worksheet import Plan, Worksheet


class Draft(Struct):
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


class Whole(Struct, frozen=True):
    """A rule that converts the source field by itself, in place of the table and other rules."""

    plan: Plan
