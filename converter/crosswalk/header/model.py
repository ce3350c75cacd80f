"""What goes into the conversion of a header, and what comes out."""

from collections.abc import Iterable, Sequence
from typing import Protocol

from msgspec import Struct

from ...control.groups import Loss as Loss
from ...findings import Finding
from ...findings.conversion import FIELD_UNMAPPED
from ...findings.header import CODE_UNMAPPED
from ...model.record import Field

FILL = "|"
"""In both formats: no attempt was made to code this position."""

NUMBER, NUMBER_SOURCE, VERSION = "001", "003", "005"
_NO_INDICATOR = " #-" + FILL

Numbered = tuple[int, Field]
"""A source field after its index."""

Made = tuple[Field, tuple[int, ...]]
"""A target field before the indexes of the source fields whose data went into it."""


class HeaderResult(Struct, frozen=True):
    """A converted header. The fields are in the order of their tags."""

    leader: str
    fields: list[Made]
    losses: list[Loss]
    findings: list[Finding]


class Header(Protocol):
    """Converts the leader, the coded data and the cataloguing source in one direction."""

    tags: frozenset[str]
    """The source tags that it converts."""

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """Convert a record's fields with those tags, given without their link subfields.

        `title_script` is the UNIMARC code for the script of the title or heading, or empty.
        `record` is all the fields of the source, for what its codes do not tell.
        """

    def language(self, fields: Sequence[Field]) -> str:
        """The language of the resource, or of cataloguing in an authority record; or empty."""


class Part(Struct, frozen=True):
    """The result of one step: its share of the general field (008 or 100), and all else."""

    text: str
    sources: tuple[int, ...] = ()
    """The source fields that `text` comes from, besides the source's own general field."""
    fields: tuple[Made, ...] = ()
    losses: tuple[Loss, ...] = ()
    findings: tuple[Finding, ...] = ()


def whole_losses(fields: Iterable[Numbered]) -> list[Loss]:
    """The losses of fields of which nothing is converted."""
    return [(index, FIELD_UNMAPPED(field.tag, "", field.codes)) for index, field in fields]


def field_losses(
    index: int, field: Field, codes: Iterable[str], first: str = "", second: str = ""
) -> list[Loss]:
    """The loss of the subfields with these codes, and of any indicator that will not come back.

    `first` and `second` are the values of the indicators that will.
    """
    lost = "".join(dict.fromkeys(codes))
    words = [f"${code}" for code in lost]
    if field.indicators[:1].strip(first + _NO_INDICATOR) or field.indicators[1:].strip(
        second + _NO_INDICATOR
    ):
        words.insert(0, "indicators " + field.indicators.replace(" ", "#"))
    return [(index, CODE_UNMAPPED(field.tag, ", ".join(words), lost))] if words else []


def code_loss(index: int, tag: str, name: str, value: str, subfield: str = "") -> Loss:
    """The loss of one coded value."""
    return index, CODE_UNMAPPED(tag, f"{name} {value.replace(' ', '#')}", subfield)
