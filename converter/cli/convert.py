"""`marcbridge convert`."""

import sys
from pathlib import Path
from typing import Annotated, BinaryIO, cast

from typer import Option

from ..batch import convert_file
from ..containers import Container
from ..errors import OptionError
from ..model.formats import Dialect, Holdings, Keep, OutputFormatName, Unwritable
from . import options
from .endings import Status
from .messages import (
    plus_embedded,
    rejection_printer,
    the_answer,
    what_a_profile_would_fill,
    what_was_found,
)
from .progress import progress_bar
from .terminal import Screen, say

_WRITABLE = [container.value for container in Container if container.writable]

_YAZ_FORMATS = {"marc": "iso2709", "xml": "marcxml", "turbomarc": "marcxml"}
"""What else `yaz-marcdump -o` takes, and our nearest format."""


def convert(
    inputs: options.Files,
    target: Annotated[
        Dialect | None,
        Option(
            "--to",
            case_sensitive=False,
            metavar="DIALECT",
            help="marc21, rusmarc or unimarc. Without it, records are copied as they are.",
        ),
    ] = None,
    source: options.From = None,
    output: Annotated[
        str,
        Option(
            "--output",
            "-o",
            metavar="FILE",
            show_default=False,
            help="The file to write; .gz compresses it. By default, standard output.",
        ),
    ] = "-",
    report: Annotated[
        Path | None,
        Option(metavar="DIR", help="Write report.html, findings.csv, summary.json and rejects."),
    ] = None,
    keep: options.KeepOption = Keep.UNMAPPED,
    id_source: options.IdSource = None,
    primary_script: options.PrimaryScript = None,
    profile: options.ProfileFile = None,
    holdings: options.HoldingsOption = Holdings.REJECT,
    input_format: options.InputFormat = None,
    input_encoding: options.InputEncoding = None,
    repair_double_encoding: options.RepairDoubleEncoding = False,
    normalize: options.Normalize = None,
    output_format: Annotated[
        str | None,
        Option(
            metavar="FORMAT",
            help=f"{', '.join(_WRITABLE)}. By default it follows the file name, else the input.",
        ),
    ] = None,
    output_encoding: Annotated[
        str, Option(metavar="NAME", help="utf-8, cp1251, cp866, koi8-r, koi8-u or marc-8.")
    ] = "utf-8",
    unwritable: Annotated[
        Unwritable,
        Option(
            case_sensitive=False,
            metavar="HOW",
            help="A character that the output encoding lacks: reject the record, "
            "escape it as &#x...; or simplify it to the nearest plain one.",
        ),
    ] = Unwritable.REJECT,
    limit: options.Limit = None,
    max_rejected: Annotated[
        str | None,
        Option(
            metavar="N|N%",
            help="Fail with status 2, leaving no file, if more records than this are rejected.",
        ),
    ] = None,
    jobs: options.Jobs = 0,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Do the work on this Dask cluster.")
    ] = None,
    quiet: options.Quiet = False,
) -> Status:
    """Convert records, or change their container or encoding.

    Exit status: 0 every record was written; 1 some were rejected; 2 nothing could be done.
    """
    _refuse_format_as_file(output)
    to_screen = output == "-" and sys.stdout.isatty()
    destination: str | BinaryIO = Screen(output_encoding) if to_screen else output
    with progress_bar(hidden=quiet or to_screen) as bar:
        summary = convert_file(
            inputs,
            destination,
            source=source,
            target=target,
            input_format=input_format,
            output_format=cast("OutputFormatName | None", output_format),
            input_encoding=input_encoding,
            output_encoding=output_encoding,
            repair_double_encoding=repair_double_encoding,
            normalize=normalize.value if normalize else None,
            keep=keep,
            id_source=id_source,
            primary_script=primary_script,
            profile=profile,
            holdings=holdings,
            unwritable=unwritable,
            report=report,
            limit=limit,
            max_rejected=max_rejected,
            jobs=jobs,
            scheduler=scheduler,
            on_rejection=rejection_printer(bar),
            on_progress=bar.update,
        )
    if not quiet:
        say(
            f"Records:   {summary.read:,} read = {summary.written:,} written"
            f"{plus_embedded(summary.embedded)} + {summary.rejected:,} rejected",
            *what_was_found(summary),
            *([] if summary.findings else ["Findings:  none"]),
            *what_a_profile_would_fill(summary),
        )
        if report:
            say(*the_answer(summary), f"Report:    {report / 'report.html'}")
        elif summary.rejected:
            say("With --report DIR, the rejected records are saved to be mended.")
    return Status.FAULTS if summary.rejected else Status.DONE


def _refuse_format_as_file(output: str) -> None:
    """In yaz-marcdump, -o names the format."""
    format = _YAZ_FORMATS.get(output.lower(), output.lower())
    if format in _WRITABLE:
        raise OptionError(
            f"-o names the output file, not its format. Did you mean --output-format {format}? "
            f"For a file of that name, write -o ./{output}"
        )
