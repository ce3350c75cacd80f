"""A converted record in which each field still knows what it was made from."""

from msgspec import Struct

from ..control.groups import Links, Loss, Unlinked
from ..findings import Finding
from ..findings.conversion import FIELD_UNMAPPED
from ..model.record import Field, Record

LEADER_INDEX = -1


class Made(Struct, eq=False):
    """A target field."""

    field: Field
    sources: tuple[int, ...]
    """The indexes of the source fields that went into it; none for a mere placeholder."""
    links: Links | None = None


class Mapped(Struct):
    """What a record came to. Every index is that of a source field, or `LEADER_INDEX`."""

    source: Record
    unlinked: Unlinked
    leader: str
    fields: list[Made]
    header: frozenset[int]
    """The source fields that were converted together, as the header."""
    losses: list[Loss]
    link_losses: list[Loss]
    notes: list[tuple[int, Finding]]
    """What is said of single fields and is no loss."""
    findings: list[Finding]
    settled: set[int] = set()
    """The source fields of which nothing more need be said or kept."""

    @property
    def record(self) -> Record:
        """The target record as it stands."""
        return Record(self.leader, tuple([made.field for made in self.fields]))

    def is_header(self, made: Made) -> bool:
        """Whether a target field is part of the header."""
        return not made.sources or made.sources[0] in self.header


def unmapped(field: Field) -> Finding:
    """The finding for a field of which nothing is carried."""
    return FIELD_UNMAPPED(field.tag, " ".join(field.values), field.codes)
