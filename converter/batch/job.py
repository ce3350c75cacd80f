"""The task of `convert`: a chunk of raw records in, the bytes of the output out."""

from dataclasses import dataclass, field

from ..charsets import declare, is_unicode
from ..containers import Container, Encoder, Frame, TooLongError
from ..conversion import Converter
from ..detection import detect
from ..errors import RecordError
from ..formats import Dialect, Keep
from ..record import Record
from .fitting import drop_kept, split_notes
from .inputs import Chunk
from .notices import Notice, cause_of
from .passage import Passage
from .report.evidence import Evidence
from .summary import Tally


@dataclass
class Done:
    """What became of a chunk."""

    container: Container
    """That of the input."""
    data: bytes = b""
    """The records that were written, with separators between them."""
    tally: Tally = field(default_factory=Tally)
    rejects: list[tuple[Notice, bytes]] = field(default_factory=list)
    evidence: Evidence | None = None


@dataclass(frozen=True)
class Job:
    """Converts chunks, or copies them if there is no converter."""

    converter: Converter | None
    encoder: Encoder
    dialect: Dialect | None
    muted: frozenset[str]
    reporting: bool

    def __call__(self, chunk: Chunk) -> Done:
        done = Done(chunk.container, evidence=Evidence() if self.reporting else None)
        written: list[bytes] = []
        passages: list[Passage] = []
        # A copy is several times faster unexamined; the head of each file shows what it holds.
        examine = self.reporting or chunk.frames[0].position == 1
        for frame in chunk.frames:
            passage = Passage()
            try:
                if self.converter:
                    written.append(self._convert(self.converter, chunk, frame, passage))
                else:
                    written.append(self._copy(chunk, frame, passage, examine))
            except Exception as error:
                passage.reject(cause_of(error))
                notice = Notice(chunk.place(frame, passage.source), passage.findings[0])
                done.rejects.append((notice, frame.data))
            if done.evidence:
                done.evidence.note(chunk.place(frame, passage.source), passage, self.muted)
            # Holding a chunk's records would only give the garbage collector more to walk.
            passage.source = passage.result = None
            passages.append(passage)
        done.data = self.encoder.separator.join(written)
        done.tally = Tally.of(passages)
        return done

    def _convert(self, converter: Converter, chunk: Chunk, frame: Frame, passage: Passage) -> bytes:
        source = passage.decode(chunk, frame, self.dialect)
        result = passage.convert(source, converter)
        before = len(passage.findings)
        try:
            return self.encoder.encode(result, passage.findings)
        except TooLongError:
            del passage.findings[before:]
        result = self._with_split_notes(result, passage)
        if converter.options.keep is not Keep.EXACT:
            result = drop_kept(result, source, self.encoder.encoding, passage.findings)
        passage.result = result
        return self.encoder.encode(result, passage.findings)

    def _copy(self, chunk: Chunk, frame: Frame, passage: Passage, examine: bool) -> bytes:
        try:
            copied = self.encoder.copy(frame, chunk.decoder, passage.findings)
        except RecordError as error:
            source = passage.decode(chunk, frame, None)  # If it can be read, it has an ID.
            if not isinstance(error, TooLongError):
                raise
            passage.source_format = detect(source, self.dialect, chunk.usual_dialect)
            if passage.encodings and not is_unicode(passage.encodings[1]):
                source = declare(source, "utf-8")
            passage.result = self._with_split_notes(source, passage)
            return self.encoder.encode(passage.result, passage.findings)
        passage.encodings = copied.declared_encoding, copied.encoding
        if copied.record or examine:
            passage.source = passage.result = copied.record or chunk.decoder.decode(frame).record
            passage.source_format = detect(passage.source, self.dialect, chunk.usual_dialect)
        return copied.data

    def _with_split_notes(self, record: Record, passage: Passage) -> Record:
        format = passage.result_format or detect(record)
        return split_notes(record, format, self.encoder.encoding, passage.findings)
