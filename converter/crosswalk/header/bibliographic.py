"""The header of a bibliographic record, put together from the results of each step."""

from collections.abc import Sequence
from functools import partial

from ...model.formats import Dialect
from ...model.memo import ValueMemo
from ...model.record import Field
from ..direction import Defaults
from . import agencies, coded, countries, languages, materials
from .codes import tidy
from .dates import convert_dates
from .elements import compile_elements
from .general import ABSENT, entered_to_marc21, entered_to_unimarc, sort_fields
from .leader import Leader
from .model import HeaderResult, Part

_GENERAL, _CODED, _LANGUAGES, _COUNTRIES, _AGENCIES = range(5)


class _Bibliographic:
    def __init__(self, source: Dialect, target: Dialect, steps: dict[str, int]) -> None:
        table = materials.index()
        self.tags = frozenset(steps)
        self._steps = steps
        self._to_marc21 = target is Dialect.MARC21
        self._leader_table = Leader(table["leader"], source, target)
        self._leader = ValueMemo(self._convert_leader)
        [date_type] = compile_elements([table["dates"]], "008", source, target)
        self._dates = ValueMemo(partial(convert_dates, date_type))

    def _convert_leader(self, codes: str) -> tuple[Part, str]:
        """The leader, and the layout of 008 on whichever side is MARC 21."""
        leader = self._leader_table.convert(codes)
        marc21 = leader.text[5:8] if self._to_marc21 else tidy(codes).ljust(3)
        return leader, materials.layout_of(marc21[1], marc21[2])


class BibliographicToUnimarc(_Bibliographic):
    """From MARC 21 to UNIMARC or RUSMARC."""

    def __init__(self, target: Dialect, defaults: Defaults) -> None:
        steps = {"008": _GENERAL, "006": _CODED, "007": _CODED, "047": _CODED}
        steps |= {"040": _AGENCIES, "041": _LANGUAGES, "044": _COUNTRIES}
        super().__init__(Dialect.MARC21, target, steps)
        self._coded = ValueMemo(partial(coded.to_unimarc, target))
        self._languages = ValueMemo(languages.to_unimarc)
        self._countries = ValueMemo(countries.to_unimarc)
        self._agencies = ValueMemo(partial(agencies.to_unimarc, defaults))

    def convert(self, leader: str, fields: Sequence[Field], title_script: str) -> HeaderResult:
        """See `Header.convert`."""
        general = at, text, groups, losses, findings = sort_fields(fields, self._steps, 40)
        label, layout = self._leader[leader[5:10] + leader[17:20],]
        dates = self._dates[at, text[6:15]]
        codes = self._coded[layout, at, text[18:35] + text[38:], groups[_CODED], title_script]
        language = self._languages[at, text[35:38], groups[_LANGUAGES]]
        country = self._countries[at, text[15:18], groups[_COUNTRIES]]
        agency = self._agencies[groups[_AGENCIES],]

        entered = entered_to_unimarc(general)
        data = f"{entered}{dates.text}{codes.text[17:22]}{agency.text}{codes.text[25:]}"
        sources = agency.sources if at == ABSENT else (at, *agency.sources)
        made = [(Field("100", "  ", "a", (data,)), sources)]
        made += language.fields + country.fields + codes.fields + agency.fields
        losses += label.losses + dates.losses + codes.losses
        losses += language.losses + country.losses + agency.losses
        findings += language.findings + agency.findings
        return HeaderResult(label.text, made, losses, findings)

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
        super().__init__(source, Dialect.MARC21, steps)
        self._coded = ValueMemo(partial(coded.to_marc21, source))
        self._languages = ValueMemo(languages.to_marc21)
        self._countries = ValueMemo(countries.to_marc21)
        self._agencies = ValueMemo(partial(agencies.to_marc21, defaults))

    def convert(self, leader: str, fields: Sequence[Field], title_script: str) -> HeaderResult:
        """See `Header.convert`."""
        general = at, text, groups, losses, findings = sort_fields(fields, self._steps, 36)
        label, layout = self._leader[leader[5:10] + leader[17:20],]
        dates = self._dates[at, text[8:17]]
        positions = text[17:22] + text[25] + text[34:]
        codes = self._coded[layout, at, positions, groups[_CODED], title_script]
        language = self._languages[groups[_LANGUAGES],]
        country = self._countries[groups[_COUNTRIES],]
        agency = self._agencies[at, text[22:25], agencies.origins(groups[_AGENCIES])]

        data = (
            f"{entered_to_marc21(general)}{dates.text}{country.text}"
            f"{codes.text[18:35]}{language.text}{codes.text[38:]}"
        )
        sources = language.sources + country.sources + codes.sources
        made = [(Field.control("008", data), sources if at == ABSENT else (at, *sources))]
        made += agency.fields + language.fields + country.fields + codes.fields
        made.sort(key=lambda one: one[0].tag)
        losses += label.losses + dates.losses + codes.losses
        losses += language.losses + country.losses + agency.losses
        findings += codes.findings + language.findings + agency.findings
        return HeaderResult(label.text, made, losses, findings)

    def language(self, fields: Sequence[Field]) -> str:
        """See `Header.language`."""
        return languages.first_determined(field.get("a")[:3] for field in _of(fields, "101"))


def _of(fields: Sequence[Field], tags: str) -> list[Field]:
    return [field for field in fields if field.tag in tags]
