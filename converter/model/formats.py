"""The names of the formats that a record can be in, and of the choices in converting it."""

from enum import StrEnum
from typing import Literal, NamedTuple, Self, TypeVar

from ..errors import OptionError

Choice = TypeVar("Choice", bound=StrEnum)

# The same choices as plain words, for type checkers. A test holds each to its enum.
DialectName = Literal["marc21", "rusmarc", "unimarc"]
KeepName = Literal["unmapped", "data", "exact", "none"]
HoldingsName = Literal["reject", "embed", "convert"]
UnwritableName = Literal["reject", "escape", "simplify"]
LevelName = Literal["info", "warning", "error"]
InputFormatName = Literal[
    "iso2709", "marcxml", "marcxchange", "json", "mrk", "line", "aleph", "xml", "mrc", "jsonl"
]
OutputFormatName = Literal[
    "iso2709", "marcxml", "marcxchange", "json", "mrk", "line", "xml", "mrc", "jsonl"
]
NormalFormName = Literal["NFC", "NFD", "NFKC", "NFKD"]


class _Word(StrEnum):
    """An option's value, which is taken in either case and refused with our own error."""

    @classmethod
    def _missing_(cls, value: object) -> Self:
        return choose(cls, value, cls.__name__.lower())


class Dialect(_Word):
    """A MARC format. RUSMARC is UNIMARC with national additions and omissions."""

    MARC21 = "marc21"
    RUSMARC = "rusmarc"
    UNIMARC = "unimarc"

    @property
    def label(self) -> str:
        """The name as people write it."""
        return "MARC 21" if self is Dialect.MARC21 else self.name

    @property
    def family(self) -> str:
        """`marc21` or `unimarc`, as the tables and profiles name the two sides."""
        return "marc21" if self is Dialect.MARC21 else "unimarc"


class RecordType(StrEnum):
    """What a record describes. The last two are never converted."""

    BIBLIOGRAPHIC = "bibliographic"
    AUTHORITY = "authority"
    HOLDINGS = "holdings"
    CLASSIFICATION = "classification"
    COMMUNITY = "community information"


class Format(NamedTuple):
    """What decides the meaning of a tag or a subfield code."""

    dialect: Dialect
    record_type: RecordType


class Keep(_Word):
    """Which source fields are also kept in 886."""

    UNMAPPED = "unmapped"
    DATA = "data"
    EXACT = "exact"
    NONE = "none"


class Holdings(_Word):
    """What becomes of holdings records."""

    REJECT = "reject"
    EMBED = "embed"
    CONVERT = "convert"


class Unwritable(_Word):
    """What becomes of a character that the output encoding lacks."""

    REJECT = "reject"
    ESCAPE = "escape"
    SIMPLIFY = "simplify"


def choose(choices: type[Choice], value: object, name: str) -> Choice:
    """The choice that a user's word names; raises `OptionError`."""
    for choice in choices:
        if choice == str(value).lower():
            return choice
    raise OptionError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
