"""The dates of a recording or a performance: 033 against 620."""

import re

from ...findings.header import CODE_UNMAPPED
from ..draft import Draft, Step
from ..routes import Route
from .rule import Rule

_IN_MARC21 = re.compile(r"([0-9]{4})([0-9]{2}|--)([0-9]{2}|--)(.*)")
_IN_UNIMARC = re.compile(r"([0-9]{4})(?:-?([0-9]{2})(?:-?([0-9]{2}))?)?")
_UNKNOWN = "--"
_PLACES = "oabcdkm"
_NO_DATE, _SINGLE, _SEVERAL, _RANGE = " ", "0", "1", "2"


def _write_iso_dates(route: Route, codes: str) -> Step:
    """ISO 8601 leaves out what is unknown. The end of a range has its own subfield."""

    def step(draft: Draft) -> None:
        stated = [value for _, value in draft.pop_all("f")]
        for value in stated:
            date = _IN_MARC21.fullmatch(value)
            if not date or date[4] or (date[2] == _UNKNOWN != date[3]):
                draft.sheet.lose(CODE_UNMAPPED, f"date {value}", "a")
            if date:
                year, month, day, _ = date.groups()
                whole = year + month + day if day != _UNKNOWN else f"{year}-{month}"
                draft.append("f", year if month == _UNKNOWN else whole)
        if draft.source.indicators[0] == _RANGE:
            if len(stated) == draft.codes.count("f") == 2:
                draft.recode(len(draft.codes) - 1, "i")
            else:
                draft.sheet.lose(CODE_UNMAPPED, "range of dates")

    return step


def _write_full_dates(route: Route, codes: str) -> Step:
    """033 has eight characters for a date, and its first indicator counts the dates."""

    def step(draft: Draft) -> None:
        dates, is_range = [], False
        for code, value in draft.pop_all("fi"):
            if date := _IN_UNIMARC.fullmatch(value.strip()):
                parts = (part if part and part != "00" else _UNKNOWN for part in date.groups())
                dates.append("".join(parts))
                is_range = code == "i"
            else:
                draft.sheet.lose(CODE_UNMAPPED, f"date {value}", code)
        if place := draft.pop_all(_PLACES + "e" if set(codes) & set(_PLACES) else ""):
            draft.insert(0, "e", ", ".join(name for _, name in place))
        for at, text in enumerate(dates):
            draft.insert(at, "f", text)
        kind = (_NO_DATE, _SINGLE, _SEVERAL)[min(len(dates), 2)]
        draft.indicators = (_RANGE if is_range and len(dates) == 2 else kind) + draft.indicators[1]

    return step


RULES = {"event_dates": Rule(_write_iso_dates, _write_full_dates)}
