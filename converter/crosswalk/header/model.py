"""What goes into the conversion of a header, and what comes out."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from ...findings import Finding
from ...findings.conversion import FIELD_UNMAPPED
from ...findings.header import CODE_UNMAPPED
from ...record import Field

FILL = "|"
"""In both formats: no attempt was made to code this position."""

LEADER_INDEX = -1

CACHE_SIZE = 4096
"""Coded values repeat from record to record, so each step remembers this many of its results."""

Numbered = tuple[int, Field]
"""A source field after its index."""

Made = tuple[Field, tuple[int, ...]]
"""A target field before the indexes of the source fields whose data went into it."""

Loss = tuple[int, Finding]
"""The index of a source field, and what of it has no counterpart."""


class Defaults(NamedTuple):
    """What a profile says of the cataloguing agency, for records that do not."""

    agency: str = ""
    country: str = ""
    language: str = ""


class HeaderResult(NamedTuple):
    """A converted header. The fields are in the order of their tags."""

    leader: str
    fields: list[Made]
    losses: list[Loss]
    findings: list[Finding]


class Header(Protocol):
    """Converts the leader, the coded data and the cataloguing source in one direction."""

    tags: frozenset[str]
    """The source tags that it converts."""

    def convert(self, leader: str, fields: Sequence[Field], title_script: str) -> HeaderResult:
        """Convert a record's fields with those tags, given without their link subfields.

        `title_script` is the UNIMARC code for the script of the title or heading, or empty.
        """

    def language(self, fields: Sequence[Field]) -> str:
        """The language of the resource, or of cataloguing in an authority record; or empty."""


class Part(NamedTuple):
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


def subfield_losses(index: int, tag: str, codes: Iterable[str]) -> list[Loss]:
    """The loss of the subfields with these codes, if there are any."""
    lost = "".join(dict.fromkeys(codes))
    value = " ".join(f"${code}" for code in lost)
    return [(index, CODE_UNMAPPED(tag, value, lost))] if lost else []


def indicator_losses(index: int, field: Field, first: str = "", second: str = "") -> list[Loss]:
    """The loss of an indicator that is neither blank nor one of those that come back."""
    for indicator, carried in zip(field.indicators, (first, second), strict=False):
        if indicator not in carried + " #-" + FILL:
            return [code_loss(index, field.tag, "indicators", field.indicators)]
    return []


def code_loss(index: int, tag: str, name: str, value: str, subfield: str = "") -> Loss:
    """The loss of one coded value."""
    return index, CODE_UNMAPPED(tag, f"{name} {value.replace(' ', '#')}", subfield)
