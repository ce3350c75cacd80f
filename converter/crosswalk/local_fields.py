"""Putting what a library's own rules and entries make into the converted record."""

from collections.abc import Container, Iterator, Mapping, Sequence
from string import ascii_lowercase

from msgspec.structs import replace

from ..control.groups import Group, Links, Unlinked
from ..findings import Finding
from ..findings import conversion as found
from ..findings.local import CODE_SET, WRITTEN_TWICE
from ..model.memo import Memo
from ..model.record import LEADER, Field, Record, indexes_with
from ..model.schema import KEPT, Schema, passes_through
from ..model.steps import Steps, finished
from .direction import Direction
from .engine import Crosswalk
from .local_rules import LocalRule, LocalRules, Ruling
from .mapped import LEADER_INDEX, Made, Mapped, unmapped
from .templates import LookUp
from .whole_record import defaults
from .worksheet import Worksheet

_STAND_IN = Field("own", "  ", "a", ("own",))
"""Takes the place of a field that a rule has read. No format has its tag, so it is copied."""

_TYPE_AND_LEVEL = (6, 7)


class LocalCrosswalk(Crosswalk):
    """The crosswalk under a profile with rules or entries."""

    def __init__(
        self, direction: Direction, rules: Sequence[LocalRule], tables: Mapping[str, LookUp]
    ) -> None:
        super().__init__(direction)
        self._rules = LocalRules(rules, tables, direction.source, direction.target)
        back = LocalRules(rules, tables, direction.target, direction.source)
        own = {rule.write for rule in self._rules} & {rule.read for rule in back if rule.subfields}
        for entry in direction.overlay.entries if direction.crosses else ():
            if not entry.only and entry.right:
                own.add(entry.left.tag if direction.target.is_marc21 else entry.right.tag)
        self._claimed = {tag for tag in own if tag and self.planner.is_copied(tag)}
        """The local tags that the profile gives a meaning in the target, and not in the source."""
        self._defaults = defaults.rule_for(direction)
        self._source_codes: Memo[tuple[int, str], str] = Memo(self._source_code)

    def map(self, record: Record, unlinked: Unlinked, apart: Container[int] = ()) -> Steps[Mapped]:
        """The tables convert the fields that the rules leave."""
        ruling, leader = self._rules.apply(record.leader, unlinked), record.leader
        for at in indexes_with(self._claimed, unlinked.fields) if self._claimed else ():
            if at not in ruling.results:  # a copy would pass for an item
                ruling.results[at] = []
                ruling.losses.append((at, unmapped(unlinked.fields[at])))
        rest = [_STAND_IN if at in ruling.results else f for at, f in enumerate(unlinked.fields)]
        # Type and level decide what the coded data mean, so the header must know them beforehand.
        kind = {at: ruling.positions[at] for at in _TYPE_AND_LEVEL if at in ruling.positions}
        leader = _with_codes(leader, {at: self._source_codes[at, kind[at]] for at in kind})
        mapped = yield from super().map(
            replace(record, leader=leader), replace(unlinked, fields=rest), apart
        )
        mapped.source, mapped.unlinked = record, unlinked
        if leader != record.leader:
            mapped.findings.append(_changed(leader, record.leader, kind))
        mapped.header |= {at for at in ruling.results if record.fields[at].tag in self.header.tags}
        self._supply_defaults(ruling, unlinked)
        put_in(ruling, mapped, self.direction.target)
        return mapped

    def _supply_defaults(self, ruling: Ruling, unlinked: Unlinked) -> None:
        if self._defaults and self._defaults.after:
            sheet = Worksheet("", [*unlinked.fields, Field.control(LEADER, "")], {})
            sheet.results = [ruling.results.get(at, ()) for at in range(len(unlinked.fields))]
            sheet.results.append(ruling.added)
            self._defaults.after(sheet)
            ruling.results = {at: list(sheet.results[at]) for at in ruling.results}
            ruling.added = list(sheet.results[LEADER_INDEX])
            ruling.notes += sheet.notes

    def _source_code(self, position: int, code: str) -> str:
        """The code of the source's leader that converts to this one."""

        def converted(candidate: str) -> str:
            record = Record(_with_codes("00000nam".ljust(24), {position: candidate}), ())
            return finished(Crosswalk.map(self, record, self.unlink(record))).leader[position]

        return next((own for own in code + ascii_lowercase if converted(own) == code), code)


def put_in(ruling: Ruling, mapped: Mapped, target: Schema) -> None:
    """Put the results of the rules in the place of what was made from the fields that they read."""
    mapped.fields = [heir for made in mapped.fields for heir in _heirs(made, ruling)]
    _settle_links(mapped, ruling, target)
    mapped.losses += ruling.losses
    mapped.notes += [note for note in ruling.notes if note[0] != LEADER_INDEX]
    mapped.findings += [finding for index, finding in ruling.notes if index == LEADER_INDEX]
    if ruling.added:
        _add(ruling.added, mapped)
    leader = _with_codes(mapped.leader, ruling.positions)
    if leader != mapped.leader:
        mapped.findings.append(_changed(leader, mapped.leader, ruling.positions))
        mapped.leader = leader
    written = {one.tag for made in (ruling.added, *ruling.results.values()) for one in made}
    mapped.findings += _repeats(written, mapped, target)
    if not written.isdisjoint(target.titles):
        mapped.findings = [f for f in mapped.findings if f[:2] != (found.MISSING_FIELD.code, "")]


def _repeats(tags: set[str], mapped: Mapped, target: Schema) -> Iterator[Finding]:
    for tag in sorted(tags):
        if (definition := target.definition(tag)) and not definition.repeats:
            own = [made for made in mapped.fields if made.field.tag == tag]
            if sum(not (made.links and made.links.alternate) for made in own) > 1:
                yield WRITTEN_TWICE("", tag)


def _heirs(made: Made, ruling: Ruling) -> Iterator[Made]:
    """Of the fields made from one source field, only the first has its script link."""
    if not made.sources or made.sources[0] not in ruling.results:
        yield made
        return
    links = made.links
    for field in ruling.results[made.sources[0]]:
        yield Made(field, made.sources, links)
        links = links and replace(links, script_group=None)


def _add(fields: list[Field], mapped: Mapped) -> None:
    """They count as made from the first field, so that `--keep exact` can take them out again."""
    first = (0,) if mapped.source.fields and mapped.source.fields[0].tag != KEPT else ()
    present = {made.field for made in mapped.fields}
    mapped.fields += [Made(one, first) for one in dict.fromkeys(fields) if one not in present]


def _settle_links(mapped: Mapped, ruling: Ruling, target: Schema) -> None:
    """Take out the links that cannot be written, and have their fields kept."""
    links = mapped.unlinked.links
    if not links:
        return
    broken: list[Group] = []
    for index, results in ruling.results.items():
        if index in links and not results:
            broken += links[index].groups
    local = [
        (made, made.links)
        for made in mapped.fields
        if made.links and passes_through(made.field.tag) and _is_own(made, mapped)
    ]
    link_codes = "6" if target.is_marc21 else "67"
    clashing = {
        own.script_group for made, own in local if not set(link_codes).isdisjoint(made.field.codes)
    }
    for made, own in local:
        broken += own.groups
        if own.script_group and own.script_group not in clashing:
            made.links = Links(own.script, own.script_code, own.alternate, own.script_group)
            continue
        made.links, (index, *_) = None, made.sources
        if own.alternate and links[index].script_group:
            mapped.fields.remove(made)  # unlinked, it would be a second copy
        if own.script or own.script_group:
            broken.append(links[index].script_group or Group(0, [index]))
    for index in dict.fromkeys(index for group in broken for index in group.members):
        loss = found.LINK_DETAIL(mapped.unlinked.fields[index].tag, "its partner")
        mapped.link_losses.append((index, loss))


def _is_own(made: Made, mapped: Mapped) -> bool:
    """Whether a field is more than a copy of its source."""
    return made.field != mapped.unlinked.fields[made.sources[0]]


def _with_codes(leader: str, codes: Mapping[int, str]) -> str:
    return "".join([codes.get(at, own) for at, own in enumerate(leader)]) if codes else leader


def _changed(leader: str, before: str, codes: Mapping[int, str]) -> Finding:
    changed = (
        f"/{at:02} {codes[at].replace(' ', '#')}" for at in codes if leader[at] != before[at]
    )
    return CODE_SET(LEADER, ", ".join(changed))
