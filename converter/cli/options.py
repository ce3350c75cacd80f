"""The arguments and options that several commands share, each described once."""

from enum import StrEnum
from typing import Annotated

from typer import Argument, BadParameter, Option

from ..containers import Container, container_named
from ..errors import OptionError
from ..model.formats import Dialect, Holdings, Keep


class Normalization(StrEnum):
    """The Unicode forms that --normalize offers."""

    NFC = "NFC"
    NFD = "NFD"


def _input_format(word: str) -> Container:
    try:
        return container_named(word)
    except OptionError as error:
        raise BadParameter(str(error)) from None


Files = Annotated[
    list[str],
    Argument(
        metavar="INPUT",
        help="Files of records, folders, zip or tar archives, or patterns; - is standard input.",
        show_default=False,
    ),
]
From = Annotated[
    Dialect | None,
    Option(
        "--from",
        case_sensitive=False,
        metavar="DIALECT",
        help="marc21, rusmarc or unimarc. By default it is detected for each record.",
    ),
]
InputFormat = Annotated[
    Container | None,
    Option(
        parser=_input_format,
        metavar="FORMAT",
        help=f"{', '.join(Container)}. By default it is detected from the bytes.",
    ),
]
InputEncoding = Annotated[
    str | None,
    Option(
        metavar="NAME",
        help="utf-8, cp1251, cp866, koi8-r, marc-8, iso5426 or any Python codec. "
        "By default it is detected for each record.",
    ),
]
RepairDoubleEncoding = Annotated[
    bool, Option("--repair-double-encoding", help="Repair UTF-8 that was encoded twice.")
]
Normalize = Annotated[
    Normalization | None,
    Option(case_sensitive=False, metavar="FORM", help="Bring all text to Unicode NFC or NFD."),
]
KeepOption = Annotated[
    Keep,
    Option(
        case_sensitive=False,
        metavar="WHICH",
        help="Source fields to keep in 886: unmapped (those with data that has no counterpart), "
        "data (only those whose data is nowhere else in the record), "
        "exact (all that would not come back the same) or none.",
    ),
]
IdSource = Annotated[
    str | None,
    Option(
        metavar="ORG",
        help="The MARC code of the organisation whose bare authority numbers stand in $3.",
    ),
]
PrimaryScript = Annotated[
    str | None,
    Option(metavar="SCRIPT", help="The script to put first among linked fields: Latn, Cyrl..."),
]
ProfileFile = Annotated[
    str | None,
    Option(metavar="FILE", help="A TOML file of your library's own rules, or the built-in koha."),
]
HoldingsOption = Annotated[
    Holdings,
    Option(
        case_sensitive=False,
        metavar="HOW",
        help="Holdings records: reject, embed (in their bibliographic records) or convert.",
    ),
]
Limit = Annotated[int | None, Option(metavar="N", help="Stop after N records.")]
Jobs = Annotated[
    int,
    Option(
        "--jobs",
        "-j",
        metavar="N",
        show_default=False,
        help="Worker processes. By default, all cores for a large input.",
    ),
]
Quiet = Annotated[bool, Option("--quiet", "-q", help="No progress bar and no summary.")]
