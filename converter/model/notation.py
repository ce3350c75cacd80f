"""One field as one line, the way the manuals print it: `200 1#$aTitle$eSubtitle`.

This is the notation of messages, table examples and tests. `#` is a blank in indicators and
control fields, and names in braces stand for the characters that cannot be typed.
"""

import re

from .record import Field

_NAMED = {"{dollar}": "$", "{NSB}": "\x98", "{NSE}": "\x9c", "{RLM}": "\u200f"}
_NAME = re.compile("|".join(map(re.escape, _NAMED)))
_SPELLED = str.maketrans({character: name for name, character in _NAMED.items()})


def format_field(field: Field) -> str:
    """Write a field as a line."""
    if field.is_control:
        return f"{field.tag} {field.data.translate(_SPELLED).replace(' ', '#')}"
    body = "".join(f"${code}{value.translate(_SPELLED)}" for code, value in field.subfields)
    return f"{field.tag} {field.indicators.replace(' ', '#')}{body}"


def parse_field(line: str) -> Field:
    """Read a well-formed line; `#` is a blank everywhere in it."""
    head, *parts = line[4:].replace("#", " ").split("$")
    if not parts:
        return Field.control(line[:3], _unspell(head))
    return Field.of(line[:3], head, ((part[:1], _unspell(part[1:])) for part in parts))


def _unspell(text: str) -> str:
    return _NAME.sub(lambda match: _NAMED[match[0]], text)
