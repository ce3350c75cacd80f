"""The line notations: that of the manuals, `200 1#$aTitle`, and yaz's, `200 1  $a Title`.

Both are read; the manuals' is written.
"""

import re

from msgspec.structs import replace

from ..charsets.mnemonics import spell, spell_code, unspell
from ..findings import Finding, reading
from ..model.detection import is_marc21
from ..model.record import LEADER, Field, Record
from ..model.schema import KEPT
from . import shape, views
from .repairs import is_coded
from .text import split_subfields, tagged_lines, writable_fields

_LEADER = re.compile(
    r"(?:LDR|LEADER|000(?= .{10}22))[ \t\xa0](.*)|((?:\d{5}[a-z].{4}22|[a-z].{4}22 {5}).*)"
)
_FIELD = re.compile(
    r"(\d{3}|[0-9A-Z]{3}(?= ..\s?\$|\s\S*$)|\w{3}(?= \S{2,16}\$))(?:[ \t\xa0](.*)|)$", re.A
)
_YAZ_FIELD = re.compile(r".. \$\S( |$)")
_YAZ_SUBFIELD = re.compile(r" \$(\S)(?: |$)")
_PRINTED_MARK = re.compile("≠(NS[BE])≠")  # so the manuals print the non-sort marks
_SIGNS_FOR_BLANKS = str.maketrans({"_": "{U+005F}", "\\": "{U+005C}"})  # so they are in a view
_EMBEDDED_HEAD = re.compile(r"(?!00)\d{3}..")


def parse(text: str, findings: list[Finding]) -> Record:
    """Make the record from its lines."""
    text = views.in_notation(text, findings)
    # yaz escapes nothing, and is known by its leader, which has no tag.
    literal = (match := _LEADER.match(text)) is not None and match[2] is not None
    if not literal and _PRINTED_MARK.search(text):
        findings.append(reading.NON_SORT_READ())
        text = _PRINTED_MARK.sub(r"{\1}", text)
    lines = tagged_lines(text, _split, findings)
    leader = next((rest for tag, rest in lines if tag == LEADER), "")
    leader = unspell(leader.replace("#", " "))
    fields = [_field(tag, rest, literal, findings) for tag, rest in lines if tag != LEADER]
    if literal:
        return shape.record(leader, fields, findings)
    marc21 = is_marc21(Record(f"{leader:24}", tuple(fields)))
    return shape.record(leader, [_unspelled(field, marc21) for field in fields], findings)


def _split(line: str) -> tuple[str, str] | None:
    if match := _LEADER.match(line):
        return LEADER, match[1] or match[2] or ""
    match = _FIELD.match(line)
    return (match[1], match[2] or "") if match else None


def _field(tag: str, text: str, literal: bool, findings: list[Finding]) -> Field:
    """A field whose values are still spelled."""
    if _YAZ_FIELD.match(text):
        head, *parts = _YAZ_SUBFIELD.split(text[2:])
        head, codes, values = text[:2] + head, parts[::2], parts[1::2]
    elif "$" not in text or (tag.startswith("00") and text[2:3] != "$"):
        if shape.holds_control_data(tag, text.replace("#", " ")):
            return shape.control_field(tag, text, findings)
        head, codes, values = text, [], []
    else:
        head, codes, values = split_subfields(tag, text)
        codes = list(map(unspell, codes))
        head = head.strip() if len(head.strip()) == 2 else head
    if not literal:
        head = unspell(head[:2].replace("#", " ") + head[2:].replace("}#", "} ", 1))
    return shape.data_field(tag, head, codes, values, findings)


def _unspelled(field: Field, marc21: bool) -> Field:
    values = (
        unspell(value.replace("#", " ") if _shows_blanks(field.tag, code, value, marc21) else value)
        for code, value in zip(field.codes or [""], field.values, strict=False)
    )
    return replace(field, values=tuple(values))


def _shows_blanks(tag: str, code: str, value: str, marc21: bool) -> bool:
    """Whether `#` is a blank here, as in all coded data. In text it is itself."""
    if not code or is_coded(tag, code, marc21):
        return True
    if code == "1":
        return _EMBEDDED_HEAD.fullmatch(value) is not None
    if tag == KEPT:
        return code == "b" and len(value) == 2
    return code in "w578" and len(value) <= 8 and re.fullmatch("[a-z#|0-2]*", value) is not None


def write(record: Record, findings: list[Finding]) -> str:
    """The record's lines."""
    marc21 = is_marc21(record)
    lines = [f"{LEADER} {_coded(record.leader)}\n"]
    for field in writable_fields(record, findings):
        tag = field.tag
        if field.is_control:
            lines.append(f"{tag} {_coded(field.data)}\n")
            continue
        subfields = (
            f"${spell_code(code)}{_value(tag, code, value, marc21)}"
            for code, value in field.subfields
        )
        marks = _coded(field.indicators).translate(_SIGNS_FOR_BLANKS)
        lines.append(f"{tag} {marks}{''.join(subfields)}\n")
    return "".join(lines)


def _coded(text: str) -> str:
    return spell(text).replace("#", "{num}").replace(" ", "#")


def _value(tag: str, code: str, value: str, marc21: bool) -> str:
    text = spell(value)
    if " " in text and "#" not in text:
        hashed = text.replace(" ", "#")
        return hashed if _shows_blanks(tag, code, hashed, marc21) else text
    # The reader may take the record for the other family, so this does not depend on it.
    return text.replace("#", "{num}") if _shows_blanks(tag, code, text, False) else text
