"""The input conventions of MARC 21 611 and 520, which place marks among control subfields."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ..crosswalk.isbd.marks import closed, take_mark
from ..findings import Finding
from ..findings import checking as found
from ..model import tables
from ..model.record import Field
from .subject import Rule, Subject

_PUNCTUATED = "ai"
"""The values of leader/18 that promise punctuation."""
_SPACED_INITIALS = re.compile(r"(?<![^\s(])[A-ZА-ЯЁЄІЇ]\. [A-ZА-ЯЁЄІЇ]\.")
_ENDING = 30


def _conventions(subject: Subject) -> Iterator[Finding]:
    if not subject.schema.is_bibliographic or subject.leader[18] not in _PUNCTUATED:
        return
    for part in subject.parts:
        if part.field.tag in _FIELDS:
            for fault in _FIELDS[part.field.tag](part.field, subject.schema.subdivisions):
                yield part.fault(found.WRONG_PUNCTUATION, fault)


def _final_mark(data: list[tuple[str, str]]) -> Iterator[str]:
    if data and closed(text := data[-1][1]) != text:
        yield f"no mark after {text[-_ENDING:]}"


def _data(field: Field, skipped: str = "") -> list[tuple[str, str]]:
    subfields = ((code, value.strip()) for code, value in field.subfields if code.isalpha())
    return [(code, value) for code, value in subfields if value and code not in skipped]


def _meeting(field: Field, subdivisions: str) -> Iterator[str]:
    data = _data(field)
    yield from _final_mark(data)
    for (_, before), (code, value) in pairwise(data):
        has_mark = take_mark(before)[0] != before or before.endswith("--")
        if code in subdivisions and (has_mark or value.startswith("--")):
            yield f"a mark before ${code}{value}"
    if initials := _SPACED_INITIALS.search(field.get("a")):
        yield f"a space in {initials[0]}"


def _summary(field: Field, _: str) -> Iterator[str]:
    """$c names who assigned the summary, often by a code, and takes no mark."""
    yield from _final_mark(_data(field, skipped="uc"))
    constants = tables.load("checking")["display_constants"]
    opening, colon, _ = field.get("a").partition(":")
    if colon and opening in constants.get(field.indicators[:1].replace(" ", "#"), ()):
        yield f"the display constant {opening}"


_FIELDS = {"520": _summary, "611": _meeting}
RULES: list[Rule] = [_conventions]
