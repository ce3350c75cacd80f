"""MARC-in-JSON: records in an array, one to a line, or inside any wrapper."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..errors import InputError, RecordError
from ..findings import Finding, reading
from ..model.record import Field, Record
from . import shape
from .kinds import MAX_DEPTH, TOO_DEEP, Cut
from .window import OVERSIZE, Window

# Before Python 3.11.5 a possessive loop needs a last alternative that never matches.
_STRING = rb'"(?:[^"\\\n]++|\\.|(?!))*+"'
_TOKEN = re.compile(rb'"(leader|fields)"\s{0,64}:|"|[\[\]{}]|[^\s,:"\[\]{}\x1a\x1e\xef\xbb\xbf]')
_STRING_END = re.compile(rb'["\n\\](?:(?<=\\).)?', re.S)
_JUNK_END = re.compile(rb"[\n{\]]")
_KEYS = {key: re.compile(rb'"%b"\s{0,64}:' % key) for key in (b"leader", b"fields")}
_SURROGATE = re.compile("[\ud800-\udfff]")
_CUT_SHORT = reading.RECORD_CUT_SHORT("", "the JSON ends before its brackets are closed")
_USUAL_DEPTH = 8
_JUNK_HELD = 100


@dataclass(slots=True)
class _Bracket:
    """An array or object that is open, outside any record."""

    start: int
    is_object: bool
    has_records: bool = False


class _Pairs(list[tuple[str, Any]]):
    """A JSON object, as pairs, so that a repeated key loses nothing."""


# Cutting


def cuts(window: Window) -> Iterator[Cut]:
    """Cut the records, and whatever stands in the place of one. JSON with none yields nothing."""
    held: list[Cut] | None = []
    for cut, is_record in _pieces(window):
        if held is None:
            yield cut
        elif is_record:
            yield from [*held, cut]
            held = None
        elif len(held) < _JUNK_HELD and len(cut[1]) < 2**16:
            held.append(cut)
        else:
            return


def _pieces(window: Window) -> Iterator[tuple[Cut, bool]]:
    """Walk the wrapper token by token, and leap over each record."""
    stack = [_Bracket(0, False, True)]
    at = 0
    while True:
        window.keep = next((b.start for b in stack if b.is_object and not b.has_records), at)
        start, at, token = window.search(_TOKEN, at)
        if token is None:
            break
        if token[1] and stack[-1].is_object:
            cut, at = _record(window, stack.pop().start, at, _KEYS[token[1]])
            if cut[2] is _CUT_SHORT:
                del stack[1:]
            for bracket in stack:
                bracket.has_records = True
            yield cut, True
        elif token[0] in (b"[", b"{"):
            stack.append(_Bracket(start, token[0] == b"{"))
            if len(stack) > MAX_DEPTH + 1:
                raise InputError(f"the JSON is nested more than {MAX_DEPTH} deep")
        elif token[0] in (b"]", b"}"):
            closed = stack.pop() if len(stack) > 1 else stack[0]
            if closed.is_object and not closed.has_records and _lists_records(stack):
                yield _cut(window, closed.start, at), False
        elif _lists_records(stack):
            at = window.search(_JUNK_END, at)[0]
            yield _cut(window, start, at), False
        elif token[0] == b'"':
            at = _string_end(window, at)
    yield from _unclosed(window, stack)


def _lists_records(stack: list[_Bracket]) -> bool:
    """Whether the next value should be a record: at the top, or in the array of records."""
    return not stack[-1].is_object and (stack[-1].has_records or len(stack) == 2)


def _unclosed(window: Window, stack: list[_Bracket]) -> Iterator[tuple[Cut, bool]]:
    if len(stack) > 1:
        start = window.end if stack[-1].has_records else stack[-1].start
        yield (start, window.cut(start, window.end) or b"", _CUT_SHORT), False


def _string_end(window: Window, at: int) -> int:
    while True:
        _, at, mark = window.search(_STRING_END, at)
        if mark is None or len(mark[0]) == 1:
            return at


def _record(window: Window, start: int, at: int, key: re.Pattern[bytes]) -> tuple[Cut, int]:
    """Cut the object at `start`. Sound or not, it ends before its first key comes again."""
    limit, _, again = window.search(key, at)
    if start >= window.start:
        for depth in (_USUAL_DEPTH, MAX_DEPTH):
            whole = _balanced(depth).match(window.data, start - window.start, limit - window.start)
            if whole:
                end = window.start + whole.end()
                return _cut(window, start, end), end
    if again:
        following = window.data.rfind(b"{", max(at - window.start, 0), limit - window.start)
        end = window.start + following if following >= 0 else limit
    elif window.data.rstrip().endswith(b"]"):
        end = max(window.start + window.data.rindex(b"]"), at)
    else:
        _, data, fault = _cut(window, start, limit)
        return (start, data, fault or _CUT_SHORT), limit
    return _cut(window, start, end), end


@cache
def _balanced(depth: int) -> re.Pattern[bytes]:
    """A value whose brackets close within this depth."""
    nested = b"(?!)"
    for _ in range(depth):
        nested = rb'[\[{](?:[^"\[\]{}]++|%b|%b|(?!))*+[\]}]' % (_STRING, nested)
    return re.compile(nested)


def _cut(window: Window, start: int, end: int) -> Cut:
    data = window.cut(start, end)
    return (start, b"", OVERSIZE) if data is None else (start, data.rstrip(b", \t\r\n"), None)


# Reading


def parse(text: str, findings: list[Finding]) -> Record:
    """Make the record from the text of its object."""
    leader, fields = "", []
    for key, value in _pairs(_loaded(text), "a record"):
        if key == "leader":
            leader = _string(value)
        elif key == "fields":
            for item in _items(value, "fields"):
                fields += [_field(*pair, findings) for pair in _pairs(item, "a field")]
        else:
            findings.append(reading.BYTES_OUTSIDE_FIELDS("", f'the key "{_string(key)}"'))
    if not fields:
        raise _unreadable("it has no fields")
    return shape.record(leader, fields, findings)


def _loaded(text: str) -> object:
    if _is_too_deep(text):
        raise RecordError(TOO_DEEP)
    try:
        return json.loads(
            text, object_pairs_hook=_Pairs, parse_int=str, parse_float=str, strict=False
        )
    except json.JSONDecodeError as error:
        raise _unreadable(f"the JSON is broken: {error.msg} (character {error.pos})") from None


def _is_too_deep(text: str) -> bool:
    data = text.encode()
    if _balanced(_USUAL_DEPTH).fullmatch(data):
        return False
    depth = 0
    for token in re.finditer(rb'"(?:[^"\\]++|\\.|(?!))*+"?|([\[{])|([\]}])', data):
        depth += bool(token[1]) - bool(token[2])
        if depth > MAX_DEPTH:
            return True
    return False


def _field(tag: str, content: object, findings: list[Finding]) -> Field:
    tag = _string(tag)
    if not isinstance(content, _Pairs):
        return shape.control_field(tag, _string(content), findings)
    indicators = {"ind1": "", "ind2": ""}
    subfields: list[tuple[str, Any]] = []
    for key, value in content:
        if key in indicators:
            indicators[key] = _string(value)
        elif key == "subfields":
            for item in _items(value, "subfields"):
                subfields += _pairs(item, "a subfield")
        else:
            findings.append(reading.BYTES_OUTSIDE_FIELDS(tag, f'the key "{_string(key)}"'))
    first, second = indicators.values()
    if not len(first) == len(second) == 1:
        findings.append(reading.INDICATORS_REPAIRED(tag, repr(first + second)))
    codes = [_string(code) for code, _ in subfields]
    values = [_string(value) for _, value in subfields]
    return shape.data_field(tag, f"{first:1.1}{second:1.1}", codes, values, findings)


def _pairs(value: object, what: str) -> _Pairs:
    if not isinstance(value, _Pairs):
        raise _unreadable(f"{what} is not a JSON object")
    return value


def _items(value: object, what: str) -> list[Any]:
    if not isinstance(value, list):
        raise _unreadable(f'"{what}" is not a JSON array')
    return [value] if isinstance(value, _Pairs) else value


def _string(value: object) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        raise _unreadable("something else stands where MARC-in-JSON has a string")
    if not value.isascii() and _SURROGATE.search(value):
        raise _unreadable("a string has half of a surrogate pair")
    return value


def _unreadable(cause: str) -> RecordError:
    return RecordError(reading.RECORD_UNREADABLE("", cause))


# Writing


def write(record: Record, findings: list[Finding]) -> str:
    """The record's object, on one line."""

    def content(field: Field) -> object:
        if field.is_control:
            return field.data
        subfields = [{code: value} for code, value in field.subfields]
        return {"ind1": field.indicators[0], "ind2": field.indicators[1], "subfields": subfields}

    whole = {"leader": record.leader, "fields": [{f.tag: content(f)} for f in record.fields]}
    return json.dumps(whole, ensure_ascii=False, separators=(",", ":"))
