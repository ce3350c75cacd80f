"""The task of `check`: what is wrong with each record, with no conversion."""

from collections.abc import Callable
from contextlib import closing
from functools import partial
from typing import NamedTuple

from ..checking import check_record
from ..findings import Level
from ..model.formats import Dialect
from ..profiles import Profile
from ..report.notices import Notice
from ..report.summary import Summary, Tally
from .inputs import Chunk, Inputs
from .passage import Passage, attempt, settle
from .workers import Workers


class Checks(NamedTuple):
    """What to look for, and what to say."""

    whole: bool
    least: Level
    profile: Profile


def check_inputs(
    inputs: Inputs, workers: Workers, checks: Checks, on_notice: Callable[[Notice], None]
) -> Summary:
    """Check all records. `Summary.rejected` counts those that could not be read or checked."""
    task = partial(_check, inputs.reading.dialect, checks)
    total = Tally()
    with closing(workers.map(task, inputs.chunks(), inputs.size)) as results:
        for tally, notices in results:
            total.add(tally)
            for notice in notices:
                on_notice(notice)
    return total.summary(inputs.files)


def _check(dialect: Dialect | None, checks: Checks, chunk: Chunk) -> tuple[Tally, list[Notice]]:
    def check(passage: Passage) -> None:
        record, found = passage.decode(dialect), passage.source_format
        passage.findings += check_record(record, found.dialect if found else None, checks.whole)

    passages = [Passage(chunk, frame) for frame in chunk.frames]
    attempt(check, passages)
    notices: list[Notice] = []
    for passage in settle(passages, checks.profile):
        place = passage.place
        notices += (Notice(place, f) for f in passage.heard if f.level >= checks.least)
    tally = Tally()
    tally.count(passages)
    return tally, notices
