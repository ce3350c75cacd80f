"""The subfields that a source says by its tag alone."""

from ..draft import Draft, Step
from ..routes import Route


def add(route: Route, _codes: str) -> Step | None:
    """Add the entry's `implies`."""
    implied = route.entry.implies
    if not implied or route.entry.only == route.source.family:
        return None
    if not (route.forward or route.entry.only):
        return None

    def step(draft: Draft) -> None:
        for code, value in implied.items() if draft.codes else ():
            draft.insert(0 if code == "a" else len(draft.codes), code, value)

    return step
