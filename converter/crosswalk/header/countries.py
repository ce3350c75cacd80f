"""The countries of publication: 008/15-17 and 044 against 102."""

import re
from functools import cache

from ...model import tables
from ...model.record import Field
from .codes import UNKNOWN, Code, is_uncoded, tidy
from .model import FILL, Loss, Numbered, Part, code_loss, field_losses, whole_losses

UNKNOWN_COUNTRY = "XX"
# ISO 3166-1 or -2. German libraries put the continent first: XA-DE-BY.
_ISO_CODE = re.compile(r"(?:X[A-M]-)?([A-Z]{2})(-[A-Z0-9]{1,3})?")

Places = dict[str, list[str]]
"""The ISO codes of countries that both formats have, each with those of its subdivisions."""


def to_unimarc(general_index: int, stated: str, fields: tuple[Numbered, ...]) -> Part:
    """Make the 102 from the place `stated` in 008 and from 044."""
    places: Places = {}
    losses, sources = [], []
    if not is_uncoded(stated):
        if not _add_marc_code(places, stated):
            losses.append(code_loss(general_index, "008", "place of publication", stated))
        if places:
            sources.append(general_index)
    stated_places = set(places)
    sources += _read(fields, places, losses)
    if places.keys() <= {UNKNOWN_COUNTRY}:
        losses += whole_losses(field for field in fields[:1] if field[0] in sources)
        return Part("", losses=tuple(losses))
    if len(places) == 1 and places.keys() != stated_places:  # it comes back in 008 alone
        losses.append(code_loss(sources[-1], "044", "country", next(iter(places))))
    made = _field("102", places, {country: country for country in places}), tuple(sorted(sources))
    return Part("", (), (made,), tuple(losses))


def to_marc21(fields: tuple[Numbered, ...]) -> Part:
    """Give the place for 008, and a 044 if 102 says more than that."""
    places: Places = {}
    losses: list[Loss] = []
    sources = tuple(_read(fields, places, losses))
    if not places:
        return Part(_marc_codes()[UNKNOWN_COUNTRY].ljust(3), losses=tuple(losses))
    field = _field("044", places, _marc_codes())
    made = ((field, sources),) if len(field.codes) > 1 else ()
    return Part(field.values[0].ljust(3), sources, made, tuple(losses))


def is_country(code: str) -> bool:
    """Whether this is the ISO 3166 code of a country."""
    return code in _marc_codes()


def iso_code(marc_code: str) -> str:
    """The ISO code of the country that a MARC code names or lies in; empty if there is none."""
    return _from_marc().get(marc_code.strip().lower(), UNKNOWN).value.replace(UNKNOWN_COUNTRY, "")


def marc_code(iso_code: str) -> str:
    """The MARC code of a country; empty if there is none."""
    return _marc_codes().get(iso_code.strip().upper().replace(UNKNOWN_COUNTRY, ""), "")


def _read(fields: tuple[Numbered, ...], places: Places, losses: list[Loss]) -> list[int]:
    """Add the places of the first 044 or 102, and give its index if it had any."""
    losses += whole_losses(fields[1:])
    if not fields:
        return []
    index, field = fields[0]
    found: Places = {}
    lost = ""
    for code, value in field.subfields:
        add = _add_marc_code if (field.tag, code) == ("044", "a") else _add_iso_code
        if not (code in "ac" and add(found, value)):
            lost += code
    losses += field_losses(index, field, lost)
    for country, subdivisions in found.items():
        places.setdefault(country, []).extend(subdivisions)
    if len(places) > 1:
        places.pop(UNKNOWN_COUNTRY, None)
    return [index] if found else []


def _add_marc_code(places: Places, text: str) -> bool:
    """Add the country of a MARC code, and tell whether the code will come back."""
    if text.isupper() and _add_iso_code(places, text):  # ES is Spain, and es El Salvador
        return False
    country, faithful = _from_marc().get(tidy(text.lower()).strip(" -" + FILL), UNKNOWN)
    if country:
        places.setdefault(country, [])
    return faithful


def _add_iso_code(places: Places, text: str) -> bool:
    """Add a country or a subdivision, and tell whether the code will come back."""
    code = _ISO_CODE.fullmatch(tidy(text.lower()).strip().upper())
    if not code:
        return False
    country, subdivision = code.groups()
    if country in _marc_codes():
        places.setdefault(country, []).extend([country + subdivision] if subdivision else [])
        return True
    for code_in_marc, nearest in _pairs("to_marc21"):
        if nearest == country:
            _add_marc_code(places, code_in_marc)
    return False


def _field(tag: str, places: Places, spelling: dict[str, str]) -> Field:
    subfields = []
    for country, subdivisions in places.items():
        subfields += [("a", spelling[country]), *(("c", code) for code in subdivisions)]
    return Field.of(tag, "  ", subfields)


@cache
def _pairs(key: str) -> list[list[str]]:
    return [pair.split("=") for pair in tables.load("codes/countries")[key].split()]


@cache
def _marc_codes() -> dict[str, str]:
    return {country: code for code, country in _pairs("countries")}


@cache
def _from_marc() -> dict[str, Code]:
    nearest = {code: Code(country, False) for code, country in _pairs("to_unimarc")}
    return nearest | {code: Code(country, True) for code, country in _pairs("countries")}
