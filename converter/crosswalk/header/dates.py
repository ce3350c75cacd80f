"""The dates of publication: 008/06-14 against 100 $a/8-16."""

import re

from .codes import tidy
from .elements import Element
from .model import FILL, Loss, Part, code_loss

# An unknown digit is u in MARC 21 and blank in UNIMARC. Real records have the others too.
_UNKNOWN_DIGIT = re.compile(r"[uUxX?.|-]")
_YEAR = re.compile(r"[0-9 ]{4}")
_NO_YEAR = "    "
_SINGLE_DATE = "s"


def convert_dates(date_type: Element, index: int, text: str) -> Part:
    """Convert the type of date and the two dates, in the direction of `date_type`."""
    to_marc21 = date_type.target is not None and date_type.target.string == "008"
    tag, subfield = ("100", "a") if to_marc21 else ("008", "")
    text = tidy(text)
    losses: list[Loss] = []
    kind, faithful = date_type.translate(text[0])
    if not faithful:
        losses.append(code_loss(index, tag, date_type.name, text[0], subfield))
    years = []
    for stated in text[1:5], text[5:9]:
        year = stated if stated == FILL * 4 else _UNKNOWN_DIGIT.sub(" ", stated)
        if year != FILL * 4 and not _YEAR.fullmatch(year):
            losses.append(code_loss(index, tag, "date", stated, subfield))
            year = _NO_YEAR
        years.append(year)
    first, second = years
    if to_marc21:
        first = first.replace(" ", "u")
        if second != _NO_YEAR or kind not in (_SINGLE_DATE, ""):
            second = second.replace(" ", "u")
    return Part((kind or FILL) + first + second, losses=tuple(losses))
