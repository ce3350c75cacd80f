"""From a frame to a record: the same result in any process."""

import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from .. import charsets
from ..charsets import double_encoding, spelling
from ..errors import RecordError
from ..findings import Finding, reading
from ..model.formats import NormalFormName
from ..model.record import Record
from . import iso2709
from .kinds import Container, Frame
from .repairs import repair
from .syntaxes import syntax_of

NORMAL_FORMS: dict[str, NormalFormName] = {
    "NFC": "NFC",
    "NFD": "NFD",
    "NFKC": "NFKC",
    "NFKD": "NFKD",
}

_SPELLING = (Container.ISO2709, Container.MRK, Container.LINE)
"""Those that are written with references where the encoding lacks a character."""


class Decoded(NamedTuple):
    """A record, with the encoding that it was in and the one that it declared (or "")."""

    record: Record
    findings: list[Finding]
    encoding: str
    declared_encoding: str


class Decoder(Struct, frozen=True):
    """All that is needed to decode the frames of one input."""

    container: Container
    encoding: str | None = None
    """The encoding that the user named."""
    stated_encoding: str = ""
    """The encoding in the XML declaration."""
    usual_encoding: str = ""
    """The commonest encoding other than UTF-8 among the first records."""
    repair_double_encoding: bool = False
    normalize: NormalFormName | None = None
    is_garbled: bool = False
    """Whether the first records read well in no encoding."""

    def decode(self, frame: Frame) -> Decoded:
        """The frame's record, repaired. Raises `RecordError`."""
        decoded = self.read(frame)
        mended = repair(decoded.record, decoded.findings)
        return decoded if mended is decoded.record else decoded._replace(record=mended)

    def read(self, frame: Frame) -> Decoded:
        """The frame's record, with only the repairs that it takes to make a record of it."""
        if frame.fault:
            raise RecordError(frame.fault)
        findings = [*frame.notes]
        if self.container is Container.ISO2709:
            layout = iso2709.unpack(frame.data, findings)
            declared = iso2709.declared_encoding(layout)
            text, encoding = self.text_of(layout.body, declared, findings)
            if text.count("\x1e") != len(layout.tags):
                raise RecordError(reading.ENCODING_WRONG("", f"it is not {encoding}"))
            leader = charsets.decode_leader(layout.leader, encoding)
            record = iso2709.parse(leader, layout.tags, text, findings)
        else:
            text, encoding = self.text_of(frame.data, self._hint(frame.data), findings)
            if self.container is Container.MRK and encoding == charsets.MARC8:
                from .mrk import parse_marc8

                record = parse_marc8(frame.data, findings)
            else:
                record = syntax_of(self.container).parse(text, findings)
            declared = charsets.declared_in(record)
            if encoding == "ascii" and not charsets.is_ascii(record):
                # References are to Unicode, but MarcEdit's mnemonics spell MARC-8.
                spelled = self.container is Container.MRK and declared == charsets.MARC8
                encoding = charsets.MARC8 if spelled else "utf-8"
        is_spelled = encoding in charsets.CODE_PAGES and not self.container.is_xml
        if encoding == "ascii" and self.container in _SPELLING:
            encoding = spelling.meant_in(text, declared, self.usual_encoding)
            is_spelled = encoding != "ascii"
        if charsets.belies(declared, encoding):
            findings.append(reading.ENCODING_MISDECLARED("", f"{encoding}, declared {declared}"))
        if is_spelled:
            record = spelling.restored(record, text, findings)
        elif double_encoding.is_suspected(frame.data):
            record = double_encoding.checked(record, self.repair_double_encoding, findings)
        if self.normalize:
            record = _normalized(record, self.normalize)
        return Decoded(record, findings, encoding, declared)

    def text_of(self, data: bytes, declared: str, findings: list[Finding]) -> tuple[str, str]:
        """The text of a record's bytes, and their encoding."""
        if self.encoding:
            return self._as_named(data, self.encoding, findings), self.encoding
        if self.is_garbled and not charsets.is_utf8(data):
            encoding = charsets.choose_in_garbled(data, declared, self.usual_encoding)
            return charsets.decode(data, encoding, findings), encoding
        return charsets.decode_unknown(data, declared, self.usual_encoding, findings)

    def informed_by(self, sample: Iterable[Frame]) -> "Decoder":
        """This decoder, knowing which encoding the first records of its input favour."""
        usual, is_garbled = charsets.survey(
            [f.data for f in sample if not charsets.is_utf8(f.data)]
        )
        if is_garbled and (
            self.encoding or not charsets.is_unicode(self.stated_encoding or "utf-8")
        ):
            return self
        return replace(self, usual_encoding=usual, is_garbled=is_garbled)

    def _as_named(self, data: bytes, named: str, findings: list[Finding]) -> str:
        """The user is obeyed, and told if the bytes are plainly something else."""
        found = charsets.contradiction(data, named, self.usual_encoding)
        blame = found and f"--input-encoding says {named}, but the bytes are {found}"
        try:
            text = charsets.decode(data, named, findings)
        except RecordError as error:
            cause = blame or f"{error.finding.value} (--input-encoding says {named})"
            raise RecordError(error.finding._replace(value=cause)) from None
        if blame:
            findings.append(reading.ENCODING_CONTRADICTED("", blame))
        return text

    def _hint(self, data: bytes) -> str:
        """What a record in a text container declares, if that can matter."""
        if self.encoding or charsets.is_utf8(data):
            return ""
        if self.stated_encoding and not charsets.is_unicode(self.stated_encoding):
            return self.stated_encoding
        try:
            return charsets.declared_in(syntax_of(self.container).parse(data.decode("latin-1"), []))
        except RecordError:
            return ""


def _normalized(record: Record, form: NormalFormName) -> Record:
    fields = (
        replace(field, values=tuple(unicodedata.normalize(form, value) for value in field.values))
        for field in record.fields
    )
    return Record(record.leader, tuple(fields))
