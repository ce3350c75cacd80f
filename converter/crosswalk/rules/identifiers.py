"""Authority IDs (draft $3) and the IDs of linked records (draft $0), in every field."""

import re

from ...control.identifiers import parse_isni
from ...control.order import Picker, picker
from ...findings import conversion as found
from ...model.memo import Memo
from ...model.record import places_of
from ...model.schema import Schema
from ..draft import Draft, Step
from ..routes import ACCESS_POINTS, Route

_SUBDIVISIONS = "jxyz"
_ELEMENT_ID = re.compile(f"[a-z][0-9]*3[39]*[{_SUBDIVISIONS}]")


def to_unimarc(route: Route, codes: str) -> Step | None:
    """Take off the prefix of the organisation named, and move each ID before its element."""
    ids = _Ids(route)
    wanted = ids.codes + ids.source_own
    if route.has_data_in_digits or not places_of[codes, wanted]:
        return None
    definition = route.direction.target.definition(route.tag)
    once = "0" + (definition.once if definition else "")
    single = [code for code in ids.codes if codes.count(code) > 1 and code in once]
    by_element = route.tag in route.direction.target.subjects and _ELEMENT_ID.search(codes)

    def step(draft: Draft) -> None:
        if single and not by_element:
            _own_first(draft, single, route)
        for at in places_of[draft.codes, wanted]:
            if draft.codes[at] in ids.codes:
                ids.to_unimarc(draft, at)
            else:
                draft.recode(at, ids.target_own or "3")
        if by_element:
            _move_ids(draft, to_front=True)

    return step


def to_marc21(route: Route, codes: str) -> Step | None:
    """Put on the prefix where the organisation is known, and move each ID after its element."""
    ids = _Ids(route)
    plain = ids.codes + ids.source_own
    wanted = plain + "o" * ids.takes_isni
    if route.has_data_in_digits or not places_of[codes, wanted]:
        return None
    by_element = route.source.tag in route.direction.source.subjects and _ELEMENT_ID.search(codes)

    def step(draft: Draft) -> None:
        for at in places_of[draft.codes, wanted]:
            if draft.codes[at] in plain:
                ids.to_marc21(draft, at)
            else:
                _isni_to_marc21(draft, at)
        if by_element:
            _move_ids(draft, to_front=False)

    return step


class _Ids:
    """Converts single IDs on one route."""

    def __init__(self, route: Route) -> None:
        direction = route.direction
        definition = direction.target.definition(route.tag)
        is_link = "link" in route.entry.rules
        has_place = not definition or ("3" if route.forward else "0") in definition.codes
        self.codes = "3" * (has_place or (is_link and route.forward)) + "0" * is_link
        """The draft codes of the IDs that the target field has a place for."""
        self.source_own = _own_subfield(route, direction.source)
        self.target_own = _own_subfield(route, direction.target)
        self.takes_isni = "o" in route.entry.subfields.get("0", "")
        self._identifiers = direction.identifiers

    def to_unimarc(self, draft: Draft, at: int) -> None:
        value, identifiers = draft.values[at], self._identifiers
        if self.takes_isni and (isni := parse_isni(value)):
            draft.recode(at, "o")
            draft.values[at], back = f"ISNI{isni}", f"(isni){isni}"
        else:
            draft.values[at] = identifiers.to_unimarc(value)
            back = value if value[0] == "(" else identifiers.to_marc21(value)
            if self.target_own and draft.codes[at] == "3" and identifiers.is_bare(draft.values[at]):
                draft.recode(at, self.target_own)
        if back != value:
            draft.sheet.lose(found.IDENTIFIER_CHANGES, value)

    def to_marc21(self, draft: Draft, at: int) -> None:
        value, identifiers = draft.values[at], self._identifiers
        is_bare = identifiers.is_bare(value)
        if draft.codes[at] != "0" and (self.source_own or self.target_own):
            draft.recode(at, self.target_own if is_bare and self.target_own else "3")
        if not is_bare:
            if identifiers.to_unimarc(value) != value:
                draft.sheet.lose(found.IDENTIFIER_CHANGES, value)
        elif draft.codes[at] != self.target_own:
            draft.values[at] = identifiers.to_marc21(value)
            if draft.values[at] == value:
                draft.sheet.note(found.BARE_IDENTIFIER, value)


def _isni_to_marc21(draft: Draft, at: int) -> None:
    value = draft.values[at]
    isni = parse_isni(value)
    draft.recode(at, "3")
    draft.values[at] = f"(isni){isni}" if isni else value
    if value != f"ISNI{isni}":
        draft.sheet.lose(found.IDENTIFIER_CHANGES, value)


def _own_subfield(route: Route, schema: Schema) -> str:
    """The subfield in which, by the profile, one side has the IDs of its own authority file."""
    tag = route.tag if route.forward else route.source.tag
    if not schema.is_bibliographic or not tag.startswith(ACCESS_POINTS):
        return ""
    return dict(route.direction.overlay.id_subfields).get(schema.family, "")


def _own_first(draft: Draft, codes: list[str], route: Route) -> None:
    """Where only one ID can stay, that of the organisation named wins, else the first."""
    values, prefix = draft.values, f"({route.direction.identifiers.source})"
    for code in codes:
        places = places_of[draft.codes, code]
        ordered = sorted([values[at] for at in places], key=lambda v: not v.startswith(prefix))
        for at, value in zip(places, ordered):
            values[at] = value


def _move_ids(draft: Draft, to_front: bool) -> None:
    """Move the IDs of each element of a subject from one end of the element to the other."""
    draft.codes, pick, is_of_element = _MOVES[draft.codes, to_front]
    draft.values = list(pick(draft.values))
    if not is_of_element:  # it now reads as the ID of the whole heading
        draft.sheet.lose(found.IDENTIFIER_CHANGES, draft.get("3"))


def _move(codes: str, to_front: bool) -> tuple[str, Picker, bool]:
    starts = [at for at, code in enumerate(codes) if code in _SUBDIVISIONS and at]
    if not to_front:  # there an element begins with its IDs
        starts = [len(codes[:at].rstrip("39")) + _own_nines(codes[:at]) for at in starts]
    places: list[int] = []
    for start, end in zip([0, *starts], [*starts, len(codes)], strict=True):
        element = range(start, end)
        ids = {at for at in element if codes[start : at + 1].rstrip("9").endswith("3")}
        places += sorted(element, key=lambda at: (at in ids) != to_front)
    moved = "".join([codes[at] for at in places])
    return moved, picker(places), bool(_ELEMENT_ID.search(moved))


_MOVES: Memo[tuple[str, bool], tuple[str, Picker, bool]] = Memo(_move)


def _own_nines(codes: str) -> int:
    """Of the $3 and $9 that end these codes, how many $9 belong to the subfield before them."""
    tail = codes[len(codes.rstrip("39")) :]
    return len(tail) - len(tail.lstrip("9"))
