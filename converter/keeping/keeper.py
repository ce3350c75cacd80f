"""Deciding which originals to keep, and putting them into the converted record."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from operator import itemgetter

from ..control.groups import Loss
from ..crosswalk import Converted
from ..crosswalk.engine import Engine
from ..crosswalk.mapped import Assembled, Mapped
from ..findings import Action, Kind
from ..findings import conversion as found
from ..model.formats import Keep
from ..model.record import LEADER, Field, Record, tag_of
from ..model.schema import KEPT
from .companions import Companions
from .exactness import inexact
from .field886 import wrap

_INDEX, _FINDING = itemgetter(0), itemgetter(1)


class Keeper:
    """Finishes the records of one direction. `way_back` gives the opposite engine, on demand."""

    def __init__(self, engine: Engine, keep: Keep, way_back: Callable[[], Engine]) -> None:
        self._engine, self._keep, self._way_back = engine, keep, way_back
        self._companions = Companions(engine)
        self._dialect = engine.direction.source.dialect.value

    def finish(self, records: Sequence[Mapped], keep_all: bool = False) -> list[Converted]:
        """Link the fields and keep the originals, except those that restoring has settled."""
        assembled = list(map(self._engine.assemble, records))
        if self._keep is Keep.EXACT:
            differing = inexact(records, assembled, self._engine, self._way_back())
            losses = [self._exact_losses(*pair, keep_all) for pair in zip(records, differing)]
        else:
            losses = [mapped.losses + mapped.link_losses for mapped in records]
        return list(map(self._keeping, records, assembled, losses))

    def _keeping(self, mapped: Mapped, assembled: Assembled, losses: list[Loss]) -> Converted:
        notes, settled, fields = mapped.notes, mapped.settled, assembled.fields
        if settled:
            losses = [loss for loss in losses if loss[0] not in settled]
            notes = [note for note in notes if note[0] not in settled]
        if self._keep is Keep.NONE:
            losses = [(index, finding._replace(action=Action.DROPPED)) for index, finding in losses]
        elif losses:
            kept = set(map(_INDEX, losses))
            if needed := self._companions.of(kept, mapped) - settled:
                losses += _findings_for(needed, found.KEPT_AS_CONTEXT, mapped)
            at = bisect_right(fields, KEPT, key=tag_of)
            fields[at:at] = self._wrapped(mapped.source, sorted(kept | needed))
        findings = [*mapped.findings, *map(_FINDING, notes + losses)]
        return Record(mapped.leader, tuple(fields)), findings

    def _exact_losses(self, mapped: Mapped, differing: set[int], keep_all: bool) -> list[Loss]:
        """What really comes back decides, so a loss of a field that returns was none."""
        if keep_all:
            fields = enumerate(mapped.source.fields)
            differing.update(index for index, field in fields if self._can_change(field))
        losses = [loss for loss in mapped.losses if loss[0] in differing] + mapped.link_losses
        unexplained = differing.difference(map(_INDEX, losses))
        return losses + _findings_for(unexplained, found.KEPT_FOR_EXACTNESS, mapped)

    def _can_change(self, field: Field) -> bool:
        is_copied = self._engine.planner.is_copied(field.tag) and "6" not in field.codes
        return not is_copied and field.tag != KEPT

    def _wrapped(self, record: Record, indexes: list[int]) -> list[Field]:
        fields, dialect = record.fields, self._dialect
        return [
            wrap(fields[at] if at >= 0 else _as_field(record.leader), dialect) for at in indexes
        ]


def _as_field(leader: str) -> Field:
    """The leader is kept without its lengths, which depend on the container."""
    return Field.control(LEADER, f"00000{leader[5:12]}00000{leader[17:]}")


def _findings_for(indexes: set[int], kind: Kind, mapped: Mapped) -> list[Loss]:
    fields = mapped.unlinked.fields
    return [(index, kind(fields[index].tag if index >= 0 else LEADER)) for index in sorted(indexes)]
