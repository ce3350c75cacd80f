"""Output that is whole or absent."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, Protocol, cast

from ..errors import OptionError, OutputError


class BinaryOutput(Protocol):
    """A file opened with `wb`, `io.BytesIO`, `gzip.open` and the like."""

    def write(self, data: bytes, /) -> object: ...

    def flush(self) -> object: ...


Target = str | os.PathLike[str] | BinaryOutput
"""A path, `-` for standard output, or a binary stream."""


class _Guarded(io.RawIOBase):
    """A stream whose failures are `OutputError`s. A closed pipe is left to the caller."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self._stream = stream
        self._name = name

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        with _reported(self._name):
            self._stream.write(data)
        return len(data)

    def flush(self) -> None:
        if not getattr(self._stream, "closed", False):
            with _reported(self._name):
                self._stream.flush()

    def __del__(self) -> None:
        """The stream is not ours to flush or close."""


@contextmanager
def atomic_output(target: Target) -> Iterator[BinaryIO]:
    """A binary stream to a file, to a given stream, or (for `-`) to standard output.

    A file is written under a temporary name and takes its own when the block ends without an
    exception. A name that ends in `.gz` is compressed, to the same bytes every time.
    """
    if target == "-":
        target = sys.stdout.buffer
    with ExitStack() as stack:
        if isinstance(target, str | os.PathLike):
            name = os.fspath(target)
            stream = stack.enter_context(_file(Path(name), name))
        elif isinstance(target, io.TextIOBase) or not hasattr(target, "write"):
            raise OptionError(
                f"the output must be a path or a binary stream, not {type(target).__name__}"
            )
        elif getattr(target, "closed", False) or not getattr(target, "writable", lambda: True)():
            raise OutputError("cannot write the output: the stream is not open for writing")
        else:
            name, stream = "the output", cast(BinaryIO, target)
        guarded = cast(BinaryIO, _Guarded(stream, name))
        if name.lower().endswith(".gz"):
            import gzip

            packer = gzip.GzipFile("", "wb", compresslevel=6, fileobj=guarded, mtime=0)
            guarded = cast(BinaryIO, stack.enter_context(packer))
        yield guarded
        with _reported(name):
            stream.flush()


@contextmanager
def _file(path: Path, name: str) -> Iterator[BinaryIO]:
    with _reported(name):
        # A device or a pipe, such as /dev/null, must be written to and not replaced.
        in_place = path.exists() and not path.is_file()
        path = path if in_place else path.resolve()
        draft = path if in_place else path.with_name(f".{path.name[:60]}.{os.urandom(4).hex()}.tmp")
        stream = draft.open("wb" if in_place else "xb")
    try:
        yield stream
        with _reported(name):
            stream.close()
            if not in_place:
                if path.exists():
                    draft.chmod(path.stat().st_mode)
                draft.replace(path)
    finally:
        with suppress(OSError):
            stream.close()
        if not in_place:
            draft.unlink(missing_ok=True)


@contextmanager
def _reported(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"cannot write {name}: {error.strerror or error}") from error
