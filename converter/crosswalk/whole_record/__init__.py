"""The rules that need the whole record in view.

Each module's `rule_for(direction)` gives a `RecordRule`, or None if there is no need.
"""

from ..direction import Direction
from . import (
    content_types,
    copies,
    defaults,
    frequency,
    further_works,
    hosts,
    imprint,
    main_entry,
    note_kinds,
    origins,
    relationships,
    series,
    single_fields,
    variant_names,
    volumes,
)
from .rule import RecordRule

_IN_ORDER = (
    main_entry.rule_for,  # the others go by the title and the main entry that it finds
    content_types.rule_for,
    copies.rule_for,
    frequency.rule_for,
    further_works.rule_for,
    hosts.rule_for,
    imprint.rule_for,
    note_kinds.rule_for,
    origins.rule_for,
    relationships.rule_for,
    series.rule_for,
    single_fields.rule_for,
    variant_names.rule_for,
    volumes.rule_for,
    defaults.rule_for,  # for what is still missing after all others
)


def rules_for(direction: Direction) -> list[RecordRule]:
    """The rules of a direction, in the order in which they run."""
    if direction.source.is_holdings:  # its tags have other meanings
        return []
    return [rule for rule_for in _IN_ORDER if (rule := rule_for(direction))]
