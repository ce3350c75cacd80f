"""Open a source, and each file in it if it is a folder or an archive."""

import io
import os
import sys
from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing
from pathlib import Path, PurePath
from typing import IO, NamedTuple, cast

from ..errors import InputError
from ..findings import Finding, reading
from .content import Allowance, Content, Readable
from .input import Choices, Input, named
from .sniffing import NoRecordsError, is_archive
from .sources import Folder, Source

_NESTED_ARCHIVES = 2
_ONLY_FOR_RECORDS = (".mrc", ".marc", ".mrk", ".seq")
"""A file with such a name and no records in it is damaged, not a stray."""


class Opened(NamedTuple):
    """An input, and where it lies among the stored bytes of its source."""

    input: Input
    start: float
    scale: float

    @property
    def reached(self) -> float:
        """How many of the source's stored bytes lie behind; in an archive, an estimate."""
        return self.start + self.input.consumed * self.scale


class _File(NamedTuple):
    name: str
    stream: Readable
    is_member: bool = False
    size: int = 0
    start: float = 0
    scale: float = 1
    depth: int = 0
    allowance: Allowance | None = None
    """Shared by the files of one archive, so that filler cannot be spread over them."""


def open_inputs(
    source: Source | Folder, choices: Choices
) -> Generator[Opened | Finding, None, None]:
    """Each file of records in turn, and a finding for each stray file. Raises `InputError`.

    A file is closed when the next is asked for.
    """
    if isinstance(source, Folder):
        yield from _some(source.name, _of_folder(source, choices))
        return
    with ExitStack() as stack:
        yield from _of_file(_file(source, stack), choices)


def size_of(source: Source | Folder) -> int | None:
    """How many bytes a source takes as it is stored; None if that cannot be known beforehand."""
    if isinstance(source, Folder):
        return sum(size_of(file) or 0 for file in source.files)
    if isinstance(source, bytes | bytearray | memoryview):
        return len(source)
    if isinstance(source, str | os.PathLike) and source != "-" and os.path.isfile(source):  # noqa: PTH113
        return Path(source).stat().st_size
    return None


def _file(source: Source, stack: ExitStack) -> _File:
    size = size_of(source) or 0
    if isinstance(source, bytes | bytearray | memoryview):
        return _File("<bytes>", io.BytesIO(source), size=size)
    if not isinstance(source, str | os.PathLike):
        name = getattr(source, "name", None)
        return _File(name if name and isinstance(name, str) else "<stream>", source)
    if source == "-":
        return _File("<stdin>", sys.stdin.buffer)
    name = _printable(os.fspath(source))
    try:
        return _File(name, stack.enter_context(Path(source).open("rb")), size=size)
    except (OSError, ValueError) as error:
        raise InputError(f"{name}: cannot read: {getattr(error, 'strerror', error)}") from error


def _of_folder(folder: Folder, choices: Choices) -> Iterator[Opened | Finding]:
    start = 0
    for path in folder.files:
        with ExitStack() as stack:
            file = _file(path, stack)._replace(is_member=True, start=start)
            yield from _of_file(file, choices)
        start += file.size


def _of_file(file: _File, choices: Choices) -> Iterator[Opened | Finding]:
    seekable = _seekable(file.stream) if not file.depth else None
    origin = seekable.tell() if seekable else 0
    content = None
    try:
        if file.is_member and PurePath(file.name).name.lower().startswith("readme"):
            raise NoRecordsError("any records in it are taken for examples")
        content = Content(file.stream, file.allowance)
        if not is_archive(content.head):
            yield Opened(Input(file.name, content, choices, file.is_member), file.start, file.scale)
        elif file.depth < _NESTED_ARCHIVES:
            yield from _some(file.name, _of_archive(file, content, seekable, origin, choices))
        else:
            raise InputError(f"archives are nested more than {_NESTED_ARCHIVES} deep; unpack them")
    except InputError as error:
        is_damaged = content and content.head and file.name.lower().endswith(_ONLY_FOR_RECORDS)
        if is_damaged or not (file.is_member and isinstance(error, NoRecordsError)):
            raise named(file.name, error) from error
        yield reading.FILE_SKIPPED("", str(named(file.name, error)))


def _of_archive(
    file: _File, content: Content, stream: IO[bytes] | None, origin: int, choices: Choices
) -> Iterator[Opened | Finding]:
    from .archives import members

    allowance, start, depth = file.allowance or Allowance(), file.start, file.depth + 1
    with closing(members(content, stream, origin)) as found:
        for member in found:
            name = f"{file.name}/{_printable(member.name)}"
            scale = file.scale * file.size * member.share
            inner = _File(name, member.stream, True, member.size, start, scale, depth, allowance)
            yield from _of_file(inner, choices)
            start += member.size * scale


def _some(name: str, items: Iterator[Opened | Finding]) -> Iterator[Opened | Finding]:
    """The items, unless there is no file of records among them."""
    skipped: list[Finding] = []
    for item in items:
        if isinstance(item, Opened):
            yield from skipped
            yield item
            yield from items
            return
        skipped.append(item)
    cause = f"; the first of its files is {skipped[0].value}" if skipped else ": it has no files"
    raise NoRecordsError(f"{name}: no MARC records were found in it{cause}")


def _seekable(stream: Readable) -> IO[bytes] | None:
    """The stream, if it can go back. That of `gzip.open` says so even when it reads a pipe."""
    try:
        can = getattr(stream, "fileobj", stream).seekable()  # type: ignore[union-attr]
    except (AttributeError, OSError, ValueError):
        return None
    return cast("IO[bytes]", stream) if can else None


def _printable(name: str) -> str:
    """A name that can go to a terminal or a report, whatever bytes the file system holds."""
    return "".join(c if c.isprintable() or c == "\xa0" else "\ufffd" for c in name)
