"""The nearest plain letter or sign for a character that an encoding lacks."""

import unicodedata
from functools import cache, lru_cache

import regex

from ..model import tables
from .iso2022 import composed
from .names import MARC8
from .spelling import lacking_in

FILL = "|"
"""In coded data: no attempt was made to code this position."""

# A power or a fraction stays with the digit before it: 10² must not become 102, nor 3½ 31/2.
_LETTER = regex.compile(r"\d[\p{No}⁺⁻₊₋]+|[^ -~]\p{M}*|.\p{M}+", regex.S)
_ACCENT = regex.compile("[\u0300-\u036f\ufe20-\ufe2f]")
_CYRILLIC = regex.compile(r"\p{Cyrl}")

Changes = dict[str, str]
"""What was replaced, and by what."""


def simplified(text: str, encoding: str, changes: Changes) -> str:
    """The text with plain characters where there are such. The others stay, to be escaped."""

    def replaced(match: regex.Match[str]) -> str:
        plain = _simplified(match[0], encoding)
        if plain != match[0]:
            changes[unicodedata.normalize("NFC", match[0])] = plain
        return plain

    return _LETTER.sub(replaced, composed(text) if encoding == MARC8 else text)


def simplified_codes(text: str, changes: Changes) -> str:
    """Coded data in ASCII, one character for one, so that every position keeps its place."""

    def replaced(character: str) -> str:
        plain = _plain(character, "ascii") or ""
        return changes.setdefault(
            character, plain if len(plain) == 1 and plain.isprintable() else FILL
        )

    return "".join([c if " " <= c <= "~" else replaced(c) for c in text])


@lru_cache(maxsize=4096)
def _simplified(letter: str, encoding: str) -> str:
    """A character with the marks that follow it."""

    def is_lacking(text: str) -> bool:
        return bool(lacking_in(f"{text}x", encoding))  # a ligature needs its second letter

    if not is_lacking(letter):
        return letter
    whole = unicodedata.normalize("NFC", letter)
    base, marks = _plain(whole[0], encoding), whole[1:]
    if base is None:
        return letter
    if base.isalpha():  # a stroke through a sign negates it
        marks = "".join(m for m in marks if not (_ACCENT.match(m) and is_lacking(base + m)))
    return base + marks if base + marks != whole else letter


def _plain(character: str, encoding: str) -> str | None:
    """The character, or what stands for it in the encoding; None if nothing does."""
    if not lacking_in(character, encoding):
        return character
    parts = _table().get(character)
    if parts is None:
        points = [p for p in unicodedata.decomposition(character).split() if p[0] != "<"]
        parts = "".join(chr(int(point, 16)) for point in points)
        # Ї and ў are letters of their own, and ≠ is not =.
        if character.isalpha() and not _CYRILLIC.match(character):
            parts = _ACCENT.sub("", parts)
        if not parts or _ACCENT.search(parts):
            return None
    plain = [_plain(part, encoding) for part in parts]
    return None if None in plain else "".join(filter(None, plain))


@cache
def _table() -> dict[str, str]:
    groups = tables.load("charsets/plain").values()
    return {c: plain for group in groups for plain, characters in group.items() for c in characters}
