"""The task of `check`: what is wrong with each record, with no conversion."""

from collections.abc import Callable
from contextlib import closing
from functools import partial

from ..checking import check_record
from ..model.formats import Dialect
from ..report.notices import Notice
from ..report.summary import Summary, Tally, is_heard
from .inputs import Chunk, Inputs
from .passage import Passage, attempt
from .workers import Workers


def check_inputs(
    inputs: Inputs, workers: Workers, muted: frozenset[str], on_notice: Callable[[Notice], None]
) -> Summary:
    """Check all records. `Summary.rejected` counts those that could not be read or checked."""
    task = partial(_check, inputs.reading.dialect, muted)
    total = Tally()
    with closing(workers.map(task, inputs.chunks(), inputs.size)) as results:
        for tally, notices in results:
            total.add(tally)
            for notice in notices:
                on_notice(notice)
    return total.summary(inputs.files, muted)


def _check(
    dialect: Dialect | None, muted: frozenset[str], chunk: Chunk
) -> tuple[Tally, list[Notice]]:
    def check(passage: Passage) -> None:
        record, found = passage.decode(dialect), passage.source_format
        passage.findings += check_record(record, found.dialect if found else None)

    passages = [Passage(chunk, frame) for frame in chunk.frames]
    attempt(check, passages)
    notices: list[Notice] = []
    for passage in passages:
        place = passage.place
        notices += (Notice(place, f) for f in passage.findings if is_heard(f, muted))
    tally = Tally()
    tally.count(passages)
    return tally, notices
