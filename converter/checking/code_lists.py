"""The named lists of codes, and the forms of dates and standard numbers."""

import re
from collections.abc import Callable
from datetime import date
from functools import cache
from importlib import import_module

from ..model import tables

_ISBD_TAIL = re.compile(r"\s*(?:\(.*|\s\D.*|[:;.]\s*)$", re.DOTALL)


@cache
def code_list(name: str) -> frozenset[str]:
    """A list of `mappings/definitions/codes.toml`, with blanks in place of `#`."""
    codes = tables.load("definitions/codes").get(name, "").split()
    return frozenset(code.replace("#", " ") for code in codes)


def is_standard_number(kind: str, value: str) -> bool:
    """Whether python-stdnum accepts a number. A qualifier or a mark may follow it."""
    number = _ISBD_TAIL.sub("", value.strip())
    return bool(import_module(f"stdnum.{kind}").is_valid(number.removeprefix(kind.upper())))


def _is_date(text: str) -> bool:
    """A month or day that is not known is zeros or blanks."""
    if not re.fullmatch("[0-9]{4}(?:[0-9]{2}|  ){2}", text):
        return False
    year, month, day = (int(part.strip() or 0) or 1 for part in (text[:4], text[4:6], text[6:]))
    try:
        date(year, month, day)
    except ValueError:
        return False
    return True


def _is_time(text: str) -> bool:
    return _is_date(text[:8]) and bool(re.fullmatch(r"([01]\d|2[0-3])([0-5]\d){2}\.\d", text[8:]))


DATES: dict[str, Callable[[str], bool]] = {
    "yymmdd": lambda text: _is_date(f"20{text}"),
    "yyyymmdd": _is_date,
    "yyyymmddhhmmss.f": _is_time,
}
