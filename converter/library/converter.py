"""The `Converter`: one record in, one record and its findings out."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ..charsets import redeclare
from ..errors import RecordError
from ..findings import Action, Finding, heard
from ..findings.conversion import UNSUPPORTED_RECORD
from ..findings.running import OTHER_DIALECT
from ..keeping.keeper import Converted
from ..model.detection import contradicts, detect
from ..model.formats import (
    Dialect,
    DialectName,
    Format,
    Holdings,
    HoldingsName,
    Keep,
    KeepName,
    RecordType,
)
from ..model.record import Record
from ..model.steps import Steps, finished
from .options import Options, ProfileSource
from .pipeline import Pipeline, pipeline_for

if TYPE_CHECKING:
    import pymarc

_CONVERTIBLE = (RecordType.BIBLIOGRAPHIC, RecordType.AUTHORITY)
_NO_HOLDINGS = {
    Holdings.REJECT: "this is a holdings record, which needs --holdings embed or convert",
    Holdings.EMBED: "this is a holdings record, which only convert_file and convert_each can embed",
}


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
        source: Dialect | DialectName | None = None,
        target: Dialect | DialectName | None = None,
        *,
        keep: Keep | KeepName = "unmapped",
        id_source: str | None = None,
        primary_script: str | None = None,
        profile: ProfileSource | None = None,
        holdings: Holdings | HoldingsName = "reject",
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
        """Convert a record, leaving it unchanged. Raises `RecordError` for holdings and such.

        A record that is plainly not in the dialect of `source` is converted as what it is, with
        the finding `other-dialect`.
        """
        from .interop import from_pymarc, to_pymarc  # the command line starts faster without pymarc

        noted: list[Finding] = []
        ours, source = from_pymarc(record, noted), None
        if self.options.source and contradicts(ours, self.options.source):
            source = detect(ours)
            finding = OTHER_DIALECT("", f"it is {source.dialect.label}, and was converted as such")
            noted.append(finding._replace(action=Action.NOTED))
        converted, findings, _ = self.convert_record(ours, source)
        converted = redeclare(converted, "utf-8", findings, ours)
        return Result(to_pymarc(converted), heard(noted + findings, self.options.profile.mutes))

    def convert_record(self, record: Record, source: Format | None = None) -> Conversion:
        """`convert` without the detour through pymarc, and with muted findings too.

        `source` is the record's format, if the caller has detected it.
        """
        source = source or detect(record, self.options.source)
        return Conversion(*finished(self.steps(record, source)), source)

    def steps(self, record: Record, source: Format) -> Steps[Converted]:
        """The conversion of a record, for a caller that takes several through it together."""
        if source not in self._pipelines:
            self._admit(source.record_type)
            self._pipelines[source] = pipeline_for(source, self.options)
        return self._pipelines[source](record)

    def _admit(self, record_type: RecordType) -> None:
        if record_type is RecordType.HOLDINGS:
            if self.options.holdings is not Holdings.CONVERT:
                raise RecordError(UNSUPPORTED_RECORD("", _NO_HOLDINGS[self.options.holdings]))
        elif record_type not in _CONVERTIBLE:
            raise RecordError(UNSUPPORTED_RECORD("", f"this is a {record_type} record"))

    def convert_records(self, records: Sequence[Record], source: Format) -> list[Converted]:
        """`convert_record` for several records of one format. It is public since release 0.1."""
        return [self.convert_record(record, source)[:2] for record in records]

    def reversed(self, source: Dialect) -> "Converter":
        """The converter for the way back to `source`, with the same options."""
        converter = Converter.__new__(Converter)
        converter.__setstate__(replace(self.options, source=self.options.target, target=source))
        return converter
