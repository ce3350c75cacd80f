"""Characters by name in braces, as the text notations write them: `{dollar}`, `{U+000A}`."""

import re
import unicodedata
from functools import cache

from ..model import tables

_NAME = r"\{(U\+[0-9A-F]{4,5}|[A-Za-z]{2,8})\}"
_NAMED = re.compile(f"((?:{_NAME})+)([^{{]?)")
_ONE_NAME = re.compile(_NAME)
_UNTYPABLE = "[$\0-\x1f\x7f\x85\u2028\u2029\ufeff]|\\{(?=U\\+|[A-Za-z]{2,8}\\})"
_SPELLED = {True: re.compile(f"{_UNTYPABLE}|[\x98\x9c\u200f]"), False: re.compile(_UNTYPABLE)}
_NAMES = {"$": "dollar", "{": "lcub", "\x98": "NSB", "\x9c": "NSE", "\u200f": "RLM"}


def spell(text: str, marks: bool = True) -> str:
    """Name the characters that would break a line's syntax, and with `marks` invisible marks."""
    return _SPELLED[marks].sub(lambda match: _name(match[0]), text)


def spell_code(code: str) -> str:
    """Name a subfield code that could not be read back as itself."""
    return _name(code) if code in "$ {" else code


def unspell(text: str) -> str:
    """Turn known names into their characters. Any other text in braces is text."""
    return _NAMED.sub(_characters, text) if "{" in text else text


def _name(character: str) -> str:
    return f"{{{_NAMES.get(character) or f'U+{ord(character):04X}'}}}"


def _characters(match: re.Match[str]) -> str:
    """A run of names and the character after it. As in MARC-8, an accent precedes its letter."""
    table = _table()
    text = accents = ""
    for name in [*_ONE_NAME.findall(match[1]), None]:
        if name in table["accents"]:
            accents += table["accents"][name]
            continue
        letter = match[3] if name is None else _character(name)
        text += unicodedata.normalize("NFC", letter + accents) if accents else letter
        accents = ""
    return text


def _character(name: str) -> str:
    if name.startswith("U+"):
        point = int(name[2:], 16)
        return f"{{{name}}}" if 0xD800 <= point <= 0xDFFF else chr(point)
    table = _table()
    if name in table["characters"]:
        return table["characters"][name]
    if name[1:] in table["accents"]:  # {eacute}
        return unicodedata.normalize("NFC", name[0] + table["accents"][name[1:]])
    return f"{{{name}}}"


@cache
def _table() -> dict[str, dict[str, str]]:
    return tables.load("charsets/mnemonics")
