"""Numbers that an agency, a government or a system gives."""

import re
from collections.abc import Sequence
from functools import cache

from ....findings import conversion as found
from ....findings.header import CODE_UNMAPPED
from ....model import tables
from ....model.record import Field
from ...draft import Draft, Step, Whole
from ...header import countries, organisations
from ...routes import Route
from ...worksheet import Worksheet
from .subfields import changing, only_keep

_LCCN = re.compile(r"([a-z]{0,3}) *([0-9]{8}|[0-9]{10})\b ?(.*)")
_SHORT_LCCN = re.compile(r"^([a-z ]*(?:20[0-9]{2}(?=-)|[0-9]{2}))-?([0-9]{1,6})(?![0-9-])")
_CANADA = "CaOONL"
"""MARC 21 016 with a blank indicator is a number of Library and Archives Canada."""
_OTHER_SOURCE = "z"
_RANGE = "2"
"""RUSMARC 029, second indicator: the two numbers are the first and the last of a range."""


def _countries(section: str) -> dict[str, str]:
    table: dict[str, str] = tables.load("codes/numbers")[section]
    return table


@cache
def _by_country(section: str) -> dict[str, str]:
    """Of a section's keys for one country, the first."""
    return {country: key for key, country in reversed(_countries(section).items())}


def _with_country(draft: Draft, country: str) -> None:
    """UNIMARC has such a number only with its country."""
    if country and draft.codes:
        draft.insert(0, "a", country)
    else:
        only_keep(draft)


def _country_of_publication(sheet: Worksheet) -> str:
    general = (field.data for field in sheet.sources if field.tag == "008")
    return countries.iso_code(next(general, "")[15:18])


def prefix_lccn(_route: Route, _codes: str) -> Step:
    """A Library of Congress control number among other systems' numbers says whose it is."""
    return changing("az", lambda value: f"(DLC){value.strip()}")


def trim_lccn(_route: Route, _codes: str) -> Step:
    """MARC 21 pads a Library of Congress control number with blanks."""
    return changing("bz", lambda value: value.strip() or value)


def _padded_lccn(number: str) -> str:
    """Twelve characters: a prefix, then the year and serial number of eight or ten digits."""
    match = _LCCN.fullmatch(_SHORT_LCCN.sub(lambda short: short[1] + short[2].zfill(6), number))
    if not match:
        return number
    prefix, digits, revision = match.groups()
    return f"{prefix:3}{digits} {revision}" if len(digits) == 8 else f"{prefix:2}{digits}{revision}"


def name_country(_route: Route, _codes: str) -> Step:
    """A national bibliography's country is known by its code, or by how its numbers begin.

    A number of digits alone is of the country of publication, but "US" would make it the LC's.
    """

    def step(draft: Draft) -> None:
        source = draft.pop("a")
        country = _countries("bibliographies").get(source, "")
        if not source:
            prefix = re.match("[A-Z]*", draft.get("b") or draft.get("z"))
            country = _countries("number_prefixes").get(prefix[0][:2] if prefix else "", "")
            if draft.get("b")[:1].isdigit():
                country = _country_of_publication(draft.sheet).replace("US", "")
        if source != _by_country("bibliographies").get(country):
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$2{source}", "2" * bool(source))
        _with_country(draft, country)

    return step


def name_bibliography(_route: Route, codes: str) -> Step | None:
    """The opposite of `name_country`. The number for the United States has a field of its own."""

    def step(draft: Draft) -> None:
        country = draft.pop("a")
        draft.values = [value.strip() or value for value in draft.values]  # some systems pad them
        if country == "US":
            draft.tag = "010"
            given, draft.values = draft.values, [_padded_lccn(v) for v in draft.values]
            if "".join(given).replace(" ", "") != "".join(draft.values).replace(" ", ""):
                draft.sheet.lose(CODE_UNMAPPED, given[0])
        elif source := _by_country("bibliographies").get(country):
            draft.append("a", source)
        else:
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$a{country}", "a")

    return step if "a" in codes else None


def country_of_agency(_route: Route, _codes: str) -> Step:
    """UNIMARC wants a country where MARC 21 names an agency. A book is deposited at home."""

    def step(draft: Draft) -> None:
        agency = draft.pop("a")
        country = agency if countries.is_country(agency) else organisations.COUNTRIES[agency]
        country = _countries("deposit_agencies").get(agency, country)
        country = country if agency else _country_of_publication(draft.sheet)
        if agency != _by_country("deposit_agencies").get(country, country):
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$b{agency}", "b" * bool(agency))
        _with_country(draft, country)

    return step


def agency_of_country(_route: Route, _codes: str) -> Step:
    """The opposite of `country_of_agency`, where a country has one such agency."""

    def step(draft: Draft) -> None:
        draft.to_front("b")
        if "a" in draft.codes:
            at = draft.codes.index("a")
            country = draft.values[at]
            draft.values[at] = _by_country("deposit_agencies").get(country, country)

    return step


def country_of_government(_route: Route, _codes: str) -> Step:
    """The scheme of a government's number tells the country, or else the place of publication."""

    def step(draft: Draft) -> None:
        source = draft.pop("a")
        if source:
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$2{source}", "2")
        country = _countries("government_schemes").get(source or draft.source.indicators[0])
        if not country:
            country = _country_of_publication(draft.sheet)
            draft.sheet.lose(found.INDICATOR_UNMAPPED, draft.source.indicators.replace(" ", "#"))
        _with_country(draft, country)

    return step


def scheme_of_government(_route: Route, _codes: str) -> Step:
    """The opposite of `country_of_government`. Any other government's scheme is "other"."""

    def step(draft: Draft) -> None:
        country = draft.pop("a")
        if indicator := _by_country("government_schemes").get(country):
            draft.indicators = indicator + " "
        else:
            draft.append("a", _OTHER_SOURCE)
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"$a{country}", "a")

    return step


def exchange_country(route: Route, _codes: str) -> Step:
    """The subfield C is a country: in the MARC code list on one side, in ISO 3166 on the other."""
    rights = next(codes for codes in route.entry.subfields.values() if "C" in codes)
    own = rights.replace("C", "")

    def step(draft: Draft) -> None:
        code = "C" if route.forward else own
        if code not in draft.codes:
            return
        at = draft.codes.index(code)
        given = draft.values[at]
        iso = countries.iso_code(given) if route.forward else given
        marc = countries.marc_code(iso)
        if marc:
            draft.recode(at, own)
            draft.values[at] = iso if route.forward else marc
        else:
            draft.pop(code)
        if not marc or (route.forward and marc != given):
            lost = route.source_codes(code)
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"${lost}{given}", "" if marc else lost)

    return step


def prefix_agency(_route: Route, _codes: str) -> Step:
    """Among other systems' numbers, a national agency's control number says whose it is."""

    def step(draft: Draft) -> None:
        is_canadian = draft.source.indicators[0] == " "
        agency = draft.pop("S") or _CANADA * is_canadian
        changing("az", lambda v: f"({agency}){v.strip()}" if agency else v)(draft)

    return step


def prefix_oclc(_route: Route, _codes: str) -> Step:
    """OCLC lists in 019 the numbers of merged records. Other systems use the tag otherwise."""

    def step(draft: Draft) -> None:
        source = draft.source
        if source.indicators == "  " and all(map(str.isdigit, source.values)):
            draft.values = [f"(OCoLC){value}" for value in draft.values]
        else:
            only_keep(draft)

    return step


def from_system_and_number(_route: Route, _codes: str) -> Whole:
    """Sudoc has another system's code in $a and its number in $0."""

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        system, number = field.get("a"), field.get("0")
        if rest := field.without("a0").codes:
            sheet.lose(found.SUBFIELD_UNMAPPED, " ".join(field.get_all(rest)), rest)
        return [Field("035", "  ", "a", (f"({system}){number}",))] if system and number else []

    return Whole(plan)


def number_first(_route: Route, codes: str) -> Step | None:
    """The number opens the field, also where a system has put its $9 before it."""
    return None if codes.startswith("b") else lambda draft: draft.to_front("b")


def write_document_number(_route: Route, codes: str) -> Step | None:
    """RUSMARC has the kind of a document apart from its numbers: `$cГОСТ$b7.1-2003`."""

    def step(draft: Draft) -> None:
        between = " - " if draft.source.indicators[1] == _RANGE else ", "
        numbers = between.join(value for _, value in draft.pop_all("b"))
        draft.insert(0, "b", f"{draft.pop('c')} {numbers}".strip())
        draft.sheet.lose(found.SUBFIELDS_MERGED)

    return step if "c" in codes or codes.count("b") > 1 else None


def note_print_run(_route: Route, _codes: str) -> Whole:
    """RUSMARC has the print run beside a standard number. It belongs to the notes."""
    words = tables.load("description")["print_run"]

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        number = sheet.convert_part(field.without("9"))
        said = [own.get("9") for own in sheet.sources[: sheet.index] if own.tag == field.tag]
        runs = [run.strip() for run in field.get_all("9") if run.strip() and run not in said]
        notes = [words.format(run) if run.replace(" ", "").isdigit() else run for run in runs]
        made = [Field("500", "  ", "a", (note,)) for note in notes]
        return [number, *made] if number else made

    return Whole(plan)


def to_own_field(_route: Route, _codes: str) -> Step:
    """Some authority identifiers have a UNIMARC field of their own."""
    fields = tables.load("codes/numbers")["identifier_fields"]

    def step(draft: Draft) -> None:
        if draft.get("2") in fields:
            draft.tag, draft.indicators = fields[draft.pop("2")], "  "

    return step
