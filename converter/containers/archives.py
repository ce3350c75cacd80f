"""The files in a zip or tar archive, by name order and never unpacked to disk."""

import io
import lzma
import tarfile
import zipfile
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from typing import IO, NamedTuple

from .. import charsets
from ..errors import InputError, RecordError
from .content import Content, Readable
from .sniffing import NoRecordsError
from .sources import is_housekeeping

MAX_HELD = 2**27
"""So much is held in memory of an archive that cannot be read in place."""

_SORTED_AT_ONCE = 2**25
_OFFICE_PARTS = {"[Content_Types].xml", "mimetype"}
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_GREATEST_RATIO = 1000


class Member(NamedTuple):
    """A file in an archive. Its stream is good until the next member is asked for."""

    name: str
    stream: Readable
    share: float
    """What one of its bytes is of all the archive's files."""
    size: int


def members(
    content: Content, stream: IO[bytes] | None, origin: int
) -> Generator[Member, None, None]:
    """The files of an archive. `stream` has it from `origin` on; None if it cannot seek."""
    is_zip = content.head.startswith(b"PK")
    if stream is None or (is_zip and content.is_compressed):
        stream, origin = _held(content), 0
    try:
        yield from _zipped(stream) if is_zip else _tarred(stream, origin)
    except (
        zipfile.BadZipFile,
        tarfile.TarError,
        NotImplementedError,
        OSError,
        ValueError,
    ) as error:
        raise _damaged("ZIP" if is_zip else "tar") from error


def _damaged(kind: str) -> InputError:
    return InputError(f"the {kind} archive is damaged or cut short; copy it again")


def _held(content: Content) -> IO[bytes]:
    held = io.BytesIO()
    for chunk in content.chunks:
        held.write(chunk)
        if held.tell() > MAX_HELD:
            raise InputError(
                f"an archive in a pipe or in another archive may take {MAX_HELD >> 20} MiB: "
                "save it as a file, and name that"
            )
    return held


def _is_wanted(name: str) -> bool:
    return not any(map(is_housekeeping, name.split("/")))


def _legible(name: bytes, usual: str) -> str:
    """Archives made on Russian systems have names in a code page, and do not say which."""
    encoding = "utf-8"
    if not charsets.is_utf8(name):
        encoding = usual
        with suppress(RecordError):
            found = charsets.choose(name, "cp866" if usual == "cp437" else "").encoding
            encoding = found if found in charsets.CODE_PAGES else usual
    return name.decode(encoding, "replace").replace("\\", "/").removeprefix("./")


# Zip


class _Checked:
    """A file in a zip archive, whose damage is raised as our own error."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream

    def read(self, size: int, /) -> bytes:
        try:
            return self._stream.read(size)
        except (zipfile.BadZipFile, lzma.LZMAError, EOFError) as error:
            raise _damaged("ZIP") from error


def _zipped(stream: IO[bytes]) -> Iterator[Member]:
    with zipfile.ZipFile(stream) as archive:
        if _OFFICE_PARTS.intersection(archive.namelist()):
            raise NoRecordsError("no MARC records: it is an office document; export MARC instead")
        named = [(_zip_name(info), info) for info in archive.infolist()]
        files = [(n, info) for n, info in named if _is_wanted(n) and not n.endswith("/")]
        share = 1 / max(sum(info.file_size for _, info in files), 1)
        for name, info in sorted(files, key=lambda file: file[0]):
            with _unzipped(archive, info, name) as member:
                yield Member(name, _Checked(member), share, info.file_size)


def _zip_name(info: zipfile.ZipInfo) -> str:
    stored = info.filename.encode("utf-8" if info.flag_bits & _UTF8_NAME else "cp437")
    return _legible(stored, "cp437")


def _unzipped(archive: zipfile.ZipFile, info: zipfile.ZipInfo, name: str) -> IO[bytes]:
    if info.flag_bits & _ENCRYPTED:
        raise InputError(f"{name!r} in it needs a password; unpack the archive first")
    # Python expands bzip2 and LZMA in a zip archive with no bound on memory.
    unbounded = info.compress_type in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
    if unbounded and info.file_size > max(_SORTED_AT_ONCE, _GREATEST_RATIO * info.compress_size):
        raise InputError(
            f"it is past an input limit: {name!r} in it is packed over {_GREATEST_RATIO:,} times, "
            "as filler is; if it does hold records, unpack the archive first"
        )
    try:
        return archive.open(info)
    except NotImplementedError as error:
        raise InputError(f"{name!r} in it is packed by a rare method; unpack it first") from error


# Tar


class _Rewinding(io.BytesIO):
    """Decompressed data as a file, one chunk of which is held. To go back is to start again."""

    def __init__(self, start: Callable[[], Iterator[bytes]]) -> None:
        self._start = start
        self._chunks, self._chunk, self._offset, self._at = start(), b"", 0, 0

    def tell(self) -> int:
        return self._at

    def seek(self, at: int, _: int = 0, /) -> int:
        self._at = at
        return at

    def read(self, size: int | None = -1, /) -> bytes:
        if self._at < self._offset:
            self._chunks, self._chunk, self._offset = self._start(), b"", 0
        parts, end = [], self._at + (size or 0)
        while True:
            parts.append(self._chunk[self._at - self._offset : end - self._offset])
            self._at += len(parts[-1])
            if self._at >= end or not (chunk := next(self._chunks, b"")):
                return b"".join(parts)
            self._offset, self._chunk = self._offset + len(self._chunk), chunk


def _tarred(stream: IO[bytes], origin: int) -> Iterator[Member]:
    def start() -> Iterator[bytes]:
        stream.seek(origin)
        return Content(stream).chunks

    data = _Rewinding(start)
    with tarfile.open(fileobj=data, mode="r:", encoding="latin-1") as archive:
        named = [(_tar_name(info), info) for info in archive if not info.isdir()]
        _check_end(data, archive.offset)
        files = sorted((file for file in named if _is_wanted(file[0])), key=lambda file: file[0])
        share = 1 / max(sum(info.size for _, info in files), 1)

        def opened(info: tarfile.TarInfo) -> IO[bytes]:
            """A link is not followed: it is a file with nothing in it."""
            return (archive.extractfile(info) if info.isfile() else None) or io.BytesIO()

        # Tar keeps no order and can only be read forwards, so small files are gathered in one pass.
        for group in _groups(files):
            lying = sorted((info for _, info in group), key=lambda info: info.offset)
            held = {info: opened(info).read() for info in lying} if len(group) > 1 else {}
            for name, info in group:
                member = io.BytesIO(held.pop(info)) if info in held else opened(info)
                yield Member(name, member, share, info.size)


def _tar_name(info: tarfile.TarInfo) -> str:
    encoding = "utf-8" if "path" in info.pax_headers else "latin-1"
    return _legible(info.name.encode(encoding, "surrogateescape"), "cp1252")


def _check_end(data: _Rewinding, end: int) -> None:
    """Python takes a damaged or missing header for the end of the archive."""
    data.seek(end)
    while rest := data.read(tarfile.RECORDSIZE):
        if rest.strip(b"\0"):
            raise _damaged("tar")
    if data.tell() == end:
        raise _damaged("tar")


def _groups(
    files: list[tuple[str, tarfile.TarInfo]],
) -> Iterator[list[tuple[str, tarfile.TarInfo]]]:
    group: list[tuple[str, tarfile.TarInfo]] = []
    size = 0
    for name, info in files:
        if group and size + info.size > _SORTED_AT_ONCE:
            yield group
            group, size = [], 0
        group.append((name, info))
        size += info.size
    yield group
