"""The schemes of `mappings/punctuation/`, compiled."""

import re
from functools import cache

from ...model import tables
from ...model.tables import Table

_SPACED = {":": " [:：] ", ";": " [;؛] ", "/": " / ", "=": " = ", "+": r" \+ ", "--": " -- "}
_PATTERNS = _SPACED | {
    "(": r" \((?=[^()]*\)?$)",
    ",": r"[,،] (?=\[?(?:c|©|cop\. )?\d\d[\d-]{2})",
    "=?": " = (?=[^;]{1,500} / )",
    ".?": r"(?<=\w{4})\. (?=[^;]{1,500} / )",
}
_SIGNS = {":": ":：", ";": ";؛", "--": r"\-", "=?": "/", ".?": "/"} | {c: c for c in "/=+("}


class Splitter:
    """Finds the marks inside one element that begin another."""

    def __init__(self, codes: dict[str, str]) -> None:
        self.codes = codes
        """The element that each mark announces."""
        self.by_group = ["", *codes.values()]
        self.search = re.compile("|".join(f"({_PATTERNS[mark]})" for mark in codes)).search
        signs = "".join(_SIGNS[mark] for mark in codes if mark != ",")
        self.suspect = self.search if "," in codes else re.compile(f" [{signs}]").search
        """A quick search that finds something in every value that `search` does."""


class Scheme:
    """The punctuation of one kind of field. The table explains the attributes."""

    def __init__(self, row: Table) -> None:
        self.before: dict[str, str] = row.get("before", {})
        self.after: dict[str, dict[str, str]] = row.get("after", {})
        self.inline: str = row.get("inline", "")
        self.again: dict[str, str] = row.get("again", {})
        self.last: str = row.get("last", "")
        self.starts: dict[str, dict[str, str]] = row.get("starts", {})
        self.keep_stop: bool = row.get("keep_stop", False)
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
