"""The task of `convert`: a chunk of raw records in, the bytes of the output out."""

from dataclasses import dataclass, field
from itertools import islice

from ..containers import Container, Encoder, TooLongError
from ..errors import RecordError
from ..model.detection import detect
from ..model.formats import Keep
from ..report.evidence import Evidence
from ..report.notices import Notice
from ..report.summary import Tally
from .course import Course
from .fitting import encode_fitted
from .inputs import Chunk
from .passage import Passage, attempt, settle

_RECORDS_IN_STEP = 12
"""So many records take each step together, to suit the processor's cache."""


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
            attempt(self.encode, passages)
        else:
            attempt(self._copy, passages)
        settled = settle(passages, self.course.profile)
        done.tally.count(settled)
        for passage in settled:
            if passage.is_rejected:
                notice = Notice(passage.place, passage.findings[0])
                done.rejects.append((notice, passage.frame.data, passage.chunk.container))
        if done.evidence:
            done.evidence.note(*settled)
        return [passage.data for passage in passages if not passage.is_rejected]

    def encode(self, passage: Passage) -> None:
        """Make the result fit the output, or the source if there is no target."""
        if record := passage.result or passage.source:
            passage.result, passage.data = encode_fitted(
                self.encoder,
                record,
                passage.findings,
                passage.source,
                passage.result_format,
                may_drop=self.course.keep is not Keep.EXACT,
            )

    def _copy(self, passage: Passage) -> None:
        if passage.is_paired:
            passage.decode(self.course.dialect)
            self.encode(passage)
            return
        chunk, frame = passage.chunk, passage.frame
        try:
            copied = self.encoder.copy(frame, chunk.decoder, passage.findings)
        except RecordError as error:
            source = passage.decode(None)  # If it can be read, it has an ID.
            if not isinstance(error, TooLongError):
                raise
            passage.source_format = detect(source, self.course.dialect, chunk.usual_dialect)
            self.encode(passage)
            return
        passage.data, passage.encodings = copied.data, (copied.declared_encoding, copied.encoding)
        # A copy is several times faster unexamined; the head of each file shows what it holds.
        if copied.record or self.reporting or chunk.frames[0].position == 1:
            passage.source = passage.result = copied.record or chunk.decoder.decode(frame).record
            passage.source_format = detect(passage.source, self.course.dialect, chunk.usual_dialect)
