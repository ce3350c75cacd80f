"""Reading the embedded fields of a linking field as standard subfields."""

import re

from ....findings import conversion as found
from ....model import tables
from ....model.record import Field, Subfield
from ....model.schema import Schema
from ... import isbd
from ...worksheet import Worksheet
from .citations import UNIFORM_TITLE
from .embedding import homes
from .name_texts import NAME_CODES, name_as_text, name_from_text

# More lenient than `control.embedded`: exports trim the blank off `2001#`, or double it.
_HEAD = re.compile(r"(00[1-9])(.+)|([0-9]{3})(.{0,2}) *", re.DOTALL)
_MAIN_NAME = re.compile("7[0-4]0")
_ANY_NAME = re.compile("7[0-4].")
_TITLES = ("200", "500", "501", "530")
# In these fields $v is their own: the volume of a series, or the edition of a classification.
_WITH_OWN_V = re.compile("200|225|6..")


def read_embedded(field: Field, sheet: Worksheet) -> tuple[list[Subfield], list[Field]]:
    """The field's own subfields and its embedded fields. What cannot be read is reported.

    A volume is recovered wherever it stands, and given as one of the field's own subfields.
    """
    own: list[Subfield] = []
    parts: list[tuple[str, str, list[Subfield]]] = []
    current: list[Subfield] | None = own
    for code, value in field.subfields:
        if not value.strip():
            continue
        if code == "1" and (head := _HEAD.fullmatch(value)):
            current = []
            parts.append((head[1] or head[3], head[2] or (head[4] or "").ljust(2), current))
        elif code == "v" and not (
            current is not None and parts and _WITH_OWN_V.match(parts[-1][0])
        ):
            own.append((code, value))
        elif code == "1" or current is None:
            current = None
            sheet.lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", code)
        else:
            current.append((code, value))
    return own, [Field.of(*part) for part in parts]


def to_standard(field: Field, source: Schema, sheet: Worksheet) -> Field:
    """A link of either technique in standard subfields."""
    name, link = name_and_rest(field, sheet)
    if name is None:
        return link
    text = name_as_text(name, source.dialect, sheet)
    _lose([subfield for subfield in name.subfields if subfield[0] not in NAME_CODES], sheet)
    back = name_from_text(text, source.dialect, sheet.aside())
    is_alike = back.tag == name.tag and back.indicators == name.indicators
    if not is_alike or sorted(back.subfields) != sorted(name.without("34679").subfields):
        sheet.lose(found.SUBFIELDS_MERGED, f"embedded {name.tag}")
    return Field.of(link.tag, link.indicators, [("a", text)] * bool(text) + list(link.subfields))


def name_and_rest(field: Field, sheet: Worksheet) -> tuple[Field | None, Field]:
    """The embedded main entry of a link, and all else in standard subfields.

    An editor or a co-author is no main entry, and stands for it only in a link without a title.
    """
    own, parts = read_embedded(field, sheet)
    table = tables.load("linking")["linking"]
    tags = {part.tag for part in parts}
    names = _ANY_NAME if tags.isdisjoint(_TITLES) else _MAIN_NAME
    name = next((part for part in parts if names.fullmatch(part.tag) and "a" in part.codes), None)
    title = next((part.get("a") for part in parts if part.tag == "200"), "")
    subfields: list[Subfield] = []
    for part in parts:
        if part is name:
            continue
        if part.tag == "001":
            subfields.append(("0", part.indicators))
            _lose(list(part.subfields), sheet)
        elif codes := table["subfields"].get(part.tag):
            subfields += [(codes[code], value) for code, value in part.subfields if code in codes]
            _lose([subfield for subfield in part.subfields if subfield[0] not in codes], sheet)
        elif (statement := table["statements"].get(part.tag)) and "a" in part.codes:
            subfields += _as_statement(part, statement, title, sheet)
        else:
            _lose([("1", part.tag + part.indicators), *part.subfields], sheet)
    return name, Field.of(field.tag, field.indicators, subfields + own)


def _lose(unused: list[Subfield], sheet: Worksheet) -> None:
    if unused:
        text = "".join([f"${code}{value}" for code, value in unused])
        sheet.lose(found.SUBFIELD_UNMAPPED, text, "".join([code for code, _ in unused]))


def _as_statement(
    part: Field, statement: dict[str, str], title: str, sheet: Worksheet
) -> list[Subfield]:
    """A key title is the title of the link, unless the link has a title proper too."""
    code = UNIFORM_TITLE if title and statement["code"] == "t" else statement["code"]
    ids = [("3", value) for value in part.get_all("3") if code == UNIFORM_TITLE]
    if part.tag == "500" and ids and part.without("3").values == (title,):
        return ids  # it is there only to hold them
    _lose([s for s in part.subfields if (s[0].isdigit() or s[0] == "z") and s not in ids], sheet)
    if part.codes != "a" or part.tag != homes()[code][0]:
        sheet.lose(found.SUBFIELDS_MERGED, f"embedded {part.tag}")
    shown = part.without("z")
    text = isbd.display(isbd.scheme_named(statement["punctuation"]), shown.codes, shown.values)
    return [*ids, (code, text)]
