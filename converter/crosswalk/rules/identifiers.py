"""Authority IDs (draft $3) and the IDs of linked records (draft $0), in every field."""

import re

from ...control.identifiers import parse_isni
from ...control.order import picker
from ...findings import conversion as found
from ...schema import Schema
from ..draft import Draft, Step
from ..routes import Route

_SUBDIVISIONS = "jxyz"
_ELEMENT_ID = re.compile(f"[a-z][0-9]*3[39]*[{_SUBDIVISIONS}]")
_ACCESS_POINTS = ("5", "6", "7")


def to_unimarc(route: Route, codes: str) -> Step | None:
    """Take off the prefix of the organisation named, and move each ID before its element."""
    own = _own_subfield(route, route.direction.source)
    if not _has_ids(route, codes, own):
        return None
    ids, id_codes = route.direction.identifiers, _id_codes(route)
    target_own = _own_subfield(route, route.direction.target)
    takes_isni = "o" in route.entry.subfields.get("0", "")
    definition = route.direction.target.definition(route.tag)
    single = [
        c
        for c in id_codes
        if codes.count(c) > 1 and (c == "0" or not definition or c in definition.once)
    ]
    by_element = route.tag in route.direction.target.subjects and _ELEMENT_ID.search(codes)

    def step(draft: Draft) -> None:
        values = draft.values
        for at, code in enumerate(draft.codes):
            if code == own:
                draft.recode(at, target_own or "3")
            elif code in id_codes:
                value = values[at]
                if takes_isni and (isni := parse_isni(value)):
                    draft.recode(at, "o")
                    values[at], back = f"ISNI{isni}", f"(isni){isni}"
                else:
                    values[at] = ids.to_unimarc(value)
                    back = value if value[0] == "(" else ids.to_marc21(value)
                    if target_own and code == "3" and ids.is_bare(values[at]):
                        draft.recode(at, target_own)
                if back != value:
                    draft.job.lose(found.IDENTIFIER_CHANGES, value)
        if by_element:
            _move_ids(draft, to_front=True)
        elif single:
            _own_first(draft, single, route)

    return step


def to_marc21(route: Route, codes: str) -> Step | None:
    """Put on the prefix where the organisation is known, and move each ID after its element."""
    own = _own_subfield(route, route.direction.source)
    takes_isni = "o" in codes and "o" in route.entry.subfields.get("0", "")
    if not (takes_isni or _has_ids(route, codes, own)):
        return None
    ids, id_codes = route.direction.identifiers, _id_codes(route)
    target_own = _own_subfield(route, route.direction.target)
    by_element = route.source.tag in route.direction.source.subjects and _ELEMENT_ID.search(codes)

    def step(draft: Draft) -> None:
        values = draft.values
        for at, code in enumerate(draft.codes):
            value = values[at]
            if code == "o" and takes_isni:
                draft.recode(at, "3")
                isni = parse_isni(value)
                values[at] = f"(isni){isni}" if isni else value
                if value != f"ISNI{isni}":
                    draft.job.lose(found.IDENTIFIER_CHANGES, value)
            elif target_own and code in ("3", own) and ids.is_bare(value):
                draft.recode(at, target_own)
            elif code in id_codes or code == own:
                if code == own:
                    draft.recode(at, "3")
                values[at] = ids.to_marc21(value)
                if values[at] is not value:
                    continue
                if ids.is_bare(value):
                    draft.job.note(found.BARE_IDENTIFIER, value)
                elif ids.to_unimarc(value) != value:
                    draft.job.lose(found.IDENTIFIER_CHANGES, value)
        if by_element:
            _move_ids(draft, to_front=False)

    return step


def _id_codes(route: Route) -> str:
    """The draft codes that hold IDs which the target field has a place for."""
    direction = route.direction
    definition = direction.target.definition(route.tag)
    is_link = "link" in route.entry.rules
    has_authority_id = not definition or ("3" if route.forward else "0") in definition.codes
    return "3" * (has_authority_id or (is_link and route.forward)) + "0" * is_link


def _has_ids(route: Route, codes: str, own: str) -> bool:
    return any(code in codes for code in _id_codes(route) + own)


def _own_subfield(route: Route, schema: Schema) -> str:
    """The subfield in which, by the profile, one side has the IDs of its own authority file."""
    tag = route.tag if route.forward else route.source.tag
    if schema.is_authority or not tag.startswith(_ACCESS_POINTS):
        return ""
    return dict(route.direction.profile.id_subfields).get(schema.family, "")


def _own_first(draft: Draft, codes: list[str], route: Route) -> None:
    """Where only one ID can stay, that of the organisation named is the one."""
    is_bare = route.direction.identifiers.is_bare
    for code in codes:
        places = [at for at, own in enumerate(draft.codes) if own == code]
        ordered = sorted((draft.values[at] for at in places), key=lambda value: not is_bare(value))
        for at, value in zip(places, ordered, strict=True):
            draft.values[at] = value


def _move_ids(draft: Draft, to_front: bool) -> None:
    """Move the IDs of each element of a subject from one end of the element to the other."""
    codes = draft.codes
    starts = [at for at, code in enumerate(codes) if code in _SUBDIVISIONS and at]
    if not to_front:  # there an element begins with its IDs
        starts = [len(codes[:at].rstrip("39")) + _own_nines(codes[:at]) for at in starts]
    places: list[int] = []
    for start, end in zip([0, *starts], [*starts, len(codes)], strict=True):
        element = range(start, end)
        ids = {at for at in element if codes[start : at + 1].rstrip("9").endswith("3")}
        places += sorted(element, key=lambda at: (at in ids) != to_front)
    draft.codes = "".join([codes[at] for at in places])
    draft.values = list(picker(places)(draft.values))
    if not _ELEMENT_ID.search(draft.codes):  # it now reads as the ID of the whole heading
        draft.job.lose(found.IDENTIFIER_CHANGES, draft.get("3"))


def _own_nines(codes: str) -> int:
    """Of the $3 and $9 that end these codes, how many $9 belong to the subfield before them."""
    tail = codes[len(codes.rstrip("39")) :]
    return len(tail) - len(tail.lstrip("9"))
