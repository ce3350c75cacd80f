"""The way of a record: map, restore what was kept, link, and keep what would be lost."""

from collections.abc import Callable, Sequence
from functools import cache, cached_property, lru_cache

from ..control.groups import LinkStyle
from ..control.identifiers import Identifiers
from ..control.scripts import script_named
from ..control.tidying import tidy
from ..crosswalk import Converted
from ..crosswalk.direction import Direction, Overlay
from ..crosswalk.engine import Engine
from ..crosswalk.header import Defaults
from ..findings import conversion as found
from ..keeping.comparison import differences
from ..keeping.exactness import is_tangled
from ..keeping.field886 import unwrap
from ..keeping.keeper import Keeper
from ..keeping.restoring import Restorer
from ..model.formats import Dialect, Format, Keep, RecordType
from ..model.notation import format_field
from ..model.record import Field, Record, tag_of
from ..model.schema import KEPT, schema_of
from .options import Options

Pipeline = Callable[[Sequence[Record]], list[Converted]]


def pipeline_for(source: Format, options: Options) -> Pipeline:
    """The function that converts records of one format."""
    if source.dialect is options.target:
        schema, primary = schema_of(*source), script_named(options.primary_script)
        return lambda records: [tidy(record, schema, primary) for record in records]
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
            overlay=Overlay(
                profile.entries(kind),
                profile.institutions,
                profile.id_subfields,
                Defaults(profile.agency, profile.country, profile.language),
            ),
        )
    )


class _Crossing:
    """Converts records from one dialect to another."""

    def __init__(self, source: Format, target: Dialect, options: Options) -> None:
        self._source, self._target, self._options = source, target, options
        [self._third] = set(Dialect) - {source.dialect, target}
        self._engine = self._engine_of(source.dialect, target)
        way_back = cache(lambda: self._engine_of(target, source.dialect))
        self._restorer = Restorer(self._engine, way_back, self._detour)
        self._keeper = Keeper(self._engine, options.keep, way_back)

    def __call__(self, records: Sequence[Record]) -> list[Converted]:
        if any(map(self._came_by_sibling, records)):
            return [self._retraced(record) for record in records]
        return self.convert(records)

    def convert(self, records: Sequence[Record], prove: bool = True) -> list[Converted]:
        """Convert records straight to the target."""
        mapped = self._engine.map_all(records)
        for one in mapped:
            self._restorer.restore(one)
        converted = self._keeper.finish(mapped)
        if self._options.keep is Keep.EXACT and prove:
            for at, one in enumerate(mapped):
                if not one.settled and is_tangled(one):
                    converted[at] = self._proven(one.source, converted[at])
        return converted

    def _retraced(self, record: Record) -> Converted:
        """Convert a record back by the way that it came."""
        findings = []
        for crossing in self._retracing if self._came_by_sibling(record) else [self]:
            [(record, further)] = crossing.convert([record])
            findings += further
        return record, findings

    def _proven(self, record: Record, converted: Converted) -> Converted:
        """Make the whole round trip. If it fails, keep every field; if that fails too, say so."""
        if not self._differences(record, converted[0]):
            return converted
        [(result, findings)] = self._keeper.finish([self._engine.map(record)], keep_all=True)
        differing = self._differences(record, result)
        return result, findings + [found.NOT_EXACT(f.tag, format_field(f)) for f in differing]

    def _differences(self, record: Record, converted: Record) -> list[Field]:
        [(returned, _)] = self._opposite.convert([converted], prove=False)
        lost, added = differences(record, returned, self._source.dialect)
        return lost or added

    def _came_by_sibling(self, record: Record) -> bool:
        """Whether a record on its way back to MARC 21 has originals from both of its steps."""
        if self._target is not Dialect.MARC21 or KEPT not in map(tag_of, record.fields):
            return False
        kept = filter(None, (unwrap(field) for field in record.fields if field.tag == KEPT))
        return {original.dialect for original in kept} >= {self._target, self._third}

    @cached_property
    def _opposite(self) -> "_Crossing":
        return self._crossing(self._target, self._source.dialect)

    @cached_property
    def _retracing(self) -> tuple["_Crossing", "_Crossing"]:
        source, third = self._source.dialect, self._third
        return self._crossing(source, third), self._crossing(third, self._target)

    def _detour(self) -> tuple[Engine, Engine]:
        source, third = self._source.dialect, self._third
        return self._engine_of(self._target, third), self._engine_of(third, source)

    def _crossing(self, source: Dialect, target: Dialect) -> "_Crossing":
        return _Crossing(self._source._replace(dialect=source), target, self._options)

    def _engine_of(self, source: Dialect, target: Dialect) -> Engine:
        return engine_for(source, target, self._source.record_type, self._options)
