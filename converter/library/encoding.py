"""The encoder of an output: where it must change a field, kept originals go on standing."""

import re

from msgspec.structs import replace

from ..charsets import MARC8, output_encoding
from ..charsets.spelling import lacking_in, named
from ..containers import Container, Encoder
from ..containers.kinds import container_to_write
from ..containers.repairs import FIXED_FIELDS, is_coded
from ..control import Linkage
from ..control.scripts import script_named
from ..errors import OptionError
from ..findings import Finding, writing
from ..keeping.repairing import resealed
from ..model.detection import detect
from ..model.formats import Dialect, Unwritable
from ..model.record import Field, Record
from ..model.schema import ALTERNATE, KEPT, schema_of

_IDENTIFIERS = {True: "01", False: "013"}
"""The subfields that hold them, by whether the dialect is MARC 21."""

_URI = re.compile(r"\s*(?:[a-z]+://|urn:|doi:|mailto:)", re.I)


def encoder_for(
    name: str,
    format: str | None,
    encoding: str,
    unwritable: str,
    target: Dialect | None = None,
    fallback: Container = Container.ISO2709,
) -> Encoder:
    """The encoder for a file with this name, or with none. Raises `OptionError`.

    The container is `format`, else the one that the name suggests, else `fallback`.
    """
    if output_encoding(encoding) == MARC8:
        if target not in (None, Dialect.MARC21):
            raise OptionError(
                f"{Dialect(target).label} has no code for MARC-8: write it in utf-8 or a code page"
            )
        fallback = Container.ISO2709
    if format is None:
        format = container_to_write(name) or (fallback if fallback.writable else Container.LINE)
    return _ResealingEncoder(format, encoding, name, unwritable)


class _ResealingEncoder(Encoder):
    """Makes the changes that no reader can undo, which the seals must therefore follow."""

    def prepare(
        self, record: Record, findings: list[Finding], source: Record | None = None
    ) -> Record:
        if self.is_narrow and (self.encoding == MARC8 or self.unwritable is not Unwritable.REJECT):
            schema = schema_of(*detect(record))
            fields = (self._field(field, schema.is_marc21, findings) for field in record.fields)
            changed = Record(record.leader, tuple(fields))
            record = resealed(record, changed, range(len(record.fields)), schema)
        return super().prepare(record, findings, source)

    def _field(self, field: Field, marc21: bool, findings: list[Finding]) -> Field:
        if field.tag == ALTERNATE and self.encoding == MARC8:
            field = _with_marc8_script(field, findings)
        if field.tag == KEPT or all(v.isascii() and v.isprintable() for v in field.values):
            return field
        from ..charsets.simplifying import simplified, simplified_codes

        changes: dict[str, str] = {}

        def plain(code: str, value: str) -> str:
            if field.tag in FIXED_FIELDS or is_coded(field.tag, code, marc21):
                # In MARC-8 even a character that can be written takes several bytes.
                shifts = self.encoding == MARC8 or lacking_in(value, self.encoding)
                may = shifts and self.unwritable is not Unwritable.REJECT
                return simplified_codes(value, changes) if may else value
            if self.unwritable is not Unwritable.SIMPLIFY:
                return value
            is_address = field.is_control or code in _IDENTIFIERS[marc21] or _URI.match(value)
            exact = value.rstrip() if is_address else ""
            return exact + simplified(value[len(exact) :], self.encoding, changes)

        values = tuple(map(plain, field.codes or " ", field.values))
        if changes:
            told = (f"{_shown(old)} → {new.strip() or repr(new)}" for old, new in changes.items())
            findings.append(writing.CHARACTER_SIMPLIFIED(field.tag, ", ".join(told)))
        return replace(field, values=values)


def _with_marc8_script(field: Field, findings: list[Finding]) -> Field:
    """ISO 15924 codes are for Unicode records. A script that MARC-8 lacks has no other."""
    linkage = Linkage.parse(field.get("6"))
    script = script_named(linkage.script_code) if linkage else None
    if not (linkage and script and linkage.script_code.isalpha()) or script.marc21.isalpha():
        return field
    respelled = field.get("6").replace(linkage.script_code, script.marc21, 1)
    findings.append(writing.SCRIPT_CODE_RESPELLED(field.tag, linkage.script_code))
    return field.with_value("6", respelled)


def _shown(letter: str) -> str:
    return letter if letter.isprintable() else named(letter)
