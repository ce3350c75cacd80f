"""A profile's `[tables]`: written out in it, or in CSV files as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from ..charsets.likelihood import CANDIDATES, costs
from ..crosswalk.templates import ANY_VALUE, LookUp
from ..errors import OptionError
from ..model.cells import HEADING, from_cell, key_of
from .validation import checked_text, within

Row = list[str]

_SEPARATORS = "\t;|,"
"""The rarer in text, the likelier to be the separator."""
_LAST_RESORT = ":"

_STATED_SEPARATOR = re.compile(r'"?sep=(.)"?[\t;,]*(?:\r\n?|\n)', re.IGNORECASE)
_MOST_TITLE_ROWS = 5
_SAY_ENCODING = 'save it as CSV UTF-8, or name its encoding as in ["types.csv", "cp1250"]'
_NOTHING = "-"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_HANDICAPS = {
    "cp1251": 0,
    "cp866": 0.4,
    "mac-cyrillic": 0.5,
    "cp1252": 1,
    **dict.fromkeys(["koi8-r", "koi8-u", "iso8859-5"], 2.5),
}
"""In bits for each letter. Tables are full of abbreviations, which read as well in KOI8."""
_GIBBERISH = 8
_CODE_PAGES = [
    *_HANDICAPS,
    *(f"cp{number}" for number in (1250, 1253, 1254, 1255, 1256, 1257, 1258, 850, 852, 437, 874)),
    *("iso8859-2", "iso8859-15", "mac-roman", "kz1048", "gb18030", "cp932", "cp949", "cp950"),
]
_SHORTEST_TELLING = 4
"""A shorter value may be a word of another code page by chance."""
_LONGEST_REREAD = 50_000
"""In bytes. Reading a longer file in every code page would take seconds."""
_IN_LATIN_WORD = re.compile(rb"(?<=[A-Za-z])[\x80-\xff]|[\x80-\xff](?=[A-Za-z])")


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
        if data.startswith(_WORKBOOKS):
            raise OptionError("is a workbook; save it as CSV")
        if encoding := "".join(parts[1:]) or _unicode_encoding(data):
            return _table(data, encoding, path)
        return _guessed_table(data, path)


def _table(data: bytes, encoding: str, path: Path) -> LookUp:
    try:
        text = data.decode(encoding).removeprefix("\ufeff")
    except LookupError as error:
        raise OptionError(f'"{encoding}" is no encoding; write one such as "cp1250"') from error
    except UnicodeError as error:
        raise OptionError(f"is damaged or in another encoding; {_SAY_ENCODING}") from error
    return _look_up(_pairs(_rows(text)), path)


def _guessed_table(data: bytes, path: Path) -> LookUp:
    """A few words do not always tell their code page, but a record that has one of them does."""
    guess = _code_page(data)
    table = _table(data, guess or "latin-1", path)
    code_pages = _CODE_PAGES if len(data) <= _LONGEST_REREAD else []
    short = (key for key in table.results if len(key) < _SHORTEST_TELLING)
    untold = "".join([*short, *table.results.values(), table.default or ""])
    if not (guess or (code_pages and untold.isascii())):
        raise OptionError(f"is in a code page that its text does not tell; {_SAY_ENCODING}")
    readings: dict[str, str] = {}
    for code_page in reversed(code_pages):
        with suppress(OptionError):
            readings |= _table(data, code_page, path).results
    telling = (key for key in readings.keys() - table.results if len(key) >= _SHORTEST_TELLING)
    return replace(table, other_readings={key: readings[key] for key in sorted(telling)})


def _look_up(pairs: Iterable[tuple[str, str]], file: Path | None = None) -> LookUp:
    results: dict[str | None, str] = {}
    for value, result in pairs:
        key = None if value.strip() == ANY_VALUE else key_of(from_cell(value) if file else value)
        if key == "":
            raise OptionError(f'"{result}" is the result of no value; for any other value write *')
        result = checked_text(result.strip())
        if re.fullmatch(r"\{\w*\}", result):
            raise OptionError(f'"{result}" would be written as it is; for the value itself write *')
        if results.setdefault(key, result) != result:
            raise OptionError(f'"{value}" is both "{results[key]}" and "{result}"; delete one')
    if not results:
        raise OptionError("no value has a result; write each value's result beside it")
    listed = {key: result for key, result in results.items() if key}
    return LookUp(listed, results.get(None), str(file or ""))


def _unicode_encoding(data: bytes) -> str:
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return "utf-16"
    if b"\0" in data:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    if data.startswith(b"\xef\xbb\xbf") or data.decode(errors="ignore").encode() == data:
        return "utf-8"
    return ""


def _code_page(data: bytes) -> str:
    """The one in which the text reads best; empty if it reads well in none."""
    pairs = sum(max(pair) >= 0x80 for pair in pairwise(b" " + data + b" "))
    rate = {name: cost / pairs for name, cost in zip(CANDIDATES, costs(data), strict=True)}
    is_latin = len(_IN_LATIN_WORD.findall(data)) * 2 > sum(byte >= 0x80 for byte in data)
    best = "cp1252" if is_latin else min(_HANDICAPS, key=lambda name: rate[name] + _HANDICAPS[name])
    return best if rate[best] <= _GIBBERISH else ""


def _rows(text: str) -> list[Row]:
    """The rows by the separator that gives most of them a second cell, and the same width."""
    separators = _SEPARATORS if any(mark in text for mark in _SEPARATORS) else _LAST_RESORT
    if stated := _STATED_SEPARATOR.match(text):
        separators, text = stated[1], text[stated.end() :]
    readings = [rows for separator in separators if (rows := _read(text, separator)) is not None]
    if not readings:
        raise OptionError("has a stray quotation mark; save it again from a spreadsheet")
    rows = max(readings, key=_fit)
    if rows and rows[0][0] == ",".join(HEADING):
        # Where lists are parted by semicolons, Excel opens each line of ours as one cell.
        rows = [[next(csv.reader([row[0]]), [""])[0], *row[1:]] for row in rows[1:]]
    while rows and not any(row[0].strip() for row in rows) and all(row[2:] for row in rows):
        rows = [row[1:] for row in rows]  # the table does not begin in column A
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
    """The first two columns, or those that our heading names. An empty result is not filled in."""
    columns = [0, 1]
    for at, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        names = [cell.strip().lower() for cell in row]
        if set(HEADING[:2]) <= set(names):
            rows, columns = rows[at + 1 :], [names.index(name) for name in HEADING[:2]]
            break
        if names[:2] == [HEADING[0], HEADING[2]]:
            raise OptionError(f"has only counts beside its values; add the column {HEADING[1]}")
    for row in rows:
        if len(row) > max(columns) and (result := from_cell(row[columns[1]].strip())):
            yield row[columns[0]], "" if result == _NOTHING else result
