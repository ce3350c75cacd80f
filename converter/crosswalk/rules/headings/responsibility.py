"""Whether an added name is a co-author's (701, 711, 721) or a secondary one (702, 712, 722)."""

import re

from ....findings import conversion as found
from ....findings.headings import RESPONSIBILITY_GUESSED
from ....model.record import Field, fields_with
from ...draft import Draft, Step
from ...routes import Route
from ...worksheet import Worksheet
from .relators import has_author
from .statements import names_as_author

_ALTERNATIVE, _SECONDARY = "1", "2"
_AUTHORS = ("700", "701", "710", "711")
_TYPED_STATEMENT = re.compile(r"(?: / |^\[?by\]? )(.+)")


def choose(route: Route, codes: str) -> Step:
    """The relator decides, else the statement of responsibility. What cannot be told is 7X2."""
    has_relator = "4" in codes or "E" in codes

    def step(draft: Draft) -> None:
        sheet = draft.sheet
        if sheet.lead:
            return
        name = Field(draft.tag, draft.indicators, draft.codes, tuple(draft.values))
        if has_relator or "4" in draft.codes or "5" in codes:
            is_author = _is_author(name)
        elif sheet.sources[sheet.index].tag[0] == "1":  # a second main entry
            is_author = not sheet.alternate
        elif route.source.tag[1] == "9":  # a variant form has the responsibility of its name
            is_author = _is_tied_to_author(sheet)
        elif is_author := _is_stated(name, sheet, "245", "c"):
            sheet.note(RESPONSIBILITY_GUESSED, name.get("a"))
        if not is_author:
            draft.tag = draft.tag[:2] + _SECONDARY

    return step


def check(_route: Route, codes: str) -> Step:
    """MARC 21 has one tag for all added names, so `choose` must be able to find this one again."""

    def step(draft: Draft) -> None:
        if draft.sheet.lead:
            return
        name = draft.source
        is_coded = "4" in codes or "5" in codes
        is_author = _is_author(name) if is_coded else _is_stated(name, draft.sheet, "200", "fg")
        if name.tag[2] != (_ALTERNATIVE if is_author else _SECONDARY):
            draft.sheet.lose(found.TAG_CHANGES, f"now {draft.tag}")

    return step


def _is_author(name: Field) -> bool:
    """A name with $5 belongs to one copy, as an owner's does."""
    return "5" not in name.codes and has_author(name.get_all("4"))


def _is_tied_to_author(sheet: Worksheet) -> bool:
    groups = sheet.links[sheet.index].groups if sheet.index in sheet.links else ()
    return any(sheet.sources[at].tag in _AUTHORS for group in groups for at in group.members)


def _is_stated(name: Field, sheet: Worksheet, tag: str, codes: str) -> bool:
    """Whether the title, in any of its scripts, names an author. That of another work is none."""
    sources = sheet.sources
    whole = sources[sheet.index]
    if whole.tag[0] != "7" or "t" in whole.codes:
        return False
    return any(names_as_author(_statements(f, codes), name) for f in fields_with((tag,), sources))


def _statements(title: Field, codes: str) -> str:
    """Older records have the statement in the subfield before, after a slash or "by"."""
    if own := title.get_all(codes):
        return " ; ".join(own)
    typed = _TYPED_STATEMENT.search(title.values[-1]) if title.codes else None
    return typed[1] if typed else ""
