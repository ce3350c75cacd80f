"""Places as access points: what happened there is 620's first indicator, and a relator in 75X."""

from ....findings import conversion as found
from ....model import tables
from ...draft import Draft, Step
from ...routes import Route
from .relators import codes_for

_NOT_SPECIFIED = "0"


def indicate_role(route: Route, _codes: str) -> Step:
    """A blank says "published here", which a 752 with no relator means and a 751 does not."""
    of_publication = set(tables.load("codes/relators")["places"]["publication"])

    def step(draft: Draft) -> None:
        given = draft.pop_all("4E")
        for code, value in given:
            draft.sheet.lose(found.RELATOR_UNMAPPED, value, route.source_codes(code))
        relators = {relator for _, value in given for relator in codes_for(value)}
        is_publication = relators & of_publication if given else route.source.tag == "752"
        draft.indicators = "  " if is_publication else _NOT_SPECIFIED + " "

    return step


def name_role(_route: Route, _codes: str) -> Step:
    """The place of a first performance is that of an event."""
    relators = tables.load("codes/relators")["places"]["by_indicator"]

    def step(draft: Draft) -> None:
        role = draft.source.indicators[0]
        if role not in " |":
            draft.sheet.lose(found.INDICATOR_UNMAPPED, role)
        if role in relators:
            draft.append("4", relators[role])

    return step
