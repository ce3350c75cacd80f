"""What stays the same for every record of one conversion."""

from msgspec import Struct

from ..control.groups import LinkStyle
from ..control.identifiers import Identifiers
from ..model.requirements import SubfieldDefault
from ..model.schema import Schema
from .entries import Entry


class Defaults(Struct, frozen=True):
    """What a profile says of the cataloguing agency, for records that do not."""

    agency: str = ""
    country: str = ""
    language: str = ""


class Overlay(Struct, frozen=True):
    """What a library lays over the tables."""

    entries: tuple[Entry, ...] = ()
    institutions: tuple[tuple[str, str], ...] = ()
    """Each institution's code in MARC 21 and in UNIMARC."""
    id_subfields: tuple[tuple[str, str], ...] = ()
    """By family, the local subfield that holds the IDs of the library's own authority file."""
    defaults: Defaults = Defaults()
    subfield_defaults: tuple[SubfieldDefault, ...] = ()


class Direction(Struct, frozen=True):
    """A source and a target format, and the user's choices."""

    source: Schema
    target: Schema
    identifiers: Identifiers
    style: LinkStyle
    overlay: Overlay

    @property
    def crosses(self) -> bool:
        """Whether one side is MARC 21, rather than both being of the UNIMARC family."""
        return self.source.is_marc21 or self.target.is_marc21
