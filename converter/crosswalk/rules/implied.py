"""The subfields that an entry adds by itself: those that its tag implies, copies and joins."""

from ...findings.conversion import SUBFIELD_UNMAPPED, SUBFIELDS_MERGED
from ..draft import Draft, Step
from ..isbd import joined
from ..routes import Route, copy_code
from .labels import in_language, relationship_forms

_RELATIONSHIP = "I"
"""The draft code of the $i of a MARC 21 link."""


def add(route: Route, _codes: str) -> Step | None:
    """Apply the entry's `copies`, `implies` and `joins_all`."""
    entry = route.entry
    implied = entry.implies if route.forward or entry.only else {}
    copies = entry.copies if route.forward == (entry.only == "unimarc") else ()
    copied = {given for given, _ in entry.copies if route.forward and not entry.only}
    joins = entry.joins_all and not route.direction.target.defines(route.tag)
    if entry.only == route.source.family or not (implied or copies or copied or joins):
        return None

    def step(draft: Draft) -> None:
        for given, code in reversed(copies):
            _copy(draft, given, code if route.forward else copy_code(code))
        if copied:  # a value that the way there wrote twice comes back once
            own = list(draft.subfields)
            draft.replace(s for at, s in enumerate(own) if s[0] not in copied or s not in own[:at])
        for code, value in implied.items() if draft.codes else ():
            if code == _RELATIONSHIP:
                value = in_language(relationship_forms(value), route.direction.source, draft.sheet)
            draft.insert(0 if code == "a" else len(draft.codes), code, value)
        if joins:
            _join(draft, route)

    return step


def _copy(draft: Draft, given: str, code: str) -> None:
    for at in reversed(range(len(draft.codes))):
        if draft.codes[at] == given:
            draft.insert(at + 1, code, draft.values[at])


def _join(draft: Draft, route: Route) -> None:
    mark, renamed = route.entry.join, route.to_target or {}
    firsts: dict[str, tuple[str, str]] = {}
    for code, value in draft.subfields:
        if (target := renamed.get(code, code)) not in firsts:
            firsts[target] = code, value
        elif mark is None:
            own = route.source_codes(code)
            draft.sheet.lose(SUBFIELD_UNMAPPED, f"${own}{value}", own)
        else:
            firsts[target] = firsts[target][0], joined(firsts[target][1], mark, value)
            draft.sheet.lose(SUBFIELDS_MERGED)
    draft.replace(firsts.values())
