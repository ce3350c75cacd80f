"""The words in which a MARC 21 link names its relationship, in $i, and its notes, in $n.

UNIMARC has no subfield for them. A link that cannot make the right note by its tag makes none,
and the note stands in 311.
"""

import re
from collections.abc import Mapping
from functools import cache, partial

from msgspec.structs import replace

from ...findings import conversion as found
from ...findings import links as found_in_links
from ...model import tables
from ...model.formats import Dialect, RecordType
from ...model.record import Field, indexes_with
from ...model.schema import Schema
from .. import isbd
from ..direction import Direction
from ..entries import entries_in
from ..rules.labels import in_language, relationship_forms
from ..rules.links.levels import ANALYTIC
from ..rules.links.linking import citation_text
from ..rules.links.reading import built_in
from ..worksheet import Worksheet
from .rule import RecordRule

_NOTE, _OTHER_RELATIONSHIP = "311", "787"
_REPRODUCTIONS = ("455", "456")
"""They come back as 776 or 787, by what is known of their form."""
_QUALIFIER = re.compile(r" ?\((?:work|expression|manifestation|item)\)|[ :]+$")


def rule_for(direction: Direction) -> RecordRule | None:
    """Only MARC 21 has $i."""
    if not direction.source.is_marc21:
        return None
    tags = built_in(direction, "76- 77- 78- 700 710 711 730")
    is_embedded = direction.target.dialect is Dialect.RUSMARC  # and so can hold a 300
    without_notes = frozenset(() if is_embedded else built_in(direction, "76- 77- 78-"))
    before = partial(_set_aside, tags, without_notes)
    return RecordRule(before, partial(_say, tags, without_notes, direction.source), tags)


def _worded(tags: frozenset[str], sheet: Worksheet) -> list[tuple[int, Field]]:
    """The fields that may name a relationship or have a note."""
    fields = ((index, sheet.sources[index]) for index in indexes_with(tags, sheet.sources))
    return [(index, own) for index, own in fields if "i" in own.codes or "n" in own.codes]


def _set_aside(tags: frozenset[str], without_notes: frozenset[str], sheet: Worksheet) -> None:
    for index, source in _worded(tags, sheet):
        field = sheet.fields[index]
        # In any other 730, $i chooses the entry.
        if _has_relationship(source) and (field.tag != "730" or field.indicators[1] == "2"):
            field = field.without("i")
        is_annotated = source.tag in without_notes and source.get("n").strip()
        sheet.fields[index] = field.without("n") if is_annotated else field


def _say(
    tags: frozenset[str], without_notes: frozenset[str], marc21: Schema, sheet: Worksheet
) -> None:
    worded = [(index, source) for index, source in _worded(tags, sheet) if sheet.results[index]]
    for index, source in worded:
        if _has_relationship(source):
            _say_relationship(marc21, sheet.at(index))
    for index, source in worded:
        if source.tag in without_notes and source.get("n").strip():
            _say_notes(sheet.at(index))


def _has_relationship(field: Field) -> bool:
    """Of the added entries, only those for works become links."""
    is_work = field.tag == "730" or "t" in field.codes
    return bool(field.get("i").strip()) and (is_work or _is_link(field))


def _is_link(field: Field) -> bool:
    return field.tag >= "760"


def _say_relationship(marc21: Schema, sheet: Worksheet) -> None:
    source = sheet.sources[sheet.index]
    link, *others = sheet.results[sheet.index]
    phrase = " ".join([text.strip() for text in source.get_all("i")])
    plain = _QUALIFIER.sub("", phrase).casefold()
    named = _tags_by_phrase().get(plain)
    if named and link.tag in tables.load("linking")["relationships"]["general"]:
        link = replace(link, tag=named)
    citation = citation_text(source)
    is_said = link.tag == named == ANALYTIC
    words, forms = phrase.rstrip(" :"), _forms_by_tag().get(link.tag, {})
    if words in forms.values():  # the tag says it
        returns = source.tag == _OTHER_RELATIONSHIP and words == in_language(forms, marc21, sheet)
        if not returns or link.tag in _REPRODUCTIONS:
            sheet.lose(found.TAG_CHANGES, f"now {link.tag}")
    elif is_said or not citation or (_is_link(source) and source.indicators[0] == "1"):
        sheet.lose(found.SUBFIELD_UNMAPPED, f"$i{phrase}", "" if link.tag == named else "i")
    else:
        link = replace(link, indicators=" 0")
        others += _new_note(isbd.joined(phrase, ":", citation), sheet)
        sheet.lose(found_in_links.RELATIONSHIP_IN_NOTE, phrase)
    sheet.results[sheet.index] = (link, *others)


def _say_notes(sheet: Worksheet) -> None:
    source = sheet.sources[sheet.index]
    text = citation_text(source)
    for note in source.get_all("n"):
        text = isbd.joined(text, ".", note) if text else note
    sheet.results[sheet.index] = (*sheet.results[sheet.index], *_new_note(text, sheet))
    sheet.lose(found_in_links.RELATIONSHIP_IN_NOTE, source.get("n"))


def _new_note(text: str, sheet: Worksheet) -> list[Field]:
    """Links that differ only in their IDs need one note."""
    note = Field(_NOTE, "  ", "a", (text,))
    return [] if any(note in made for made in sheet.results) else [note]


@cache
def _tags_by_phrase() -> dict[str, str]:
    listed = tables.load("linking")["relationships"]["phrases"]
    implied = [(tag, forms.values()) for tag, forms in _forms_by_tag().items()]
    return {own.casefold(): tag for tag, phrases in [*listed.items(), *implied] for own in phrases}


@cache
def _forms_by_tag() -> dict[str, Mapping[str, str]]:
    """The links that go to MARC 21 as a 787 with $i, and its words in each language."""
    return {
        entry.right.tag: relationship_forms(entry.implies["I"])
        for entry in entries_in(RecordType.BIBLIOGRAPHIC)
        if entry.left.tag == _OTHER_RELATIONSHIP and entry.right and entry.implies
    }
