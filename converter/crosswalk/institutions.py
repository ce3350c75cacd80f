"""Exchanging institution codes for those that a profile gives the other format."""

from msgspec.structs import replace

from ..control.mend_marc21 import own_tag
from ..model import tables
from ..model.record import Field
from ..model.schema import KEPT
from .direction import Direction


class Institutions:
    """Renames institutions in $5, before any shelfmark, and in the fields that name an agency."""

    def __init__(self, direction: Direction) -> None:
        source = self._source = direction.source
        pairs = direction.overlay.institutions if direction.crosses else ()
        self._codes = dict(pairs) if source.is_marc21 else {right: left for left, right in pairs}
        self._subfields: dict[str, str] = tables.load("control")["institutions"][source.family]
        self._everywhere = "5" if source.is_marc21 or not source.is_authority else ""

    def renamed(self, fields: tuple[Field, ...]) -> tuple[Field, ...]:
        """The fields with the target's codes."""
        return tuple(map(self._renamed, fields)) if self._codes else fields

    def _renamed(self, field: Field) -> Field:
        tag = own_tag(field)
        if field.is_control or tag == KEPT or self._source.is_local(tag):
            return field
        codes = self._subfields.get(tag, "") + self._everywhere
        values = [self.code(value) if code in codes else value for code, value in field.subfields]
        return replace(field, values=tuple(values))

    def code(self, value: str) -> str:
        """The target's code for an institution, with any shelfmark after it."""
        code, colon, shelfmark = value.partition(":")
        return self._codes.get(code, code) + colon + shelfmark
