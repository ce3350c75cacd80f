"""`marcbridge check`."""

import json
import sys
from collections import Counter
from typing import Annotated

from typer import Option

from ..batch.course import Course
from ..batch.inputs import Reading
from ..batch.workers import Workers
from ..findings import KINDS, Level
from ..model.formats import Dialect, Holdings, Keep
from ..report.digest import Digest, RuleCount
from ..report.display import clipped, counted, listed
from ..report.notices import Notice
from ..report.summary import Summary
from . import options
from .endings import Status
from .progress import progress_bar
from .terminal import answer, columns, paragraph, say, width

_MOST_TAGS = 12
_UNBROKEN = "\N{NO-BREAK SPACE}"


def check(
    inputs: options.Files,
    source: options.From = None,
    whole: Annotated[
        bool,
        Option(
            "--all", help="Hold the whole record to its format, not only its control subfields."
        ),
    ] = False,
    level: Annotated[
        Level, Option(case_sensitive=False, help="List only findings of this level and above.")
    ] = Level.INFO,
    as_json: Annotated[bool, Option("--json", help="Write one JSON object, not lines.")] = False,
    profile: options.ProfileFile = None,
    holdings: Annotated[
        Holdings,
        Option(
            case_sensitive=False,
            metavar="HOW",
            help="With embed, also list what embedding would meet, as holdings with no record.",
        ),
    ] = Holdings.REJECT,
    input_format: options.InputFormat = None,
    input_encoding: options.InputEncoding = None,
    repair_double_encoding: options.RepairDoubleEncoding = False,
    limit: options.Limit = None,
    jobs: options.Jobs = 0,
    quiet: options.Quiet = False,
) -> Status:
    """Check records against their format.

    Control subfields and links are checked or, with --all, the whole record. Nothing is changed.

    Exit status: 0 no errors; 1 errors; 2 nothing could be checked.
    """
    from ..batch.checking import Checks, check_inputs  # the other commands start faster without

    course = Course.parse(source, None, Keep.UNMAPPED, None, None, profile, holdings)
    workers = Workers(jobs)
    reading = Reading.parse(
        source, input_format, input_encoding, repair_double_encoding, limit=limit
    )
    writer = _JsonWriter() if as_json else _LineWriter()
    digest = Digest()
    with progress_bar(hidden=quiet) as bar:

        def on_notice(notice: Notice) -> None:
            if sys.stdout.isatty():
                bar.clear()
            writer.add(notice)
            digest.add(notice.finding)

        records = course.inputs(inputs, reading, workers, bar.update)
        summary = check_inputs(records, workers, Checks(whole, level, course), on_notice)
    levels = Counter[Level]()
    for count in summary.findings:
        levels[count.level] += count.number
    writer.finish(summary, levels, digest)
    sys.stdout.flush()
    if not quiet:
        say(
            f"Records:   {summary.read:,} checked: {counted(levels[Level.ERROR], 'error')}, "
            f"{counted(levels[Level.WARNING], 'warning')}",
            *paragraph(listed(summary.formats), "Formats:   "),
            *paragraph(listed(summary.encodings), "Encodings: "),
            *_by_rule(digest, level, _own_dialect(summary)),
        )
    return Status.FAULTS if levels[Level.ERROR] else Status.DONE


def _own_dialect(summary: Summary) -> str:
    """The value for --to that repairs the records."""
    found = [d for d in Dialect if any(name.startswith(d.label) for name in summary.formats)]
    return found[0] if len(found) == 1 else "the records' own dialect"


def _by_rule(digest: Digest, least: Level, dialect: str) -> list[str]:
    """Two lines for each rule, the gravest first: what it is, and the tags that break it."""
    rules = digest.rules()
    if not rules:
        return ["Findings:  none" + ("" if least is Level.INFO else f" of level {least} or above")]
    rows = [[f"{r.number:,}", r.level, r.code, KINDS[r.code].summary] for r in rules]
    indent = " " * (max(len(row[0]) for row in rows) + 4)
    lines = ["Findings (marcbridge explain CODE says what to do):"]
    for rule, heading in zip(rules, columns(rows, "><<<")):
        lines.append(clipped(heading, width() - 1))
        lines += (line.replace(_UNBROKEN, " ") for line in paragraph(_details(rule), indent))
    mendable = sum(rule.mendable for rule in rules)
    if mendable:
        left = sum(rule.number for rule in rules) - mendable
        lines += paragraph(
            f"convert --to {dialect} mends {mendable:,} by itself, and leaves {left:,} for you.",
            "Repairs:   ",
        )
    return lines


def _details(rule: RuleCount) -> str:
    tags = [f"{tag}{_UNBROKEN}({number:,})" for tag, number in rule.tags.items() if tag]
    if len(tags) > _MOST_TAGS:
        tags[_MOST_TAGS:] = [counted(len(tags) - _MOST_TAGS, "rarer tag")]
    share = "all" if rule.mendable == rule.number else f"{rule.mendable:,}"
    details = [
        f"in {', '.join(tags)}" if tags else "",
        f"convert mends {share}" if rule.mendable else "",
    ]
    return "; ".join(filter(None, details))


class _LineWriter:
    def add(self, notice: Notice) -> None:
        place, finding = notice
        answer(f"{place}: {finding.level}: {clipped(finding.message, 400)} [{finding.code}]")

    def finish(self, summary: Summary, levels: Counter[Level], digest: Digest) -> None:
        """The summary goes to standard error, so the lines need no ending."""


class _JsonWriter:
    """Streams the findings, and puts the totals after them. ASCII suits every code page."""

    def __init__(self) -> None:
        self._started = False

    def add(self, notice: Notice) -> None:
        entry = notice.as_dict()
        sys.stdout.write((",\n" if self._started else '{"findings": [\n') + json.dumps(entry))
        self._started = True

    def finish(self, summary: Summary, levels: Counter[Level], digest: Digest) -> None:
        totals = {
            "read": summary.read,
            "errors": levels[Level.ERROR],
            "warnings": levels[Level.WARNING],
            "formats": summary.formats,
            "encodings": summary.encodings,
            "rules": [rule._asdict() for rule in digest.rules()],
        }
        start = "\n" if self._started else '{"findings": ['
        sys.stdout.write(f"{start}], {json.dumps(totals).removeprefix('{')}\n")
