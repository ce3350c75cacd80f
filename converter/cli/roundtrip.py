"""`marcbridge roundtrip`."""

from collections.abc import Iterator
from typing import Annotated

from typer import Option

from ..batch.course import Course
from ..batch.inputs import Reading
from ..batch.roundtrip import Trip, round_trip
from ..batch.workers import Workers
from ..model.formats import Dialect, Holdings, Keep
from ..model.notation import format_field
from ..report.tags import tag_order
from . import options
from .endings import Status
from .messages import plus_embedded, rejection_printer
from .progress import progress_bar
from .terminal import answer, columns, paragraph


def roundtrip(
    inputs: options.Files,
    via: Annotated[
        Dialect,
        Option(case_sensitive=False, metavar="DIALECT", help="marc21, rusmarc or unimarc."),
    ],
    source: options.From = None,
    examples: Annotated[
        int, Option(min=0, metavar="N", help="Show the differing fields of N records.")
    ] = 3,
    keep: options.KeepOption = Keep.UNMAPPED,
    id_source: options.IdSource = None,
    primary_script: options.PrimaryScript = None,
    profile: options.ProfileFile = None,
    holdings: options.HoldingsOption = Holdings.REJECT,
    input_format: options.InputFormat = None,
    input_encoding: options.InputEncoding = None,
    repair_double_encoding: options.RepairDoubleEncoding = False,
    normalize: options.Normalize = None,
    limit: options.Limit = None,
    jobs: options.Jobs = 0,
    quiet: Annotated[bool, Option("--quiet", "-q", help="Only the line of totals.")] = False,
) -> Status:
    """Convert there and back, and show what would not come back.

    Exit status: 1 if a record is rejected or, with --keep exact, comes back different.
    """
    course = Course.parse(source, via, keep, id_source, primary_script, profile, holdings)
    workers = Workers(jobs)
    reading = Reading.parse(
        source, input_format, input_encoding, repair_double_encoding, normalize, limit
    )
    with progress_bar(hidden=quiet) as bar:
        records = course.inputs(inputs, reading, workers, bar.update)
        trip = round_trip(records, course, workers, examples, rejection_printer(bar))
    if trip.different and not quiet:
        answer(*_examples(trip), *_by_tag(trip), "")
        if keep is not Keep.EXACT:
            answer(*paragraph("With --keep exact, the originals of these fields travel in 886."))
    answer(
        f"Via {via.label}: {trip.read:,} read = {trip.identical:,} identical"
        f" + {trip.different:,} different"
        f"{plus_embedded(trip.embedded)} + {trip.rejected:,} rejected"
    )
    failed = trip.rejected or (keep is Keep.EXACT and trip.different)
    return Status.FAULTS if failed else Status.DONE


def _examples(trip: Trip) -> Iterator[str]:
    for place, lost, added in trip.examples:
        yield f"{place}: - source, + came back"
        signed = [("-", field) for field in lost] + [("+", field) for field in added]
        for sign, field in sorted(signed, key=lambda pair: tag_order(pair[1].tag)):
            yield f"  {sign} {format_field(field)}"
        yield ""


def _by_tag(trip: Trip) -> list[str]:
    rows = [["Tag", "In source", "Back the same", "Changed or lost", "Changed or new"]]
    for tag in sorted(trip.fields.keys() | trip.added.keys(), key=tag_order):
        fields, lost = trip.fields[tag], trip.lost[tag]
        if lost or trip.added[tag]:
            rows.append([tag, *(f"{n:,}" for n in (fields, fields - lost, lost, trip.added[tag]))])
    same = sum(n for tag, n in trip.fields.items() if not trip.lost[tag] and not trip.added[tag])
    rows.append(["others", f"{same:,}", f"{same:,}", "0", "0"])
    return columns(rows, "<>>>>")
