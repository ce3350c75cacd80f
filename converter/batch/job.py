"""The task of `convert`: a chunk of raw records in, the bytes of the output out."""

from dataclasses import dataclass, field
from itertools import islice

from ..charsets import declare, is_unicode
from ..containers import Container, Encoder, TooLongError
from ..errors import RecordError
from ..model.detection import detect
from ..model.formats import Keep
from ..model.record import Record
from ..report.evidence import Evidence
from ..report.notices import Notice
from ..report.summary import Tally
from .course import Course
from .fitting import drop_kept, split_notes
from .inputs import Chunk
from .passage import Passage, attempt, settle

_RECORDS_IN_STEP = 12
"""So many records are decoded, then converted, then encoded, to suit the processor's cache."""


@dataclass
class Done:
    """What became of a chunk."""

    data: bytes = b""
    """The records that were written, with separators between them."""
    tally: Tally = field(default_factory=Tally)
    rejects: list[tuple[Notice, bytes, Container]] = field(default_factory=list)
    """Why each record was rejected, its bytes, and the container that they came in."""
    evidence: Evidence | None = None


@dataclass(frozen=True)
class Job:
    """Converts chunks, or copies them if there is no converter."""

    course: Course
    encoder: Encoder
    reporting: bool

    def __call__(self, chunk: Chunk) -> Done:
        done = Done(evidence=Evidence() if self.reporting else None)
        written: list[bytes] = []
        passages = self.course.passages(chunk)
        while few := list(islice(passages, _RECORDS_IN_STEP)):
            written += self._run(few, done)
        done.data = self.encoder.separator.join(written)
        return done

    def _run(self, passages: list[Passage], done: Done) -> list[bytes]:
        """Take a few records through all steps and account for them. Gives those to be written."""
        if self.course.converter:
            self.course.follow(passages)
            attempt(self._encode, passages)
        else:
            attempt(self._copy, passages)
        settled = settle(passages, self.course.profile)
        done.tally.count(settled)
        for passage in settled:
            if passage.is_rejected:
                notice = Notice(passage.place, passage.findings[0])
                done.rejects.append((notice, passage.frame.data, passage.chunk.container))
            if done.evidence:
                done.evidence.note(passage)
        return [passage.data for passage in passages if not passage.is_rejected]

    def _encode(self, passage: Passage) -> None:
        if passage.source and passage.result:
            passage.data = self._fitted(passage.source, passage.result, passage)

    def _fitted(self, source: Record, result: Record, passage: Passage) -> bytes:
        before = len(passage.findings)
        try:
            return self.encoder.encode(result, passage.findings)
        except TooLongError:
            del passage.findings[before:]
        result = self._with_split_notes(result, passage)
        if self.course.converter and self.course.converter.options.keep is not Keep.EXACT:
            result = drop_kept(result, source, self.encoder.encoding, passage.findings)
        passage.result = result
        return self.encoder.encode(result, passage.findings)

    def _copy(self, passage: Passage) -> None:
        if passage.is_paired:
            passage.result = declare(passage.decode(self.course.dialect), "utf-8")
            self._encode(passage)
            return
        chunk, frame = passage.chunk, passage.frame
        try:
            copied = self.encoder.copy(frame, chunk.decoder, passage.findings)
        except RecordError as error:
            source = passage.decode(None)  # If it can be read, it has an ID.
            if not isinstance(error, TooLongError):
                raise
            passage.source_format = detect(source, self.course.dialect, chunk.usual_dialect)
            if passage.encodings and not is_unicode(passage.encodings[1]):
                source = declare(source, "utf-8")
            passage.result = self._with_split_notes(source, passage)
            passage.data = self.encoder.encode(passage.result, passage.findings)
            return
        passage.data, passage.encodings = copied.data, (copied.declared_encoding, copied.encoding)
        # A copy is several times faster unexamined; the head of each file shows what it holds.
        if copied.record or self.reporting or chunk.frames[0].position == 1:
            passage.source = passage.result = copied.record or chunk.decoder.decode(frame).record
            passage.source_format = detect(passage.source, self.course.dialect, chunk.usual_dialect)

    def _with_split_notes(self, record: Record, passage: Passage) -> Record:
        format = passage.result_format or detect(record)
        return split_notes(record, format, self.encoder.encoding, passage.findings)
