"""The inputs of a run, cut into chunks of raw records."""

import os
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ..containers import Container, Decoder, Frame, Input, open_input
from ..errors import InputError, OptionError, RecordError
from ..model.detection import contradicts, detect, usual_dialect
from ..model.formats import Dialect
from ..model.record import Record
from ..report.summary import InputFile

Source = str | os.PathLike[str] | BinaryIO
"""A path, `-` for standard input, or an open binary stream."""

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


class Progress(NamedTuple):
    """How far the reading has come."""

    records: int
    fraction: float | None
    """From 0 to 1; None if the size of the input is not known."""


@dataclass(frozen=True)
class Reading:
    """How to read the inputs. What is None is detected."""

    dialect: Dialect | None = None
    container: Container | None = None
    encoding: str | None = None
    repair_double_encoding: bool = False
    normalize: str | None = None
    limit: int | None = None

    def __post_init__(self) -> None:
        if self.limit is not None and self.limit < 1:
            raise OptionError(f"--limit must be 1 or more, not {self.limit}")

    def as_dict(self) -> dict[str, object]:
        """The options that decide how records are read, under the names of `convert_file`."""
        return {
            "input_format": self.container,
            "input_encoding": self.encoding,
            "repair_double_encoding": self.repair_double_encoding,
            "normalize": self.normalize,
            "limit": self.limit,
        }

    def open(self, source: Source) -> Input:
        """Open one input."""
        return open_input(
            source, self.container, self.encoding, self.repair_double_encoding, self.normalize
        )


class Inputs:
    """Any number of inputs, read once, one after another."""

    def __init__(
        self,
        sources: Iterable[Source],
        reading: Reading,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        self.sources = list(sources)
        if not self.sources:
            raise OptionError("no input is named")
        if self.sources.count("-") > 1:
            raise OptionError("standard input (-) can be read only once")
        self.reading = reading
        self.files: list[InputFile] = []
        sizes = [_size(source) for source in self.sources]
        self.size = None if None in sizes else sum(size or 0 for size in sizes)
        self._on_progress = on_progress
        self._records = 0
        self._bytes = 0

    def chunks(self) -> Generator[Chunk, None, None]:
        """The records of all inputs. A file that must be refused is refused before any comes."""
        for source in self.sources[1:]:
            if not _is_stream(source):
                with self.reading.open(source) as opened:
                    self._vet(opened, list(islice(opened.frames(), _DIALECT_SAMPLE)))
        for source in self.sources:
            if self._records == self.reading.limit:
                return
            with self.reading.open(source) as opened:
                yield from self._chunks_of(opened)

    def _chunks_of(self, opened: Input) -> Iterator[Chunk]:
        before, limit = self._records, self.reading.limit
        unread = opened.frames()
        frames = islice(unread, None if limit is None else limit - before)
        batches = _batches(frames)
        first = next(batches)
        self._vet(opened, first[:_DIALECT_SAMPLE])
        sample = () if self.reading.dialect else _readable(first[:_DIALECT_SAMPLE], opened.decoder)
        usual = usual_dialect(sample)
        for batch in chain([first], batches):
            self._records += len(batch)
            if self._on_progress:
                self._on_progress(self._progress(opened.consumed))
            yield Chunk(opened.name, opened.container, opened.decoder, batch, usual)
        checksum = opened.sha256 if next(unread, None) is None else None
        self.files.append(
            InputFile(opened.name, opened.container.value, self._records - before, checksum)
        )
        self._bytes += opened.consumed

    def _progress(self, consumed: int) -> Progress:
        shares = [(self._bytes + consumed) / self.size] if self.size else []
        if self.reading.limit:
            shares.append(self._records / self.reading.limit)
        return Progress(self._records, min(max(shares), 1.0) if shares else None)

    def _vet(self, opened: Input, head: list[Frame]) -> None:
        """Refuse an input whose first records mostly contradict --from."""
        dialect = self.reading.dialect
        if dialect is None:
            return
        records = list(_readable(head, opened.decoder))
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


def _is_stream(source: Source) -> bool:
    """Whether looking into the source would use it up, as it would a named pipe."""
    path = path_of(source)
    return path is None or (path.exists() and not path.is_file() and not path.is_dir())


def _size(source: Source) -> int | None:
    path = path_of(source)
    try:
        return path.stat().st_size if path and path.is_file() else None
    except OSError:
        return None  # Opening it will give the reason.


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


def _readable(frames: list[Frame], decoder: Decoder) -> Iterator[Record]:
    for frame in frames:
        try:
            yield decoder.decode(frame).record
        except RecordError:
            continue  # It is rejected when its turn comes.
