"""Electronic locations."""

from ....findings import conversion as found
from ....model import tables
from ...draft import Draft, Step
from ...routes import Route
from .notes import has_homeless_materials

_RESOURCE = "0"


def name_relationship(_route: Route, codes: str) -> Step | None:
    """UNIMARC has indicators for a cover and for front matter, which MARC 21 names in words."""
    kinds = tables.load("description")["link_labels"]

    def step(draft: Draft) -> None:
        if draft.indicators[1] == _RESOURCE:
            return
        label = draft.get("8").lower()
        indicator = next(
            (key for key, words in kinds.items() if label.startswith(tuple(words))), " "
        )
        draft.indicators = draft.indicators[0] + indicator

    return step if "8" in codes else None


def check_relationship(_route: Route, _codes: str) -> Step:
    """Both of those are a related resource in MARC 21."""

    def step(draft: Draft) -> None:
        if draft.source.indicators[1] in "12":
            draft.sheet.lose(found.INDICATOR_UNMAPPED, draft.source.indicators.replace(" ", "#"))

    return step


def note_materials(route: Route, codes: str) -> Step | None:
    """Without a subfield for them, the materials that a link leads to are a public note."""

    def step(draft: Draft) -> None:
        draft.append("z", draft.pop("8"))
        draft.sheet.lose(found.SUBFIELDS_MERGED)

    return step if has_homeless_materials(route, codes) else None
