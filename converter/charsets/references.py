"""`&#x04D9;`: how MARC 21 holds any character in an encoding that lacks it."""

import re

WHITE_SPACE = "\t\n\r"
"""The only controls that text may have. MARC-8 lacks them."""

_REFERENCE = re.compile(r"&#x((?:10|[\dA-Fa-f])?[\dA-Fa-f]{2,4});", re.A)
_LOOK_ALIKE = re.compile("&(?=#x[0-9A-Fa-f])")


def reference(characters: str) -> str:
    """A reference for each of the characters."""
    return "".join([f"&#x{ord(character):04X};" for character in characters])


def protected(text: str) -> str:
    """Text that only looks like a reference gets one for its `&`, and so is read back as it is."""
    return _LOOK_ALIKE.sub(reference("&"), text)


def resolved(text: str) -> str:
    """The text with its references as characters."""
    return _REFERENCE.sub(lambda match: character_at(int(match[1], 16)) or match[0], text)


def character_at(point: int) -> str:
    """What a reference stands for. One to a separator, say, or to a surrogate is only text."""
    is_control = point < 0x20 and chr(point) not in WHITE_SPACE
    return "" if is_control or 0xD800 <= point <= 0xDFFF else chr(point)
