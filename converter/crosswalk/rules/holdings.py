"""The rules for the fields of holdings records."""

import re
from collections.abc import Callable, Mapping

from ...findings import conversion as found
from ...model import tables
from ...model.record import Subfield
from ..draft import Draft, Step
from ..routes import Route
from .rule import Rule

_NUMBERS = "az"


def _gap(route: Route, codes: str) -> Step | None:
    """Whether parts are lacking, or the publisher's numbering breaks."""
    gaps = _facing(route, tables.load("codes/holdings")["gap"])
    return _recoding(route, "w", lambda value: gaps.get(value, "")) if "w" in codes else None


def _location_qualifier(route: Route, codes: str) -> Step | None:
    """The parts that are at a location, such as the latest two years."""
    table = tables.load("codes/holdings")["location_qualifier"]
    which, units = _facing(route, table["which"]), _facing(route, table["unit"])

    def recoded(value: str) -> str:
        parts = re.fullmatch("(.)([1-9 ]?)(.)", value)
        is_known = parts and parts[1] in which and parts[3] in units
        return which[parts[1]] + parts[2] + units[parts[3]] if parts and is_known else ""

    return _recoding(route, "d", recoded) if "d" in codes else None


def _facing(route: Route, pairs: Mapping[str, str]) -> Mapping[str, str]:
    return pairs if route.forward else {right: left for left, right in pairs.items()}


def _recoding(route: Route, code: str, recoded: Callable[[str], str]) -> Step:
    """A field has one such code. A second, or one that is not listed, is not carried."""
    own = route.source_codes(code)

    def step(draft: Draft) -> None:
        at = draft.codes.index(code)
        for place, (_, value) in enumerate(draft.pop_all(code)):
            if not place and (made := recoded(value)):
                draft.insert(at, code, made)
            else:
                draft.sheet.lose(found.SUBFIELD_UNMAPPED, f"${own}{value}", own)

    return step


def _prefix_source(_route: Route, _codes: str) -> Step:
    """UNIMARC has the source of a number in brackets before it, and MARC 21 in $b."""

    def step(draft: Draft) -> None:
        stated = sorted(draft.subfields)
        if source := draft.pop("b").strip("() "):
            prefix = f"({source})"
            draft.values = [
                prefix + value.removeprefix(prefix) if code in _NUMBERS else value
                for code, value in draft.subfields
            ]
        if sorted(_with_source_apart(list(draft.subfields))) != stated:
            draft.sheet.lose(found.IDENTIFIER_CHANGES, " ".join(draft.source.get_all("abz")))

    return step


def _take_source(_route: Route, _codes: str) -> Step:
    """The opposite of `_prefix_source`."""
    return lambda draft: draft.replace(_with_source_apart(list(draft.subfields)))


def _with_source_apart(subfields: list[Subfield]) -> list[Subfield]:
    """Numbers from different sources each keep their own."""
    sources = {
        own[1] if (own := re.match(r"\(([^()]+)\).", value)) else ""
        for code, value in subfields
        if code in _NUMBERS
    }
    if len(sources) != 1 or not (source := sources.pop()):
        return subfields
    bare = [(c, v.removeprefix(f"({source})") if c in _NUMBERS else v) for c, v in subfields]
    return sorted([*bare, ("b", source)], key=lambda subfield: subfield[0] not in "ab")


RULES = {
    "gap": Rule(_gap, _gap),
    "location_qualifier": Rule(_location_qualifier, _location_qualifier),
    "number_source": Rule(_prefix_source, _take_source),
}
