"""The header between RUSMARC and UNIMARC, which share nearly all of it."""

from collections.abc import Sequence

from ...model import tables
from ...model.formats import Dialect
from ...model.general_data import GENERAL_DATA, declaring_script, declaring_unicode
from ...model.record import LEADER, Field
from ..direction import Direction
from .codes import replaced
from .model import LEADER_INDEX, HeaderResult, code_loss

_STATUS = 5


class SiblingHeader:
    """Declares anew what a conversion changes, and replaces a status that RUSMARC lacks."""

    tags = frozenset({GENERAL_DATA})

    def __init__(self, direction: Direction) -> None:
        self._target, self._primary = direction.target, direction.style.primary_script
        self._statuses: dict[str, str] = {}
        if self._target.dialect is Dialect.RUSMARC:
            self._statuses = tables.load("header/bibliographic")["leader"]["rusmarc_statuses"]

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """See `Header.convert`."""
        made = [declaring_unicode(field, self._target) for field in fields]
        if self._primary and self._primary.unimarc == title_script:
            made = [declaring_script(field, self._target, title_script) for field in made]
        losses = []
        if status := self._statuses.get(leader[_STATUS]):
            losses.append(code_loss(LEADER_INDEX, LEADER, "record status", leader[_STATUS]))
            leader = replaced(leader, _STATUS, status)
        return HeaderResult(leader, [(field, (at,)) for at, field in enumerate(made)], losses, [])

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        return ""
