"""The header of a holdings record: 004, 007, 008 and 040 against 004, 1XX and 801."""

import re
from collections.abc import Callable, Sequence

from msgspec.structs import replace

from ...findings.conversion import IDENTIFIER_CHANGES
from ...model import tables
from ...model.formats import Dialect, RecordType
from ...model.record import Field
from ...model.schema import schema_of
from ..direction import Defaults
from . import languages
from .clues import Clues
from .coded import physical_to_marc21, physical_to_unimarc
from .codes import is_uncoded, replaced
from .elements import Place, compile_elements
from .general import ABSENT, Sorted, sort_fields
from .leader import Leader
from .materials import index, material
from .model import FILL, HeaderResult, Made, Numbered, field_losses, whole_losses
from .positions import (
    MARC21_CODES,
    UNIMARC_CODES,
    CodedFields,
    Source,
    Target,
    UnimarcTargets,
    transfer,
)
from .source import SourceToMarc21, SourceToUnimarc

_GENERAL, _CODED, _RELATED, _AGENCIES = range(4)
_ITEM_INFORMATION = 18
_MONTH = re.compile(r"[0-9]{2}(?:0[1-9]|1[0-2])")
_ORGANISATION = re.compile(r"^\([^()]+\) *(?=\S)")
_NO_SOURCE = Field("040", "  ", "b", (languages.UNDETERMINED,))


class _Holdings:
    def __init__(self, source: Dialect, target: Dialect, steps: dict[str, int]) -> None:
        self._table = table = tables.load("header/holdings")
        self._steps = steps | {"004": _RELATED}
        self.tags = frozenset(self._steps)
        self._leader = Leader(table["leader"], source, target)
        self._elements = compile_elements(table["008"]["elements"], "008", source, target)
        self._ends = [Place.parse(table["end_date"][side]) for side in ("marc21", "unimarc")]
        self._materials = [material(name, source, target) for name in table["materials"]]
        self._extent = schema_of(source, RecordType.HOLDINGS).extent

    def _with_items(self, leader: str, code: str, record: Sequence[Field]) -> str:
        """Where the source does not say whether the record has items, its fields do."""
        has_items = any(
            f.tag in self._extent and self._extent[f.tag].role == "item" for f in record
        )
        return replaced(leader, _ITEM_INFORMATION, code) if has_items else leader

    def _end_date(
        self, source: Source, place: Place, turn: Callable[[str], str], back: Callable[[str], str]
    ) -> str:
        """The target's end date, by `turn`; empty if it has none."""
        stated = source.read(place)
        made = turn(stated)
        if is_uncoded(stated) or back(made) == stated:
            source.settle(place)
        else:
            source.doubt(place, self._table["end_date"]["name"])
        return made


class HoldingsToUnimarc(_Holdings):
    """From MARC 21 to UNIMARC, whose holdings format serves RUSMARC too."""

    def __init__(self, target: Dialect, defaults: Defaults) -> None:
        super().__init__(Dialect.MARC21, target, {"007": _CODED, "008": _GENERAL, "040": _AGENCIES})
        self._target = target
        self._source = SourceToUnimarc(defaults, elsewhere="e")

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """See `Header.convert`."""
        general = at, text, groups, losses, findings = sort_fields(fields, self._steps, 32)
        source = Source(at, "008", FILL * 6 + text[6:], MARC21_CODES)
        label = self._leader.convert(leader[5:10] + leader[17:20], sources={"008": source})
        targets = UnimarcTargets(self._table["lengths"])
        transfer(self._elements, {"008": source}, targets)
        own, other = self._ends
        end = self._end_date(source, own, _long_date, _short_date)
        if end.strip() or (end and other.string in targets):
            targets[other.string].write(other, end)
            targets[other.string].sources.add(at)
        losses += [*label.losses, *source.losses()]
        for place, field in groups[_AGENCIES][:1]:  # a holdings record has no cataloguing rules
            losses += field_losses(place, replace(field, indicators=""), "e" * ("e" in field.codes))

        entered, language, named, origins = self._source.convert(
            general._replace(text=text.ljust(40, FILL)), groups[_AGENCIES], Clues("marc21", record)
        )
        data = f"{entered}{language}{FILL}50      {FILL * 3}"
        made = _related(general, lambda number: number)
        made.append((Field("100", "  ", "a", (data,)), named if at == ABSENT else (at, *named)))
        made += [*self._physical(general), *targets.fields(), *origins]
        is_stated = leader[_ITEM_INFORMATION] in "in"
        codes = label.text if is_stated else self._with_items(label.text, "1", record)
        return HeaderResult(codes, made, losses, findings)

    def _physical(self, general: Sorted) -> list[Made]:
        """The fields for the 007s of those materials that UNIMARC codes in holdings."""
        categories = tuple(category for kind in self._materials for category in kind.physical)
        fields = general.groups[_CODED]
        carried = [one for one in fields if one[1].data.startswith(categories)]
        occurrences: list[UnimarcTargets] = []
        general.losses.extend(physical_to_unimarc(carried, occurrences, self._target))
        general.losses.extend(whole_losses(one for one in fields if one not in carried))
        return [made for occurrence in occurrences for made in occurrence.fields()]

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        return languages.first_determined(field.get("b") for field in fields if field.tag == "040")


class HoldingsToMarc21(_Holdings):
    """From UNIMARC or RUSMARC to MARC 21, which requires neither 008 nor 040."""

    def __init__(self, source: Dialect, defaults: Defaults) -> None:
        steps = {string[:3]: _CODED for string in tables.load("header/holdings")["lengths"]}
        super().__init__(source, Dialect.MARC21, steps | {"100": _GENERAL, "801": _AGENCIES})
        self._source = SourceToMarc21(defaults)

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """See `Header.convert`."""
        general = at, text, groups, losses, findings = sort_fields(fields, self._steps, 23)
        source = Source(at, "100a", FILL * 11 + text[11] + FILL * 8 + text[20:], UNIMARC_CODES)
        coded = CodedFields(groups[_CODED], self._table["lengths"], index()["repeatable"])
        strings, target = coded.occurrences[0], Target(self._table["008"]["template"])
        label = self._leader.convert(leader[5:10] + leader[17:20], targets={"008": target})
        transfer(self._elements, strings | {"100a": source}, {"008": target})
        other, own = self._ends
        acquisition = strings.get(own.string)
        if acquisition and (end := self._end_date(acquisition, own, _short_date, _long_date)):
            target.write(other, end)
            target.sources.add(acquisition.index)
        physical = [
            field
            for kind in self._materials
            for occurrence in coded.occurrences
            for field in physical_to_marc21(kind, occurrence)
        ]
        losses += [*label.losses, *source.losses(), *coded.losses()]
        findings += coded.findings

        no_rules = Field("040", "  ", "", ()), ()
        entered, _, origin = self._source.convert(
            general, text[8:11], groups[_AGENCIES], Clues("unimarc", record), no_rules
        )
        made, data = _related(general, _bare) + physical, entered + target.text[6:]
        if not is_uncoded(data[6:]) or entered.strip("0"):
            sources = coded.among(target.sources)
            made.append((Field.control("008", data), sources if at == ABSENT else (at, *sources)))
        if origin[0] != _NO_SOURCE:
            made.append(origin)
        unwritten = {"008", "040"}.difference(field.tag for field, _ in made)
        findings = [finding for finding in findings if finding.tag not in unwritten]
        is_stated = leader[_ITEM_INFORMATION] in "01"
        codes = label.text if is_stated else self._with_items(label.text, "i", record)
        return HeaderResult(codes, made, losses, findings)

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        return languages.first_determined(f.get("a")[8:11] for f in fields if f.tag == "100")


def _related(general: Sorted, written: Callable[[str], str]) -> list[Made]:
    """The 004. One that names an organisation does not pass through MARC 21 unchanged."""
    fields: tuple[Numbered, ...] = general.groups[_RELATED]
    general.losses.extend(whole_losses(fields[1:]))
    for at, field in fields[:1]:
        if _bare(field.data) != field.data:
            general.losses.append((at, IDENTIFIER_CHANGES(field.tag, field.data)))
        return [(Field.control(field.tag, written(field.data)), (at,))]
    return []


def _bare(number: str) -> str:
    """A system finds the bibliographic record by its 001, which has no organisation in it."""
    return _ORGANISATION.sub("", number)


def _long_date(month: str) -> str:
    """yymm as yyyymm00. In both formats blanks say that no end is foreseen."""
    if _MONTH.fullmatch(month):
        is_old = month >= tables.load("header/holdings")["end_date"]["first_year"]
        return f"{19 if is_old else 20}{month}00"
    return " " * 8 if month.isspace() else ""


def _short_date(day: str) -> str:
    """The opposite of `_long_date`."""
    return day[2:6] if _MONTH.fullmatch(day[2:6]) or day.isspace() else ""
