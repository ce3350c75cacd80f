"""An 886 with no seal comes from release 0.1 or from another system.

All that is known of that release is in `mappings/unsealed.toml`. In doubt an original stays in 886.
"""

from ...crosswalk.engine import Crosswalk
from ...crosswalk.mapped import Mapped
from ...model.general_data import GENERAL_DATA
from ...model.record import LEADER, Field, Record
from ...model.schema import passes_through
from ...model.steps import finished
from ..originals import Original
from ..replacement import Replacement
from .by_codes import has_other_relators, header_tags, match_header
from .by_words import match_by_words


def match(
    originals: list[Original], mapped: Mapped, crosswalk: Crosswalk, way_back: Crosswalk
) -> list[Replacement]:
    """The originals that stand."""
    if crosswalk.direction.source.is_holdings:
        return []  # release 0.1 converted none, so nothing is known of such an 886

    def round_trip(record: Record) -> Record:
        there = finished(way_back.convert(record)).record
        return finished(crosswalk.convert(there)).record

    direction = crosswalk.direction
    tags = header_tags(direction.target) if direction.crosses else {GENERAL_DATA}
    header = [one for one in originals if one.field.tag in tags]
    others = [one for one in originals if one.field.tag not in tags]
    matched = match_by_words(others, mapped, direction) if others else []
    matched = [one for one in matched if not has_other_relators(one, round_trip, mapped.leader)]
    return matched + (match_header(header, mapped, round_trip, direction.target) if header else [])


def is_foreign(original: Field, way_back: Crosswalk) -> bool:
    """Whether an original is a local field, which release 0.1 would have copied and not kept."""
    is_local = passes_through(original.tag) and original.tag != LEADER
    return is_local and "6" not in original.codes and way_back.planner.is_copied(original.tag)
