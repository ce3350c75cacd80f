"""A record has one title and one main entry. A further one becomes an added entry."""

from msgspec.structs import replace

from ...control.groups import Group
from ...control.scripts import data_text
from ...findings import conversion as found
from ...model import tables
from ...model.schema import ALTERNATE, expand_tags
from ..direction import Direction
from ..worksheet import Worksheet
from .rule import RecordRule

_MARC21_TITLE_ENTRY = "130"
_UNIMARC_UNIFORM_TITLE = "500"


def rule_for(direction: Direction) -> RecordRule:
    """Every direction needs to know the title and the main entry."""
    return RecordRule(before=_MainEntry(direction).find)


class _MainEntry:
    def __init__(self, direction: Direction) -> None:
        source = direction.source
        self._titles, self._main_entries = source.titles, source.main_entries
        self._added = _added_forms(direction)
        self._tags = source.titles | source.main_entries
        self._is_marc21, self._is_authority = source.is_marc21, source.is_authority
        self._chooses_script = direction.style.primary_script is not None
        if not source.is_marc21 and not source.is_authority:
            self._tags |= {_UNIMARC_UNIFORM_TITLE}

    def find(self, sheet: Worksheet) -> None:
        """Note the title and the kind of main entry on the worksheet."""
        main = None
        candidates = sheet.regular(self._tags)
        if len(candidates) > 1:  # a field with no text must not take the place of a real one
            candidates.sort(key=lambda pair: not data_text(pair[1]).strip())
        for index, field in candidates:
            tag, indicators = field.tag, field.indicators
            if sheet.title is None and tag in self._titles:
                sheet.title = index
            elif main is None and tag in self._main_entries:
                main, sheet.has_main_entry = index, True
                sheet.has_main_name = tag != _MARC21_TITLE_ENTRY
            elif tag in self._added and indicators:
                if not self._tie_to_heading(sheet, index):
                    self._add(sheet, index)
            elif tag == _UNIMARC_UNIFORM_TITLE and indicators[1:] == "1":
                sheet.has_main_entry = True
        for index, links in sheet.links.items():
            if links.alternate and not links.script_group:
                self._place_unpaired(sheet, index)

    def _place_unpaired(self, sheet: Worksheet, index: int) -> None:
        """An 880 with no partner is the title or main entry only if the record has no other."""
        tag = sheet.fields[index].tag
        if sheet.title is None and tag in self._titles:
            sheet.title = index
        elif not sheet.has_main_entry and tag in self._main_entries:
            sheet.has_main_entry = True
        elif tag not in self._added:
            return
        elif self._is_authority:
            self._tie_to_heading(sheet, index)
        elif self._is_marc21:
            self._add(sheet, index)
        else:
            sheet.at(index).lose(found.TAG_CHANGES, f"now {ALTERNATE}")

    def _tie_to_heading(self, sheet: Worksheet, index: int) -> bool:
        """To choose among the scripts of an authority heading, tie those that have $7 and no $6."""
        heading = sheet.title
        if self._is_marc21 or not (self._is_authority and self._chooses_script) or heading is None:
            return False
        members = [*sheet.scripts_of(heading), index]
        links = [sheet.links[at] for at in members if at in sheet.links]
        has_own_script = len({own.script for own in links} - {None}) == len(members)
        if not has_own_script or links[-1].script_group or sheet.fields[index].tag != sheet.heading:
            return False
        group = links[0].script_group or Group(0, [heading], "a")
        group.members.append(index)
        links[-1].alternate = True
        for at, own in zip(members, links, strict=True):
            own.script_group = group
            sheet.at(at).lose(found.LINK_DETAIL, f"$7{own.script_code}")
        return True

    def _add(self, sheet: Worksheet, index: int) -> None:
        field = sheet.fields[index]
        tag, indicators = self._added[field.tag]
        sheet.fields[index] = replace(field, tag=tag, indicators=indicators or field.indicators)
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
