"""A record has one title and one main entry. A further one becomes an added entry."""

from ...control.scripts import data_text
from ...findings import conversion as found
from ...model import tables
from ...model.schema import expand_tags
from ..direction import Direction
from ..worksheet import Worksheet
from .rule import RecordRule

_MARC21_TITLE_ENTRY = "130"
_UNIMARC_UNIFORM_TITLE = "500"


def rule_for(direction: Direction) -> RecordRule:
    """Other rules go by what this one finds, so it runs first."""
    return RecordRule(before=_MainEntry(direction).find, stage=-1)


class _MainEntry:
    def __init__(self, direction: Direction) -> None:
        source = direction.source
        self._titles, self._main_entries = source.titles, source.main_entries
        self._added = _added_forms(direction)
        self._tags = source.titles | source.main_entries
        if not source.is_marc21 and not source.is_authority:
            self._tags |= {_UNIMARC_UNIFORM_TITLE}

    def find(self, sheet: Worksheet) -> None:
        """Note the title and the kind of main entry on the worksheet."""
        main = None
        # A field with no text must not take the place of a real one.
        candidates = sorted(
            sheet.regular(self._tags), key=lambda pair: not data_text(pair[1]).strip()
        )
        for index, (tag, indicators, _, _) in candidates:
            if sheet.title is None and tag in self._titles:
                sheet.title = index
            elif main is None and tag in self._main_entries:
                main, sheet.has_main_entry = index, True
                sheet.has_main_name = tag != _MARC21_TITLE_ENTRY
            elif tag in self._added and indicators:
                self._add(sheet, index)
            elif tag == _UNIMARC_UNIFORM_TITLE and indicators[1:] == "1":
                sheet.has_main_entry = True
        for index, links in sheet.links.items():  # either may be in an 880 alone
            if links.alternate and not links.script_group:
                tag = sheet.fields[index].tag
                sheet.has_main_entry |= tag in self._main_entries
                if sheet.title is None and tag in self._titles:
                    sheet.title = index

    def _add(self, sheet: Worksheet, index: int) -> None:
        field = sheet.fields[index]
        tag, indicators = self._added[field.tag]
        sheet.fields[index] = field._replace(tag=tag, indicators=indicators or field.indicators)
        sheet.at(index).lose(found.REPEATED_FIELD, " ".join(field.values))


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
