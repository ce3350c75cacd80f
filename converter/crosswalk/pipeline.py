"""The way of one record: map, restore what was kept, link, and keep what would be lost."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from operator import attrgetter

from ..comparison import declaring_unicode
from ..control.groups import LinkStyle, Loss
from ..control.identifiers import Identifiers
from ..control.repair import repair
from ..control.scripts import script_named
from ..findings import Action, Finding, Kind
from ..findings import conversion as found
from ..formats import Dialect, Format, Keep, RecordType
from ..options import Options
from ..record import LEADER, Field, Record
from ..schema import KEPT, Schema, schema_of
from .companions import Companions
from .direction import Direction
from .engine import Engine, Mapped
from .exactness import inexact
from .keeping import wrap
from .restoring import Restorer

Pipeline = Callable[[Record], tuple[Record, list[Finding]]]

_LEADER_INDEX = -1


def pipeline_for(source: Format, options: Options) -> Pipeline:
    """The function that converts records of one format."""
    if source.dialect is options.target:
        return lambda record: _within_dialect(record, schema_of(*source))
    return _Crossing(source, options)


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

    def __init__(self, source: Format, options: Options) -> None:
        self._source, self._options = source, options
        self._engine = self._engine_of(source.dialect, options.target)
        self._companions = Companions(self._engine)

    def __call__(self, record: Record) -> tuple[Record, list[Finding]]:
        engine, keep = self._engine, self._options.keep
        mapped = engine.map(record)
        settled: set[int] = set()
        if KEPT in map(attrgetter("tag"), record.fields):
            settled = self._restorer.restore(record, mapped)
        assembled = engine.assemble(mapped)
        losses = mapped.losses + mapped.link_losses
        if keep is Keep.EXACT:
            differing = inexact(record, mapped, assembled, engine, self._way_back)
            losses = [loss for loss in mapped.losses if loss[0] in differing] + mapped.link_losses
            losses += self._further(differing, losses, found.KEPT_FOR_EXACTNESS, mapped)
        if settled:
            losses = [loss for loss in losses if loss[0] not in settled]
        fields = assembled.fields
        if keep is Keep.NONE:
            dropped = [finding._replace(action=Action.DROPPED) for _, finding in losses]
            return Record(mapped.leader, tuple(fields)), mapped.findings + dropped
        if losses:
            kept = {index for index, _ in losses}
            needed = self._companions.of(kept, record, mapped) - settled
            losses += self._further(needed, losses, found.KEPT_AS_CONTEXT, mapped)
            at = bisect_right(fields, KEPT, key=attrgetter("tag"))
            fields[at:at] = self._wrapped(record, sorted(kept | needed))
        return Record(mapped.leader, tuple(fields)), mapped.findings + [f for _, f in losses]

    def _engine_of(self, source: Dialect, target: Dialect) -> Engine:
        return engine_for(source, target, self._source.record_type, self._options)

    @cached_property
    def _way_back(self) -> Engine:
        return self._engine_of(self._options.target, self._source.dialect)

    @cached_property
    def _restorer(self) -> Restorer:
        source, target = self._source.dialect, self._options.target
        [third] = set(Dialect) - {source, target}

        def detour() -> tuple[Engine, Engine]:
            return self._engine_of(target, third), self._engine_of(third, source)

        return Restorer(self._engine, lambda: self._way_back, detour)

    @staticmethod
    def _further(indexes: set[int], losses: list[Loss], kind: Kind, mapped: Mapped) -> list[Loss]:
        """A finding for each of these fields that has none yet."""
        if not indexes:
            return []
        fields = mapped.unlinked.fields
        further = sorted(indexes.difference([index for index, _ in losses]))
        return [(index, kind(fields[index].tag if index >= 0 else LEADER)) for index in further]

    def _wrapped(self, record: Record, indexes: Iterable[int]) -> list[Field]:
        dialect, fields = self._source.dialect.value, record.fields
        return [
            wrap(_bare_leader(record) if index == _LEADER_INDEX else fields[index], dialect)
            for index in indexes
        ]


def _bare_leader(record: Record) -> Field:
    """Without its lengths, which depend on the container."""
    return Field.control(LEADER, f"00000{record.leader[5:12]}00000{record.leader[17:]}")
