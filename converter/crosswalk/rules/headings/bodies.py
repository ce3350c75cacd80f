"""Bodies, meetings and families: the qualifiers that MARC 21 has in brackets."""

from ....findings import conversion as found
from ....model.record import places_of
from ...draft import Draft, Step
from ...routes import Route
from .elements import put_in_order, without_brackets

_QUALIFYING_DATES = "F"
"""A family's dates inside the brackets, as RDA has them."""


def arrange_body(_route: Route, codes: str) -> Step | None:
    """A name or unit is followed by its qualifiers, then by number, date and place."""
    return _arrange_body if places_of[codes, "cdefgh"] else None


def _arrange_body(draft: Draft) -> None:
    for at in places_of[draft.codes, "c"]:
        if draft.values[at].lstrip()[:1] == "<":
            draft.values[at] = without_brackets(draft.values[at])
    if "g" not in draft.codes and draft.indicators[0] != "0" and draft.get("h")[:1].isupper():
        draft.recode(draft.codes.index("h"), "b")  # with nothing inverted, it is a subordinate unit
    put_in_order(draft, "body")


def divide_family(route: Route, _codes: str) -> Step:
    """Where the target has no subfields for a family's type and places, they stay in its name."""
    definition = route.direction.target.definition(route.tag)
    has_type = not definition or "c" in definition.codes

    def step(draft: Draft) -> None:
        draft.codes = draft.codes.replace(_QUALIFYING_DATES, "f")
        if not has_type and "a" in draft.codes and (qualifiers := draft.pop_all("cd")):
            at = draft.codes.index("a")
            draft.values[at] += f" ({' : '.join(value for _, value in qualifiers)})"
            if "c" in draft.source.codes or "d" in draft.source.codes:
                draft.sheet.lose(found.SUBFIELDS_MERGED)

    return step


def qualify_family(_route: Route, codes: str) -> Step | None:
    """A family with its type is `Orlov (Family :$d1700-1917 :$cRussia)`."""
    return _qualify_family if places_of[codes, "cdf"] else None


def _qualify_family(draft: Draft) -> None:
    put_in_order(draft, "family")
    if "c" in draft.codes:
        draft.codes = draft.codes.replace("f", _QUALIFYING_DATES)
