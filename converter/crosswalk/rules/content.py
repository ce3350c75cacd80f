"""Content, media and carrier types: MARC 21 336-338 against UNIMARC 181-183, 203 and 283."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ... import tables
from ...findings import conversion as found
from ...record import Field
from ..draft import Draft, Job, Step, Whole
from ..routes import Route

_TERM = "T"


class _Aspect(NamedTuple):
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
    return {term: code for code, terms in table.items() for term in terms}


def to_code(route: Route, codes: str) -> Step | None:
    """A term says no more than its code. One with no code goes to the field for terms."""
    aspect = _ASPECTS[route.source.tag]
    if _TERM not in codes:
        return None

    def step(draft: Draft) -> None:
        scheme = draft.get("2")
        vocabulary = scheme if scheme in (aspect.rda, aspect.isbd) and scheme else ""
        terms = [draft.pop(_TERM) for _ in range(codes.count(_TERM))]
        given = [value for code, value in draft.subfields if code == aspect.code]
        known = [_codes(vocabulary).get(term.lower().rstrip(" .")) for term in terms]
        if not given and all(known):
            given = [code for code in known if code]
            is_isbd = vocabulary == aspect.isbd
            for at, code in enumerate(given):
                draft.insert(at, "a" if is_isbd else aspect.code, code)
            if is_isbd:
                draft.pop("2")
        if not given:
            draft.tag, term_code = aspect.statement[:3], aspect.statement[3]
            draft.replace([*((term_code, term) for term in terms), *draft.subfields])
        elif terms != [_terms(vocabulary).get(code) for code in given]:
            draft.job.lose(found.SUBFIELD_UNMAPPED, "$a" + "$a".join(terms), "a")

    return step


def to_term(route: Route, _codes: str) -> Step:
    """A code gets its English term. MARC 21 has no place for an ISBD code, only for its term."""
    aspect = _ASPECTS[route.tag]

    def step(draft: Draft) -> None:
        isbd = draft.pop("a") if aspect.isbd else ""
        if isbd:
            term = _terms(aspect.isbd).get(isbd[0])
            is_carried = term is not None and aspect.code not in draft.codes
            if term and is_carried:
                draft.replace([(_TERM, term), *draft.subfields, ("2", aspect.isbd)])
            if not is_carried or isbd[1:].strip(" #|"):
                draft.job.lose(found.SUBFIELD_UNMAPPED, f"$a{isbd}", "" if is_carried else "a")
        if draft.get("2") == aspect.rda:
            terms = [
                _terms(aspect.rda).get(v) for code, v in draft.subfields if code == aspect.code
            ]
            for at, term in enumerate(terms if all(terms) else ()):
                draft.insert(at, _TERM, term or "")

    return step


def from_statement(_route: Route, _codes: str) -> Whole:
    """203 says in words what 336 and 337 say apart: `$aText$bvisual$cunmediated`."""

    def plan(field: Field, job: Job) -> Sequence[Field]:
        forms: list[list[str]] = []
        for code, value in field.subfields:
            if code == "a" or (code == "b" and not forms):
                forms.append([value])
            elif code == "b":
                forms[-1].append(value)
            elif code != "c":
                job.lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", code)
        content = [f"{form} ({' ; '.join(rest)})" if rest else form for form, *rest in forms]
        made = [("336", content), ("337", field.get_all("c"))]
        if "b" in field.codes or all(terms for _, terms in made):
            job.lose(found.SUBFIELDS_MERGED)
        return [Field(tag, "  ", "a" * len(terms), tuple(terms)) for tag, terms in made if terms]

    return Whole(plan)
