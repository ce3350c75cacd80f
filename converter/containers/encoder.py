"""From a record to its bytes in a container."""

from collections.abc import Callable
from typing import NamedTuple

from .. import charsets
from ..charsets import double_encoding
from ..errors import OptionError
from ..findings import Finding, reading
from ..model.formats import Unwritable, choose
from ..model.record import Record
from . import iso2709, line, marcjson, marcxml, mrk
from .decoder import Decoder
from .kinds import Container, Frame

_WRITERS: dict[Container, Callable[[Record, list[Finding]], str]] = {
    Container.MARCXML: marcxml.write,
    Container.MARCXCHANGE: marcxml.write_marcxchange,
    Container.JSON: marcjson.write,
    Container.MRK: mrk.write,
    Container.LINE: line.write,
}

_LINES = (".jsonl", ".ndjson")


class Copied(NamedTuple):
    """A record's bytes in the output container. `record` is None if none had to be built."""

    data: bytes
    record: Record | None
    encoding: str
    declared_encoding: str


class Encoder:
    """Encodes records. A file is `header`, the records with `separator` between, `footer`."""

    def __init__(
        self, container: str, encoding: str = "utf-8", name: str = "", unwritable: str = "reject"
    ) -> None:
        """`name` is that of the output file: `.jsonl` asks for JSON with no array around it."""
        self.container = choose(Container, container, "the format")
        self.encoding = charsets.output_encoding(encoding)
        self.unwritable = choose(Unwritable, unwritable, "unwritable")
        if not self.container.writable:
            raise OptionError(f"{self.container} can be read but not written: use another format")
        if self.container is Container.JSON and self.encoding != "utf-8":
            raise OptionError(f"JSON is always UTF-8: for {self.encoding}, use another format")
        self.header, self.separator, self.footer = _envelope(self.container, self.encoding)
        if self.container is Container.JSON and name.lower().removesuffix(".gz").endswith(_LINES):
            self.header, self.separator, self.footer = rejects_envelope(Container.JSON)

    def encode(self, record: Record, findings: list[Finding]) -> bytes:
        """The record's bytes. Raises `RecordError`, or `TooLongError` for ISO 2709."""
        if self.encoding != "utf-8":
            record = charsets.declare(record, self.encoding)
        if self.container is Container.ISO2709:
            return iso2709.write(record, self.encoding, findings)
        text = _WRITERS[self.container](record, findings)
        if self.container in marcxml.NAMESPACES and self.encoding != "utf-8":
            return text.encode(self.encoding, "xmlcharrefreplace")
        return charsets.encode(text, self.encoding, record, findings)

    def copy(self, frame: Frame, decoder: Decoder, findings: list[Finding]) -> Copied:
        """The frame's record in this container, changed no more than that takes."""
        if copied := self._verbatim(frame, decoder, findings):
            return copied
        record, noted, encoding, declared = decoder.read(frame)
        findings += noted
        if not charsets.is_unicode(encoding):
            record = charsets.declare(record, "utf-8")
        return Copied(self.encode(record, findings), record, encoding, declared)

    def _verbatim(self, frame: Frame, decoder: Decoder, findings: list[Finding]) -> Copied | None:
        """The frame itself, if it is sound ISO 2709 and already in the output encoding."""
        if not self.container is decoder.container is Container.ISO2709:
            return None
        if frame.fault or frame.notes or decoder.normalize:
            return None
        layout = iso2709.unpack(frame.data, [])
        declared = iso2709.declared_encoding(layout)
        noted: list[Finding] = []
        _, encoding = decoder.text_of(layout.body, declared, noted)
        if self.encoding == "utf-8":
            fits = charsets.is_unicode(encoding)
        else:
            fits = encoding == self.encoding and not charsets.belies(declared, encoding)
        if noted or not (fits and layout.sound):
            return None
        if double_encoding.is_suspected(frame.data):
            if decoder.repair_double_encoding:
                return None
            code = reading.DOUBLE_ENCODING.code
            findings += [f for f in decoder.read(frame).findings if f.code == code]
        if charsets.belies(declared, encoding):
            findings.append(reading.ENCODING_MISDECLARED("", f"{encoding}, declared {declared}"))
        return Copied(frame.data, None, encoding, declared)


def rejects_envelope(container: Container) -> tuple[bytes, bytes, bytes]:
    """The header, separator and footer that make a file of the data of rejected frames."""
    if container is Container.ISO2709:
        return b"", b"", b""
    if container in marcxml.NAMESPACES:
        header, _, footer = _envelope(container, "utf-8")
        return header, b"\n", b"\n" + footer
    # JSON goes one record to a line, where a broken one does least harm.
    return b"", b"\n" if container in (Container.JSON, Container.ALEPH) else b"\n\n", b"\n"


def _envelope(container: Container, encoding: str) -> tuple[bytes, bytes, bytes]:
    if container in marcxml.NAMESPACES:
        header, footer = marcxml.envelope(container, charsets.registered_name(encoding))
        return header.encode(), b"", footer.encode()
    if container is Container.JSON:
        return b"[\n", b",\n", b"\n]\n"
    return b"", b"" if container is Container.ISO2709 else b"\n", b""
