"""A profile's `[tables]`: written out in it, or in CSV files as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from ..charsets import CODE_PAGES
from ..charsets.likelihood import CANDIDATES, RARE, costs
from ..crosswalk.templates import LookUp
from ..errors import OptionError
from ..model.cells import HEADING, from_cell, key_of
from .validation import checked_text, within

Row = list[str]

_SEPARATORS = "\t;|,"
"""The rarer in text, the likelier to be the separator."""

_STATED_SEPARATOR = re.compile(r'"?sep=(.)"?[\t;,]*(?:\r\n?|\n)', re.IGNORECASE)
_ANY_OTHER = "*"
_NOTHING = "-"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_HANDICAPS = {**dict.fromkeys(CODE_PAGES, 6), "cp1251": 0, "cp1252": 0, **dict.fromkeys(RARE, 12)}
"""In bits. Windows saves in its own code pages unless it is told otherwise."""


def parse_look_up(given: Any, folder: Path) -> LookUp:
    """A table from its pairs, from a file's name, or from a list of that name and an encoding."""
    if isinstance(given, dict):
        for value, result in given.items():
            if not isinstance(result, str):
                raise OptionError(f'"{value}" needs text in quotes on each side of =')
        return _look_up(given.items())
    parts = given if isinstance(given, list) else [given]
    if len(parts) not in (1, 2) or not all(isinstance(part, str) and part for part in parts):
        raise OptionError('must name a CSV file, as in "types.csv" or ["types.csv", "cp1250"]')
    path = folder / parts[0].replace("\\", "/")
    with within(str(path)):
        try:
            data = path.read_bytes()
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise OptionError(f"cannot be read: {reason}; put it beside the profile") from error
        return _look_up(_pairs(_rows(_decoded(data, *parts[1:]))), path)


def _look_up(pairs: Iterable[tuple[str, str]], file: Path | None = None) -> LookUp:
    results: dict[str | None, str] = {}
    for value, result in pairs:
        key = None if value.strip() == _ANY_OTHER else key_of(from_cell(value) if file else value)
        if key == "":
            raise OptionError(f'"{result}" is the result of no value; for any other value write *')
        result = checked_text(result.strip())
        if results.setdefault(key, result) != result:
            raise OptionError(f'"{value}" is both "{results[key]}" and "{result}"; delete one')
    if not results:
        raise OptionError("no value has a result; write each value's result beside it")
    listed = {key: result for key, result in results.items() if key}
    return LookUp(listed, results.get(None), str(file or ""))


def _decoded(data: bytes, encoding: str = "") -> str:
    if data.startswith(_WORKBOOKS):
        raise OptionError("is a workbook; save it as CSV")
    try:
        return data.decode(encoding or _encoding_of(data)).removeprefix("\ufeff")
    except LookupError as error:
        raise OptionError(f'"{encoding}" is no encoding; write one such as "cp1250"') from error
    except UnicodeError as error:
        raise OptionError("is damaged or in another encoding; save it as CSV UTF-8") from error


def _encoding_of(data: bytes) -> str:
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return "utf-16"
    if b"\0" in data:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    if data.startswith(b"\xef\xbb\xbf") or data.decode(errors="ignore").encode() == data:
        return "utf-8"
    cost = dict(zip(CANDIDATES, costs(data), strict=True))
    return min(_HANDICAPS, key=lambda name: cost[name] + _HANDICAPS[name])


def _rows(text: str) -> list[Row]:
    """The rows by the separator that gives most of them a second cell, and the same width."""
    separators = _SEPARATORS
    if stated := _STATED_SEPARATOR.match(text):
        separators, text = stated[1], text[stated.end() :]
    readings = [rows for separator in separators if (rows := _read(text, separator)) is not None]
    if not readings:
        raise OptionError("has a stray quotation mark; save it again from a spreadsheet")
    rows = max(readings, key=_fit)
    if rows and rows[0][0].startswith(f"{HEADING[0]},"):
        # Where lists are parted by semicolons, Excel opens each line of ours as one cell.
        rows = [[next(csv.reader([row[0]]), [""])[0], *row[1:]] for row in rows]
    return rows


def _read(text: str, separator: str) -> list[Row] | None:
    lines = io.StringIO(text, newline="")
    try:
        rows = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        return [row for row in rows if "".join(row).strip()]
    except (csv.Error, ValueError):
        return None


def _fit(rows: list[Row]) -> tuple[int, int]:
    return sum(len(row) > 1 for row in rows), -len({len(row) for row in rows})


def _pairs(rows: list[Row]) -> Iterator[tuple[str, str]]:
    """A row with no result has not been filled in yet."""
    has_heading = bool(rows) and rows[0][0].strip().lower() == HEADING[0]
    for value, *others in rows[has_heading:]:
        if others and (result := from_cell(others[0].strip())):
            yield value, "" if result == _NOTHING else result
