"""The first step of mapping: a record unlinked, and its fields sorted by the part they play."""

from typing import NamedTuple

from ..control.groups import Unlinked
from ..control.scripts import Language
from ..control.unlink import unlink
from ..model.record import Field, Record, tag_of
from ..model.schema import KEPT
from .direction import Direction
from .draft import Worksheet
from .frontmatter import FrontMatter
from .institutions import Institutions
from .planner import Planner
from .survey import Survey


class Opened(NamedTuple):
    """A record whose fields are ready to be converted. The numbers are indexes of fields."""

    source: Record
    unlinked: Unlinked
    fields: list[Field]
    """Those of `unlinked`, with a second title or main entry retagged as an added one."""
    in_header: list[int]
    surveyed: list[int]
    """The fields that may be the title or the main entry."""
    holders: list[int]
    """The 886s."""
    title: int | None
    language: Language
    sheet: Worksheet


class Opener:
    """Opens the records of one direction."""

    def __init__(self, direction: Direction, front: FrontMatter, planner: Planner) -> None:
        self._direction, self._front, self._plans = direction, front, planner.plans
        self._institutions = Institutions(direction)
        self._survey = Survey(direction)
        self._notable = front.tags | self._survey.tags | {KEPT}

    def open(self, record: Record) -> Opened:
        """Rename institutions, unlink, and find the header, the title and the main entry."""
        direction, front, notable = self._direction, self._front, self._notable
        sources = self._institutions.renamed(record.fields)
        in_header: list[int] = []
        surveyed: list[int] = []
        holders: list[int] = []
        for index, tag in enumerate(map(tag_of, sources)):
            if tag in notable:
                kind = in_header if tag in front.tags else holders if tag == KEPT else surveyed
                kind.append(index)

        def language() -> str:
            return front.header.language([sources[index] for index in in_header])

        unlinked = unlink(sources, direction.source, language, direction.style)
        sheet = Worksheet(unlinked.fields, record.leader[7], self._plans)
        fields = unlinked.fields.copy()
        title = self._survey(fields, surveyed, unlinked.links, sheet)
        return Opened(
            record, unlinked, fields, in_header, surveyed, holders, title, language, sheet
        )
