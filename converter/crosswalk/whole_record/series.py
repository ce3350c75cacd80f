"""A series statement and its series entry.

UNIMARC 225 says whether the two agree, and MARC 21 490 whether there is an entry. RUSMARC has one
field, 461, for a series and for a set: it is a series if the record has a statement for it.
"""

from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from ...findings import Kind
from ...findings import conversion as found
from ...model.formats import Dialect
from ...model.record import Field
from ...model.schema import Schema
from ..direction import Direction
from ..numbering import words
from ..rules.links.levels import COMPONENT_PARTS, SET
from ..rules.links.reading import built_in, cited, places_with, title_words
from ..rules.links.series import SERIAL
from ..worksheet import Worksheet
from .rule import RecordRule
from .volumes import has_dependent_title

_STATEMENT, _LINK, _MAIN_SERIES = "225", "410", "760"
_DIFFERS, _NOT_ESTABLISHED, _AGREES = "0", "1", "2"
_TRACED, _NOT_TRACED = "1", "0"


def rule_for(direction: Direction) -> RecordRule:
    """Each direction has its share of the work."""
    source, target = direction.source, direction.target
    if source.is_marc21:
        tags = built_in(direction, "490 760 800 810 811 830")
        return RecordRule(after=partial(_compare, tags, target), tags=tags)
    find = partial(_find_series, built_in(direction, SET), source)
    trace = partial(_trace, built_in(direction, f"{_STATEMENT} {_LINK}"), source)
    return RecordRule(
        find if source.dialect is Dialect.RUSMARC else None,
        trace if target.is_marc21 else None,
        frozenset((SET, _STATEMENT, _LINK)),
    )


def _agrees(statement: Field, link: Field) -> bool:
    return words(*statement.get_all("ahi")) == (title_words(link) or words(link.get("a")))


def _is_stated(link: Field, statements: Sequence[Field]) -> bool:
    """Whether a 225 is for this link: it has its title, or another form and its number."""
    volume = words(*link.get_all("v"))[-1:]
    return bool(title_words(link)) and any(
        _agrees(one, link)
        or (one.indicators[0] == _DIFFERS and words(*one.get_all("v"))[-1:] == volume)
        for one in statements
    )


def _is_series(link: Field, statements: Sequence[Field], sheet: Worksheet) -> bool:
    return sheet.level not in (*COMPONENT_PARTS, SERIAL) and _is_stated(link, statements)


def _find_series(tags: frozenset[str], source: Schema, sheet: Worksheet) -> None:
    for index in places_with(tags, sheet):
        if sheet.is_alternate(index):
            continue
        link = cited(sheet.sources[index], sheet)
        statements = [field for _, field in sheet.regular((_STATEMENT,)) if field.codes]
        if _is_series(link, statements, sheet) and not has_dependent_title(link, source, sheet):
            sheet.fields[index] = replace(sheet.fields[index], tag=_LINK)


def _set_indicator(index: int, value: str, sheet: Worksheet) -> None:
    for own in sheet.scripts_of(index):
        sheet.results[own] = [replace(made, indicators=value + " ") for made in sheet.results[own]]


def _converted(tags: frozenset[str], sheet: Worksheet) -> list[int]:
    """The regular fields with these tags that came to something, and 880s that have no partner."""
    places = places_with(tags, sheet)
    return [at for at in places if sheet.results[at] and sheet.scripts_of(at)[0] == at]


def _compare(tags: frozenset[str], target: Schema, sheet: Worksheet) -> None:
    """From MARC 21."""
    places = _converted(tags, sheet)
    stated = [at for at in places if sheet.sources[at].tag == "490"]
    links = {at: cited(sheet.results[at][0], sheet) for at in places if at not in stated}
    entries = {at: link for at, link in links.items() if sheet.sources[at].tag != _MAIN_SERIES}
    for index in stated:
        indicator = _NOT_ESTABLISHED
        if sheet.sources[index].indicators[0] == _TRACED:
            agrees = any(_agrees(sheet.results[index][0], link) for link in entries.values())
            indicator = _AGREES if agrees else _DIFFERS
        _set_indicator(index, indicator, sheet)
    statements = [sheet.results[index][0] for index in stated]
    returning = []
    for index, link in links.items():
        if index in entries:  # with no statement it is a set, should it pass through RUSMARC
            returns = _is_series(link, statements, sheet)
        else:
            returns = target.dialect is Dialect.UNIMARC and sheet.level == SERIAL
        if not returns:
            _lose_in_all_scripts(index, found.TAG_CHANGES, f"now {link.tag}", sheet)
        elif index in entries:
            returning.append(link)
    for index, statement in zip(stated, statements):
        given = sheet.sources[index].indicators[0]
        if given not in " |" and given != _tracing(statement, returning, statements):
            _lose_in_all_scripts(index, found.INDICATOR_UNMAPPED, given + "#", sheet)


def _tracing(statement: Field, entries: Sequence[Field], statements: Sequence[Field]) -> str:
    """A series is traced by an entry with its title or, in another form, by one left over."""
    if any(_agrees(statement, entry) for entry in entries):
        return _TRACED
    is_left = any(not any(_agrees(one, entry) for one in statements) for entry in entries)
    return _TRACED if is_left and statement.indicators[0] != _NOT_ESTABLISHED else _NOT_TRACED


def _trace(tags: frozenset[str], source: Schema, sheet: Worksheet) -> None:
    """To MARC 21."""
    places = _converted(tags, sheet)
    if not places:
        return
    stated = [at for at in places if sheet.sources[at].tag == _STATEMENT]
    statements = [sheet.sources[at] for at in stated]
    entries = [
        cited(field, sheet)
        for at, field in sheet.regular((_LINK,))
        if any(made.tag[0] == "8" for made in sheet.results[at])
    ]
    for index, statement in zip(stated, statements):
        tracing = _tracing(statement, entries, statements)
        _set_indicator(index, tracing, sheet)
        back = _AGREES if any(_agrees(statement, entry) for entry in entries) else _DIFFERS
        given = statement.indicators[0]
        if given not in " |" and given != (back if tracing == _TRACED else _NOT_ESTABLISHED):
            _lose_in_all_scripts(index, found.INDICATOR_UNMAPPED, given + "#", sheet)
    for index in places if source.dialect is Dialect.RUSMARC else ():
        if index not in stated:
            _lose_in_all_scripts(
                index, found.TAG_CHANGES, f"now {sheet.results[index][0].tag}", sheet
            )


def _lose_in_all_scripts(index: int, kind: Kind, value: str, sheet: Worksheet) -> None:
    for own in sheet.scripts_of(index):
        sheet.at(own).lose(kind, value)
