"""The relationship of a reference: MARC 21 $w and $i against UNIMARC $5 and $0."""

from functools import cache

from ....findings import conversion as found
from ....model import tables
from ...draft import Draft, Step
from ...routes import Route

_IN_WORDS, _INSTRUCTION, _OTHER = "r", "i", "z"
_NOT_DISPLAYED, _SUPPRESSED = "a", "0"
_SUBJECT_HEADINGS = ("47", "48", "50", "55", "62", "80", "82", "85")
"""The last digits of the tags of topics and genres, in either format."""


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
        phrase = draft.get("0").rstrip(": ")
        code = _table("phrases")[1].get(phrase.lower(), "")
        if code:
            draft.pop("0")
        elif phrase.capitalize() in _table("designators")[0]:
            code = _table("designators")[0][phrase.capitalize()]
        elif "0" in draft.codes or "4" in draft.codes:
            code = _OTHER
    is_instruction = relationship == _INSTRUCTION and "0" in draft.codes  # $0 alone says that
    is_hidden = display in "abcd"
    is_whole = restriction == earlier == "n" and display in ("n", _NOT_DISPLAYED) and len(given) < 5
    if is_hidden:
        draft.append("5", (code or "x") + _SUPPRESSED)
    elif code and (code != "x" or is_whole):
        draft.append("5", code)
    if not (code or is_instruction) or not is_whole:
        draft.sheet.lose(
            found.RELATIONSHIP_UNMAPPED, f"$w{given}", "" if "5" in draft.codes else "w"
        )


def to_marc21(_route: Route, codes: str) -> Step | None:
    """$5/0 and $5/1; later positions have no counterpart. A phrase in $i needs a $w to show it."""
    if "5" in codes:
        return _to_marc21
    return (lambda draft: draft.append("5", _INSTRUCTION)) if "0" in codes else None


def _to_marc21(draft: Draft) -> None:
    given = draft.pop("5")
    relationship, display = list(given.replace("|", "x").replace(" ", "x").ljust(2, "x")[:2])
    code = _table("codes")[1].get(relationship, "")
    is_whole = display in ("x", _SUPPRESSED) and not given[2:].strip("x| ")
    if phrase := _table("phrases")[0].get(relationship):
        code = _IN_WORDS
        if "0" in draft.codes:
            is_whole &= _table("designators")[0].get(draft.get("0").rstrip(": ")) == relationship
        else:
            draft.append("0", f"{phrase}:")
    elif relationship == _OTHER and ("0" in draft.codes or "4" in draft.codes):
        code = _IN_WORDS
    if display == _SUPPRESSED:
        draft.append("5", f"{code or 'n'}nn{_NOT_DISPLAYED}")
    elif code and (code != "n" or is_whole):
        draft.append("5", code)
    if not code or not is_whole:
        draft.sheet.lose(
            found.RELATIONSHIP_UNMAPPED, f"$5{given}", "" if "5" in draft.codes else "5"
        )


def _use(draft: Draft) -> str:
    return "1" if draft.sheet.heading[1:] in _SUBJECT_HEADINGS else "0"


def indicate_use(_route: Route, _codes: str) -> Step:
    """UNIMARC says whether a note is about the heading as a name (0) or as a subject (1)."""

    def step(draft: Draft) -> None:
        draft.indicators = _use(draft) + " "

    return step


def check_use(_route: Route, _codes: str) -> Step:
    """The way back goes by the kind of heading."""

    def step(draft: Draft) -> None:
        if draft.source.indicators[0] not in " |" + _use(draft):
            draft.sheet.lose(found.INDICATOR_UNMAPPED, draft.source.indicators[0])

    return step
