"""The rules that entries name: plain functions for what a table cannot say about one field."""

from collections.abc import Iterator

from ..draft import Step, Whole
from ..routes import Route
from . import description, events, headings, holdings, identifiers, implied, links, punctuation
from .rule import Factory

_GROUPS = (description, events, headings, holdings, links)
RULES = dict(sorted(rule for group in _GROUPS for rule in group.RULES.items()))


def steps_for(route: Route, codes: str) -> Iterator[Step | Whole]:
    """The steps for a draft with these codes. The way back runs them in reverse."""
    named = [RULES[name] for name in route.entry.rules]
    factories: list[Factory | None] = [rule.forward for rule in named]
    if not route.forward:
        factories = [rule.back for rule in reversed(named)]
    if route.direction.crosses and route.forward:
        factories = [punctuation.remove, identifiers.to_unimarc, *factories, implied.add]
    elif route.direction.crosses:
        first = [identifiers.to_marc21, implied.add]
        factories = [*first, *factories, punctuation.generate, punctuation.close]
    for factory in factories:
        if factory and (step := factory(route, codes)):
            yield step
