"""The fields that must be kept along with another, for it to convert the same way again."""

from .. import tables
from ..record import Record
from ..schema import Schema, expand_tags
from .engine import Engine, Mapped


def rival_sets(schema: Schema) -> list[frozenset[str]]:
    """Sets of tags that compete for one place, so that each field converts by what the others are."""
    rivals = [] if schema.is_authority else tables.load("crosswalk")["rivals"][schema.family]
    return [schema.titles, schema.main_entries, *map(expand_tags, rivals)]


class Companions:
    """An 880 needs its regular field. Rivals, and header fields of one tag, go all or none."""

    def __init__(self, engine: Engine) -> None:
        sets = [*rival_sets(engine.direction.source), *(frozenset([t]) for t in engine.front.tags)]
        self._sets = {tag: tags for tags in sets for tag in tags}

    def of(self, kept: set[int], record: Record, mapped: Mapped) -> set[int]:
        """The indexes of the further fields to keep."""
        fields, links, sets = record.fields, mapped.unlinked.links, self._sets
        needed = set(kept)
        for index in kept.intersection(links):
            if group := links[index].script_group:
                needed.add(group.members[0])
        tags = {fields[index].tag for index in needed if index >= 0}.intersection(sets)
        if tags:
            rivals = frozenset().union(*[sets[tag] for tag in tags])
            needed.update([index for index, field in enumerate(fields) if field.tag in rivals])
        return needed - kept
