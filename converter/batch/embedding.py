"""`--holdings embed`: chunks in which each record comes with its holdings from all inputs."""

from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain, groupby, islice
from operator import attrgetter
from typing import NamedTuple

from ..containers import Frame, Sources
from ..containers.kinds import MAX_RECORD_BYTES
from ..control.holdings_embedding import embed
from ..errors import RecordError
from ..findings import Action, Finding
from ..findings.copies import NOT_EMBEDDABLE
from ..findings.running import HOLDINGS_OF_REJECTED_RECORD, TOO_MANY_HOLDINGS
from ..model.formats import Dialect
from ..model.record import Record
from .inputs import CHUNK_BYTES, CHUNK_RECORDS, Chunk, Inputs, Progress, Reading
from .pairing import Member, Sighting, Spool, open_spool
from .passage import Passage, attempt
from .workers import Workers

_FIRST_READING = 0.25
"""About this share of a run goes by before the first record can be converted."""


class Family(NamedTuple):
    """A raw record, what pairing found for it, and its holdings."""

    origin: Chunk
    """Its input, as a chunk with no frames."""
    frame: Frame
    finding: Finding | None
    holdings: tuple["Family", ...] = ()


class PairedChunk(Chunk):
    """Consecutive records of one input that stand alone or take holdings in."""

    families: list[Family]
    """One for each frame."""


class PairedInputs(Inputs):
    """Inputs that are read to the end before any record is given, since holdings may come last.

    So a limit counts records with their holdings, and does not cut the reading short.
    """

    def __init__(
        self,
        sources: Sources,
        reading: Reading,
        workers: Workers,
        on_progress: Callable[[Progress], object] | None,
    ) -> None:
        super().__init__(sources, replace(reading, limit=None), self._while_reading)
        self._limit = reading.limit
        self._workers = workers
        self._tell = on_progress or (lambda progress: None)
        self._origins: list[Chunk] = []
        self._spooled = 0

    def chunks(self) -> Generator[Chunk, None, None]:
        """The first is empty and comes at once, so that a wrong output shows before the wait."""
        with closing(super().chunks()) as unpaired, open_spool() as spool:
            first = next(unpaired)
            yield first._replace(frames=[])
            self._fill(spool, chain([first], unpaired))
            families = chain.from_iterable(
                map(self._families, islice(spool.families(), self._limit))
            )
            done = 0
            for origin, run in groupby(families, attrgetter("origin")):
                for batch, records in _batches(run):
                    done += records
                    share = _FIRST_READING + (1 - _FIRST_READING) * done / self._spooled
                    self._tell(Progress(self._spooled, share))
                    chunk = PairedChunk(*origin._replace(frames=[family.frame for family in batch]))
                    chunk.families = batch
                    yield chunk

    def _while_reading(self, progress: Progress) -> None:
        records, fraction = progress
        self._tell(Progress(records, fraction and fraction * _FIRST_READING))

    def _fill(self, spool: Spool, chunks: Iterator[Chunk]) -> None:
        task = partial(_sightings, self.reading.dialect)
        with closing(self._workers.map(task, chunks, self.size)) as results:
            for chunk, sightings in results:
                origin = chunk._replace(frames=[])
                if origin not in self._origins[-1:]:
                    self._origins.append(origin)
                for frame, sighting in zip(chunk.frames, sightings):
                    spool.add(len(self._origins) - 1, frame, sighting)
                self._spooled += len(chunk.frames)

    def _families(self, members: Iterator[Member]) -> Iterator[Family]:
        """One family or, if it is too large for a record, each of its members, to be rejected."""
        unread = (Family(self._origins[at], frame, finding) for at, frame, finding in members)
        host = next(unread)
        holdings, size = [], 0
        for one in unread:
            holdings.append(one)
            size += len(one.frame.data)
            if size > MAX_RECORD_BYTES:
                for member in chain([host], holdings, unread):
                    yield member._replace(finding=TOO_MANY_HOLDINGS())
                return
        yield host._replace(holdings=tuple(holdings))


class PairedPassage(Passage):
    """A record that takes holdings in, or a holdings record. They share one fate."""

    is_paired = True

    def __init__(self, family: Family, keep: bool) -> None:
        super().__init__(family.origin, family.frame)
        self.holdings = [PairedPassage(one, keep) for one in family.holdings]
        self._finding = family.finding
        self._keep = keep
        self._as_read: Record | None = None

    @property
    def as_read(self) -> Record | None:
        return self._as_read

    def decode(self, dialect: Dialect | None) -> Record:
        """Read the source record, with the fields of its holdings in it."""
        attempt(lambda one: one.decode(dialect), self.holdings)
        self._as_read = super().decode(dialect)
        if self._finding:
            if self._finding.action is Action.REJECTED:
                raise RecordError(self._finding)
            self.findings.append(self._finding)
        sources = []
        for one in self.holdings:
            if one.source and not one.is_rejected:
                if _is_marc21(self) and _is_marc21(one):
                    one.is_embedded = True
                    sources.append(one.source)
                else:
                    one.reject(NOT_EMBEDDABLE())
        self.source, findings = embed(self._as_read, sources, self._keep)
        self.findings += findings
        return self.source

    def reject(self, cause: Finding) -> None:
        """The holdings go into the rejects with their record, to be run again with it."""
        super().reject(cause)
        self.is_embedded = False
        for one in self.holdings:
            if not one.is_rejected:
                one.reject(HOLDINGS_OF_REJECTED_RECORD("", str(self.place)))


def paired_passages(chunk: Chunk, keep: bool) -> Iterator[Passage]:
    """The records of a chunk from `PairedInputs`. `keep` says whether 886 may be used."""
    for family in chunk.families if isinstance(chunk, PairedChunk) else ():
        is_paired = family.holdings or family.finding
        yield PairedPassage(family, keep) if is_paired else Passage(chunk, family.frame)


def _sightings(dialect: Dialect | None, chunk: Chunk) -> tuple[Chunk, list[Sighting]]:
    passages = [Passage(chunk, frame) for frame in chunk.frames]
    attempt(lambda passage: passage.decode(dialect), passages)
    return chunk, [
        Sighting.of(p.source, p.source_format) if p.source and p.source_format else Sighting()
        for p in passages
    ]


def _is_marc21(passage: Passage) -> bool:
    return passage.source_format is not None and passage.source_format.dialect is Dialect.MARC21


def _batches(families: Iterable[Family]) -> Iterator[tuple[list[Family], int]]:
    """As much as makes a chunk, with the number of records in it."""
    batch: list[Family] = []
    records = size = 0
    for family in families:
        batch.append(family)
        records += 1 + len(family.holdings)
        size += sum(len(member.frame.data) for member in (family, *family.holdings))
        if size >= CHUNK_BYTES or records >= CHUNK_RECORDS:
            yield batch, records
            batch, records, size = [], 0, 0
    if batch:
        yield batch, records
