"""The way of a record, from decoded to ready for encoding."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial

from ..control.groups import LinkStyle
from ..control.identifiers import Identifiers
from ..control.scripts import script_named
from ..control.tidying import tidy
from ..crosswalk.completion import Completion
from ..crosswalk.direction import Defaults, Direction, Overlay
from ..crosswalk.engine import Crosswalk
from ..findings.keeping import NOT_EXACT
from ..keeping.comparison import differences
from ..keeping.exactness import is_tangled
from ..keeping.keeper import Converted, Keeper
from ..keeping.originals import originals_in, unmergeable
from ..keeping.repairing import resealed
from ..keeping.restoring import Restorer
from ..model.formats import Dialect, Format, Keep
from ..model.notation import format_field
from ..model.record import Field, Record
from ..model.schema import schema_of
from ..model.steps import Steps, finished
from .options import Options

Pipeline = Callable[[Record], Steps[Converted]]


def pipeline_for(source: Format, options: Options) -> Pipeline:
    """The function that converts records of one format."""
    if source.dialect is options.target:
        repair = partial(_repair, source, options)
        if not options.profile.rules:
            return repair
        from .local import with_rules  # most runs have none

        return with_rules(repair, schema_of(*source), _style(options), options)
    crossing = Crossing(source, options.target, options)
    return crossing.convert_exactly if options.keep is Keep.EXACT else crossing.convert


def _repair(format: Format, options: Options, record: Record) -> Steps[Converted]:
    """A record that stays in its dialect: no field is mapped, kept or restored."""
    schema = schema_of(*format)
    repaired, findings = tidy(record, schema, script_named(options.primary_script))
    yield
    return resealed(record, repaired, range(len(record.fields)), schema), findings


class Crossing:
    """Converts records from one dialect to another."""

    def __init__(self, source: Format, target: Dialect, options: Options) -> None:
        self._source, self._target, self._options = source, target, options
        self._crosswalk = _crosswalk(source, target, options)
        way_back = cache(lambda: self._opposite._crosswalk)
        self._restorer = Restorer(self._crosswalk, way_back)
        self._complete = Completion(self._crosswalk.direction)
        self._keeper = Keeper(self._crosswalk, options.keep)

    def convert(self, record: Record, keep_everything: bool = False) -> Steps[Converted]:
        """The way of a record."""
        originals = originals_in(record, self._crosswalk.direction.source)
        unlinked = self._crosswalk.unlink(record)
        yield
        apart = unmergeable(originals, record, self._target)
        mapped = yield from self._crosswalk.map(record, unlinked, apart)
        restored = self._restorer.restore(mapped, originals)
        linked = self._crosswalk.link(self._complete(restored))
        yield
        if self._options.keep is not Keep.EXACT:
            return self._keeper.keep(linked, originals)
        back = yield from self._opposite._crosswalk.convert(linked.record)
        yield
        return self._keeper.keep_exactly(linked, originals, back, keep_everything)

    def convert_exactly(self, record: Record) -> Steps[Converted]:
        """A record with tangled links makes the whole round trip. If that fails, all is kept."""
        result, findings = yield from self.convert(record)
        if is_tangled(findings) and self._differences(record, result):
            result, findings = yield from self.convert(record, keep_everything=True)
            findings += [
                NOT_EXACT(f.tag, format_field(f)) for f in self._differences(record, result)
            ]
        return result, findings

    def _differences(self, record: Record, result: Record) -> list[Field]:
        back, _ = finished(self._opposite.convert(result))
        lost, added = differences(record, back, self._source.dialect)
        return lost or added

    @cached_property
    def _opposite(self) -> "Crossing":
        source = self._source._replace(dialect=self._target)
        return Crossing(source, self._source.dialect, replace(self._options, keep=Keep.UNMAPPED))


@lru_cache(maxsize=32)
def _crosswalk(source: Format, target: Dialect, options: Options) -> Crosswalk:
    """Converters share the crosswalk of a direction, and so the plans that it has compiled."""
    profile = options.profile
    direction = Direction(
        source=schema_of(*source),
        target=schema_of(target, source.record_type),
        identifiers=Identifiers(options.id_source, dict(profile.id_prefixes)),
        style=_style(options),
        overlay=Overlay(
            profile.entries(source.record_type),
            profile.institutions,
            profile.id_subfields,
            Defaults(profile.agency, profile.country, profile.language),
            profile.defaults,
        ),
    )
    if not (profile.rules or direction.overlay.entries):
        return Crosswalk(direction)
    from ..crosswalk.local_fields import LocalCrosswalk  # most runs have none

    return LocalCrosswalk(direction, profile.rules, profile.tables)


def _style(options: Options) -> LinkStyle:
    profile = options.profile
    return LinkStyle(script_named(options.primary_script), profile.repeat_names, profile.iso15924)
