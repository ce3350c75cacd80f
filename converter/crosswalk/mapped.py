"""A record between two formats: its fields converted, but not yet linked or in order."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..control.field_order import field_order
from ..control.groups import Links, LinkStyle, Loss, Unlinked
from ..control.link import link
from ..findings import Finding
from ..findings import conversion as found
from ..model.record import Field, Record
from ..model.schema import Schema


class Assembled(NamedTuple):
    """The linked target fields in their order, and the place that each had in `Mapped.origins`."""

    fields: list[Field]
    order: list[int]


@dataclass(slots=True)
class Mapped:
    """What a record's fields came to. An index is that of a source field; -1 is the leader."""

    source: Record
    leader: str
    unlinked: Unlinked
    results: list[Sequence[Field]]
    """By index; nothing for the fields that went into the header."""
    header: list[tuple[Field, tuple[int, ...]]]
    """Each header field, with the places in `header_sources` of the fields that it draws on."""
    header_sources: list[int]
    notable: list[int]
    """The header sources, and the fields that may be the title or the main entry."""
    holders: list[int]
    """The 886s."""
    losses: list[Loss]
    link_losses: list[Loss]
    notes: list[tuple[int, Finding]]
    """What is said of single fields and is no loss."""
    findings: list[Finding]
    title_script: str
    settled: Set[int] = frozenset()
    """The fields that gave way to a kept original, or held one."""

    def header_origins(self) -> list[tuple[Field, list[int]]]:
        """Each header field, with the indexes of the fields that it draws on."""
        sources = self.header_sources
        return [(field, [sources[at] for at in places]) for field, places in self.header]

    def origins(self) -> list[int]:
        """The index that each target field outside the header comes from."""
        return [index for index, made in enumerate(self.results) for _ in made]

    def assemble(self, target: Schema, style: LinkStyle) -> Assembled:
        """Link the fields and put them in order."""
        fields, links, families = self._link(target, style)
        order = field_order(fields, links, families, target)
        return Assembled(list(map(fields.__getitem__, order)), order)

    def linked(self, target: Schema, style: LinkStyle) -> list[Field]:
        """The linked fields, in the order of `origins` and then the header."""
        return self._link(target, style)[0]

    def _link(
        self, target: Schema, style: LinkStyle
    ) -> tuple[list[Field], dict[int, Links], list[list[int]]]:
        fields: list[Field] = []
        places = [0]
        for made in self.results:
            fields += made
            places.append(len(fields))
        for field, _ in self.header:
            fields.append(field)
        if not self.unlinked.links:
            return fields, {}, []
        links = self._links_by_place(places)
        families, unnumbered = link(fields, links, target, style)
        origins, sources = self.origins() if unnumbered else [], self.unlinked.fields
        for place in unnumbered:
            index = origins[place]
            self.link_losses.append((index, found.TOO_MANY_LINKS(sources[index].tag)))
        return fields, links, families

    def _links_by_place(self, places: list[int]) -> dict[int, Links]:
        """`places` says where the fields made from each source field begin, and the last end.

        Of the fields made from one source field, only the first has its script link.
        """
        links = {}
        for index, own in sorted(self.unlinked.links.items()):
            first, end = places[index], places[index + 1]
            if first < end:
                links[first] = own
            if first + 1 < end:
                links |= dict.fromkeys(range(first + 1, end), replace(own, script_group=None))
        return links
