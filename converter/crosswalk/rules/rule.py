"""What a rule is."""

from collections.abc import Callable

from msgspec import Struct

from ..draft import Step, Whole
from ..routes import Route

Factory = Callable[[Route, str], Step | Whole | None]
"""Is given a route and the draft codes of one shape of field. Gives the step to run on such drafts,
None if there is nothing to do, or a `Whole` if it converts the field by itself."""


class Rule(Struct, frozen=True):
    """A rule's two directions: to the UNIMARC side of its entry, and from it."""

    forward: Factory | None
    back: Factory | None
    checks_tag: bool = False
    """Whether it knows by itself if a tag that its entry `reads` would come back."""
