"""Making a record fit ISO 2709: long notes are split, then kept originals give way."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from ..containers import Encoder, TooLongError
from ..containers.iso2709 import MAX_FIELD, MAX_RECORD
from ..control import Linkage
from ..control.mend_marc21 import own_tag
from ..control.parts import link_parts
from ..findings import Action, Finding
from ..findings.running import KEPT_FIELD_DROPPED, NOTE_SPLIT
from ..keeping.field886 import unsealed
from ..keeping.repairing import resealed
from ..model.detection import detect
from ..model.formats import Dialect, Format, RecordType
from ..model.record import Field, Record, Subfield
from ..model.schema import ALTERNATE, KEPT, schema_of
from ..report.tags import original_tag

_DIRECTORY_ENTRY = 12
_LEADER_AND_TERMINATORS = 26
_ROOM_FOR_LINK = 32

_NOTE_TAGS = {
    (True, RecordType.BIBLIOGRAPHIC): re.compile(r"5\d\d"),
    (True, RecordType.AUTHORITY): re.compile(r"6[678]\d"),
    (False, RecordType.BIBLIOGRAPHIC): re.compile(r"3\d\d"),
    (False, RecordType.AUTHORITY): re.compile(r"3\d\d|8[123]\d"),
}
"""By whether the dialect is MARC 21, and the record type."""

_OF_EVERY_PART = {True: ("3", "5"), False: ("87", "5")}
"""Materials, script and institution: the codes that lead and that close each part of a note."""


def encode_fitted(
    encoder: Encoder,
    record: Record,
    findings: list[Finding],
    source: Record | None = None,
    format: Format | None = None,
    may_drop: bool = False,
) -> tuple[Record, bytes]:
    """The record as it is written, and its bytes. Raises `RecordError`.

    `source` is what it was converted from. With `may_drop`, the 886s that this lacks may go.
    """
    record = encoder.prepare(record, findings, source)
    before = len(findings)
    try:
        return record, encoder.write(record, findings, source)
    except TooLongError:
        del findings[before:]
    record = split_notes(record, format or detect(record), encoder, findings)
    if source and may_drop:
        record = drop_kept(record, source, encoder, findings)
    return record, encoder.write(record, findings, source)


def split_notes(
    record: Record, format: Format, encoder: Encoder, findings: list[Finding]
) -> Record:
    """Spread each note that is too long for a field over several linked fields."""
    if _size((f for f in record.fields if f.tag != KEPT), encoder) > MAX_RECORD:
        return record
    split, indexes = record, list(range(len(record.fields)))
    for index, note in enumerate(record.fields):
        if _length(note, encoder) > MAX_FIELD and _is_note(note, format):
            parts = link_parts(split, _parts(note, format, encoder), format)
            at = indexes.index(index)
            split = Record(split.leader, (*split.fields[:at], *parts, *split.fields[at + 1 :]))
            indexes[at : at + 1] = [index] * len(parts)
            findings.append(NOTE_SPLIT(own_tag(note), f"{len(parts)} fields"))
    return resealed(record, split, indexes, schema_of(*format)) if split != record else record


def drop_kept(record: Record, source: Record, encoder: Encoder, findings: list[Finding]) -> Record:
    """Leave out the 886s that the conversion added, the longest first, until the record fits."""
    inherited = {unsealed(field) for field in source.fields if field.tag == KEPT}
    kept = {
        at: field
        for at, field in enumerate(record.fields)
        if field.tag == KEPT and unsealed(field) not in inherited
    }
    excess = _size(record.fields, encoder) - MAX_RECORD
    dropped: dict[int, str] = {}
    for length, at in sorted(((_length(f, encoder), at) for at, f in kept.items()), reverse=True):
        if excess <= 0 and length <= MAX_FIELD:
            break
        excess -= length + _DIRECTORY_ENTRY
        dropped[at] = original_tag(kept[at])
    # A finding must not go on saying "kept" when the copy may be gone.
    tags = set(dropped.values())
    findings[:] = [
        finding._replace(action=Action.DROPPED)
        if finding.action is Action.KEPT and finding.tag in tags
        else finding
        for finding in findings
    ]
    findings += (KEPT_FIELD_DROPPED(tag) for _, tag in sorted(dropped.items()))
    fields = (field for at, field in enumerate(record.fields) if at not in dropped)
    return Record(record.leader, tuple(fields))


def _is_note(field: Field, format: Format) -> bool:
    marc21 = format.dialect is Dialect.MARC21
    tags = _NOTE_TAGS.get((marc21, format.record_type))
    return bool(tags and not field.is_control and tags.fullmatch(own_tag(field)))


def _parts(note: Field, format: Format, encoder: Encoder) -> list[Field]:
    """The note as fields that fit. Links to other fields stay on the first."""
    marc21 = format.dialect is Dialect.MARC21
    leading, closing = _OF_EVERY_PART[marc21]
    linking = "68" if marc21 else "6"
    first_head = [s for s in note.subfields if s[0] in leading + linking]
    head = [s for s in first_head if s[0] in leading]
    if note.tag == ALTERNATE:  # Every 880 names its tag; occurrence 00 says that it has no partner.
        head.insert(0, ("6", Linkage.renumber(note.get("6"), 0)))
    tail = [s for s in note.subfields if s[0] in closing]
    frame = Field.of(note.tag, note.indicators, first_head + tail)
    room = MAX_FIELD - _ROOM_FOR_LINK - _length(frame, encoder)
    if room < MAX_FIELD // 2:  # It is the control subfields that are too long.
        return [note]
    text = list(note.without(leading + linking + closing).subfields)
    return [
        Field.of(note.tag, note.indicators, (head if number else first_head) + body + tail)
        for number, body in enumerate(_packed(text, room, encoder))
    ]


def _packed(subfields: list[Subfield], room: int, encoder: Encoder) -> Iterator[list[Subfield]]:
    body: list[Subfield] = []
    left = room
    for code, value in subfields:
        for piece in _pieces(value, room - 2, encoder):
            length = 2 + encoder.size(piece)
            if length > left:
                yield body
                body, left = [], room
            body.append((code, piece))
            left -= length
    yield body


def _pieces(value: str, room: int, encoder: Encoder) -> Iterator[str]:
    """Cut after an item of contents, a sentence or a word. Joined, the pieces are the value."""
    while len(value) > room or encoder.size(value) > room:
        lengths = range(1, min(len(value), room) + 1)
        most = bisect_right(lengths, room, key=lambda length: encoder.size(value[:length]))
        ends = (
            found + len(mark)
            for mark in (" -- ", ". ", " ")
            if (found := value.rfind(mark, most * 3 // 4, most)) >= 0
        )
        cut = next(ends, most)
        yield value[:cut]
        value = value[cut:]
    yield value


def _length(field: Field, encoder: Encoder) -> int:
    """With a delimiter before each code, and the terminator."""
    return len(field.indicators) + 2 * len(field.codes) + sum(map(encoder.size, field.values)) + 1


def _size(fields: Iterable[Field], encoder: Encoder) -> int:
    """That of a record with these fields."""
    return _LEADER_AND_TERMINATORS + sum(_DIRECTORY_ENTRY + _length(f, encoder) for f in fields)
