"""The steps of one direction: unlink, map and link."""

from collections.abc import Callable, Container, Sequence

from msgspec.structs import replace

from ..control.field_order import field_order
from ..control.groups import Group, Loss, Unlinked
from ..control.link import link
from ..control.unlink import unlink
from ..findings import conversion as found
from ..model.record import Field, Record
from ..model.steps import Steps
from .direction import Direction
from .header.whole import WholeHeader
from .institutions import Institutions
from .mapped import Made, Mapped, unmapped
from .planner import Planner
from .whole_record import rules_for
from .worksheet import Worksheet

_Gated = tuple[frozenset[str] | None, Callable[[Worksheet], None]]
"""A half of a `RecordRule`, after the tags that it needs."""


class Crosswalk:
    """Converts the records of one direction. Its plans are compiled as records come."""

    def __init__(self, direction: Direction) -> None:
        self.direction = direction
        self.header = WholeHeader(direction)
        self.planner = Planner(direction, self.header.tags)
        self._institutions = Institutions(direction)
        rules = rules_for(direction)
        self._before = [(rule.tags, rule.before) for rule in rules if rule.before]
        self._after = [(rule.tags, rule.after) for rule in rules if rule.after]

    def convert(self, record: Record) -> Steps[Mapped]:
        """All three steps, with nothing restored or kept."""
        mapped = yield from self.map(record, self.unlink(record))
        return self.link(mapped)

    def unlink(self, record: Record) -> Unlinked:
        """The fields under their real tags, with their links as values that belong to no format."""
        fields = self._institutions.renamed(record.fields)
        source, style = self.direction.source, self.direction.style
        return unlink(fields, source, lambda: self.header.language(fields), style)

    def map(self, record: Record, unlinked: Unlinked, apart: Container[int] = ()) -> Steps[Mapped]:
        """Convert the fields and the header. The fields `apart` are merged with no other."""
        plans, links = self.planner.plans, unlinked.links
        sheet = Worksheet(record.leader, unlinked.fields, plans, links, apart, record.fields)
        in_header = self.header.indexes(sheet)
        _apply(self._before, sheet)
        alternates = [index for index, own in links.items() if own.alternate]
        yield
        self._map_fields(sheet, in_header, alternates)
        yield
        _apply(self._after, sheet)
        _retag(alternates, sheet)
        yield
        header = self.header.convert(sheet, in_header)
        yield
        findings = unlinked.findings + header.findings
        if self.direction.source.titles and (sheet.title is None or not sheet.results[sheet.title]):
            findings.append(found.MISSING_FIELD("", "no title or heading"))
        return Mapped(
            source=record,
            unlinked=unlinked,
            leader=header.leader,
            fields=_made(sheet) + [Made(field, sources) for field, sources in header.fields],
            header=frozenset(in_header),
            losses=header.losses + _losses(sheet, in_header),
            link_losses=self._link_losses(unlinked, sheet.results),
            notes=sheet.notes,
            findings=findings,
        )

    def link(self, mapped: Mapped) -> Mapped:
        """Write the links in the target's syntax, and put the fields in order."""
        target, made = self.direction.target, mapped.fields
        fields = [one.field for one in made]
        links = {place: one.links for place, one in enumerate(made) if one.links}
        families, unnumbered = link(fields, links, target, self.direction.style)
        for place in links:
            made[place].field = fields[place]
        for index in (made[place].sources[0] for place in unnumbered):
            tag = mapped.unlinked.fields[index].tag
            mapped.link_losses.append((index, found.TOO_MANY_LINKS(tag)))
        mapped.fields = [made[place] for place in field_order(fields, links, families, target)]
        return mapped

    def _map_fields(self, sheet: Worksheet, in_header: list[int], alternates: list[int]) -> None:
        others = {*in_header, *alternates, *sheet.merged}
        results, plans = sheet.results, sheet.plans
        for index, field in enumerate(sheet.fields):
            if index not in others:
                sheet.index = index
                given = self._given(sheet) if "" in field.values else field
                results[index] = plans[given.tag, given.indicators, given.codes](given, sheet)
        for index in alternates:
            if index not in sheet.merged:
                sheet.results[index] = self._map_alternate(sheet, index)
        sheet.alternate, sheet.lead = False, ""

    def _map_alternate(self, sheet: Worksheet, index: int) -> Sequence[Field]:
        """The regular field decides the entry, and each script brings its own shape."""
        field, first = self._given(sheet.at(index)), sheet.scripts_of(index)[0]
        regular, made = sheet.fields[first], sheet.results[first]
        sheet.alternate, sheet.lead = True, made[0].tag if made else ""
        plan = self.planner.alternate_plans[(*regular.shape, field.indicators, field.codes)]
        return plan(field if field.tag == regular.tag else replace(field, tag=regular.tag), sheet)

    def _given(self, sheet: Worksheet) -> Field:
        """The current field without its empty subfields, which no rule expects."""
        field = sheet.fields[sheet.index]
        if "" in field.values and not field.is_control and not self.planner.is_copied(field.tag):
            field = Field.of(field.tag, field.indicators, (s for s in field.subfields if s[1]))
            sheet.fields[sheet.index] = field
        return field

    def _link_losses(self, unlinked: Unlinked, results: list[Sequence[Field]]) -> list[Loss]:
        """What of the links cannot be said. A group with an unconverted member is lost whole."""
        losses = unlinked.losses + (unlinked.details if self.direction.crosses else [])
        broken: dict[Group, None] = {}
        for index, own in unlinked.links.items():
            made = results[index]
            if not made and own.script_group:
                broken[own.script_group] = None
            if own.groups and (not made or made[0].tag in self.direction.target.unlinked):
                broken |= dict.fromkeys(own.groups)
        for group in broken:
            for index in group.members:
                losses.append((index, found.LINK_DETAIL(unlinked.fields[index].tag, "its partner")))
        return losses


def _apply(rules: list[_Gated], sheet: Worksheet) -> None:
    lacks = sheet.tags.isdisjoint
    for tags, rule in rules:
        if tags is None or not lacks(tags):
            rule(sheet)


def _retag(alternates: list[int], sheet: Worksheet) -> None:
    """A rule may have moved a field, and its other scripts follow it."""
    for index in alternates:
        regular, made = sheet.results[sheet.scripts_of(index)[0]], sheet.results[index]
        if regular and made and made[0].tag != regular[0].tag:
            sheet.results[index] = (replace(made[0], tag=regular[0].tag), *made[1:])


def _made(sheet: Worksheet) -> list[Made]:
    """Of the fields made from one source field, only the first has its script link."""
    sources: dict[int, tuple[int, ...]] = {}
    for index, host in sheet.merged.items():
        sources[host] = (*sources.get(host, (host,)), index)
    for index, others in sheet.drawn_on.items():
        sources[index] = (*sources.get(index, (index,)), *others)
    made, links_of = [], sheet.links.get
    for index, fields in enumerate(sheet.results):
        if fields:
            own, links = sources.get(index) or (index,), links_of(index)
            made.append(Made(fields[0], own, links))
            if len(fields) > 1:
                links = links and replace(links, script_group=None)
                made += [Made(field, own, links) for field in fields[1:]]
    return made


def _losses(sheet: Worksheet, in_header: list[int]) -> list[Loss]:
    """For a field that came to nothing, one finding stands in for any others."""
    empty = {index for index, made in enumerate(sheet.results) if not made}.difference(in_header)
    if not empty:
        return sheet.losses
    lost = {index for index in empty if sheet.merged.get(index, index) in empty}
    losses = [loss for loss in sheet.losses if loss[0] not in lost]
    return losses + [(index, unmapped(sheet.sources[index])) for index in sorted(lost)]
