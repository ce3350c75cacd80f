"""Personal names: surname and forenames, initials and their full form, and names as plain text."""

import re
from functools import lru_cache

import regex

from ...findings import conversion as found
from ...formats import Dialect
from ...record import Field
from .. import isbd
from ..draft import Draft, Job, Step
from ..routes import Route

# A capital and what follows it in the word. Two letters under a ligature are one.
_NAME_WORD = regex.compile(
    r"(\p{Lu}(?:[\ufe20\u0361]\p{L})?\p{M}*)[\p{L}\p{M}'’]*\.?",
)
_COMMA = re.compile("[,،，] ?")
_UNKNOWN_END = re.compile(r"-\.{4}$")
_DATES = re.compile(
    r"(?:[,،] ?| ?\()((?:[a-z]+\.? )?[0-9]{1,4}[0-9.?]*[^(),]{0,30}?)\)?\.?$",
)
_INVERTED = re.compile(r"[^,،.()]{1,40}[,،] ?(?!(?i:inc|ltd|llc)\b)[^\s,،0-9]")


@lru_cache(maxsize=4096)
def initials(forenames: str) -> str:
    """`Вячеслав Яковлевич` is `В. Я.`; particles stay, and so does a script without capitals."""
    return _NAME_WORD.sub(r"\1.", forenames)


def _are_initials(short: str, full: str) -> bool:
    """Whether `short` is just the initials of `full`, with or without spaces and particles."""
    own = initials(full)
    if short == own:
        return True
    if own == full:
        return False
    return _capitals(short) == _capitals(own) and _letters(short) in (_letters(own), _capitals(own))


def _capitals(text: str) -> str:
    return "".join(filter(str.isupper, text))


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text))


def split_name(route: Route, codes: str) -> Step | None:
    """`Surname, Forenames` becomes $a and $b; in RUSMARC $b has the initials and $g the rest."""
    if "a" not in codes:
        return _note_missing_name
    is_rusmarc = route.direction.target.dialect is Dialect.RUSMARC
    return lambda draft: _split(draft, is_rusmarc)


def _split(draft: Draft, is_rusmarc: bool) -> None:
    if draft.indicators[1] != "1":
        return
    at = draft.codes.index("a")
    name = draft.values[at]
    comma = _COMMA.search(name, 1)
    forenames = name[comma.end() :].strip() if comma else ""
    if comma and forenames:
        draft.values[at] = name[: comma.start()].rstrip() or name
        if is_rusmarc:
            _insert_initials(draft, at + 1, forenames)
        else:
            draft.insert(at + 1, "b", forenames)
    elif is_rusmarc and "g" in draft.codes:
        draft.job.lose(found.HEADING_CHANGES, name)


def _insert_initials(draft: Draft, at: int, forenames: str) -> None:
    if "g" in draft.codes:
        draft.insert(at, "b", forenames)
        if _are_initials(forenames, draft.get("g")):
            draft.job.lose(found.HEADING_CHANGES, f"{forenames} ({draft.get('g')})")
        return
    short = initials(forenames)
    if short == forenames:
        draft.insert(at, "b", forenames)
    else:
        draft.codes = f"{draft.codes[:at]}bg{draft.codes[at:]}"
        draft.values[at:at] = short, forenames


def join_name(route: Route, codes: str) -> Step:
    """$a and $b become `Surname, Forenames`; $g is the fuller form, or replaces mere initials."""
    is_rusmarc = route.direction.source.dialect is Dialect.RUSMARC
    has_dates = "f" in codes

    def step(draft: Draft) -> None:
        is_uncoded = draft.source.indicators[1] not in "01"
        is_inverted = _join_forenames(draft, is_rusmarc)
        if is_uncoded:
            draft.indicators = ("1" if is_inverted else "0") + draft.indicators[1]
        if has_dates:
            at = draft.codes.index("f")
            draft.values[at] = _plain_dates(draft.values[at])

    return step


def _join_forenames(draft: Draft, is_rusmarc: bool) -> bool:
    """Say whether the name has forenames after a surname."""
    forenames, full = draft.pop("b").strip(" ,"), draft.pop("g").strip(" ,()")
    is_surname = draft.source.indicators[1] != "0"
    if is_rusmarc and full and (_are_initials(forenames, full) if forenames else is_surname):
        forenames, full = full, ""
    if "a" not in draft.codes:
        _note_missing_name(draft)
        if forenames or full:
            draft.job.lose(found.SUBFIELDS_MERGED)
            draft.insert(0, "a", forenames or full)
            full = full if forenames else ""
    elif forenames:
        at = draft.codes.index("a")
        draft.values[at] = isbd.joined(draft.values[at].rstrip(" ,") or ",", ",", forenames)
    if full:
        draft.insert(draft.codes.index("a") + 1, "g", full)
    return bool(forenames)


def _plain_dates(dates: str) -> str:
    """French and Italian records bracket the dates, and write `-....` for the living."""
    if dates[0].isdigit() and dates[-1] != ".":
        return dates
    bare = dates.strip()
    if bare[:1] + bare[-1:] in ("()", "<>") and "(" not in bare[1:]:
        bare = bare[1:-1].strip()
    return _UNKNOWN_END.sub("-", bare) or dates


def _note_missing_name(draft: Draft) -> None:
    draft.job.note(found.MISSING_SUBFIELD)


def expand_initials(_route: Route, codes: str) -> Step | None:
    """RUSMARC to UNIMARC: the full forenames take the place of their initials."""
    return _expand_initials if "b" in codes and "g" in codes else None


def _expand_initials(draft: Draft) -> None:
    if _are_initials(draft.get("b"), draft.get("g")):
        full = draft.pop("g")
        draft.values[draft.codes.index("b")] = full


def add_initials(_route: Route, codes: str) -> Step | None:
    """UNIMARC to RUSMARC: forenames get their initials."""
    return _add_initials if "b" in codes else None


def _add_initials(draft: Draft) -> None:
    at = draft.codes.index("b")
    _insert_initials(draft, at, draft.pop("b"))


def name_as_text(name: Field, dialect: Dialect, job: Job) -> str:
    """A UNIMARC name field as the one subfield that standard linking subfields allow it."""
    draft = Draft(name.tag, name.indicators, name.codes, list(name.values), name, job)
    scheme = {"0": "person", "9": "person", "2": "family"}.get(name.tag[1], "body")
    if scheme == "person":
        _join_forenames(draft, dialect is Dialect.RUSMARC)
    draft.replace(subfield for subfield in draft.subfields if subfield[0] in "abcdefgh")
    return isbd.display(isbd.scheme_named(scheme), draft.codes, draft.values)


def name_from_text(text: str, dialect: Dialect, job: Job) -> Field:
    """The 700 or 710 for a name in plain text, told by its form."""
    job.note(found.NAME_TYPE_GUESSED, text)
    dates = _DATES.search(text, 1)
    is_inverted = bool(_INVERTED.match(text[: dates.start()] if dates else text))
    has_life_dates = dates is not None and "-" in dates[1] and ":" not in dates[1]
    if not is_inverted and not has_life_dates:
        codes, values = isbd.parse(isbd.scheme_named("body"), "a", [text])
        return Field("710", "02", codes, tuple(values))
    name = Field("700", " 1" if is_inverted else " 0", "a", (text,))
    draft = Draft(*name[:3], [text[: dates.start()] if dates else text], name, job)
    draft.values[0], fuller = _take_fuller_form(draft.values[0])
    if fuller:
        draft.append("g", fuller)
    if dates:
        draft.append("f", dates[1])
    _split(draft, dialect is Dialect.RUSMARC)
    return Field(draft.tag, draft.indicators, draft.codes, tuple(draft.values))


def _take_fuller_form(name: str) -> tuple[str, str]:
    bare, bracket, fuller = name.partition(". (")
    return (f"{bare}.", fuller[:-1]) if bracket and fuller[1:].endswith(")") else (name, "")
