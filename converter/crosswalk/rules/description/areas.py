"""The areas of publication and physical description, and the marks typed into any area."""

from ....findings import conversion as found
from ....model import tables
from ...draft import Draft, Step
from ...isbd.marks import take_mark
from ...routes import Route

_UNPUBLISHED = "1"
_MARKS = frozenset(",:;/=")


def tell_unpublished(route: Route, _codes: str) -> Step:
    """210 says that a manuscript is not published. 260 cannot say so of anything else."""
    manuscripts = tables.load("description")["manuscripts"][route.direction.source.family]

    def mark(draft: Draft) -> None:
        if draft.sheet.leader[6] in manuscripts:
            draft.indicators = draft.indicators[0] + _UNPUBLISHED

    def check(draft: Draft) -> None:
        if draft.source.indicators[1] == _UNPUBLISHED and draft.sheet.leader[6] not in manuscripts:
            draft.sheet.lose(found.INDICATOR_UNMAPPED, draft.source.indicators.replace(" ", "#"))

    return check if route.direction.target.is_marc21 else mark


def attach_units(_route: Route, codes: str) -> Step | None:
    """A number and its unit are one statement of extent: `$a14$fboxes`."""

    def step(draft: Draft) -> None:
        subfields: list[tuple[str, str]] = []
        for code, value in draft.subfields:
            if code == "F" and subfields and subfields[-1][0] == "a":
                value = f"{subfields.pop()[1]} {value}"
            subfields.append((code.replace("F", "a"), value))
        draft.replace(subfields)

    return step if "F" in codes else None


def remove_typed_marks(_route: Route, _codes: str) -> Step:
    """RUSMARC and UNIMARC store no mark between subfields, except "=" before parallel data."""

    def step(draft: Draft) -> None:
        mark = ""
        for at, (code, value) in enumerate(draft.subfields):
            if not code.islower():
                continue
            if mark == "=" and code != "d" and value[0] != "=":
                value = f"= {value}"
            is_marked = value.rstrip()[-1:] in _MARKS
            draft.values[at], mark = take_mark(value, True) if is_marked else (value, "")

    return step
