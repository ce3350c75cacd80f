"""Relators: codes, terms and URIs against UNIMARC's numbers, and the tag that they decide."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from ....findings import conversion as found
from ....model import tables
from ....model.memo import Memo
from ....model.record import places_of
from ...draft import Draft, Step
from ...routes import Route

_TERM = "E"
_URI = re.compile(r"https?://id\.loc\.gov/vocabulary/relators/([a-z]{3})(?:\.html)?/?")
_BETWEEN_TERMS = re.compile(r",| and | и | і | та | et | & ")


class _Relators(NamedTuple):
    numbers: dict[str, str]
    """By MARC 21 code."""
    codes: dict[str, str]
    """By UNIMARC number."""
    authors: frozenset[str]


@cache
def _relators() -> _Relators:
    table = tables.load("codes/relators")
    numbers = {code: number for number, code in table["codes"].items()} | table["to_unimarc"]
    return _Relators(numbers, table["codes"] | table["to_marc21"], frozenset(table["authors"]))


@cache
def _codes_by_term() -> dict[str, str]:
    terms = tables.load("codes/relators")["terms"]
    return {_plain(term): code for code, spellings in terms.items() for term in spellings}


def _plain(term: str) -> str:
    return unicodedata.normalize("NFC", term).lower().strip(" .,:;()[]،\u200f")


def _codes_for(value: str) -> tuple[str, ...]:
    """The MARC 21 codes for a code, a URI, or one or more terms; none unless all are known."""
    if uri := _URI.fullmatch(value.strip()):
        return (uri[1],)
    plain, by_term = _plain(value), _codes_by_term()
    if plain in by_term:
        return (by_term[plain],)
    if plain in _relators().numbers:
        return (plain,)
    terms = [_plain(term) for term in _BETWEEN_TERMS.split(plain)]
    return tuple(by_term[term] for term in terms) if by_term.keys() >= set(terms) else ()


_CODES: Memo[str, tuple[str, ...]] = Memo(_codes_for)


def to_numbers(_route: Route, codes: str) -> Step | None:
    """$4 and the relator term become numbers in $4, each once."""
    return _to_numbers if "4" in codes or _TERM in codes else None


def _to_numbers(draft: Draft) -> None:
    numbers: dict[str, None] = {}
    seen = set()
    for code, value in draft.pop_all("4" + _TERM):
        own, returns = _NUMBERS[code, value]
        if not returns or (code == "4" and value in seen):
            source_code = "4" if code == "4" else "j" if "j" in draft.source.codes else "e"
            draft.sheet.lose(found.RELATOR_UNMAPPED, value, "" if own else source_code)
        if code == "4":
            seen.add(value)
        numbers |= dict.fromkeys(own)
    draft.codes += "4" * len(numbers)
    draft.values += numbers


def _numbers_for(code: str, value: str) -> tuple[list[str], bool]:
    """The numbers for a $4 or a term, and whether they say all that it does."""
    numbers_of, codes_of, _ = _relators()
    codes = (value,) if code == "4" and value in numbers_of else _CODES[value]
    numbers = [numbers_of[relator] for relator in codes if relator in numbers_of]
    returning = tuple(codes_of.get(number) for number in numbers)
    return numbers, bool(numbers) and returning == ((value,) if code == "4" else codes)


_NUMBERS: Memo[tuple[str, str], tuple[list[str], bool]] = Memo(_numbers_for)


def to_codes(_route: Route, codes: str) -> Step | None:
    """Numbers become codes. Russian records also have terms in $4."""
    return _to_codes if "4" in codes else None


def _to_codes(draft: Draft) -> None:
    numbers_of, codes_of, _ = _relators()
    for at in reversed(places_of[draft.codes, "4"]):
        value = draft.values[at]
        relator = codes_of.get(value)
        if relator is None:
            # A code after a number is from another list, which $2 names.
            is_term = "2" not in draft.source.codes
            relator = codes_of.get(value.strip()) or next(iter(_CODES[value] * is_term), None)
        if relator is None:
            draft.codes = draft.codes[:at] + draft.codes[at + 1 :]
            del draft.values[at]
        else:
            draft.values[at] = relator
        if relator is None or numbers_of.get(relator) != value:
            draft.sheet.lose(found.RELATOR_UNMAPPED, value, "" if relator else "4")


def _is_secondary(numbers: list[str], has_relator: bool, has_institution: bool) -> bool:
    return has_institution or (has_relator and _relators().authors.isdisjoint(numbers))


def choose_responsibility(_route: Route, codes: str) -> Step | None:
    """An author-like relator, or none, gives 7X1; any other, or a $5, gives 7X2."""
    has_relator = "4" in codes or _TERM in codes
    if not has_relator and "5" not in codes:
        return None

    def step(draft: Draft) -> None:
        numbers = [draft.values[at] for at in places_of[draft.codes, "4"]]
        if _is_secondary(numbers, has_relator, "5" in codes):
            draft.tag = draft.tag[:2] + "2"

    return step


def check_responsibility(_route: Route, codes: str) -> Step:
    """MARC 21 has one tag for all added names; only the relator can bring the right one back."""

    def step(draft: Draft) -> None:
        source = draft.source
        is_secondary = _is_secondary(source.get_all("4"), "4" in codes, "5" in codes)
        returning = source.tag[:2] + ("2" if is_secondary else "1")
        if returning != source.tag and not draft.sheet.lead:
            draft.sheet.lose(found.TAG_CHANGES, f"now {draft.tag}")

    return step
