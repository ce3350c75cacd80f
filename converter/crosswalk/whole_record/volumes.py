"""A volume of a set. UNIMARC may leave the set's title and author to 461; MARC 21 may not."""

from functools import partial

from msgspec.structs import replace

from ...findings import conversion as found
from ...findings import links as found_in_links
from ...model.formats import Dialect
from ...model.record import Field, Subfield
from ...model.schema import Schema
from ..direction import Direction
from ..isbd.marks import take_mark
from ..numbering import is_numbering, split_numbering, words
from ..rules.links.levels import COMPONENT_PARTS, HOST, SET, SUBSET
from ..rules.links.name_texts import NAME_CODES, NameKind, kind_of, name_from_text
from ..rules.links.reading import built_in, cited, places_with, title_of, title_words, with_subset
from ..rules.links.unembedding import name_and_rest
from ..worksheet import Worksheet
from .rule import RecordRule

_TITLE, _SERIES = "200", "225"
_AUTHORS = ("700", "710", "720")


def rule_for(direction: Direction) -> RecordRule | None:
    """RUSMARC and UNIMARC agree."""
    source, target = direction.source, direction.target
    if source.is_marc21:
        tags = built_in(direction, HOST)
        return RecordRule(after=partial(_leave_to_set, tags, target), tags=tags)
    if target.is_marc21:
        tags = built_in(direction, SET)
        return RecordRule(
            partial(_add_title, tags, source), partial(_add_author, tags, source), tags
        )
    return None


def _link_to_set(tags: frozenset[str], sheet: Worksheet) -> int | None:
    if sheet.title is None or sheet.level in COMPONENT_PARTS:
        return None
    return next((at for at in places_with(tags, sheet) if not sheet.is_alternate(at)), None)


def has_dependent_title(link: Field, source: Schema, sheet: Worksheet) -> bool:
    """Whether the title means nothing without that of the set: a number, or no access point.

    A bare figure is a title (`1984`) if the set gives the volume another number.
    """
    if sheet.title is None:
        return False
    field = sheet.sources[sheet.title]
    title, volume = field.get("a").strip(), words(*link.get_all("v"))
    common = title_words(link)
    if common and words(*field.get_all("ahi"))[: len(common)] == common:
        return False
    if field.indicators[:1] == "0" and source.dialect is Dialect.RUSMARC:
        return bool(title or field.get("h"))
    if title.isdigit():
        return not volume or title in volume
    return bool(split_numbering(title)[0]) or title.startswith(("...", "…"))


def _add_title(tags: frozenset[str], source: Schema, sheet: Worksheet) -> None:
    """The volume's number and title become parts of the title of its set."""
    index = _link_to_set(tags, sheet)
    if index is None or sheet.title is None:
        return
    link, own = cited(sheet.sources[index], sheet), sheet.fields[sheet.title]
    common = _common_title(link, sheet)
    if not common or not has_dependent_title(link, source, sheet):
        return
    parts: list[Subfield] = []
    for code, value in own.subfields:
        number, name = split_numbering(value) if code == "a" and value else ("", "")
        if _is_period(number, link.get("v")):
            number, name = "", value
        parts += [("h", take_mark(number)[0])] if number else []
        parts += [("i", name)] if name else []
        parts += [(code, value)] * (code != "a")
    whole = Field.of(own.tag, "1" + own.indicators[1:], common + parts)
    if "h" not in whole.codes[len(common) :] and is_numbering(link.get("v")):
        whole = Field.of(whole.tag, whole.indicators, [*common, ("h", link.get("v")), *parts])
    sheet.fields[sheet.title] = whole
    sheet.at(sheet.title).note(found_in_links.TITLE_OF_SET, common[0][1])
    back = _without_common_title(whole, title_words(link))
    if back.codes != own.codes or own.indicators[0] != "0" or source.dialect is not Dialect.RUSMARC:
        sheet.lose(found.SUBFIELDS_MERGED)
    if not sheet.has_main_entry and _author(index, source, sheet):
        sheet.has_main_entry = sheet.has_main_name = True


def _is_period(number: str, volume: str) -> bool:
    """Bare figures such as `1929-1939` are the name of a volume that has another number."""
    own = words(number)
    is_other = is_numbering(volume) and not set(own) <= set(words(volume))
    return is_other and "№" not in number and "".join(own).isdigit()


def _common_title(link: Field, sheet: Worksheet) -> list[Subfield]:
    """From the links to the set and subset or, if they give only IDs, from the series statement."""
    title = title_of(link)
    for _, subset in sheet.regular((SUBSET,))[:1]:
        title = with_subset(title, cited(subset, sheet)) or title
    for _, series in () if title else sheet.regular((_SERIES,))[:1]:
        title = [(code, value) for code, value in series.subfields if code in "ahi" and value]
    return [("a" if code == "t" else code, take_mark(value)[0]) for code, value in title]


def _author(index: int, source: Schema, sheet: Worksheet) -> Field | None:
    """The author of the set, unless the volume has a heading for that name."""
    name, link = name_and_rest(sheet.sources[index], sheet.aside())
    text = link.get("a") if "t" in link.codes else ""
    if name is None and text and kind_of(text) is not NameKind.UNKNOWN:
        name = name_from_text(text, source.dialect, sheet.aside())
    if name is None or name.tag not in _AUTHORS:
        return None
    entry = words(name.get("a"), name.get("b")[:1])
    for field in sheet.sources:
        if field.tag[:2] == name.tag[:2] and words(field.get("a"), field.get("b")[:1]) == entry:
            return None
    return Field.of(
        name.tag, name.indicators, (s for s in name.subfields if s[0] in NAME_CODES + "34")
    )


def _add_author(tags: frozenset[str], source: Schema, sheet: Worksheet) -> None:
    """A link is no access point. The set's author is the main entry of a volume that has none."""
    index = _link_to_set(tags, sheet)
    if index is None or not sheet.results[index] or sheet.results[index][0].tag != HOST:
        return
    if not (name := _author(index, source, sheet)):
        return
    has_heading = any(field.tag[0] == "1" for made in sheet.results for field in made)
    is_main = sheet.has_main_name and not has_heading
    made = sheet.aside().convert_part(name if is_main else replace(name, tag=name.tag[:2] + "1"))
    if made:
        sheet.results[index] = (*sheet.results[index], made)
        sheet.at(index).lose(found_in_links.AUTHOR_OF_SET, made.get("a"))


def _leave_to_set(tags: frozenset[str], target: Schema, sheet: Worksheet) -> None:
    """A number is no access point, and in RUSMARC it is all the title that its volume has."""
    index = _link_to_set(tags, sheet)
    if index is None or sheet.title is None or not (made := sheet.results[sheet.title]):
        return
    title = made[0]
    if title.tag != _TITLE or not sheet.results[index] or len(sheet.scripts_of(sheet.title)) > 1:
        return
    link = cited(sheet.results[index][0], sheet)
    if is_numbering(title.get("a")) and not title.get("a").isdigit():
        title = replace(title, indicators="0" + title.indicators[1])
    elif target.dialect is Dialect.RUSMARC:
        title = _without_common_title(title, title_words(link))
    sheet.results[sheet.title] = (title, *made[1:])


def _without_common_title(title: Field, common: list[str]) -> Field:
    """`$aSet$hТ. 2` becomes `$aТ. 2`. A volume that has a name as well stays as it is."""
    if title.codes[:2] != "ah" or "i" in title.codes or words(title.values[0]) != common:
        return title
    return Field(title.tag, "0" + title.indicators[1], "a" + title.codes[2:], title.values[1:])
