"""Titles: non-filing characters, and the indicators and tags that depend on the main entry."""

import re

from ....findings import conversion as found
from ...draft import Draft, Step
from ...routes import Route

_BEGIN, _END = "\x98", "\x9c"
_NON_SORT = re.compile("(?:[\x88\x98]|<<)(.*?)(?:[\x89\x9c]|>>)")
_MAY_BEGIN = frozenset("\x88\x98<")


def _title_place(codes: str) -> int:
    return codes.find("t") if "t" in codes else codes.find("a")


def mark_non_filing(route: Route, _codes: str) -> Step:
    """The number of characters to skip becomes a pair of marks around them."""
    place = route.source.template.index("N")

    def step(draft: Draft) -> None:
        indicator = draft.source.indicators[place]
        if indicator in "0 |":
            return
        at = _title_place(draft.codes)
        title = draft.values[at] if at >= 0 else ""
        if indicator in "123456789" and int(indicator) < len(title) and _BEGIN not in title:
            draft.values[at] = f"{_BEGIN}{title[: int(indicator)]}{_END}{title[int(indicator) :]}"
        else:
            draft.sheet.lose(found.INDICATOR_UNMAPPED, indicator)

    return step


def count_non_filing(route: Route, _codes: str) -> Step:
    """Marks at the start become a count. Where an indicator cannot say it, the marks stay."""
    place = route.target.template.index("N")

    def step(draft: Draft) -> None:
        at = _title_place(draft.codes)
        if at < 0 or draft.values[at][0] not in _MAY_BEGIN:
            return
        title = draft.values[at]
        match = _NON_SORT.match(title)
        if match and 0 < len(match[1]) < 10 and match.end() < len(title):
            draft.values[at] = match[1] + title[match.end() :]
            indicators = draft.indicators
            draft.indicators = indicators[:place] + str(len(match[1])) + indicators[place + 1 :]

    return step


def expect_entry_element(_route: Route, codes: str) -> Step | None:
    """A name, title or subject with no $a is converted as it is, with a finding."""
    return None if "a" in codes else lambda draft: draft.sheet.note(found.MISSING_SUBFIELD)


def entry_first(_route: Route, codes: str) -> Step | None:
    """UNIMARC begins with the title, where MARC 21 may begin with words that introduce it."""
    if "a" not in codes or codes.lstrip("0123456789")[0] == "a":
        return None
    return lambda draft: draft.to_front("a")


def make_significant(_route: Route, _codes: str) -> Step:
    """With no main entry, MARC 21 makes no added entry for the title because it is the main one."""

    def step(draft: Draft) -> None:
        if not draft.sheet.has_main_entry:
            draft.indicators = "1" + draft.indicators[1]

    return step


def trace_title(_route: Route, _codes: str) -> Step:
    """The opposite of `make_significant`."""

    def step(draft: Draft) -> None:
        if not draft.sheet.has_main_entry:
            if draft.indicators[0] == "0":
                draft.sheet.lose(found.INDICATOR_UNMAPPED, "0#")
            draft.indicators = "0" + draft.indicators[1]

    return step


def compare_key_title(_route: Route, codes: str) -> Step:
    """UNIMARC says whether the key title differs from the title proper, as a qualified one does."""

    def step(draft: Draft) -> None:
        draft.indicators = "1 " if "b" in codes else "0 "

    return step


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
        if not draft.sheet.lead and _takes_240(draft) != (route.source.tag == "240"):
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
            draft.tag, sheet.has_uniform_title = "130", not sheet.alternate
        else:
            draft.tag = "240" if _takes_240(draft) else "730"
        if is_main and draft.tag != "130" and not sheet.lead:
            sheet.lose(found.REPEATED_FIELD, f"now {draft.tag}")
        if draft.tag != "240":
            if draft.indicators[0] == "0":
                sheet.lose(found.INDICATOR_UNMAPPED, draft.source.indicators)
            draft.indicators = draft.indicators[1] + " "

    return step
