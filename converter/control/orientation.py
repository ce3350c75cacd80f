"""The direction in which a field reads."""

import regex

from ..model.record import Field
from .scripts import data_text

_RIGHT_TO_LEFT = regex.compile(r"[\p{L}&&[\p{Bidi_Class=R}\p{Bidi_Class=AL}]]", regex.V1)
_LETTER = regex.compile(r"\p{L}")


def reads_right_to_left(field: Field, declared: bool) -> bool:
    """The direction of a field's text. Where it mixes both, or has no letter, `declared` stands."""
    text = data_text(field)
    first = _LETTER.search(text)
    if not first or not _RIGHT_TO_LEFT.search(text):
        return declared and not first
    if declared or not _RIGHT_TO_LEFT.match(first[0]):
        return declared
    return 2 * len(_RIGHT_TO_LEFT.findall(text)) > len(_LETTER.findall(text))
