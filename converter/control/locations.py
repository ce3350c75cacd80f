"""Which location each statement and item of a MARC 21 record belongs to."""

from collections.abc import Iterator, Sequence
from functools import cache

from ..model import tables
from ..model.record import Field
from ..model.schema import KEPT
from .syntax import FieldLink

LOCATION = "852"

HOLDINGS_SOURCE = "marc21-holdings"
"""The $2 of an 886 with a field of a holdings record. No conversion restores such a field."""

_LONGEST_LINK = 2
"""A longer $8 that a location shares with another field is a system's holdings ID."""

UNITS = ("basic", "supplement", "index")


def tags_of(unit: str) -> dict[str, str]:
    """The tags of the `captions`, `enumeration`, `text` and `item` of a kind of unit."""
    roles = tables.load("control")["marc21"]["holdings"]["extent"]
    return {role: tags.split()[UNITS.index(unit)] for role, tags in roles.items()}


@cache
def dependent_tags() -> frozenset[str]:
    """The tags of the fields that need a location."""
    return frozenset(tag for unit in UNITS for tag in tags_of(unit).values())


def holdings_link(value: str) -> FieldLink | None:
    """A $8 of 853-878. Systems insert a field in a sequence by a further number: `1.2.1`."""
    return FieldLink.parse(".".join(value.split(".")[:2]))


def holdings_links(field: Field) -> list[tuple[int, int]]:
    """The number and the sequence number of each link of a field; 0 for no sequence number."""
    links = filter(None, map(holdings_link, field.get_all("8")))
    return [(link.number, int(link.sequence or 0)) for link in links]


def locations_of(
    fields: Sequence[Field], by_order: bool = False
) -> Iterator[tuple[int, list[int]]]:
    """The index of each statement and item, with those of the locations that it may be at.

    MARC 21 has no link for this: a field belongs to the location that it follows. Unless
    `by_order` says that this is all, locations that stand together are told apart by subfields.
    """
    dependent, is_open = dependent_tags(), False
    run: list[int] = []
    for index, field in enumerate(fields):
        if field.tag == LOCATION:
            if by_order or not is_open:
                run, is_open = [], True
            run.append(index)
        elif field.tag in dependent:
            is_open = False
            yield index, _tied(field, run, fields) if len(run) > 1 else run


def _tied(field: Field, run: list[int], fields: Sequence[Field]) -> list[int]:
    for code in tables.load("copies")["locations"]["ties"]:
        value = _tie(field, code)
        is_telling = len(value) > _LONGEST_LINK or (value and code != "8")
        if is_telling and all(code in fields[index].codes for index in run):
            run = [index for index in run if _tie(fields[index], code) == value] or run
    return run


def _tie(field: Field, code: str) -> str:
    """Alma adds a sequence number to the holdings ID in $8."""
    return field.get(code).partition(".")[0] if code == "8" else field.get(code)


def is_sorted(fields: Sequence[Field]) -> bool:
    """Whether all locations come first, as they do when a system has sorted the fields by tag."""
    tags = [field.tag for field in fields if field.tag == LOCATION or field.tag in dependent_tags()]
    return LOCATION not in tags[tags.count(LOCATION) :]


def was_embedded(fields: Sequence[Field]) -> bool:
    """Whether `embed` put the holdings into this record, so that their order can be trusted."""
    return any(field.tag == KEPT and field.get("2") == HOLDINGS_SOURCE for field in fields)
