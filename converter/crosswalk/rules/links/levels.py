"""Links between levels: up to a set, a serial or a volume, and down to a volume or a work."""

from ....findings import conversion as found
from ...draft import Draft, Step
from ...numbering import is_numbering, locate
from ...routes import Route
from .linking import order_citation

SET, SUBSET, PIECE, ANALYTIC = "461", "462", "463", "464"
HOST, CONSTITUENT = "773", "774"
COMPONENT_PARTS = ("a", "b")
"""Leader/07 of an article or a chapter."""

_SERIAL_PART = "b"
_TOP_OF_HIERARCHY = "1"


def cites_issue(level: str, related_parts: str, has_issn: bool, has_isbn: bool) -> bool:
    """Whether the host of a component part has two levels: a serial or set, and an issue of it."""
    if level not in COMPONENT_PARTS or not related_parts:
        return False
    issue, date, _ = locate(related_parts)
    return level == _SERIAL_PART or has_issn or (not has_isbn and is_numbering(issue or date))


def _host_tag(level: str, is_serial: bool) -> str:
    return PIECE if level == "a" and not is_serial else SET


def choose_host(_route: Route, codes: str) -> Step:
    """The host is a set or a serial (461), or the one volume that a component part is in (463)."""

    def step(draft: Draft) -> None:
        is_serial = "x" in codes or draft.source.get("7")[3:] == "s"
        draft.tag = _host_tag(draft.sheet.level, is_serial)

    return step


def check_host(_route: Route, codes: str) -> Step | None:
    """462 and 463 may point down, to the parts of a set. An article always shows its host."""
    return None if "1" in codes else _check_host


def _check_host(draft: Draft) -> None:
    sheet, tag = draft.sheet, draft.source.tag
    is_component = sheet.level in COMPONENT_PARTS
    parts = ", ".join(draft.source.get_all("v"))
    is_top = sheet.leader[8] == _TOP_OF_HIERARCHY
    is_down = (tag == SUBSET and is_top) or (tag == PIECE and not locate(parts).pages)
    is_number = tag != SET and _title_as_number(draft)
    if is_down and not is_component:
        draft.tag = CONSTITUENT
        returns = tag == _constituent_tag(is_top and sheet.level == "m", draft.codes)
        returns &= not (is_number and parts)
    elif sheet.index in sheet.merged.values():  # the rule that merged it knows
        returns = True
    else:
        has_issn = "x" in draft.codes
        returns = tag == _host_tag(sheet.level, has_issn) and not is_number
        returns &= not cites_issue(sheet.level, parts, has_issn, "y" in draft.codes)
    if not returns:
        sheet.lose(found.TAG_CHANGES, f"now {draft.tag}")
    if is_component and draft.indicators[0] == "1":
        draft.indicators = "0" + draft.indicators[1]
        sheet.lose(found.INDICATOR_UNMAPPED, "#0")


def _title_as_number(draft: Draft) -> bool:
    """A volume or issue that is known by its number has that in MARC 21 $g, and no title."""
    is_number = draft.codes.count("t") == 1 and is_numbering(draft.get("t"))
    if is_number:
        draft.recode(draft.codes.index("t"), "v")
        order_citation(draft)
    return is_number


def _constituent_tag(is_set: bool, codes: str) -> str:
    return PIECE if is_set or ("v" in codes and "t" not in codes) else ANALYTIC


def choose_constituent(_route: Route, _codes: str) -> Step:
    """A unit is a volume (463) in the record of a set or when it has only a number, else 464."""

    def step(draft: Draft) -> None:
        draft.tag = _constituent_tag(draft.sheet.leader[19] == "a", draft.codes)
        if "t" not in draft.codes and is_numbering(draft.get("v")):
            draft.recode(draft.codes.index("v"), "t")

    return step


def check_constituent(_route: Route, codes: str) -> Step | None:
    """The opposite of `choose_constituent`."""

    def step(draft: Draft) -> None:
        sheet = draft.sheet
        is_set = sheet.leader[8] == _TOP_OF_HIERARCHY and sheet.level == "m"
        if _constituent_tag(is_set, codes) != ANALYTIC:
            sheet.lose(found.TAG_CHANGES, f"now {draft.tag}")

    return None if "1" in codes else step
