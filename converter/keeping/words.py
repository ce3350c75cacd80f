"""The words of a text: what stays the same whatever a format does to its punctuation."""

import re
import unicodedata

_NON_SORT = re.compile("[\x88\x89\x98\x9c]|<<|>>")
_WORD = re.compile(r"[^\W_]+")


def words(text: str) -> list[str]:
    """The runs of letters and digits, in order."""
    return _WORD.findall(unicodedata.normalize("NFC", _NON_SORT.sub("", text)))
