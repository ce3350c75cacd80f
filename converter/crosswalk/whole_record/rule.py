"""What a whole-record rule is."""

from collections.abc import Callable

from msgspec import Struct

from ..worksheet import Worksheet


class RecordRule(Struct, frozen=True):
    """A rule's work before the tables convert the fields, and after."""

    before: Callable[[Worksheet], None] | None = None
    """May rewrite or merge `Worksheet.fields`."""
    after: Callable[[Worksheet], None] | None = None
    """May rewrite or merge `Worksheet.results`. An 880 then takes its regular field's tag."""
    tags: frozenset[str] | None = None
    """It runs only on records that have one of these source tags; None for all records."""
