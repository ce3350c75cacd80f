"""The links that tie what is held to its captions, in a holdings record or embedded in another."""

import re
from collections.abc import Iterator

from ..control.syntax import InterfieldLink
from ..findings import Finding
from ..findings import checking as found
from ..model import tables
from ..model.formats import RecordType
from ..model.schema import Extent, Schema, schema_of
from .subject import Part, Rule, Subject

_LINK = re.compile(r"([0-9]+)((?:\.[0-9]+)*)(?:\\([a-z]))?")


def has_holdings_link(part: Part, schema: Schema) -> bool:
    """Whether the $8 of a MARC 21 field is that of the holdings format, which needs no type."""
    return part.field.tag in schema.unlinked or part.field.tag in schema.extent


def _marc21_links(subject: Subject) -> Iterator[Finding]:
    """An enumeration has the number of its captions, and a sequence."""
    links = []
    for part in subject.parts:
        if has_holdings_link(part, subject.schema):
            for value in part.field.get_all("8"):
                if not (link := _LINK.fullmatch(value)):
                    yield part.fault(found.WRONG_SYNTAX, f"$8{value}")
                elif link[3] and link[3] not in tables.load("checking")["link_types"]:
                    yield part.fault(found.WRONG_LINK_TYPE, f"$8{value}")
                else:
                    links.append((part, value, link[1].lstrip("0"), link[2]))
    if not links:
        return
    extents = schema_of(subject.schema.dialect, RecordType.HOLDINGS).extent
    numbers = {(extents.get(part.field.tag), number) for part, _, number, _ in links}
    for part, value, number, sequence in links:
        role, unit = extents.get(part.field.tag, ("", 0))
        if role == "enumeration" and (Extent("captions", unit), number) not in numbers:
            yield part.fault(found.BROKEN_LINK, f"$8{value}")
        elif role == "enumeration" and not sequence:
            yield part.fault(found.WRONG_SEQUENCE, f"$8{value}")


def _marc21_captions(subject: Subject) -> Iterator[Finding]:
    for part, _ in _with_role(subject, "enumeration"):
        if "8" not in part.field.codes and part.tag == part.field.tag:
            yield part.fault(found.BROKEN_LINK, "no $8")


def _unimarc_captions(subject: Subject) -> Iterator[Finding]:
    """Numbers mean nothing without their captions."""
    captions = {(u, link) for part, u in _with_role(subject, "captions") for link in _links(part)}
    for part, unit in _with_role(subject, "enumeration"):
        if captions.isdisjoint((unit, link) for link in _links(part)):
            yield part.fault(found.BROKEN_LINK, "no $6 that its captions have")


def _with_role(subject: Subject, role: str) -> list[tuple[Part, int]]:
    """The fields of a holdings record that play this part, each with its unit."""
    extents = subject.schema.extent
    parts = (part for part in subject.parts if part.field.tag in extents) if extents else ()
    return [(p, extents[p.field.tag].unit) for p in parts if extents[p.field.tag].role == role]


def _links(part: Part) -> list[tuple[str, int]]:
    return [link[:2] for link in map(InterfieldLink.parse, part.field.get_all("6")) if link]


MARC21: list[Rule] = [_marc21_links, _marc21_captions]
UNIMARC: list[Rule] = [_unimarc_captions]
