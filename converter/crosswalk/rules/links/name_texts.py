"""A name as plain text, which is all that a linking field's $a can hold, and as a field."""

import re

from ....findings import conversion as found
from ....model.formats import Dialect
from ....model.record import Field, new_field
from ... import isbd
from ...draft import Draft
from ...worksheet import Worksheet
from ..headings.names import divided, join_forenames

_SCHEMES = {"0": "person", "9": "person", "2": "family"}
"""By the second digit of the tag. All others are bodies."""

_LONGEST_DATES = 48
_DATES = re.compile(r"(?:[,،] ?| ?\()((?:[a-z]+\.? )?[0-9][^(),]*?)\)?\.?$")
_INVERTED = re.compile(r"[^,،.()]{1,40}[,،] ?(?!(?i:inc|ltd|llc)\b)[^\s,،0-9]")


def name_as_text(name: Field, dialect: Dialect, sheet: Worksheet) -> str:
    """The punctuated text of a UNIMARC name field."""
    draft = Draft(name.tag, name.indicators, name.codes, list(name.values), name, sheet)
    scheme = _SCHEMES.get(name.tag[1], "body")
    if scheme == "person":
        join_forenames(draft, dialect is Dialect.RUSMARC)
    draft.replace(subfield for subfield in draft.subfields if subfield[0] in "abcdefgh")
    return isbd.display(isbd.scheme_named(scheme), draft.codes, draft.values)


def name_from_text(text: str, dialect: Dialect, sheet: Worksheet) -> Field:
    """The 700 for an inverted name or one with life dates, and the 710 for any other."""
    sheet.note(found.NAME_TYPE_GUESSED, text)
    match = None if text[-1].isalpha() else _DATES.search(text, max(1, len(text) - _LONGEST_DATES))
    name, dates = (text[: match.start()], match[1]) if match else (text, "")
    if _INVERTED.match(name):
        bare, bracket, fuller = name.partition(". (")
        name, fuller = (
            (f"{bare}.", fuller[:-1]) if bracket and fuller[1:].endswith(")") else (name, "")
        )
        indicators = " 1"
        codes, values = divided(name, dialect is Dialect.RUSMARC and not fuller)
        if fuller:
            codes, values = codes + "g", (*values, fuller)
    elif "-" in dates and ":" not in dates:
        indicators, codes, values = " 0", "a", (name,)
    else:
        codes, parsed = isbd.parse(isbd.scheme_named("body"), "a", [text])
        return Field("710", "02", codes, tuple(parsed))
    if dates:
        codes, values = codes + "f", (*values, dates)
    return new_field(Field, ("700", indicators, codes, values))
