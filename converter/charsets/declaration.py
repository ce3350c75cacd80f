"""Where a record declares its encoding: leader/09 in MARC 21, 100 $a in the UNIMARC family."""

from collections.abc import Callable
from functools import cache, lru_cache

from ..errors import RecordError
from ..findings import Finding, writing
from ..model import tables
from ..model.detection import general_data_type, is_coded_data, is_marc21
from ..model.formats import RecordType
from ..model.general_data import GENERAL_DATA, declaring_encoding, place_of
from ..model.record import Field, Record
from .marc8 import sets_in
from .names import CODE_PAGES, MARC8

CHARACTER_SETS = "066"
"""MARC 21's list of the sets to which a record in MARC-8 switches."""

_TABLE = "charsets/declarations"


def declared(leader: str, general_data: str, has: Callable[[str], object]) -> str:
    """The encoding declared by a leader and the text of 100 $a; empty if there is none.

    `has` tells whether the record has a tag. Koha puts UNIMARC's 100 into MARC 21 records too.
    """
    if is_coded_data(general_data) and (has("200") or leader[6:7] in "xyz" or not has("245")):
        return _sets_named(leader[6:7], general_data)
    if leader[23:] == "0" or has("008"):
        return "utf-8" if leader[9:10] == "a" else MARC8
    return ""


def declared_in(record: Record) -> str:
    """The encoding that a record declares; empty if there is none."""
    general = record.get(GENERAL_DATA)
    return declared(record.leader, general.get("a") if general else "", record.get)


def belies(declaration: str, found: str) -> bool:
    """Whether the encoding found is another than the one declared."""
    if not declaration or found in (declaration, "ascii"):
        return False
    return not (found == "koi8-u" and declaration == "koi8-r")


def is_unsupported(declaration: str) -> bool:
    """Whether a declaration names a set that cannot be decoded."""
    return declaration in tables.load(_TABLE)["unsupported"].values()


def declare(record: Record, encoding: str) -> Record:
    """The record, declaring an output encoding. One with no place for that stays as it is."""
    leader = record.leader
    if is_marc21(record):
        scheme = "a" if encoding == "utf-8" else " "
        return Record(f"{leader[:9]}{scheme}{leader[10:]}", record.fields)
    declaring = [
        declaring_encoding(field, general_data_type(leader[6], field.get("a")), encoding)
        if field.tag == GENERAL_DATA
        else field
        for field in record.fields
    ]
    return Record(leader, tuple(declaring))


def redeclare(
    record: Record, encoding: str, findings: list[Finding], source: Record | None = None
) -> Record:
    """`declare`, with 066 made true, and with a finding if the record cannot say the truth.

    `source` is what the record was converted from. Raises `RecordError`.
    """
    if not is_marc21(record):
        if encoding == MARC8:
            raise RecordError(writing.MARC8_NEEDS_MARC21())
        record = declare(record, encoding)
        general = record.get(GENERAL_DATA)
        text = general.get("a") if general else ""
        if belies(_sets_named(record.leader[6], text) or "none", encoding) and not is_ascii(record):
            cause = f"$a has no place for {encoding}: {text}" if general else "the field is missing"
            findings.append(writing.ENCODING_UNDECLARED(GENERAL_DATA, cause))
        return record
    was_marc8 = declared_in(source or record) == MARC8
    record = declare(record, encoding)
    if encoding == MARC8:
        return _listing(record, sets_in(v for f in record.fields for v in f.values), findings)
    if encoding in CODE_PAGES and not is_ascii(record):
        findings.append(writing.ENCODING_UNDECLARED("", f"MARC 21 has no code for {encoding}"))
    if was_marc8:
        return _listing(record, [], findings)
    if stale := record.get(CHARACTER_SETS):
        findings.append(writing.CHARACTER_SETS_STALE(CHARACTER_SETS, " ".join(stale.values)))
    return record


def is_ascii(record: Record) -> bool:
    """Whether the record's text is the same in every encoding."""
    return "".join([value for field in record.fields for value in field.values]).isascii()


def _listing(record: Record, sets: list[str], findings: list[Finding]) -> Record:
    """The record with an 066 of these sets; with none if there are none."""
    old = [field for field in record.fields if field.tag == CHARACTER_SETS]
    if sorted(value for field in old for value in field.values) == sorted(sets):
        return record
    findings += [writing.CHARACTER_SETS_REPLACED(f.tag, " ".join(f.values)) for f in old]
    fields = [field for field in record.fields if field.tag != CHARACTER_SETS]
    if sets:
        later = (at for at, f in enumerate(fields) if f.tag > CHARACTER_SETS and f.tag.isdigit())
        listed = Field(CHARACTER_SETS, "  ", "c" * len(sets), tuple(sets))
        fields.insert(next(later, len(fields)), listed)
    return Record(record.leader, tuple(fields))


def _sets_named(type_code: str, general_data: str) -> str:
    return _named(general_data[_place(general_data_type(type_code, general_data))])


@cache
def _place(record_type: RecordType) -> slice:
    return place_of("character_sets", record_type)


@lru_cache(maxsize=256)
def _named(codes: str) -> str:
    """The first set beyond basic Latin."""
    table = tables.load(_TABLE)
    for code in (codes[:2], codes[2:4], codes[4:6], codes[6:]):
        if name := table["read"].get(code) or table["unsupported"].get(code):
            return str(name)
    return "ascii" if codes.startswith("01") else ""
