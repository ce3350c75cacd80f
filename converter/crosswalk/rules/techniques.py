"""The two techniques of UNIMARC linking fields: embedded fields and standard subfields."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from ... import tables
from ...findings import conversion as found
from ...formats import Dialect
from ...record import Field, Subfield
from ...schema import Schema
from .. import isbd
from ..draft import Job
from ..layout import Finisher
from .names import name_as_text, name_from_text

UNIFORM_TITLE, NOTE = "U", "N"

# More lenient than `control.embedded`: exports trim the blank off `2001#`, or double it.
_HEAD = re.compile(r"(00[1-9])(.+)|([0-9]{3})(.{0,2}) *", re.DOTALL)
_NAME_TAGS = re.compile("7[0-4].")
_INDICATORS = {"200": "1 ", "225": "1 ", "500": "10"}


def read_embedded(field: Field, job: Job) -> tuple[list[Subfield], list[Field]]:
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
            job.lose(found.SUBFIELD_UNMAPPED, f"${code}{value}", code)
        else:
            current.append((code, value))
    return own, [Field.of(*part) for part in parts]


def to_standard(field: Field, source: Schema, job: Job) -> list[Subfield]:
    """The standard subfields that say what a field's embedded fields say."""
    own, parts = read_embedded(field, job)
    table = tables.load("crosswalk")["linking"]
    subfields: list[Subfield] = []
    for part in parts:
        taken = {code for code, _ in subfields}
        if part.tag == "001" and "0" not in taken:
            subfields.append(("0", part.indicators))
            unused = list(part.subfields)
        elif codes := table["subfields"].get(part.tag):
            subfields += [(codes[code], value) for code, value in part.subfields if code in codes]
            unused = [subfield for subfield in part.subfields if subfield[0] not in codes]
        elif _NAME_TAGS.fullmatch(part.tag) and "a" not in taken and "a" in part.codes:
            subfields.append(("a", name_as_text(part, source.dialect, job)))
            unused = [subfield for subfield in part.subfields if subfield[0] not in "abcdefgh"]
            _check_name(part, subfields[-1][1], source.dialect, job)
        elif (statement := table["statements"].get(part.tag)) and "a" in part.codes:
            subfields += _as_statement(part, statement, job)
            unused = [subfield for subfield in part.subfields if subfield[0].isdigit()]
        else:
            unused = [("1", part.tag + part.indicators), *part.subfields]
        if unused:
            text = "".join([f"${code}{value}" for code, value in unused])
            job.lose(found.SUBFIELD_UNMAPPED, text, "".join([code for code, _ in unused]))
    return subfields + own


def _as_statement(part: Field, statement: dict[str, str], job: Job) -> list[Subfield]:
    scheme = isbd.scheme_named(statement["punctuation"])
    text = isbd.display(scheme, part.codes, part.values)
    if part.codes != "a" or part.tag != _tags_of_statements()[statement["code"]]:
        job.lose(found.SUBFIELDS_MERGED, f"embedded {part.tag}")
    return [(statement["code"], text)]


def _check_name(name: Field, text: str, dialect: Dialect, job: Job) -> None:
    back = name_from_text(text, dialect, job.aside())
    if back[:2] != name[:2] or sorted(back.subfields) != sorted(name.without("34679").subfields):
        job.lose(found.SUBFIELDS_MERGED, f"embedded {name.tag}")


def to_embedded(
    subfields: Iterable[Subfield], target: Schema, job: Job
) -> tuple[list[Subfield], list[Field]]:
    """The subfields that stay in the outer field, and embedded fields for all the others."""
    own: list[Subfield] = []
    by_tag: dict[str, list[Subfield]] = defaultdict(list)
    parts: list[Field] = []
    homes, statements = _homes(), _tags_of_statements()
    for code, value in subfields:
        if code == "0" and not any(part.tag == "001" for part in parts):
            parts.append(Field("001", value, "", ()))
        elif code == "a":
            parts.append(name_from_text(value, target.dialect, job))
        elif code in statements:
            parts.append(_part(statements[code], [("a", value)]))
        elif code in homes and target.defines(homes[code][0]):
            by_tag[homes[code][0]].append((homes[code][1], value))
        else:
            own.append((code, value))
    if [code for code, _ in by_tag.get("200", ())] == ["v"]:  # a volume known by its number alone
        by_tag["200"] = [("a", by_tag["200"][0][1])]
        job.lose(found.SUBFIELDS_MERGED)
    parts += _gathered(by_tag)
    parts.sort(key=lambda part: part.tag)
    own = list(_place_authority_id(own, parts))
    finisher = embedded_finisher(target)
    return own, [finisher.fitted(part, job) if part.codes else part for part in parts]


def _gathered(by_tag: dict[str, list[Subfield]]) -> Iterator[Field]:
    for tag, subfields in by_tag.items():
        if tag[0] == "2":
            yield _part(tag, sorted(subfields, key=lambda subfield: subfield[0] == "v"))
        else:  # a number or a note has a field to itself
            yield from (_part(tag, [subfield]) for subfield in subfields)


def _place_authority_id(own: list[Subfield], parts: list[Field]) -> Iterator[Subfield]:
    """The ID of a series or work needs a uniform title to stand in; one is made of the title."""
    title = next((at for at, part in enumerate(parts) if part.tag == "200" and part.get("a")), None)
    for code, value in own:
        if code == "3" and title is not None:
            at = sum(part.tag <= "500" for part in parts)
            parts.insert(at, _part("500", [("3", value), ("a", parts[title].get("a"))]))
            title = None
        else:
            yield code, value


def _part(tag: str, subfields: list[Subfield]) -> Field:
    return Field.of(tag, _INDICATORS.get(tag, "  "), subfields)


@cache
def embedded_finisher(target: Schema) -> Finisher:
    """Holds embedded fields to their own definitions."""
    return Finisher(target, scheme=isbd.scheme_named("title"))


@cache
def _homes() -> dict[str, tuple[str, str]]:
    """Each standard subfield's embedded tag and code."""
    table = tables.load("crosswalk")["linking"]["subfields"]
    return {own: (tag, code) for tag, codes in table.items() for code, own in codes.items()}


@cache
def _tags_of_statements() -> dict[str, str]:
    table = tables.load("crosswalk")["linking"]["statements"]
    return {statement["code"]: tag for tag, statement in reversed(table.items())}
