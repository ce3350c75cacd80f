"""`marcbridge check`."""

import json
import sys
from collections import Counter
from typing import Annotated

from typer import Option

from ..batch.checking import check_inputs
from ..batch.inputs import Inputs, Reading
from ..batch.workers import Workers
from ..findings import Level
from ..profiles import load_profile
from ..report.display import clipped, counted
from ..report.notices import Notice
from ..report.summary import Summary
from . import options
from .endings import Status
from .messages import what_was_found
from .progress import progress_bar
from .terminal import answer, say


def check(
    inputs: options.Files,
    source: options.From = None,
    as_json: Annotated[bool, Option("--json", help="Write one JSON object, not lines.")] = False,
    profile: options.ProfileFile = None,
    input_format: options.InputFormat = None,
    input_encoding: options.InputEncoding = None,
    repair_double_encoding: options.RepairDoubleEncoding = False,
    limit: options.Limit = None,
    jobs: options.Jobs = 0,
    quiet: options.Quiet = False,
) -> Status:
    """Check the order, scope, syntax and links of control subfields.

    Nothing is changed. Exit status: 0 no errors; 1 errors; 2 nothing could be checked.
    """
    muted = load_profile(profile).muted if profile else frozenset()
    reading = Reading(source, input_format, input_encoding, repair_double_encoding, limit=limit)
    writer = _JsonWriter() if as_json else _LineWriter()
    with progress_bar(hidden=quiet) as bar:

        def on_notice(notice: Notice) -> None:
            if sys.stdout.isatty():
                bar.clear()
            writer.add(notice)

        summary = check_inputs(Inputs(inputs, reading, bar.update), Workers(jobs), muted, on_notice)
    levels = Counter[Level]()
    for count in summary.findings:
        levels[count.level] += count.number
    writer.finish(summary, levels)
    sys.stdout.flush()
    if not quiet:
        say(
            f"Records:   {summary.read:,} checked: {counted(levels[Level.ERROR], 'error')}, "
            f"{counted(levels[Level.WARNING], 'warning')}",
            *what_was_found(summary),
        )
    return Status.FAULTS if levels[Level.ERROR] else Status.DONE


class _LineWriter:
    def add(self, notice: Notice) -> None:
        place, finding = notice
        answer(f"{place}: {finding.level}: {clipped(finding.message, 400)} [{finding.code}]")

    def finish(self, summary: Summary, levels: Counter[Level]) -> None:
        """The summary goes to standard error, so the lines need no ending."""


class _JsonWriter:
    """Streams the findings, and puts the totals after them. ASCII suits every code page."""

    def __init__(self) -> None:
        self._started = False

    def add(self, notice: Notice) -> None:
        place, finding = notice
        entry = {
            "file": place.file,
            "position": place.position,
            "record_id": place.identifier,
            "tag": finding.tag,
            "code": finding.code,
            "level": finding.level,
            "value": finding.value,
            "message": finding.message,
        }
        sys.stdout.write((",\n" if self._started else '{"findings": [\n') + json.dumps(entry))
        self._started = True

    def finish(self, summary: Summary, levels: Counter[Level]) -> None:
        totals = {
            "read": summary.read,
            "errors": levels[Level.ERROR],
            "warnings": levels[Level.WARNING],
            "formats": summary.formats,
            "encodings": summary.encodings,
        }
        start = "\n" if self._started else '{"findings": ['
        sys.stdout.write(f"{start}], {json.dumps(totals).removeprefix('{')}\n")
