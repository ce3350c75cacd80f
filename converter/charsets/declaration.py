"""Where a record declares its encoding: leader/09 in MARC 21, 100 $a in the UNIMARC family."""

from functools import lru_cache

from ..model import tables
from ..model.detection import is_coded_data, is_marc21, unimarc_type
from ..model.formats import RecordType
from ..model.general_data import GENERAL_DATA, declaring_encoding, place_of
from ..model.record import Record
from .names import MARC8

_TABLE = "charsets/declarations"


def declared(leader: str, general_data: str, has_008: bool) -> str:
    """The encoding declared by a leader and the text of 100 $a; empty if there is none."""
    if is_coded_data(general_data):
        return _named(general_data[_place(leader[6:7])])
    if has_008 or leader[23:] == "0":
        return "utf-8" if leader[9:10] == "a" else MARC8
    return ""


def declared_in(record: Record) -> str:
    """The encoding that a record declares; empty if there is none."""
    general = record.get(GENERAL_DATA)
    return declared(record.leader, general.get("a") if general else "", bool(record.get("008")))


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
    leader, fields = record
    if is_marc21(record):
        return Record(f"{leader[:9]}{'a' if encoding == 'utf-8' else ' '}{leader[10:]}", fields)
    kind = _record_type(leader[6])
    declaring = [
        declaring_encoding(field, kind, encoding) if field.tag == GENERAL_DATA else field
        for field in fields
    ]
    return Record(leader, tuple(declaring))


def _record_type(code: str) -> RecordType:
    """By leader/06. Any but an authority record is taken to have the bibliographic 100."""
    is_authority = unimarc_type(code) is RecordType.AUTHORITY
    return RecordType.AUTHORITY if is_authority else RecordType.BIBLIOGRAPHIC


@lru_cache(maxsize=256)
def _place(type_code: str) -> slice:
    return place_of("character_sets", _record_type(type_code))


@lru_cache(maxsize=256)
def _named(codes: str) -> str:
    """The first set beyond basic Latin."""
    table = tables.load(_TABLE)
    for code in (codes[:2], codes[2:4], codes[4:6], codes[6:]):
        if name := table["read"].get(code) or table["unsupported"].get(code):
            return str(name)
    return "ascii" if codes.startswith("01") else ""
