"""Coordinates, areas and dates in coded form."""

import re

from ....findings.header import CODE_UNMAPPED
from ...draft import Draft, Step
from ...routes import Route
from .subfields import changing

_COORDINATE = re.compile(r"[EWNSewns+-][0-9]{7}")
_DECIMAL_DEGREES = re.compile(r"([EWNS+-]?)([0-9]{1,3}\.[0-9]+)")
_HEMISPHERES = {"d": "ew", "e": "ew", "f": "ns", "g": "ns", "i": "+-", "j": "+-"}
"""By UNIMARC subfield, the positive and the negative one. $i and $j are declinations."""
_SHORT_AREA = re.compile("[a-z][a-z-]{0,3}-*")
_OLD_DATE = re.compile("[0-9]{2}(0[1-9]|1[0-2]|--)")
_NO_DATE = "1111"
_FIRST_YEAR = "60"
"""Cataloguing in publication is younger than 1960."""


def coordinates_to_unimarc(route: Route, _codes: str) -> Step:
    """UNIMARC has only degrees, minutes and seconds, with the hemisphere in lower case."""

    def step(draft: Draft) -> None:
        subfields = []
        for code, value in draft.subfields:
            written = _sexagesimal(value, _HEMISPHERES[code]) if code in _HEMISPHERES else value
            if written:
                subfields.append((code, written))
            if written[1:] != value[1:]:
                draft.sheet.lose(CODE_UNMAPPED, value, "" if written else route.source_codes(code))
        draft.replace(subfields)

    return step


def _sexagesimal(value: str, hemispheres: str) -> str:
    hemisphere = hemispheres[value[0] in "WSws-"]
    if _COORDINATE.fullmatch(value):
        return hemisphere + value[1:]
    if not (decimal := _DECIMAL_DEGREES.fullmatch(value)) or float(decimal[2]) > 180:
        return ""
    minutes, seconds = divmod(round(float(decimal[2]) * 3600), 60)
    return f"{hemisphere}{minutes // 60:03}{minutes % 60:02}{seconds:02}"


def coordinates_to_marc21(_route: Route, _codes: str) -> Step:
    """MARC 21 has the hemisphere as a capital."""

    def step(draft: Draft) -> None:
        for at, (code, value) in enumerate(draft.subfields):
            if code in _HEMISPHERES and _COORDINATE.fullmatch(value):
                letters = "EW" if code in "de" else "NS"
                draft.values[at] = letters[value[0] in "WSws-"] + value[1:]

    return step


def pad_area(_route: Route, _codes: str) -> Step:
    """A geographic area code has seven characters, the unused ones hyphens."""
    return changing("a", lambda v: v.ljust(7, "-") if _SHORT_AREA.fullmatch(v) else v)


def pad_date(_route: Route, _codes: str) -> Step:
    """`yyyymm`, or the older `yymm`, becomes `yyyymmdd` with blanks for what is unknown."""

    def step(draft: Draft) -> None:
        date = given = draft.pop("a")
        if _OLD_DATE.fullmatch(date) and date != _NO_DATE:
            date = ("19" if date >= _FIRST_YEAR else "20") + date
            draft.sheet.lose(CODE_UNMAPPED, given)
        if len(date) == 6:
            draft.insert(0, "a", date.replace("-", " ").ljust(8))

    return step


def trim_date(_route: Route, _codes: str) -> Step:
    """The opposite of `pad_date`; a day has no place."""

    def step(draft: Draft) -> None:
        date = draft.pop("a").replace("#", " ")
        if date[:2].isdigit():
            draft.insert(0, "a", date[:6].ljust(6).replace(" ", "-"))
        if date[6:].strip():
            draft.sheet.lose(CODE_UNMAPPED, date)

    return step
