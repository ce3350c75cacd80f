"""The cataloguing source: 040 against 801, and the language of cataloguing."""

from collections.abc import Iterable, Sequence
from functools import cache
from operator import itemgetter

from msgspec import Struct
from msgspec.structs import replace

from ...findings import Finding
from ...findings.header import (
    CODE_INFERRED,
    MANDATORY_DATA_FILLED,
    NO_AGENCY,
    NO_COUNTRY,
    NO_LANGUAGE,
)
from ...model import tables
from ...model.memo import ValueMemo
from ...model.record import Field, Subfield
from ..direction import Defaults
from .clues import Clues
from .codes import is_uncoded
from .countries import UNKNOWN_COUNTRY
from .languages import UNDETERMINED, language_code
from .model import (
    FILL,
    Loss,
    Made,
    Numbered,
    Part,
    code_loss,
    field_losses,
    whole_losses,
)
from .organisations import COUNTRIES, is_national_code, language_in

ORIGINAL, _TRANSCRIBING, MODIFYING, _ISSUING = "0123"
_FUNCTIONS = {"a": ORIGINAL, "c": _TRANSCRIBING, "d": MODIFYING}
_SUBFIELDS = {ORIGINAL: "a", _TRANSCRIBING: "c", MODIFYING: "d", _ISSUING: "d"}
_UNNAMED = FILL * 3


class Days(Struct, frozen=True):
    """When a record was entered on file and last changed, as yyyymmdd; empty if not known."""

    entered: str
    changed: str

    def of(self, function: str, is_last: bool) -> str:
        """The date of an 801. Of the changes, only the last has one in MARC 21."""
        if function in (ORIGINAL, _TRANSCRIBING):
            return self.entered
        return self.changed if is_last else ""


def language_of_cataloguing(
    defaults: Defaults, origins: Iterable[Field], clues: Clues, tag: str
) -> tuple[str, Finding]:
    """For a record that names none: by its maker, its words, its other agencies, or the profile."""
    by_function = sorted((field.indicators[1:], field.get("b")) for field in origins)
    usual = [language_in(COUNTRIES[agency]) for _, agency in by_function]
    of_maker = usual[0] if usual and by_function[0][0] in (ORIGINAL, _TRANSCRIBING) else ""
    if language := of_maker or clues.language() or next(filter(None, usual), ""):
        return language, CODE_INFERRED(tag, f"{NO_LANGUAGE} {language}")
    return defaults.language, _filled(tag, NO_LANGUAGE, defaults.language)


def _filled(tag: str, gap: str, default: str) -> Finding:
    return MANDATORY_DATA_FILLED(tag, f"{gap} {default}, from the profile" if default else gap)


def to_unimarc(
    defaults: Defaults, fields: tuple[Numbered, ...], number_source: str, elsewhere: str = ""
) -> Part:
    """Make the 801s, without their dates, and give the language of cataloguing if 040 names it.

    `number_source` is 003. `elsewhere` has the subfield codes of 040 that another step converts.
    """
    index, field = fields[0] if fields else (0, Field("040", "  ", "", ()))
    agencies, rules, language, lost = _read_source(field, elsewhere)
    losses = field_losses(index, field, lost) + whole_losses(fields[1:])
    findings = []
    sources = (index,) if agencies or rules else ()
    if not agencies:
        agencies = [(ORIGINAL, defaults.agency or _UNNAMED)]
        findings.append(_filled("801", NO_AGENCY, defaults.agency))
    bearer = _bearer_of_rules([function for function, _ in agencies])
    made = []
    for at, (function, agency) in enumerate(agencies):
        country = _country(agency, defaults)
        if not COUNTRIES[agency]:
            if is_national_code(agency) and (told := COUNTRIES[number_source]):
                country = told
                findings.append(CODE_INFERRED("801", f"{NO_COUNTRY} {country}, as in 003"))
                losses += [code_loss(index, "040", "national code", agency)] if sources else []
            else:
                findings.append(_country_finding(agency, country, defaults))
        made.append((_ORIGINS[function, country, agency, rules if at == bearer else ()], sources))
    return Part(
        language,
        (index,) if language else (),
        tuple(made),
        tuple(dict.fromkeys(losses)),
        tuple(dict.fromkeys(findings)),
    )


def _origin(function: str, country: str, agency: str, rules: tuple[str, ...]) -> Field:
    """An 801. In a union catalogue few 040s recur, but their agencies do."""
    return Field("801", " " + function, "ab" + "g" * len(rules), (country, agency, *rules))


_ORIGINS = ValueMemo(_origin)


def dated(origins: Sequence[Made], days: Days) -> list[Made]:
    """The 801s that `to_unimarc` made, each with its date in $c."""
    made = []
    for at, (field, sources) in enumerate(origins, 1):
        if day := days.of(field.indicators[1], at == len(origins)):
            values = (*field.values[:2], day, *field.values[2:])
            field = replace(field, codes="abc" + field.codes[2:], values=values)
        made.append((field, sources))
    return made


def _read_source(field: Field, elsewhere: str) -> tuple[list[Subfield], tuple[str, ...], str, str]:
    """Of a 040: the agencies by function, the rules, the language, and the codes of the rest."""
    agencies, rules, language, lost = [], [], "", ""
    for at, (code, value) in enumerate(field.subfields):
        first = code != "d" and field.codes.find(code) == at
        if code in elsewhere or (code in "abcde" and is_uncoded(value)):
            continue
        if code == "d" or (first and code in _FUNCTIONS):
            agencies.append((_FUNCTIONS[code], value))
        elif code == "e":
            rules.append(rules_code(value, to_marc21=False))
        elif code == "b" and first and language_code(value):
            language = language_code(value).replace(UNDETERMINED, "")
        else:
            lost += code
    agencies.sort(key=itemgetter(0))
    return agencies, tuple(dict.fromkeys(rules)), language, lost


def undated(fields: Sequence[Numbered], days: Days) -> tuple[Numbered, ...]:
    """The 801s less the dates that will come back, and with no values that would defeat a cache."""
    changes = [index for index, field in fields if _SUBFIELDS.get(field.indicators[1:]) == "d"]
    origins = []
    for index, field in fields:
        day = days.of(field.indicators[1:], [index] == changes[-1:])
        subfields = [
            (code, value if code in "abg" else "")
            for code, value in field.subfields
            if code != "c" or value != day
        ]
        origins.append((index, Field.of("801", field.indicators, subfields)))
    return tuple(origins)


def to_marc21(
    defaults: Defaults,
    language: str,
    fields: tuple[Numbered, ...],
    conventions: Made | None = None,
) -> Part:
    """Make the 040 from the language of cataloguing, if it is known, and from the undated 801s.

    An authority record gives the `conventions` of its 152, and then 801 $g has no counterpart.
    """
    carried = "abg" if conventions is None else "ab"
    agencies, rules, sources, losses = _read_origins(defaults, fields, carried)
    findings = []
    if not agencies:
        agencies = [("a", defaults.agency)] if defaults.agency else []
        findings.append(_filled("040", NO_AGENCY, defaults.agency))
    subfields = agencies + [("e", code) for code in rules]
    if conventions:
        subfields += conventions[0].subfields
        sources += conventions[1]
    if language or not subfields:
        subfields.append(("b", language or UNDETERMINED))
    subfields.sort(key=lambda subfield: "abefcd".index(subfield[0]))
    made = Field.of("040", "  ", subfields), tuple(sorted(sources))
    return Part("", (), (made,), tuple(losses), tuple(findings))


def _read_origins(
    defaults: Defaults, fields: tuple[Numbered, ...], carried: str
) -> tuple[list[Subfield], list[str], list[int], list[Loss]]:
    """The agencies as subfields of 040, the rules, the indexes of the 801s used, and the losses."""
    taken: list[tuple[str, int, Field, str]] = []
    losses: list[Loss] = []
    seen = set()
    # Where no 801 says that it made the record, one that names no function is taken to have.
    unstated = "" if any(field.indicators[1:] == ORIGINAL for _, field in fields) else "a"
    for index, field in fields:
        code = _SUBFIELDS.get(field.indicators[1:], unstated)
        agency = "" if is_uncoded(field.get("b")) else field.get("b")
        if not code or (agency and code in seen):  # 040 has one $a and one $c
            losses += whole_losses([(index, field)])
            continue
        if agency and code != "d":
            seen.add(code)
        taken.append((code, index, field, agency))
    taken.sort(key=lambda entry: (not entry[3], entry[0]))
    named = [_FUNCTIONS[code] for code, _, _, agency in taken if agency]
    bearer = _bearer_of_rules(named)
    rules: list[str] = []
    for at, (_, index, field, agency) in enumerate(taken):
        returning = carried if at == bearer else "ab"
        losses += _origin_losses(index, field, _country(agency or _UNNAMED, defaults), returning)
        if "g" in carried:
            rules += [
                rules_code(v, to_marc21=True) for v in field.get_all("g") if not is_uncoded(v)
            ]
    agencies: list[Subfield] = []
    for code, index, _, agency in taken:
        if agencies[-1:] == [(code, agency)]:  # $d is not repeated for the agency before it
            losses.append(code_loss(index, "801", "repeated agency", agency))
        elif agency:
            agencies.append((code, agency))
    sources = [index for _, index, field, agency in taken if agency or (rules and field.get("g"))]
    return agencies, list(dict.fromkeys(rules)), sources, losses


def _origin_losses(index: int, field: Field, country: str, returning: str) -> list[Loss]:
    lost = [
        code
        for at, code in enumerate(field.codes)
        if code not in returning or (code != "g" and field.codes.find(code) != at)
    ]
    stated = field.get("a").strip().upper()
    if stated not in (country, UNKNOWN_COUNTRY) and not is_uncoded(stated):
        lost.insert(0, "a")
    functions = ORIGINAL + _TRANSCRIBING + MODIFYING
    return field_losses(index, field, lost, "", functions)


def _bearer_of_rules(functions: list[str]) -> int:
    """Which 801 gets $g: UNIMARC wants it with an agency that made or changed the description."""
    return next((at for at, function in enumerate(functions) if function != _TRANSCRIBING), 0)


def rules_code(code: str, to_marc21: bool) -> str:
    """The other format's code for a set of cataloguing rules."""
    return _rules(to_marc21).get(code.casefold(), code)


@cache
def _rules(to_marc21: bool) -> dict[str, str]:
    pairs = tables.load("header/agencies")["rules"].items()
    codes = {}
    for marc21, unimarc in pairs:
        codes[marc21.casefold()] = codes[unimarc.casefold()] = marc21 if to_marc21 else unimarc
    return codes


def _country(agency: str, defaults: Defaults) -> str:
    """The country of an agency. A profile speaks for its own agency, or for all if it has none."""
    if defaults.country and defaults.agency == agency:
        return defaults.country
    return COUNTRIES[agency] or (_is_ours(agency, defaults) and defaults.country) or UNKNOWN_COUNTRY


def _is_ours(agency: str, defaults: Defaults) -> bool:
    return not defaults.agency or agency in (defaults.agency, _UNNAMED)


def _country_finding(agency: str, country: str, defaults: Defaults) -> Finding:
    if _is_ours(agency, defaults):
        return _filled("801", NO_COUNTRY, country.replace(UNKNOWN_COUNTRY, ""))
    return MANDATORY_DATA_FILLED("801", f"country of {agency}")
