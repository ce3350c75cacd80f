"""The general field, 008 or 100 $a: finding it among the others, and its date of entry."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ...findings import Finding
from ...findings.header import CODE_INFERRED, MANDATORY_DATA_FILLED
from ...model.record import Field
from .codes import is_uncoded, tidy
from .languages import language_code
from .model import FILL, Loss, Numbered, code_loss, field_losses, whole_losses
from .positions import faults

ABSENT = -2
"""The index of a general field that the source lacks. It is all fill, so it never has a loss."""

_STEPS = 6
_MATERIAL_CODES = 18
_DAY = re.compile(r"[0-9]{2}(?:0[1-9]|1[0-2])(?:0[1-9]|[12][0-9]|3[01])")
_FULL_DAY = re.compile(f"(?:19|20){_DAY.pattern}")
# 008 has no century. No MARC record is older than the 1960s.
_FIRST_YEAR = "60"


class Sorted(NamedTuple):
    """The source fields by the step that converts them, and what was found on the way."""

    at: int
    """The index of the general field."""
    text: str
    """The general field, cut or filled to its length."""
    groups: list[tuple[Numbered, ...]]
    losses: list[Loss]
    findings: list[Finding]


def sort_fields(fields: Sequence[Field], steps: Mapping[str, int], *lengths: int) -> Sorted:
    """Sort fields by the step of their tag. Step 0 is the general field, of one of `lengths`."""
    groups: list[tuple[Numbered, ...]] = [()] * _STEPS
    losses: list[Loss] = []
    for index, field in enumerate(fields):
        if (field.tag < "010") == (not field.indicators):
            groups[steps[field.tag]] += ((index, field),)
        else:
            losses += whole_losses([(index, field)])
    length = lengths[0]
    if not groups[0]:
        return Sorted(ABSENT, FILL * length, groups, losses, [])
    index, field = groups[0][0]
    if len(groups[0]) == 1 and field.indicators + field.codes in ("", "  a"):
        text = field.values[0]
        if len(text) == length and text.isascii():
            return Sorted(index, text, groups, losses, [])
    text = field.data or field.get("a")
    losses += field_losses(index, field, field.codes.replace("a", "", 1))
    losses += whole_losses(groups[0][1:])
    if not is_uncoded(text[length:]):
        losses.append(code_loss(index, field.tag, "excess", text[length:], field.codes and "a"))
    findings = faults(field.tag, text, *lengths)
    return Sorted(index, text[:length].ljust(length, FILL), groups, losses, findings)


def realigned(general: Sorted, fields: Sequence[Field]) -> Sorted:
    """An 008 that has lost or gained blanks ends with its language, out of place.

    The codes before that cannot be told apart, so only its two ends are read.
    """
    if not general.findings or language_code(general.text[35:38]):
        return general
    end = fields[general.at].data[_MATERIAL_CODES:][-5:]
    if len(end) < 5 or not end[:3].isalpha() or not language_code(end[:3]):
        return general
    general.losses.append(
        code_loss(general.at, "008", "shifted codes", general.text[_MATERIAL_CODES:35])
    )
    return general._replace(text=general.text[:_MATERIAL_CODES].ljust(35, FILL) + end)


def day_in(text: str) -> str:
    """The yyyymmdd that a text begins with, with or without hyphens; empty if there is none."""
    day = text.replace("-", "")[:8]
    return day if _FULL_DAY.fullmatch(day) else ""


def entered_to_unimarc(general: Sorted, changed: str) -> str:
    """008/00-05 with its century, else the day of the last change; empty if neither is known."""
    day = general.text[:6]
    if _DAY.fullmatch(day):
        return ("19" if day >= _FIRST_YEAR else "20") + day
    _report_no_date(general, day, "008", "100", changed)
    return changed


def entered_to_marc21(general: Sorted, known: Iterable[str], changed: str) -> str:
    """100 $a/0-7, else the earliest of the other days that the record gives; or empty."""
    day = general.text[:8]
    if not _FULL_DAY.fullmatch(day):
        earliest = min(filter(None, (*known, changed)), default="")
        _report_no_date(general, day, "100", "008", earliest)
        return earliest
    if (day[:2] == "19") != (day[2:] >= _FIRST_YEAR):
        general.losses.append(code_loss(general.at, "100", "century of entry", day[:2], "a"))
    return day


def _report_no_date(general: Sorted, text: str, tag: str, target_tag: str, instead: str) -> None:
    kind = CODE_INFERRED if instead else MANDATORY_DATA_FILLED
    general.findings.append(kind(target_tag, f"date entered on file {instead}".rstrip()))
    if not is_uncoded(tidy(text).replace("0", "")):
        subfield = "a" if tag == "100" else ""
        general.losses.append(code_loss(general.at, tag, "date entered on file", text, subfield))
