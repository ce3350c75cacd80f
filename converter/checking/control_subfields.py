"""The rules that a control subfield obeys within its own field."""

import re
from collections.abc import Iterator
from functools import cache

from ..charsets import non_sort
from ..control.embedded import embeds
from ..control.mend_unimarc import has_stray_volume
from ..findings import Finding, Kind
from ..findings import checking as found
from ..model import tables
from ..model.formats import Dialect, RecordType
from ..model.notation import format_field
from ..model.record import Field
from ..model.schema import KEPT, Schema, expand_tags
from .code_lists import code_list
from .subject import Part, Rule, Subject

_CODES = frozenset("abcdefghijklmnopqrstuvwxyz0123456789")
_NON_SORT_TEXT = re.compile("[\x88\x98][^\x88\x89\x98\x9c]*[\x89\x9c]")
_URI = re.compile(r"(?:[A-Za-z][A-Za-z0-9+.-]*://|(?i:urn|info|ark|doi|tag|mailto):)\S+")
_PREFIXED = re.compile(r"\([A-Za-z][A-Za-z0-9:/._-]*\) *\S.*")
_ORGANISATION = re.compile(r"[A-Za-z][A-Za-z0-9/-]*(?::.+)?")  # a shelfmark may follow
_SOURCE = re.compile(r"[A-Za-z0-9][A-Za-z0-9/:_.-]*(?<!\.)")
_RELATIONSHIP = re.compile(r"[a-z]{3,}[0-9]?")
_UNIMARC_AUTHORITY = {
    "5": re.compile(r"[a-z| ][a-z0| ]{0,4}"),
    "8": re.compile(r"(?:[a-z]{3}|[| ]{3}){1,2}"),
}


def is_control(code: str, schema: Schema) -> bool:
    """Whether a subfield is a control subfield."""
    return code in "012345678" or (code == "w" and schema.is_marc21)


def _subfield_codes(subject: Subject) -> Iterator[Finding]:
    for part in subject.parts:
        if not _CODES.issuperset(part.field.codes):
            for code, value in part.field.subfields:
                if code not in _CODES:
                    yield part.fault(found.WRONG_SUBFIELD_CODE, f"${code}{value}")


def _non_sort_marks(subject: Subject) -> Iterator[Finding]:
    for part in subject.parts:
        if non_sort.MARK.search("".join(part.field.values)):
            unpaired = (_NON_SORT_TEXT.sub("", value) for value in part.field.values)
            if any(map(non_sort.MARK.search, unpaired)):
                yield found.UNPAIRED_NON_SORT(part.tag, format_field(part.field))


def _scope_and_value(subject: Subject) -> Iterator[Finding]:
    """Each control subfield gets the first finding that applies to it."""
    schema = subject.schema
    fault_of = _marc21_fault if schema.is_marc21 else _unimarc_fault
    for part in subject.parts:
        for code, value in part.field.subfields:
            if is_control(code, schema) and (kind := fault_of(part, code, value, schema)):
                yield part.fault(kind, f"${code}{value}")


def _marc21_fault(part: Part, code: str, value: str, schema: Schema) -> Kind | None:
    tag, record_type = part.field.tag, schema.format.record_type
    if not part.definition:
        return None
    if code not in part.definition.codes:
        return found.WRONG_SCOPE
    if code == "0" or (code == "w" and tag in _tags(record_type, "record_numbers")):
        is_sound = _PREFIXED.fullmatch(value) or _URI.fullmatch(value)
        return None if is_sound else found.WRONG_IDENTIFIER
    if code == "1":
        return None if _URI.fullmatch(value) else found.WRONG_IDENTIFIER
    if code == "4":
        return None if _is_marc21_relator(value, tag, record_type) else found.WRONG_RELATOR
    is_code = code in "68" or _is_marc21_code(tag, code, value, schema)
    return None if is_code else found.WRONG_CONTROL_VALUE


def _is_marc21_relator(value: str, tag: str, record_type: RecordType) -> bool:
    if _URI.fullmatch(value):
        return True
    if tag in _tags(record_type, "relators"):
        return value in code_list("marc21_relators")
    return bool(_RELATIONSHIP.fullmatch(value))


def _is_marc21_code(tag: str, code: str, value: str, schema: Schema) -> bool:
    if code == "5":
        return bool(_ORGANISATION.fullmatch(value))
    if code == "2" and tag in schema.subjects:
        return bool(_SOURCE.fullmatch(value))
    if code == "w" and schema.is_authority and (positions := _relationship_codes().get(tag)):
        is_coded = all(own in f"{codes}|" for own, codes in zip(value, positions))
        return is_coded and 0 < len(value) <= len(positions)
    return bool(value.strip())


def _unimarc_fault(part: Part, code: str, value: str, schema: Schema) -> Kind | None:
    if code in "67":
        return None  # they may stand anywhere, and `links` reads them
    if code == "1" and part.tag in schema.embedding and not embeds(value):
        return found.WRONG_SYNTAX
    if code in "1345" and not _is_in_scope(part, code, schema):
        return found.WRONG_SCOPE
    if code == "4" and "2" not in part.field.codes:
        return None if _is_unimarc_relator(value, part.field, schema) else found.WRONG_RELATOR
    if schema.is_authority and code in _UNIMARC_AUTHORITY:
        return None if _UNIMARC_AUTHORITY[code].fullmatch(value) else found.WRONG_CONTROL_VALUE
    return None if value.strip() else found.WRONG_CONTROL_VALUE


def _is_unimarc_relator(value: str, field: Field, schema: Schema) -> bool:
    """Three letters after a number name a performer's instrument.

    Codes from 900 are local, and UNIMARC's list has grown beyond RUSMARC's.
    """
    if re.fullmatch("[a-z]{3}", value):
        return field.get("4").isdigit()
    unlisted = "[0-9]{3}" if schema.dialect is Dialect.UNIMARC else "9[0-9]{2}"
    return value in code_list("rusmarc_relators") or bool(re.fullmatch(unlisted, value))


def _is_in_scope(part: Part, code: str, schema: Schema) -> bool:
    """The table of scopes is for bibliographic records only."""
    if part.definition and code in part.definition.codes:
        return True
    if not schema.is_bibliographic:
        return schema.is_authority and code != "1"
    return part.field.tag in expand_tags(tables.load("control")["scope"][code])


def _repetition(subject: Subject) -> Iterator[Finding]:
    """A second MARC 21 $6 is malformed, and UNIMARC's may repeat, so $6 is not judged here."""
    schema = subject.schema
    always_once = "" if schema.is_marc21 or schema.is_authority else "7"
    for part in subject.parts:
        codes = part.field.codes
        if len(set(codes)) < len(codes) and part.definition:
            for code in dict.fromkeys(part.definition.once + always_once):
                if codes.count(code) > 1 and is_control(code, schema) and code not in "16":
                    yield part.fault(found.CONTROL_REPEATED, f"${code}")


def _sources(subject: Subject) -> Iterator[Finding]:
    record_type = subject.schema.format.record_type
    for part in subject.parts:
        field = part.field
        has_source = "2" in field.codes
        pattern = _source_indicators(record_type, has_source).get(field.tag)
        if pattern and has_source != _has_indicators(field, pattern):
            indicators = field.indicators.replace(" ", "#")
            source = f"$2{field.get('2')}" if has_source else "no $2"
            yield part.fault(found.SOURCE_MISMATCH, f"indicators {indicators} and {source}")


def _has_indicators(field: Field, pattern: str) -> bool:
    return not field.is_control and all(
        p in (own, "-") for own, p in zip(field.indicators, pattern)
    )


def _embedded_fields(subject: Subject) -> Iterator[Finding]:
    for part in subject.parts:
        field = part.field
        if part.is_host or (part.is_embedded and field.tag < "010"):
            strays = "".join(filter(str.isalpha, field.codes))
        else:
            strays = "v" if part.is_embedded and has_stray_volume(field, subject.schema) else ""
        for code in dict.fromkeys(strays):
            yield part.fault(found.MISPLACED_SUBFIELD, f"${code}{field.get(code)}")


def _foreign_fields(subject: Subject) -> Iterator[Finding]:
    """886 begins with $2. What follows belongs to another format."""
    for field in subject.fields:
        if field.tag == KEPT and "2" in field.codes[1:] and field.codes[0] != "2":
            yield found.WRONG_ORDER(KEPT, format_field(field))


@cache
def _tags(record_type: RecordType, name: str) -> frozenset[str]:
    return expand_tags(tables.load("checking")[record_type][name])


@cache
def _source_indicators(record_type: RecordType, has_source: bool) -> dict[str, str]:
    table = tables.load("checking")[record_type]["only_source" if has_source else "with_source"]
    return {tag: pattern for tags, pattern in table.items() for tag in expand_tags(tags)}


@cache
def _relationship_codes() -> dict[str, list[str]]:
    table = tables.load("checking")["authority"]["relationship"]
    return {tag: positions for tags, positions in table.items() for tag in expand_tags(tags)}


_BOTH: list[Rule] = [_subfield_codes, _scope_and_value, _repetition, _non_sort_marks]
MARC21: list[Rule] = [*_BOTH, _sources]
UNIMARC: list[Rule] = [*_BOTH, _embedded_fields, _foreign_fields]
