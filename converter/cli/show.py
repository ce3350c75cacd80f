"""`marcbridge show`."""

from itertools import islice
from typing import Annotated

from typer import Option

from ..batch.browsing import browse
from ..batch.course import Course
from ..batch.inputs import Reading
from ..batch.workers import Workers
from ..errors import InputError
from ..model.formats import Dialect, Holdings, Keep
from . import options
from .endings import Status


def show(
    inputs: options.Files,
    target: Annotated[
        Dialect | None,
        Option(
            "--to",
            case_sensitive=False,
            metavar="DIALECT",
            help="Show each record beside its conversion to marc21, rusmarc or unimarc.",
        ),
    ] = None,
    source: options.From = None,
    identifiers: Annotated[
        list[str] | None,
        Option("--id", metavar="ID", help="The record with this 001. May be repeated."),
    ] = None,
    positions: Annotated[
        list[int] | None,
        Option(
            "--position",
            "-n",
            min=1,
            metavar="N",
            help="The record at this position in its file, from 1. May be repeated.",
        ),
    ] = None,
    limit: Annotated[int | None, Option(min=1, metavar="N", help="Show at most N records.")] = None,
    keep: options.KeepOption = Keep.UNMAPPED,
    id_source: options.IdSource = None,
    primary_script: options.PrimaryScript = None,
    profile: options.ProfileFile = None,
    holdings: options.HoldingsOption = Holdings.REJECT,
    input_format: options.InputFormat = None,
    input_encoding: options.InputEncoding = None,
    repair_double_encoding: options.RepairDoubleEncoding = False,
    normalize: options.Normalize = None,
) -> Status:
    """Show records, or source and result side by side.

    Exit status: 1 if a record shown is rejected; 2 if no record matches.
    """
    from .viewer import Viewer  # Only this command needs rich, which is slow to import.

    course = Course.parse(source, target, keep, id_source, primary_script, profile, holdings)
    reading = Reading.parse(source, input_format, input_encoding, repair_double_encoding, normalize)
    viewer = Viewer()
    found = browse(
        course.inputs(inputs, reading, Workers()), course, positions or [], identifiers or []
    )
    statuses = set()
    for passage in islice(found, limit):
        viewer.show(passage)
        is_whole = not any(one.is_rejected for one in (passage, *passage.holdings))
        statuses.add(Status.DONE if is_whole else Status.FAULTS)
    if not statuses:
        wanted = [f"ID {i}" for i in identifiers or []] + [f"position {p}" for p in positions or []]
        raise InputError(f"no record has {' or '.join(wanted)}")
    return max(statuses)
