"""Mend what any container can hold but no dialect means: signs for blanks, squeezed coded data.

A copy from container to container does without these repairs.
"""

import re

from msgspec.structs import replace

from ..findings import Finding, reading
from ..model.detection import is_coded_data, is_marc21
from ..model.record import LEADER, Field, Record
from ..model.schema import KEPT

_BLANK_SIGNS = str.maketrans("#^-_\\", "     ")
_ANY_BLANK_SIGN = re.compile(r"[#^\-_\\]")
FIXED_FIELDS = ("006", "007", "008")
_EMBEDDED_HEAD = re.compile(r"(?!00)\d{3}[\d #^|_-]{2}")

_DATE = r"([\du?|]{4}|) ?"
_TAIL = r"([a-z]{3})([a-z|]| ?)((?:\d\d){0,4}) ?([a-z]{2}|)"
_SQUEEZED_100 = [
    (
        re.compile(rf"(\d{{8}})([a-z|]) ?{_DATE}{_DATE}([a-z|]{{0,3}}?) ?([a-z|]?)([01|]?){_TAIL}"),
        (8, 1, 4, 4, 3, 1, 1, 3, 1, 8, 2),
    ),
    (re.compile(rf"(\d{{8}})([acx]){_TAIL}([01]?)"), (8, 1, 3, 1, 8, 2, 0)),
]
"""The elements of 100 $a and their widths, in bibliographic and in authority records."""


def repair(record: Record, findings: list[Finding]) -> Record:
    """The record, mended. A clean record comes back as the same object."""
    leader, fields = record.leader, record.fields
    if not _ANY_BLANK_SIGN.search(leader + "".join([field.indicators for field in fields])):
        # Signs in coded data alone are left: the crosswalk reads them as blanks where it matters.
        general = record.get("100")
        if not (general and _may_be_squeezed(general.get("a"))):
            return record
    # A hyphen is a legal code in fixed fields, unless the leader shows that it is a blank.
    signs = "#^-" if "-" in leader[5:12] + leader[17:] else "#^"
    marc21 = is_marc21(record)
    mended = leader.translate(_BLANK_SIGNS)
    if mended != leader:
        findings.append(reading.BLANK_REPAIRED(LEADER, leader))
    return Record(mended, tuple(_field(field, marc21, signs, findings) for field in fields))


def is_coded(tag: str, code: str, marc21: bool) -> bool:
    """Whether a subfield holds codes by position, so that `#` in it can only be a blank."""
    return not marc21 and "100" <= tag < "200" and tag.isdigit() and code.isalpha()


def _field(field: Field, marc21: bool, signs: str, findings: list[Finding]) -> Field:
    def blanked(text: str) -> str:
        return text.translate(str.maketrans(signs, " " * len(signs)))

    def subfield(code: str, value: str) -> str:
        if is_coded(field.tag, code, marc21):
            return blanked(value)
        if code == "1" and not marc21 and field.tag != KEPT and _EMBEDDED_HEAD.fullmatch(value):
            return value.translate(_BLANK_SIGNS)
        return value

    if not field.is_control:
        values = tuple(map(subfield, field.codes, field.values))
    elif marc21 and field.tag in FIXED_FIELDS:
        values = (_unhyphenated_007(field.data) if field.tag == "007" else blanked(field.data),)
    else:
        return field
    mended = Field(field.tag, field.indicators.translate(_BLANK_SIGNS), field.codes, values)
    if mended != field:
        findings.append(reading.BLANK_REPAIRED(field.tag))
    if field.tag == "100" and field.codes.startswith("a") and not marc21:
        respaced = _respaced(values[0])
        if respaced != values[0]:
            findings.append(reading.CODED_DATA_RESPACED("100", values[0]))
            return replace(mended, values=(respaced, *values[1:]))
    return mended


def _unhyphenated_007(data: str) -> str:
    """In 007 hyphens mean "unknown" in any file, so only the other signs go."""
    return data.replace("#", " ").replace("^", " ")


def _may_be_squeezed(text: str) -> bool:
    return len(text) < 36 and " " in text and "  " not in text and is_coded_data(text)


def _respaced(text: str) -> str:
    if _may_be_squeezed(text):
        for pattern, widths in _SQUEEZED_100:
            if match := pattern.fullmatch(text.rstrip()):
                elements = list(match.groups())
                if text[9] == " " and len(widths) > 7 and not elements[3]:
                    elements[2:4] = "", elements[2]  # the blank stood for the first date
                return "".join(map(str.ljust, elements, widths))
    return text
