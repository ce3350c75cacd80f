"""Read files of `pymarc.Record` objects, one record at a time."""

from collections.abc import Callable, Iterator
from os import PathLike
from typing import TYPE_CHECKING, BinaryIO

from .. import charsets
from ..containers import open_input
from ..errors import RecordError
from ..findings import Finding

if TYPE_CHECKING:
    import pymarc


def read(
    source: str | PathLike[str] | BinaryIO,
    format: str | None = None,
    encoding: str | None = None,
    *,
    repair_double_encoding: bool = False,
    normalize: str | None = None,
    on_finding: Callable[[int, Finding], object] | None = None,
    on_error: Callable[[int, RecordError], object] | None = None,
) -> Iterator["pymarc.Record"]:
    """Yield the records of a file, a binary stream or `-` (standard input).

    The container and the encoding are detected unless named. `on_finding` gets the position of
    a record (from 1) and each repair or doubt. A record that cannot be read goes to `on_error`,
    and reading goes on; with no `on_error`, the good records are all yielded and the first
    `RecordError` is raised at the end. `InputError` means that the input cannot be read at all.
    """
    from .interop import to_pymarc

    first_error, errors = None, 0
    with open_input(source, format, encoding, repair_double_encoding, normalize) as opened:
        for frame in opened.frames():
            try:
                record, findings, found, _ = opened.decoder.decode(frame)
            except RecordError as error:
                error = _placed(error, opened.name, frame.position, frame.offset)
                if on_error:
                    on_error(frame.position, error)
                else:
                    first_error, errors = first_error or error, errors + 1
                continue
            if on_finding:
                for finding in findings:
                    on_finding(frame.position, finding)
            if not charsets.is_unicode(found):
                record = charsets.declare(record, "utf-8")
            yield to_pymarc(record)
    if first_error:
        first_error.add_note(f"Unreadable records: {errors}. Pass on_error to handle each.")
        raise first_error


def _placed(error: RecordError, name: str, position: int, offset: int | None) -> RecordError:
    place = f"{name}, record {position}" + ("" if offset is None else f" at byte {offset}")
    value = f"{error.finding.value} ({place})".lstrip()
    return RecordError(error.finding._replace(value=value))
