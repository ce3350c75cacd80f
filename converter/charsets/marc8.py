"""Writing MARC-8. `iso2022` reads it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from ..model import tables
from .iso2022 import CONTROLS, composed, marc8_set
from .names import MARC8
from .references import reference

_ASCII, _ANSEL = "(B", ")E"
_UPPER = (_ANSEL, ")Q", ")4")
_SHORT = ("b", "p")
"""Subscripts and superscripts: one letter switches to them, `s` back, and 066 omits them."""

_SWITCH = re.compile(rb"\x1b([()$].)")
_SIERRA_LOOK_ALIKE = re.compile(r"\{(?=u[0-9A-Fa-f]{4}\})")

Codes = dict[str, bytes]
"""A character's bytes in each set that has it, by the set's escape sequence; the best is first."""


def spelled(text: str, lacking: list[str]) -> str:
    """The text in MARC-8's own characters. Any other becomes a reference and joins `lacking`."""
    text = _SIERRA_LOOK_ALIKE.sub(reference("{"), text)
    if text.isascii() and text.isprintable():
        return text
    letters = [_divided(letter) for letter in _letters(composed(text))]
    halves, result, second_half = _halves(), [], ""
    for (own, rest), (following, _) in zip(letters, [*letters[1:], ("", "")]):
        own, second_half = own + second_half, ""
        if own and following and rest in halves:
            own, rest, second_half = own + halves[rest][0], "", halves[rest][1]
        lacking += rest
        result.append(own + reference(rest))
    return "".join(result)


def encode(text: str) -> bytes:
    """The bytes of text that `spelled` gave. Each subfield ends in the sets that it began in."""
    return b"".join(
        part.encode() if part.isascii() else _encoded(part)
        for part in re.split("(\x1f.|\x1e)", text)
    )


def sets_in(values: Iterable[str]) -> list[str]:
    """The sets beyond the default ones that these subfields need, as 066 names them."""
    data = b"".join(encode(spelled(value, [])) for value in values if not value.isascii())
    names = map(bytes.decode, dict.fromkeys(_SWITCH.findall(data)))
    return [name for name in names if name not in (_ASCII, _ANSEL)]


def _letters(text: str) -> Iterator[str]:
    """Each character with the accents that follow it."""
    start = 0
    for at, character in enumerate(text):
        if at and not _is_accent(character):
            yield text[start:at]
            start = at
    yield text[start:]


def _is_accent(character: str) -> bool:
    if character in _codes():
        return character in _accents()
    return unicodedata.combining(character) > 0


def _divided(letter: str) -> tuple[str, str]:
    """The start of a letter and its accents that MARC-8 has, and the rest."""
    own = ""
    for at, character in enumerate(letter):
        parts = _decomposed(character)
        if not parts or (not at and _is_accent(parts[0])):
            return own, letter[at:]
        own += parts
    return own, ""


def _decomposed(character: str) -> str:
    """Taken apart no further than it must be, since MARC-8 has й and ơ. Empty if that fails."""
    if character in _codes():
        # Other readers drop a half that has no partner.
        return "" if "\ufe20" <= character <= "\ufe23" else character
    points = unicodedata.decomposition(character).split()
    if not points or points[0].startswith("<"):
        return ""
    parts = [_decomposed(chr(int(point, 16))) for point in points]
    return "".join(parts) if all(parts) else ""


def _encoded(text: str) -> bytes:
    data, codes = bytearray(), _codes()
    lower, upper = _ASCII, _ANSEL

    def switch(name: str) -> None:
        nonlocal lower, upper
        if name not in (lower, upper):
            data.extend(b"\x1b" + (b"s" if name == _ASCII and lower in _SHORT else name.encode()))
            lower, upper = (lower, name) if name in _UPPER else (name, upper)

    def set_for(character: str) -> str:
        # Other sets have & too, but a reference is ASCII throughout.
        stays = lower in codes[character] and character != "&"
        return lower if stays else next(iter(codes[character]))

    for letter in _letters(text):
        # Greek has accents of its own, so the letter's set comes first.
        if (name := set_for(letter[0])) not in _UPPER:
            switch(name)
        for character in letter[1:] + letter[0]:
            switch(name := set_for(character))
            data += codes[character][name]
    switch(_ANSEL)
    switch(_ASCII)
    return bytes(data)


@cache
def _codes() -> dict[str, Codes]:
    table = tables.load("charsets/marc8")
    codes: dict[str, Codes] = {chr(byte): {_ASCII: bytes([byte])} for byte in range(0x20, 0x7F)}
    for name in table["written"]:
        size = 3 if name.startswith("$") else 1  # `$` marks a set of several bytes to a character
        high_bit = 0x80 if name in _UPPER else 0
        for code, (character, _) in sorted(marc8_set(name[-1].encode()).items()):
            data = (code | high_bit).to_bytes(size)
            is_character = unicodedata.category(character) not in ("Cc", "Co")
            if is_character and f"{code:X}" not in table["only_read"]:
                codes.setdefault(character, {}).setdefault(name, data)
    return codes | {
        character: {_ANSEL: bytes([byte])} for byte, character in CONTROLS[MARC8].items()
    }


@cache
def _accents() -> frozenset[str]:
    sets = (marc8_set(name[-1].encode()) for name in tables.load("charsets/marc8")["written"])
    return frozenset(
        character for one in sets for character, is_accent in one.values() if is_accent
    )


@cache
def _halves() -> dict[str, str]:
    pairs = tables.load("charsets/marc8")["double_accents"]
    return {whole: halves for halves, whole in pairs.items()}
