"""`--keep exact`: converting the result back, to see which fields would not return the same."""

from collections import Counter, defaultdict

from ..comparison import essence, mandatory_tags
from ..record import LEADER, Field, Record
from ..schema import KEPT, Schema
from .draft import Job
from .engine import Assembled, Engine, Mapped
from .frontmatter import NUMBER, NUMBER_SOURCE


def inexact(
    record: Record, mapped: Mapped, assembled: Assembled, engine: Engine, way_back: Engine
) -> set[int]:
    """The indexes of the source fields that would come back changed; -1 is the leader."""
    schema = engine.direction.source
    back = way_back.map(Record(mapped.leader, tuple(assembled.fields)))
    returned = way_back.assemble(back)
    origins, back_origins = mapped.origins(), back.origins()
    body_length = len(back_origins) - len(back.header)

    by_source: dict[int, list[Field]] = defaultdict(list)
    before_linking: dict[int, Field] = {}
    for field, place in zip(*returned, strict=True):
        if place < body_length:
            [made_from] = back_origins[place]
            for index in origins[assembled.order[made_from]]:
                by_source[index].append(field)
                before_linking[index] = back.results[made_from][0]
    in_header = set(mapped.header_sources)
    differing = set()
    for index, field in enumerate(record.fields):
        own = by_source[index]
        if own == [field] or index in in_header:
            continue
        if field.tag == KEPT and list(mapped.results[index]) == [field]:
            continue  # it passes through, stale or from a third format
        if not _are_same(own, [field], schema) or _moves(
            before_linking[index], index, mapped, engine
        ):
            differing.add(index)
    leaders = [[Field.control(LEADER, leader)] for leader in (record.leader, back.leader)]
    if not _are_same(leaders[0], leaders[1], schema):
        differing.add(-1)
    return differing | _inexact_header(record, mapped, back, schema)


def is_tangled(mapped: Mapped) -> bool:
    """Whether restoring could mistake one field or link for another, so that it must be tried.

    That takes a link that the target cannot say, linked fields with the same result, or no title.
    """
    links = mapped.unlinked.spelled
    if not links:
        return False
    if not mapped.title_script or any(index in links for index, _ in mapped.link_losses):
        return True
    counts = Counter(map(tuple, mapped.results))
    return any(counts[tuple(mapped.results[index])] > 1 for index in links)


def _moves(returned: Field, index: int, mapped: Mapped, engine: Engine) -> bool:
    """Whether another order of control subfields matters: in the target they may be data."""
    if returned.values == mapped.unlinked.fields[index].values:
        return False
    job = Job([returned], "", engine.planner.plans)
    again = engine.planner.plans[returned[:3]](returned, job)
    return [field[2:] for field in again] != [field[2:] for field in mapped.results[index]]


def _inexact_header(record: Record, mapped: Mapped, back: Mapped, schema: Schema) -> set[int]:
    """Header fields draw on one another, so they are compared tag by tag."""
    indexes: dict[str, list[int]] = defaultdict(list)
    for index in mapped.header_sources:
        indexes[record.fields[index].tag].append(index)
    returned: dict[str, list[Field]] = defaultdict(list)
    for field, _ in back.header:
        returned[field.tag].append(field)
    differing = {
        index
        for tag, own in indexes.items()
        if not _are_same([record.fields[index] for index in own], returned[tag], schema)
        for index in own
    }
    for tag in returned.keys() - indexes.keys() - mandatory_tags(schema):
        differing.update(indexes[NUMBER] if tag == NUMBER_SOURCE else mapped.header_sources)
    return differing


def _are_same(these: list[Field], those: list[Field], schema: Schema) -> bool:
    if these == those:
        return True
    return len(these) == len(those) and all(
        this.tag == that.tag and essence(this, schema) == essence(that, schema)
        for this, that in zip(these, those, strict=True)
    )
