"""The `Converter`: one record in, one record and its findings out."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ..errors import RecordError
from ..findings import Finding
from ..findings.conversion import UNSUPPORTED_RECORD
from ..keeping.keeper import Converted
from ..model.detection import detect
from ..model.formats import Dialect, Format, Holdings, RecordType
from ..model.record import Record
from ..profiles import Profile
from .options import Options
from .pipeline import Pipeline, pipeline_for

if TYPE_CHECKING:
    import pymarc

_CONVERTIBLE = (RecordType.BIBLIOGRAPHIC, RecordType.AUTHORITY)


class Result(NamedTuple):
    """A converted pymarc record, and what there is to say about it."""

    record: "pymarc.Record"
    findings: list[Finding]


class Conversion(NamedTuple):
    """A converted record in our own type, its findings, and the format that it came from."""

    record: Record
    findings: list[Finding]
    source: Format


class Converter:
    """Converts records to one dialect. It can be pickled, and shared by threads.

    The options are those of the command line. Without `source`, each record's dialect is detected
    from its fields. A wrong option or profile raises `OptionError`.
    """

    def __init__(
        self,
        source: Dialect | str | None = None,
        target: Dialect | str = "",
        *,
        keep: str = "unmapped",
        id_source: str | None = None,
        primary_script: str | None = None,
        profile: Profile | str | os.PathLike[str] | None = None,
        holdings: str = "reject",
    ) -> None:
        self.__setstate__(
            Options.parse(source, target, keep, id_source, primary_script, profile, holdings)
        )

    def __getstate__(self) -> Options:
        return self.options

    def __setstate__(self, options: Options) -> None:
        self.options = options
        self._pipelines: dict[Format, Pipeline] = {}

    def convert(self, record: "pymarc.Record") -> Result:
        """Convert a record, leaving it unchanged. Raises `RecordError` for holdings and such."""
        from .interop import from_pymarc, to_pymarc  # the command line starts faster without pymarc

        repairs: list[Finding] = []
        converted, findings, _ = self.convert_record(from_pymarc(record, repairs))
        muted = self.options.profile.muted
        return Result(to_pymarc(converted), [f for f in repairs + findings if f.code not in muted])

    def convert_record(self, record: Record, source: Format | None = None) -> Conversion:
        """`convert` without the detour through pymarc, and with muted findings too.

        `source` is the record's format, if the caller has detected it.
        """
        source = source or detect(record, self.options.source)
        if source not in self._pipelines:
            if not self._converts(source.record_type):
                raise RecordError(UNSUPPORTED_RECORD("", f"this is a {source.record_type} record"))
            self._pipelines[source] = pipeline_for(source, self.options)
        return Conversion(*self._pipelines[source](record), source)

    def _converts(self, record_type: RecordType) -> bool:
        if record_type is RecordType.HOLDINGS:
            return self.options.holdings is Holdings.CONVERT
        return record_type in _CONVERTIBLE

    def convert_records(self, records: Sequence[Record], source: Format) -> list[Converted]:
        """`convert_record` for several records of one format."""
        return [self.convert_record(record, source)[:2] for record in records]

    def reversed(self, source: Dialect) -> "Converter":
        """The converter for the way back to `source`, with the same options."""
        converter = Converter.__new__(Converter)
        converter.__setstate__(replace(self.options, source=self.options.target, target=source))
        return converter
