"""The structural rules: plain functions for what a table cannot say.

A rule is given a route and the draft codes of one shape of field. It gives the step to run on
such drafts, None if there is nothing to do, or a `Whole` if it converts the field by itself.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..draft import Step, Whole
from ..routes import Route
from . import (
    content,
    identifiers,
    linking,
    names,
    numbers,
    punctuation,
    references,
    relators,
    subjects,
    titles,
    works,
)

Factory = Callable[[Route, str], Step | Whole | None]


class Rule(NamedTuple):
    """A rule's two directions: to the UNIMARC side of its entry, and from it."""

    forward: Factory | None
    back: Factory | None


RULES = {
    "authority_number": Rule(numbers.to_own_field, None),
    "cited_work": Rule(works.cite_work, None),
    "content_type": Rule(content.to_code, content.to_term),
    "content_terms": Rule(None, content.from_statement),
    "coordinates": Rule(numbers.lower_hemispheres, numbers.upper_hemispheres),
    "country": Rule(numbers.keep_country, numbers.number_first),
    "entry_element": Rule(titles.expect_entry_element, titles.expect_entry_element),
    "entry_first": Rule(titles.entry_first, None),
    "field_for_each": Rule(numbers.field_for_each, numbers.field_for_each),
    "forenames": Rule(names.expand_initials, names.add_initials),
    "host": Rule(linking.choose_host, linking.check_host),
    "isbn": Rule(None, numbers.remove_hyphens),
    "key_title": Rule(titles.compare_key_title, None),
    "lccn": Rule(numbers.trim_lccn, None),
    "lccn_with_prefix": Rule(numbers.prefix_lccn, None),
    "link": Rule(linking.write_link, linking.read_link),
    "national_number": Rule(numbers.name_country, numbers.name_bibliography),
    "non_filing": Rule(titles.mark_non_filing, titles.count_non_filing),
    "note_use": Rule(references.indicate_use, references.check_use),
    "person": Rule(names.split_name, names.join_name),
    "projected_date": Rule(numbers.pad_date, numbers.trim_date),
    "relationship": Rule(references.to_unimarc, references.to_marc21),
    "relators": Rule(relators.to_numbers, relators.to_codes),
    "responsibility": Rule(relators.choose_responsibility, relators.check_responsibility),
    "scheme": Rule(subjects.rename_scheme, subjects.rename_scheme),
    "technique": Rule(linking.change_technique, linking.change_technique),
    "thesaurus": Rule(subjects.name_thesaurus, subjects.indicate_thesaurus),
    "title_entry": Rule(titles.make_significant, titles.trace_title),
    "uniform_title": Rule(titles.check_role, titles.choose_role),
    "work": Rule(works.to_unimarc, works.to_marc21),
    "work_technique": Rule(works.change_technique, works.change_technique),
}

CHECKING_TAGS = frozenset({"host", "responsibility"})
"""These rules know by themselves whether a tag that their entry `reads` would come back."""


def steps_for(route: Route, codes: str) -> Iterator[Step | Whole]:
    """The steps for a draft with these codes. The way back runs them in reverse."""
    named = [RULES[name] for name in route.entry.rules]
    factories: list[Factory | None] = [rule.forward for rule in named]
    if not route.forward:
        factories = [rule.back for rule in reversed(named)]
    if route.direction.crosses and route.forward:
        factories = [punctuation.remove, identifiers.to_unimarc, *factories, numbers.add_implied]
    elif route.direction.crosses:
        first = [identifiers.to_marc21, numbers.add_implied]
        factories = [*first, *factories, punctuation.generate, punctuation.close]
    for factory in factories:
        if factory and (step := factory(route, codes)):
            yield step
