"""The fields that must be kept along with another, for it to convert the same way again."""

from ..crosswalk.engine import Engine
from ..crosswalk.mapped import Mapped
from ..model import tables
from ..model.schema import Schema, expand_tags


def rival_sets(schema: Schema) -> list[frozenset[str]]:
    """Sets of tags that compete for one place, so that each converts by what the others are."""
    rivals = [] if schema.is_authority else tables.load("crosswalk")["rivals"][schema.family]
    return [schema.titles, schema.main_entries, *map(expand_tags, rivals)]


class Companions:
    """An 880 needs its regular field. Rivals, and header fields of one tag, go all or none.

    So do UNIMARC's script groups: their numbers recur on other tags, so a lone member could be
    taken for the partner of another.
    """

    def __init__(self, engine: Engine) -> None:
        sets = [*rival_sets(engine.direction.source), *(frozenset([t]) for t in engine.front.tags)]
        self._is_marc21 = engine.direction.source.is_marc21
        self._sets = {tag: tags for tags in sets for tag in tags}

    def of(self, kept: set[int], mapped: Mapped) -> set[int]:
        """The indexes of the further fields to keep."""
        fields, links, sets = mapped.source.fields, mapped.unlinked.links, self._sets
        needed: set[int] = set()
        rivals: set[str] = set()
        for index in kept:
            if index in links and (group := links[index].script_group):
                index = group.members[0]
                needed.update((index,) if self._is_marc21 else group.members)
            if index >= 0 and fields[index].tag in sets:
                rivals |= sets[fields[index].tag]
        if rivals:
            needed.update([index for index in mapped.notable if fields[index].tag in rivals])
        return needed - kept
