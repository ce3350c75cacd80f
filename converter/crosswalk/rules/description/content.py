"""Content, media and carrier types: MARC 21 336-338 against UNIMARC 181-183, 203 and 283."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from msgspec import Struct

from ....findings import conversion as found
from ....model import tables
from ....model.memo import ValueMemo
from ....model.record import Field, Subfield
from ...draft import Draft, Step, Whole
from ...routes import Route
from ...worksheet import Worksheet

_TERM = "T"
_VAGUE = "rdacarrier", "other"
"""Each kind of carrier has its own code for this term."""
_QUALIFIED = re.compile(r"([^()]+?) \(([^()]+)\)")


class _Aspect(Struct, frozen=True):
    rda: str
    isbd: str
    code: str
    """The UNIMARC subfield for a code that is not ISBD's."""
    statement: str
    """The tag and subfield for a term that has no code."""


_ASPECTS = {
    "336": _Aspect("rdacontent", "isbdcontent", "c", "203a"),
    "337": _Aspect("rdamedia", "isbdmedia", "c", "203c"),
    "338": _Aspect("rdacarrier", "", "a", "283a"),
}


@cache
def _terms(scheme: str) -> dict[str, str]:
    return {
        code: terms[0] for code, terms in tables.load("codes/content-types").get(scheme, {}).items()
    }


@cache
def _codes(scheme: str) -> dict[str, str]:
    table = tables.load("codes/content-types").get(scheme, {})
    return {
        term: code for code, terms in table.items() for term in terms if (scheme, term) != _VAGUE
    }


class _Outcome(NamedTuple):
    """A draft after a rule, and the text and codes of the subfields that were not carried."""

    tag: str
    """Empty if it stays."""
    codes: str
    values: tuple[str, ...]
    lost: tuple[str, str] | None


def to_code(route: Route, codes: str) -> Step | None:
    """A term says no more than its code. One with no code goes to the field for terms."""
    return _step(_WITH_CODES, route.source.tag) if _TERM in codes else None


def to_term(route: Route, _codes: str) -> Step:
    """A code gets its English term. MARC 21 has no place for an ISBD code, only for its term."""
    return _step(_WITH_TERMS, route.tag)


def _step(outcomes: ValueMemo[_Outcome], marc21_tag: str) -> Step:
    """The vocabularies are small, so a catalogue has the same few fields over and over."""

    def step(draft: Draft) -> None:
        tag, draft.codes, values, lost = outcomes[marc21_tag, draft.codes, tuple(draft.values)]
        draft.tag, draft.values = tag or draft.tag, list(values)
        if lost:
            draft.sheet.lose(found.SUBFIELD_UNMAPPED, *lost)

    return step


def _with_codes(marc21_tag: str, codes: str, values: tuple[str, ...]) -> _Outcome:
    aspect, field = _ASPECTS[marc21_tag], Field("", "  ", codes, values)
    stated = field.get("2")
    scheme = stated.partition("/")[0].rstrip(" .")  # rdacontent/fre has the terms in French
    scheme = tables.load("codes/content-types")["same_as"].get(scheme, scheme)
    vocabulary = scheme if scheme in (aspect.rda, aspect.isbd) else ""
    terms, given, rest = field.get_all(_TERM), field.get_all(aspect.code), field.without(_TERM)
    known = [_codes(vocabulary).get(term.lower().rstrip(" ."), "") for term in terms]
    if not given and not all(known):
        tag, code = aspect.statement[:3], aspect.statement[3]
        words = Field.of("", "  ", (part for term in terms for part in _in_words(tag, code, term)))
        return _Outcome(tag, words.codes + rest.codes, words.values + rest.values, None)
    is_said = terms == [_terms(vocabulary).get(code) for code in given or known]
    lost = None if is_said else ("$a" + "$a".join(terms), "a")
    if given:
        return _Outcome("", rest.codes, rest.values, lost)
    if scheme != stated:
        rest = Field.of("", "  ", [*rest.without("2").subfields, ("2", scheme)])
        lost = lost or (f"$2{stated}", "")
    code, rest = ("a", rest.without("2")) if scheme == aspect.isbd else (aspect.code, rest)
    return _Outcome("", code * len(known) + rest.codes, (*known, *rest.values), lost)


def _in_words(tag: str, code: str, term: str) -> list[Subfield]:
    """203 has the qualifications of a content form apart: `Text (visual)`."""
    match = _QUALIFIED.fullmatch(term) if tag + code == "203a" else None
    if not match:
        return [(code, term)]
    return [
        (code, match[1]),
        *(("b", word.strip()) for word in match[2].split(";") if word.strip()),
    ]


def _with_terms(marc21_tag: str, codes: str, values: tuple[str, ...]) -> _Outcome:
    aspect, field, lost = _ASPECTS[marc21_tag], Field("", "  ", codes, values), None
    if aspect.isbd and (isbd := field.get_all("a")):
        field = field.without("a")
        known = [_terms(aspect.isbd).get(code[0], "") for code in isbd if aspect.code not in codes]
        if said := [(_TERM, term) for term in dict.fromkeys(known) if term]:
            field = Field.of("", "  ", [*said, *field.subfields, ("2", aspect.isbd)])
        if len(said) < len(isbd) or any(code[1:].strip(" #|") for code in isbd):
            lost = "$a" + "$a".join(isbd), "" if known and all(known) else "a"
    terms = [_terms(aspect.rda).get(code, "") for code in field.get_all(aspect.code)]
    if field.get("2") != aspect.rda or not all(terms):
        terms = []
    return _Outcome("", _TERM * len(terms) + field.codes, (*terms, *field.values), lost)


_WITH_CODES, _WITH_TERMS = ValueMemo(_with_codes), ValueMemo(_with_terms)


def from_statement(_route: Route, _codes: str) -> Whole:
    """203 says in words what 336 and 337 say apart: `$aText$bvisual$cunmediated`."""

    def plan(field: Field, sheet: Worksheet) -> Sequence[Field]:
        forms: list[list[str]] = []
        for code, value in field.subfields:
            if code == "a" or (code == "b" and not forms):
                forms.append([value])
            elif code == "b":
                forms[-1].append(value)
            elif code != "c":
                sheet.lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", code)
        content = [f"{form} ({' ; '.join(rest)})" if rest else form for form, *rest in forms]
        made = [("336", content), ("337", field.get_all("c"))]
        if "b" in field.codes or all(terms for _, terms in made):
            sheet.lose(found.SUBFIELDS_MERGED)
        return [Field(tag, "  ", "a" * len(terms), tuple(terms)) for tag, terms in made if terms]

    return Whole(plan)
