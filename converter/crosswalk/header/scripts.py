"""The script of the title as the item has it, and whether the record is romanised."""

import re
from functools import cache
from typing import NamedTuple

from ...control.scripts import LATIN, script_of_field
from ...model import tables
from .clues import Clues

_TITLES = {"marc21": ("245", "246"), "unimarc": ("200", "517")}
"""The title proper, and another title."""
# Ties, primes, macrons, breves, carons and dots below, loose or on their letters.
_ROMANISING_MARKS = re.compile(
    "[\u02b9-\u02bf\u0300-\u036f\ufe20-\ufe23\u0100-\u017f\u1e00-\u1eff]"
)
_ROMANISED_RECORD = ("o", "r")


class Writing(NamedTuple):
    """How a record is written."""

    script: str
    """The UNIMARC code for the script of the title on the item; empty if it cannot be told."""
    is_romanised: bool


def writing_of(title_script: str, language: str, clues: Clues, modified: str = "") -> Writing:
    """`title_script` is that of the title which stands first, and `modified` is 008/38."""
    may_be_romanised = title_script == LATIN.unimarc and language in _not_in_latin()
    # The original script may stand, unlinked, as another title.
    tags = _TITLES[clues.family][: 2 if may_be_romanised else 1]
    titles = [field for tag in tags for field in clues.of(tag)]
    if len(titles) > 1:
        scripts = [script_of_field(title, lambda: language) for title in titles]
        if own := next((script for script in scripts if script is not LATIN), None):
            return Writing(own.unimarc, LATIN in scripts)
    if may_be_romanised:
        described = (text for f in clues.fields if f.tag[0] in "12" for text in f.values)
        if modified in _ROMANISED_RECORD or any(map(_ROMANISING_MARKS.search, described)):
            return Writing("", True)
    return Writing(title_script, False)


@cache
def _not_in_latin() -> frozenset[str]:
    return frozenset(tables.load("codes/languages")["not_in_latin"].split())
