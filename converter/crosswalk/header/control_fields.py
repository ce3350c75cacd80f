"""A record's number, its address and the time of its last change: 001, 003 and 005."""

import re

from ...findings import conversion as found
from ...findings.header import CODE_UNMAPPED, CODED_DATA_MALFORMED
from ...model.record import Field
from ..direction import Direction
from .general import day_in
from .model import NUMBER, NUMBER_SOURCE, VERSION, HeaderResult, Numbered, whole_losses

CONVERSION = "884"
"""In MARC 21, its $k identifies the record that this one was converted from."""

_ADDRESS = re.compile(r"(?:https?|ark|urn|oai):\S+")
_SEPARATORS = re.compile(r"[-:TZ ]")
_TIME = re.compile(r"[0-9]{8}((?:[0-9]{2}){0,3})(?:[.,]?([0-9])([0-9]*))?")


def is_address(field: Field) -> bool:
    """Whether an 884 has nothing but the address of the record."""
    return field.shape == (CONVERSION, "  ", "k") and bool(_ADDRESS.fullmatch(field.values[0]))


def convert_version(fields: list[Numbered], result: HeaderResult) -> None:
    """Every format wants yyyymmddhhmmss.f, and systems write more digits or fewer."""
    result.losses.extend(whole_losses(fields[1:]))
    for index, field in fields[:1]:
        stated = field.data
        time = _TIME.fullmatch(_SEPARATORS.sub("", stated))
        if not (time and day_in(time[0])):
            result.losses.append((index, found.FIELD_UNMAPPED(VERSION, stated, field.codes)))
            continue
        text = f"{time[0][:8]}{time[1]:0<6}.{time[2] or 0}"
        result.fields.append((Field.control(VERSION, text), (index,)))
        if (time[3] or "").strip("0"):
            result.losses.append((index, CODE_UNMAPPED(VERSION, f"hundredths in {stated}")))
        elif len(time[1]) < 6:
            result.findings.append(CODED_DATA_MALFORMED(VERSION, f"no time of day in {stated}"))


def owner_of(direction: Direction, fields: list[Numbered]) -> str:
    """The organisation that the record's number or the profile names; or empty."""
    for _, field in fields:
        if field.tag == NUMBER:
            return direction.identifiers.organisation(field.data) or _keeper(direction)
    return ""


def _keeper(direction: Direction) -> str:
    return direction.identifiers.source if direction.source.is_authority else ""


def convert_number(
    direction: Direction, fields: list[Numbered], owner: str, result: HeaderResult
) -> None:
    """In MARC 21 003 says whose number 001 is. UNIMARC's is an address, which 884 can hold."""
    source = direction.source
    numbers = [one for one in fields if one[1].tag == NUMBER]
    for index, field in numbers[:1]:
        result.fields.append((field, (index,)))
        if owner and not source.is_marc21:
            result.fields.append((Field.control(NUMBER_SOURCE, owner), (index,)))
    result.losses.extend(whole_losses(numbers[1:]))
    if not numbers:
        result.findings.append(found.MISSING_FIELD(NUMBER, "no record number"))
    for index, field in fields:
        tag, codes, values = field.tag, field.codes, field.values
        if tag == CONVERSION:
            result.fields.append((Field.control(NUMBER_SOURCE, values[0]), (index,)))
        elif tag == NUMBER or (source.is_marc21 and owner and values == (owner,)):
            continue
        elif not source.is_marc21 and _ADDRESS.fullmatch(field.data):
            result.fields.append((Field(CONVERSION, "  ", "k", values), (index,)))
        else:
            is_foreign = source.is_marc21 and _keeper(direction)
            kind = found.FOREIGN_RECORD_NUMBER if is_foreign else found.FIELD_UNMAPPED
            result.losses.append((index, kind(tag, " ".join(values), codes)))
