"""`--keep exact`: converting the result back, to see which fields would not return the same."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ..control.scripts import data_text
from ..crosswalk.draft import Worksheet
from ..crosswalk.engine import Engine
from ..crosswalk.frontmatter import NUMBER, NUMBER_SOURCE
from ..crosswalk.mapped import Assembled, Mapped
from ..model.general_data import GENERAL_DATA
from ..model.record import Field, Record
from ..model.schema import KEPT, Schema
from .comparison import differ_in_link_alone, essence, leader_codes, mandatory_tags


def inexact(
    records: Sequence[Mapped], assembled: Sequence[Assembled], engine: Engine, way_back: Engine
) -> list[set[int]]:
    """For each record, the source fields that would come back changed; -1 is the leader."""
    results = [Record(one.leader, tuple(made.fields)) for one, made in zip(records, assembled)]
    back = way_back.map_all(results)
    linked = [one.linked(way_back.direction.target, way_back.direction.style) for one in back]
    return [_differing(*trip, engine) for trip in zip(records, assembled, back, linked)]


def _differing(
    mapped: Mapped, assembled: Assembled, back: Mapped, linked: list[Field], engine: Engine
) -> set[int]:
    record, schema = mapped.source, engine.direction.source
    fields = record.fields
    origins, order = mapped.origins(), assembled.order

    returned: list[tuple[Field, ...]] = [()] * len(fields)
    halfway = {}
    for field, place in zip(linked, back.origins(), strict=False):
        if order[place] < len(origins):
            index = origins[order[place]]
            returned[index] += (field,)
            halfway[index] = place
    in_header = set(mapped.header_sources)
    differing = set()
    for index, field in enumerate(fields):
        own = returned[index]
        if (len(own) == 1 and own[0] == field) or index in in_header:
            continue
        if field.tag == KEPT and tuple(mapped.results[index]) == (field,):
            continue  # it passes through, stale or from a third format
        is_same = len(own) == 1 and _is_same(own[0], field, schema)
        if not is_same or _moves(back.results[halfway[index]][0], index, mapped, engine):
            differing.add(index)
    if leader_codes(record.leader, schema) != leader_codes(back.leader, schema):
        differing.add(-1)
    return differing | _inexact_header(record, mapped, back, schema)


def is_tangled(mapped: Mapped) -> bool:
    """Whether restoring could mistake one field or link for another, so that it must be tried.

    That takes a link that the target cannot say, linked fields with the same result, or no title.
    """
    links, spelled = mapped.unlinked.links, mapped.unlinked.spelled
    linked = [index for index in links.keys() | spelled.keys() if mapped.results[index]]
    if not linked:
        return False
    if not mapped.title_script or any(
        i in spelled and mapped.results[i] for i, _ in mapped.link_losses
    ):
        return True
    results = mapped.results
    tags = {results[index][0].tag for index in linked}
    counts = Counter([tuple(made) for made in results if made and made[0].tag in tags])
    return any(counts[tuple(results[index])] > 1 for index in linked)


def _moves(returned: Field, index: int, mapped: Mapped, engine: Engine) -> bool:
    """Whether another order of control subfields matters: in the target they may be data."""
    if returned.values == mapped.unlinked.fields[index].values:
        return False
    sheet = Worksheet([returned], "", engine.planner.plans)
    again = engine.planner.plans[returned[:3]](returned, sheet)
    return [field[2:] for field in again] != [field[2:] for field in mapped.results[index]]


def _inexact_header(record: Record, mapped: Mapped, back: Mapped, schema: Schema) -> set[int]:
    """Header fields draw on one another, so they are compared tag by tag."""
    indexes: dict[str, list[int]] = defaultdict(list)
    for index in mapped.header_sources:
        indexes[record.fields[index].tag].append(index)
    returned: dict[str, list[Field]] = defaultdict(list)
    for field, _ in back.header:
        returned[field.tag].append(field)
    differing: set[int] = set()
    for tag, own in indexes.items():
        others = returned.pop(tag, ())
        if len(own) != len(others):
            differing.update(own)
        for index, other in zip(own, others, strict=False):
            if not _is_same(record.fields[index], other, schema):
                differing.update(own)
    for tag in returned.keys() - mandatory_tags(schema):
        differing.update(indexes[NUMBER] if tag == NUMBER_SOURCE else mapped.header_sources)
    return differing


def _is_same(this: Field, that: Field, schema: Schema) -> bool:
    if this == that:
        return True
    if this[:2] != that[:2] or len(this.codes) != len(that.codes):
        return False
    if differ_in_link_alone(this, that, schema):
        return True
    declares_encoding = this.tag == GENERAL_DATA and not schema.is_marc21
    if not declares_encoding and (this.codes.isalpha() or data_text(this) != data_text(that)):
        return False
    return essence(this, schema) == essence(that, schema)
