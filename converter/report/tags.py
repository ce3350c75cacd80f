"""The tag under which findings speak of a field, and the order in which tags are listed."""

from ..control import Linkage
from ..model.record import LEADER, Field
from ..model.schema import ALTERNATE


def real_tag(field: Field) -> str:
    """The field's tag; for an 880, that of the field which it gives in another script."""
    linkage = Linkage.parse(field.get("6")) if field.tag == ALTERNATE else None
    return linkage.tag if linkage else field.tag


def original_tag(kept: Field) -> str:
    """The real tag of the source field that an 886 holds."""
    return LEADER if kept.indicators[:1] == "0" else real_tag(kept._replace(tag=kept.get("a")))


def tag_order(tag: str) -> tuple[bool, str]:
    """A sort key that puts the leader first."""
    return tag != LEADER, tag
