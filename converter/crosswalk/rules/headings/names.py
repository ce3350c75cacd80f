"""Personal names: surname and forenames, initials and their full form."""

import re
from functools import lru_cache

import regex

from ....findings import conversion as found
from ....model.formats import Dialect
from ... import isbd
from ...draft import Draft, Step
from ...routes import Route

# A capital and what follows it in the word. Two letters under a ligature are one.
_NAME_WORD = regex.compile(
    r"(\p{Lu}(?:[\ufe20\u0361]\p{L})?\p{M}*)[\p{L}\p{M}'’]*\.?",
)
_COMMA = re.compile("[,،，] ?")
_UNKNOWN_END = re.compile(r"-\.{4}$")


def initials(forenames: str) -> str:
    """`Вячеслав Яковлевич` is `В. Я.`; particles stay, and so does a script without capitals."""
    if forenames == forenames.lower():
        return forenames
    words = forenames.split(" ")
    for at, word in enumerate(words):
        words[at] = word[0] + "." if word.isalpha() and word[0].isupper() else _initial(word)
    return " ".join(words)


@lru_cache(maxsize=2048)
def _initial(forename: str) -> str:
    return _NAME_WORD.sub(r"\1.", forename)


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


def split_name(route: Route, codes: str) -> Step:
    """`Surname, Forenames` becomes $a and $b; in RUSMARC $b has the initials and $g the rest."""
    is_rusmarc = route.direction.target.dialect is Dialect.RUSMARC
    has_fuller_form = is_rusmarc and "g" in codes

    def step(draft: Draft) -> None:
        at = draft.codes.find("a")
        if at >= 0 and draft.indicators[1] == "1":
            own, values = divided(draft.values[at], is_rusmarc and not has_fuller_form)
            draft.codes = draft.codes.replace("a", own, 1)
            draft.values[at : at + 1] = values
            if has_fuller_form:
                _check_fuller_form(draft)

    return step


def divided(name: str, with_initials: bool) -> tuple[str, tuple[str, ...]]:
    """The codes and values for `Surname, Forenames`."""
    comma = _COMMA.search(name, 1)
    forenames = name[comma.end() :].strip() if comma else ""
    if not comma or not forenames:
        return "a", (name,)
    surname = name[: comma.start()].rstrip() or name
    if with_initials and (short := initials(forenames)) != forenames:
        return "abg", (surname, short, forenames)
    return "ab", (surname, forenames)


def _check_fuller_form(draft: Draft) -> None:
    """In RUSMARC, $g after nothing but its initials reads as the forenames themselves."""
    short, full = draft.get("b"), draft.get("g")
    if not short or _are_initials(short, full):
        draft.sheet.lose(found.HEADING_CHANGES, f"{short} ({full})".strip())


def join_name(route: Route, codes: str) -> Step:
    """$a and $b become `Surname, Forenames`; $g is the fuller form, or replaces mere initials."""
    is_rusmarc = route.direction.source.dialect is Dialect.RUSMARC
    has_dates = "f" in codes

    def step(draft: Draft) -> None:
        is_uncoded = draft.source.indicators[1] not in "01"
        is_inverted = join_forenames(draft, is_rusmarc)
        if is_inverted and draft.source.indicators[1] == "0":  # only a surname is split off again
            draft.sheet.lose(found.SUBFIELDS_MERGED)
        if is_uncoded:
            draft.indicators = ("1" if is_inverted else "0") + draft.indicators[1]
        if has_dates:
            at = draft.codes.index("f")
            draft.values[at] = _plain_dates(draft.values[at])

    return step


def join_forenames(draft: Draft, is_rusmarc: bool) -> bool:
    """Put $b and $g where MARC 21 has them, and say whether forenames follow a surname."""
    forenames, full = draft.pop("b").strip(" ,"), draft.pop("g").strip(" ,()")
    is_surname = draft.source.indicators[1] != "0"
    if is_rusmarc and full and (_are_initials(forenames, full) if forenames else is_surname):
        forenames, full = full, ""
    if "a" not in draft.codes:
        if forenames or full:
            draft.sheet.lose(found.SUBFIELDS_MERGED)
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
    forenames = draft.values[at]
    if "g" in draft.codes:
        _check_fuller_form(draft)
    elif (short := initials(forenames)) != forenames:
        draft.values[at] = short
        draft.insert(at + 1, "g", forenames)
