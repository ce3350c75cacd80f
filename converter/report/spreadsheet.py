"""The lines of findings.csv, made to be opened in Excel."""

import re

from ..findings import Action, Finding
from ..model.memo import ValueMemo
from .display import clipped, printable
from .notices import Place

# Without the byte order mark Excel reads the file in the system's code page.
HEADER = "\ufefffile,position,record_id,tag,code,level,value,action,title\r\n"

_MOST_IN_CELL = 32_000

# Where the list separator is a semicolon (Russia, most of Europe), Excel starts a cell after
# each one, inside our quotes too.
_FORMULA = re.compile(r"""(?:^|(?<=;))(?=[\s"]*[=+\-@＝＋－＠])""")


def rows(place: Place, title: str, findings: list[Finding]) -> str:
    """A line for each finding of a record, which has some."""
    start = f"{cell(place.file)},{place.position},{cell(place.identifier)},"
    end = f",{cell(title)}\r\n"
    return start + (end + start).join([_CELLS[finding] for finding in findings]) + end


def _cells(code: str, tag: str, value: str, action: Action, _subfields: str) -> str:
    return f"{cell(tag)},{code},{Finding(code, tag, value, action).level},{cell(value)},{action}"


_CELLS: ValueMemo[str] = ValueMemo(_cells)
"""Most findings recur word for word."""


def cell(text: str) -> str:
    """Text that stays text: an apostrophe goes before whatever could begin a formula."""
    if not text or (text.isalnum() and len(text) <= _MOST_IN_CELL):
        return text
    safe = printable(text)
    if ";" in safe or not safe[0].isalnum():
        safe = _FORMULA.sub("'", safe)
    return '"' + clipped(safe, _MOST_IN_CELL).replace('"', '""') + '"'
