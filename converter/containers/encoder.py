"""From a record to its bytes in a container."""

import re
from typing import NamedTuple

from .. import charsets
from ..charsets import MARC8, double_encoding, spelling
from ..charsets.declaration import CHARACTER_SETS
from ..errors import OptionError
from ..findings import Finding, reading, writing
from ..model.formats import Unwritable, choose
from ..model.record import Record
from . import iso2709
from .controls import without_controls
from .decoder import Decoder
from .kinds import Container, Frame, asks_for_lines, container_named
from .syntaxes import syntax_of

_SPELLED = re.compile(rb"&#x|\{u|\x1bg")
"""References, and Sierra's own forms of MARC-8, which other readers garble."""

_NOT_IN_MARC8 = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f]")


class Copied(NamedTuple):
    """A record's bytes in the output container. `record` is None if none had to be built."""

    data: bytes
    record: Record | None
    encoding: str
    declared_encoding: str


class Encoder:
    """Encodes records. A file is `header`, the records with `separator` between, `footer`."""

    def __init__(
        self, format: str, encoding: str = "utf-8", name: str = "", unwritable: str = "reject"
    ) -> None:
        """`name` is that of the output file: `.jsonl` asks for JSON with no array around it."""
        self.container = container_named(format, to_write=True)
        self.encoding = charsets.output_encoding(encoding)
        self.unwritable = choose(Unwritable, unwritable, "unwritable")
        if self.encoding == MARC8 and self.container is not Container.ISO2709:
            raise OptionError(f"MARC-8 is written only as iso2709: for {self.container}, use utf-8")
        if self.container is Container.JSON and self.encoding != "utf-8":
            raise OptionError(f"JSON is always UTF-8: for {self.encoding}, use another format")
        self.is_narrow = self.encoding != "utf-8" and not self.container.is_xml
        """Whether there are characters that the output cannot hold. XML has its own references."""
        self.header, self.separator, self.footer = _envelope(self.container, self.encoding)
        if self.container is Container.JSON and asks_for_lines(format, name):
            self.header, self.separator, self.footer = rejects_envelope(Container.JSON)

    def encode(self, record: Record, findings: list[Finding]) -> bytes:
        """The record's bytes. Raises `RecordError`, or `TooLongError` for ISO 2709."""
        return self.write(self.prepare(record, findings), findings)

    def prepare(
        self, record: Record, findings: list[Finding], source: Record | None = None
    ) -> Record:
        """The record as a reader will find it. `source` is what it was converted from."""
        if self.encoding == "utf-8":
            if charsets.declared_in(record) == "utf-8":
                if not record.get(CHARACTER_SETS):
                    return record
            elif spelling.is_plain(record):
                return record
        elif self.encoding == MARC8:
            record = without_controls(record, _NOT_IN_MARC8, findings)
        return charsets.redeclare(record, self.encoding, findings, source)

    def write(self, record: Record, findings: list[Finding], source: Record | None = None) -> bytes:
        """The bytes of a prepared record. A rejection names the fields of `source`."""
        if self.is_narrow:
            if self.unwritable is Unwritable.REJECT:
                spelling.refuse_lacking(record, self.encoding, source)
            record = spelling.spelled(record, self.encoding, findings)
        if self.container is Container.ISO2709:
            return iso2709.write(record, self.encoding, findings)
        text = syntax_of(self.container).write(record, findings)
        if self.container.is_xml and self.encoding != "utf-8":
            return text.encode(self.encoding, "xmlcharrefreplace")
        return charsets.encode(text, self.encoding, record)

    def size(self, value: str) -> int:
        """The number of bytes that a subfield's value takes in ISO 2709."""
        if not self.is_narrow:
            return len(value.encode(self.encoding, "replace"))
        return spelling.size(value, self.encoding)

    def copy(self, frame: Frame, decoder: Decoder, findings: list[Finding]) -> Copied:
        """The frame's record in this container, changed no more than that takes."""
        if copied := self._verbatim(frame, decoder, findings):
            return copied
        source, noted, encoding, declared = decoder.read(frame)
        findings += noted
        if encoding == "ascii" and self._transcodes(declared, decoder):
            source = charsets.redeclare(source, "utf-8", findings)
        record = self.prepare(source, findings)
        if encoding == self.encoding == "utf-8" and charsets.declared_in(record) != declared:
            findings.append(writing.ENCODING_DECLARED("", f"it declared {declared or 'none'}"))
        return Copied(self.write(record, findings), record, encoding, declared)

    def _transcodes(self, declared: str, decoder: Decoder) -> bool:
        """Whether an ASCII record is part of a file that is being brought to UTF-8."""
        is_legacy = declared in charsets.CODE_PAGES or bool(decoder.usual_encoding)
        return is_legacy and self.encoding == "utf-8" != declared

    def _must_respell(self, layout: iso2709.Layout) -> bool:
        """Whether a record that is in the output encoding is still not as we would write it."""
        may_respell = self.is_narrow and self.unwritable is not Unwritable.REJECT
        if may_respell and _SPELLED.search(layout.body):
            return True
        return self.encoding != MARC8 and CHARACTER_SETS in layout.tags

    def _verbatim(self, frame: Frame, decoder: Decoder, findings: list[Finding]) -> Copied | None:
        """The frame itself, if it is sound ISO 2709 that is in the output encoding and says so."""
        if not self.container is decoder.container is Container.ISO2709:
            return None
        if frame.fault or frame.notes or decoder.normalize:
            return None
        layout = iso2709.unpack(frame.data, [])
        declared = iso2709.declared_encoding(layout)
        noted: list[Finding] = []
        _, encoding = decoder.text_of(layout.body, declared, noted)
        if encoding == "ascii":
            is_unicode = self.encoding == "utf-8" and not self._transcodes(declared, decoder)
            fits = self.encoding == declared or is_unicode
        else:
            fits = encoding == self.encoding and not charsets.belies(declared or "none", encoding)
        if noted or not (fits and layout.sound) or self._must_respell(layout):
            return None
        if double_encoding.is_suspected(frame.data):
            if decoder.repair_double_encoding:
                return None
            code = reading.DOUBLE_ENCODING.code
            findings += [f for f in decoder.read(frame).findings if f.code == code]
        return Copied(frame.data, None, encoding, declared)


def rejects_envelope(container: Container) -> tuple[bytes, bytes, bytes]:
    """The header, separator and footer that make a file of the data of rejected frames."""
    if container is Container.ISO2709:
        return b"", b"", b""
    if container.is_xml:
        header, _, footer = _envelope(container, "utf-8")
        return header, b"\n", b"\n" + footer
    # JSON goes one record to a line, where a broken one does least harm.
    return b"", b"\n" if container in (Container.JSON, Container.ALEPH) else b"\n\n", b"\n"


def _envelope(container: Container, encoding: str) -> tuple[bytes, bytes, bytes]:
    if container.is_xml:
        from . import marcxml

        header, footer = marcxml.envelope(container, charsets.registered_name(encoding))
        return header.encode(), b"", footer.encode()
    if container is Container.JSON:
        return b"[\n", b",\n", b"\n]\n"
    return b"", b"" if container is Container.ISO2709 else b"\n", b""
