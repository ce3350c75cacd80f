"""Write files of `pymarc.Record` objects, one record at a time."""

from contextlib import ExitStack
from os import PathLike, fsdecode
from types import TracebackType
from typing import TYPE_CHECKING, BinaryIO, Self

from ..containers import Container, atomic_output
from ..containers.output import Target
from ..errors import OutputError
from ..findings import Finding
from ..model.formats import OutputFormatName, Unwritable, UnwritableName
from .encoding import encoder_for

if TYPE_CHECKING:
    import pymarc


class Writer:
    """Write records to a file or a binary stream. Use it in a `with` block, or call `close`.

    The container is `format`, else the one that the file name suggests, else ISO 2709. A file
    appears under its name only when it is whole: an exception in the block leaves none.
    `unwritable` is `--unwritable`: what becomes of a character that the encoding lacks.
    """

    def __init__(
        self,
        target: Target,
        format: Container | OutputFormatName | None = None,
        encoding: str = "utf-8",
        *,
        unwritable: Unwritable | UnwritableName = "reject",
    ) -> None:
        name = fsdecode(target) if isinstance(target, str | PathLike) else ""
        self._encoder = encoder_for(name, format or None, encoding, unwritable)
        self._exit = ExitStack()
        self._stream: BinaryIO | None = self._exit.enter_context(atomic_output(target))
        self._separator = b""
        self._put(self._encoder.header)

    def write(self, record: "pymarc.Record") -> list[Finding]:
        """Write a record, and return what had to be changed for the container to hold it.

        A `RecordError` means that this record was not written; the writer can go on.
        """
        from .interop import from_pymarc

        findings: list[Finding] = []
        ours = from_pymarc(record, findings)
        self._put(self._separator + self._encoder.encode(ours, findings))
        self._separator = self._encoder.separator
        return findings

    def close(self) -> None:
        """Finish the output. A stream that was passed in stays open."""
        if self._stream is not None:
            with self._exit:
                stream, self._stream = self._stream, None
                stream.write(self._encoder.footer)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        if error is None:
            self.close()
        else:
            self._stream = None
            self._exit.__exit__(kind, error, traceback)

    def _put(self, data: bytes) -> None:
        if self._stream is None:
            raise OutputError("the writer is closed")
        self._stream.write(data)
