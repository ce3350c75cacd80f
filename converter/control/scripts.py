"""Scripts: their codes in each format, and reading one from text."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

import regex

from ..errors import require
from ..model import tables
from ..model.record import Field


class Script(NamedTuple):
    """A script and its names."""

    iso15924: str
    unimarc: str
    marc21: str
    right_to_left: bool
    letters: tuple[str, ...]
    """The Unicode scripts that its text is written in."""


@cache
def _by_code() -> dict[str, Script]:
    table = tables.load("scripts")
    scripts: dict[str, Script] = {}
    for iso, row in table["named"].items():
        codes = [*row["unimarc"], *row.get("marc21", ()), iso]
        marc21 = row.get("marc21", [iso])[0]
        letters = tuple(row.get("letters", [iso]))
        script = Script(iso, codes[0], marc21, row.get("right_to_left", False), letters)
        for code in codes:
            scripts.setdefault(code, script)
    for direction, names in table["other"].items():
        for iso in names.split():
            scripts[iso] = Script(iso, "zz", iso, direction == "right_to_left", (iso,))
    return scripts


def script_named(code: str) -> Script | None:
    """The script with this ISO 15924, UNIMARC or MARC 21 code."""
    return _by_code().get(code)


LATIN = _by_code()["Latn"]
_HAN = _by_code()["Hani"]
_UNLISTED = Script("Zzzz", "zz", "Zzzz", False, ("Zzzz",))

Language = Callable[[], str]
"""Gives the record's MARC language code. It is asked only about text in Han characters alone."""

# Latin letters, their accents and common punctuation: most text has nothing else.
_BEYOND_LATIN = re.compile("[^\0-\u036f\u1e00-\u1eff\u2000-\u20ff\ufe20-\ufe2f]")
_FOREIGN = r"[^\p{Latn}\p{Zyyy}\p{Zinh}\p{Zzzz}]"
_ANY_FOREIGN = regex.compile(_FOREIGN)
# A lone Greek letter is a symbol, and a lone foreign letter in a Latin word is a typing slip.
_FOREIGN_WORD = regex.compile(
    rf"{_FOREIGN}\p{{M}}*{_FOREIGN}|[\p{{Hani}}\p{{Hang}}]"
    rf"|(?<![\p{{Latn}}\p{{M}}])(?!\p{{Grek}})(?=\p{{L}}){_FOREIGN}(?!\p{{M}}*\p{{Latn}})"
)
_LATIN_LETTER = regex.compile(r"\p{Latn}")
_KANA_OR_HANGUL = regex.compile(r"[\p{Hira}\p{Kana}\p{Hang}]")


def script_of(text: str, language: str = "") -> Script:
    """The script of a text. Latin letters mixed in do not make it Latin.

    Han characters are Japanese beside kana and Korean beside Hangul. Alone they go by `language`,
    a MARC language code, and are otherwise Chinese.
    """
    require(text, str, "the value", "text")
    return _script_of(text, language)


def _script_of(text: str, language: str = "") -> Script:
    beyond = None if text.isascii() else _BEYOND_LATIN.search(text)
    if not beyond:
        return LATIN
    start = beyond.start()
    script = _script_of_letter(text[start])
    if (
        script is not _script_of_letter(text[start + 1 : start + 2])
        or not script
        or script is LATIN
    ):
        script = _first_foreign(text, start)
    if script is not _HAN:
        return script or LATIN
    if telling := _KANA_OR_HANGUL.search(text):
        return _script_of_letter(telling[0]) or _HAN
    return _by_code()[tables.load("scripts")["han"].get(language, "Hani")]


def _first_foreign(text: str, start: int) -> Script | None:
    found = _FOREIGN_WORD.search(text, start)
    if not found and not _LATIN_LETTER.search(text):
        found = _ANY_FOREIGN.search(text, start)
    return _script_of_letter(found[0][0]) if found else None


def script_of_field(
    field: Field, language: Language = str, declared: Script | None = None
) -> Script:
    """The script of a field's data subfields. `declared` settles what the text leaves open."""
    text = data_text(field)
    script = _script_of(text)
    if declared and declared is not script and _leaves_open(text, script, declared):
        return declared
    return _script_of(text, language()) if script is _HAN else script


def _leaves_open(text: str, script: Script, declared: Script) -> bool:
    if script is LATIN:
        return not _LATIN_LETTER.search(text) or bool(_letters_of(declared).search(text))
    return declared is not _HAN and script.letters[0] in declared.letters


def contradicts(field: Field, script: Script) -> bool:
    """Whether the field has letters, and none of them is of this script."""
    text = data_text(field)
    return any(map(str.isalpha, text)) and not _letters_of(script).search(text)


def data_text(field: Field) -> str:
    """The text of a field, less its control subfields."""
    if field.codes.isalpha():
        return " ".join(field.values)
    return " ".join([value for code, value in field.subfields if code > "9"])


@lru_cache(maxsize=4096)
def _script_of_letter(letter: str) -> Script | None:
    """None for what all scripts share, such as a digit or an accent."""
    if not _ANY_FOREIGN.match(letter):
        return LATIN if _LATIN_LETTER.match(letter) else None
    scripts = (script for script in _by_code().values() if _letters_of(script).match(letter))
    return next(scripts, _UNLISTED)


@cache
def _letters_of(script: Script) -> regex.Pattern[str]:
    return regex.compile("|".join(rf"\p{{Script={name}}}" for name in script.letters))
