"""The tag under which findings speak of a field, and the order in which tags are listed."""

from msgspec.structs import replace

from ..control.mend_marc21 import own_tag
from ..model.record import LEADER, Field


def original_tag(kept: Field) -> str:
    """The real tag of the source field that an 886 holds."""
    return LEADER if kept.indicators[:1] == "0" else own_tag(replace(kept, tag=kept.get("a")))


def tag_order(tag: str) -> tuple[bool, str]:
    """A sort key that puts the leader first."""
    return tag != LEADER, tag
