"""The relationship of a reference: MARC 21 $w and $i against UNIMARC $5 and $0."""

from functools import cache

from ... import tables
from ...findings import conversion as found
from ..draft import Draft, Step
from ..routes import Route

_IN_WORDS, _OTHER = "r", "z"
_NOT_DISPLAYED, _SUPPRESSED = "a", "0"


@cache
def _table(name: str) -> tuple[dict[str, str], dict[str, str]]:
    table = tables.load("codes/relationships")[name]
    return table, {value.lower(): key for key, value in table.items()}


def to_unimarc(_route: Route, codes: str) -> Step | None:
    """$w/0 gives the relationship, and $w/3 whether the reference is displayed."""
    return _to_unimarc if "5" in codes else None


def _to_unimarc(draft: Draft) -> None:
    given = draft.pop("5")
    relationship, restriction, earlier, display = list(given.replace("|", "n").ljust(4, "n")[:4])
    code = _table("codes")[0].get(relationship, "")
    if relationship == _IN_WORDS:
        code = _table("phrases")[1].get(draft.get("0").rstrip(": ").lower(), "")
        if code:
            draft.pop("0")
        elif "0" in draft.codes or "4" in draft.codes:
            code = _OTHER
    is_hidden = display in "abcd"
    is_whole = restriction == earlier == "n" and display in ("n", _NOT_DISPLAYED) and len(given) < 5
    if is_hidden:
        draft.append("5", (code or "x") + _SUPPRESSED)
    elif code and (code != "x" or is_whole):
        draft.append("5", code)
    if not code or not is_whole:
        draft.job.lose(found.RELATIONSHIP_UNMAPPED, f"$w{given}", "" if "5" in draft.codes else "w")


def to_marc21(_route: Route, codes: str) -> Step | None:
    """$5/0 and $5/1. Later positions, for works and agents, have no counterpart."""
    return _to_marc21 if "5" in codes else None


def _to_marc21(draft: Draft) -> None:
    given = draft.pop("5")
    relationship, display = list(given.replace("|", "x").replace(" ", "x").ljust(2, "x")[:2])
    code = _table("codes")[1].get(relationship, "")
    is_whole = display in ("x", _SUPPRESSED) and not given[2:].strip("x| ")
    if phrase := _table("phrases")[0].get(relationship):
        code = _IN_WORDS
        if "0" in draft.codes:
            is_whole = False
        else:
            draft.append("0", f"{phrase}:")
    elif relationship == _OTHER and ("0" in draft.codes or "4" in draft.codes):
        code = _IN_WORDS
    if display == _SUPPRESSED:
        draft.append("5", f"{code or 'n'}nn{_NOT_DISPLAYED}")
    elif code and (code != "n" or is_whole):
        draft.append("5", code)
    if not code or not is_whole:
        draft.job.lose(found.RELATIONSHIP_UNMAPPED, f"$5{given}", "" if "5" in draft.codes else "5")
