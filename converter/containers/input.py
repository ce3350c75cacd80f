"""Open an input, find out what it is, and hand out its frames."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from itertools import chain
from pathlib import Path
from typing import BinaryIO, Self

from .. import charsets
from ..errors import InputError, OptionError, RecordError
from ..findings import reading
from ..model.formats import choose
from . import aleph, iso2709, marcjson, text, xml_cutting
from .decoder import NORMAL_FORMS, Decoder
from .kinds import Container, Cut, Frame
from .sniffing import prolog_encoding, sniff
from .source import Source, Window

_CUTTERS: dict[Container, Callable[[Window], Iterator[Cut]]] = {
    Container.ISO2709: iso2709.cuts,
    Container.MARCXML: xml_cutting.cuts,
    Container.MARCXCHANGE: xml_cutting.cuts,
    Container.JSON: marcjson.cuts,
    Container.MRK: text.cuts,
    Container.LINE: text.cuts,
    Container.ALEPH: aleph.cuts,
}
_SAMPLE_RECORDS = 200
_SAMPLE_BYTES = 2**18


class Input:
    """An open input that is known to hold records. `open_input` makes one."""

    def __init__(self, name: str, source: Source, decoder: Decoder, closing: ExitStack) -> None:
        self.name = name
        self.container = decoder.container
        self.decoder = decoder
        """Decodes this input's frames, in any process."""
        self._source = source
        self._frames = self._numbered(_CUTTERS[self.container](Window(source.chunks)))
        sample = _sample(self._frames)
        if not sample:
            raise InputError(f"{name}: no MARC records were found in it, read as {self.container}")
        self.decoder = decoder.informed_by(sample)
        self._frames = chain(sample, self._frames)
        self._closing = closing.pop_all()

    @property
    def consumed(self) -> int:
        """How many bytes have been read so far, before any decompression."""
        return self._source.consumed

    @property
    def sha256(self) -> str:
        """The checksum of the bytes read so far: that of the input, once the frames are spent."""
        return self._source.digest.hexdigest()

    def frames(self) -> Iterator[Frame]:
        """The frames, once and in order. Raises `InputError` if the rest cannot be read."""
        return self._frames

    def close(self) -> None:
        """Close the file, unless the caller opened it."""
        self._closing.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _numbered(self, cuts: Iterator[Cut]) -> Iterator[Frame]:
        has_offsets = not self._source.wide_encoding
        frame = None
        try:
            for position, (offset, data, fault) in enumerate(cuts, 1):
                frame = Frame(position, offset if has_offsets else None, data, fault)
                yield frame
        except InputError as error:
            raise _named(self.name, error) from error
        if frame and self._source.cut_short:
            with suppress(RecordError):  # a broken last record tells of the cut by itself
                self.decoder.decode(frame)
                fault = reading.RECORD_CUT_SHORT("", "the gzip data ends too early")
                yield Frame(frame.position + 1, None, b"", fault)


def open_input(
    source: str | os.PathLike[str] | BinaryIO,
    container: str | None = None,
    encoding: str | None = None,
    repair_double_encoding: bool = False,
    normalize: str | None = None,
) -> Input:
    """Open a file, `-` or a binary stream. Raises `InputError` or `OptionError`."""
    kind = choose(Container, container, "the format") if container else None
    encoding = charsets.input_encoding(encoding) if encoding else None
    form = NORMAL_FORMS.get(normalize.upper()) if normalize else None
    if normalize and not form:
        raise OptionError(f"unknown normal form {normalize!r}: use {', '.join(NORMAL_FORMS)}")
    with ExitStack() as closing:
        name, stream = _stream(source, closing)
        wide = encoding if encoding and not charsets.extends_ascii(encoding) else None
        content = Source(stream, name, wide)
        try:
            kind = _container(content.head, kind)
        except InputError as error:
            raise _named(name, error) from None
        if content.wide_encoding:
            encoding = "utf-8"
        is_xml = kind in (Container.MARCXML, Container.MARCXCHANGE)
        stated = charsets.known_as(prolog_encoding(content.head)) if is_xml else ""
        decoder = Decoder(kind, encoding, stated, "", repair_double_encoding, form)
        return Input(name, content, decoder, closing)


def _container(head: bytes, named: Container | None) -> Container:
    if not head.strip(b"\xef\xbb\xbf \t\r\n\x1a") and len(head) < 2**16:
        raise InputError("the input is empty: it has no records")
    if named is None:
        return sniff(head)
    try:
        found = sniff(head)
    except InputError:
        return named
    if found.extension != named.extension:
        raise InputError(f"it is {found}, not {named}; leave out --input-format")
    return named


def _stream(source: str | os.PathLike[str] | BinaryIO, closing: ExitStack) -> tuple[str, BinaryIO]:
    if not isinstance(source, str | os.PathLike):
        name = getattr(source, "name", None)
        return name if isinstance(name, str) else "<stream>", source
    name = os.fspath(source)
    if name == "-":
        return "<stdin>", sys.stdin.buffer
    try:
        return name, closing.enter_context(Path(name).open("rb"))
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror}") from error


def _sample(frames: Iterator[Frame]) -> list[Frame]:
    sample, size = [], 0
    for frame in frames:
        sample.append(frame)
        size += len(frame.data)
        if len(sample) == _SAMPLE_RECORDS or size >= _SAMPLE_BYTES:
            break
    return sample


def _named(name: str, error: InputError) -> InputError:
    return InputError(f"{name}: {str(error).removeprefix(f'{name}: ')}")
