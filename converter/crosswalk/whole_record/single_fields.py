"""What the source says in several fields, and the target in one."""

from collections.abc import Callable
from functools import partial
from operator import itemgetter

from msgspec.structs import replace

from ...findings.conversion import TAG_CHANGES
from ...model import tables
from ...model.formats import Dialect
from ...model.record import Field
from .. import isbd
from ..direction import Direction
from ..fitting import Finisher
from ..merging import end_to_end, made_with, merge
from ..worksheet import Worksheet
from .rule import RecordRule

_Gather = Callable[[Worksheet, list[int]], None]
_CLASSES = ("676", "680", "686")
_OCLC = "(OCoLC)"


def rule_for(direction: Direction) -> RecordRule | None:
    """The fields that cannot repeat are listed in `mappings/description.toml`."""
    target = direction.target
    if target.is_authority:
        return None
    finisher = Finisher(target)
    ways: dict[str, _Gather] = {"merged": partial(_merge_all, finisher), "kept": _leave_first}
    once = tables.load("description")["once"][target.family]
    gatherers = {tag: ways[way] for tag, way in once.items()}
    if target.dialect is Dialect.RUSMARC:
        gatherers["327"] = partial(_merge_contents, finisher)
    if direction.source.is_marc21:
        gatherers |= dict.fromkeys(_CLASSES, _merge_repeats)
        gatherers["011"] = _add_linking_issn
        gatherers["035"] = _merge_system_numbers
        gatherers["203"] = partial(_merge_content_and_media, finisher)

    def gather(sheet: Worksheet) -> None:
        for tag, indexes in made_with(sheet, gatherers).items():
            if len(indexes) > 1:
                gatherers[tag](sheet, indexes)

    return RecordRule(after=gather)


def _merge(finisher: Finisher, sheet: Worksheet, indexes: list[int], indicators: str) -> None:
    def combine(fields: list[Field]) -> Field:
        return finisher.fitted(replace(end_to_end(fields), indicators=indicators), sheet)

    merge(sheet, indexes, combine)


def _leave_first(sheet: Worksheet, indexes: list[int]) -> None:
    for index in indexes[1:]:
        sheet.results[index] = ()


def _merge_all(finisher: Finisher, sheet: Worksheet, indexes: list[int]) -> None:
    """Indicators describe a field's data, so those that differ cannot be merged."""
    coded = {index: sheet.results[index][0].indicators for index in indexes}
    coded = {index: indicators for index, indicators in coded.items() if indicators.strip()}
    first = min(coded, key=coded.__getitem__, default=indexes[0])
    field = sheet.results[first][0]
    is_text = field.tag[0] in "23"
    others = [i for i in coded if i != first and not (is_text and coded[i] == field.indicators)]
    for index in others:
        for own in sheet.scripts_of(index):
            sheet.results[own] = [_as_note(made) for made in sheet.results[own] if is_text]
            sheet.at(own).lose(TAG_CHANGES, "now 300")
    _merge(finisher, sheet, [index for index in indexes if index not in others], field.indicators)


def _as_note(field: Field) -> Field:
    first, *others = [value for code, value in field.subfields if code.islower()] or [""]
    for text in others:
        first = isbd.joined(first, ";", text)
    return Field("300", "  ", "a", (first,))


def _merge_contents(finisher: Finisher, sheet: Worksheet, indexes: list[int]) -> None:
    """RUSMARC repeats only a structured contents note."""
    fields = {index: sheet.results[index][0] for index in indexes}
    plain = [index for index, field in fields.items() if field.indicators[1] == " "]
    stated = {fields[index].indicators for index in plain} - {"  "}
    _merge(finisher, sheet, plain, stated.pop() if len(stated) == 1 else "  ")


def _merge_content_and_media(finisher: Finisher, sheet: Worksheet, indexes: list[int]) -> None:
    """203 has the content forms of one medium together with it."""
    media = [index for index in indexes if "c" in sheet.results[index][0].codes]
    if len(media) == 1:
        _merge(finisher, sheet, sorted(indexes, key=media.__contains__), "  ")


def _add_linking_issn(sheet: Worksheet, indexes: list[int]) -> None:
    """011 has in $f what MARC 21 has in 023. Both fields come back."""
    own = [index for index in indexes if "f" not in sheet.results[index][0].codes]
    linking = [index for index in indexes if sheet.sources[index].tag == "023"]
    if own and linking and own[0] != linking[0]:
        pair = own[0], linking[0]
        sheet.merge_results(pair, end_to_end([sheet.results[index][0] for index in pair]))


def _merge_system_numbers(sheet: Worksheet, indexes: list[int]) -> None:
    """A 035 may have already what 016 says, and has the number that replaced those in 019."""
    tags = {index: sheet.sources[index].tag for index in indexes}
    hosts = {sheet.results[index][0].get("a"): index for index in indexes if tags[index] == "035"}
    oclc = next((number for number in hosts if number.startswith(_OCLC)), "")
    for index, tag in tags.items():
        if tag != "035":
            number = oclc if tag == "019" else sheet.results[index][0].get("a")
            if number and number in hosts:
                merge(sheet, [hosts[number], index], _each_once)


def _merge_repeats(sheet: Worksheet, indexes: list[int]) -> None:
    """MARC 21 repeats a class number for each agency that assigned it."""
    alike: dict[Field, list[int]] = {}
    for index in indexes:
        alike.setdefault(sheet.results[index][0], []).append(index)
    for repeats in alike.values():
        merge(sheet, repeats, itemgetter(0))


def _each_once(fields: list[Field]) -> Field:
    whole = end_to_end(fields)
    return Field.of(whole.tag, whole.indicators, dict.fromkeys(whole.subfields))
