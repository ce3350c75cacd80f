"""The table engine: a record's fields, unlinked and converted one by one."""

from collections.abc import Sequence

from ..control.groups import Group, Loss, Unlinked
from ..control.scripts import Language, script_of_field
from ..findings import conversion as found
from ..model.record import Field, Record, new_field
from ..model.schema import KEPT
from .direction import Direction
from .draft import Worksheet
from .frontmatter import FrontMatter
from .mapped import Assembled, Mapped
from .opening import Opened, Opener
from .planner import Planner


class Engine:
    """Maps the records of one direction."""

    def __init__(self, direction: Direction) -> None:
        self.direction = direction
        self.front = FrontMatter(direction)
        self.planner = Planner(direction, self.front.tags)
        self._opener = Opener(direction, self.front, self.planner)

    def map(self, record: Record, title_script: str | None = None) -> Mapped:
        """Unlink and convert every field. `title_script` overrides what the title is written in."""
        return self.map_all([record], title_script)[0]

    def map_all(self, records: Sequence[Record], title_script: str | None = None) -> list[Mapped]:
        """`map` for several records, which take each step together."""
        opened = list(map(self._opener.open, records))
        results = list(map(self._map_fields, opened))
        return [self._close(one, *made, title_script) for one, made in zip(opened, results)]

    def assemble(self, mapped: Mapped) -> Assembled:
        """Link the mapped fields and put them in order."""
        return mapped.assemble(self.direction.target, self.direction.style)

    def _close(
        self,
        opened: Opened,
        results: list[Sequence[Field]],
        unmapped: list[int],
        title_script: str | None,
    ) -> Mapped:
        """Convert the header, which depends on what the title came to, and gather the losses."""
        record, unlinked, fields, in_header, surveyed, holders, title, language, sheet = opened
        heading = results[title][0] if title is not None and results[title] else None
        if title_script is None and heading:
            title_script = self._title_script(heading, unlinked, title, language)
        headings = sheet.heading, heading.tag if heading else ""
        header, in_header = self.front.convert(
            record.leader, fields, in_header, headings, title_script
        )
        findings = unlinked.findings + header.findings
        if not heading:
            findings.append(found.MISSING_FIELD("", "no title or heading"))
        losses = (
            _with_unmapped(sheet.losses, unmapped, unlinked.fields) if unmapped else sheet.losses
        )
        return Mapped(
            record,
            header.leader,
            unlinked,
            results,
            header.fields,
            in_header,
            in_header + surveyed,
            holders,
            header.losses + losses,
            self._link_losses(unlinked, results),
            sheet.notes,
            findings,
            title_script or "",
        )

    def _map_fields(self, opened: Opened) -> tuple[list[Sequence[Field]], list[int]]:
        """What each field comes to, and the indexes of those that come to nothing."""
        fields, in_header, sheet = opened.fields, opened.in_header, opened.sheet
        links = opened.unlinked.links
        plans = self.planner.plans
        alternates = [index for index, own in links.items() if own.alternate] if links else []
        apart = {*in_header, *alternates}
        results: list[Sequence[Field]] = [()] * len(fields)
        unmapped = []
        for index, field in enumerate(fields):
            if index in apart:
                continue
            tag, indicators, codes, values = field
            if "" in values:
                field = fields[index] = self._without_empty_subfields(field)
                codes = field.codes
            sheet.index = index
            if made := plans[tag, indicators, codes](field, sheet):
                results[index] = made
            else:
                unmapped.append(index)
        sheet.alternate = True
        for index in alternates:
            group = links[index].script_group
            regular = group.members[0] if group else index
            sheet.index, sheet.lead = index, results[regular][0].tag if results[regular] else ""
            results[index] = self._map_alternate(fields[index], fields[regular], sheet)
            if not results[index] and index not in in_header:
                unmapped.append(index)
        return results, unmapped

    def _map_alternate(self, field: Field, regular: Field, sheet: Worksheet) -> Sequence[Field]:
        """The regular field decides the entry and the target tag."""
        if "" in field.values:
            field = self._without_empty_subfields(field)
        tag, lead_indicators, lead_codes, _ = regular
        plans = self.planner.alternate_plans
        plan = plans[tag, lead_indicators, lead_codes, field.indicators, field.codes]
        made = plan(field if field.tag == tag else field._replace(tag=tag), sheet)
        if made and sheet.lead and made[0].tag != sheet.lead:
            return (new_field(Field, (sheet.lead, *made[0][1:])), *made[1:])
        return made

    def _without_empty_subfields(self, field: Field) -> Field:
        if field.is_control or field.tag == KEPT or self.planner.is_copied(field.tag):
            return field
        return Field.of(field.tag, field.indicators, (s for s in field.subfields if s[1]))

    def _title_script(
        self, title: Field, unlinked: Unlinked, index: int | None, language: Language
    ) -> str:
        """The script of the title that will stand first."""
        own = None if index is None else unlinked.links.get(index)
        if not (own and own.script):
            return script_of_field(title, language).unimarc
        primary, members = self.direction.style.primary_script, own.script_group
        if (
            primary
            and members
            and any(unlinked.links[i].script is primary for i in members.members)
        ):
            return primary.unimarc
        return own.script.unimarc

    def _link_losses(self, unlinked: Unlinked, results: list[Sequence[Field]]) -> list[Loss]:
        """What of the links cannot be said. A group with an unconverted member is kept whole."""
        if not unlinked.links:
            return unlinked.losses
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


def _with_unmapped(losses: list[Loss], unmapped: list[int], fields: list[Field]) -> list[Loss]:
    """For a field that came to nothing, one finding stands in for any others."""
    whole = set(unmapped)
    losses = [loss for loss in losses if loss[0] not in whole]
    for index in unmapped:
        tag, _, codes, values = fields[index]
        losses.append((index, found.FIELD_UNMAPPED(tag, " ".join(values), codes)))
    return losses
