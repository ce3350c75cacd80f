"""Relators: codes, terms and URIs against UNIMARC's numbers."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from ....findings import conversion as found
from ....model import tables
from ....model.memo import Memo
from ...draft import Draft, Step
from ...routes import Route

TERM = "E"
_URI = re.compile(r"https?://id\.loc\.gov/vocabulary/relators/([a-z]{3})(?:\.html)?/?")
_BETWEEN_TERMS = re.compile(r"[,;/]| (?:and|и|і|та|et|und|&) ")
_QUALIFIER = re.compile(r"(?<=\S) \([^()]*\)")
_CODE = re.compile("[a-z]{3}")
_OTHER = "570"


class _Relators(NamedTuple):
    numbers: dict[str, str]
    """By MARC 21 code."""
    codes: dict[str, str]
    """By UNIMARC number."""
    authors: frozenset[str]


@cache
def _relators() -> _Relators:
    table = tables.load("codes/relators")
    numbers = dict.fromkeys(table["terms"], _OTHER) | table["to_unimarc"]
    numbers |= {code: number for number, code in table["codes"].items()}
    return _Relators(numbers, table["codes"] | table["to_marc21"], frozenset(table["authors"]))


@cache
def _codes_by_term() -> dict[str, str]:
    terms = tables.load("codes/relators")["terms"]
    return {_plain(term): code for code, spellings in terms.items() for term in spellings}


def _plain(term: str) -> str:
    return unicodedata.normalize("NFC", term).lower().strip(" .,:;()[]،\u200f")


def codes_for(value: str) -> tuple[str, ...]:
    """The MARC 21 codes for a code, a URI, or one or more terms; none unless all are known."""
    if uri := _URI.fullmatch(value.strip()):
        return (uri[1],)
    plain, by_term = _plain(_QUALIFIER.sub("", value)), _codes_by_term()  # composer (expression)
    if plain in by_term:
        return (by_term[plain],)
    if plain in _relators().numbers:
        return (plain,)
    terms = [_plain(term) for term in _BETWEEN_TERMS.split(plain)]
    return tuple(by_term[term] for term in terms) if by_term.keys() >= set(terms) else ()


_CODES: Memo[str, tuple[str, ...]] = Memo(codes_for)


def numbers_for_term(term: str) -> list[str]:
    """The UNIMARC numbers for words such as `editor and translator`; none if they are no term."""
    return _NUMBERS[TERM, term][0]


def to_numbers(_route: Route, _codes: str) -> Step:
    """$4 and the relator term become numbers in $4, each once."""
    return _to_numbers


def _to_numbers(draft: Draft) -> None:
    if "4" not in draft.codes and TERM not in draft.codes:
        return
    numbers: dict[str, None] = {}
    seen = set()
    for code, value in draft.pop_all("4" + TERM):
        own, returns = _NUMBERS[code, value]
        if not returns or (code == "4" and value in seen):
            source_code = "4" if code == "4" else "j" if "j" in draft.source.codes else "e"
            draft.sheet.lose(found.RELATOR_UNMAPPED, value, "" if own else source_code)
        if code == "4":
            seen.add(value)
        numbers |= dict.fromkeys(own)
    if len(numbers) > 1 and _OTHER in numbers and "oth" not in seen:
        del numbers[_OTHER]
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


def has_author(numbers: list[str]) -> bool:
    """Whether any of these UNIMARC relators is an author's, or as good as one."""
    return not _relators().authors.isdisjoint(numbers)


def to_codes(_route: Route, codes: str) -> Step | None:
    """Numbers become codes. Many records have words in $4: a known term, or else a relator term."""
    return _to_codes if "4" in codes else None


def _to_codes(draft: Draft) -> None:
    numbers_of, codes_of, _ = _relators()
    relators: dict[str, None] = {}
    has_number = False
    for _, value in draft.pop_all("4"):
        text = value.strip()
        has_number = has_number or text.isdigit()
        # Letters after a number are a code from another list, such as IAML's of instruments.
        is_foreign = (has_number or "2" in draft.source.codes) and _CODE.fullmatch(text)
        own = (codes_of[text],) if text in codes_of else () if is_foreign else _CODES[text]
        is_term = not own and not is_foreign and "://" not in text and any(map(str.isalpha, text))
        if is_term:
            draft.append(TERM, text)
        if len(own) != 1 or numbers_of.get(own[0]) != value or own[0] in relators:
            draft.sheet.lose(found.RELATOR_UNMAPPED, value, "" if own or is_term else "4")
        relators |= dict.fromkeys(own)
    draft.codes += "4" * len(relators)
    draft.values += relators
