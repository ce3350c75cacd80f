"""The schemes of `mappings/punctuation/`, compiled."""

import re
from collections.abc import Container
from functools import cache

from ...model import tables
from ...model.tables import Table
from .marks import ends_in_abbreviation

_SPACED = {":": " [:：] ", ";": " [;؛] ", "/": " / ", "=": " = ", "+": r" \+ ", "--": " -- "}
_PATTERNS = _SPACED | {
    "(": r" \((?=[^()]*\)?$)",
    ",": r"[,،] (?=\[?(?:c|©|cop\. )?\d\d[\d-]{2})",
    "=?": " = (?=[^;]{1,500} / )",
    ".?": r"\. (?=[^;=]{1,500} / )",
}
_SIGNS = {":": ":：", ";": ";؛", "--": r"\-", "=?": "/", ".?": "/"} | {c: c for c in "/=+("}
# A ratio, a verse, a score, a span of years or a sum: "1 : 50 000", "1990 / 91", "2 + 2 = 4".
_ARITHMETIC = re.compile(r"(?<=\b\d) [:：] \d|(?<=\b\d\d) [:：] \d|(?<=\d) [/=] \d")


class Splitter:
    """Finds the marks inside one element that begin another."""

    def __init__(self, codes: dict[str, str]) -> None:
        self.codes = codes
        """The element that each mark announces."""
        self._marks = ["", *codes]
        self._pattern = re.compile("|".join(f"({_PATTERNS[mark]})" for mark in codes))
        signs = "".join(_SIGNS[mark] for mark in codes if mark != ",")
        self.suspect = (self._pattern if "," in codes else re.compile(f" [{signs}]")).search
        """A quick search that finds something in every value that `cut` does."""

    def cut(self, value: str, start: int, barred: Container[str]) -> tuple[int, int, str] | None:
        """For the element at `start`: where it ends, where the next begins, and the next's code."""
        for match in self._pattern.finditer(value, start + 1):
            mark, (end, following) = self._marks[match.lastindex or 0], match.span()
            if following == len(value) or mark in barred or _ARITHMETIC.match(value, end):
                continue
            if not _is_text(mark, value[start:end], value[following:]):
                return end, following, self.codes[mark]
        return None


def _is_text(mark: str, before: str, after: str) -> bool:
    """Whether what looks like a mark is part of the words around it."""
    if mark == ".?":
        is_short = sum(map(str.isalnum, before.rpartition(" ")[2])) < 3
        if is_short or after[0].islower() or ends_in_abbreviation(before):
            return True
    if mark == "=" and len(before) == 1:  # E = mc²
        return True
    # Square brackets at the start of an element may span several: [Paris : s.n.]
    is_in_square = before.rfind("[") > max(before.rfind("]"), 0) and "]" in after
    return is_in_square or (before.count("(") > before.count(")") and ")" in after)


class Scheme:
    """The punctuation of one kind of field. The table explains the attributes."""

    def __init__(self, row: Table) -> None:
        self.before: dict[str, str] = row.get("before", {})
        self.after: dict[str, dict[str, str]] = row.get("after", {})
        self.inline: str = row.get("inline", "")
        self.again: dict[str, str] = row.get("again", {})
        self.last: str = row.get("last", "")
        self.starts: dict[str, dict[str, str]] = row.get("starts", {})
        self.unless: dict[str, str] = row.get("unless", {})
        self.names: str = row.get("names", "")
        self.keep_stop: bool = row.get("keep_stop", False)
        self.stops: str = row.get("stops", "")
        self.closers: str = row.get("closers", "")
        self.brackets = {code: pair for run, pair in row.get("enclose", {}).items() for code in run}
        self.runs = {code: run for run in row.get("enclose", {}) for code in run}
        self.splitters: dict[str, Splitter] = {}
        for codes, marks in row.get("splits", {}).items():
            self.splitters |= dict.fromkeys(codes, Splitter(marks))
        self.suspects = {code: splitter.suspect for code, splitter in self.splitters.items()}

    def between(self, code: str, default: str) -> str:
        """The mark between two of one element that have to share a subfield."""
        return self.after.get(code, {}).get(code, self.before.get(code, default))

    def mark(self, previous: str, code: str) -> str:
        """The mark between two elements. Brackets that open announce an element by themselves."""
        if code in self.runs and previous not in self.runs[code]:
            return ""
        return self.after.get(previous, {}).get(code, self.before.get(code, ""))


@cache
def scheme_named(name: str) -> Scheme:
    """The scheme with this name."""
    return Scheme(tables.merged("punctuation")["scheme"][name])
