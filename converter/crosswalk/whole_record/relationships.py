"""The words in which a MARC 21 link names its relationship, in $i.

UNIMARC has no subfield for them. A link that cannot make the right note by its tag makes none,
and the note stands in 311.
"""

import re
from functools import cache

from ...findings import conversion as found
from ...findings import links as found_in_links
from ...model import tables
from ...model.record import Field
from .. import isbd
from ..direction import Direction
from ..entries import entries_in
from ..rules.links.levels import ANALYTIC
from ..rules.links.linking import citation_text
from ..rules.links.reading import built_in
from ..worksheet import Worksheet
from .rule import RecordRule

_NOTE, _OTHER_RELATIONSHIP = "311", "787"
_QUALIFIER = re.compile(r" ?\((?:work|expression|manifestation|item)\)|[ :]+$")


def rule_for(direction: Direction) -> RecordRule | None:
    """Only MARC 21 has $i."""
    if not direction.source.is_marc21:
        return None
    tags = built_in(direction, "76- 77- 78- 700 710 711 730")

    def worded(sheet: Worksheet) -> list[int]:
        return [
            index
            for index, field in enumerate(sheet.sources)
            if field.tag in tags and "i" in field.codes and _has_relationship(field)
        ]

    def before(sheet: Worksheet) -> None:
        for index in worded(sheet):
            field = sheet.fields[index]
            if field.tag != "730" or field.indicators[1] == "2":  # else $i chooses its entry
                sheet.fields[index] = field.without("i")

    def after(sheet: Worksheet) -> None:
        for index in worded(sheet):
            if sheet.results[index]:
                _say_relationship(sheet.at(index))

    return RecordRule(before, after)


def _has_relationship(field: Field) -> bool:
    """Of the added entries, only those for works become links."""
    is_work = field.tag == "730" or "t" in field.codes
    return bool(field.get("i").strip()) and (is_work or _is_link(field))


def _is_link(field: Field) -> bool:
    return field.tag >= "760"


def _say_relationship(sheet: Worksheet) -> None:
    source = sheet.sources[sheet.index]
    link, *others = sheet.results[sheet.index]
    phrase = " ".join([text.strip() for text in source.get_all("i")])
    plain = _QUALIFIER.sub("", phrase).casefold()
    named = _tags_by_phrase().get(plain)
    if named and link.tag in tables.load("linking")["relationships"]["general"]:
        link = link._replace(tag=named)
    citation = citation_text(source)
    is_said = link.tag == named == ANALYTIC
    if source.tag == _OTHER_RELATIONSHIP and phrase.removesuffix(":") in _by_entries():
        pass  # the tag says it, and brings it back
    elif is_said or not citation or (_is_link(source) and source.indicators[0] == "1"):
        sheet.lose(found.SUBFIELD_UNMAPPED, f"$i{phrase}", "" if link.tag == named else "i")
    else:
        link = link._replace(indicators=" 0")
        others.append(Field(_NOTE, "  ", "a", (isbd.joined(phrase, ":", citation),)))
        sheet.lose(found_in_links.RELATIONSHIP_IN_NOTE, phrase)
    sheet.results[sheet.index] = (link, *others)


@cache
def _tags_by_phrase() -> dict[str, str]:
    listed = tables.load("linking")["relationships"]["phrases"]
    tags = {phrase: tag for tag, phrases in listed.items() for phrase in phrases} | _by_entries()
    return {phrase.casefold(): tag for phrase, tag in tags.items()}


@cache
def _by_entries() -> dict[str, str]:
    """The links that go to MARC 21 as a 787 with $i, by its words."""
    return {
        entry.implies["I"]: entry.right.tag
        for entry in entries_in("bibliographic")
        if entry.left.tag == _OTHER_RELATIONSHIP and entry.right and entry.implies
    }
