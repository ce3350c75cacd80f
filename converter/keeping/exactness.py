"""`--keep exact`: which fields would not come back the same."""

import re

from ..crosswalk.mapped import LEADER_INDEX, Mapped
from ..findings import Finding
from ..findings import conversion as found
from ..findings.keeping import ORIGINAL_RESTORED
from ..model.record import Field
from ..model.schema import Schema
from .comparison import essence, mandatory_tags
from .seal import leader_codes

_MOVABLE = re.compile("[013-8]")
"""Not $2 and $9: they belong to the subfield before them, and in the target they may be data."""


def inexact(there: Mapped, back: Mapped, schema: Schema) -> set[int]:
    """The source fields that are not in `back`, and those from which it has a field too many."""
    fields = there.source.fields
    missing, blamed = set(range(len(fields))), set()
    merged = []
    for made in back.fields:
        tag = made.field.tag
        origins = [index for place in made.sources for index in there.fields[place].sources]
        if len(origins) == 1 and origins[0] in missing and fields[origins[0]] == made.field:
            missing.remove(origins[0])
            continue
        namesakes = (
            [i for i in there.header if fields[i].tag == tag] if back.is_header(made) else []
        )
        candidates = (index for index in namesakes or origins if index in missing)
        same = next((i for i in candidates if _is_same(fields[i], made.field, schema)), None)
        if same is not None:
            missing.remove(same)
        elif namesakes or tag not in mandatory_tags(schema) or not back.is_header(made):
            blamed.update(namesakes or origins)
        if origins[1:] and not back.is_header(made):
            merged.append(origins)
    differing = missing.union(
        blamed, *(there.fields[place].sources for place, _ in back.link_losses)
    )
    differing.update(*(origins for origins in merged if not differing.isdisjoint(origins)))
    if leader_codes(there.source.leader, schema) != leader_codes(back.leader, schema):
        differing.add(LEADER_INDEX)
    return differing


def _is_same(this: Field, that: Field, schema: Schema) -> bool:
    if this == that:
        return True
    if (this.tag, this.indicators, len(this.codes)) != (that.tag, that.indicators, len(that.codes)):
        return False
    is_in_place = _MOVABLE.sub("", this.codes) == _MOVABLE.sub("", that.codes)
    return is_in_place and essence(this, schema) == essence(that, schema)


def is_tangled(findings: list[Finding]) -> bool:
    """Whether restoring could mistake one link for another, so that it must be tried.

    That takes a readable link that the target cannot say. A record on its way back is not tried.
    """
    if any(finding.code == ORIGINAL_RESTORED.code for finding in findings):
        return False
    return any(
        code == found.TOO_MANY_LINKS.code
        or (code == found.LINK_DETAIL.code and value[0] == "$" and not unreadable)
        for code, _, value, _, unreadable in findings
    )
