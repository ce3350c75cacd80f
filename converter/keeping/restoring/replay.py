"""Converting kept originals forward again."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...crosswalk.engine import Engine
from ...crosswalk.frontmatter import NUMBER, NUMBER_SOURCE
from ...crosswalk.mapped import Mapped
from ...model.record import Field, Record
from ..companions import rival_sets


class Original(NamedTuple):
    """A kept field, and the index of the 886 that holds it."""

    holder: int
    field: Field


class Replay:
    """The originals, converted among what they need of the record as it now comes back.

    They stand first in `hybrid`, so an original's place there is its index in `again`.
    """

    def __init__(
        self, forward: Engine, returning: Mapped, leader: str, originals: Sequence[Original]
    ) -> None:
        self.originals = originals
        self._forward, self._returning = forward, returning
        fields = [original.field for original in originals]
        self.hybrid = Record(leader, (*fields, *self._context(replaced_tags(fields))))
        self.again = forward.map(self.hybrid, returning.title_script)

    def of(self, originals: Sequence[Original]) -> "Replay":
        """The replay of other originals."""
        return Replay(self._forward, self._returning, self.hybrid.leader, originals)

    def by_detour(self, first: Engine, second: Engine) -> Sequence[Sequence[Field]]:
        """What each field of `hybrid` comes to by way of a third dialect."""
        halfway = first.map(self.hybrid, self._returning.title_script)
        fields, order = first.assemble(halfway)
        arrived = second.map(Record(halfway.leader, tuple(fields)))
        origins = halfway.origins()
        results: list[list[Field]] = [[] for _ in self.hybrid.fields]
        for made, place in zip(arrived.results, order):
            if place < len(origins):
                results[origins[place]] += made
        return results

    def _context(self, replaced: set[str]) -> Iterable[Field]:
        """The header, title and main entry, where the originals do not supply them."""
        returning = self._returning
        for field, origins in returning.header:
            if origins and field.tag not in replaced:
                yield field
        sets = rival_sets(self._forward.direction.source)
        wanted = frozenset().union(*(tags for tags in sets if tags.isdisjoint(replaced)))
        links = returning.unlinked.links
        for index, made in enumerate(returning.results):
            if made and made[0].tag in wanted and not (index in links and links[index].alternate):
                yield made[0]


def replaced_tags(originals: Iterable[Field]) -> set[str]:
    """The tags that the originals stand for. A 001 is kept only to say that it had no 003."""
    tags = {field.tag for field in originals}
    return tags | {NUMBER_SOURCE} if NUMBER in tags else tags
