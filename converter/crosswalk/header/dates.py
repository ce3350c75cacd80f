"""The dates of publication: 008/06-14 against 100 $a/8-16."""

import re

from ...findings.header import CODE_INFERRED
from ...model.formats import Dialect
from . import materials
from .clues import Clues
from .codes import is_uncoded, tidy
from .elements import compile_elements
from .general import Sorted
from .model import FILL, Loss, Part, code_loss

# An unknown digit is u in MARC 21 and blank in UNIMARC. Real records have the others too.
_UNKNOWN_DIGIT = re.compile(r"[uUxX?.|-]")
_YEAR = re.compile(r"[0-9 ]{4}")
_MONTH_AND_DAY = re.compile(r"(?:0[1-9]|1[0-2])(?:[0-3][0-9]|  )")
_NO_YEAR, _OPEN = "    ", "9999"

CONTINUING = ("s", "i")
"""The bibliographic levels of continuing resources."""

# The types of date, as MARC 21 has them.
_CURRENT, _CEASED, _OF_SERIALS = "c", "d", ("c", "d", "u")
_SINGLE, _MULTIPLE, _COPYRIGHT, _DETAILED, _UNKNOWN = "s", "m", "t", "e", "n"
_WITH_A_YEAR = (*_OF_SERIALS, _SINGLE, _COPYRIGHT, _DETAILED, "q")


class Dates:
    """Converts the type of date and the two dates in one direction."""

    def __init__(self, source: Dialect, target: Dialect) -> None:
        [self._date_type] = compile_elements([materials.index()["dates"]], "008", source, target)
        self._to_marc21 = target is Dialect.MARC21
        self._tag, self._subfield = ("100", "a") if self._to_marc21 else ("008", "")

    def convert(self, index: int, text: str, is_continuing: bool) -> Part:
        """Convert the nine positions, of a continuing resource or of any other."""
        text = tidy(text)
        losses: list[Loss] = []
        first, second = (self._year(index, year, losses) for year in (text[1:5], text[5:9]))
        element = self._date_type
        kind, faithful = element.translate(text[0])
        stated = kind if self._to_marc21 else text[0]
        fitting = _fitting(stated, first, second, is_continuing)
        if fitting != stated:
            kind = fitting if self._to_marc21 else element.translate(fitting).value
        if fitting != stated or not faithful:
            losses.append(code_loss(index, self._tag, element.name, text[0], self._subfield))
        if fitting == _SINGLE:
            if not is_uncoded(second):
                losses.append(code_loss(index, self._tag, "date", second, self._subfield))
            second = _NO_YEAR
        elif fitting == _CURRENT and is_uncoded(second):
            second = _OPEN
        if self._to_marc21:
            first = first.replace(" ", "u")
            if second != _NO_YEAR or kind not in (_SINGLE, ""):
                second = second.replace(" ", "u")
        return Part((kind or FILL) + first + second, losses=tuple(losses))

    def of_imprint(self, general: Sorted, stated: str, clues: Clues) -> str:
        """For a monograph whose dates are neither coded nor called unknown: its imprint's year."""
        unknown = "uf" if self._to_marc21 else "nbq"
        if not is_uncoded(stated[1:]) or stated[0] in unknown or not (clue := clues.find("year")):
            return ""
        year = clue.words[1]
        tag, kind = ("008", _SINGLE) if self._to_marc21 else ("100", "d")
        general.findings.append(CODE_INFERRED(tag, f"date of publication {year}"))
        return kind + year + _NO_YEAR

    def _year(self, index: int, stated: str, losses: list[Loss]) -> str:
        year = stated if stated == FILL * 4 else _UNKNOWN_DIGIT.sub(" ", stated)
        if year == FILL * 4 or _YEAR.fullmatch(year):
            return year
        losses.append(code_loss(index, self._tag, "date", stated, self._subfield))
        return _NO_YEAR


def _fitting(kind: str, first: str, second: str, is_continuing: bool) -> str:
    """The type of date that suits the resource: both formats keep three types for serials."""
    if is_continuing:
        if kind == _MULTIPLE:
            return _CURRENT if second == _OPEN else _CEASED
        return kind
    if kind in _WITH_A_YEAR and is_uncoded(first + second):
        return _UNKNOWN
    if kind not in _OF_SERIALS:
        return kind
    if is_uncoded(second):
        return _SINGLE
    # For a book, c once meant a copyright date and d a month and day.
    if kind == _CEASED and _MONTH_AND_DAY.fullmatch(second):
        return _DETAILED
    return _COPYRIGHT if kind == _CURRENT and second <= first else _MULTIPLE
