"""What the notations with one field to a line have in common."""

import re
from collections.abc import Callable, Iterator

from ..charsets.declaration import CHARACTER_SETS
from ..errors import RecordError
from ..findings import Finding, reading
from ..model.record import LEADER, Field, Record
from .kinds import Cut
from .shape import UNKNOWN_CODE
from .sniffing import LEADER_LABEL
from .window import OVERSIZE, Window

CONTENT = re.compile(rb"[^\s\x1a\0\xef\xbb\xbf]")
"""The first byte that is no blank, DOS end mark or part of a byte order mark."""

# LF, CR LF, CR CR LF or CR. A pattern that starts with a plain class is searched fastest.
_BREAK = rb"[\r\n](?:(?<=\n)|\r?\n|(?![\r\n]?\n))"
_LEADER_LINE = rb"(?:\xef\xbb\xbf)?(?:=?LDR|LEADER|=000|\d{5}[a-z].{4}22|%b)" % LEADER_LABEL
# Aleph shows the format's code above the leader.
_FORMAT_LINE = rb"FMT[ \t]{1,8}[A-Z]{2}[ \t]{0,8}"
_FORMAT_FIRST = re.compile(rb"%b\s{1,8}(?=LDR)" % _FORMAT_LINE)
_RECORD_END = re.compile(
    rb"%b(?=[ \t]{0,80}[\r\n\x1a]|(?:%b\r?\n)?%b)" % (_BREAK, _FORMAT_LINE, _LEADER_LINE)
)
# A blank line after a record's very first line shows that it is double-spaced.
_DOUBLE_SPACED = [
    (
        re.compile(rb"%b[^\r\n]*+%b[ \t]*[\r\n]" % (first, _BREAK)),
        re.compile(
            rb"%b(?=\x1a|(?:%b\s{1,8})?%b|%b)" % (_BREAK, _FORMAT_LINE, _LEADER_LINE, first)
        ),
    )
    for first in (_LEADER_LINE, rb"=?001")
]
_INDENTED_FIELD = re.compile(r"\s+=?(?:00\d |\d{3} {1,2}.. ?\$)")
LINE_BREAK = re.compile("\r*\n|\r")

# The dollar of MARC 21's script code for CJK is often left unescaped: `$6245-01/$1`, `066 $c$1`.
_CJK_CODE = r"\$1(?=/r|\$| \$|$)"
_CJK_IN_LINKAGE = re.compile(r"(\$6 ?\d{3}-\d{2,3}/)" + _CJK_CODE)
_CJK_AMONG_SETS = re.compile(r"^([ #\\]{0,3}\$c(?:[^$]{2}\$c){0,9})" + _CJK_CODE)


def cuts(window: Window) -> Iterator[Cut]:
    """Cut before each leader, and at blank lines unless the text is double-spaced."""
    at = 0
    while True:
        window.keep = at
        start, _, content = window.search(CONTENT, at)
        if content is None:
            return
        window.keep = start
        head = window.peek(start, 128)
        skipped = format_line.end() if (format_line := _FORMAT_FIRST.match(head)) else 0
        ends = (end for first, end in _DOUBLE_SPACED if first.match(head, skipped))
        _, at, _ = window.search(next(ends, _RECORD_END), start + skipped)
        yield cut_between(window, start, at)


def cut_between(window: Window, start: int, end: int) -> Cut:
    """The frame of the lines between two offsets."""
    data = window.cut(start, end)
    return (start, b"", OVERSIZE) if data is None else (start, data.rstrip(b"\x1a"), None)


def tagged_lines(
    text: str, split: Callable[[str], tuple[str, str] | None], findings: list[Finding]
) -> list[tuple[str, str]]:
    """The tag and the rest of each field. `split` gives None for a line that starts no field."""
    fields: list[tuple[str, list[str]]] = []
    for line in filter(str.strip, LINE_BREAK.split(text)):
        if parts := split(line.lstrip() if _INDENTED_FIELD.match(line) else line):
            fields.append((parts[0], [parts[1]]))
        elif fields:
            line = line.strip()
            findings.append(reading.LINE_JOINED(fields[-1][0], line))
            fields[-1][1].append(line if line.startswith("$") else f" {line}")
        else:
            raise RecordError(reading.RECORD_UNREADABLE("", f"no tag starts {line[:40]!r}"))
    if all(tag == LEADER for tag, _ in fields):
        raise RecordError(reading.RECORD_UNREADABLE("", "it has no fields"))
    if sum(tag == LEADER for tag, _ in fields) > 1:
        raise RecordError(reading.RECORD_UNREADABLE("", "it has two leaders"))
    return _unpadded([(tag, "".join(lines)) for tag, lines in fields])


def _unpadded(fields: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """A blank at the end of a line is data, unless the leader and every field have it to spare."""
    padding = next((rest[24:] for tag, rest in fields if tag == LEADER), "")
    if padding.isspace() and all(rest.endswith(padding) for _, rest in fields):
        return [(tag, rest.removesuffix(padding)) for tag, rest in fields]
    return fields


def writable_fields(record: Record, findings: list[Finding]) -> Iterator[Field]:
    """The fields, with a new tag for any that would be read back as a leader or as wrapped text."""
    for field in record.fields:
        is_word = not field.codes and field.tag != field.tag.upper()
        if is_word or field.tag in (LEADER, "000"):
            findings.append(reading.TAG_REPAIRED("XXX", field.tag))
            codes = UNKNOWN_CODE + ("a" if field.is_control else field.codes)
            field = Field(
                "XXX", field.indicators or "  ", codes, (f"tag={field.tag}", *field.values)
            )
        yield field


def split_subfields(tag: str, text: str) -> tuple[str, list[str], list[str]]:
    """What stands before the first dollar, then the codes and the values, still spelled."""
    if "$1" in text:
        text = _CJK_IN_LINKAGE.sub(r"\1{dollar}1", text)
        if tag == CHARACTER_SETS:
            text = _CJK_AMONG_SETS.sub(r"\1{dollar}1", text)
    head, *parts = text.split("$")
    codes: list[str] = []
    values: list[str] = []
    for part in parts:
        if codes and part[:1] in ("", " "):
            values[-1] += "$" + part  # a dollar with no code after it is a dollar
        else:
            is_named = part.startswith("{") and "}" in part  # such as `{dollar}`
            size = part.index("}") + 1 if is_named else 1
            codes.append(part[:size])
            values.append(part[size:])
    return head, codes, values
