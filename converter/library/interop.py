"""The way between our record and `pymarc.Record`, the type of the public interface."""

from collections.abc import Iterable
from typing import Any

import pymarc

from .. import charsets
from ..containers import iso2709, shape
from ..errors import require
from ..findings import Finding
from ..model.record import Field, Record


class UnicodeRecord(pymarc.Record):
    """A `pymarc.Record` that writes correctly in every dialect.

    pymarc's own writer sets leader/09 to `a`, which in RUSMARC means archival control,
    and writes a field of over 9,999 bytes corrupt.
    """

    __slots__ = ()

    def as_marc(self) -> bytes:
        """The record as ISO 2709 in UTF-8. Raises `RecordError` if it is too long for that."""
        return iso2709.write(charsets.declare(from_pymarc(self), "utf-8"), "utf-8", [])

    as_marc21 = as_marc


def to_pymarc(record: Record) -> pymarc.Record:
    """The same record for pymarc. It declares Unicode, as an edit may add any letter."""
    record = charsets.declare(record, "utf-8")
    result = UnicodeRecord(fields=list(map(_pymarc_field, record.fields)), force_utf8=True)
    result.leader = pymarc.Leader(record.leader)
    return result


def from_pymarc(record: pymarc.Record, findings: list[Finding] | None = None) -> Record:
    """Our record for any pymarc record. What had to be reshaped is added to `findings`."""
    require(record, pymarc.Record, "the record", "a pymarc.Record")
    findings = [] if findings is None else findings
    encoding = _raw_encoding(record)
    fields = [_field(field, encoding, findings) for field in record.fields]
    return shape.record(_text(record.leader, encoding), fields, findings)


def _pymarc_field(field: Field) -> pymarc.Field:
    # pymarc tells control fields by their tag, which fails for FMT or for a 009 with subfields.
    if field.is_control:
        result = pymarc.Field("001", data=field.data)
    else:
        subfields = list(map(pymarc.Subfield, field.codes, field.values))
        result = pymarc.Field("999", pymarc.Indicators(*field.indicators), subfields)
    result.tag = field.tag
    return result


def _field(field: pymarc.Field, encoding: str, findings: list[Finding]) -> Field:
    tag = str(field.tag)
    if not field.subfields and (field.control_field or field.data is not None):
        return shape.control_field(tag, _text(field.data, encoding), findings)
    first, second = (_text(mark, encoding) or " " for mark in field.indicators or "  ")
    codes = [_text(code, encoding) for code, _ in field.subfields]
    values = [_text(value, encoding) for _, value in field.subfields]
    return shape.data_field(tag, first + second, codes, values, findings)


def _text(value: object, encoding: str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bytes):
        return charsets.decode(value, encoding, [])
    return "" if value is None else str(value)


def _raw_encoding(record: pymarc.Record) -> str:
    """The encoding of the bytes in a record that pymarc read with `to_unicode=False`."""
    raw = [field for field in record.fields if isinstance(field, pymarc.RawField)]
    parts: Iterable[Any] = (
        part for field in raw for part in (field.data, *(value for _, value in field.subfields))
    )
    data = b" ".join(part for part in parts if isinstance(part, bytes))
    return charsets.choose(data).encoding
