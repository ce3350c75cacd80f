"""Characters by name in braces, as the text notations write them: `{dollar}`, `{U+000A}`."""

import re
import unicodedata
from functools import cache
from string import ascii_letters

from ..findings import Finding, reading
from ..model import tables
from .iso2022 import upper_half
from .names import MARC8
from .transcoding import decode

_NAME = r"\{(U\+[0-9A-F]{4,5}|[A-Za-z]{2,8})\}"
_NAMED = re.compile(f"((?:{_NAME})+)([^{{]?)")
_ONE_NAME = re.compile(_NAME)
_ANY_NAME = re.compile(r"\{(U\+[0-9A-F]{4,5}|\w{1,8})\}", re.A)
_CONTROL = re.compile(r"(\{U\+00[01][0-9A-F]\})")
_HEXADECIMAL = re.compile("[0-9A-F]{2}")

_UNTYPABLE = "$\0-\x1f\x7f\x85\u2028\u2029\ufeff"
_IN_LINES = re.compile(
    f"[{_UNTYPABLE}\x98\x9c\u200f]|\\{{(?=U\\+|[A-Za-z]{{2,8}}\\}})|≠(?=NS[BE]≠)"
)
# Other readers of .mrk take every backslash for a blank, and every brace for part of a name.
_IN_MRK = re.compile(f"[{_UNTYPABLE}\\\\{{}}]")
_NAMES = {
    "$": "dollar",
    "\\": "bsol",
    "{": "lcub",
    "}": "rcub",
    "\x98": "NSB",
    "\x9c": "NSE",
    "\u200f": "RLM",
}


def spell(text: str) -> str:
    """Name the characters that would break a line's syntax, and invisible marks."""
    return _IN_LINES.sub(lambda match: _name(match[0]), text)


def spell_mrk(text: str) -> str:
    """Name the characters that .mrk gives a meaning to."""
    return _IN_MRK.sub(lambda match: _name(match[0]), text)


def spell_code(code: str) -> str:
    """Name a subfield code that could not be read back as itself."""
    return _name(code) if code in "$ {\\" else code


def spell_bytes(data: bytes) -> str:
    """Name the bytes of MARC-8 that are not ASCII text."""
    named = re.sub(rb"[\x80-\xff]", lambda match: b"{%02X}" % match[0][0], data)
    return named.decode().replace("\x1b", "{esc}")


def unspell(text: str) -> str:
    """Turn known names into their characters. Any other text in braces is text."""
    return _NAMED.sub(_characters, text) if "{" in text else text


def unspell_marc8(text: str, findings: list[Finding]) -> str:
    """The text that MARC-8 spelled in mnemonics stands for, with its escape sequences obeyed."""
    parts = _CONTROL.split(text)  # a control character that we named is only that
    return "".join(
        unspell(part) if n % 2 else decode(_marc8(part), MARC8, findings)
        for n, part in enumerate(parts)
    )


def spells_marc8(text: str, is_declared: bool) -> bool:
    """Whether a record's names show it to be MARC-8. If not, `{12}` and `{a}` in it are text."""
    names = set(_ANY_NAME.findall(text)).difference(_NAMES.values())
    if "esc" in names:
        return True
    return (
        is_declared
        and text.isascii()
        and any(name in _table() or _byte(name) in upper_half(MARC8) for name in names)
    )


def report_unknown(tag: str, text: str, is_marc8: bool, findings: list[Finding]) -> None:
    """Report the names that stay in the text. A number or one letter in braces is often TeX."""
    for name in _ANY_NAME.findall(text):
        if is_marc8:
            is_unknown = _bytes(name) is None and not re.fullmatch("u[0-9A-Fa-f]{4}", name)
        else:
            is_read = _ONE_NAME.fullmatch(f"{{{name}}}") and _character(name)
            is_unknown = len(name) > 1 and not name.isdigit() and not is_read
        if is_unknown:
            findings.append(reading.MNEMONIC_UNKNOWN(tag, f"{{{name}}}"))


def _name(character: str) -> str:
    return f"{{{_NAMES.get(character) or f'U+{ord(character):04X}'}}}"


def _characters(match: re.Match[str]) -> str:
    """A run of names and the character after it. As in MARC-8, an accent precedes its letter."""
    text = accents = ""
    for name in [*_ONE_NAME.findall(match[1]), None]:
        letter = match[3] if name is None else _character(name) or f"{{{name}}}"
        if name in _table() and unicodedata.combining(letter[0]):
            accents += letter
            continue
        text += unicodedata.normalize("NFC", letter + accents) if accents else letter
        accents = ""
    return text


def _character(name: str) -> str:
    """What a name stands for; empty if it is unknown."""
    if not name.startswith("U+"):
        return _table().get(name, "")
    point = int(name[2:], 16)
    return "" if 0xD800 <= point <= 0xDFFF else chr(point)


def _marc8(text: str) -> bytes:
    parts = _ANY_NAME.split(text)
    return b"".join(
        (_bytes(part) or b"{%b}" % part.encode()) if n % 2 else _referenced(part)
        for n, part in enumerate(parts)
    )


def _bytes(name: str) -> bytes | None:
    """What a name stands for in MARC-8. Under another script, `{deg}` is still its byte."""
    if script := tables.load("charsets/mnemonics")["scripts"].get(name):
        return str(script).encode()
    if (byte := _byte(name)) >= 0x20 or byte == 0x1B:
        return bytes([byte])
    if character := name if len(name) == 1 else _character(name):
        byte = 0 if name.startswith("U+") else _ansel().get(character, 0)
        return bytes([byte]) if byte else _referenced(character)
    return None


def _byte(name: str) -> int:
    return int(name, 16) if _HEXADECIMAL.fullmatch(name) else 0


def _referenced(text: str) -> bytes:
    return re.sub("[^\0-\x7f]", lambda match: f"&#x{ord(match[0]):04X};", text).encode()


@cache
def _ansel() -> dict[str, int]:
    return {character: byte for byte, (character, _) in upper_half(MARC8).items()}


@cache
def _table() -> dict[str, str]:
    table = tables.load("charsets/mnemonics")
    names = {
        letter + name: unicodedata.normalize("NFC", letter + accent)  # {eacute}
        for letter in ascii_letters
        for name, accent in table["accents"].items()
    }
    for name, letter in table["cyrillic"].items():
        names |= {f"{name}cy": letter, f"{name.lower()}cy": letter.lower()}
    return {**names, **table["characters"], **table["accents"]}
