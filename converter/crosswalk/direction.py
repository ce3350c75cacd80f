"""What stays the same for every record of one conversion."""

from typing import NamedTuple

from ..control.groups import LinkStyle
from ..control.identifiers import Identifiers
from ..formats import Dialect
from ..profile import Profile
from ..schema import Schema
from .header import Defaults, header_for


class Direction(NamedTuple):
    """A source and a target format, and the user's choices."""

    source: Schema
    target: Schema
    identifiers: Identifiers
    style: LinkStyle
    profile: Profile

    @property
    def crosses(self) -> bool:
        """Whether one side is MARC 21, rather than both being of the UNIMARC family."""
        return self.source.is_marc21 or self.target.is_marc21


def header_tags(schema: Schema) -> frozenset[str]:
    """The fields that go between this format and the other family as part of the header."""
    other = Dialect.UNIMARC if schema.is_marc21 else Dialect.MARC21
    return header_for(schema.dialect, other, schema.format.record_type, Defaults()).tags
