"""What the code of an agency tells: its country, and the language that it catalogues in."""

import re
from functools import cache

from ...model import tables
from ...model.memo import Memo

# A MARC code begins with its country or its American state: RuMoRGB, NjP, CStRLIN.
_PLACE = re.compile(r"[A-Z][a-z](?=-?[A-Z]|$)|[A-Z](?=[A-Z][a-z]{1,2}(?:[A-Z-]|$))")
_NATIONAL_CODE = re.compile(r"[A-Z]{0,3}[0-9]{3,}")
_OCLC = "OCLC-"


def _country(agency: str) -> str:
    # DNLM/DLC is the first agency's record, made with the second. OCLC-DLC is an ISIL.
    code = agency.strip().removeprefix(_OCLC).partition("/")[0]
    prefix, hyphen, _ = code.partition("-")
    if hyphen and len(prefix) == 2 and prefix.isupper() and _is_isil(code):
        return prefix
    if hyphen and (country := _by("isil").get(prefix)):
        return country
    place = _PLACE.match(code)
    named = _by_name().get(prefix.casefold())
    return named or _by("symbols").get(code) or _by("places").get(place[0] if place else "", "")


def _is_isil(code: str) -> bool:
    from stdnum import isil  # slow to import

    return isil.is_valid(code)


COUNTRIES: Memo[str, str] = Memo(_country)
"""`COUNTRIES[agency]` is the ISO code of its country; empty if its code does not tell."""


def is_national_code(agency: str) -> bool:
    """Whether this is a library's number in some country's register, such as 1240 or ABA001."""
    return _NATIONAL_CODE.fullmatch(agency) is not None


def language_in(country: str) -> str:
    """The language of cataloguing in a country that has only one; otherwise empty."""
    return _by("languages").get(country, "")


def is_national_agency(agency: str) -> bool:
    """Whether the agency makes a national bibliography."""
    return agency.casefold() in _national_agencies()


@cache
def _by(section: str) -> dict[str, str]:
    """A section of the table, turned round: each word of a list leads to the list's key."""
    lists = tables.load("header/agencies")[section].items()
    return {word: key for key, words in lists for word in words.split()}


@cache
def _by_name() -> dict[str, str]:
    return {name.casefold(): country for name, country in _by("names").items()}


@cache
def _national_agencies() -> frozenset[str]:
    return frozenset(tables.load("header/agencies")["national"].casefold().split())
