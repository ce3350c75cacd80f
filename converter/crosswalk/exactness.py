"""`--keep exact`: converting the result back, to see which fields would not return the same."""

from collections import defaultdict

from ..comparison import essence, mandatory_tags
from ..record import LEADER, Field, Record
from ..schema import KEPT, Schema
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
    for field, place in zip(*returned, strict=True):
        if place < body_length:
            for index in origins[assembled.order[back_origins[place][0]]]:
                by_source[index].append(field)
    in_header = set(mapped.header_sources)
    differing = {
        index
        for index, field in enumerate(record.fields)
        if (own := by_source.get(index)) != [field]
        and index not in in_header
        and not _are_same(own or [], [field], schema)
        and not (field.tag == KEPT and [field] == list(mapped.results[index]))
    }
    leaders = [[Field.control(LEADER, leader)] for leader in (record.leader, back.leader)]
    if not _are_same(leaders[0], leaders[1], schema):
        differing.add(-1)
    return differing | _inexact_header(record, mapped, back, schema)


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
