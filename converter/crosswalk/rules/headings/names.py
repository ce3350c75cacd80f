"""Personal names: surname and forenames, initials and their full form."""

import re
from functools import cache, lru_cache

import regex

from ....findings import conversion as found
from ....findings.headings import NAME_DIVIDED
from ....model import tables
from ....model.formats import Dialect
from ....model.record import places_of
from ... import isbd
from ...draft import Draft, Step
from ...routes import Route
from .elements import put_in_order, with_non_sort_marks, without_brackets
from .relators import TERM, numbers_for_term

# A capital and what follows it in the word. Two letters under a ligature are one, and so is Дж.
_NAME_WORD = regex.compile(
    r"(Дж|\p{Lu}(?:[\ufe20\u0361]\p{L})?\p{M}*)[\p{L}\p{M}'’]*\.?",
)
# The end of a Korean or Chinese forename such as Min-su.
_SECOND_SYLLABLE = regex.compile(r"(?<=\.-)(\p{Ll}\p{M}*)[\p{L}\p{M}'’]*\.?$")
# A name in full: a capital and two more letters, or one more and no full stop.
_FULL_NAME = regex.compile(r"\p{Lu}\p{M}*+(?:(?:[\p{L}'’]\p{M}*){2}|\p{Ll}\p{M}*+(?!\.))")
_COMMA = re.compile("[,،，] ?")
_PIECES = re.compile(r"\([^()]*\)|[^,،，()]+")
_DATES = re.compile(r"(?:[^\W\d]+\.? ?)?-?\d{3}")
_UNKNOWN_END = re.compile(r"-\.{3,4}$")
_WORD = regex.compile(r"[\p{L}\p{M}]+")


@cache
def _additions() -> frozenset[str]:
    return frozenset(tables.load("codes/names")["additions"].split())


def initials(forenames: str) -> str:
    """`Вячеслав Яковлевич` is `В. Я.`; particles stay, and so does a script without capitals."""
    if not _FULL_NAME.search(forenames):
        return forenames
    return " ".join(map(_initial, forenames.split(" ")))


@lru_cache(maxsize=4096)
def _initial(forename: str) -> str:
    return _SECOND_SYLLABLE.sub(r"\1.", _NAME_WORD.sub(r"\1.", forename))


def _are_initials(short: str, full: str) -> bool:
    """Whether `short` is just the initials of `full`, with or without spaces and particles."""
    own = initials(full)
    if short == own:
        return True
    if own == full or _FULL_NAME.search(short) or _capitals(short) != _capitals(own):
        return False
    return _spells_out(full, short)


def _capitals(text: str) -> str:
    return "".join(filter(str.isupper, text))


def split_name(route: Route, codes: str) -> Step:
    """`Surname, Forenames` becomes $a and $b; in RUSMARC $b has the initials and $g the rest."""
    is_rusmarc = route.direction.target.dialect is Dialect.RUSMARC
    has_fuller_form = is_rusmarc and "g" in codes
    has_relators = "relators" in route.entry.rules

    def step(draft: Draft) -> None:
        at = draft.codes.find("a")
        if at < 0:
            return
        name = draft.values[at]
        if draft.source.indicators[0] in " |" and not _COMMA.search(name):
            draft.indicators = draft.indicators[0] + "0"
        if draft.indicators[1] != "1":
            draft.values[at] = with_non_sort_marks(name)
            return
        own, values = divided(name, is_rusmarc and not has_fuller_form)
        draft.codes = draft.codes.replace("a", own, 1)
        draft.values[at : at + 1] = values
        if own not in "abg" or (own == "abg" and "(" in name):
            draft.sheet.lose(NAME_DIVIDED, name)
        if has_relators and "c" in own:
            _take_roles(draft, range(at, at + len(own)))
        if has_fuller_form:
            _fit_fuller_form(draft)

    return step


def _take_roles(draft: Draft, places: range) -> None:
    """Before $e a role was typed after the forenames: `Reed, Tom, ed.`"""
    for at in places:
        text = draft.values[at]
        if draft.codes[at] == "c" and text[0].islower() and numbers_for_term(text):
            draft.recode(at, TERM)


def divided(name: str, with_initials: bool) -> tuple[str, tuple[str, ...]]:
    """The codes and values for `Surname, Forenames`, and for additions typed after them."""
    name = with_non_sort_marks(name)
    comma = _COMMA.search(name, 1)
    rest = name[comma.end() :].strip() if comma else ""
    if not comma or not rest:
        return "a", (name,)
    surname = name[: comma.start()].rstrip() or name
    forenames, codes, additions = _forenames_and_additions(rest)
    if not forenames:
        return "a" + codes, (surname, *additions)
    if with_initials and "g" not in codes and (short := initials(forenames)) != forenames:
        return "abg" + codes, (surname, short, forenames, *additions)
    return "ab" + codes, (surname, forenames, *additions)


def _forenames_and_additions(text: str) -> tuple[str, str, list[str]]:
    """In `Tom, Jr. (Poet), 1900-1980` only Tom is a forename."""
    pieces = [piece.strip() for piece in _PIECES.findall(text) if piece.strip(" .")]
    if not pieces or text.count("(") != sum(piece[0] == "(" for piece in pieces):
        return text, "", []
    before, _, last = pieces[0].rpartition(" ")
    if before and _is_addition(last):
        pieces[:1] = before, last
    forenames, codes, additions = "", "", []
    for piece in pieces:
        if _DATES.match(piece.lstrip("(")):
            code, piece = "f", without_brackets(piece)
        elif piece[0] == "(" and forenames and _are_initials(forenames, piece[1:-1]):
            code, piece = "g", piece[1:-1]
        elif forenames or piece[0] == "(" or _is_addition(piece):
            code = "c"
        else:
            forenames = piece
            continue
        codes += code
        additions.append(piece)
    return forenames, codes, additions


def _is_addition(word: str) -> bool:
    return word.rstrip(".").lower() in _additions()


def _fit_fuller_form(draft: Draft) -> None:
    """RUSMARC has only initials before $g, and then $g reads as the forenames themselves."""
    forenames, full = draft.get("b"), draft.get("g")
    short = initials(forenames)
    if not forenames or (_are_initials(short, full) and _spells_out(full, forenames)):
        if forenames:
            draft.values[draft.codes.index("b")] = short
        draft.sheet.lose(found.HEADING_CHANGES, f"{forenames} ({full})".strip())


def _spells_out(full: str, forenames: str) -> bool:
    """`William Pierce` has all that `William P.` says; `Thomas` has not all of `Tom`."""
    return all(word in full or word.isupper() for word in _WORD.findall(forenames))


def join_name(route: Route, codes: str) -> Step:
    """$a and $b become `Surname, Forenames`; $g is the fuller form, or replaces mere initials."""
    is_rusmarc = route.direction.source.dialect is Dialect.RUSMARC
    has_numeral = "d" in codes

    def step(draft: Draft) -> None:
        form = draft.source.indicators[1]
        is_inverted = join_forenames(draft, is_rusmarc)
        if is_inverted and form == "0":  # only a surname has a $b, and only that is split off again
            draft.sheet.lose(found.SUBFIELDS_MERGED)
        if form not in "01" or (is_inverted and not has_numeral):
            draft.indicators = ("1" if is_inverted else "0") + draft.indicators[1]
        for at in places_of[draft.codes, "cf"]:
            value = draft.values[at]
            if draft.codes[at] == "f":
                draft.values[at] = _plain_dates(value)
            elif value.count("(") != value.count(")") or "<" in value:
                draft.values[at] = without_brackets(value)
        put_in_order(draft, "qualified_person" if draft.get("c")[:1] == "(" else "person")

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
    if dates[0].isdigit() and dates[-1] not in ".)":
        return dates
    return _UNKNOWN_END.sub("-", without_brackets(dates))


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
    forenames = draft.values[at].strip(" ,")  # Italian records begin it with the comma
    if "g" in draft.codes:
        _fit_fuller_form(draft)
    elif (short := initials(forenames)) != forenames:
        draft.values[at] = short
        draft.insert(at + 1, "g", forenames)
