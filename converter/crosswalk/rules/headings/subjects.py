"""The scheme of a subject or class number: MARC 21's second indicator, and $2."""

from functools import cache

from ....findings import conversion as found
from ....findings.header import CODE_UNMAPPED
from ....model import tables
from ...draft import Draft, Step
from ...routes import Route

_NOT_NAMED, _NAMED_IN_2 = "4", "7"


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

    def step(draft: Draft) -> None:
        at = draft.codes.find("2")
        scheme = draft.values[at] if at >= 0 else ""
        if scheme in there:
            draft.values[at] = there[scheme]
        elif scheme in back:
            draft.sheet.lose(CODE_UNMAPPED, f"$2{scheme}")

    return step


def name_thesaurus(_route: Route, codes: str) -> Step:
    """The second indicator becomes $2."""
    by_indicator, by_code = _pairs("indicator")
    has_code = "2" in codes

    def step(draft: Draft) -> None:
        indicator = draft.source.indicators[1]
        if has_code:
            if indicator != _NAMED_IN_2 or draft.get("2") in by_code:
                draft.sheet.lose(CODE_UNMAPPED, f"$2{draft.get('2')}")
        elif indicator in by_indicator:
            draft.append("2", by_indicator[indicator])
        elif indicator not in " |" + _NOT_NAMED + _NAMED_IN_2:
            draft.sheet.lose(found.INDICATOR_UNMAPPED, indicator)

    return step


def indicate_thesaurus(_route: Route, _codes: str) -> Step:
    """$2 becomes the second indicator, where one stands for it."""
    by_code = _pairs("indicator")[1]

    def step(draft: Draft) -> None:
        scheme = draft.get("2")
        if scheme in by_code and draft.codes.count("2") == 1:
            draft.indicators = draft.indicators[0] + by_code[draft.pop("2")]
        else:
            draft.indicators = draft.indicators[0] + (_NAMED_IN_2 if scheme else _NOT_NAMED)

    return step
