"""The table engine: a record's fields, unlinked, mapped one by one, and linked again."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain
from typing import NamedTuple

from .. import tables
from ..control.groups import Group, Links, Loss, Unlinked
from ..control.link import link
from ..control.scripts import script_of_field
from ..control.unlink import unlink
from ..findings import Finding
from ..findings import conversion as found
from ..record import Field, Record
from ..schema import KEPT, expand_tags
from .direction import Direction
from .draft import Job
from .frontmatter import NUMBER, FrontMatter
from .institutions import Institutions
from .planner import Planner

_UNIFORM_TITLE = "500"


@dataclass(slots=True)
class Mapped:
    """A record's fields in the target format, before they are linked. Indexes are the source's."""

    leader: str
    unlinked: Unlinked
    results: list[Sequence[Field]]
    """What each source field came to; nothing for those that went into the header."""
    header: list[tuple[Field, tuple[int, ...]]]
    header_sources: list[int]
    losses: list[Loss]
    link_losses: list[Loss]
    findings: list[Finding]
    title_script: str

    def origins(self) -> list[tuple[int, ...]]:
        """The source fields of each target field, in the order that `Assembled.order` refers to."""
        body = [(index,) for index, made in enumerate(self.results) for _ in made]
        return body + [origins for _, origins in self.header]


class Assembled(NamedTuple):
    """The linked target fields in their order, and where each stood before sorting."""

    fields: list[Field]
    order: list[int]


class Engine:
    """Maps the records of one direction."""

    def __init__(self, direction: Direction) -> None:
        self.direction = direction
        self.front = FrontMatter(direction)
        self.planner = Planner(direction, self.front.tags)
        source = direction.source
        self._institutions = Institutions(direction)
        self._added = _added_forms(direction)
        uniform = {_UNIFORM_TITLE} if not source.is_marc21 and not source.is_authority else set()
        self._surveyed = self.front.tags | source.titles | source.main_entries | uniform

    def map(self, record: Record, title_script: str | None = None) -> Mapped:
        """Unlink and convert every field. `title_script` overrides what the title is written in."""
        direction, header_tags = self.direction, self.front.tags
        sources, surveyed = self._institutions.renamed(record.fields), self._surveyed
        notable = [index for index, field in enumerate(sources) if field.tag in surveyed]
        in_header = [index for index in notable if sources[index].tag in header_tags]
        language = self.front.header.language([sources[index] for index in in_header])
        unlinked = unlink(sources, direction.source, language, direction.style)

        job = Job(unlinked.fields, record.leader[7], self.planner.plans)
        fields = list(unlinked.fields)
        title = self._survey(fields, notable, unlinked.links, job)
        results = self._map_fields(fields, unlinked.links, job)
        if title is not None and not results[title]:
            title = None
        heading = None if title is None else results[title][0]
        if title_script is None:
            own = None if title is None else unlinked.links.get(title)
            title_script = self._title_script(heading, own, unlinked, language)
        header = self.front.convert(record.leader, fields, in_header, title_script)

        findings = unlinked.findings + job.findings + header.findings
        if title is None:
            findings.append(found.MISSING_FIELD("", "no title or heading"))
        if not record.identifier:
            findings.append(found.MISSING_FIELD(NUMBER, "no record number"))
        return Mapped(
            leader=self.front.with_entity(header.leader, heading),
            unlinked=unlinked,
            results=results,
            header=header.fields,
            header_sources=in_header,
            losses=header.losses + _with_unmapped(job.losses, results, in_header, unlinked.fields),
            link_losses=self._link_losses(unlinked, results),
            findings=findings,
            title_script=title_script,
        )

    def assemble(self, mapped: Mapped) -> Assembled:
        """Link the mapped fields and put them in order."""
        fields = [*chain.from_iterable(mapped.results), *(field for field, _ in mapped.header)]
        links = _links_by_place(mapped)
        order, unnumbered = link(fields, links, self.direction.target, self.direction.style)
        if unnumbered:
            origins, sources = mapped.origins(), mapped.unlinked.fields
            for index in (origins[place][0] for place in unnumbered):
                mapped.link_losses.append((index, found.TOO_MANY_LINKS(sources[index].tag)))
        return Assembled([fields[place] for place in order], order)

    def _survey(
        self, fields: list[Field], notable: list[int], links: dict[int, Links], job: Job
    ) -> int | None:
        """Find the title and the main entry. Further ones are retagged as added ones."""
        source = self.direction.source
        title = main = None
        for index in notable:
            field = fields[index]
            if field.tag in self.front.tags or (index in links and links[index].alternate):
                continue
            if field.tag in source.titles and title is None:
                title = index
            elif field.tag in source.main_entries and main is None:
                main, job.has_main_entry, job.has_main_name = index, True, field.tag != "130"
            elif field.tag in self._added and not field.is_control:
                tag, indicators = self._added[field.tag]
                fields[index] = field._replace(tag=tag, indicators=indicators or field.indicators)
                job.index = index
                job.lose(found.REPEATED_FIELD, " ".join(field.values))
            elif field.tag == _UNIFORM_TITLE and field.indicators[1:] == "1":
                job.has_main_entry = True
        for index, own in links.items():  # either may be in an 880 alone
            if own.alternate and not own.script_group:
                tag = fields[index].tag
                job.has_main_entry |= tag in source.main_entries
                title = index if title is None and tag in source.titles else title
        return title

    def _map_fields(
        self, fields: list[Field], links: dict[int, Links], job: Job
    ) -> list[Sequence[Field]]:
        plans = self.planner.plans
        alternates = {index: own for index, own in links.items() if own.alternate}
        results: list[Sequence[Field]] = [()] * len(fields)
        for index, field in enumerate(fields):
            if "" in field.values:
                field = fields[index] = self._without_empty_subfields(field)
            if index not in alternates:
                job.index = index
                results[index] = plans[field[:3]](field, job)
        job.alternate = True
        for job.index, own in alternates.items():
            regular = own.script_group.members[0] if own.script_group else job.index
            results[job.index] = self._map_alternate(
                fields[job.index], fields[regular], results[regular], job
            )
        return results

    def _map_alternate(
        self, field: Field, regular: Field, made: Sequence[Field], job: Job
    ) -> Sequence[Field]:
        """The regular field decides the entry and the target tag."""
        job.lead = made[0].tag if made else ""
        plan = self.planner.alternate_plans[(*regular[:3], field.indicators, field.codes)]
        results = plan(field if field.tag == regular.tag else field._replace(tag=regular.tag), job)
        if results and job.lead and results[0].tag != job.lead:
            return (results[0]._replace(tag=job.lead), *results[1:])
        return results

    def _without_empty_subfields(self, field: Field) -> Field:
        if field.is_control or field.tag == KEPT or self.planner.is_copied(field.tag):
            return field
        return Field.of(field.tag, field.indicators, (s for s in field.subfields if s[1]))

    def _title_script(
        self, title: Field | None, own: Links | None, unlinked: Unlinked, language: str
    ) -> str:
        if title is None:
            return ""
        primary = self.direction.style.primary_script
        if not (own and own.script):
            return script_of_field(title, language).unimarc
        members = own.script_group.members if own.script_group else ()
        if primary and any(unlinked.links[index].script is primary for index in members):
            return primary.unimarc
        return own.script.unimarc

    def _link_losses(self, unlinked: Unlinked, results: list[Sequence[Field]]) -> list[Loss]:
        """What of the links cannot be said. A group with an unconverted member is kept whole."""
        losses = unlinked.losses + (unlinked.details if self.direction.crosses else [])
        broken: dict[Group, None] = {}
        for index, own in unlinked.links.items():
            made = results[index]
            if not made and own.script_group:
                broken[own.script_group] = None
            if not made or made[0].tag in self.direction.target.unlinked:
                broken |= dict.fromkeys(own.groups)
        for index in (index for group in broken for index in group.members):
            losses.append((index, found.LINK_DETAIL(unlinked.fields[index].tag, "its partner")))
        return losses


def _added_forms(direction: Direction) -> dict[str, tuple[str, str]]:
    """The tag and indicators for a second title, heading or main entry."""
    if not direction.crosses:
        return {}
    source = direction.source
    table = tables.load("crosswalk")["added"][source.family][source.format.record_type]
    return {
        tag: (form[:3] + tag[len(form) :], form[4:].replace("#", " "))
        for patterns, form in table.items()
        for tag in expand_tags(patterns)
    }


def _with_unmapped(
    losses: list[Loss], results: list[Sequence[Field]], in_header: list[int], fields: list[Field]
) -> list[Loss]:
    """For a field that came to nothing, one finding stands in for any others."""
    unmapped = {index for index, made in enumerate(results) if not made}.difference(in_header)
    if not unmapped:
        return losses
    losses = [loss for loss in losses if loss[0] not in unmapped]
    for index in sorted(unmapped):
        tag, _, codes, values = fields[index]
        losses.append((index, found.FIELD_UNMAPPED(tag, " ".join(values), codes)))
    return losses


def _links_by_place(mapped: Mapped) -> dict[int, Links]:
    """Links by the place of the target field. Of several, the first has the script link."""
    by_source = mapped.unlinked.links
    if not by_source:
        return {}
    places = [0, *accumulate(map(len, mapped.results))]
    links = {}
    for index, own in sorted(by_source.items()):
        for place in range(places[index], places[index + 1]):
            links[place] = own if place == places[index] else replace(own, script_group=None)
    return links
