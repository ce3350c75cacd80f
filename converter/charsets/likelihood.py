"""How unlikely some bytes are as text in each single-byte encoding, in bits.

Each character is priced by the one before it, from `mappings/charsets/letters.toml`.
"""

import unicodedata
from functools import cache

from ..model import tables
from . import iso2022
from .names import CODE_PAGES, ISO5426, MARC8

RARE = ("iso8859-5", "mac-cyrillic")
"""Hardly used for MARC, but close enough to the usual code pages to pass for them."""

CANDIDATES = (*CODE_PAGES, MARC8, ISO5426, "cp1252", *RARE)

_UNDEFINED = "\ufffd"
_IMPOSSIBLE = 30
_MIXED_SCRIPTS = 12
_CAPITAL_INSIDE_WORD = 9
_NUMBER_INSIDE_WORD = 6


def costs(data: bytes) -> list[float]:
    """The cost of the bytes in each of the `CANDIDATES`."""
    return list(map(sum, zip(*map(_pair_costs, b" " + data, data + b" "), strict=True)))


@cache
def _pair_costs(first: int, second: int) -> tuple[float, ...]:
    if first < 0x80 and second < 0x80:
        return (0,) * len(CANDIDATES)
    return tuple(_cost(table[first], table[second]) for table in map(_characters, CANDIDATES))


@cache
def _characters(encoding: str) -> str:
    if encoding not in (MARC8, ISO5426):
        return bytes(range(256)).decode(encoding, "replace")
    upper = iso2022.upper_half(encoding)
    return "".join(chr(b) if b < 0x80 else upper.get(b, _UNDEFINED)[0] for b in range(256))


def _cost(before: str, character: str) -> float:
    if character == _UNDEFINED:
        return _IMPOSSIBLE
    if unicodedata.combining(before):
        return _after_accent(before, character)
    if (before + character).lower() in _table()["pairs"]:
        return 2
    if _is_cyrillic(before) or _is_cyrillic(character):
        cost = _beside_cyrillic(before, character)
    elif character.isascii():
        cost = 4 if character.isalpha() else 3
    else:
        cost = _rarity(character) + 3 * (not before.isascii())
    if before.islower() and character.isupper():
        cost += _CAPITAL_INSIDE_WORD
    if "0" <= character <= "9" and before not in _table()["before_numbers"]:
        cost += _NUMBER_INSIDE_WORD
    return cost


def _after_accent(accent: str, character: str) -> int:
    """In MARC-8 and ISO 5426 an accent is followed by its letter, or by a second accent."""
    if unicodedata.combining(character):
        return 7
    if not character.isalpha():
        return 16
    letter = unicodedata.normalize("NFC", character + accent)
    if len(letter) == 1:
        return max(_rarity(letter) - 6, 1)
    return 3 if "\ufe20" <= accent <= "\ufe21" and character.lower() in "aeiostuzh" else 10


def _beside_cyrillic(before: str, character: str) -> float:
    pair = (before, character)
    if any(c.isalpha() and not _is_cyrillic(c) for c in pair):
        # Where a keyboard or code page has no і, a Latin i is typed.
        return 6 if "i" in (before.lower(), character.lower()) else _MIXED_SCRIPTS + 4
    if not (character.isascii() or _is_cyrillic(character)):
        return _rarity(character)
    first, second = (c.lower() if _is_cyrillic(c) else "_" for c in pair)
    capitals = before.isupper() and character.isupper()
    for cost, letters in zip(_table()["costs"], _table()["after"].get(first, ()), strict=False):
        if second in letters:
            return int(cost) + capitals / 2
    return 14 if first in _table()["after"] and second in _table()["after"] else 10


def _rarity(character: str) -> int:
    """The cost of a character that is neither ASCII nor Cyrillic."""
    for group in _table()["other"]:
        if character.lower() in group["characters"] or character in group["characters"]:
            return int(group["cost"]) + character.isupper()
    return 11 if character.isalpha() or unicodedata.combining(character) else 24


def _is_cyrillic(character: str) -> bool:
    return "\u0400" <= character <= "\u04ff"


def _table() -> tables.Table:
    return tables.load("charsets/letters")
