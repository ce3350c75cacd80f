"""Putting MARC 21 holdings records into their bibliographic record, by `mappings/copies.toml`."""

from collections import Counter
from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ..findings import Action, Finding
from ..findings import copies as found
from ..model import tables
from ..model.notation import format_field
from ..model.record import Field, Record
from ..model.schema import ALTERNATE, KEPT, expand_tags, passes_through
from .alternates import linkage_of
from .foreign import foreign
from .locations import HOLDINGS_SOURCE, LOCATION, dependent_tags, holdings_link, locations_of
from .mend_marc21 import own_tag
from .mending import replaced
from .syntax import FieldLink, Linkage

_CODED_DATA, _FIXED_DATA, _HOST = "841", "008", "004"


class _Parted(Struct):
    """The fields of one holdings record."""

    moved: list[Field]
    apart: list[Field]
    """Those that have no place in a bibliographic record."""


def embed(
    record: Record, holdings: Sequence[Record], keep: bool = True
) -> tuple[Record, list[Finding]]:
    """The record with each location followed by its own statements, items and notes.

    What has no place in a bibliographic record is kept in 886 or, without `keep`, dropped.
    """
    if not holdings:
        return record, []
    own = [field for field in record.fields if _is_holding(field)]
    parts = [_parted(one, record, is_alone=len(holdings) == 1 and not own) for one in holdings]
    findings = [f for one, part in zip(holdings, parts) for f in _findings(one, part, keep)]
    names = Counter((one.identifier, one.get("003")) for one in holdings if one.identifier)
    findings += [found.HOLDINGS_TWICE("", name) for (name, _), n in names.items() if n > 1]
    blocks = [_by_location(part.moved, findings) for part in parts]
    for code in "68":
        _renumber(code, record.fields, blocks)
    apart = [field for part in parts for field in part.apart]
    kept = [foreign(field, "2", (HOLDINGS_SOURCE,)) for field in apart] if keep else []
    blocks.insert(0, _by_location(own, findings))
    return Record(record.leader, _arranged(record.fields, blocks, kept)), findings


def _tags(kind: str) -> frozenset[str]:
    return expand_tags(tables.load("copies")["embedding"][kind])


def _is_holding(field: Field) -> bool:
    return field.tag == LOCATION or field.tag in dependent_tags()


def _parted(holdings: Record, host: Record, is_alone: bool) -> _Parted:
    fixed, spent = holdings.get(_FIXED_DATA), Field.control(_HOST, host.identifier)
    fields = [field for field in holdings.fields if field is not fixed and field != spent]
    fields.append(_coded_data(holdings.leader, fixed))
    free = {tag for tag in _tags("single") if is_alone and not host.get(tag)}
    institutions = {field.get("a") for field in fields if field.tag == LOCATION}
    institution = institutions.pop() if len(institutions) == 1 else ""
    part = _Parted([], [])
    for field in fields:
        tag = own_tag(field)
        if tag in _tags("notes") and not field.is_control:
            is_signed = "5" in field.codes or not institution
            signed = replace(field, codes=field.codes + "5", values=(*field.values, institution))
            part.moved.append(field if is_signed else signed)
        elif tag in _tags("moved") or tag in free or not tag.isdigit():
            part.moved.append(field)
        else:
            part.apart.append(field)
    return part


def _coded_data(leader: str, fixed: Field | None) -> Field:
    """841 has the leader's codes and 008 of a holdings record."""
    subfields = [("a", leader[6:10]), ("b", fixed.data if fixed else ""), ("e", leader[17].strip())]
    return Field.of(_CODED_DATA, "  ", (subfield for subfield in subfields if subfield[1]))


def _findings(holdings: Record, part: _Parted, keep: bool) -> Iterator[Finding]:
    name = holdings.identifier or "no 001"
    if part.apart and keep:
        tags = dict.fromkeys("coded data" if f.tag == _CODED_DATA else f.tag for f in part.apart)
        yield found.NOT_EMBEDDED("", f"{name}: {', '.join(tags)}")
    elif part.apart:
        dropped = "; ".join(map(format_field, part.apart))
        yield found.NOT_EMBEDDED("", dropped)._replace(action=Action.DROPPED)
    if not holdings.get(LOCATION):
        yield found.NO_LOCATION("", name)


def _by_location(fields: list[Field], findings: list[Finding]) -> list[Field]:
    """Each field after its own location, so that from now on the order says it all."""
    owner = next((at for at, field in enumerate(fields) if field.tag == LOCATION), 0)
    owners = []
    for index, field in enumerate(fields):
        owner = index if field.tag == LOCATION else owner
        owners.append(owner)
    for index, locations in locations_of(fields):
        owners[index] = max(locations, default=owners[index])
        if len(locations) > 1:
            field = fields[index]
            findings.append(found.LOCATION_UNCERTAIN(field.tag, format_field(field)))
    order = sorted(range(len(fields)), key=lambda at: (owners[at], at != owners[at]))
    return [fields[at] for at in order]


def _links(code: str, field: Field) -> Iterator[tuple[int, int]]:
    """The place and number of each link. Number 0 joins nothing, and is left as it is."""
    if code not in field.codes:
        return
    if code == "6":
        if (linkage := linkage_of(field)) and linkage.occurrence:
            yield field.codes.index("6"), linkage.occurrence
    # In a location $8 is the sequence of the holdings records, and in 9XX it is data.
    elif (tag := own_tag(field)) not in (LOCATION, KEPT) and not passes_through(tag):
        for place, (own, value) in enumerate(field.subfields):
            if own == "8" and (link := holdings_link(value)) and link.number:
                yield place, link.number


def _renumber(code: str, host: Sequence[Field], blocks: list[list[Field]]) -> None:
    """Give the groups of each block numbers that neither the host nor another block has."""
    links = [
        (at, index, place, number)
        for at, block in enumerate(blocks)
        for index, field in enumerate(block)
        for place, number in _links(code, field)
    ]
    numbers = {}
    highest = max((number for field in host for _, number in _links(code, field)), default=0)
    # A block's numbers stay in their order, which is the order in which statements are shown.
    for at, number in sorted({(at, number) for at, _, _, number in links}):
        highest = numbers[at, number] = max(number, highest + 1)
    renumber = Linkage.renumber if code == "6" else FieldLink.renumber
    for at, index, place, number in links:
        field, new = blocks[at][index], numbers[at, number]
        if new != number:
            link = code, renumber(field.values[place], new)
            blocks[at][index] = replaced(field, {place: [link]})


def _arranged(
    host: Sequence[Field], blocks: list[list[Field]], kept: list[Field]
) -> tuple[Field, ...]:
    """The blocks stand together before 880. The first has the host's own holdings."""

    def rank(block: list[Field]) -> int:
        """Fields with no location must follow none. With no 886 to show that the order is ours,
        a location with no fields must not stand before another, whose fields it would share."""
        if not block or block[0].tag != LOCATION:
            return 0
        return 1 if kept or any(field.tag in dependent_tags() for field in block) else 2

    fields = [field for field in host if not _is_holding(field)]
    moved = [field for block in sorted(blocks, key=rank) for field in block]
    for last, added in (
        (KEPT, kept),
        (ALTERNATE, [field for field in moved if field.tag == ALTERNATE]),
        ("879", [field for field in moved if field.tag != ALTERNATE]),
    ):
        at = max((at + 1 for at, field in enumerate(fields) if field.tag <= last), default=0)
        fields[at:at] = added
    return tuple(fields)
