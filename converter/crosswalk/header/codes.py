"""Code lists, in the notation that the head of `mappings/header/bibliographic.toml` explains."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .model import FILL

_BLANK_SIGNS = "#^_\\"
_UNCODED = " -" + FILL + _BLANK_SIGNS
# Russian records, like the code lists of the RUSMARC format itself, mix the two alphabets.
_LOOK_ALIKES = "аеіорсухк"
_TIDIED = str.maketrans(_BLANK_SIGNS + _LOOK_ALIKES, "    aeiopcyxk")
_UNTIDY = re.compile(f"[{re.escape(_BLANK_SIGNS + _LOOK_ALIKES)}]")
_ENTRY = re.compile(r"(\(?)([^=<>()]+)(?:([=<>])([^=<>()]+))?\)?")


class Code(NamedTuple):
    """What a source code becomes."""

    value: str
    """Empty if it leaves the target uncoded."""
    faithful: bool
    """Whether the source code would come back, or has no need to."""


NOT_CODED = Code("", True)
UNKNOWN = Code("", False)


def read_codes(notation: str, to_marc21: bool) -> dict[str, Code]:
    """A code list for one direction. A later entry replaces an earlier one."""
    codes = {}
    for marc21, arrow, unimarc, harmless in _entries(notation):
        if arrow != (">" if to_marc21 else "<"):
            source, target = (unimarc, marc21) if to_marc21 else (marc21, unimarc)
            codes[source] = Code(target.strip(FILL), arrow == "=" or harmless)
    return codes


def _entries(notation: str) -> Iterator[tuple[str, str, str, bool]]:
    for word in notation.split():
        entry = _ENTRY.fullmatch(word.replace("#", " "))
        if not entry:
            raise ValueError(f"cannot read {word!r} in the code list {notation!r}")
        bracket, left, arrow, right = entry.groups()
        if arrow:
            yield left, arrow, right, bool(bracket)
        elif len(left) == 3 and left[1] == "-" != left[0]:
            for letter in map(chr, range(ord(left[0]), ord(left[2]) + 1)):
                yield letter, "=", letter, False
        else:
            yield left, "=", left, False


def tidy(text: str) -> str:
    """Coded data with real blanks for the signs that stand for them, and with Latin letters."""
    return text.translate(_TIDIED) if _UNTIDY.search(text) else text


def has_look_alikes(text: str) -> bool:
    """Whether Cyrillic letters stand for Latin codes."""
    return not text.isascii() and any(letter in text for letter in _LOOK_ALIKES)


def is_uncoded(text: str) -> bool:
    """Whether there are only blanks, signs that stand for them, and fill characters."""
    return not text.strip(_UNCODED)


def replaced(text: str, position: int, codes: str) -> str:
    """Coded data with other codes from this position on."""
    return text[:position] + codes + text[position + len(codes) :]
