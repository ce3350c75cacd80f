"""Tell a record's dialect and type from its own fields, by `mappings/detection.toml`."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache

from msgspec import Struct

from . import tables
from .formats import Dialect, Format, RecordType
from .record import Record, fields_with

# UNIMARC's 100 $a starts with a date, which may be blank or filled; MARC 21's is a name.
_CODED_DATA = re.compile(r"[\d #^|-]{8}[a-z\d #^|-]")
# A holdings record's is shorter, and after the date has a language where others have a year.
_HOLDINGS_DATA = re.compile(r"[\d #^|-]{8}(?!.uu)(?:[a-z]{3}|[ #|]{3}(?=.\d\d)).{0,13}")
_FULL_008 = 30
_PLAIN = 3
"""The lead in evidence that leaves no doubt about the family."""

_NEIGHBOURS: dict[Dialect | None, int] = {Dialect.RUSMARC: 4, Dialect.UNIMARC: -4}
"""The weight of the neighbours' dialect, among the signs of `mappings/detection.toml`."""

_FORMATS = {(dialect, kind): Format(dialect, kind) for dialect in Dialect for kind in RecordType}


class _Sign(Struct, frozen=True):
    """Evidence for RUSMARC or, with a negative weight, for UNIMARC."""

    weight: int
    subfield: str
    beside: str
    without: str
    matches: Callable[[str], object] | None
    of_origin: bool
    of_conversion: bool
    name: str
    unless: frozenset[str]


class _Evidence(Struct, frozen=True):
    marc21: frozenset[str]
    unimarc: frozenset[str]
    marc21_types: Mapping[str, RecordType]
    unimarc_types: Mapping[str, RecordType]
    holdings: frozenset[str]
    headings: frozenset[str]


def detect(record: Record, dialect: Dialect | None = None, usual: Dialect | None = None) -> Format:
    """The record's format. A given dialect is trusted, and only the type of record is found.

    `usual`, the dialect of the record's neighbours, settles a doubt between RUSMARC and UNIMARC.
    """
    tags = {field.tag for field in record.fields}
    if dialect is Dialect.MARC21 or (dialect is None and _lean(record, tags) > 0):
        kind = _evidence().marc21_types.get(record.leader[6], RecordType.BIBLIOGRAPHIC)
        return _FORMATS[Dialect.MARC21, kind]
    kind = _unimarc_record_type(record, tags)
    if dialect is None:
        weight, is_converted = _rusmarc_weight(record, kind)
        weight += _NEIGHBOURS.get(usual, 0)
        is_rusmarc = weight > 0 or (is_converted and not weight)
        dialect = Dialect.RUSMARC if is_rusmarc else Dialect.UNIMARC
    return _FORMATS[dialect, kind]


def usual_dialect(records: Iterable[Record]) -> Dialect | None:
    """RUSMARC or UNIMARC, whichever these records favour together; None if neither."""
    formats = ((record, detect(record)) for record in records)
    weight = sum(
        _rusmarc_weight(record, kind)[0]
        for record, (dialect, kind) in formats
        if dialect is not Dialect.MARC21
    )
    return Dialect.RUSMARC if weight > 0 else Dialect.UNIMARC if weight else None


def contradicts(record: Record, dialect: Dialect) -> bool:
    """Whether the record is plainly of the other family than `dialect`."""
    lean = _lean(record, {field.tag for field in record.fields})
    return lean <= -_PLAIN if dialect is Dialect.MARC21 else lean >= _PLAIN


def is_marc21(record: Record) -> bool:
    """Whether the record is MARC 21 rather than of the UNIMARC family."""
    return _lean(record, {field.tag for field in record.fields}) > 0


def unimarc_type(code: str) -> RecordType:
    """The type of record that leader/06 names in the UNIMARC family."""
    return _evidence().unimarc_types.get(code, RecordType.BIBLIOGRAPHIC)


def general_data_type(code: str, text: str) -> RecordType:
    """The type of record whose positions a UNIMARC 100 $a has, by leader/06 and its own shape."""
    if unimarc_type(code) is RecordType.AUTHORITY:
        return RecordType.AUTHORITY
    return RecordType.HOLDINGS if _HOLDINGS_DATA.fullmatch(text) else RecordType.BIBLIOGRAPHIC


def is_coded_data(text: str) -> bool:
    """Whether this 100 $a is UNIMARC's general processing data."""
    return _CODED_DATA.match(text) is not None


def _lean(record: Record, tags: set[str]) -> float:
    """The evidence for MARC 21, less that for UNIMARC."""
    evidence = _evidence()
    lean = len(evidence.marc21 & tags) - len(evidence.unimarc & tags)
    if "008" in tags and (fixed := record.get("008")) and len(fixed.data) >= _FULL_008:
        lean += 2
    if "100" in tags and (general := record.get("100")):
        lean += -4 if _CODED_DATA.match(general.get("a")) else 1
    elif "852" in tags and evidence.marc21_types.get(record.leader[6]) is RecordType.HOLDINGS:
        lean += 4
    return lean + (0.5 if record.leader[23] == "0" else -0.5)


def _unimarc_record_type(record: Record, tags: set[str]) -> RecordType:
    evidence = _evidence()
    kind = unimarc_type(record.leader[6])
    if evidence.headings.isdisjoint(tags):
        # A bibliographic record that lost its title may still have a location, but no 004.
        located = not evidence.holdings.isdisjoint(tags)
        if located and (kind is RecordType.AUTHORITY or "004" in tags or "252" in tags):
            return RecordType.HOLDINGS
        general = record.get("100") if kind is RecordType.BIBLIOGRAPHIC else None
        if general:
            return general_data_type(record.leader[6], general.get("a"))
    return kind


def _rusmarc_weight(record: Record, kind: RecordType) -> tuple[int, bool]:
    """The evidence for RUSMARC less that for UNIMARC, and whether we converted the record."""
    signs = _signs(kind)
    seen: dict[int, _Sign] = {}
    for field in fields_with(signs, record.fields):
        for number, sign, at in _signs_in(kind, field.tag, field.codes):
            if number not in seen and (sign.matches is None or sign.matches(field.values[at])):
                seen[number] = sign
    is_converted = any(sign.of_conversion for sign in seen.values())
    names = [sign.name for sign in seen.values()]
    weight = sum(
        sign.weight
        for sign in seen.values()
        if sign.unless.isdisjoint(names) and not (is_converted and sign.of_origin)
    )
    return weight, is_converted


@lru_cache(maxsize=2048)
def _signs_in(kind: RecordType, tag: str, codes: str) -> list[tuple[int, _Sign, int]]:
    """The signs that a field of this shape can show, each with the subfield to look at."""
    return [
        (number, sign, codes.find(sign.subfield))
        for number, sign in _signs(kind)[tag]
        if sign.subfield in codes and sign.beside in codes
        if not (sign.without and sign.without in codes)
    ]


@cache
def _signs(kind: RecordType) -> dict[str, list[tuple[int, _Sign]]]:
    by_tag: dict[str, list[tuple[int, _Sign]]] = {}
    for number, entry in enumerate(tables.load("detection")["sign"]):
        if entry.get("only", kind) == kind:
            matches = re.compile(entry["matches"]).match if "matches" in entry else None
            sign = _Sign(
                weight=entry["weight"],
                subfield=entry.get("subfield", ""),
                beside=entry.get("with", ""),
                without=entry.get("without", ""),
                matches=matches,
                of_origin=entry.get("origin", False),
                of_conversion=entry.get("converted", False),
                name=entry["name"],
                unless=frozenset(entry.get("unless", ())),
            )
            for tag in entry["tags"].split():
                by_tag.setdefault(tag, []).append((number, sign))
    return by_tag


@cache
def _evidence() -> _Evidence:
    table = tables.load("detection")

    def types(family: str) -> dict[str, RecordType]:
        listed = table["type"][family].items()
        return {code: RecordType(name) for name, codes in listed for code in codes}

    return _Evidence(
        frozenset(table["family"]["marc21"].split()),
        frozenset(table["family"]["unimarc"].split()),
        types("marc21"),
        types("unimarc"),
        frozenset(table["holdings"]["fields"].split()),
        frozenset(table["holdings"]["headings"].split()),
    )
