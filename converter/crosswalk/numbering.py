"""The numbers of volumes, issues and pages, as they are written in titles and citations."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from ..model import tables

_WORD = re.compile(r"[^\W_]+")
# A figure may have an ending: 2nd, 1-й, 4a.
_TOKEN = re.compile(r"\d+(?:-?[^\W\d_]{1,3}\b)?|№|[^\W\d_º]+")
_ROMAN = re.compile("c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})")
_BEFORE_A_TITLE = re.compile(r" ?[.:] +")
_LONGEST_NUMBER = 80
_YEAR = r"(?:1[5-9]|20)\d\d(?:[-/]\d{2,4})?"
_DATE = re.compile(
    rf" ?\(([^()]*\b{_YEAR}\b[^()]*)\)"
    rf"|(?:^|[,;] |(?<=\d)\. |\. [-–—] )(?:year:)?({_YEAR})(?=[,.;]|$)"
)
_BETWEEN = " ,;:-–—"


class Location(NamedTuple):
    """Where in a serial an article stands."""

    issue: str
    date: str
    pages: str

    def __str__(self) -> str:
        dated = f"{self.issue} ({self.date})" if self.issue and self.date else ""
        return ", ".join(filter(None, (dated or self.issue or self.date, self.pages)))


def words(*texts: str) -> list[str]:
    """The words of some texts, for comparing them whatever their case and punctuation."""
    return _WORD.findall(unicodedata.normalize("NFC", " ".join(texts)).casefold())


def is_numbering(text: str) -> bool:
    """Whether a title is nothing but a number: `Т. 2`, `Vol. IV, no. 2 (May 2020)`, `1998`."""
    if len(text) > _LONGEST_NUMBER:
        return False
    has_figure = has_designation = has_number = False
    for token in _TOKEN.findall(unicodedata.normalize("NFC", text).casefold()):
        if token[0].isdigit():
            has_figure = True
        elif token in _listed("designations") and not (has_designation and token == "v"):
            has_designation = True
        elif token in _listed("ordinals") or _ROMAN.fullmatch(token):
            has_number = True
        elif token not in _listed("seasons"):
            return False
    return (has_figure and not has_number) or (has_designation and has_number)


def split_numbering(title: str) -> tuple[str, str]:
    """The number that a title begins with and the rest: `Т. 2 : Рассказы`. Either may be empty."""
    if is_numbering(title):
        return title, ""
    for mark in reversed(list(_BEFORE_A_TITLE.finditer(title, 0, _LONGEST_NUMBER))):
        number = title[: mark.start()]
        if is_numbering(number) and any(map(str.isalpha, number.replace("№", "N"))):
            return number, title[mark.end() :]
    return "", title


def locate(text: str) -> Location:
    """The parts of `Vol. 4, no. 2 (2020), p. 11-19`. All but date and pages is the issue."""
    pages = _pages().search(text)
    issue = text[: pages.start()] if pages else text
    date = _DATE.search(issue)
    if date:
        before, after = issue[: date.start()], issue[date.end() :]
        issue = before + after if before else after.lstrip(".")
    issue = re.sub(r"(?<=[\d)])\.$", "", issue.strip(_BETWEEN))
    return Location(issue, date[1] or date[2] if date else "", pages[0] if pages else "")


@cache
def _pages() -> re.Pattern[str]:
    """Pages follow their word, or a colon as in `15(3):123-9`."""
    named = "|".join(_listed("pages"))
    return re.compile(
        rf"(?<!\w)(?:{named})(?:[.:] ?| )\[?(?:[a-z]?\d|[ivxl]+\b).*|(?<=[\d)]:) ?\d+-\d+$",
        re.IGNORECASE,
    )


@cache
def _listed(name: str) -> frozenset[str]:
    return frozenset(tables.load("codes/citations")["numbering"][name].split())
