"""The way of one record: map, restore what was kept, link, and keep what would be lost."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from operator import attrgetter

from ..comparison import declaring_unicode, differences
from ..control.groups import LinkStyle, Loss
from ..control.identifiers import Identifiers
from ..control.repair import repair
from ..control.scripts import script_named
from ..findings import Action, Finding, Kind
from ..findings import conversion as found
from ..formats import Dialect, Format, Keep, RecordType
from ..notation import format_field
from ..options import Options
from ..record import LEADER, Field, Record
from ..schema import KEPT, Schema, schema_of
from .companions import Companions
from .direction import Direction
from .engine import Engine
from .exactness import inexact, is_tangled
from .keeping import wrap
from .mapped import Mapped
from .restoring import Restorer

Pipeline = Callable[[Record], tuple[Record, list[Finding]]]

_TAG = attrgetter("tag")


def pipeline_for(source: Format, options: Options) -> Pipeline:
    """The function that converts records of one format."""
    if source.dialect is options.target:
        return lambda record: _within_dialect(record, schema_of(*source))
    return _Crossing(source, options.target, options)


@lru_cache(maxsize=32)
def engine_for(source: Dialect, target: Dialect, kind: RecordType, options: Options) -> Engine:
    """The engine of a direction. Its plans are compiled as records come, so it is shared."""
    profile = options.profile
    primary = script_named(options.primary_script)
    return Engine(
        Direction(
            source=schema_of(source, kind),
            target=schema_of(target, kind),
            identifiers=Identifiers(options.id_source, dict(profile.id_prefixes)),
            style=LinkStyle(primary, profile.repeat_names, profile.iso15924),
            profile=profile,
        )
    )


def _within_dialect(record: Record, schema: Schema) -> tuple[Record, list[Finding]]:
    fields, findings = repair(record.fields, schema)
    if schema.is_marc21:
        return Record(f"{record.leader[:9]}a{record.leader[10:]}", fields), findings
    declared = (declaring_unicode(f, schema) if f.tag == "100" else f for f in fields)
    return Record(record.leader, tuple(declared)), findings


class _Crossing:
    """Converts records from one dialect to another."""

    def __init__(self, source: Format, target: Dialect, options: Options) -> None:
        self._source, self._target, self._options = source, target, options
        self._engine = self._engine_of(source.dialect, target)
        self._companions = Companions(self._engine)

    def __call__(self, record: Record) -> tuple[Record, list[Finding]]:
        mapped = self._engine.map(record)
        settled = self._restore(record, mapped)
        converted = self._finish(record, mapped, settled)
        if self._options.keep is Keep.EXACT and not settled and is_tangled(mapped):
            return self._proven(record, converted)
        return converted

    def _restore(self, record: Record, mapped: Mapped) -> set[int]:
        has_kept = KEPT in map(_TAG, record.fields)
        return self._restorer.restore(record, mapped) if has_kept else set()

    def _finish(
        self, record: Record, mapped: Mapped, settled: set[int], keep_all: bool = False
    ) -> tuple[Record, list[Finding]]:
        """Link the fields and keep the originals, except those that restoring has `settled`."""
        engine, keep = self._engine, self._options.keep
        assembled = engine.assemble(mapped)
        losses = mapped.losses + mapped.link_losses
        if keep is Keep.EXACT:
            differing = inexact(record, mapped, assembled, engine, self._way_back)
            if keep_all:
                differing.update(
                    i for i, field in enumerate(record.fields) if self._can_change(field)
                )
            losses = [loss for loss in mapped.losses if loss[0] in differing] + mapped.link_losses
            losses += _further(differing, losses, found.KEPT_FOR_EXACTNESS, mapped)
        if settled:
            losses = [loss for loss in losses if loss[0] not in settled]
        fields = assembled.fields
        if keep is Keep.NONE:
            dropped = [finding._replace(action=Action.DROPPED) for _, finding in losses]
            return Record(mapped.leader, tuple(fields)), mapped.findings + dropped
        if losses:
            kept = {index for index, _ in losses}
            needed = self._companions.of(kept, record, mapped) - settled
            losses += _further(needed, losses, found.KEPT_AS_CONTEXT, mapped)
            at = bisect_right(fields, KEPT, key=_TAG)
            fields[at:at] = _wrapped(record, sorted(kept | needed), self._source.dialect.value)
        return Record(mapped.leader, tuple(fields)), mapped.findings + [f for _, f in losses]

    def _proven(
        self, record: Record, converted: tuple[Record, list[Finding]]
    ) -> tuple[Record, list[Finding]]:
        """Make the whole round trip. If it fails, keep every field; if that fails too, say so."""
        if self._differences(record, converted[0]):
            converted = self._finish(record, self._engine.map(record), set(), keep_all=True)
            converted[1].extend(
                found.NOT_EXACT(field.tag, format_field(field))
                for field in self._differences(record, converted[0])
            )
        return converted

    def _differences(self, record: Record, converted: Record) -> list[Field]:
        back = self._opposite
        mapped = back._engine.map(converted)
        returned, _ = back._finish(converted, mapped, back._restore(converted, mapped))
        lost, added = differences(record, returned, self._source.dialect)
        return lost or added

    def _can_change(self, field: Field) -> bool:
        is_copied = self._engine.planner.is_copied(field.tag) and "6" not in field.codes
        return not is_copied and field.tag != KEPT

    @cached_property
    def _opposite(self) -> "_Crossing":
        target = self._source._replace(dialect=self._target)
        return _Crossing(target, self._source.dialect, self._options)

    def _engine_of(self, source: Dialect, target: Dialect) -> Engine:
        return engine_for(source, target, self._source.record_type, self._options)

    @cached_property
    def _way_back(self) -> Engine:
        return self._engine_of(self._target, self._source.dialect)

    @cached_property
    def _restorer(self) -> Restorer:
        source, target = self._source.dialect, self._target
        [third] = set(Dialect) - {source, target}

        def detour() -> tuple[Engine, Engine]:
            return self._engine_of(target, third), self._engine_of(third, source)

        return Restorer(self._engine, lambda: self._way_back, detour)


def _further(indexes: set[int], losses: list[Loss], kind: Kind, mapped: Mapped) -> list[Loss]:
    """A finding for each of these fields that has none yet."""
    if not indexes:
        return []
    fields = mapped.unlinked.fields
    further = sorted(indexes.difference([index for index, _ in losses]))
    return [(index, kind(fields[index].tag if index >= 0 else LEADER)) for index in further]


def _wrapped(record: Record, indexes: Iterable[int], dialect: str) -> list[Field]:
    fields = record.fields
    return [
        wrap(fields[index] if index >= 0 else _bare_leader(record), dialect) for index in indexes
    ]


def _bare_leader(record: Record) -> Field:
    """Without its lengths, which depend on the container."""
    return Field.control(LEADER, f"00000{record.leader[5:12]}00000{record.leader[17:]}")
