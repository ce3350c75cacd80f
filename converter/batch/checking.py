"""The task of `check`: what is wrong with each record, with no conversion."""

from collections.abc import Callable
from contextlib import closing
from functools import partial
from typing import NamedTuple

from ..checking import check_record
from ..findings import Level
from ..report.notices import Notice
from ..report.summary import Summary, Tally
from .course import Course
from .inputs import Chunk, Inputs
from .passage import Passage, attempt, settle, with_holdings
from .workers import Workers


class Checks(NamedTuple):
    """What to look for, and what to say."""

    whole: bool
    least: Level
    course: Course


def check_inputs(
    inputs: Inputs, workers: Workers, checks: Checks, on_notice: Callable[[Notice], None]
) -> Summary:
    """Check all records. `Summary.rejected` counts those that could not be read or checked."""
    task = partial(_check, checks)
    total = Tally()
    with closing(workers.map(task, inputs.chunks(), inputs.size)) as results:
        for tally, notices in results:
            total.add(tally)
            for notice in notices:
                on_notice(notice)
    return total.summary(inputs.files)


def _check(checks: Checks, chunk: Chunk) -> tuple[Tally, list[Notice]]:
    def check(passage: Passage) -> None:
        if (record := passage.as_read) and (found := passage.source_format):
            passage.findings += check_record(record, found.dialect, checks.whole)

    passages = list(checks.course.passages(chunk))
    checks.course.follow(passages)
    attempt(check, with_holdings(passages))
    passages = settle(passages, checks.course.profile)
    notices: list[Notice] = []
    for passage in passages:
        place = passage.place
        notices += (Notice(place, f) for f in passage.heard if f.level >= checks.least)
    tally = Tally()
    tally.count(passages)
    return tally, notices
