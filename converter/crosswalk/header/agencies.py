"""The cataloguing source: 040 against 801, and the language of cataloguing."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import compress
from operator import itemgetter

from ...findings import Finding
from ...findings.header import MANDATORY_DATA_FILLED
from ...model import tables
from ...model.memo import Memo, ValueMemo
from ...model.record import Field, Subfield
from ..direction import Defaults
from .codes import is_uncoded
from .countries import UNKNOWN_COUNTRY
from .languages import UNDETERMINED, language_code
from .model import FILL, Loss, Numbered, Part, code_loss, field_losses, whole_losses

_ORIGINAL, _TRANSCRIBING, _MODIFYING, _ISSUING = "0123"
_FUNCTIONS = {"a": _ORIGINAL, "c": _TRANSCRIBING, "d": _MODIFYING}
_NO_AGENCY = FILL * 3
_PREFIX = re.compile(r"[A-Z]{2}-|[A-Z][a-z](?=[A-Z]|$)")
_CONVERTED: Memo[str, list[bool]] = Memo(lambda codes: [code in "abg" for code in codes])

Origin = tuple[int, str, str, tuple[str, ...]]
"""An 801: its index, indicators and codes, and the values of its $a, $b and $g."""


def to_unimarc(defaults: Defaults, fields: tuple[Numbered, ...], elsewhere: str = "") -> Part:
    """Make the 801s, and give the language of cataloguing.

    `elsewhere` has the codes of the subfields of 040 that another step converts.
    """
    index, field = fields[0] if fields else (0, Field("040", "  ", "", ()))
    agencies, rules, language, lost = _read_source(field, elsewhere)
    losses = field_losses(index, field, lost)
    findings = []
    sources = (index,) if agencies or rules else ()
    if not agencies:
        agencies = [(_ORIGINAL, defaults.agency or _NO_AGENCY)]
        findings.append(MANDATORY_DATA_FILLED("801", "agency"))
    elif not all(_KNOWN_COUNTRIES[agency] for _, agency in agencies):
        findings.append(MANDATORY_DATA_FILLED("801", "country of the agency"))
    if not language:
        findings.append(MANDATORY_DATA_FILLED("100", "language of cataloguing"))
    bearer = _bearer_of_rules([function for function, _ in agencies])
    made = [
        (_ORIGINS[defaults, function, agency, rules if at == bearer else ()], sources)
        for at, (function, agency) in enumerate(agencies)
    ]
    return Part(
        language or defaults.language or UNDETERMINED,
        (index,) if language else (),
        tuple(made),
        tuple(losses + whole_losses(fields[1:])),
        tuple(findings),
    )


def _origin(defaults: Defaults, function: str, agency: str, rules: tuple[str, ...]) -> Field:
    """An 801. In a union catalogue few 040s recur, but their agencies do."""
    values = (_country(agency, defaults), agency, *rules)
    return Field("801", " " + function, "ab" + "g" * len(rules), values)


_ORIGINS = ValueMemo(_origin)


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


def origins(fields: Iterable[Numbered]) -> tuple[Origin, ...]:
    """The 801s without their dates and record numbers, which would defeat a cache."""
    return tuple(
        [
            (index, indicators, codes, tuple(compress(values, _CONVERTED[codes])))
            for index, (_, indicators, codes, values) in fields
        ]
    )


def to_marc21(
    defaults: Defaults,
    general_index: int,
    stated: str,
    fields: tuple[Origin, ...],
    conventions: tuple[Field, tuple[int, ...]] | None = None,
) -> Part:
    """Make the 040 from the language of cataloguing `stated` in 100 and from the 801s.

    An authority record gives the `conventions` of its 152, and then 801 $g has no counterpart.
    """
    carried = "abg" if conventions is None else "ab"
    agencies, rules, sources, losses = _read_origins(defaults, fields, carried)
    findings: list[Finding] = []
    language = language_code(stated).replace(UNDETERMINED, "")
    if language:
        sources.append(general_index)
    elif not (language_code(stated) or is_uncoded(stated)):
        losses.append(code_loss(general_index, "100", "language of cataloguing", stated, "a"))
    if not agencies:
        agencies = [("a", defaults.agency)] if defaults.agency else []
        findings.append(MANDATORY_DATA_FILLED("040", "agency"))
    subfields = agencies + [("e", code) for code in rules]
    if conventions:
        subfields += conventions[0].subfields
        sources += conventions[1]
    if language or defaults.language or not subfields:
        subfields.append(("b", language or defaults.language or UNDETERMINED))
    if defaults.language and not language:
        findings.append(MANDATORY_DATA_FILLED("040", "language of cataloguing"))
    subfields.sort(key=lambda subfield: "abefcd".index(subfield[0]))
    made = Field.of("040", "  ", subfields), tuple(sorted(sources))
    return Part("", (), (made,), tuple(losses), tuple(findings))


def _read_origins(
    defaults: Defaults, fields: tuple[Origin, ...], carried: str
) -> tuple[list[Subfield], list[str], list[int], list[Loss]]:
    """The agencies as subfields of 040, the rules, the indexes of the 801s used, and the losses."""
    taken: list[tuple[str, int, Field, str]] = []
    losses: list[Loss] = []
    seen = set()
    for index, indicators, codes, values in fields:
        given = iter(values)
        field = Field.of("801", indicators, ((c, next(given) if c in "abg" else "") for c in codes))
        function = indicators[1:2].replace(_ISSUING, _MODIFYING)
        code = next((code for code, known in _FUNCTIONS.items() if known == function), "")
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
        losses += _origin_losses(index, field, _country(agency, defaults), returning)
        if "g" in carried:
            rules += [
                rules_code(v, to_marc21=True) for v in field.get_all("g") if not is_uncoded(v)
            ]
    agencies = [(code, agency) for code, _, _, agency in taken if agency]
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
    functions = _ORIGINAL + _TRANSCRIBING + _MODIFYING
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
    ours = not defaults.agency or not agency
    return _KNOWN_COUNTRIES[agency] or (ours and defaults.country) or UNKNOWN_COUNTRY


def _known_country(agency: str) -> str:
    by_name, by_prefix = _countries()
    prefix = _PREFIX.match(agency)
    return by_name.get(agency.partition("-")[0].casefold()) or by_prefix.get(
        prefix[0] if prefix else "", ""
    )


_KNOWN_COUNTRIES: Memo[str, str] = Memo(_known_country)


@cache
def _countries() -> tuple[dict[str, str], dict[str, str]]:
    table = tables.load("header/agencies")
    by_name = {
        name.casefold(): country for country, names in table["names"].items() for name in names
    }
    by_prefix = {f"{country}-": country for country in table["isil"].split()}
    return by_name, by_prefix | dict(pair.split("=") for pair in table["prefixes"].split())
