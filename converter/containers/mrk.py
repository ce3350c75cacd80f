"""MarcEdit's mnemonic format: `=245  10$aTitle`, with a backslash for a blank."""

import re

from ..charsets.mnemonics import spell, spell_code, unspell
from ..findings import Finding
from ..model.record import LEADER, Field, Record
from . import shape
from .text import split_subfields, tagged_lines, writable_fields

_FIELD = re.compile(r"=(\w{3})(?:[ \xa0]{1,2}|\t|$)(.*)", re.A)


def parse(text: str, findings: list[Finding]) -> Record:
    """Make the record from its lines."""
    lines = tagged_lines(text, _split, findings)
    leader = next((_unblanked(rest) for tag, rest in lines if tag == LEADER), "")
    fields = [_field(tag, rest, findings) for tag, rest in lines if tag != LEADER]
    return shape.record(leader, fields, findings)


def _split(line: str) -> tuple[str, str] | None:
    match = _FIELD.match(line)
    if match is None:
        return None
    return LEADER if match[1] == "000" and match[2][10:12] == "22" else match[1], match[2]


def _field(tag: str, text: str, findings: list[Finding]) -> Field:
    if "$" not in text or (tag.startswith("00") and text[2:3] != "$"):
        # Only a fixed field is sure to have no backslash of its own: RU\NLR\bibl\1 is an ID.
        literal = tag == "001" and re.search(r"[A-Za-z]\\+[^\\]*[A-Za-z]", text)
        return shape.undivided_field(tag, unspell(text) if literal else _unblanked(text), findings)
    head, codes, values = split_subfields(tag, text)
    codes, values = list(map(unspell, codes)), list(map(unspell, values))
    return shape.data_field(tag, _unblanked(head), codes, values, findings)


def _unblanked(text: str) -> str:
    return unspell(text.replace("\\", " "))


def write(record: Record, findings: list[Finding]) -> str:
    """The record's lines."""
    lines = [f"={LEADER}  {_blanked(record.leader)}\n"]
    for field in writable_fields(record, findings):
        subfields = "".join(f"${spell_code(c)}{spell(v, False)}" for c, v in field.subfields)
        head = _blanked(field.indicators or field.data)
        if field.tag == "001" and field.is_control:
            head = spell(field.data, False).replace("\\", "{bsol}")
        lines.append(f"={field.tag}  {head}{subfields}\n")
    return "".join(lines)


def _blanked(text: str) -> str:
    return spell(text, False).replace("\\", "{bsol}").replace(" ", "\\")
