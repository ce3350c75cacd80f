"""What happened to one record on its way through a run."""

from ..containers import Frame
from ..conversion import Converter
from ..detection import contradicts, detect
from ..errors import RecordError
from ..findings import Finding
from ..findings.running import OTHER_DIALECT
from ..formats import Dialect, Format
from ..record import Record
from .inputs import Chunk


class Passage:
    """Filled in step by step, so that a record that fails still shows how far it came."""

    source: Record | None = None
    source_format: Format | None = None
    encodings: tuple[str, str] | None = None
    """The encoding that the record declared, and the one that it was in."""
    result: Record | None = None
    target: Dialect | None = None
    """None for a copy."""
    is_rejected = False

    def __init__(self) -> None:
        self.findings: list[Finding] = []

    def decode(self, chunk: Chunk, frame: Frame, dialect: Dialect | None) -> Record:
        """Read the source record, which must not contradict the dialect that --from names."""
        source, findings, found, declared = chunk.decoder.decode(frame)
        self.source, self.findings, self.encodings = source, list(findings), (declared, found)
        if dialect and contradicts(source, dialect):
            raise RecordError(OTHER_DIALECT("", f"it is {detect(source).dialect.label}"))
        self.source_format = detect(source, dialect, chunk.usual_dialect)
        return source

    def convert(self, source: Record, converter: Converter) -> Record:
        """Convert the source record."""
        result, findings, _ = converter.convert_record(source, self.source_format)
        self.result, self.target = result, converter.options.target
        self.findings += findings
        return result

    @property
    def result_format(self) -> Format | None:
        """The format of the result, once that of the source is known."""
        if self.source_format and self.target:
            return Format(self.target, self.source_format.record_type)
        return self.source_format

    def reject(self, cause: Finding) -> None:
        """Nothing of the record is written, so nothing of it was repaired, kept or dropped."""
        self.findings = [cause]
        self.result, self.is_rejected = None, True
        if self.source and not self.source_format:
            self.source_format = detect(self.source)
