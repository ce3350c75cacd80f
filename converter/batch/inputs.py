"""The inputs of a run, cut into chunks of raw records."""

import os
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ..containers import (
    Choices,
    Container,
    Decoder,
    Folder,
    Frame,
    Input,
    Opened,
    listed,
    open_inputs,
    size_of,
)
from ..containers import Source as Source
from ..containers import Sources as Sources
from ..errors import InputError, OptionError, RecordError, require_callback
from ..findings import Finding
from ..model.detection import contradicts, detect, usual_dialect
from ..model.formats import Dialect, choose
from ..model.record import Record
from ..report.summary import InputFile

# A chunk is some hundredths of a second of work: enough to be worth sending to a worker,
# and little enough that a few of them in flight cost no memory to speak of.
CHUNK_RECORDS = 250
CHUNK_BYTES = 256 * 1024

_DIALECT_SAMPLE = 50


class Chunk(NamedTuple):
    """Consecutive records of one input, not yet decoded."""

    file: str
    container: Container
    decoder: Decoder
    frames: list[Frame]
    usual_dialect: Dialect | None
    """RUSMARC or UNIMARC, if the first records of the input favour one."""
    is_member: bool = False
    """Whether the input is one of the files of a folder or an archive."""


class Progress(NamedTuple):
    """How far the reading has come."""

    records: int
    fraction: float | None
    """From 0 to 1; None if the size of the input is not known."""


@dataclass(frozen=True)
class Reading:
    """How to read the inputs."""

    dialect: Dialect | None
    """None if it is to be detected."""
    choices: Choices
    limit: int | None

    def __post_init__(self) -> None:
        if self.limit is not None and (type(self.limit) is not int or self.limit < 1):
            raise OptionError(f"--limit must be 1 or more, not {self.limit!r}")

    @classmethod
    def parse(
        cls,
        source: str | None,
        input_format: str | None,
        encoding: str | None,
        repair_double_encoding: bool,
        normalize: str | None = None,
        limit: int | None = None,
    ) -> "Reading":
        """From what a caller of the library typed; raises `OptionError`."""
        dialect = None if source is None else choose(Dialect, source, "source")
        choices = Choices.of(input_format, encoding, repair_double_encoding, normalize)
        return cls(dialect, choices, limit)


class Inputs:
    """Any number of inputs, read once, one after another."""

    def __init__(
        self,
        sources: Sources,
        reading: Reading,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> None:
        require_callback(on_progress, "on_progress")
        self._listed = listed(sources)
        self.reading = reading
        self.files: list[InputFile] = []
        self._on_progress = on_progress
        self._records = 0
        self._bytes = 0

    @property
    def sources(self) -> list[Source]:
        """With each folder and pattern replaced by its files. This asks an iterator for all."""
        self._listed = list(self._listed)
        return [
            file
            for source in self._listed
            for file in (source.files if isinstance(source, Folder) else [source])
        ]

    @cached_property
    def size(self) -> int | None:
        """In bytes as they are stored; None if that cannot be known beforehand."""
        sizes = list(map(size_of, self._listed)) if isinstance(self._listed, list) else [None]
        return None if None in sizes else sum(filter(None, sizes))

    def chunks(self) -> Generator[Chunk, None, None]:
        """The records of all inputs. A listed file that must be refused is refused before any."""
        if isinstance(self._listed, list):
            self._vet_ahead(self._listed)
        for source in self._listed:
            with closing(open_inputs(source, self.reading.choices)) as found:
                yield from _with_notes(self._contents(found))
            if self._records == self.reading.limit:
                return
            self._bytes += size_of(source) or 0

    def _vet_ahead(self, sources: list[Source | Folder]) -> None:
        """Look at the head of each later file. It is opened again in its turn, not held open."""
        for number, source in enumerate(sources):
            if (number or isinstance(source, Folder)) and not _is_stream(source):
                with closing(open_inputs(source, self.reading.choices)) as found:
                    for file in (item.input for item in found if isinstance(item, Opened)):
                        self._vet(file, file.frames())

    def _contents(self, found: Iterable[Opened | Finding]) -> Iterator[Chunk | Finding]:
        for item in found:
            yield from self._chunks_of(item) if isinstance(item, Opened) else [item]
            if self._records == self.reading.limit:
                return

    def _chunks_of(self, opened: Opened) -> Iterator[Chunk]:
        file, before, limit = opened.input, self._records, self.reading.limit
        unread = file.frames()
        frames = islice(unread, None if limit is None else limit - before)
        batches = _batches(frames)
        first = next(batches)
        self._vet(file, first)
        sample = () if self.reading.dialect else _readable(first, file.decoder)
        usual = usual_dialect(sample)
        for batch in chain([first], batches):
            self._records += len(batch)
            if self._on_progress:
                self._on_progress(self._progress(opened.reached))
            yield Chunk(file.name, file.container, file.decoder, batch, usual, file.is_member)
        checksum = file.sha256 if next(unread, None) is None else None
        self.files.append(
            InputFile(file.name, file.container.value, self._records - before, checksum)
        )

    def _progress(self, reached: float) -> Progress:
        shares = [(self._bytes + reached) / self.size] if self.size else []
        if self.reading.limit:
            shares.append(self._records / self.reading.limit)
        return Progress(self._records, min(max(shares), 1.0) if shares else None)

    def _vet(self, opened: Input, frames: Iterable[Frame]) -> None:
        """Refuse an input whose first records mostly contradict --from."""
        dialect = self.reading.dialect
        if dialect is None:
            return
        records = list(_readable(frames, opened.decoder))
        others = [record for record in records if contradicts(record, dialect)]
        if 2 * len(others) > len(records):
            found = detect(others[0]).dialect
            raise InputError(
                f"{opened.name}: --from says {dialect.label}, but the records are "
                f"{found.label}. Leave out --from, or give --from {found.value}."
            )


def path_of(source: object) -> Path | None:
    """The path of an input or output that is named by one."""
    return Path(source) if isinstance(source, str | os.PathLike) and source != "-" else None


def _is_stream(source: Source | Folder) -> bool:
    """Whether looking into the source would use it up, as it would a named pipe."""
    path = path_of(source)
    return size_of(source) is None and (path is None or os.path.exists(path))  # noqa: PTH110


def _with_notes(items: Iterable[Chunk | Finding]) -> Iterator[Chunk]:
    """The chunks, with each finding about a skipped file put on the nearest record."""
    held: Chunk | None = None
    notes: list[Finding] = []

    def note(chunk: Chunk, at: int) -> Chunk:
        frame = chunk.frames[at]
        chunk.frames[at] = frame._replace(notes=(*frame.notes, *notes))
        notes.clear()
        return chunk

    for item in items:
        if isinstance(item, Finding):
            notes.append(item)
        elif item.is_member:
            if held:
                yield held
            held = note(item, 0)
        else:
            yield item
    if held:
        yield note(held, -1)


def _batches(frames: Iterable[Frame]) -> Iterator[list[Frame]]:
    batch: list[Frame] = []
    size = 0
    for frame in frames:
        batch.append(frame)
        size += len(frame.data)
        if size >= CHUNK_BYTES or len(batch) == CHUNK_RECORDS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _readable(frames: Iterable[Frame], decoder: Decoder) -> Iterator[Record]:
    """Those of the first records that can be read."""
    for frame in islice(frames, _DIALECT_SAMPLE):
        try:
            yield decoder.decode(frame).record
        except RecordError:
            continue  # It is rejected when its turn comes.
