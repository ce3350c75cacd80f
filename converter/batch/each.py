"""`convert_each`: the run of `convert_file`, with the records handed out instead of written."""

from collections.abc import Generator
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from ..containers import Container, Sources
from ..errors import RecordError
from ..findings import Finding
from ..library.encoding import encoder_for
from ..library.options import ProfileSource
from ..model.formats import (
    Dialect,
    DialectName,
    Format,
    Holdings,
    HoldingsName,
    InputFormatName,
    Keep,
    KeepName,
    NormalFormName,
    OutputFormatName,
    RecordType,
    Unwritable,
    UnwritableName,
)
from ..model.record import Record
from ..report.notices import Notice, Place
from .course import Course
from .inputs import Chunk, Inputs, Reading
from .job import Job
from .passage import Passage, attempt, settle
from .workers import Workers

if TYPE_CHECKING:
    from concurrent.futures import Executor

    import pymarc


class Processed(NamedTuple):
    """What became of one record of the inputs: it has a `record` or an `error`."""

    place: Place
    dialect: Dialect | None
    """That of the source; None if it could not be read."""
    record_type: RecordType | None
    record: "pymarc.Record | None"
    findings: list[Finding]
    error: RecordError | None
    holdings: tuple["Processed", ...] = ()
    """The holdings that are embedded in `record`. They have no record of their own."""

    @property
    def position(self) -> int:
        """From 1, within the record's file."""
        return self.place.position

    @property
    def identifier(self) -> str:
        """The source's 001; empty if it has none or could not be read."""
        return self.place.identifier

    def rows(self) -> list[dict[str, Any]]:
        """The findings, with those of embedded holdings, as rows for a data frame."""
        return [
            Notice(one.place, finding).as_dict()
            for one in (self, *self.holdings)
            for finding in one.findings
        ]


def convert_each(
    inputs: Sources,
    *,
    source: Dialect | DialectName | None = None,
    target: Dialect | DialectName | None = None,
    input_format: Container | InputFormatName | None = None,
    output_format: Container | OutputFormatName | None = None,
    input_encoding: str | None = None,
    output_encoding: str = "utf-8",
    repair_double_encoding: bool = False,
    normalize: NormalFormName | None = None,
    keep: Keep | KeepName = "unmapped",
    id_source: str | None = None,
    primary_script: str | None = None,
    profile: ProfileSource | None = None,
    holdings: Holdings | HoldingsName = "reject",
    unwritable: Unwritable | UnwritableName = "reject",
    limit: int | None = None,
    jobs: int | None = None,
    executor: "Executor | None" = None,
    scheduler: str | None = None,
) -> Generator[Processed, None, None]:
    """Yield what becomes of each record, lazily and in order. No bad record ends the loop.

    The options are those of `convert_file`. Nothing is written, but each record is made to fit
    `output_format` (by default ISO 2709) and `output_encoding`, or has the error that says why not.
    """
    course = Course.parse(source, target, keep, id_source, primary_script, profile, holdings)
    reading = Reading.parse(
        source, input_format, input_encoding, repair_double_encoding, normalize, limit
    )
    encoder = encoder_for("", output_format, output_encoding, unwritable, course.target)
    workers = Workers(jobs, executor, scheduler)
    return _all(course.inputs(inputs, reading, workers), workers, Job(course, encoder, False))


class _Carried(NamedTuple):
    """A `Processed` on its way from a worker: our own records pickle faster than pymarc's."""

    place: Place
    format: Format | None
    result: Record | None
    findings: list[Finding]
    cause: Finding | None
    holdings: list["_Carried"]


def _all(inputs: Inputs, workers: Workers, job: Job) -> Generator[Processed, None, None]:
    with (
        closing(inputs.chunks()) as chunks,
        closing(workers.map(partial(_carry, job), chunks, inputs.size)) as results,
    ):
        for carried in results:
            for one in carried:
                yield _processed(one)
                yield from (_processed(held) for held in one.holdings if held.cause)


def _carry(job: Job, chunk: Chunk) -> list[_Carried]:
    passages = list(job.course.passages(chunk))
    job.course.follow(passages)
    attempt(job.encode, passages)
    settle(passages, job.course.profile)
    return list(map(_carried, passages))


def _carried(passage: Passage) -> _Carried:
    cause = passage.findings[0] if passage.is_rejected else None
    holdings = list(map(_carried, passage.holdings))
    return _Carried(
        passage.place, passage.source_format, passage.result, passage.heard, cause, holdings
    )


def _processed(carried: _Carried) -> Processed:
    from ..library.interop import to_pymarc  # the command line starts faster without pymarc

    place, format, result, findings, cause, holdings = carried
    return Processed(
        place,
        format.dialect if format else None,
        format.record_type if format else None,
        to_pymarc(result) if result else None,
        findings,
        RecordError(cause) if cause else None,
        tuple(_processed(held) for held in holdings if not held.cause),
    )
