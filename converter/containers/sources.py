"""What may be named as an input, and the files that folders and patterns stand for."""

import glob
import io
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeAlias, TypeGuard

from ..errors import InputError, OptionError
from .content import Readable

Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview | Readable
"""The path of a file, archive or folder; a pattern; `-`; the bytes of a file; a binary stream."""

Sources: TypeAlias = Source | Iterable[Source]
"""One source or several."""

_WILDCARD = re.compile(r"[*?[]")
_HOUSEKEEPING = re.compile(r"\.[^.].*|__MACOSX|Thumbs\.db|desktop\.ini", re.I | re.S)


class Folder(NamedTuple):
    """A folder, with the files that were in it before the run wrote any."""

    name: str
    files: list[str]


def listed(sources: Sources) -> list[Source | Folder]:
    """The sources, with patterns expanded and folders listed. Raises our own errors."""
    many = isinstance(sources, Iterable) and not _is_source(sources)
    given: list[object] = list(sources) if many else [sources]  # type: ignore[arg-type]
    found: list[Source | Folder] = []
    for source in given:
        if not _is_source(source):
            kind = type(source).__name__
            raise OptionError(f"an input is a path, bytes or a binary stream, not {kind}")
        if isinstance(source, io.TextIOBase):
            raise OptionError("an input is a text stream: open the file in binary mode")
        found += _named(os.fsdecode(source)) if isinstance(source, str | os.PathLike) else [source]
    if not found:
        raise OptionError("no input is named")
    if found.count("-") > 1:
        raise OptionError("standard input (-) can be read only once")
    return found


def is_housekeeping(name: str) -> bool:
    """Whether a file or folder of this name is hidden, or made by a desktop for its own use."""
    return _HOUSEKEEPING.fullmatch(name) is not None


def _is_source(source: object) -> TypeGuard[Source]:
    if isinstance(source, str | os.PathLike | bytes | bytearray | memoryview):
        return True
    return callable(getattr(source, "read", None))


def _named(name: str) -> list[str | Folder]:
    """What a name stands for. Windows' shells, and quotation marks, leave a pattern as it is."""
    names = [name]
    if _WILDCARD.search(name) and not os.path.lexists(name):
        names = sorted(glob.glob(name, recursive=True))  # noqa: PTH207
        if "**" in name:  # it has been through the folders already
            names = list(filter(os.path.isfile, names))
        if not names:
            raise InputError(f"{name}: cannot read: no file has this name or matches it")
    return [
        Folder(name, sorted(_files(Path(name), set()))) if _is_folder(name) else name
        for name in names
    ]


def _is_folder(name: str) -> bool:
    return name != "-" and os.path.isdir(name)  # noqa: PTH112 - Path raises for a name too long


def _files(folder: Path, seen: set[Path]) -> Iterator[str]:
    """The files at any depth. A folder that links lead to again is read once."""
    seen.add(folder.resolve())
    try:
        for path in sorted(folder.iterdir()):
            if is_housekeeping(path.name):
                continue
            if path.is_dir():
                yield from () if path.resolve() in seen else _files(path, seen)
            elif path.is_file() or not path.exists():  # a broken link will be refused by name
                yield str(path)
    except OSError as error:
        raise InputError(f"{folder}: cannot read: {error.strerror}") from error
