"""Making seals, and renewing those of the originals that pass through a conversion."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from msgspec.structs import replace

from ..crosswalk.mapped import LEADER_INDEX, Mapped
from ..model import tables
from ..model.record import LEADER, Field, Record
from ..model.schema import Schema, expand_tags
from .field886 import Kept, wrap
from .inventory import Found, Inventory
from .originals import Original, accounted_for
from .seal import Mark, Seal, digest


def seals(
    kept: list[int], record: Record, mapped: Mapped, source: Schema, target: Schema
) -> list[Seal]:
    """The seal for each of these source fields. `record` is that of `mapped`."""
    inventory, sources = Inventory(record, target), [made.sources for made in mapped.fields]
    sealed = []
    for index, own in _results(sources, kept).items():
        marks = []
        for place in own:
            marks.append(inventory.mark(place, len(set(sources[place])) if place >= 0 else 1))
        if is_header := index == LEADER_INDEX or index in mapped.header:
            tags = _drawn_on(source, mapped.source.fields[index].tag if index >= 0 else LEADER)
            for place in inventory.places(tags) if tags else ():
                if place not in own and (place < 0 or mapped.is_header(mapped.fields[place])):
                    marks.append(inventory.mark(place, 0))
        sealed.append(Seal(tuple(marks), is_header))
    return sealed


@cache
def _drawn_on(source: Schema, tag: str) -> frozenset[str]:
    """The tags of the other format from which the way back makes a header field."""
    table = tables.load("keeping")["drawn_on"][source.family][source.format.record_type]
    return expand_tags(next((tags for own, tags in table.items() if tag in expand_tags(own)), ""))


def renewed(
    record: Record, sources: Sequence[Sequence[int]], originals: list[Original], schema: Schema
) -> Record:
    """The record with its originals sealed to what their results have become.

    `sources` has, for each field, the indexes that its sources had in the earlier record, in
    which the `originals` of one format stood.
    """
    inventory, spent = Inventory(record, schema), accounted_for(originals)
    results = _results(sources, {index for one in originals for index in (one.holder, *one.places)})
    owners: dict[int, set[Original]] = defaultdict(set)
    for original in originals:
        for place in (place for index in original.own_places for place in results[index]):
            owners[place].add(original)

    def mark(original: Original, place: int, old: Mark, found: Found) -> Mark:
        is_mixed = place >= 0 and not spent.issuperset(sources[place])
        shares = len(owners[place]) + is_mixed if original in owners[place] else 0
        if place == LEADER_INDEX and not found.is_unchanged:
            return old  # it goes on showing that the status was changed
        if gained := [subfield for subfield in found.added if subfield[0] == "9"]:
            field = inventory.fields[place]
            bare = Field.of(
                field.tag, field.indicators, (s for s in field.subfields if s not in gained)
            )
            return Mark(field.tag, digest(bare, schema), 1, shares)
        return inventory.mark(place, shares)

    fields = list(record.fields)
    for original in originals:
        marks = {
            place: mark(original, place, old, found)
            for old, found in original.results or ()
            for place in results[found.place]
        }
        seal = original.seal and replace(original.seal, marks=tuple(marks.values()))
        for place in results[original.holder][:1]:
            fields[place] = wrap(Kept(original.dialect, original.field, seal))
    return Record(record.leader, tuple(fields))


def _results(sources: Sequence[Sequence[int]], wanted: Iterable[int]) -> Mapping[int, list[int]]:
    """For each wanted source field, the places of the fields that it went into."""
    results: dict[int, list[int]] = {index: [index] if index < 0 else [] for index in wanted}
    for place, own in enumerate(sources):
        for index in own:
            if index in results and index >= 0 and results[index][-1:] != [place]:
                results[index].append(place)
    return results
