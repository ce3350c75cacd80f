"""Subjects: their scheme, in MARC 21's second indicator and in $2, and their qualifiers."""

from functools import cache
from string import digits

from ....findings import conversion as found
from ....findings.header import CODE_UNMAPPED
from ....model import tables
from ...draft import Draft, Step
from ...routes import Route
from .elements import without_brackets

_NOT_NAMED, _NAMED_IN_2 = "4", "7"
_QUALIFIER = "Q"


@cache
def _pairs(name: str) -> tuple[dict[str, str], dict[str, str]]:
    """A table of `subject-sources.toml` to UNIMARC, and back."""
    table = tables.load("codes/subject-sources")[name]
    return table, {unimarc: marc21 for marc21, unimarc in table.items()}


def rename_scheme(route: Route, codes: str) -> Step | None:
    """A few schemes have another code in each format."""
    if "2" not in codes:
        return None
    there, back = _pairs("renamed")[:: 1 if route.forward else -1]
    in_lower_case = tables.load("codes/subject-sources")["lower_case"].split()

    def step(draft: Draft) -> None:
        at = draft.codes.find("2")
        scheme = draft.values[at] if at >= 0 else ""
        renamed = there.get(scheme) or there.get(scheme.lower())
        if not route.forward and not scheme.islower() and scheme.lower() in in_lower_case:
            renamed = scheme.lower()
        if renamed:
            draft.values[at] = renamed
        if scheme in back or (renamed and scheme not in there):
            draft.sheet.lose(CODE_UNMAPPED, f"$2{scheme}")

    return step


def _indicators(tag: str) -> tuple[dict[str, str], dict[str, str]]:
    """The second indicators of a MARC 21 field that name a scheme, to UNIMARC's $2 and back."""
    own = tables.load("codes/subject-sources")["only_indicators"].get(tag)
    return _pairs("indicator") if own is None else (own, {code: at for at, code in own.items()})


def name_thesaurus(route: Route, codes: str) -> Step:
    """The second indicator becomes $2."""
    by_indicator, by_code = _indicators(route.source.tag)
    spelled_out = _pairs("spelled_out")[0]
    has_code = "2" in codes

    def step(draft: Draft) -> None:
        indicator = draft.source.indicators[1]
        if has_code and (at := draft.codes.find("2")) >= 0:
            given = draft.values[at]
            scheme = given.strip(" .") or given
            draft.values[at] = scheme = spelled_out.get(scheme.lower(), scheme)
            if indicator != _NAMED_IN_2 or scheme in by_code:
                draft.sheet.lose(CODE_UNMAPPED, f"$2{given}")
        elif indicator in by_indicator:
            draft.append("2", by_indicator[indicator])
        elif indicator not in " |" + _NOT_NAMED + _NAMED_IN_2:
            draft.sheet.lose(found.INDICATOR_UNMAPPED, indicator)

    return step


def indicate_thesaurus(route: Route, _codes: str) -> Step:
    """$2 becomes the second indicator, where one stands for it."""
    table = tables.load("codes/subject-sources")
    by_code = _indicators(route.tag)[1]
    spelled_out, in_marc21 = _pairs("spelled_out")
    must_name = route.tag in table["only_indicators"]

    def step(draft: Draft) -> None:
        given = draft.get("2")
        scheme = given if given.islower() else spelled_out.get(given.lower(), given.lower())
        indicator = _NAMED_IN_2 if given else _NOT_NAMED
        if scheme in by_code and draft.codes.count("2") == 1:
            indicator = by_code[scheme]
            if draft.pop("2") != scheme:
                draft.sheet.lose(CODE_UNMAPPED, f"$2{given}")
        elif scheme in spelled_out:  # MARC 21's own code stays, but comes back as UNIMARC's
            draft.sheet.lose(CODE_UNMAPPED, f"$2{given}")
        elif given in in_marc21:
            draft.values[draft.codes.index("2")] = in_marc21[given]
        elif must_name and not given:
            draft.sheet.lose(found.TAG_CHANGES)
            if route.tag in table["unnamed"]:
                draft.tag = table["unnamed"][route.tag]
            else:
                draft.replace(())
        draft.indicators = draft.indicators[0] + indicator

    return step


def bracket_qualifier(_route: Route, codes: str) -> Step | None:
    """UNIMARC has in a term's brackets its qualifiers: German $g, or an event's place and date."""
    return _bracket_qualifier if _QUALIFIER in codes else None


def _bracket_qualifier(draft: Draft) -> None:
    while (at := draft.codes.find(_QUALIFIER)) >= 0:
        term = len(draft.codes[:at].rstrip(digits)) - 1
        if term < 0:
            draft.recode(at, "a")
        else:
            count = len(draft.codes[at:]) - len(draft.codes[at:].lstrip(_QUALIFIER))
            words = " : ".join([draft.pop(_QUALIFIER) for _ in range(count)])
            draft.values[term] += f" ({without_brackets(words.replace(') : (', ' : '))})"
    draft.sheet.lose(found.SUBFIELDS_MERGED)
