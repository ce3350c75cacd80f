"""Reading the embedded fields of a linking field as standard subfields."""

import re

from ....findings import conversion as found
from ....model import tables
from ....model.formats import Dialect
from ....model.record import Field, Subfield
from ....model.schema import Schema
from ... import isbd
from ...worksheet import Worksheet
from .embedding import homes
from .name_texts import name_as_text, name_from_text

UNIFORM_TITLE, NOTE = "U", "N"

# More lenient than `control.embedded`: exports trim the blank off `2001#`, or double it.
_HEAD = re.compile(r"(00[1-9])(.+)|([0-9]{3})(.{0,2}) *", re.DOTALL)
_NAME_TAGS = re.compile("7[0-4].")


def read_embedded(field: Field, sheet: Worksheet) -> tuple[list[Subfield], list[Field]]:
    """The field's own subfields and its embedded fields. What cannot be read is reported.

    A volume is recovered wherever it stands, and given as one of the field's own subfields.
    """
    own: list[Subfield] = []
    parts: list[tuple[str, str, list[Subfield]]] = []
    current: list[Subfield] | None = own
    for code, value in field.subfields:
        if code == "1" and (head := _HEAD.fullmatch(value)):
            current = []
            parts.append((head[1] or head[3], head[2] or (head[4] or "").ljust(2), current))
        elif code == "v" and (current is None or (parts and parts[-1][0] not in ("200", "225"))):
            own.append((code, value))
        elif code == "1" or current is None:
            current = None
            sheet.lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", code)
        else:
            current.append((code, value))
    return own, [Field.of(*part) for part in parts]


def to_standard(field: Field, source: Schema, sheet: Worksheet) -> list[Subfield]:
    """The standard subfields that say what a field's embedded fields say."""
    own, parts = read_embedded(field, sheet)
    table = tables.load("linking")["linking"]
    subfields: list[Subfield] = []
    taken = ""
    has_title = any(part.tag == "200" for part in parts)
    for part in parts:
        if part.tag == "001" and "0" not in taken:
            subfields.append(("0", part.indicators))
            taken += "0"
            unused = list(part.subfields)
        elif codes := table["subfields"].get(part.tag):
            subfields += [(codes[code], value) for code, value in part.subfields if code in codes]
            unused = [subfield for subfield in part.subfields if subfield[0] not in codes]
        elif _NAME_TAGS.fullmatch(part.tag) and "a" not in taken and "a" in part.codes:
            subfields.append(("a", name_as_text(part, source.dialect, sheet)))
            taken += "a"
            unused = [subfield for subfield in part.subfields if subfield[0] not in "abcdefgh"]
            _check_name(part, subfields[-1][1], source.dialect, sheet)
        elif (statement := table["statements"].get(part.tag)) and "a" in part.codes:
            subfields += _as_statement(part, statement, has_title, sheet)
            unused = [subfield for subfield in part.subfields if subfield[0].isdigit()]
        else:
            unused = [("1", part.tag + part.indicators), *part.subfields]
        if unused:
            text = "".join([f"${code}{value}" for code, value in unused])
            sheet.lose(found.SUBFIELD_UNMAPPED, text, "".join([code for code, _ in unused]))
    return subfields + own


def _as_statement(
    part: Field, statement: dict[str, str], has_title: bool, sheet: Worksheet
) -> list[Subfield]:
    """A key title is the title of the link, unless the link has a title proper too."""
    code = UNIFORM_TITLE if has_title and statement["code"] == "t" else statement["code"]
    if part.codes != "a" or part.tag != homes()[code][0]:
        sheet.lose(found.SUBFIELDS_MERGED, f"embedded {part.tag}")
    return [(code, isbd.display(isbd.scheme_named(statement["punctuation"]), *part[2:]))]


def _check_name(name: Field, text: str, dialect: Dialect, sheet: Worksheet) -> None:
    back = name_from_text(text, dialect, sheet.aside())
    if back[:2] != name[:2] or sorted(back.subfields) != sorted(name.without("34679").subfields):
        sheet.lose(found.SUBFIELDS_MERGED, f"embedded {name.tag}")
