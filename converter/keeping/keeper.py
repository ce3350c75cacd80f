"""Deciding which source fields to keep, and putting them into the converted record."""

from bisect import bisect_right

from ..control.groups import Loss
from ..crosswalk.engine import Crosswalk
from ..crosswalk.mapped import LEADER_INDEX, Mapped
from ..findings import Action, Finding, Kind
from ..findings import keeping as found
from ..model.formats import Keep
from ..model.record import LEADER, Field, Record
from ..model.schema import KEPT
from .exactness import inexact
from .field886 import Kept, wrap
from .lean import lean_losses
from .originals import Original
from .sealing import renewed, seals

Converted = tuple[Record, list[Finding]]
"""A converted record, and what there is to say about it."""


class Keeper:
    """Finishes the records of one direction."""

    def __init__(self, crosswalk: Crosswalk, keep: Keep) -> None:
        self._crosswalk, self._keep = crosswalk, keep
        self._source, self._target = crosswalk.direction.source, crosswalk.direction.target

    def keep(self, mapped: Mapped, originals: list[Original]) -> Converted:
        """The record with a sealed 886 for each field that lost something."""
        losses = mapped.losses + mapped.link_losses
        if self._keep is Keep.DATA:
            losses = lean_losses(losses, mapped, self._source)
        else:
            losses = _ending_in(Action.DROPPED if self._keep is Keep.NONE else Action.KEPT, losses)
        return self._finish(mapped, originals, losses)

    def keep_exactly(
        self, mapped: Mapped, originals: list[Original], back: Mapped, everything: bool
    ) -> Converted:
        """Keep each field that is not in `back` as it was, or else `everything`."""
        differing = inexact(mapped, back, self._source)
        differing.update(one.holder for one in originals if one.dialect is self._target.dialect)
        if everything:
            is_copied = self._crosswalk.planner.is_copied
            differing.update(
                index
                for index, field in enumerate(mapped.source.fields)
                if not is_copied(field.tag) or ("6" in field.codes and field.tag != KEPT)
            )
        # What really comes back decides, so a loss of a field that returns was none.
        losses = [loss for loss in mapped.losses if loss[0] in differing] + mapped.link_losses
        unexplained = differing.difference(index for index, _ in losses)
        losses += _losses_of(unexplained, found.KEPT_FOR_EXACTNESS, mapped)
        return self._finish(mapped, originals, _ending_in(Action.KEPT, losses))

    def _finish(self, mapped: Mapped, originals: list[Original], losses: list[Loss]) -> Converted:
        notes = mapped.notes
        if settled := mapped.settled:
            losses = [loss for loss in losses if loss[0] not in settled]
            notes = [note for note in notes if note[0] not in settled]
        kept = {index for index, finding in losses if finding.action is Action.KEPT}
        if merged := _merged_with(kept, mapped) - settled:
            losses += _losses_of(merged, found.FIELDS_MERGED, mapped)
        findings = [*mapped.findings, *[finding for _, finding in notes + losses]]
        return self._with_kept(sorted(kept | merged), mapped, originals), findings

    def _with_kept(self, kept: list[int], mapped: Mapped, originals: list[Original]) -> Record:
        record, dialect = mapped.record, self._source.dialect
        at = bisect_right(record.fields, KEPT, key=lambda field: field.tag)
        if kept:
            sealed = seals(kept, record, mapped, self._source, self._target)
            holders = [
                wrap(Kept(dialect, _as_kept(mapped.source, index), seal))
                for index, seal in zip(kept, sealed)
            ]
            record = Record(record.leader, (*record.fields[:at], *holders, *record.fields[at:]))
        if passing := [one for one in originals if self._passes_through(one, mapped)]:
            sources = [made.sources for made in mapped.fields]
            sources[at:at] = [(index,) for index in kept]
            record = renewed(record, sources, passing, self._target)
        return record

    def _passes_through(self, original: Original, mapped: Mapped) -> bool:
        """Whether an original of the third dialect stood, and is still in the record."""
        is_third = original.dialect is not self._target.dialect
        return is_third and original.results is not None and original.holder not in mapped.settled


def _ending_in(action: Action, losses: list[Loss]) -> list[Loss]:
    return [(at, f if f.action is action else f._replace(action=action)) for at, f in losses]


def _merged_with(kept: set[int], mapped: Mapped) -> set[int]:
    """The further fields that went into one result with a kept one.

    A header field needs only those of its own tag, as it replaces no other.
    """
    fields, header = mapped.source.fields, mapped.header
    merged = set()
    if tags := {fields[index].tag for index in kept & header}:
        merged = {index for index in header if fields[index].tag in tags}
    joint = [m.sources for m in mapped.fields if len(m.sources) > 1 and not mapped.is_header(m)]
    reached = set(kept)
    # An item brings its location, and that its other items.
    while further := {i for own in joint if not reached.isdisjoint(own) for i in own} - reached:
        reached |= further
    return (merged | reached) - kept


def _as_kept(record: Record, index: int) -> Field:
    """The leader is kept without its lengths, which depend on the container."""
    if index == LEADER_INDEX:
        return Field.control(LEADER, f"00000{record.leader[5:12]}00000{record.leader[17:]}")
    return record.fields[index]


def _losses_of(indexes: set[int], kind: Kind, mapped: Mapped) -> list[Loss]:
    fields = mapped.unlinked.fields
    return [(index, kind(fields[index].tag if index >= 0 else LEADER)) for index in sorted(indexes)]
