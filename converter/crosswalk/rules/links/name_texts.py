"""A name as plain text, which is all that a linking field's $a can hold, and as a field."""

import re
from enum import Enum, auto
from functools import cache

from msgspec.structs import replace

from ....findings import conversion as found
from ....model import tables
from ....model.formats import Dialect
from ....model.record import Field, Subfield, fields_with
from ... import isbd
from ...draft import Draft
from ...isbd.marks import take_mark
from ...numbering import words
from ...worksheet import Worksheet
from ..headings.names import divided, join_forenames

NAME_CODES = "abcdefgh"
"""The subfields of a UNIMARC name field that are the name."""

_SCHEMES = {"0": "person", "9": "person", "2": "family"}
"""By the second digit of the tag. All others are bodies."""

# The tags of names, and the added entry as which each is converted.
_MARC21_NAMES = {block + kind: "7" + kind for block in "17" for kind in ("00", "10", "11")}
_UNIMARC_NAMES = {f"7{kind}{level}": f"7{kind}1" for kind in "012" for level in "012"}

_COMMA = re.compile(r" ?[,،，] ?(?![^(]*\))| ?\((?=[^():]*\d[^():]*\)$)")
_FULL_STOP = re.compile(r"(?<=\.) +(?![^(]*\))")
_LIFE_DATES = re.compile(r"(?=.*\d)(?=.*-|[^\W\d])[\w .?/'-]{3,45}")
_FULLER_FORM = re.compile(r"(.+?) ?\(([^()]+)\)")
_NUMERAL = re.compile(r"(.+) ([IVX]+)")
_ANGLE_BRACKETS = re.compile(r"(?<= )<([^<>]+)>")
"""Around the qualifier of a body, in older German rules."""
_SUPPLIED = re.compile(r"^\[([^\[\]]+)\]")
"""Brackets around a whole name, which its subfields would part."""
_YEAR = re.compile(r"\d{4}")
_MOST_WORDS = 6
"""In a surname, or in forenames."""


class NameKind(Enum):
    """What a name is the name of."""

    PERSON = auto()
    FAMILY = auto()
    BODY = auto()
    MEETING = auto()
    UNKNOWN = auto()


_CODED_KINDS = {"p": NameKind.PERSON, "c": NameKind.BODY, "m": NameKind.MEETING}


def name_as_text(name: Field, dialect: Dialect, sheet: Worksheet) -> str:
    """The punctuated text of a UNIMARC name field."""
    draft = Draft(name.tag, name.indicators, name.codes, list(name.values), name, sheet)
    scheme = _SCHEMES.get(name.tag[1], "body")
    if scheme == "person":
        join_forenames(draft, dialect is Dialect.RUSMARC)
    draft.replace(subfield for subfield in draft.subfields if subfield[0] in NAME_CODES)
    return isbd.display(isbd.scheme_named(scheme), draft.codes, draft.values)


def without_roles(text: str, sheet: Worksheet) -> tuple[str, list[str]]:
    """A name from MARC 21 less the relator terms at its end, and their UNIMARC numbers."""
    name, _, term = text.rpartition(" " if text.rpartition(" ")[0].endswith("-") else ", ")
    if not name or not term[:1].islower():
        return text, []
    entry = sheet.aside().convert_part(Field("700", "0 ", "ae", (name, term)))
    numbers = list(filter(str.isdigit, entry.get_all("4"))) if entry else []
    if not numbers:
        return text, []
    name, earlier = without_roles(name, sheet)
    return name, earlier + numbers


def name_from_text(
    text: str,
    dialect: Dialect,
    sheet: Worksheet,
    control: str = "",
    unknown: NameKind = NameKind.UNKNOWN,
) -> Field:
    """The 700, 710 or 720 for a name; if nothing shows its kind, that of `unknown` or a 730.

    `control` is the $7 of a MARC 21 link, which has the kind and the form of the name.
    """
    kind = NameKind.FAMILY if control[:2] == "p3" else _CODED_KINDS.get(control[:1])
    if kind is None:
        sheet.note(found.NAME_TYPE_GUESSED, text)
        kind = kind_of(text)
    match unknown if kind is NameKind.UNKNOWN else kind:
        case NameKind.PERSON:
            return _person(text, dialect is Dialect.RUSMARC)
        case NameKind.FAMILY:
            return Field("720", "  ", "a", (text,))
        case NameKind.UNKNOWN:
            return Field("730", "0 ", "a", (text,))
        case _:
            return _body(text, kind is NameKind.MEETING, control[1:2])


def kind_of(text: str) -> NameKind:
    """What the form and the words of a name show it to be."""
    parts = _parts(text)
    is_inverted = _is_inverted(parts)
    # A surname may be any word: "Church, Richard".
    kind = _kind_by_words(words(*parts[is_inverted and " " not in parts[0] :]))
    units = _units(text)
    if kind is not NameKind.UNKNOWN:
        return kind
    has_dates = len(parts) > 1 and not _is_long(parts[0]) and _LIFE_DATES.fullmatch(parts[-1])
    if has_dates or (is_inverted and len(units) == 1):
        return NameKind.PERSON
    if " : " in text and _YEAR.search(text):
        return NameKind.MEETING
    return NameKind.BODY if len(units) > 1 or _is_jurisdiction(text) else NameKind.UNKNOWN


def _kind_by_words(own: list[str]) -> NameKind:
    text = " ".join(own)
    return next((kind for kind, search in _signs() if search.search(text)), NameKind.UNKNOWN)


@cache
def _signs() -> list[tuple[NameKind, re.Pattern[str]]]:
    table = tables.load("codes/citations")["names"]
    stems, whole, meetings, families = (
        "|".join(table[key].split())
        for key in ("body_stems", "body_words", "meeting_stems", "family_words")
    )
    return [
        (NameKind.MEETING, re.compile(meetings)),
        (NameKind.BODY, re.compile(rf"{stems}|\b(?:{whole})\b")),
        (NameKind.FAMILY, re.compile(rf"\b(?:{families})\b")),
    ]


def _is_jurisdiction(name: str) -> bool:
    return name.partition(" (")[0] in tables.load("codes/citations")["names"]["jurisdictions"]


def _parts(text: str) -> list[str]:
    """What commas set apart in the name of a person. Dates in brackets count as such a part."""
    parts = [part for part in _COMMA.split(text) if part] or [text]
    return [part.removesuffix(")") or part if "(" not in part else part for part in parts]


def _is_inverted(parts: list[str]) -> bool:
    if len(parts) == 1 or _NUMERAL.fullmatch(parts[0]) or "(" in parts[0]:
        return False
    forenames = parts[1].partition("(")[0]
    is_short = not _is_long(parts[0]) and not _is_long(forenames)
    is_epithet = forenames.startswith(("of ", "the ", "de ", "von ")) or forenames.islower()
    return is_short and not is_epithet and not any(map(str.isdigit, parts[1]))


def _is_long(name: str) -> bool:
    return len(name.split()) > _MOST_WORDS


def _person(text: str, with_initials: bool) -> Field:
    entry, *rest = parts = _parts(_SUPPLIED.sub(r"\1", text))
    subfields: list[Subfield] = [("a", entry)]
    is_inverted = _is_inverted(parts)
    if is_inverted:
        forenames = rest.pop(0)
        if fuller := _FULLER_FORM.fullmatch(forenames):
            subfields += [("b", fuller[1]), ("g", fuller[2])]
        else:
            subfields = list(zip(*divided(f"{entry}, {forenames}", with_initials)))
    elif numbered := _NUMERAL.fullmatch(entry):
        subfields = [("a", numbered[1]), ("d", numbered[2])]
    subfields += [("f" if any(map(str.isdigit, part)) else "c", part) for part in rest]
    return Field.of("700", " 1" if is_inverted else " 0", subfields)


def _units(text: str) -> list[str]:
    """A body and its subordinate units. The full stop of an abbreviation sets none apart."""
    units = [""]
    for piece in _FULL_STOP.split(text):
        if units[-1] and not piece[:1].islower() and not take_mark(units[-1])[0].endswith("."):
            units.append("")
        units[-1] = f"{units[-1]} {piece}".strip()
    return [unit for unit in units if unit] or [text]


def _body(text: str, is_meeting: bool, form: str) -> Field:
    units = _units(_ANGLE_BRACKETS.sub(r"(\1)", text))
    codes, values = isbd.parse(isbd.scheme_named("body"), "a" + "b" * (len(units) - 1), units)
    if is_meeting:
        codes = "".join([_of_meeting(v) if c == "c" else c for c, v in zip(codes, values)])
    is_under_body = len(units) > 1 and _kind_by_words(words(units[0])) is not NameKind.MEETING
    if form not in ("0", "1", "2"):
        is_place = is_under_body and _kind_by_words(words(units[0])) is NameKind.UNKNOWN
        form = "1" if is_place or _is_jurisdiction(values[0] if values else "") else "2"
    return Field(
        "710", ("1" if is_meeting and not is_under_body else "0") + form, codes, (*values,)
    )


def _of_meeting(qualifier: str) -> str:
    """The subfield for the date, number or place of a meeting."""
    return "f" if _YEAR.search(qualifier) else "d" if qualifier[0].isdigit() else "e"


def own_heading(text: str, is_marc21: bool, sheet: Worksheet) -> Field | None:
    """The record's own heading for this name, converted. Most links lead to the same author."""
    wanted = words(text)
    tags, codes = (_MARC21_NAMES, "abcdgnq") if is_marc21 else (_UNIMARC_NAMES, NAME_CODES)
    for field in fields_with(tags, sheet.sources):
        if "t" not in field.codes:
            own = codes + "e" * (is_marc21 and field.tag[1:] == "11")
            name = Field.of(
                tags[field.tag],
                field.indicators,
                (s for s in field.subfields if s[0] in own and s[1]),
            )
            if words(*name.values) == wanted and (made := sheet.aside().convert_part(name)):
                return replace(made, tag=made.tag[:2] + "0")
    return None
