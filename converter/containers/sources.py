"""What may be named as an input, and the files that folders and patterns stand for."""

import glob
import io
import os
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple, TypeAlias, TypeGuard, cast

from ..errors import InputError, OptionError
from .content import Readable

Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview | Readable
"""The path of a file, archive or folder; a pattern; `-`; the bytes of a file; a binary stream."""

Sources: TypeAlias = Source | Iterable[Source]
"""One source or several."""

_WILDCARD = re.compile(r"[*?[]")
_RECORD_TEXT = re.compile(r'[\n\x1e]|^\s*(?:<.*</|\[?{")')
_HOUSEKEEPING = re.compile(r"\.[^.].*|__MACOSX|Thumbs\.db|desktop\.ini", re.I | re.S)


class Folder(NamedTuple):
    """A folder, with the files that were in it before the run wrote any."""

    name: str
    files: list[str]


def listed(sources: Sources) -> Iterable[Source | Folder]:
    """The sources, with patterns expanded and folders listed. Raises our own errors.

    It is a list, unless the sources are an iterator: that may open or fetch each as it is asked.
    """
    is_many = isinstance(sources, Iterable) and not _is_source(sources)
    found = _expanded(cast("Iterable[object]", sources) if is_many else [sources])
    first = next(found, None)
    if first is None:
        raise OptionError("no input is named")
    if is_many and isinstance(sources, Iterator):
        return chain([first], found)
    return [first, *found]


def _expanded(sources: Iterable[object]) -> Iterator[Source | Folder]:
    has_standard_input = False
    for source in sources:
        if not _is_source(source):
            cure = ": give a record to Converter.convert" * hasattr(source, "leader")
            kind = type(source).__name__
            raise OptionError(f"an input is a path, bytes or a binary stream, not {kind}{cure}")
        if isinstance(source, io.TextIOBase):
            raise OptionError("an input is a text stream: open the file in binary mode")
        if not isinstance(source, str | os.PathLike):
            yield source
            continue
        name = os.fsdecode(source)
        if name == "-" and has_standard_input:
            raise OptionError("standard input (-) can be read only once")
        has_standard_input |= name == "-"
        yield from _named(name)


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
    if not name:
        raise InputError("cannot read: the name of an input is empty")
    if _RECORD_TEXT.search(name) and not os.path.lexists(name):
        raise InputError("cannot read: a string is taken for a path; give text as bytes")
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
