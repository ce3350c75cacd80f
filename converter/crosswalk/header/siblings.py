"""The header between RUSMARC and UNIMARC, which share nearly all of it."""

from collections.abc import Sequence

from ...model import tables
from ...model.detection import is_coded_data
from ...model.formats import Dialect
from ...model.general_data import GENERAL_DATA, declaring_encoding, declaring_script
from ...model.record import LEADER, Field
from ..direction import Direction
from ..mapped import LEADER_INDEX
from .codes import replaced
from .dates import CONTINUING, Dates
from .model import HeaderResult, Loss, code_loss

_STATUS, _LEVEL = 5, 7
_DATES = slice(8, 17)
_OF_SERIALS, _OF_SETS = ("a", "b", "c"), ("g",)


class SiblingHeader:
    """Declares anew what a conversion changes, and replaces the codes that the target forbids."""

    tags = frozenset({GENERAL_DATA})

    def __init__(self, direction: Direction) -> None:
        self._target, self._primary = direction.target, direction.style.primary_script
        self._to_marc21 = Dates(direction.source.dialect, Dialect.MARC21)
        self._from_marc21 = Dates(Dialect.MARC21, self._target.dialect)
        self._statuses: dict[str, str] = {}
        if self._target.dialect is Dialect.RUSMARC and not self._target.is_holdings:
            self._statuses = tables.load("header/bibliographic")["leader"]["rusmarc_statuses"]

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """See `Header.convert`."""
        made = [declaring_encoding(field, self._target.format.record_type) for field in fields]
        if self._primary and self._primary.unimarc == title_script:
            made = [declaring_script(field, self._target, title_script) for field in made]
        losses: list[Loss] = []
        if made and self._target.is_bibliographic:
            made[0] = self._with_fitting_dates(made[0], leader[_LEVEL] in CONTINUING, losses)
        if status := self._statuses.get(leader[_STATUS]):
            losses.append(code_loss(LEADER_INDEX, LEADER, "record status", leader[_STATUS]))
            leader = replaced(leader, _STATUS, status)
        return HeaderResult(leader, [(field, (at,)) for at, field in enumerate(made)], losses, [])

    def _with_fitting_dates(self, field: Field, is_continuing: bool, losses: list[Loss]) -> Field:
        """A 100 whose type of date suits the resource, as it would by way of MARC 21."""
        text = field.get("a")
        dates = text[_DATES]
        is_unfit = dates[:1] in (_OF_SETS if is_continuing else _OF_SERIALS)
        if not is_unfit or len(text) < _DATES.stop or not is_coded_data(text):
            return field
        losses.append(code_loss(0, GENERAL_DATA, "type of date", dates[0], "a"))
        for step in (self._to_marc21, self._from_marc21):
            dates = step.convert(0, dates, is_continuing).text
        return field.with_value("a", replaced(text, _DATES.start, dates))

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        return ""
