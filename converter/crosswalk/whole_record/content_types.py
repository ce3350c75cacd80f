"""UNIMARC can say a content, media or carrier type in three ways. MARC 21 says it once."""

from ...findings.conversion import SUBFIELD_UNMAPPED
from ...model.record import Field
from ..direction import Direction
from ..worksheet import Worksheet
from .rule import RecordRule

_TAGS = frozenset(["181", "182", "183", "203", "283"])
_IN_WORDS = ("203", "283")


def rule_for(direction: Direction) -> RecordRule | None:
    """Only the way to MARC 21 has to choose."""
    target = direction.target
    return (
        RecordRule(after=_say_once, tags=_TAGS)
        if target.is_marc21 and not target.is_authority
        else None
    )


def _rank(source: Field, made: Field) -> int:
    """A code with its term is best, then the cataloguer's own words, then an ISBD code's term."""
    if "a" in made.codes and "b" in made.codes:
        return 0
    return 1 if source.tag in _IN_WORDS or "b" in made.codes else 2


def _say_once(sheet: Worksheet) -> None:
    fields = sheet.regular(_TAGS)
    best: dict[str, int] = {}
    for index, source in fields:
        for made in sheet.results[index]:
            best[made.tag] = min(_rank(source, made), best.get(made.tag, 2))
    for index, source in fields:
        results = sheet.results[index]
        sheet.results[index] = [made for made in results if _rank(source, made) == best[made.tag]]
        if len(sheet.results[index]) < len(results):
            sheet.at(index).lose(SUBFIELD_UNMAPPED, " ".join(source.values))
