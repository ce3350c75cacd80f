"""`&#x04D9;`: how MARC 21 holds any character in an encoding that lacks it."""

import re

_REFERENCE = re.compile(r"&#x((?:10|[\dA-Fa-f])?[\dA-Fa-f]{2,4});", re.A)
_LOOK_ALIKE = re.compile("&(?=#x[0-9A-Fa-f])")


def reference(characters: str) -> str:
    """A reference for each of the characters."""
    return "".join([f"&#x{ord(character):04X};" for character in characters])


def protected(text: str) -> str:
    """Text that only looks like a reference gets one for its `&`, and so is read back as it is."""
    return _LOOK_ALIKE.sub(reference("&"), text)


def resolved(text: str) -> str:
    """The text with its references as characters. One to a control or a surrogate is text."""
    return _REFERENCE.sub(_character, text)


def _character(match: re.Match[str]) -> str:
    point = int(match[1], 16)
    return match[0] if point < 0x20 or 0xD800 <= point <= 0xDFFF else chr(point)
