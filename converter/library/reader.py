"""Read files of `pymarc.Record` objects, one record at a time."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING, TypeAlias

from .. import charsets
from ..containers import (
    Choices,
    Container,
    Folder,
    Frame,
    Input,
    Source,
    Sources,
    listed,
    open_inputs,
)
from ..errors import RecordError, require_callback
from ..findings import Finding
from ..model.formats import InputFormatName, NormalFormName

if TYPE_CHECKING:
    import pymarc

OnFinding: TypeAlias = Callable[[int, Finding], object]
"""Gets the position of a record and a repair or a doubt about it."""

OnError: TypeAlias = Callable[[int, RecordError], object]
"""Gets the position of a record that cannot be read, and the reason."""


def read(
    source: Sources,
    format: Container | InputFormatName | None = None,
    encoding: str | None = None,
    *,
    repair_double_encoding: bool = False,
    normalize: NormalFormName | None = None,
    on_finding: OnFinding | None = None,
    on_error: OnError | None = None,
) -> Iterator["pymarc.Record"]:
    """Yield the records of a file, folder, archive, pattern, bytes, stream or `-`, or of several.

    The container and the encoding are detected unless named. `on_finding` gets the position of
    a record (from 1, through all files) and each repair or doubt. A record that cannot be read
    goes to `on_error`, and reading goes on; with no `on_error`, the good records are all yielded
    and the first `RecordError` is raised at the end. `InputError` means that an input cannot be
    read at all.
    """
    choices = Choices.of(format, encoding, repair_double_encoding, normalize)
    require_callback(on_finding, "on_finding")
    require_callback(on_error, "on_error")
    return _records(listed(source), choices, on_finding or (lambda *_: None), on_error)


def _records(
    sources: Iterable[Source | Folder],
    choices: Choices,
    on_finding: OnFinding,
    on_error: OnError | None,
) -> Iterator["pymarc.Record"]:
    from .interop import to_pymarc

    first_error, errors = None, 0
    is_alone = isinstance(sources, list) and len(sources) == 1
    for position, file, frame in _frames(sources, choices, on_finding):
        try:
            record, findings, found, _ = file.decoder.decode(frame)
        except RecordError as error:
            error = RecordError(_placed(error.finding, file, frame))
            if on_error:
                on_error(position, error)
            else:
                first_error, errors = first_error or error, errors + 1
            continue
        if not charsets.is_unicode(found):
            record = charsets.redeclare(record, "utf-8", findings)
        is_one_of_many = file.is_member or not is_alone
        for finding in findings:
            on_finding(position, _placed(finding, file, frame) if is_one_of_many else finding)
        yield to_pymarc(record)
    if first_error:
        first_error.add_note(f"Unreadable records: {errors}. Pass on_error to handle each.")
        raise first_error


def _frames(
    sources: Iterable[Source | Folder], choices: Choices, on_finding: OnFinding
) -> Iterator[tuple[int, Input, Frame]]:
    position = 0
    for source in sources:
        with closing(open_inputs(source, choices)) as found:
            for item in found:
                if isinstance(item, Finding):
                    on_finding(max(position, 1), item)
                    continue
                for frame in item.input.frames():
                    position += 1
                    yield position, item.input, frame


def _placed(finding: Finding, file: Input, frame: Frame) -> Finding:
    place = f"{file.name}, record {frame.position}"
    place += "" if frame.offset is None else f" at byte {frame.offset}"
    return finding._replace(value=f"{finding.value} ({place})".lstrip())
