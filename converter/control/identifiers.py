"""Record and authority IDs: the prefix that MARC 21 wants and UNIMARC leaves out."""

import re
from collections.abc import Mapping

from ..errors import require
from ..model import tables

_NAMES_ITS_SOURCE = re.compile(r"\s*(?:\(|[A-Za-z][A-Za-z0-9+.-]*:)")
_ISNI = re.compile(
    r"(?:\(isni\)\s*|https?://(?:www\.)?isni\.org/(?:isni/)?|ISNI:? ?)"
    r"((?:[0-9]{4} ?){3}[0-9]{3}[0-9X])",
    re.IGNORECASE,
)


class Identifiers:
    """Moves IDs between MARC 21 $0 or $w and UNIMARC $3 or $0.

    A bare number in UNIMARC points into the library's own file, so only the prefix of `source`,
    the organisation that keeps that file, comes off. `prefixes` adds to the IDs that name their
    own source: their beginning, and the organisation.
    """

    def __init__(self, source: str = "", prefixes: Mapping[str, str] | None = None) -> None:
        require(source, str | None, "source", "an organisation code")
        self.source = source
        known = tables.load("control")["self_naming"] | dict(prefixes or {})
        self._organisations: dict[str, str] = {start.upper(): org for start, org in known.items()}
        self._starts = tuple(self._organisations)
        self._prefixes = tuple(f"({org})" for org in (source, *known.values()) if org)

    def organisation(self, bare: str) -> str:
        """The organisation that a bare ID names by its own beginning, or ""."""
        upper = bare.upper()
        if not upper.startswith(self._starts):
            return ""
        return self._organisations[max(filter(upper.startswith, self._starts), key=len)]

    def is_bare(self, value: str) -> bool:
        """Whether an ID has no prefix in parentheses and is no URI."""
        return not _NAMES_ITS_SOURCE.match(value)

    def to_marc21(self, value: str) -> str:
        """The ID with its prefix, where the organisation is known."""
        require(value, str, "the value", "text")
        organisation = self.is_bare(value) and (self.organisation(value) or self.source)
        return f"({organisation}){value}" if organisation else value

    def to_unimarc(self, value: str) -> str:
        """The ID without a prefix that the way back would put on again."""
        require(value, str, "the value", "text")
        if not value.startswith(self._prefixes):
            return value
        bare = value.partition(")")[2]
        return bare if bare and self.to_marc21(bare) == value else value


def parse_isni(value: str) -> str:
    """The sixteen characters of an ISNI in any usual spelling; "" for any other ID."""
    match = _ISNI.fullmatch(value)
    return match[1].replace(" ", "") if match else ""
