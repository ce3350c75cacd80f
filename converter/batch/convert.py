"""`convert_file`: a whole run, from the inputs to the output and the report."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, TypeAlias

from ..containers import Container, Encoder, atomic_output
from ..containers.output import Target
from ..errors import require, require_callback
from ..library.encoding import encoder_for
from ..library.options import ProfileSource
from ..model.formats import (
    Dialect,
    DialectName,
    Holdings,
    HoldingsName,
    InputFormatName,
    Keep,
    KeepName,
    NormalFormName,
    OutputFormatName,
    Unwritable,
    UnwritableName,
)
from ..report.notices import Notice
from ..report.summary import Summary, Tally
from .course import Course
from .inputs import Progress, Reading, Sources, path_of
from .job import Done, Job
from .overwriting import refuse_overwriting
from .threshold import Threshold
from .workers import Workers

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from ..report.folder import Report

OnRejection: TypeAlias = Callable[[Notice], object]
"""Gets each rejected record's place, and the reason."""

OnProgress: TypeAlias = Callable[[Progress], object]
"""Is told now and then how far a run has come."""


def convert_file(
    inputs: Sources,
    output: Target,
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
    report: str | os.PathLike[str] | None = None,
    limit: int | None = None,
    max_rejected: int | str | None = None,
    jobs: int | None = None,
    executor: "Executor | None" = None,
    scheduler: str | None = None,
    on_rejection: OnRejection | None = None,
    on_progress: OnProgress | None = None,
    holdings: Holdings | HoldingsName = "reject",
    unwritable: Unwritable | UnwritableName = "reject",
) -> Summary:
    """Convert the records of one or more inputs into one output, as `marcbridge convert` does.

    The output is a path, `-` or a binary stream. `source` and `target` are `--from` and `--to`;
    with no `target`, records are copied. The work is done in this process unless `jobs`,
    `executor` or `scheduler` says otherwise.

    A record that cannot be converted is counted in `Summary.rejected` and passed to
    `on_rejection`. If nothing can be done, a `MarcbridgeError` is raised and no file is left.
    """
    require(report, str | os.PathLike | None, "report", "the path of a folder")
    require_callback(on_rejection, "on_rejection")
    require_callback(on_progress, "on_progress")
    course = Course.parse(source, target, keep, id_source, primary_script, profile, holdings)
    reading = Reading.parse(
        source, input_format, input_encoding, repair_double_encoding, normalize, limit
    )
    workers = Workers(jobs, executor, scheduler)
    records = course.inputs(inputs, reading, workers, on_progress)
    threshold = Threshold.parse("100%" if max_rejected is None else max_rejected)
    if report is not None:
        from ..report.folder import files_of_report, open_report  # a run with none starts faster
    refuse_overwriting(records.sources, output, [] if report is None else files_of_report(report))

    with ExitStack() as stack:
        chunks = stack.enter_context(closing(records.chunks()))
        first = next(chunks)
        name = str(path_of(output) or "")
        encoder = encoder_for(
            name, output_format, output_encoding, unwritable, course.target, first.container
        )
        job = Job(course, encoder, report is not None)
        reporter = None if report is None else stack.enter_context(open_report(Path(report)))
        stream = stack.enter_context(atomic_output(output))
        results = workers.map(job, chain([first], chunks), records.size)
        stack.enter_context(closing(results))
        tally = _added_up(_written(results, encoder, stream), reporter, threshold, on_rejection)
        summary = tally.summary(records.files)
        if reporter:
            options = {
                **course.as_dict(),
                "input_format": reading.choices.container,
                "input_encoding": input_encoding,
                "repair_double_encoding": repair_double_encoding,
                "normalize": normalize,
                "limit": limit,
                "output_format": encoder.container.value,
                "output_encoding": encoder.encoding,
                "unwritable": encoder.unwritable.value,
            }
            answer = reporter.finish(summary, tally, options, course.profile)
            summary = replace(summary, answer=answer)
    return summary


def _written(results: Iterable[Done], encoder: Encoder, stream: BinaryIO) -> Iterator[Done]:
    """Pass the results on, having written their records inside the container's envelope."""
    before = encoder.header
    is_empty = True
    for done in results:
        if done.data:
            stream.write(before + done.data)
            before, is_empty = encoder.separator, False
        yield done
    stream.write(encoder.header + encoder.footer if is_empty else encoder.footer)


def _added_up(
    results: Iterable[Done],
    report: "Report | None",
    threshold: Threshold,
    on_rejection: OnRejection | None,
) -> Tally:
    tally = Tally()
    for done in results:
        tally.add(done.tally)
        if report:
            report.add(done.evidence, [(container, data) for _, data, container in done.rejects])
        if on_rejection:
            for notice, _, _ in done.rejects:
                on_rejection(notice)
        threshold.enforce(tally.read, tally.rejected, at_end=False)
    threshold.enforce(tally.read, tally.rejected, at_end=True)
    return tally
