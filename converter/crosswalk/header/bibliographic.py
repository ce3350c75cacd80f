"""The header of a bibliographic record, put together from the results of each step."""

from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from ...findings.header import CODE_INFERRED
from ...model.formats import Dialect
from ...model.memo import ValueMemo
from ...model.record import Field
from ..direction import Defaults
from . import coded, countries, forms, languages, levels, materials, performers
from .clues import Clues
from .codes import tidy
from .dates import CONTINUING, Dates
from .general import ABSENT, Sorted, realigned, sort_fields
from .leader import Leader
from .model import FILL, HeaderResult, Made, Part
from .scripts import writing_of
from .source import SourceToMarc21, SourceToUnimarc

_GENERAL, _CODED, _LANGUAGES, _COUNTRIES, _AGENCIES, _PERFORMERS = range(6)


class _Bibliographic:
    def __init__(self, source: Dialect, target: Dialect, steps: dict[str, int]) -> None:
        table = materials.index()
        self.tags = frozenset(steps)
        self._steps = steps
        self._to_marc21 = target is Dialect.MARC21
        self._leader_table = Leader(table["leader"], source, target)
        self._leader = ValueMemo(self._convert_leader)
        self._date_rules = Dates(source, target)
        self._dates = ValueMemo(self._date_rules.convert)

    def _convert_leader(self, codes: str) -> tuple[Part, str]:
        """The leader, and the layout of 008 on whichever side is MARC 21."""
        leader = self._leader_table.convert(codes)
        marc21 = leader.text[5:8] if self._to_marc21 else tidy(codes).ljust(3)
        return leader, materials.layout_of(marc21[1], marc21[2])

    def _convert_dates(self, general: Sorted, stated: str, level: str, clues: Clues) -> Part:
        is_continuing = level in CONTINUING
        dates = self._dates[general.at, stated, is_continuing]
        told = "" if is_continuing else self._date_rules.of_imprint(general, stated, clues)
        return replace(dates, text=told) if told else dates


def _result(leader: str, made: list[Made], general: Sorted, *parts: Part) -> HeaderResult:
    """The header that these fields and the results of these steps come to."""
    _, _, _, losses, findings = general
    for part in parts:
        made += part.fields
        losses += part.losses
        findings += part.findings
    if general.at == ABSENT:
        made = [(field, tuple(at for at in own if at != ABSENT)) for field, own in made]
    made.sort(key=lambda one: one[0].tag)
    return HeaderResult(leader, made, losses, findings)


class BibliographicToUnimarc(_Bibliographic):
    """From MARC 21 to UNIMARC or RUSMARC."""

    def __init__(self, target: Dialect, defaults: Defaults) -> None:
        steps = {"008": _GENERAL, "006": _CODED, "007": _CODED, "047": _CODED}
        steps |= {"040": _AGENCIES, "041": _LANGUAGES, "044": _COUNTRIES, "048": _PERFORMERS}
        super().__init__(Dialect.MARC21, target, steps)
        self._is_rusmarc = target is Dialect.RUSMARC
        self._coded = ValueMemo(partial(coded.to_unimarc, target))
        self._languages = ValueMemo(partial(languages.to_unimarc, target))
        self._countries = ValueMemo(countries.to_unimarc)
        self._performers = ValueMemo(performers.convert)
        self._source = SourceToUnimarc(defaults)

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """See `Header.convert`."""
        clues = Clues("marc21", record)
        general = at, _, groups, _, _ = realigned(sort_fields(fields, self._steps, 40), fields)
        label, layout = self._leader[leader[5:10] + leader[17:20],]
        text = forms.as_meant(general, layout, groups[_CODED], clues)
        dates = self._convert_dates(general, text[6:15], label.text[7], clues)
        language = self._convert_languages(general, clues)
        script, is_romanised = writing_of(title_script, text[35:38], clues, text[38])
        codes = self._coded[layout, at, text[18:35] + text[38:], groups[_CODED], script]
        country = self._countries[at, text[15:18], groups[_COUNTRIES]]
        players = self._performers[groups[_PERFORMERS],]
        entered, worded, named, made = self._source.convert(general, groups[_AGENCIES], clues)

        scheme = FILL if is_romanised else codes.text[25]
        data = f"{entered}{dates.text}{codes.text[17:22]}{worded}{scheme}{codes.text[26:]}"
        made.append((Field("100", "  ", "a", (data,)), named if at == ABSENT else (at, *named)))
        if self._is_rusmarc and at != ABSENT:
            made += forms.media_type(text[materials.form_position(layout)], at, codes.fields, clues)
        leader = levels.with_hierarchy(leader, label.text, general, clues)
        return _result(leader, made, general, label, dates, codes, language, country, players)

    def _convert_languages(self, general: Sorted, clues: Clues) -> Part:
        part = self._languages[general.at, general.text[35:38], general.groups[_LANGUAGES]]
        if part.text != languages.ORIGINAL or not (clue := clues.find("translation")):
            return part
        general.findings.append(CODE_INFERRED("101", f"not an original, as {clue.tag} shows"))
        (field, sources), *others = part.fields
        uncoded = replace(field, indicators=FILL + " "), sources
        return replace(part, fields=(uncoded, *others))

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        stated = (
            f.data[35:38] if f.tag == "008" else f.get("a")[:3] for f in _of(fields, "008 041")
        )
        return languages.first_determined(stated)


class BibliographicToMarc21(_Bibliographic):
    """From UNIMARC or RUSMARC to MARC 21."""

    def __init__(self, source: Dialect, defaults: Defaults) -> None:
        steps = {string[:3]: _CODED for string in materials.index()["lengths"]}
        steps |= {"100": _GENERAL, "101": _LANGUAGES, "102": _COUNTRIES, "801": _AGENCIES}
        steps |= {"145": _PERFORMERS, "146": _PERFORMERS}
        super().__init__(source, Dialect.MARC21, steps)
        self._coded = ValueMemo(partial(coded.to_marc21, source))
        self._languages = ValueMemo(languages.to_marc21)
        self._countries = ValueMemo(countries.to_marc21)
        self._performers = ValueMemo(performers.convert)
        self._source = SourceToMarc21(defaults)

    def convert(
        self, leader: str, fields: Sequence[Field], title_script: str, record: Sequence[Field] = ()
    ) -> HeaderResult:
        """See `Header.convert`."""
        clues = Clues("unimarc", record)
        general = at, text, groups, _, _ = sort_fields(fields, self._steps, 36)
        meant = levels.as_meant(leader.ljust(24), general, clues)
        label, layout = self._leader[meant[5:10] + meant[17:20],]
        dates = self._convert_dates(general, text[8:17], label.text[7], clues)
        language = self._languages[groups[_LANGUAGES],]
        script = writing_of(title_script, language.text, clues).script
        positions = text[17:22] + text[25] + text[34:]
        codes = self._coded[layout, at, positions, groups[_CODED], script]
        country = self._countries[groups[_COUNTRIES],]
        players = self._performers[groups[_PERFORMERS],]
        entered, kind, source = self._source.convert(general, text[22:25], groups[_AGENCIES], clues)

        data = (
            f"{entered}{dates.text}{country.text}"
            f"{codes.text[18:35]}{language.text}{codes.text[38]}{kind}"
        )
        data = forms.completed(data, layout, leader, codes.fields, clues)
        forms.keep_bibliography(data, layout, general, groups[_CODED], clues)
        sources = language.sources + country.sources + codes.sources
        made = [(Field.control("008", data), sources if at == ABSENT else (at, *sources)), source]
        leader = levels.with_multipart_level(label.text, clues)
        return _result(leader, made, general, label, dates, codes, language, country, players)

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        return languages.first_determined(field.get("a")[:3] for field in _of(fields, "101"))


def _of(fields: Sequence[Field], tags: str) -> list[Field]:
    return [field for field in fields if field.tag in tags]
