"""ISO 2709: a leader, a directory of tags and lengths, and the fields."""

import re
from collections.abc import Sequence
from itertools import accumulate
from operator import itemgetter

from msgspec import Struct
from msgspec.structs import replace

from .. import charsets
from ..errors import RecordError
from ..findings import Finding, reading
from ..model.memo import Memo
from ..model.record import Field, Record
from . import shape
from .controls import without_controls
from .iso2709_cutting import RECORD_START

MAX_FIELD = 9_999
MAX_RECORD = 99_999

_TAGS = re.compile(r"(\w{3}).{9}", re.A)
_ENTRY_MAP = re.compile(rb"(?!45[^1-9])([1-9])([1-9])(\d?)")
_CODE = re.compile("\x1f(.)", re.S)
_USUAL_MARKS = re.compile("[ -~\x1e]*")
_USUAL_TAGS = re.compile("[0-9A-Za-z]+")
_USUAL_INDICATORS = frozenset(a + b for a in " 0123456789|" for b in " 0123456789|")
_SEPARATORS = re.compile("[\x1d-\x1f]")

# Looking digits up takes a fraction of the time of formatting them.
_TWO_DIGITS = [f"{number:02}" for number in range(100)]
_FOUR_DIGITS = [high + low for high in _TWO_DIGITS for low in _TWO_DIGITS]


class TooLongError(RecordError):
    """A field or the whole record is too long for ISO 2709. The finding's tag says which."""


class Layout(Struct, frozen=True):
    """A record taken apart, its text still in bytes."""

    leader: bytes
    tags: list[str]
    fields: list[bytes]
    body: bytes
    """The fields in the order of `tags`, each with its terminator."""
    sound: bool
    """Whether any reader could use the record's bytes as they are."""


# Reading


def unpack(data: bytes, findings: list[Finding]) -> Layout:
    """Find the fields. Raises `RecordError` if neither directory nor terminators show them."""
    base = data.find(b"\x1e") + 1
    directory = data[24 : base - 1].decode("latin-1")
    tags = _TAGS.findall(directory)
    body = data[base:-1]
    fields = body.split(b"\x1e")
    if (
        not fields.pop()
        and len(tags) == len(fields) > 0
        and directory == _directory(tags, fields)
        and _is_measured_right(data, base)
        and b"\x1d" not in body
    ):
        return Layout(data[:24], tags, fields, body, True)
    return _unpack_irregular(data, findings)


def _is_measured_right(data: bytes, base: int) -> bool:
    return data[:5] + data[12:17] + data[-1:] == b"%05d%05d\x1d" % (len(data), base)


def _directory(tags: Sequence[str], fields: Sequence[bytes]) -> str:
    lengths = [len(field) + 1 for field in fields]
    starts = [0, *accumulate(lengths)]
    if starts.pop() >= len(_FOUR_DIGITS) or len(tags) == 1:
        return "".join(map("{}{:04}{:05}".format, tags, lengths, starts))
    entries = ["0"] * (4 * len(tags))  # the tag, the length, and the start as 0 and four digits
    entries[0::4] = tags
    entries[1::4] = itemgetter(*lengths)(_FOUR_DIGITS)
    entries[3::4] = itemgetter(*starts)(_FOUR_DIGITS)
    return "".join(entries)


def _unpack_irregular(data: bytes, findings: list[Finding]) -> Layout:
    unwrapped = data.translate(None, b"\r\n")
    if len(unwrapped) < len(data) and unwrapped.startswith(b"%05d" % len(unwrapped)):
        findings.append(reading.SEPARATOR_STRAY("", "line breaks that the length does not count"))
        return replace(unpack(unwrapped, findings), sound=False)
    head, found, body = data.partition(b"\x1e")
    ended = data.endswith(b"\x1d")
    if not found:
        if not ended and RECORD_START.match(data):
            raise RecordError(reading.RECORD_CUT_SHORT("", "the record ends in its directory"))
        raise RecordError(reading.RECORD_UNREADABLE("", "it has no ISO 2709 directory"))
    before = len(findings)
    leader, entries = _as_mapped(head, body, findings) or _leader_and_entries(head)
    body = body[:-1] if ended else body.rstrip(b"\r\n\x1a")
    if ended and not body.endswith(b"\x1e"):
        body += b"\x1e"  # some systems let the record terminator end the last field too
    tags = [tag for tag, _, _ in entries]
    fields = _by_directory(entries, body, findings)
    sound = fields is not None and len(leader) == 24 and len(findings) == before
    if fields is None:
        fields = _by_terminators(entries, body, ended)
        findings.append(reading.DIRECTORY_WRONG())
    elif not _is_measured_right(data, len(head) + 1):
        sound = False
        stated = leader[:5].decode("latin-1")
        findings.append(reading.LENGTH_WRONG("", f"{stated} stated, {len(data)} bytes found"))
    fields = [_without_terminators(*pair, findings) for pair in zip(tags, fields, strict=True)]
    return Layout(leader, tags, fields, b"\x1e".join([*fields, b""]), sound)


def _leader_and_entries(head: bytes) -> tuple[bytes, list[tuple[str, int, int]]]:
    """Count directory entries from their end, as the leader may be short, long or missing."""
    size = 0 if head[:24].isdigit() and len(head) % 12 == 0 else 18 + (len(head) - 18) % 12
    entries = _entries(head[size:], 4, 5, 0)
    if not entries:
        cause = "its directory is damaged" if head[size:] else "it has no fields"
        raise RecordError(reading.RECORD_UNREADABLE("", cause))
    return head[:size], entries


def _as_mapped(
    head: bytes, body: bytes, findings: list[Finding]
) -> tuple[bytes, list[tuple[str, int, int]]] | None:
    """The entries, if leader/20-22 give them unusual widths. Often the map is merely mistyped."""
    if not (widths := _ENTRY_MAP.match(head, 20, 23)):
        return None
    entries = _entries(head[24:], *(int(width or 0) for width in widths.groups()))
    if not (entries and _follow_on(sorted(entries, key=itemgetter(2)))):
        ends = body.rstrip(b"\x1d\x1e") + b"\x1e"
        if not entries or _by_directory(entries, ends, []) is None:
            return None
    findings.append(reading.ENTRY_MAP_UNUSUAL("", widths[0].decode()))
    return head[:20] + b"450" + head[23:24], entries


def _entries(directory: bytes, length: int, start: int, extra: int) -> list[tuple[str, int, int]]:
    """Each field's tag, length and start; none unless the whole directory has these widths."""
    entry = rf"(...)([ \d]{{{length}}})(?<! )([ \d]{{{start}}})(?<! ).{{{extra}}}"
    found = re.findall(entry, directory.decode("latin-1"), re.A | re.S)
    if len(found) * (3 + length + start + extra) != len(directory):
        return []
    try:
        return [(tag, int(size), int(at)) for tag, size, at in found]
    except ValueError:
        return []


def _by_directory(
    entries: list[tuple[str, int, int]], body: bytes, findings: list[Finding]
) -> list[bytes] | None:
    """The fields where the directory puts them, if each starts and ends at a terminator."""
    reached, unclaimed = 0, []
    for start, length in sorted((start, length) for _, length, start in entries):
        end = start + length
        if not length or start < reached or body[end - 1 : end] != b"\x1e":
            return None
        if start and body[start - 1] != 0x1E:
            return None
        unclaimed.append(body[reached:start])
        reached = end
    if rest := b"".join([*unclaimed, body[reached:]]).strip(b"\x1e\0\r\n "):
        findings.append(reading.BYTES_OUTSIDE_FIELDS("", repr(rest[:200])[2:-1]))
    return [body[start : start + length - 1] for _, length, start in entries]


def _by_terminators(entries: list[tuple[str, int, int]], body: bytes, ended: bool) -> list[bytes]:
    *pieces, rest = body.split(b"\x1e")
    if rest or len(pieces) != len(entries):
        count = f"the directory lists {len(entries)} fields and {len(pieces)} are there"
        raise RecordError(
            (reading.RECORD_UNREADABLE if ended else reading.RECORD_CUT_SHORT)("", count)
        )
    # The directory need not list the fields in the order in which they lie.
    order = sorted(range(len(entries)), key=lambda n: entries[n][2])
    if not _follow_on([entries[n] for n in order]):
        order.sort()
    return [piece for _, piece in sorted(zip(order, pieces, strict=True))]


def _follow_on(entries: list[tuple[str, int, int]]) -> bool:
    """Whether the starts agree with the lengths, in whatever unit both were counted."""
    starts = accumulate((length for _, length, _ in entries), initial=0)
    return all(entry[2] == start for entry, start in zip(entries, starts, strict=False))


def _without_terminators(tag: str, field: bytes, findings: list[Finding]) -> bytes:
    if b"\x1e" not in field and b"\x1d" not in field:
        return field
    findings.append(reading.SEPARATOR_STRAY(tag))
    filler = b" " if tag in ("006", "007", "008") else b""
    return re.sub(rb"[\x1d\x1e]", filler, field)


def declared_encoding(layout: Layout) -> str:
    """What the record says that its encoding is."""
    general = layout.fields[layout.tags.index("100")] if "100" in layout.tags else b""
    coded = general.partition(b"\x1fa")[2][:40].decode("latin-1")
    return charsets.declared(layout.leader.decode("latin-1"), coded, layout.tags.__contains__)


def parse(leader: str, tags: list[str], body: str, findings: list[Finding]) -> Record:
    """Make the record from the decoded text of a `Layout`."""
    # With each terminator disguised as a subfield code, one split takes the whole record apart.
    parts = _CODE.split(body.replace("\x1e", "\x1f\x1e"))
    marks = "".join(parts[1::2])
    if not (_USUAL_MARKS.fullmatch(marks) and _USUAL_TAGS.fullmatch("".join(tags))):
        pairs = zip(tags, body.split("\x1e"), strict=False)
        return shape.record(leader, [_odd_field(*pair, findings) for pair in pairs], findings)
    texts = tuple(parts[::2])
    fields = []
    end = 0
    for tag, codes in zip(tags, marks.split("\x1e")):
        head = texts[end]
        start = end + 1
        end = start + len(codes)
        if codes and head in _USUAL_INDICATORS:
            fields.append(Field(tag, head, codes, texts[start:end]))
        elif not codes and tag < "010":
            fields.append(Field(tag, "", "", (head,)))
        else:
            subfields = map("\x1f{}{}".format, codes, texts[start:end])
            fields.append(_odd_field(tag, head + "".join(subfields), findings))
    return shape.record(leader, fields, findings)


def _odd_field(tag: str, text: str, findings: list[Finding]) -> Field:
    head, *parts = text.split("\x1f")
    if parts and tag.startswith("00") and len(head) != 2:
        findings.append(reading.SEPARATOR_STRAY(tag))
        head, parts = head + "".join(parts), []
    if not parts:
        return shape.undivided_field(tag, head, findings)
    return shape.data_field(tag, head, [p[:1] for p in parts], [p[1:] for p in parts], findings)


# Writing


def write(record: Record, encoding: str, findings: list[Finding]) -> bytes:
    """The record's bytes. Raises `TooLongError`, or `RecordError` for a missing character."""
    if not record.fields:
        raise RecordError(reading.RECORD_UNREADABLE("", "it has no fields"))
    tags, codes, texts = [], [], []
    for field in record.fields:
        tags.append(field.tag)
        codes.append(field.codes)
        if field.indicators:
            texts.append(field.indicators)
        texts += field.values
    marks = "\x1e".join(codes)
    body = charsets.encode(_marked(texts, marks), encoding, record)
    fields = body.split(b"\x1e")
    if len(fields) != len(tags) or b"\x1d" in body or body.count(0x1F) > len(texts) - len(tags):
        return write(without_controls(record, _SEPARATORS, findings), encoding, findings)
    base = 25 + 12 * len(tags)
    size = base + len(body) + 2
    if size > MAX_FIELD:
        _check_lengths(tags, fields, size)
    leader = record.leader
    # Leader/22 counts extra characters in each directory entry: there are none.
    extra = " " if leader[22] == " " else "0"
    head = f"{size:05}{leader[5:10]}22{base:05}{leader[17:20]}45{extra}{leader[23]}"
    head += _directory(tags, fields)
    return b"%b\x1e%b\x1e\x1d" % (head.encode("ascii", "replace"), body)


def _marked(texts: list[str], marks: str) -> str:
    """The texts with a terminator, or a delimiter and a subfield code, between each two."""
    pieces = [""] * (2 * len(texts) - 1)
    pieces[0::2] = texts
    pieces[1::2] = map(_MARKS.__getitem__, marks)
    return "".join(pieces)


_MARKS: Memo[str, str] = Memo(lambda mark: mark if mark == "\x1e" else f"\x1f{mark}")


def _check_lengths(tags: Sequence[str], fields: list[bytes], size: int) -> None:
    for tag, field in zip(tags, fields, strict=True):
        if len(field) >= MAX_FIELD:
            excess = f"the field takes {len(field) + 1:,} bytes of {MAX_FIELD:,}"
            raise TooLongError(reading.TOO_LONG(tag, excess))
    if size > MAX_RECORD:
        raise TooLongError(
            reading.TOO_LONG("", f"the record takes {size:,} bytes of {MAX_RECORD:,}")
        )
