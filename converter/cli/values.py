"""`marcbridge values`."""

import sys
from typing import Annotated

from typer import Option

from . import options
from .endings import Status
from .messages import rejection_printer, what_was_found
from .progress import progress_bar
from .terminal import say


def values(
    inputs: options.Files,
    of: Annotated[
        list[str] | None,
        Option(
            "--of",
            metavar="FIELD",
            help="A subfield, as in 995a, or a control field. A tag alone lists its subfields. "
            "May be repeated.",
        ),
    ] = None,
    output: Annotated[
        str,
        Option("--output", "-o", metavar="FILE", help="The CSV file; - is standard output."),
    ] = "-",
    split: Annotated[
        list[str] | None,
        Option(
            metavar="MARK",
            help="Count each part of a list that this mark divides. May be repeated.",
        ),
    ] = None,
    separator: Annotated[
        str,
        Option(metavar="MARK", help='Between columns: ",", ";" (for Excel in Europe) or tab.'),
    ] = ",",
    source: options.From = None,
    input_format: options.InputFormat = None,
    input_encoding: options.InputEncoding = None,
    repair_double_encoding: options.RepairDoubleEncoding = False,
    normalize: options.Normalize = None,
    limit: options.Limit = None,
    jobs: options.Jobs = 0,
    quiet: options.Quiet = False,
) -> Status:
    """List the fields in use, or a subfield's values.

    The list is CSV. With --of it has values: fill in its second column, and it is a look-up table
    for a profile.

    Exit status: 0 done; 1 some records could not be read; 2 nothing was done.
    """
    from ..batch.values import list_values  # the other commands start faster without

    is_on_screen = output == "-" and sys.stdout.isatty()
    with progress_bar(hidden=quiet) as bar:
        found = list_values(
            inputs,
            of or (),
            None if is_on_screen else output,
            split=split,
            separator=separator,
            source=source,
            input_format=input_format,
            input_encoding=input_encoding,
            repair_double_encoding=repair_double_encoding,
            normalize=normalize.value if normalize else None,
            limit=limit,
            jobs=jobs,
            on_rejection=rejection_printer(bar),
            on_progress=bar.update,
        )
    if is_on_screen:
        sys.stdout.write(found.as_csv(separator).replace("\r\n", "\n"))
    sys.stdout.flush()
    summary = found.summary
    if not quiet:
        unread = f", {summary.rejected:,} of them unreadable" if summary.rejected else ""
        say(f"Records:   {summary.read:,} read{unread}", *what_was_found(summary))
        if not found.lists_fields:
            total = sum(row.number for row in found.rows)
            say(f"Values:    {total:,} in all, {len(found.rows):,} different")
    if of and not found.rows:
        say(f"No record has a value in {' or '.join(of)}. Without --of, the fields are listed.")
    return Status.FAULTS if summary.rejected else Status.DONE
