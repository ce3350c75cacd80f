"""Aleph sequential: `000000001 24510 L $$aTitle`, each line with its record's number."""

import re
from collections.abc import Iterator

from ..findings import Finding, reading
from ..model.record import LEADER, Field, Record
from . import shape
from .kinds import Cut
from .text import CONTENT, cut_between, tagged_lines
from .window import Window

_NUMBERED_LINE = re.compile(rb"[\r\n](\d{9}) ")
_CONTINUED = re.compile(r"\$\$9\^(?:(\^)|(?=\$\$))")
_FIELD = re.compile(r"\d{9} (\w{3})(..) \w(?: (.*)|$)")


def cuts(window: Window) -> Iterator[Cut]:
    """Cut where the record number changes."""
    start, at, content = window.search(CONTENT, 0)
    number = window.peek(start, 9)
    while content:
        window.keep = start
        end, at, content = window.search(_NUMBERED_LINE, at)
        if content is None or content[1] != number:
            yield cut_between(window, start, end + 1 if content else end)  # with its line break
            start, number = end + 1, content[1] if content else b""


def parse(text: str, findings: list[Finding]) -> Record:
    """Make the record from its lines."""
    lines = tagged_lines(text, _split, findings)
    if "$$9^" in text:
        lines = _rejoined(lines, findings)
    leader = next((rest for tag, rest in lines if tag == LEADER), "")
    # Each site chooses its sign for a blank in fixed fields, and the leader shows which.
    blank = "-" if "-" in leader[5:] else "^"
    fields = [_field(tag, rest, blank, findings) for tag, rest in lines if tag != LEADER]
    return shape.record(leader.replace(blank, " "), fields, findings)


def _split(line: str) -> tuple[str, str] | None:
    match = _FIELD.match(line)
    if match is None:
        return None
    return match[1], ("" if match[1] == LEADER else match[2]) + (match[3] or "")


def _rejoined(lines: list[tuple[str, str]], findings: list[Finding]) -> list[tuple[str, str]]:
    """Aleph cuts a field at 2,000 bytes: `$$9^` marks a cut between subfields, `$$9^^` in one."""
    fields: list[tuple[str, list[str]]] = []
    for tag, rest in lines:
        mark = _CONTINUED.match(rest, 2)
        if not (mark and fields and fields[-1][0] == tag):
            fields.append((tag, [rest]))
            continue
        findings.append(reading.FIELD_CONTINUED(tag))
        parts, rest = fields[-1][1], rest[mark.end() :]
        if parts[-1].endswith("^"):  # a blank at the cut is written so, lest it be trimmed
            parts[-1] = f"{parts[-1][:-1]} "
        if mark[1]:
            # The code of the subfield that goes on is written again.
            code = next(
                (part.rpartition("$$")[2][:1] for part in reversed(parts) if "$$" in part), ""
            )
            rest = rest.removeprefix(f"$${code}")
            if not (rest.startswith((" ", "$$")) or parts[-1].endswith(" ")):
                rest = f" {rest}"
        parts.append(rest)
    return [(tag, "".join(parts)) for tag, parts in fields]


def _field(tag: str, text: str, blank: str, findings: list[Finding]) -> Field:
    indicators, (head, *parts) = text[:2], text[2:].split("$$")
    if parts or (tag.isdigit() and tag >= "010"):
        codes, values = [part[:1] for part in parts], [part[1:] for part in parts]
        if "100" <= tag < "200":  # UNIMARC's coded data; no name has a caret
            values = [value.replace("^", " ") for value in values]
        return shape.data_field(tag, indicators + head, codes, values, findings)
    data = head.replace(blank, " ") if tag in ("006", "008") else head
    return shape.control_field(tag, data.replace("^", " "), findings)
