"""Uniform titles: the MARC 21 tag that 500 and 501 take, and what their indicators say."""

import re

from ....findings import conversion as found
from ....model import tables
from ....model.record import places_of
from ...draft import Draft, Step
from ...routes import Route

_MAIN, _OF_MAIN_NAME, _ADDED = "130", "240", "730"
_MUSIC = "cdj"
_OPUS = re.compile(r"(?i)(?:op|opus|соч|bwv|kv|hob|hwv|rv|woo)\b")


def _takes_240(draft: Draft) -> bool:
    """The first uniform title beside a main name is the 240."""
    sheet = draft.sheet
    is_first = sheet.has_main_name and not sheet.has_uniform_title
    sheet.has_uniform_title |= is_first and not sheet.alternate
    return is_first


def check_role(route: Route, _codes: str) -> Step:
    """240 and 730 are both 500, and only their place in the record tells them apart again."""

    def step(draft: Draft) -> None:
        draft.indicators = draft.indicators[0] + "0"
        if not draft.sheet.lead and _takes_240(draft) != (route.source.tag == _OF_MAIN_NAME):
            draft.sheet.lose(found.TAG_CHANGES, f"now {draft.tag}")

    return step


def choose_role(_route: Route, _codes: str) -> Step:
    """500 is 130 when it is the main entry, else 240 or 730. The draft begins as a 240."""

    def step(draft: Draft) -> None:
        sheet = draft.sheet
        is_main = draft.source.indicators[1] == "1"
        if sheet.lead:
            draft.tag = sheet.lead
        elif is_main and not sheet.has_main_name and not sheet.has_uniform_title:
            draft.tag, sheet.has_uniform_title = _MAIN, not sheet.alternate
        else:
            draft.tag = _OF_MAIN_NAME if _takes_240(draft) else _ADDED
        if is_main and draft.tag != _MAIN and not sheet.lead:
            sheet.lose(found.REPEATED_FIELD, f"now {draft.tag}")
        if draft.tag != _OF_MAIN_NAME:
            if draft.indicators[0] == "0":
                sheet.lose(found.INDICATOR_UNMAPPED, draft.source.indicators)
            _count_first(draft)

    return step


def _count_first(draft: Draft) -> None:
    """130 and 730 have the count of non-filing characters first; 240 and 243 have it second."""
    draft.indicators = draft.indicators[1] + " "


def _extent(draft: Draft) -> str:
    """501's first indicator, as far as the words of the title tell it."""
    words = " ".join([draft.values[at] for at in places_of[draft.codes, "ae"]]).lower()
    phrases = tables.load("codes/collections")["extent"]
    return next((code for code, own in phrases.items() if any(p in words for p in own)), "|")


def tell_extent(_route: Route, _codes: str) -> Step:
    """501 says whether the works are complete or selected; 243 says so only in words."""

    def step(draft: Draft) -> None:
        draft.indicators = _extent(draft) + " "

    return step


def place_collection(_route: Route, _codes: str) -> Step:
    """A record has one 243, and only beside a main name. Any other 501 is a 730."""

    def step(draft: Draft) -> None:
        sheet, source = draft.sheet, draft.source
        if source.indicators[0] not in " |" + _extent(draft):
            sheet.lose(found.INDICATOR_UNMAPPED, source.indicators[0])
        is_first = all(field.tag != source.tag for field in sheet.sources[: sheet.index])
        if sheet.lead == _ADDED or not (sheet.lead or (is_first and sheet.has_main_name)):
            draft.tag = _ADDED
            _count_first(draft)
            sheet.lose(found.TAG_CHANGES, f"now {_ADDED}")

    return step


def find_serial_numbers(_route: Route, codes: str) -> Step | None:
    """Where no comma says so, $n of a musical work is still its number ($s) and not a part ($h)."""
    if "h" not in codes:
        return None

    def step(draft: Draft) -> None:
        source = draft.source
        is_music = draft.sheet.leader[6] in _MUSIC
        for place, at in zip(places_of[source.codes, "n"], places_of[draft.codes, "hs"]):
            if source.values[place - 1].rstrip().endswith("."):
                continue
            before, after = draft.codes[at - 1 : at], draft.codes[at + 1 : at + 2]
            is_whole_work = is_music and before == "a" and after != "i"
            if before == "r" or after == "u" or is_whole_work or _OPUS.match(draft.values[at]):
                draft.recode(at, "s")

    return step
