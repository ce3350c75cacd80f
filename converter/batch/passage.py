"""What happens to one record on its way through a run."""

from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest

from ..containers import Frame
from ..errors import RecordError
from ..findings import Finding, heard
from ..findings.running import OTHER_DIALECT
from ..model.detection import contradicts, detect
from ..model.formats import Dialect
from ..model.record import Record
from ..model.steps import Steps
from ..profiles import Profile
from ..report.notices import Place, cause_of
from ..report.outcome import Outcome
from .inputs import Chunk


class Passage(Outcome):
    """A raw record of a chunk, and what has become of it so far."""

    is_paired = False
    """Whether `--holdings embed` has a hand in it."""
    holdings: Sequence["Passage"] = ()
    """The holdings records that belong to it."""

    def __init__(self, chunk: Chunk, frame: Frame) -> None:
        super().__init__()
        self.chunk = chunk
        self.frame = frame
        self.data = b""
        """The result as it is written."""

    @property
    def place(self) -> Place:
        """Where the record stands in the input."""
        identifier = self.source.identifier if self.source else ""
        return Place(self.chunk.file, self.frame.position, self.frame.offset, identifier)

    def decode(self, dialect: Dialect | None) -> Record:
        """Read the source record, which must not contradict the dialect that --from names."""
        source, self.findings, found, declared = self.chunk.decoder.decode(self.frame)
        self.source, self.encodings = source, (declared, found)
        if dialect and contradicts(source, dialect):
            raise RecordError(OTHER_DIALECT("", f"it is {detect(source).dialect.label}"))
        self.source_format = detect(source, dialect, self.chunk.usual_dialect)
        return source

    @property
    def as_read(self) -> Record | None:
        """The source without the holdings that were put into it."""
        return self.source

    def reject(self, cause: Finding) -> None:
        """Nothing of the record is written, so nothing of it was repaired, kept or dropped."""
        self.findings = [cause, *self.frame.notes]
        self.result, self.is_rejected = None, True
        if self.source and not self.source_format:
            self.source_format = detect(self.source)


def attempt(step: Callable[[Passage], object], passages: Iterable[Passage]) -> None:
    """Take a step with each record that is not rejected yet. An error rejects that record alone."""
    for passage in passages:
        if not passage.is_rejected:
            try:
                step(passage)
            except Exception as error:
                passage.reject(cause_of(error))


def attempt_in_step(steps: Callable[[Passage], Steps[None]], passages: Iterable[Passage]) -> None:
    """`attempt` for work with several steps: every record takes one before any takes the next."""

    def guarded(passage: Passage) -> Steps[None]:
        try:
            yield from steps(passage)
        except Exception as error:
            passage.reject(cause_of(error))

    for _ in zip_longest(*[guarded(passage) for passage in passages if not passage.is_rejected]):
        pass


def with_holdings(passages: Iterable[Passage]) -> list[Passage]:
    """Each record, followed by its holdings."""
    return [one for passage in passages for one in (passage, *passage.holdings)]


def settle(passages: list[Passage], profile: Profile) -> list[Passage]:
    """The records and their holdings after the last step, with what is to be heard of each."""
    settled = with_holdings(passages)
    for passage in settled:
        passage.heard = heard(passage.findings, profile.mutes)
    return settled
