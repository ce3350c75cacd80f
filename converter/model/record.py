"""A small immutable record and field."""

from collections.abc import Container, Iterable, Iterator
from itertools import compress

from msgspec import Struct
from msgspec.structs import replace

from .memo import Memo

Subfield = tuple[str, str]
"""A code and its value."""

Shape = tuple[str, str, str]
"""A field's tag, indicators and subfield codes."""

LEADER = "LDR"
"""The tag under which the leader appears in findings, in line notation and in comparisons."""


class Field(Struct, frozen=True, order=True, gc=False):
    """A field. Subfield `n` has the code `codes[n]` and the value `values[n]`.

    Holding the codes as one string makes "has it a $6?" a substring test, and lets work that
    depends only on a field's shape be done once for all fields of that shape.
    A control field has no indicators and no codes, and its data is its only value.
    """

    tag: str
    indicators: str
    codes: str
    values: tuple[str, ...]

    @classmethod
    def of(cls, tag: str, indicators: str, subfields: Iterable[Subfield]) -> "Field":
        """A data field from (code, value) pairs."""
        codes, values = "", []
        for code, value in subfields:
            codes += code
            values.append(value)
        return cls(tag, indicators, codes, tuple(values))

    @classmethod
    def control(cls, tag: str, data: str) -> "Field":
        """A control field."""
        return cls(tag, "", "", (data,))

    @property
    def shape(self) -> Shape:
        """All but the values."""
        return self.tag, self.indicators, self.codes

    @property
    def is_control(self) -> bool:
        """Whether this is a control field, whatever its tag."""
        return not self.indicators

    @property
    def data(self) -> str:
        """The data of a control field; empty for a data field."""
        return "" if self.indicators else self.values[0]

    @property
    def subfields(self) -> Iterator[Subfield]:
        """The (code, value) pairs, in order."""
        return zip(self.codes, self.values)

    def get(self, code: str, default: str = "") -> str:
        """The value of the first subfield with this code."""
        at = self.codes.find(code)
        return default if at < 0 else self.values[at]

    def get_all(self, codes: str) -> list[str]:
        """The values of all subfields with any of these codes, in order."""
        return [self.values[at] for at in places_of[self.codes, codes]]

    def with_value(self, code: str, value: str) -> "Field":
        """This field with another value in its first subfield with this code, which it has."""
        at = self.codes.index(code)
        return replace(self, values=(*self.values[:at], value, *self.values[at + 1 :]))

    def without(self, codes: str) -> "Field":
        """This data field less the subfields with any of these codes."""
        left, stays = _LEFT[self.codes, codes]
        return Field(self.tag, self.indicators, left, tuple(compress(self.values, stays)))


class Record(Struct, frozen=True):
    """A leader of 24 characters and the fields in order."""

    leader: str
    fields: tuple[Field, ...]

    def get(self, tag: str) -> Field | None:
        """The first field with this tag."""
        for field in self.fields:
            if field.tag == tag:
                return field
        return None

    @property
    def identifier(self) -> str:
        """The content of 001; empty if there is none."""
        field = self.get("001")
        return field.data if field else ""


def indexes_with(tags: Container[str], fields: Iterable[Field]) -> list[int]:
    """The indexes of the fields with any of these tags."""
    return [index for index, field in enumerate(fields) if field.tag in tags]


def fields_with(tags: Container[str], fields: Iterable[Field]) -> list[Field]:
    """The fields with any of these tags."""
    return [field for field in fields if field.tag in tags]


def _left(codes: str, unwanted: str) -> tuple[str, list[bool]]:
    stays = [code not in unwanted for code in codes]
    return "".join(compress(codes, stays)), stays


_LEFT: Memo[tuple[str, str], tuple[str, list[bool]]] = Memo(_left)

places_of: Memo[tuple[str, str], tuple[int, ...]] = Memo(
    lambda codes, wanted: tuple(at for at, code in enumerate(codes) if code in wanted)
)
"""`places_of[codes, wanted]` are the places of the subfields that have any of the wanted codes."""
