"""The fields that a record has once, and that others are converted by: title and main entry."""

from collections.abc import Iterable

from ..control.groups import Links
from ..findings import conversion as found
from ..model import tables
from ..model.record import Field
from ..model.schema import expand_tags
from .direction import Direction
from .draft import Worksheet

_MARC21_TITLE_ENTRY = "130"
_UNIMARC_UNIFORM_TITLE = "500"


class Survey:
    """Finds the title and the main entry of the records of one direction."""

    def __init__(self, direction: Direction) -> None:
        source = self._source = direction.source
        self._added = _added_forms(direction)
        self.tags = source.titles | source.main_entries
        """The tags that it looks at."""
        if not source.is_marc21 and not source.is_authority:
            self.tags |= {_UNIMARC_UNIFORM_TITLE}

    def __call__(
        self, fields: list[Field], indexes: Iterable[int], links: dict[int, Links], sheet: Worksheet
    ) -> int | None:
        """Tell the sheet about the main entry, and give the index of the title or heading.

        A further title or main entry is retagged in `fields` as an added one.
        """
        titles, main_entries = self._source.titles, self._source.main_entries
        title = main = None
        for index in indexes:
            tag, indicators, _, _ = fields[index]
            if index in links and links[index].alternate:
                continue
            if title is None and tag in titles:
                title = index
            elif main is None and tag in main_entries:
                main, sheet.has_main_entry = index, True
                sheet.has_main_name = tag != _MARC21_TITLE_ENTRY
            elif tag in self._added and indicators:
                self._add(fields, index, sheet)
            elif tag == _UNIMARC_UNIFORM_TITLE and indicators[1:] == "1":
                sheet.has_main_entry = True
        if title is None or main is None:  # either may be in an 880 alone
            alone = [
                index for index, own in links.items() if own.alternate and not own.script_group
            ]
            for index in alone:
                sheet.has_main_entry |= fields[index].tag in main_entries
                title = index if title is None and fields[index].tag in titles else title
        sheet.heading = "" if title is None else fields[title].tag
        return title

    def _add(self, fields: list[Field], index: int, sheet: Worksheet) -> None:
        field = fields[index]
        tag, indicators = self._added[field.tag]
        fields[index] = field._replace(tag=tag, indicators=indicators or field.indicators)
        sheet.index = index
        sheet.lose(found.REPEATED_FIELD, " ".join(field.values))


def _added_forms(direction: Direction) -> dict[str, tuple[str, str]]:
    """The tag and indicators for a second title, heading or main entry."""
    if not direction.crosses:
        return {}
    source = direction.source
    table = tables.load("crosswalk")["added"][source.family][source.format.record_type]
    return {
        tag: (form[:3] + tag[len(form) :], form[4:].replace("#", " "))
        for patterns, form in table.items()
        for tag in expand_tags(patterns)
    }
