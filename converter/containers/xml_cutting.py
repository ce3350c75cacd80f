"""Cut the records out of XML without parsing it, so that a broken record costs only itself.

A record is the element whose children are MARC fields, whatever its namespace and envelope.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from ..errors import InputError
from ..findings import reading
from .content import CHUNK
from .kinds import MAX_DEPTH, Cut
from .sniffing import NoRecordsError
from .window import OVERSIZE, Window

_PREFIX = rb"(?:[\w.-]{1,64}+:)?"
_MARKUP = re.compile(rb"<(?:(!--|\?|!ENTITY)|(/?)%b([A-Za-z_\x80-\xff][^\s<>/]{0,64}))" % _PREFIX)
_TAG_END = re.compile(rb"/?>|(?=<)")
_SECTION_ENDS = {
    b"!--": re.compile(rb"-->"),
    b"?": re.compile(rb"\?>|(?=<)"),
    b"!ENTITY": re.compile(rb"""["']\s{0,64}>"""),
    b"![CDATA[": re.compile(rb"\]\]>"),
}
_FIELDS = (b"leader", b"controlfield", b"datafield")
_DELETED = re.compile(rb"""status\s*=\s*["']deleted""")
_PACKED = re.compile(rb"\s*&(?:lt|#60|#x3[cC]);")
_REFERENCE = re.compile(rb"&(?:lt|gt|amp|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});")

_MAX_IDLE_TAGS = 100_000
"""So much markup with no record in it is filler or another document, and slow to walk."""


@dataclass(slots=True)
class _Element:
    """An element that is open, outside any record."""

    name: bytes
    start: int
    content: int
    has_children: bool = False
    has_records: bool = False
    deleted: bool = False


def cuts(window: Window, depth: int = 0) -> Iterator[Cut]:
    """Walk the envelope tag by tag, and leap over each record."""
    stack = [_Element(b"", 0, 0, has_records=True)]
    at, found, idle = 0, False, 0
    while True:
        window.keep = _earliest_needed(stack, at)
        start, at, markup = window.search(_MARKUP, at)
        if markup is None:
            break
        section, closing, name = markup.groups()
        idle = 0 if stack[-1].deleted else idle + 1
        if idle > _MAX_IDLE_TAGS:
            raise (InputError if found else NoRecordsError)(
                f"it is past an input limit: over {_MAX_IDLE_TAGS:,} tags or comments have "
                "no record among them; export the records again"
            )
        if section:
            at = window.search(_SECTION_ENDS[section], at)[1]
        elif name in _FIELDS or (name == b"field" and stack[-1].name == b"record"):
            cut, at = _record(window, stack, start)
            if not any(element.deleted for element in stack):
                found, idle = True, 0
                yield cut
        elif closing:
            for cut in _close(window, stack, name, start, depth):
                found, idle = True, 0
                yield cut
        else:
            at = _open(window, stack, name, start, at)
            if len(stack) - 1 + depth > MAX_DEPTH:
                raise InputError(f"the XML is nested more than {MAX_DEPTH} deep")
    if len(stack) > 1 and (found or stack[-1].name == b"record"):
        start = window.end if stack[-1].has_records else stack[-1].start
        cause = f"the XML ends inside <{stack[-1].name.decode(errors='replace')}>"
        yield start, window.cut(start, window.end) or b"", reading.RECORD_CUT_SHORT("", cause)


def _earliest_needed(stack: list[_Element], at: int) -> int:
    """The start of the first open element that may yet turn out to be a record."""
    near = (
        e.start for e in stack if not e.has_records and (e is stack[-1] or at - e.start < CHUNK)
    )
    return next(near, at)


def _open(window: Window, stack: list[_Element], name: bytes, start: int, at: int) -> int:
    _, end, tag_end = window.search(_TAG_END, at)
    parent = stack[-1]
    parent.has_children = True
    if name == b"header" and len(stack) > 1 and _DELETED.search(window.cut(start, end) or b""):
        parent.deleted = True
    if tag_end is None or tag_end[0] != b"/>":
        stack.append(_Element(name, start, end))
    return end


def _close(
    window: Window, stack: list[_Element], name: bytes, start: int, depth: int
) -> Iterator[Cut]:
    """Close an element. One with text alone may be a string-packed record, or a ruined one."""
    if all(element.name != name for element in stack):
        return
    while (element := stack.pop()).name != name:
        pass
    stack[-1].has_records |= element.has_records
    if element.has_children or element.has_records or name not in (b"record", b"recordData"):
        return
    text = window.cut(element.content, start)
    if text is None:
        yield element.start, b"", OVERSIZE
    elif _PACKED.match(text):
        unpacked = _REFERENCE.sub(lambda match: _character(match[0]), text)
        for _, data, fault in cuts(Window(iter([unpacked])), depth + len(stack) + 1):
            stack[-1].has_records = True
            yield element.content, data, fault
    elif name == b"record" and text.strip():
        end = window.search(_TAG_END, start + 1)[1]
        yield element.start, window.cut(element.start, end) or b"", None


def _character(reference: bytes) -> bytes:
    """Undo one level of escaping. Beyond ASCII a reference stays, as it fits any encoding."""
    text = html.unescape(reference.decode())
    return text.encode() if text and text.isascii() else reference


def _record(window: Window, stack: list[_Element], field: int) -> tuple[Cut, int]:
    """Cut the record that has its first field at this offset, and say where it ends."""
    # Fields directly in an envelope have lost their start tag, and are rejected as they stand.
    has_tag = not stack[-1].has_records and stack[-1].name != b"collection"
    parent = stack.pop() if has_tag else _Element(b"record", field, field)
    stack[-1].has_records = True
    boundary, at, fault = _boundary(parent.name), field + 1, None
    while True:
        end, at, mark = window.search(boundary, at)
        if mark is None:
            fault = reading.RECORD_CUT_SHORT("", "the XML ends inside the record")
            del stack[1:]
        elif mark[1]:
            at = window.search(_SECTION_ENDS[mark[1]], at)[1]
            continue
        elif mark[2] and mark[3] in (parent.name, b"record"):
            end = window.search(_TAG_END, at)[1]
        break
    data = window.cut(parent.start, end)
    return (parent.start, data or b"", OVERSIZE if data is None else fault), end


@lru_cache(maxsize=16)
def _boundary(name: bytes) -> re.Pattern[bytes]:
    """What ends a record, in a sound file or a damaged one, or hides its end."""
    names = rb"record|collection|metadata|recordData|%b" % re.escape(name)
    return re.compile(rb"<(?:(!--|!\[CDATA\[)|(/?)%b(%b)(?=[\s/>]))" % (_PREFIX, names))
