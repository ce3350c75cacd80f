"""Notes whose field in the target depends on what they say: see `mappings/note-kinds.toml`."""

import re

from ...findings.conversion import TAG_CHANGES
from ...model import tables
from ...model.record import Field
from ..direction import Direction
from ..worksheet import Worksheet
from .rule import RecordRule


def rule_for(direction: Direction) -> RecordRule | None:
    """RUSMARC and UNIMARC divide their notes alike."""
    if direction.target.is_authority or not direction.crosses:
        return None
    family, source_family = direction.target.family, direction.source.family
    kinds = [
        (kind, re.compile("|".join(kind["opens"]), re.IGNORECASE).match)
        for kind in tables.load("note-kinds")["kind"]
        if source_family in kind["reads"]
    ]
    tags = frozenset(tag for kind, _ in kinds for tag in kind["reads"][source_family])

    def retag(sheet: Worksheet) -> None:
        for index, source in sheet.regular(tags):
            text = source.get("a")
            for kind, opens in kinds:
                if opens(text) and source.tag in kind["reads"][source_family]:
                    is_other = any(word in text.lower() for word in kind.get("unless", ()))
                    if not is_other and "5" not in source.codes:
                        _move(sheet, index, kind[family], source.tag == kind.get(source_family))

    return RecordRule(after=retag, tags=tags)


def _move(sheet: Worksheet, index: int, head: str, returns: bool) -> None:
    tag, indicators = head[:3], head[4:].replace("#", " ").ljust(2)
    for own in sheet.scripts_of(index):
        sheet.results[own] = [
            Field(tag, indicators, made.codes.replace("n", "a"), made.values)  # 533 has text in $n
            for made in sheet.results[own]
        ]
        if not returns:
            sheet.at(own).lose(TAG_CHANGES, f"now {tag}")
