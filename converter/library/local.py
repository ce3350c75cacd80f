"""A library's own rules, for a record that stays in its dialect."""

from collections.abc import Callable

from msgspec.structs import replace

from ..control.groups import LinkStyle, Loss
from ..control.link import link
from ..control.unlink import unlink
from ..crosswalk.local_fields import put_in
from ..crosswalk.local_rules import LocalRules, Ruling
from ..crosswalk.mapped import Made, Mapped
from ..findings import Action
from ..findings.conversion import LINK_DETAIL
from ..findings.keeping import KEPT_FOR_EXACTNESS
from ..keeping.field886 import Kept, wrap
from ..keeping.keeper import Converted
from ..keeping.lean import lean_losses
from ..model.formats import Keep
from ..model.record import Field, Record
from ..model.schema import Schema
from ..model.steps import Steps
from .options import Options


def with_rules(
    repair: Callable[[Record], Steps[Converted]], schema: Schema, style: LinkStyle, options: Options
) -> Callable[[Record], Steps[Converted]]:
    """The repair of a record, followed by those of the profile's rules that hold for it."""
    rules = LocalRules(options.profile.rules, options.profile.tables, schema, schema)

    def convert(record: Record) -> Steps[Converted]:
        repaired, repairs = yield from repair(record)
        result, findings = _applied(rules, style, options.keep, repaired)
        return result, repairs + findings

    return convert if rules else repair


def _applied(rules: LocalRules, style: LinkStyle, keep: Keep, record: Record) -> Converted:
    """Only the fields that a rule reads are touched. Their 886s have no way back, so no seal."""
    schema = rules.target
    unlinked = unlink(record.fields, schema)
    ruling = rules.apply(record.leader, unlinked)
    fields = [Made(field, (index,)) for index, field in enumerate(record.fields)]
    losses = [loss for loss in unlinked.losses if loss[0] in ruling.results]
    for index in sorted(ruling.results.keys() & unlinked.links.keys()):
        links = unlinked.links[index]
        fields[index].links = replace(links, groups=())  # their other members are not relinked
        if links.groups:
            losses.append((index, LINK_DETAIL(unlinked.fields[index].tag, "its partner")))
    mapped = Mapped(record, unlinked, record.leader, fields, frozenset(), losses, [], [], [])
    put_in(ruling, mapped, schema)
    losses = _losses(mapped, ruling, keep, schema)
    kept = sorted({index for index, finding in losses if finding.action is Action.KEPT})
    holders = [wrap(Kept(schema.dialect, record.fields[index], None)) for index in kept]
    result = Record(mapped.leader, _arranged(mapped, holders, schema, style))
    return result, [*mapped.findings, *(finding for _, finding in mapped.notes + losses)]


def _losses(mapped: Mapped, ruling: Ruling, keep: Keep, schema: Schema) -> list[Loss]:
    """Each loss, with the action that the user has chosen for it."""
    losses = [loss for loss in mapped.losses + mapped.link_losses if loss[0] in ruling.results]
    if keep is Keep.DATA:
        return lean_losses(losses, mapped, schema)
    if keep is Keep.NONE:
        return [(index, finding._replace(action=Action.DROPPED)) for index, finding in losses]
    if keep is Keep.EXACT:
        fields, said = mapped.unlinked.fields, dict(losses)
        changed = (at for at, made in ruling.results.items() if made != [fields[at]])
        losses += [(at, KEPT_FOR_EXACTNESS(fields[at].tag)) for at in changed if at not in said]
    return losses


def _arranged(
    mapped: Mapped, holders: list[Field], schema: Schema, style: LinkStyle
) -> tuple[Field, ...]:
    """A field with a new tag goes after the last that is not higher; all others stay in place."""
    linked = [made.field for made in mapped.fields]
    link(linked, {at: m.links for at, m in enumerate(mapped.fields) if m.links}, schema, style)
    staying: list[Field] = []
    moving = holders
    for field, made in zip(linked, mapped.fields):
        stays = made.sources and mapped.source.fields[made.sources[0]].tag == field.tag
        (staying if stays else moving).append(field)
    for field in moving:
        places = reversed(range(len(staying)))
        staying.insert(next((at + 1 for at in places if staying[at].tag <= field.tag), 0), field)
    return tuple(staying)
