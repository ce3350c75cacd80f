"""The host of an article is one citation.

MARC 21 has it in one 773. UNIMARC has the serial in 461, and the issue and pages in 463.
"""

from functools import partial

from msgspec.structs import replace

from ...findings import conversion as found
from ...findings import links as found_in_links
from ...model.record import Field, Subfield
from ...model.schema import Schema
from .. import isbd
from ..direction import Direction
from ..numbering import Location, is_numbering, locate, split_numbering, words
from ..rules.links.levels import COMPONENT_PARTS, HOST, PIECE, SET, SUBSET, cites_issue
from ..rules.links.linking import check_technique, link_field
from ..rules.links.reading import built_in, cited, places_with, title_of, title_words, with_subset
from ..rules.links.unembedding import to_standard
from ..worksheet import Worksheet
from .rule import RecordRule


def rule_for(direction: Direction) -> RecordRule | None:
    """RUSMARC and UNIMARC agree."""
    if direction.source.is_marc21:
        tags = built_in(direction, HOST)
        return RecordRule(partial(_set_aside, tags), partial(_divide, tags, direction.target), tags)
    if direction.target.is_marc21:
        tags = built_in(direction, f"{SET} {SUBSET} {PIECE}")
        return RecordRule(before=partial(_unite, tags, direction.source), tags=tags)
    return None


def _hosts(tags: frozenset[str], sheet: Worksheet) -> list[int]:
    """The links of a component part, less their partners in other scripts."""
    places = places_with(tags, sheet) if sheet.level in COMPONENT_PARTS else []
    return [index for index in places if sheet.scripts_of(index)[0] == index]


# From MARC 21


def _issues(host: Field, level: str) -> list[Location]:
    """An article in instalments has a $g for each. Otherwise all $g are one location."""
    texts = [text for part in host.get_all("g") if (text := part.strip(" ,;"))]
    has_issn = "x" in host.codes or host.get("7")[3:] == "s"
    if not cites_issue(level, ", ".join(texts), has_issn, "z" in host.codes):
        return []
    each = list(map(locate, texts))
    return each if all(one.pages for one in each) else [locate(", ".join(texts))]


def _year_of_issue(host: Field, issues: list[Location]) -> str:
    """A $d with nothing but one year dates the issue, not the serial."""
    year = host.get("d").strip(" .,")
    return year if year.isdigit() and not any(issue.date for issue in issues) else ""


def _set_aside(tags: frozenset[str], sheet: Worksheet) -> None:
    for index in _hosts(tags, sheet):
        host = sheet.sources[index]
        if issues := _issues(host, sheet.level):
            codes = "gd" if _year_of_issue(host, issues) else "g"
            for own in sheet.scripts_of(index):
                sheet.fields[own] = sheet.fields[own].without(codes)


def _divide(tags: frozenset[str], target: Schema, sheet: Worksheet) -> None:
    for index in _hosts(tags, sheet):
        host = sheet.at(index).sources[index]
        if not (issues := _issues(host, sheet.level)):
            continue
        given, year = host.get_all("g"), _year_of_issue(host, issues)
        sheet.note(found_in_links.CITATION_DIVIDED, " ".join(given))
        if year or words(*map(str, issues)) != words(*given):
            sheet.lose(found.SUBFIELDS_MERGED, "$g")
        made = list(sheet.results[index])
        indicators = made[0].indicators if made else " 1"
        made[:1] = [replace(serial, tag=SET) for serial in made[:1]]
        for issue in issues:
            subfields = _as_subfields(issue._replace(date=issue.date or year))
            made += link_field(PIECE, indicators, subfields, target, sheet)
        sheet.results[index] = made
        for own in sheet.scripts_of(index)[1:]:  # the issue is given once, in the first script
            for code, value in sheet.sources[own].subfields:
                if code not in sheet.fields[own].codes and code in "gd":
                    lost = "" if value in host.values else code
                    sheet.at(own).lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", lost)


def _as_subfields(location: Location) -> list[Subfield]:
    """An issue with no number is known by its date."""
    issue, date, pages = location
    return [(c, v) for c, v in zip("tdv", (issue or date, date if issue else "", pages)) if v]


# To MARC 21


def _unite(tags: frozenset[str], source: Schema, sheet: Worksheet) -> None:
    hosts = _hosts(tags, sheet)
    sets, subsets, pieces = (
        [index for index in hosts if sheet.sources[index].tag == tag]
        for tag in (SET, SUBSET, PIECE)
    )
    if len(sets) > 1:
        citations = list(map(list, zip(sets, pieces))) if len(sets) == len(pieces) else []
    else:
        citations = [sets + subsets[:1] + pieces] if (sets or subsets) and pieces else []
    for indexes in citations:
        serial = title_words(cited(sheet.sources[indexes[0]], sheet))
        named = [
            index
            for index in indexes
            if index in pieces and not _is_issue(cited(sheet.sources[index], sheet), serial)
        ]
        if named:
            indexes[:] = named[0], indexes[0]
        _merge(list(map(sheet.scripts_of, indexes)), bool(named), source, sheet)


def _merge(levels: list[list[int]], is_named: bool, source: Schema, sheet: Worksheet) -> None:
    """One citation in each script. A level that lacks a script lends its regular form."""
    members = [index for forms in levels for index in forms]
    if any(index in sheet.apart for index in members):
        return
    host = max(levels, key=len)
    for place, first in enumerate(host):
        indexes = [forms[place if place < len(forms) else 0] for forms in levels]
        links = [to_standard(sheet.sources[at], source, sheet.at(at)) for at in indexes]
        whole = (_in_set if is_named else _in_serial)(links, indexes, source, sheet)
        indicators = " 0" if any(link.indicators[1] == "0" for link in links) else " 1"
        others = [forms[place] for forms in levels if forms is not host and place < len(forms)]
        sheet.merge([first, *others], Field.of(links[0].tag, indicators, whole))
    for index in members if len(host) > 1 else ():  # one $6 cannot say which levels had a link
        sheet.at(index).lose(found.LINK_DETAIL, "$6")


def _is_issue(piece: Field, serial: list[str]) -> bool:
    """Whether a piece has no title of its own, but a number or the title of the serial."""
    title = piece.get("t")
    return not title or bool(split_numbering(title)[0]) or words(title) == serial


def _in_set(
    links: list[Field], indexes: list[int], _source: Schema, sheet: Worksheet
) -> list[Subfield]:
    """A volume with its own title is the host, and its set is the series of the host."""
    volume, whole = links
    statement = [("a" if c == "t" else c, v) for c, v in title_of(whole)]
    statement += [(code, value) for code in "xv" for value in whole.get_all(code)]
    sheet.at(indexes[1]).lose(found.TAG_CHANGES, f"now {HOST}")
    _lose(whole.without("thixv"), sheet)
    shown = Field.of("", "  ", statement)
    series = isbd.display(isbd.scheme_named("series"), shown.codes, shown.values)
    return [*volume.subfields, *[("s", series)] * bool(series)]


def _in_serial(
    links: list[Field], indexes: list[int], source: Schema, sheet: Worksheet
) -> list[Subfield]:
    """The serial with a $v for each issue. An issue supplies what the serial does not say."""
    serial = links[0]
    whole, title = list(serial.subfields), title_of(serial)
    returns = serial.tag == SET and "v" not in serial.codes
    for index, link in zip(indexes[1:], links[1:]):
        check_technique(source, sheet.at(index))
        if link.tag == SUBSET:
            whole = [s for s in whole if s not in title] + with_subset(title, link)
            rest, returns = link.without("thi"), False
        else:
            text = str(_location(link, title_words(serial)))
            whole += [("v", text)] * bool(text)
            rest = link.without(
                "thiodv" if "p" not in link.codes or "v" in link.codes else "thiodp"
            )
            returns &= sorted(_as_subfields(locate(text))) == sorted(link.subfields)
            returns &= cites_issue(sheet.level, text, "x" in serial.codes, "y" in serial.codes)
        said = "".join([code for code, _ in whole])
        said += "cn" * ("c" in said or "n" in said)
        whole += rest.without(said).subfields
        _lose(Field.of("", "  ", (s for s in rest.subfields if s not in whole)), sheet)
    if not returns:
        sheet.at(indexes[0]).lose(found.SUBFIELDS_MERGED)
    return whole


def _location(issue: Field, serial: list[str]) -> Location:
    """Some systems give the pages as the extent of the issue."""
    parts = [text for text in issue.get_all("thio") if words(text) != serial]
    number, date = ", ".join(parts), ", ".join(issue.get_all("d"))
    pages = ", ".join(issue.get_all("v") or issue.get_all("p"))
    is_dated = is_numbering(date) and set(words(date)) <= set(words(number))
    return Location(number, "" if is_dated else date.rstrip("."), pages)


def _lose(unused: Field, sheet: Worksheet) -> None:
    """The codes that embedded subfields had are no longer known, so all count as lost."""
    if unused.codes:
        text = "".join([f"${code}{value}" for code, value in unused.subfields])
        sheet.lose(found.SUBFIELD_UNMAPPED, text, sheet.sources[sheet.index].codes)
